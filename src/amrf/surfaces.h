/* The geometry of a model's surfaces. */
#ifndef AMRF_SURFACES_H
#define AMRF_SURFACES_H

#include "amrf/model.h"

/* A surface as STEP has it. A plane's normal is its frame's z; the others' normals point away from their axis or
   centre. A cone has its apex at the origin, and opens along +z. */
typedef struct {
    AmrfShape shape;
    Frame frame;
    double radius;
    double sine, cosine; /* of a cone's half angle; both are positive */
} AmrfSurface;

/* The surface of a face. Of a cone, this is the half on which the face's first edge lies. */
AmrfSurface amrf_face_surface(const AmrfModel *model, const AmrfEntity *face);

/* How far a point is from the surface; positive on the side of the normal. */
double amrf_surface_height(const AmrfSurface *surface, Vec3 point);

/* At a point of the surface. */
Vec3 amrf_surface_normal(const AmrfSurface *surface, Vec3 point);

/* Finds the t, of either sign, for which start + t * direction is on the surface. Returns how many there are. */
int amrf_surface_hits(const AmrfSurface *surface, Vec3 start, Vec3 direction, double hits[2]);

#endif
