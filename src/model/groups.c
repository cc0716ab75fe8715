#include "model/groups.h"

typedef struct {
    bool entered;
    Index members_seen;
    Index parent; /* while it is being walked */
    Index rank;   /* its new place plus one, once all inside it have theirs */
} Visit;

static void report_cycle(const Model *model, Index group, const Member *member, Diagnostics *diag)
{
    const char *name = item_name(model, member->item);
    if (group == member->item.index)
        diag_error(diag, member->place, "group %s contains itself", name);
    else
        diag_error(diag, member->place, "group %s contains itself, by way of group %s", name,
                   model->groups.items[group].name);
}

static void rank_groups(const Model *model, Visit *visits, Diagnostics *diag)
{
    Index ranked = 0;
    for (Index start = 0; start < model->groups.count; start++) {
        if (visits[start].entered)
            continue;
        visits[start] = (Visit){.entered = true, .parent = NO_INDEX};
        for (Index at = start; at != NO_INDEX;) {
            const Group *group = &model->groups.items[at];
            if (visits[at].members_seen == group->member_count) {
                visits[at].rank = ++ranked;
                at = visits[at].parent;
                continue;
            }
            const Member *member = &model->members.items[group->first_member + visits[at].members_seen++];
            if (member->item.is_group && !visits[member->item.index].entered) {
                visits[member->item.index] = (Visit){.entered = true, .parent = at};
                at = member->item.index;
            } else if (member->item.is_group && visits[member->item.index].rank == 0) {
                report_cycle(model, at, member, diag);
            }
        }
    }
}

bool model_order_groups(Model *model, Diagnostics *diag)
{
    const size_t count = model->groups.count;
    const size_t old_errors = diag->errors;
    Visit *visits = NEW_ZEROED(Visit, count);
    Group *ordered = visits != NULL ? NEW_ZEROED(Group, count) : NULL;
    if (ordered == NULL) {
        free(visits);
        return diag_no_memory(diag);
    }
    rank_groups(model, visits, diag);
    for (size_t i = 0; i < count; i++)
        ordered[visits[i].rank - 1] = model->groups.items[i];
    for (size_t i = 0; i < model->members.count; i++) {
        Item *item = &model->members.items[i].item;
        if (item->is_group)
            item->index = visits[item->index].rank - 1;
    }
    free(visits);
    free(model->groups.items);
    model->groups.items = ordered;
    model->groups.capacity = count;
    for (Index i = 0; i < count; i++)
        if (!model_index_name(model, (Item){true, i}))
            return diag_no_memory(diag);
    return diag->errors == old_errors;
}

bool *model_grouped_items(const Model *model)
{
    bool *grouped = NEW_ZEROED(bool, model->parts.count + model->groups.count);
    for (size_t i = 0; i < model->members.count && grouped != NULL; i++)
        grouped[item_slot(model, model->members.items[i].item)] = true;
    return grouped;
}
