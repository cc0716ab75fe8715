/* Boxes along the axes. */
#ifndef BASE_BOUNDS_H
#define BASE_BOUNDS_H

#include "base/vec3.h"

typedef struct {
    Vec3 low, high;
} Bounds;

static inline Bounds bounds_between(Vec3 low, Vec3 high)
{
    const Bounds bounds = {low, high};
    return bounds;
}

static inline Bounds bounds_empty(void)
{
    return bounds_between(vec3(HUGE_VAL, HUGE_VAL, HUGE_VAL), vec3(-HUGE_VAL, -HUGE_VAL, -HUGE_VAL));
}

static inline bool bounds_is_empty(Bounds b)
{
    return !(b.low.x <= b.high.x && b.low.y <= b.high.y && b.low.z <= b.high.z);
}

static inline Vec3 vec3_lesser(Vec3 a, Vec3 b)
{
    return vec3(lesser(a.x, b.x), lesser(a.y, b.y), lesser(a.z, b.z));
}

static inline Vec3 vec3_greater(Vec3 a, Vec3 b)
{
    return vec3(greater(a.x, b.x), greater(a.y, b.y), greater(a.z, b.z));
}

static inline Bounds bounds_union(Bounds a, Bounds b)
{
    return bounds_between(vec3_lesser(a.low, b.low), vec3_greater(a.high, b.high));
}

static inline Bounds bounds_with_point(Bounds b, Vec3 point)
{
    return bounds_union(b, bounds_between(point, point));
}

static inline Bounds bounds_intersection(Bounds a, Bounds b)
{
    const Bounds common = bounds_between(vec3_greater(a.low, b.low), vec3_lesser(a.high, b.high));
    return bounds_is_empty(common) ? bounds_empty() : common;
}

static inline Bounds bounds_widened(Bounds b, double margin)
{
    const Vec3 step = vec3(margin, margin, margin);
    return bounds_between(vec3_sub(b.low, step), vec3_add(b.high, step));
}

static inline Vec3 bounds_size(Bounds b)
{
    return vec3_sub(b.high, b.low);
}

static inline Vec3 bounds_centre(Bounds b)
{
    return vec3_scale(vec3_add(b.low, b.high), 0.5);
}

static inline double bounds_diagonal(Bounds b)
{
    return bounds_is_empty(b) ? 0 : vec3_length(bounds_size(b));
}

static inline double bounds_volume(Bounds b)
{
    const Vec3 size = bounds_size(b);
    return bounds_is_empty(b) ? 0 : size.x * size.y * size.z;
}

/* The largest coordinate, by magnitude. */
static inline double bounds_reach(Bounds b)
{
    return bounds_is_empty(b) ? 0 : greater(vec3_largest(b.low), vec3_largest(b.high));
}

/* Corners 0 to 7. */
static inline Vec3 bounds_corner(Bounds b, unsigned corner)
{
    return vec3((corner & 1U) != 0 ? b.high.x : b.low.x, (corner & 2U) != 0 ? b.high.y : b.low.y,
                (corner & 4U) != 0 ? b.high.z : b.low.z);
}

#endif
