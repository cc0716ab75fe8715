#include "model/copy.h"

bool replacements_add(Replacements *replacements, Index node, const Body *bodies, size_t count)
{
    if (!index_map_put(&replacements->by_node, node, (Index)replacements->starts.count) ||
        !ARRAY_PUSH(&replacements->starts, (Index)replacements->bodies.count) ||
        !ARRAY_RESERVE(&replacements->bodies, count))
        return false;
    for (size_t i = 0; i < count; i++)
        replacements->bodies.items[replacements->bodies.count++] = bodies[i];
    return true;
}

void replacements_free(Replacements *replacements)
{
    arena_free(&replacements->arena);
    index_map_free(&replacements->by_node);
    ARRAY_FREE(&replacements->starts);
    ARRAY_FREE(&replacements->bodies);
}

typedef struct {
    const Model *source;
    const Selection *selection;
    const Replacements *replacements;
    Model *copy;
    Diagnostics *diag;
    Index *parts, *groups; /* the copy's index for each one selected, or NO_INDEX */
    IndexArray nodes;      /* the same for the nodes of the part in hand */
} Copier;

static Index replacement_of(const Copier *copier, Index node)
{
    return copier->replacements != NULL ? index_map_find(&copier->replacements->by_node, node) : NO_INDEX;
}

static Index copied_index(const Copier *copier, Item item)
{
    const Selection *selection = copier->selection;
    const Index rank = selection != NULL
                           ? selection_rank(item.is_group ? &selection->groups : &selection->parts, item.index)
                           : item.index;
    return (item.is_group ? copier->groups : copier->parts)[rank];
}

static Index add_replacement(const Copier *copier, Index replacement)
{
    const Replacements *all = copier->replacements;
    const size_t end = replacement + 1 < all->starts.count ? all->starts.items[replacement + 1] : all->bodies.count;
    Index root = NO_INDEX;
    for (size_t i = all->starts.items[replacement]; i < end && !copier->diag->stopped; i++)
        root = model_combine(copier->copy, NODE_INTERSECTION, root,
                             model_add_body_node(copier->copy, &all->bodies.items[i], copier->diag), copier->diag);
    return root;
}

static Index copy_node(const Copier *copier, const Part *part, Index index)
{
    const Index replacement = replacement_of(copier, index);
    Node node = copier->source->nodes.items[index];
    if (replacement != NO_INDEX)
        return add_replacement(copier, replacement);
    if (node.kind == NODE_BODY)
        return model_add_body_node(copier->copy, &copier->source->bodies.items[node.body], copier->diag);
    if (node.kind == NODE_PART) {
        node.part = copied_index(copier, (Item){false, node.part});
        REQUIRE(node.part != NO_INDEX);
    } else {
        node.left = copier->nodes.items[node.left - part->first_node];
        node.right = copier->nodes.items[node.right - part->first_node];
    }
    return model_add_node(copier->copy, node, copier->diag);
}

static Index copy_part(Copier *copier, Index index)
{
    const Part *part = &copier->source->parts.items[index];
    if (part->failed)
        return NO_INDEX;
    if (!ARRAY_RESERVE(&copier->nodes, part->node_count)) {
        diag_no_memory(copier->diag);
        return NO_INDEX;
    }
    const Index copied = model_add_part(copier->copy, part->name, part->place, copier->diag);
    if (copied == NO_INDEX)
        return NO_INDEX;
    Part *copy = &copier->copy->parts.items[copied];
    copy->material = part->material;
    copy->operand_only = copier->selection != NULL ? selection_rank(&copier->selection->components, index) == NO_INDEX
                                                   : part->operand_only;

    /* What only replaced nodes used is dropped: mark from the root down, then copy upward. */
    Index *nodes = copier->nodes.items;
    for (Index n = 0; n < part->node_count; n++)
        nodes[n] = n + 1 == part->node_count ? 0 : NO_INDEX;
    for (Index n = part->node_count; n-- > 0;) {
        const Node *node = &copier->source->nodes.items[part->first_node + n];
        if (nodes[n] != NO_INDEX && node_is_boolean(node) && replacement_of(copier, part->first_node + n) == NO_INDEX)
            nodes[node->left - part->first_node] = nodes[node->right - part->first_node] = 0;
    }
    for (Index n = 0; n < part->node_count && !copier->diag->stopped; n++)
        if (nodes[n] != NO_INDEX)
            nodes[n] = copy_node(copier, part, part->first_node + n);
    return copied;
}

static Index copy_group(const Copier *copier, const Group *group)
{
    Index copied =
        group->member_count == 0 ? model_add_group(copier->copy, group->name, group->place, copier->diag) : NO_INDEX;
    for (Index i = 0; i < group->member_count && !copier->diag->stopped; i++) {
        Member member = copier->source->members.items[group->first_member + i];
        member.item.index = copied_index(copier, member.item);
        if (member.item.index != NO_INDEX && copied == NO_INDEX)
            copied = model_add_group(copier->copy, group->name, group->place, copier->diag);
        if (member.item.index != NO_INDEX && copied != NO_INDEX)
            model_add_member(copier->copy, member, copier->diag);
    }
    return copied;
}

bool model_copy(const Model *source, const Selection *selection, const Replacements *replacements, Model *copy,
                Diagnostics *diag)
{
    const size_t parts = selection != NULL ? selection->parts.count : source->parts.count;
    const size_t groups = selection != NULL ? selection->groups.count : source->groups.count;
    *copy = (Model){.unit = source->unit, .rounding = source->rounding};
    Copier copier = {source, selection, replacements, copy, diag, NEW_ZEROED(Index, parts + groups), NULL, {0}};
    if (copier.parts == NULL)
        return diag_no_memory(diag);
    copier.groups = copier.parts + parts;
    for (Index i = 0; i < parts && !diag->stopped; i++)
        copier.parts[i] = copy_part(&copier, selection != NULL ? selection->parts.items[i] : i);
    for (Index i = 0; i < groups && !diag->stopped; i++)
        copier.groups[i] =
            copy_group(&copier, &source->groups.items[selection != NULL ? selection->groups.items[i] : i]);
    for (size_t i = 0; i < source->listed_materials.count; i++)
        if (!ARRAY_PUSH(&copy->listed_materials, source->listed_materials.items[i]))
            diag_no_memory(diag);
    free(copier.parts);
    ARRAY_FREE(&copier.nodes);
    return !diag->stopped;
}

bool model_copy_items(const Model *source, const Item *items, size_t count, Model *copy, Diagnostics *diag)
{
    Selection selection = {0};
    bool good = true;
    *copy = (Model){0};
    for (size_t i = 0; i < count && good; i++)
        good = selection_add(&selection, source, items[i]);
    good = good && selection_close(&selection, source) ? model_copy(source, &selection, NULL, copy, diag)
                                                       : diag_no_memory(diag);
    selection_free(&selection);
    return good;
}

static size_t fail_idle_operands(Model *model, Diagnostics *diag)
{
    bool *needed = NEW_ZEROED(bool, model->parts.count);
    if (needed == NULL)
        return diag_no_memory(diag);
    size_t failures = 0;
    for (size_t p = model->parts.count; p-- > 0;) {
        Part *part = &model->parts.items[p];
        if (!part->failed && part->operand_only && !needed[p]) {
            diag_note(diag, WHOLE_FILE, "part %s is left out, as it is only an operand of what is left out",
                      part->name);
            part->failed = true;
            failures++;
        }
        for (Index n = part->first_node; n < part->first_node + part->node_count && !part->failed; n++)
            if (model->nodes.items[n].kind == NODE_PART)
                needed[model->nodes.items[n].part] = true;
    }
    free(needed);
    return failures;
}

size_t model_spread_failures(Model *model, Diagnostics *diag)
{
    size_t failures = 0;
    for (size_t p = 0; p < model->parts.count; p++) {
        Part *part = &model->parts.items[p];
        if (part->failed)
            diag_note(diag, WHOLE_FILE, "part %s is left out", part->name);
        for (Index n = 0; n < part->node_count && !part->failed; n++) {
            const Node *node = &model->nodes.items[part->first_node + n];
            if (node->kind == NODE_PART && model->parts.items[node->part].failed) {
                diag_note(diag, WHOLE_FILE, "part %s is left out, as it is built on %s", part->name,
                          model->parts.items[node->part].name);
                part->failed = true;
            }
        }
        failures += part->failed;
    }
    return failures + fail_idle_operands(model, diag);
}

bool derived_finish(Derived *derived, const Model *source, Diagnostics *diag)
{
    derived->model = derived->replacements.starts.count > 0 ? &derived->copy : source;
    return !diag->stopped &&
           (derived->model == source || model_copy(source, NULL, &derived->replacements, &derived->copy, diag));
}

void derived_free(Derived *derived)
{
    model_free(&derived->copy);
    replacements_free(&derived->replacements);
}
