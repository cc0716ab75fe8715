/* Rays, the spans that bodies cut from them, and the surfaces that several bodies share. A ray is a whole line. */
#ifndef PRIMITIVES_RAY_H
#define PRIMITIVES_RAY_H

#include "primitives/shapes.h"

typedef struct {
    Vec3 origin, direction; /* a unit vector, unless a function says otherwise */
} Ray;

typedef struct {
    double enter, leave;
    Index enter_body, leave_body; /* for the caller to fill in */
} Span;

/* The spans found so far, and working space. Zeroed, it is empty. It remembers running out of memory. */
typedef struct {
    ARRAY_OF(Span) spans;
    RealArray crossings;
    bool failed;
} Cuts;

/* What is left of a ray as a convex body's surfaces clip it; nothing once enter >= leave. */
typedef struct {
    double enter, leave;
} Interval;

#define WHOLE_RAY ((Interval){-HUGE_VAL, HUGE_VAL})

static inline Vec3 ray_at(Ray ray, double t)
{
    return vec3_along(ray.origin, ray.direction, t);
}

static inline Ray ray_in_frame(const Frame *frame, Ray ray)
{
    const Ray local = {frame_point_to_local(frame, ray.origin), frame_vector_to_local(frame, ray.direction)};
    return local;
}

/* Keeps where start + t * rate >= 0. A ray that runs along a face counts as inside. */
static inline void clip_positive(Interval *interval, double start, double rate)
{
    if (rate > 0)
        interval->enter = greater(interval->enter, -start / rate);
    else if (rate < 0)
        interval->leave = lesser(interval->leave, -start / rate);
    else if (start < 0)
        interval->leave = -HUGE_VAL;
}

/* Keeps where start + t * rate is from 0 to 1. */
static inline void clip_unit(Interval *interval, double start, double rate)
{
    clip_positive(interval, start, rate);
    clip_positive(interval, 1 - start, -rate);
}

/* Appends the interval, unless nothing is left of it. */
void cuts_add(Cuts *cuts, Interval interval);
void cuts_free(Cuts *cuts);

/* The solid cone about the z axis with these radii at z = 0 and z = 1. The direction may have any length. */
Interval cut_cone(Ray ray, double base_radius, double top_radius);

/* The ball of radius 1 about the origin. The direction may have any length. */
Interval cut_unit_ball(Ray ray);

/* A body that is not convex notes every place where the ray may cross its surface; too many do no harm. Then the
   middle of each stretch between them is tested, so that grazing an edge cannot turn the rest inside out. */
void note_crossing(Cuts *cuts, double t);
void add_spans_between_crossings(Cuts *cuts, const Body *body, Ray local,
                                 bool (*contains)(const Body *body, Vec3 local));

/* Notes the crossings with the surface that a segment, or a whole circle, makes as it turns about the y axis. */
void cross_revolved_segment(Cuts *cuts, Ray ray, const Segment *segment);
void cross_revolved_circle(Cuts *cuts, Ray ray, Vec2 centre, double radius);

/* A point's distance from the y axis, and its height along it. */
static inline Vec2 meridian_point(Vec3 point)
{
    return vec2(sqrt(point.x * point.x + point.z * point.z), point.y);
}

#endif
