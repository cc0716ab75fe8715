/* Constructs, components, assemblies, the index and materials: from entities to the model's parts and groups. */
#include "cadi/reader.h"
#include "model/groups.h"
#include "model/names.h"

/* Names come last in the file. Until then, parts and groups have this one. */
static const char unnamed[] = "";

static bool reach(CadiReader *reader, Index entity, Index part)
{
    if (reader->entities.items[entity].seen_by == part + 1)
        return true;
    reader->entities.items[entity].seen_by = part + 1;
    return ARRAY_PUSH(&reader->reached, entity);
}

static Index add_nodes(CadiReader *reader, const Entity *entity)
{
    Model *model = reader->model;
    const Entity *all = reader->entities.items;
    if (entity->kind == ENTITY_BOOLEAN)
        return model_combine(model, entity->boolean.operation, all[entity->boolean.left].node,
                             all[entity->boolean.right].node, reader->diag);
    if (entity->kind == ENTITY_CONSTRUCT)
        return model_add_node(model, (Node){.kind = NODE_PART, .part = entity->part}, reader->diag);
    Index node = NO_INDEX;
    for (Index i = 0; i < entity->solid.count; i++)
        node = model_combine(model, NODE_DIFFERENCE, node,
                             model_add_body_node(model, &reader->bodies.items[entity->solid.first + i], reader->diag),
                             reader->diag);
    return node;
}

Index make_part(CadiReader *reader, const Entity *owner, Entity *root)
{
    const Index part = model_add_part(reader->model, unnamed, owner->place, reader->diag);
    if (part == NO_INDEX)
        return NO_INDEX;
    reader->model->parts.items[part].failed = root == NULL;
    reader->model->parts.items[part].operand_only = true;
    reader->reached.count = 0;
    bool good = ARRAY_PUSH(&reader->part_entities, owner->name) &&
                (root == NULL || reach(reader, (Index)(root - reader->entities.items), part));
    for (size_t i = 0; i < reader->reached.count && good; i++) {
        const Entity *entity = &reader->entities.items[reader->reached.items[i]];
        good = entity->kind != ENTITY_BOOLEAN ||
               (reach(reader, entity->boolean.left, part) && reach(reader, entity->boolean.right, part));
    }
    if (!good)
        diag_no_memory(reader->diag);
    ARRAY_SORT(&reader->reached, compare_indices);
    for (size_t i = 0; i < reader->reached.count && !reader->diag->stopped; i++) {
        Entity *entity = &reader->entities.items[reader->reached.items[i]];
        entity->node = add_nodes(reader, entity);
    }
    return reader->diag->stopped ? NO_INDEX : part;
}

bool read_construct(Attributes *from, Entity *entity)
{
    Entity *root = take_entity(from, SOLID_KINDS, "result", "a solid");
    if (root == NULL || entity->failed || !take_end(from))
        return false;
    entity->part = make_part(from->reader, entity, root);
    return entity->part != NO_INDEX;
}

bool read_component(Attributes *from, Entity *entity)
{
    CadiReader *reader = from->reader;
    entity->component = (Index)reader->components.count;
    if (reader->components.count == LIMIT_BODIES)
        return diag_fatal(reader->diag, entity->place, "the model has more parts than the limit of %d", LIMIT_BODIES);
    return ARRAY_PUSH(&reader->components, (Component){entity->name, entity->place, NO_INDEX, NULL, NO_MATERIAL}) ||
           diag_no_memory(reader->diag);
}

bool read_association(Attributes *from, Entity *entity)
{
    (void)entity;
    CadiReader *reader = from->reader;
    const Entity *owner = take_entity(from, KIND(ENTITY_COMPONENT), "component", "a COMPONENT");
    if (owner == NULL)
        return false;
    Component *component = &reader->components.items[owner->component];
    if (component->part != NO_INDEX)
        return reader_error(reader, last_place(from), "gives COMPONENT #%u a second geometry; it may have one",
                            (unsigned)owner->name);
    reader->diag->in_part = true;
    Entity *solid = take_entity(from, SOLID_KINDS, "geometry", "a CONSTRUCT or another solid");
    reader->diag->in_part = false;
    const bool first_use =
        solid != NULL && solid->kind == ENTITY_CONSTRUCT && reader->model->parts.items[solid->part].operand_only;
    component->part = first_use ? solid->part : make_part(reader, owner, solid);
    if (component->part == NO_INDEX)
        return false;
    reader->model->parts.items[component->part].operand_only = false;
    return solid != NULL &&
           (!attributes_remain(from) ||
            take_value(from, VALUE_EMPTY, "third attribute, of which the report shows no use", "nothing") != NULL);
}

bool read_assembly(Attributes *from, Entity *entity)
{
    CadiReader *reader = from->reader;
    Attributes members;
    if (!take_list(from, "members", &members))
        return false;
    entity->group = model_add_group(reader->model, unnamed, entity->place, reader->diag);
    if (!ARRAY_PUSH(&reader->group_entities, entity->name))
        return diag_no_memory(reader->diag);
    /* A faulty member has its own error, and must not cost the others their group. */
    while (attributes_remain(&members) && !reader->diag->stopped) {
        Entity *member = take_entity(&members, KIND(ENTITY_COMPONENT) | KIND(ENTITY_ASSEMBLY), "member",
                                     "a COMPONENT or an ASSEMBLY");
        if (member == NULL)
            continue;
        if (member->seen_by == entity->group + 1) {
            diag_warning(reader->diag, last_place(&members), "ASSEMBLY #%u holds #%u twice; it is kept once",
                         (unsigned)entity->name, (unsigned)member->name);
        } else {
            member->seen_by = entity->group + 1;
            const Item item = {member->kind == ENTITY_ASSEMBLY,
                               member->kind == ENTITY_ASSEMBLY ? member->group : member->component};
            model_add_member(reader->model, (Member){item, last_place(&members)}, reader->diag);
        }
    }
    return !reader->diag->stopped;
}

bool read_index_entry(Attributes *from, Entity *entity)
{
    (void)entity;
    CadiReader *reader = from->reader;
    Model *model = reader->model;
    const Value *string = take_value(from, VALUE_STRING, "name", "a string");
    const Entity *named = string != NULL ? take_name(from, "entity", "a #name") : NULL;
    if (named == NULL)
        return false;
    const char *text = value_text(&reader->statement, string);
    const char **name = named->kind == ENTITY_COMPONENT   ? &reader->components.items[named->component].name
                        : named->kind == ENTITY_ASSEMBLY  ? &model->groups.items[named->group].name
                        : named->kind == ENTITY_CONSTRUCT ? &model->parts.items[named->part].name
                                                          : NULL;
    if (name == NULL || (*name != NULL && *name != unnamed) || text[0] == '\0') {
        diag_warning(reader->diag, string->place,
                     "the name \"%.72s\" is dropped: only parts and groups keep a name, and only one", text);
        return true;
    }
    if (name_table_find(&model->names, text, strlen(text)) != NO_INDEX)
        return reader_error(reader, string->place,
                            "repeats the name \"%.72s\"; each part and group needs its own, in either case", text);
    const char *copy = arena_string(&model->arena, text, strlen(text));
    if (copy == NULL || !name_table_put(&model->names, copy, 0))
        return diag_no_memory(reader->diag);
    *name = copy;
    return true;
}

bool read_material(Attributes *from, Entity *entity)
{
    (void)entity;
    CadiReader *reader = from->reader;
    double code = 0;
    Attributes members;
    if (!take_real(from, "code", &code))
        return false;
    if (code != floor(code) || code < 0 || code > INT32_MAX)
        return reader_error(reader, last_place(from), "has the code %g; it must be a whole number from 0 to %d", code,
                            INT32_MAX);
    if (!take_list(from, "components", &members))
        return false;
    if (!attributes_remain(&members) && !ARRAY_PUSH(&reader->model->listed_materials, (Index)code))
        return diag_no_memory(reader->diag);
    while (attributes_remain(&members)) {
        const Entity *member = take_entity(&members, KIND(ENTITY_COMPONENT), "member", "a COMPONENT");
        if (member == NULL)
            continue;
        int32_t *material = &reader->components.items[member->component].material;
        if (*material != NO_MATERIAL && *material != (int32_t)code)
            return reader_error(reader, last_place(&members), "holds #%u, which already has material %d",
                                (unsigned)member->name, (int)*material);
        *material = (int32_t)code;
    }
    return true;
}

static void settle_components(CadiReader *reader)
{
    Model *model = reader->model;
    for (size_t i = 0; i < reader->components.count && !reader->diag->stopped; i++) {
        Component *component = &reader->components.items[i];
        if (component->part == NO_INDEX) {
            reader->diag->in_part = true;
            diag_error(reader->diag, component->place, "COMPONENT #%u has no GEOMETRY_ASSOCIATION, and so no shape",
                       (unsigned)component->entity);
            reader->diag->in_part = false;
            component->part =
                make_part(reader, &(const Entity){.name = component->entity, .place = component->place}, NULL);
        }
        if (component->part == NO_INDEX)
            return;
        Part *part = &model->parts.items[component->part];
        part->operand_only = false;
        part->name = component->name != NULL ? component->name : part->name;
        part->material = component->material;
    }
    for (size_t i = 0; i < model->members.count; i++)
        if (!model->members.items[i].item.is_group)
            model->members.items[i].item.index = reader->components.items[model->members.items[i].item.index].part;
}

/* A CONSTRUCT whose only users were left out would be lost if it were not a part. */
static bool promote_unused(Model *model)
{
    bool *used = NEW_ZEROED(bool, model->parts.count);
    if (used == NULL)
        return false;
    for (size_t i = 0; i < model->nodes.count; i++)
        if (model->nodes.items[i].kind == NODE_PART)
            used[model->nodes.items[i].part] = true;
    for (size_t p = 0; p < model->parts.count; p++)
        model->parts.items[p].operand_only = model->parts.items[p].operand_only && used[p];
    free(used);
    return true;
}

static bool settle_names(CadiReader *reader)
{
    Model *model = reader->model;
    const size_t count = model->parts.count + model->groups.count;
    bool good = true;
    name_table_free(&model->names);
    for (size_t slot = 0; slot < count && good; slot++)
        good = item_name(model, slot_item(model, slot)) == unnamed || model_index_name(model, slot_item(model, slot));
    Namer namer = {0};
    Text wanted = {0};
    for (size_t slot = 0; slot < count && good; slot++) {
        const Item item = slot_item(model, slot);
        const char **name =
            item.is_group ? &model->groups.items[item.index].name : &model->parts.items[item.index].name;
        if (*name != unnamed)
            continue;
        text_truncate(&wanted, 0);
        text_printf(&wanted, "%s_%u", item.is_group ? "ASSEMBLY" : "CONSTRUCT",
                    (unsigned)(item.is_group ? reader->group_entities : reader->part_entities).items[item.index]);
        const char *unique = namer_unique(&namer, &wanted, &model->names, &model->arena);
        *name = unique != NULL ? unique : unnamed;
        good = unique != NULL && model_index_name(model, item);
    }
    text_free(&wanted);
    namer_free(&namer);
    return good;
}

void finish_structure(CadiReader *reader)
{
    settle_components(reader);
    if (!reader->diag->stopped &&
        ((reader->diag->errors == 0 && !promote_unused(reader->model)) || !settle_names(reader)))
        diag_no_memory(reader->diag);
}
