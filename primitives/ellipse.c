#include "primitives/ellipse.h"

#include "base/input_limits.h"
#include "primitives/tolerances.h"

enum { ERROR_SAMPLES = 48, HALVINGS = 24, MOST_NEWTON_STEPS = 200 };

typedef double StepError(Vec2 radii, double from, double to);

/* Divides a quarter of the ellipse greedily: each step is the longest whose error is allowed. */
static Outcome divide_quarter(Vec2 radii, double allowed, StepError *error, RealArray *parameters)
{
    if (allowed < 10 * ARITHMETIC_NOISE * greater(radii.x, radii.y))
        return NOT_POSSIBLE;
    for (double at = 0;;) {
        if (!ARRAY_PUSH(parameters, at))
            return NO_MEMORY;
        if (at == PI / 2)
            return MADE;
        if (parameters->count >= LIMIT_POLYHEDRON_FACES / 4)
            return NOT_POSSIBLE;
        double good = at;
        double bad = PI / 2;
        if (error(radii, at, bad) <= allowed)
            good = bad;
        for (int i = 0; i < HALVINGS && good < bad; i++) {
            const double middle = (good + bad) / 2;
            *(error(radii, at, middle) <= allowed ? &good : &bad) = middle;
        }
        /* Shares the last two steps evenly rather than leave a sliver. */
        const double even = (at + PI / 2) / 2;
        at = good < PI / 2 && good > even && greater(error(radii, at, even), error(radii, even, PI / 2)) <= allowed
                 ? even
                 : good;
    }
}

static Segment arc_between(Vec2 radii, double from, double to)
{
    const Vec2 start = ellipse_point(radii, from);
    const Vec2 end = ellipse_point(radii, to);
    const Vec2 first = vec2_sub(ellipse_point(radii, (from + to) / 2), start);
    const Vec2 second = vec2_sub(vec2_sub(end, start), first);
    const double turn = 2 * atan2(vec2_cross(first, second), vec2_dot(first, second));
    return turn > SINGLE_NOISE ? segment_arc(start, end, turn) : segment_line(start, end);
}

static double arc_error(Vec2 radii, double from, double to)
{
    const Segment arc = arc_between(radii, from, to);
    double most = 0;
    for (int i = 1; i < ERROR_SAMPLES; i++)
        most = greater(most, segment_distance(&arc, ellipse_point(radii, from + (to - from) * i / ERROR_SAMPLES)));
    return most;
}

static Segment mirrored(const Segment *s, double x, double y)
{
    const Segment image = {{s->from.x * x, s->from.y * y},
                           {s->to.x * x, s->to.y * y},
                           {s->centre.x * x, s->centre.y * y},
                           s->radius,
                           s->turn * x * y};
    return x * y > 0 ? image : segment_reversed(&image);
}

Outcome ellipse_as_arcs(Vec2 radii, double tolerance, bool half, Arena *arena, Profile *profile)
{
    RealArray parameters = {0};
    Outcome outcome = divide_quarter(radii, TOLERANCE_USED * tolerance, arc_error, &parameters);
    const size_t n = parameters.count - 1;
    Segment *segments = outcome == MADE ? ARENA_NEW(arena, Segment, 4 * n) : NULL;
    if (segments != NULL) {
        for (size_t i = 0; i < n; i++) {
            const Segment arc = arc_between(radii, parameters.items[i], parameters.items[i + 1]);
            segments[n - 1 - i] = mirrored(&arc, 1, -1);
            segments[n + i] = arc;
            segments[3 * n - 1 - i] = mirrored(&arc, -1, 1);
            segments[3 * n + i] = mirrored(&arc, -1, -1);
        }
        if (half)
            segments[2 * n] = segment_line(vec2(0, radii.y), vec2(0, -radii.y));
        *profile = (Profile){segments, half ? 2 * n + 1 : 4 * n};
    } else if (outcome == MADE) {
        outcome = NO_MEMORY;
    }
    ARRAY_FREE(&parameters);
    return outcome;
}

/* The nearest point is p * r^2 / (t + r^2) for the t that puts it on the surface. Newton's steps rise to that t. */
Vec3 ellipsoid_nearest(Vec3 radii, Vec3 point)
{
    double t = 0;
    double nearest[3] = {0};
    for (int step = 0; step < MOST_NEWTON_STEPS; step++) {
        double excess = -1;
        double slope = 0;
        for (int axis = 0; axis < 3; axis++) {
            const double radius = vec3_component(radii, axis);
            const double share = vec3_component(point, axis) * radius / (t + radius * radius);
            nearest[axis] = share * radius;
            excess += share * share;
            slope += 2 * share * share / (t + radius * radius);
        }
        if (!(excess > 1e-14))
            break;
        t += excess / slope;
    }
    return vec3(nearest[0], nearest[1], nearest[2]);
}

double tangent_inset(double smallest_radius, double largest_radius, double tolerance)
{
    return lesser(tolerance, smallest_radius / largest_radius * smallest_radius / 2);
}

static double tangent_error(Vec2 radii, double from, double to)
{
    const Vec2 corner = vec2_scale(ellipse_point(radii, (from + to) / 2), 1 / cos((to - from) / 2));
    const Vec3 point = vec3(corner.x, corner.y, 0);
    return vec3_distance(point, ellipsoid_nearest(vec3(radii.x, radii.y, radii.y), point));
}

Outcome ellipse_tangents(Vec2 radii, double excess, RealArray *parameters)
{
    return divide_quarter(radii, excess, tangent_error, parameters);
}
