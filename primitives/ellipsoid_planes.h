/* An ellipsoid with three different axes as a polyhedron, since no sweep comes near one. */
#ifndef PRIMITIVES_ELLIPSOID_PLANES_H
#define PRIMITIVES_ELLIPSOID_PLANES_H

#include "primitives/body.h"

/* NOT_POSSIBLE if it would take more than LIMIT_POLYHEDRON_FACES. */
Outcome ellipsoid_as_planes(const Body *body, double tolerance, Arena *arena, Body *result);

#endif
