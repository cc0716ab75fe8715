/* Convex bodies made of planes. CAD*I has none, so each face becomes the base of a large cylinder. */
#ifndef PRIMITIVES_POLYHEDRON_H
#define PRIMITIVES_POLYHEDRON_H

#include "primitives/body.h"

/* The cylinders' radius and height, as a multiple of the diagonal of the body's bounds (KfK 4440, 4.2). */
#define CYLINDER_MARGIN 1.1

/* Makes the body from a copy of the planes. `diagonal` is that of the bounds that it is expected to have.
   NOT_POSSIBLE if the planes enclose nothing, or no bounded space. */
Outcome polyhedron_make(const Plane *planes, size_t count, double diagonal, Arena *arena, Body *body);

/* The same where the corners are known; other points of the body among them do no harm. It works the span out. */
Outcome polyhedron_keep(Polyhedron given, double diagonal, Arena *arena, Body *body);

Bounds polyhedron_bounds(const Polyhedron *polyhedron);
double planes_distance(const Plane *planes, size_t count, Vec3 point);

/* The cylinders, and at once their intersections. */
EntityName write_planes(Writer *out, const Plane *planes, size_t count, double span);

/* For the row of arb.c in the table. */
double polyhedron_support(const Body *body, Vec3 direction);
Frame polyhedron_frame(const Body *body);
void polyhedron_cut(const Body *body, Ray ray, Cuts *cuts);
double polyhedron_distance(const Body *body, Vec3 point);
EntityName polyhedron_write(Writer *out, const Body *body);

#endif
