/* The parts and groups that some items of a model bring with them. */
#ifndef MODEL_SELECTION_H
#define MODEL_SELECTION_H

#include "base/index_map.h"
#include "model/model.h"

/* Zeroed, it is empty. The work is in proportion to what is selected, not to the model. */
typedef struct {
    IndexArray components; /* the parts chosen, and those inside the groups chosen */
    IndexArray parts;      /* after selection_close: those, and the parts that they are built on */
    IndexArray groups;
    IndexMap seen;
} Selection;

/* Each is false if there is no memory. Closing also sorts the three lists. */
bool selection_add(Selection *selection, const Model *model, Item item);
bool selection_close(Selection *selection, const Model *model);
void selection_free(Selection *selection);

/* Where an index stands in one of the sorted lists, or NO_INDEX. */
Index selection_rank(const IndexArray *sorted, Index index);

#endif
