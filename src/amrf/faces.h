/* What a face's own geometry says about it, whatever its sign and whichever way its loops are written.

   A loop's turn is +1 if the face lies on its left, seen from the side of the surface's normal, and -1 if not. A
   single loop on a sphere has a face on either side. Such a face is `two_sided`, and its loop's turn is given as +1. */
#ifndef AMRF_FACES_H
#define AMRF_FACES_H

#include "amrf/surfaces.h"
#include "base/bounds.h"

typedef struct {
    Bounds bounds;
    /* For the face with the surface's normal: the integral of that normal, and the signed volume of the cone that the
       face makes with the centre of its bounds. A two-sided face has the volume `volume + swing` on its loop's left,
       and `volume - swing` on its right with the opposite normal. */
    Vec3 area;
    double volume, swing;
    Vec3 axis;        /* on a sphere, the direction about which its largest loop runs; zero if there is none */
    Index outer_loop; /* NO_INDEX unless one loop encloses the others */
    bool two_sided;
    bool whole;      /* all of a sphere */
    bool holds_apex; /* inside it, away from its loops */
    bool bounded;    /* the loops enclose one finite area */
} AmrfFaceShape;

/* Sets the turn of each of the face's loops, in an array for all of the model's. */
AmrfFaceShape amrf_measure_face(const AmrfModel *model, const AmrfEntity *face, int8_t *turns);

/* For asking which points of its surface are in a face that is not whole. */
typedef struct {
    const AmrfModel *model;
    const AmrfEntity *face;
    AmrfSurface surface;
    const int8_t *turns;
    int side;    /* -1 for a two-sided face on its loop's right; else +1 */
    size_t work; /* the pieces of edges that have been looked at */
} AmrfRegion;

/* Very near a curved edge it may err. */
bool amrf_region_contains(AmrfRegion *region, Vec3 point);

#endif
