/* The corners and faces of what lies on the inner side of a set of planes. */
#ifndef PRIMITIVES_POLYTOPE_H
#define PRIMITIVES_POLYTOPE_H

#include "primitives/body.h"

typedef struct {
    Index plane;        /* which of the given ones */
    Index first, count; /* its stretch of `rims` */
} PolytopeFace;

/* Zeroed, it is empty. */
typedef struct {
    ARRAY_OF(Vec3) corners;
    IndexArray rims;              /* each face's corners, anticlockwise from outside */
    ARRAY_OF(PolytopeFace) faces; /* a plane that cuts nothing off has none */
} Polytope;

/* Replaces the polytope. `size` is roughly its extent; corners within `weld` of each other become one, and
   ARITHMETIC_NOISE * size is the least that serves. NOT_POSSIBLE if it is empty, flat, or unbounded as far as a
   hundred sizes. The time grows with the square of the count, which LIMIT_POLYHEDRON_FACES bounds. */
Outcome polytope_build(Polytope *polytope, const Plane *planes, size_t count, double size, double weld);

void polytope_free(Polytope *polytope);

#endif
