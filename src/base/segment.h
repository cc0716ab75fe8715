/* Straight lines and circular arcs in the plane: the pieces of a sweep's contour. */
#ifndef BASE_SEGMENT_H
#define BASE_SEGMENT_H

#include <stddef.h>

#include "base/vec3.h"

typedef struct {
    Vec2 from, to;
    Vec2 centre;
    double radius;
    double turn; /* the angle that an arc turns through, anticlockwise; 0 for a line */
} Segment;

/* A closed contour that runs anticlockwise and does not touch itself. It borrows its segments. */
typedef struct {
    const Segment *segments;
    size_t count;
} Profile;

static inline bool segment_is_arc(const Segment *segment)
{
    return segment->turn != 0;
}

Segment segment_line(Vec2 from, Vec2 to);

/* The arc between two different points that turns through less than a full circle. */
Segment segment_arc(Vec2 from, Vec2 to, double turn);

Segment segment_reversed(const Segment *segment);

/* Half-way along. */
Vec2 segment_middle(const Segment *segment);

double segment_distance(const Segment *segment, Vec2 point);

/* The greatest dot product of `direction` with a point of the segment. */
double segment_support(const Segment *segment, Vec2 direction);

/* Where from + t * step meets a circle: t[0] <= t[1]. False if it misses, and then both are the nearest approach.
   The step is not zero. */
bool line_meets_circle(Vec2 from, Vec2 step, Vec2 centre, double radius, double t[2]);

#endif
