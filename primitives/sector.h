/* Partial revolutions. A deck stores one as a REV intersected with an ASL that holds a sector (the report's GETANG);
   CAD*I gives the sweep an angle. */
#ifndef PRIMITIVES_SECTOR_H
#define PRIMITIVES_SECTOR_H

#include "primitives/body.h"

/* Makes the one sweep that the intersection is, if it is one within the relative `rounding` of the numbers.
 *slack is then how far the two forms may differ. */
Outcome sector_fuse(const Body *rev, const Body *asl, double rounding, Arena *arena, Body *sweep, double *slack);

/* The reverse: a full revolution, and the slab that cuts the sector from it. False if there is no memory. */
bool sector_split(const Body *sweep, Arena *arena, Body pair[2]);

#endif
