/* Parallel rays that fill a hull evenly. They slant to all its faces, in the hull's own proportions, so none runs
   along a face of the body, and a thin plate is sampled as well as a cube. */
#ifndef ANALYSIS_BEAM_H
#define ANALYSIS_BEAM_H

#include "primitives/body.h"

typedef struct {
    Vec3 corner, sides[2]; /* the rays start on this parallelogram */
    Vec3 direction;
    double length;       /* to the hull's far face */
    double area;         /* across the rays */
    uint32_t offsets[2]; /* of the lattice, in 2^-32 of a side */
    double noise;        /* the error of arithmetic along a ray */
} Beam;

/* The seed sets the slant and the offset, and by its remainder modulo 3 the axis that the rays mostly follow. */
Beam beam_through(const Hull *hull, uint64_t seed);

/* Those from 0 on are evenly spread, and best if their count is a power of two. */
Ray beam_ray(const Beam *beam, size_t number);

/* The body's own hull, or the part of its bounds within `limit` if that is smaller. Its bounds may be empty. */
Hull hull_within(const Body *body, Bounds limit);

#endif
