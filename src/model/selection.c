#include "model/selection.h"

#include "model/groups.h"

static bool note(Selection *selection, const Model *model, Item item, IndexArray *list)
{
    const size_t slot = item_slot(model, item);
    return index_map_find(&selection->seen, slot) != NO_INDEX ||
           (index_map_put(&selection->seen, slot, 0) && ARRAY_PUSH(list, item.index));
}

static bool note_member(Selection *selection, const Model *model, Item item)
{
    return note(selection, model, item, item.is_group ? &selection->groups : &selection->components);
}

bool selection_add(Selection *selection, const Model *model, Item item)
{
    size_t next = selection->groups.count;
    bool good = note_member(selection, model, item);
    for (; good && next < selection->groups.count; next++) {
        const Group *group = &model->groups.items[selection->groups.items[next]];
        for (Index i = 0; good && i < group->member_count; i++)
            good = note_member(selection, model, model->members.items[group->first_member + i].item);
    }
    return good;
}

bool selection_close(Selection *selection, const Model *model)
{
    bool good = true;
    for (size_t i = 0; good && i < selection->components.count; i++)
        good = ARRAY_PUSH(&selection->parts, selection->components.items[i]);
    for (size_t next = 0; good && next < selection->parts.count; next++) {
        const Part *part = &model->parts.items[selection->parts.items[next]];
        for (Index i = 0; good && i < part->node_count; i++) {
            const Node *node = &model->nodes.items[part->first_node + i];
            good = node->kind != NODE_PART || note(selection, model, (Item){false, node->part}, &selection->parts);
        }
    }
    ARRAY_SORT(&selection->components, compare_indices);
    ARRAY_SORT(&selection->parts, compare_indices);
    ARRAY_SORT(&selection->groups, compare_indices);
    return good;
}

void selection_free(Selection *selection)
{
    ARRAY_FREE(&selection->components);
    ARRAY_FREE(&selection->parts);
    ARRAY_FREE(&selection->groups);
    index_map_free(&selection->seen);
}

Index selection_rank(const IndexArray *sorted, Index index)
{
    const Index *found =
        sorted->count > 0 ? bsearch(&index, sorted->items, sorted->count, sizeof index, compare_indices) : NULL;
    return found != NULL ? (Index)(found - sorted->items) : NO_INDEX;
}
