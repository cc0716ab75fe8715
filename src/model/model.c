#include "model/model.h"

#include "base/input_limits.h"

void model_free(Model *model)
{
    arena_free(&model->arena);
    ARRAY_FREE(&model->bodies);
    ARRAY_FREE(&model->nodes);
    ARRAY_FREE(&model->parts);
    ARRAY_FREE(&model->members);
    ARRAY_FREE(&model->groups);
    ARRAY_FREE(&model->listed_materials);
    name_table_free(&model->names);
}

double rounding_of_digits(int digits)
{
    /* No format here has fewer than five, so shorter numbers were typed, not rounded. */
    return 5 * pow(10, -clamp(digits, 5, 16));
}

Item model_find(const Model *model, const char *name, size_t length)
{
    const Index found = name_table_find(&model->names, name, length);
    return found == NO_INDEX ? (Item){false, NO_INDEX} : (Item){found % 2 != 0, found / 2};
}

const char *item_name(const Model *model, Item item)
{
    return item.is_group ? model->groups.items[item.index].name : model->parts.items[item.index].name;
}

Place item_place(const Model *model, Item item)
{
    return item.is_group ? model->groups.items[item.index].place : model->parts.items[item.index].place;
}

bool model_index_name(Model *model, Item item)
{
    return name_table_put(&model->names, item_name(model, item), item.index * 2 + item.is_group);
}

static Index no_memory(Diagnostics *diag)
{
    diag_no_memory(diag);
    return NO_INDEX;
}

static Index past_limit(Place place, const char *things, int limit, Diagnostics *diag)
{
    diag_fatal(diag, place, "the model has more %s than the limit of %d", things, limit);
    return NO_INDEX;
}

Index model_add_part(Model *model, const char *name, Place place, Diagnostics *diag)
{
    const Index index = (Index)model->parts.count;
    if (index == LIMIT_BODIES)
        return past_limit(place, "parts", LIMIT_BODIES, diag);
    const Part part = {.name = name, .place = place, .first_node = (Index)model->nodes.count, .material = NO_MATERIAL};
    return name != NULL && ARRAY_PUSH(&model->parts, part) && model_index_name(model, (Item){false, index})
               ? index
               : no_memory(diag);
}

Index model_add_node(Model *model, Node node, Diagnostics *diag)
{
    Part *part = &ARRAY_LAST(&model->parts);
    if (model->nodes.count == LIMIT_NODES)
        return past_limit(part->place, "operands and operations", LIMIT_NODES, diag);
    if (!ARRAY_PUSH(&model->nodes, node))
        return no_memory(diag);
    part->node_count++;
    return (Index)model->nodes.count - 1;
}

Index model_add_body_node(Model *model, const Body *body, Diagnostics *diag)
{
    if (model->bodies.count == LIMIT_BODIES)
        return past_limit(body->place, "bodies", LIMIT_BODIES, diag);
    if (!ARRAY_PUSH(&model->bodies, *body))
        return no_memory(diag);
    model->body_kinds |= 1U << body->kind;
    return model_add_node(model, (Node){.kind = NODE_BODY, .body = (Index)model->bodies.count - 1}, diag);
}

Index model_combine(Model *model, NodeKind operation, Index left, Index right, Diagnostics *diag)
{
    if (left == NO_INDEX || right == NO_INDEX)
        return right;
    return model_add_node(model, (Node){.kind = operation, .left = left, .right = right}, diag);
}

Index model_add_group(Model *model, const char *name, Place place, Diagnostics *diag)
{
    const Index index = (Index)model->groups.count;
    if (index == LIMIT_BODIES)
        return past_limit(place, "groups", LIMIT_BODIES, diag);
    const Group group = {.name = name, .place = place, .first_member = (Index)model->members.count};
    return name != NULL && ARRAY_PUSH(&model->groups, group) && model_index_name(model, (Item){true, index})
               ? index
               : no_memory(diag);
}

Index model_add_member(Model *model, Member member, Diagnostics *diag)
{
    if (model->members.count == LIMIT_NODES)
        return past_limit(member.place, "members of groups", LIMIT_NODES, diag);
    if (!ARRAY_PUSH(&model->members, member))
        return no_memory(diag);
    ARRAY_LAST(&model->groups).member_count++;
    return (Index)model->members.count - 1;
}

Bounds *model_part_bounds(const Model *model, const Frame *frame)
{
    size_t most_nodes = 0;
    for (size_t p = 0; p < model->parts.count; p++)
        if (model->parts.items[p].node_count > most_nodes)
            most_nodes = model->parts.items[p].node_count;
    Bounds *of_nodes = NEW_ZEROED(Bounds, most_nodes);
    Bounds *of_parts = of_nodes != NULL ? NEW_ZEROED(Bounds, model->parts.count) : NULL;
    for (size_t p = 0; p < model->parts.count && of_parts != NULL; p++) {
        const Part *part = &model->parts.items[p];
        for (Index n = 0; n < part->node_count; n++) {
            const Node *node = &model->nodes.items[part->first_node + n];
            if (node_is_boolean(node))
                of_nodes[n] = boolean_bounds(node->kind, of_nodes[node->left - part->first_node],
                                             of_nodes[node->right - part->first_node]);
            else
                of_nodes[n] = node->kind == NODE_BODY ? body_bounds_in(&model->bodies.items[node->body], frame)
                                                      : of_parts[node->part];
            of_parts[p] = of_nodes[n];
        }
    }
    free(of_nodes);
    return of_parts;
}
