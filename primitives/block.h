/* What BOX and RAW share: a corner and three edges. */
#ifndef PRIMITIVES_BLOCK_H
#define PRIMITIVES_BLOCK_H

#include "primitives/body.h"

bool block_read(CardReader *cards, Body *body);
void block_punch(Punch *punch, const char *type, const Block *block);

/* Whether two edges are at right angles, within the rounding of cards. */
bool edges_are_square(Vec3 a, Vec3 b);

/* The dot product of a vector with duals[i] is how many of edge i it holds. */
void block_duals(const Block *block, Vec3 duals[3]);

/* The ray in such coordinates, in which the box is the unit cube. */
Ray block_ray(const Block *block, Ray ray);

/* Has z across the largest face, so that a thin plate gets a thin hull however it is skewed. */
Frame block_frame(const Body *body);

static inline double block_volume(const Block *block)
{
    return fabs(vec3_triple(block->edges[0], block->edges[1], block->edges[2]));
}

static inline Vec3 block_point(const Block *block, double a, double b, double c)
{
    return vec3_along(vec3_along(vec3_along(block->corner, block->edges[0], a), block->edges[1], b), block->edges[2],
                      c);
}

#endif
