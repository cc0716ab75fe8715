/* Vectors in the plane and in space, and right-handed frames. */
#ifndef BASE_VEC3_H
#define BASE_VEC3_H

#include <math.h>
#include <stdbool.h>

#define PI 3.14159265358979323846

typedef struct {
    double x, y;
} Vec2;

typedef struct {
    double x, y, z;
} Vec3;

/* x, y and z are unit vectors at right angles, and z is x cross y. */
typedef struct {
    Vec3 origin, x, y, z;
} Frame;

/* Unlike fmin and fmax these compile to one instruction. */
static inline double lesser(double a, double b)
{
    return a < b ? a : b;
}

static inline double greater(double a, double b)
{
    return a > b ? a : b;
}

static inline double clamp(double value, double low, double high)
{
    return greater(low, lesser(value, high));
}

static inline Vec2 vec2(double x, double y)
{
    const Vec2 v = {x, y};
    return v;
}

static inline Vec2 vec2_add(Vec2 a, Vec2 b)
{
    return vec2(a.x + b.x, a.y + b.y);
}

static inline Vec2 vec2_sub(Vec2 a, Vec2 b)
{
    return vec2(a.x - b.x, a.y - b.y);
}

static inline Vec2 vec2_scale(Vec2 v, double factor)
{
    return vec2(v.x * factor, v.y * factor);
}

/* from + t * step */
static inline Vec2 vec2_along(Vec2 from, Vec2 step, double t)
{
    return vec2(from.x + t * step.x, from.y + t * step.y);
}

static inline double vec2_dot(Vec2 a, Vec2 b)
{
    return a.x * b.x + a.y * b.y;
}

static inline double vec2_cross(Vec2 a, Vec2 b)
{
    return a.x * b.y - a.y * b.x;
}

static inline double vec2_length(Vec2 v)
{
    return sqrt(vec2_dot(v, v));
}

static inline double vec2_distance(Vec2 a, Vec2 b)
{
    return vec2_length(vec2_sub(a, b));
}

/* The zero vector stays zero. */
static inline Vec2 vec2_unit(Vec2 v)
{
    const double length = vec2_length(v);
    return length > 0 ? vec2(v.x / length, v.y / length) : v;
}

/* A quarter turn anticlockwise. */
static inline Vec2 vec2_left(Vec2 v)
{
    return vec2(-v.y, v.x);
}

static inline Vec3 vec3(double x, double y, double z)
{
    const Vec3 v = {x, y, z};
    return v;
}

static inline Vec3 vec3_add(Vec3 a, Vec3 b)
{
    return vec3(a.x + b.x, a.y + b.y, a.z + b.z);
}

static inline Vec3 vec3_sub(Vec3 a, Vec3 b)
{
    return vec3(a.x - b.x, a.y - b.y, a.z - b.z);
}

static inline Vec3 vec3_scale(Vec3 v, double factor)
{
    return vec3(v.x * factor, v.y * factor, v.z * factor);
}

static inline Vec3 vec3_negate(Vec3 v)
{
    return vec3(-v.x, -v.y, -v.z);
}

/* from + t * step */
static inline Vec3 vec3_along(Vec3 from, Vec3 step, double t)
{
    return vec3(from.x + t * step.x, from.y + t * step.y, from.z + t * step.z);
}

static inline double vec3_dot(Vec3 a, Vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline Vec3 vec3_cross(Vec3 a, Vec3 b)
{
    return vec3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

static inline double vec3_triple(Vec3 a, Vec3 b, Vec3 c)
{
    return vec3_dot(vec3_cross(a, b), c);
}

static inline double vec3_length(Vec3 v)
{
    const double square = vec3_dot(v, v);
    /* The square of a cross product of two long or short vectors can leave the range of a double. */
    return square > 1e-280 && square < 1e280 ? sqrt(square) : hypot(hypot(v.x, v.y), v.z);
}

static inline double vec3_distance(Vec3 a, Vec3 b)
{
    return vec3_length(vec3_sub(a, b));
}

/* The zero vector stays zero. */
static inline Vec3 vec3_unit(Vec3 v)
{
    const double length = vec3_length(v);
    return length > 0 ? vec3(v.x / length, v.y / length, v.z / length) : v;
}

/* The part of v at right angles to a unit vector. */
static inline Vec3 vec3_across(Vec3 v, Vec3 unit)
{
    return vec3_along(v, unit, -vec3_dot(v, unit));
}

static inline double vec3_largest(Vec3 v)
{
    return greater(fabs(v.x), greater(fabs(v.y), fabs(v.z)));
}

static inline double vec3_smallest(Vec3 v)
{
    return lesser(fabs(v.x), lesser(fabs(v.y), fabs(v.z)));
}

/* Component by component. */
static inline Vec3 vec3_times(Vec3 a, Vec3 b)
{
    return vec3(a.x * b.x, a.y * b.y, a.z * b.z);
}

static inline Vec3 vec3_over(Vec3 a, Vec3 b)
{
    return vec3(a.x / b.x, a.y / b.y, a.z / b.z);
}

static inline double vec3_component(Vec3 v, int axis)
{
    return axis == 0 ? v.x : axis == 1 ? v.y : v.z;
}

/* The frame whose x runs along dir_x, with dir_xz in its xz plane on the side of +z, as CAD*I defines one. */
static inline Frame frame_from_xz(Vec3 origin, Vec3 dir_x, Vec3 dir_xz)
{
    const Vec3 x = vec3_unit(dir_x);
    const Vec3 y = vec3_unit(vec3_cross(vec3_unit(dir_xz), x));
    const Frame frame = {origin, x, y, vec3_cross(x, y)};
    return frame;
}

/* Some frame whose z runs along `axis`. */
static inline Frame frame_about(Vec3 origin, Vec3 axis)
{
    const Vec3 z = vec3_unit(axis);
    const Vec3 x = vec3_unit(vec3_across(fabs(z.x) < 0.8 ? vec3(1, 0, 0) : vec3(0, 1, 0), z));
    const Frame frame = {origin, x, vec3_cross(z, x), z};
    return frame;
}

static inline Vec3 frame_vector_to_world(const Frame *frame, Vec3 local)
{
    return vec3_along(vec3_along(vec3_scale(frame->x, local.x), frame->y, local.y), frame->z, local.z);
}

static inline Vec3 frame_point_to_world(const Frame *frame, Vec3 local)
{
    return vec3_add(frame->origin, frame_vector_to_world(frame, local));
}

static inline Vec3 frame_vector_to_local(const Frame *frame, Vec3 world)
{
    return vec3(vec3_dot(world, frame->x), vec3_dot(world, frame->y), vec3_dot(world, frame->z));
}

static inline Vec3 frame_point_to_local(const Frame *frame, Vec3 world)
{
    return frame_vector_to_local(frame, vec3_sub(world, frame->origin));
}

#endif
