#include "cadi/scopes.h"

#include "base/spelling.h"

typedef enum { FORM_NAMED, FORM_UNNAMED, FORM_SCOPED } Form;

static const struct {
    Form form;
    EntityReader *read;
} entity_forms[ENTITY_KINDS] = {
    [ENTITY_WORLD] = {FORM_SCOPED, NULL},
    [ENTITY_CONSTRUCT] = {FORM_SCOPED, read_construct},
    [ENTITY_BOX] = {FORM_NAMED, read_box},
    [ENTITY_SOLID_SPHERE] = {FORM_NAMED, read_sphere},
    [ENTITY_SOLID_CYLINDER] = {FORM_NAMED, read_cylinder},
    [ENTITY_TRUNCATED_CONE] = {FORM_NAMED, read_cone},
    [ENTITY_SOLID_TORUS] = {FORM_NAMED, read_torus},
    [ENTITY_LINEAR_SWEEP] = {FORM_SCOPED, read_linear_sweep},
    [ENTITY_ROTATIONAL_SWEEP] = {FORM_SCOPED, read_rotational_sweep},
    [ENTITY_POINT] = {FORM_NAMED, read_vector},
    [ENTITY_DIRECTION] = {FORM_NAMED, read_vector},
    [ENTITY_LINE] = {FORM_NAMED, read_line},
    [ENTITY_CIRCLE] = {FORM_NAMED, read_circle},
    [ENTITY_CONTOUR_ELEMENT] = {FORM_NAMED, read_contour_element},
    [ENTITY_BOOLEAN] = {FORM_NAMED, read_boolean},
    [ENTITY_COMPONENT] = {FORM_NAMED, read_component},
    [ENTITY_GEOMETRY_ASSOCIATION] = {FORM_UNNAMED, read_association},
    [ENTITY_ASSEMBLY] = {FORM_SCOPED, read_assembly},
    [ENTITY_INDEX_ENTRY] = {FORM_UNNAMED, read_index_entry},
    [ENTITY_MATERIAL] = {FORM_UNNAMED, read_material},
};

enum { HEADER_STRINGS = 11 };

static EntityKind kind_of(const char *keyword, size_t length)
{
    EntityKind kind = 0;
    while (kind < ENTITY_KINDS &&
           (keyword[0] != entity_keywords[kind][0] || !same_word(keyword, length, entity_keywords[kind])))
        kind++;
    return kind;
}

static Entity *open_entity(const CadiReader *reader)
{
    return reader->scopes.count > 0 ? &reader->entities.items[ARRAY_LAST(&reader->scopes).entity] : NULL;
}

bool is_within_unknown(const CadiReader *reader)
{
    return reader->scopes.count > 0 && open_entity(reader)->kind == ENTITY_UNKNOWN;
}

bool is_within_solid(const CadiReader *reader)
{
    return reader->scopes.count > 0 && (KIND(open_entity(reader)->kind) & (SOLID_KINDS | KIND(ENTITY_UNKNOWN))) != 0;
}

static void spoil_solid(const CadiReader *reader)
{
    if (is_within_solid(reader))
        open_entity(reader)->failed = true;
}

void note_use(const CadiReader *reader, EntityName name)
{
    Entity *entity = entity_in_scope(reader, name);
    if (entity != NULL && !entity->open)
        entity->used = true;
}

void note_all_uses(const CadiReader *reader)
{
    for (size_t i = 0; i < reader->statement.values.count; i++)
        if (reader->statement.values.items[i].kind == VALUE_NAME)
            note_use(reader, (EntityName)reader->statement.values.items[i].number);
}

static const Value *head(const CadiReader *reader)
{
    return &reader->statement.values.items[0];
}

/* Nothing after a statement that is out of place can be trusted. */
static void out_of_place(CadiReader *reader)
{
    static const char *const due[] = {[PHASE_OPENED] = "SCOPE",
                                      [PHASE_HEADED] = "SCOPE",
                                      [PHASE_IN_SCOPE] = "an entity or END_SCOPE",
                                      [PHASE_SCOPE_ENDED] = "its _RESULT",
                                      [PHASE_COMPLETE] = "its CLOSE"};
    const Entity *entity = open_entity(reader);
    const char *keyword = value_text(&reader->statement, head(reader));
    if (entity == NULL) {
        diag_fatal(reader->diag, head(reader)->place, "%.72s is out of place: %s must come next", keyword,
                   reader->model->rounding == 0 ? "HEADER" : "WORLD(#n:OPEN)");
        return;
    }
    const Phase phase = ARRAY_LAST(&reader->scopes).phase;
    diag_fatal(reader->diag, head(reader)->place,
               "%.72s is out of place: in %s #%u, opened on line %u, %s must come next", keyword,
               entity->kind != ENTITY_UNKNOWN ? entity_keywords[entity->kind] : "entity", (unsigned)entity->name,
               (unsigned)entity->place.line,
               entity->kind == ENTITY_WORLD && phase == PHASE_OPENED ? "WORLD_HEADER" : due[phase]);
}

static bool advance(CadiReader *reader, bool allowed, Phase from, Phase to)
{
    if (!allowed || reader->scopes.count == 0 || ARRAY_LAST(&reader->scopes).phase != from) {
        out_of_place(reader);
        return false;
    }
    ARRAY_LAST(&reader->scopes).phase = to;
    return true;
}

static bool define(CadiReader *reader, Entity entity)
{
    const Entity *old = entity_in_scope(reader, entity.name);
    if (old != NULL) {
        entity.failed =
            !reader_error(reader, reader->statement.name_place,
                          "has the name of the entity on line %u; each needs its own", (unsigned)old->place.line);
        spoil_solid(reader);
    }
    if (reader->entities.count == LIMIT_NODES)
        return diag_fatal(reader->diag, entity.place, "there are more entities in scope than the limit of %d",
                          LIMIT_NODES);
    return (index_map_put(&reader->names, entity.name, (Index)reader->entities.count) &&
            ARRAY_PUSH(&reader->entities, entity)) ||
           diag_no_memory(reader->diag);
}

static Entity new_entity(const CadiReader *reader, EntityKind kind)
{
    Entity entity;
    memset(&entity, 0, sizeof entity); /* all of the union */
    entity.kind = kind;
    entity.name = reader->statement.name;
    entity.place = head(reader)->place;
    entity.failed = kind == ENTITY_UNKNOWN;
    return entity;
}

static void open_scope(CadiReader *reader, EntityKind kind)
{
    Entity entity = new_entity(reader, kind);
    entity.open = true;
    const Index index = (Index)reader->entities.count;
    const Index outer = reader->scopes.count > 0 ? ARRAY_LAST(&reader->scopes).construct : NO_INDEX;
    if (define(reader, entity) &&
        !ARRAY_PUSH(&reader->scopes, (Scope){index, PHASE_OPENED, kind == ENTITY_CONSTRUCT ? index : outer}))
        diag_no_memory(reader->diag);
}

/* A solid that nothing uses becomes a part if it stands in the world. Within another solid it gets a warning. */
static void account_for_unused(CadiReader *reader, Index owner)
{
    const bool within_solid = is_within_solid(reader);
    for (size_t i = owner + 1; i < reader->entities.count && !reader->diag->stopped; i++) {
        Entity *entity = &reader->entities.items[i];
        if (entity->used || (KIND(entity->kind) & SOLID_KINDS) == 0)
            continue;
        const bool is_part = entity->kind == ENTITY_CONSTRUCT && !entity->failed;
        if (within_solid)
            diag_warning(reader->diag, entity->place, "%s #%u is no part of the result of #%u, and %s",
                         entity_keywords[entity->kind], (unsigned)entity->name,
                         (unsigned)reader->entities.items[owner].name,
                         is_part ? "becomes a part of its own" : "is left out");
        const Index part = is_part        ? entity->part
                           : within_solid ? NO_INDEX
                                          : make_part(reader, entity, entity->failed ? NULL : entity);
        if (part != NO_INDEX)
            reader->model->parts.items[part].operand_only = false;
    }
}

static void close_scope(CadiReader *reader, EntityKind kind, const Value *name)
{
    Entity *entity = open_entity(reader);
    if (entity == NULL || entity->name != (EntityName)name->number ||
        (entity->kind != kind && entity->kind != ENTITY_UNKNOWN) ||
        (ARRAY_LAST(&reader->scopes).phase != PHASE_COMPLETE && !entity->failed)) {
        out_of_place(reader);
        return;
    }
    const Index index = ARRAY_LAST(&reader->scopes).entity;
    if (!entity->failed || !is_within_solid(reader))
        account_for_unused(reader, index);
    entity->open = false;
    reader->scopes.count--;
    reader->entities.count = kind == ENTITY_WORLD ? index : index + 1;
    if (entity->failed)
        spoil_solid(reader);
}

static void read_header(CadiReader *reader, Attributes *from)
{
    double digits[3] = {0};
    bool good = true;
    for (size_t i = 0; i < HEADER_STRINGS && good; i++)
        good = take_value(from, VALUE_STRING, "next field", "a string") != NULL;
    if (good && take_real(from, "MAX_INT", &digits[0]) && take_real(from, "MANTISSE", &digits[1]) &&
        take_real(from, "EXPONENT", &digits[2]))
        take_end(from);
    reader->model->rounding =
        greater(reader->model->rounding, rounding_of_digits((int)clamp(digits[1], 0, MOST_DIGITS) + 1));
}

static void read_world_header(CadiReader *reader, Attributes *from)
{
    static const char *const names[] = {"length unit",         "angle unit",       "world size",
                                        "distance test value", "angle test value", "curvature test value"};
    double values[COUNT_OF(names)];
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (!take_size(from, names[i], i >= 2, &values[i]))
            return;
        if (i < 2 && (values[i] < 1e-15 || values[i] > 1e15)) {
            reader_error(reader, last_place(from), "has %s %g, which is beyond the limits of 1E-15 and 1E+15", names[i],
                         values[i]);
            return;
        }
    }
    if (take_end(from) && reader->model->unit != 0 && reader->model->unit != values[0])
        reader_error(reader, head(reader)->place,
                     "has another length unit than the world before; put each in a file of its own");
    reader->model->unit = values[0];
    /* A degree with five digits would leave a gap in a full turn. */
    reader->angle_unit = fabs(values[1] / (PI / 180) - 1) < 1e-4 ? PI / 180 : values[1];
}

static void report_unknown(CadiReader *reader, const char *keyword)
{
    Spelling spelling = spelling_begin(keyword, strlen(keyword));
    for (EntityKind kind = 0; kind < ENTITY_KINDS; kind++)
        spelling_offer(&spelling, entity_keywords[kind]);
    /* What has a name can matter only to what uses it. */
    reader->diag->in_part = reader->diag->in_part || reader->statement.has_name;
    reader_error(reader, head(reader)->place, "is an unknown entity, which cannot be converted" HINT_FORMAT,
                 HINT(spelling.nearest));
    spoil_solid(reader);
}

static bool is_word(const CadiReader *reader, size_t index, const char *word)
{
    const Statement *statement = &reader->statement;
    return index + 1 == statement->values.count && statement->values.items[index].kind == VALUE_WORD &&
           strcmp(value_text(statement, &statement->values.items[index]), word) == 0;
}

static void take_entity_statement(CadiReader *reader, EntityKind kind, Attributes *from)
{
    const Statement *statement = &reader->statement;
    const Form form = is_word(reader, 1, "OPEN") && statement->has_name ? FORM_SCOPED
                      : statement->has_name                             ? FORM_NAMED
                                                                        : FORM_UNNAMED;
    Entity entity = new_entity(reader, kind);
    reader->diag->in_part = reader->diag->in_part || (kind != ENTITY_UNKNOWN && (KIND(kind) & SOLID_KINDS) != 0);
    if (kind == ENTITY_UNKNOWN) {
        report_unknown(reader, value_text(statement, head(reader)));
    } else if (form != entity_forms[kind].form) {
        static const char *const patterns[] = {
            [FORM_NAMED] = "(#n: ...)", [FORM_UNNAMED] = "(...), with no #n:", [FORM_SCOPED] = "(#n:OPEN)"};
        entity.failed = !reader_error(reader, head(reader)->place, "must be written %s%s", entity_keywords[kind],
                                      patterns[entity_forms[kind].form]);
        entity.kind = ENTITY_UNKNOWN;
    } else if (form != FORM_SCOPED) {
        entity.failed = !entity_forms[kind].read(from, &entity) || !take_end(from);
    }
    if (entity.failed) {
        spoil_solid(reader);
        note_all_uses(reader);
    }
    if (form == FORM_SCOPED)
        open_scope(reader, entity.kind);
    else if (form == FORM_NAMED)
        define(reader, entity);
}

static void take_result(CadiReader *reader, EntityKind kind, Attributes *from)
{
    Entity *entity = open_entity(reader);
    if (advance(reader, entity != NULL && entity->kind == kind, PHASE_SCOPE_ENDED, PHASE_COMPLETE) &&
        !(entity_forms[kind].read(from, entity) && take_end(from))) {
        entity->failed = true;
        note_all_uses(reader);
    }
}

void take_statement(CadiReader *reader)
{
    const Statement *statement = &reader->statement;
    const char *keyword = value_text(statement, head(reader));
    const size_t length = strlen(keyword);
    const EntityKind kind = kind_of(keyword, length);
    const EntityKind result =
        ends_with_word(keyword, "_RESULT") ? kind_of(keyword, length - strlen("_RESULT")) : ENTITY_UNKNOWN;
    const Entity *entity = open_entity(reader);
    const bool in_world = entity != NULL && entity->kind == ENTITY_WORLD;
    const bool closes = is_word(reader, 2, "CLOSE") && statement->values.items[1].kind == VALUE_NAME;
    Attributes from = attributes_of(reader, head(reader));

    if (entity != NULL && entity->kind == ENTITY_UNKNOWN) {
        note_all_uses(reader);
        if (closes && entity->name == (EntityName)statement->values.items[1].number)
            close_scope(reader, kind, &statement->values.items[1]);
    } else if (closes) {
        close_scope(reader, kind, &statement->values.items[1]);
    } else if (is_word(reader, 0, "SCOPE")) {
        advance(reader, true, in_world ? PHASE_HEADED : PHASE_OPENED, PHASE_IN_SCOPE);
    } else if (is_word(reader, 0, "END_SCOPE")) {
        advance(reader, true, PHASE_IN_SCOPE, in_world ? PHASE_COMPLETE : PHASE_SCOPE_ENDED);
    } else if (kind == ENTITY_UNKNOWN && strcmp(keyword, "HEADER") == 0 && entity == NULL) {
        read_header(reader, &from);
    } else if (kind == ENTITY_UNKNOWN && strcmp(keyword, "WORLD_HEADER") == 0) {
        if (advance(reader, in_world, PHASE_OPENED, PHASE_HEADED))
            read_world_header(reader, &from);
    } else if (result != ENTITY_UNKNOWN && result != ENTITY_WORLD && entity_forms[result].form == FORM_SCOPED) {
        take_result(reader, result, &from);
    } else if (kind == ENTITY_WORLD ? entity == NULL && reader->model->rounding > 0
                                    : entity != NULL && ARRAY_LAST(&reader->scopes).phase == PHASE_IN_SCOPE) {
        take_entity_statement(reader, kind, &from);
    } else {
        out_of_place(reader);
    }
}

void take_broken_statement(CadiReader *reader)
{
    spoil_solid(reader);
    if (reader->scopes.count == 0 || ARRAY_LAST(&reader->scopes).phase < PHASE_IN_SCOPE || is_word(reader, 1, "OPEN") ||
        is_word(reader, 2, "CLOSE") || is_word(reader, 0, "END_SCOPE") ||
        (ARRAY_LAST(&reader->scopes).phase > PHASE_IN_SCOPE && !is_within_solid(reader))) {
        /* The nesting is lost, and more errors would only follow from that. */
        reader->diag->file_errors++;
        reader->diag->stopped = true;
    } else if (reader->statement.has_name) {
        define(reader, new_entity(reader, ENTITY_UNKNOWN));
    }
}
