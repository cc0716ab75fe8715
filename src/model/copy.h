/* Derives one model from another: a selection of it, or the same parts made of other bodies. The copy borrows shapes
   and names from its source, and from the replacements, and so must not outlive them. */
#ifndef MODEL_COPY_H
#define MODEL_COPY_H

#include "model/selection.h"

/* Nodes that give way to the intersection of some bodies. Zeroed, there are none. */
typedef struct {
    Arena arena;       /* for the new bodies' shapes */
    IndexMap by_node;  /* to a place in `starts` */
    IndexArray starts; /* in `bodies` */
    ARRAY_OF(Body) bodies;
} Replacements;

/* False if there is no memory. */
bool replacements_add(Replacements *replacements, Index node, const Body *bodies, size_t count);
void replacements_free(Replacements *replacements);

/* A NULL selection is everything, and NULL replacements are none. Parts that have failed are left out, with the
   groups that this empties; no other part may be built on them. False after an error; free the copy either way. */
bool model_copy(const Model *source, const Selection *selection, const Replacements *replacements, Model *copy,
                Diagnostics *diag);

/* The same for a list of items. */
bool model_copy_items(const Model *source, const Item *items, size_t count, Model *copy, Diagnostics *diag);

/* Fails each part that is built on a failed one, and each mere operand that nothing then needs. Names all the failed
 * parts in notes, and returns how many they are. */
size_t model_spread_failures(Model *model, Diagnostics *diag);

/* A model and the replacements that it was made with. If there were none, `model` is the source itself. */
typedef struct {
    const Model *model;
    Model copy;
    Replacements replacements;
} Derived;

/* Applies derived->replacements. False after an error. */
bool derived_finish(Derived *derived, const Model *source, Diagnostics *diag);
void derived_free(Derived *derived);

#endif
