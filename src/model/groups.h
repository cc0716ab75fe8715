/* The nesting of groups. */
#ifndef MODEL_GROUPS_H
#define MODEL_GROUPS_H

#include "model/model.h"

/* For a reader whose groups may name later ones: puts inner groups first, and otherwise keeps their order.
   A group that contains itself is an error. */
bool model_order_groups(Model *model, Diagnostics *diag);

/* Whether each part, and after the parts each group, is a member of some group. For free(); NULL if there is no memory.
 */
bool *model_grouped_items(const Model *model);

static inline size_t item_slot(const Model *model, Item item)
{
    return item.is_group ? model->parts.count + item.index : item.index;
}

/* The part or group in such a slot. */
static inline Item slot_item(const Model *model, size_t slot)
{
    const bool is_group = slot >= model->parts.count;
    const Item item = {is_group, (Index)(is_group ? slot - model->parts.count : slot)};
    return item;
}

#endif
