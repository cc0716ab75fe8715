/* Level 5. HAF: a half-space. It is no body, and has no row in the table: where it is used, a block that covers the
   rest of its term stands for it. */
#ifndef PRIMITIVES_HAF_H
#define PRIMITIVES_HAF_H

#include "primitives/body.h"

enum { HAF_NUMBERS = 4 };

bool haf_read(CardReader *cards, Plane *plane);

/* A box that is the same as the half-space within `bounds`. False if there is no memory. */
bool haf_as_box(Plane plane, Bounds bounds, Arena *arena, Body *box);

#endif
