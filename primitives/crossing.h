/* Finds where contours cross or touch themselves or each other. */
#ifndef PRIMITIVES_CROSSING_H
#define PRIMITIVES_CROSSING_H

#include "primitives/body.h"

typedef struct {
    size_t first, second; /* segments; first < second */
    Vec2 point;
} Crossing;

/* The segments are those of one or more closed contours; `ends` has the index just past each contour, rising.
   MADE if a crossing is found, NOT_POSSIBLE if there is none. */
Outcome find_crossing(const Segment *segments, const Index *ends, size_t contours, Crossing *crossing);

#endif
