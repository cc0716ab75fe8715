#include "primitives/ray.h"

enum { MOST_ROOT_STEPS = 100 };

void cuts_add(Cuts *cuts, Interval interval)
{
    if (interval.enter < interval.leave && isfinite(interval.leave - interval.enter) &&
        !ARRAY_PUSH(&cuts->spans, (Span){interval.enter, interval.leave, NO_INDEX, NO_INDEX}))
        cuts->failed = true;
}

void cuts_free(Cuts *cuts)
{
    ARRAY_FREE(&cuts->spans);
    ARRAY_FREE(&cuts->crossings);
}

/* weight * |p + t d| = start + t * rate, squared: a t^2 + 2 b t + c = 0. */
typedef struct {
    double a, b, c;
    bool has_roots;
    double roots[2]; /* in no order; infinite or NaN where the equation has fewer */
} ConeEquation;

static ConeEquation solve_cone(Vec2 p, Vec2 d, double weight, double start, double rate)
{
    const double square = weight * weight;
    ConeEquation cone = {.a = square * vec2_dot(d, d) - rate * rate,
                         .b = square * vec2_dot(p, d) - start * rate,
                         .c = square * vec2_dot(p, p) - start * start};
    /* b^2 - a c, in a form that does not cancel for a cone that is nearly flat or far away. */
    const Vec2 mixed = vec2_sub(vec2_scale(p, rate), vec2_scale(d, start));
    const double moment = weight * vec2_cross(p, d);
    const double discriminant = vec2_dot(mixed, mixed) - moment * moment;
    const double q = -(cone.b + copysign(weight * sqrt(greater(discriminant, 0)), cone.b));
    cone.has_roots = discriminant >= 0;
    cone.roots[0] = q / cone.a;
    cone.roots[1] = q != 0 ? cone.c / q : cone.roots[0];
    return cone;
}

Interval cut_cone(Ray ray, double base_radius, double top_radius)
{
    Interval inside = WHOLE_RAY;
    clip_unit(&inside, ray.origin.z, ray.direction.z);
    const double slope = top_radius - base_radius;
    const double rate = slope * ray.direction.z;
    const ConeEquation cone = solve_cone(vec2(ray.origin.x, ray.origin.y), vec2(ray.direction.x, ray.direction.y), 1,
                                         base_radius + slope * ray.origin.z, rate);
    const double first = lesser(cone.roots[0], cone.roots[1]);
    const double second = greater(cone.roots[0], cone.roots[1]);
    if (cone.a == 0)
        clip_positive(&inside, -cone.c, -2 * cone.b);
    else if (cone.a > 0)
        inside = (Interval){greater(inside.enter, first), cone.has_roots ? lesser(inside.leave, second) : -HUGE_VAL};
    else if (rate > 0) /* steeper than the side: the ray meets both nappes, and ours is where the radius grows */
        inside.enter = greater(inside.enter, second);
    else
        inside.leave = lesser(inside.leave, first);
    return inside;
}

Interval cut_unit_ball(Ray ray)
{
    const double square = vec3_dot(ray.direction, ray.direction);
    const double middle = -vec3_dot(ray.origin, ray.direction) / square;
    const Vec3 nearest = ray_at(ray, middle);
    const double half = sqrt(greater(1 - vec3_dot(nearest, nearest), 0) / square);
    return (Interval){middle - half, middle + half};
}

void note_crossing(Cuts *cuts, double t)
{
    if (isfinite(t) && !ARRAY_PUSH(&cuts->crossings, t))
        cuts->failed = true;
}

void add_spans_between_crossings(Cuts *cuts, const Body *body, Ray local,
                                 bool (*contains)(const Body *body, Vec3 local))
{
    sort_reals(&cuts->crossings);
    const double *t = cuts->crossings.items;
    Interval open = {HUGE_VAL, -HUGE_VAL};
    for (size_t i = 1; i < cuts->crossings.count; i++) {
        if (t[i] == t[i - 1])
            continue;
        if (contains(body, ray_at(local, (t[i - 1] + t[i]) / 2))) {
            open = (Interval){lesser(open.enter, t[i - 1]), t[i]};
        } else {
            cuts_add(cuts, open);
            open = (Interval){HUGE_VAL, -HUGE_VAL};
        }
    }
    cuts_add(cuts, open);
    cuts->crossings.count = 0;
}

/* A circle about to be revolved, and a ray whose origin is its nearest point to the circle's centre on the axis. */
typedef struct {
    Ray ray;
    double offset, radius; /* the centre is at (offset, 0) */
} Ring;

/* Negative inside the tube. */
static double ring_value(const Ring *ring, double t, double *slope)
{
    const Vec3 point = ray_at(ring->ray, t);
    const Vec3 d = ring->ray.direction;
    const double r = meridian_point(point).x;
    const double across = r - ring->offset;
    *slope = 2 * (across * (r > 0 ? (point.x * d.x + point.z * d.z) / r : 0) + point.y * d.y);
    return across * across + point.y * point.y - ring->radius * ring->radius;
}

/* Newton's method, kept between an inner and an outer point. */
static double ring_root(const Ring *ring, double inner, double outer)
{
    const double precision = 1e-15 * (fabs(ring->offset) + ring->radius);
    double t = (inner + outer) / 2;
    for (int step = 0; step < MOST_ROOT_STEPS && fabs(outer - inner) > precision; step++) {
        double slope = 0;
        const double value = ring_value(ring, t, &slope);
        *(value < 0 ? &inner : &outer) = t;
        const double next = t - value / slope;
        if (fabs(next - t) <= precision)
            return next;
        t = (next - inner) * (next - outer) < 0 ? next : (inner + outer) / 2;
    }
    return t;
}

/* The real roots of t^3 + p t + q, rising. */
static size_t cubic_roots(double p, double q, double roots[3])
{
    const double discriminant = q * q / 4 + p * p * p / 27;
    if (!(discriminant < 0)) {
        const double u = cbrt(-q / 2 - copysign(sqrt(discriminant), q));
        roots[0] = u != 0 ? u - p / (3 * u) : 0;
        return 1;
    }
    const double size = 2 * sqrt(-p / 3);
    const double angle = acos(clamp(3 * q / (p * size), -1, 1)) / 3;
    roots[0] = size * cos(angle + 2 * PI / 3);
    roots[2] = size * cos(angle);
    roots[1] = clamp(-roots[0] - roots[2], roots[0], roots[2]);
    return 3;
}

/* The torus's quartic has at most one root between two of its turning points. Those serve only as brackets: the
   roots come from the unsquared equation, which stays well-behaved for a spindle, a sphere or a very thin ring. */
static size_t ring_crossings(Ray ray, Vec2 centre, double radius, double crossings[4])
{
    ray.origin.y -= centre.y;
    const double shift = -vec3_dot(ray.origin, ray.direction);
    const Ring ring = {{ray_at(ray, shift), ray.direction}, centre.x, radius};
    const double outer = fabs(centre.x) + radius;
    const Vec3 p = vec3_scale(ring.ray.origin, 1 / outer);
    if (!(vec3_dot(p, p) < 1))
        return 0;
    const Vec3 d = ray.direction;
    const double offset = centre.x / outer * (centre.x / outer);
    const double power = vec3_dot(p, p) + offset - radius / outer * (radius / outer);
    double brackets[5] = {-2};
    size_t count = 1 + cubic_roots(power - 2 * offset * (d.x * d.x + d.z * d.z), -2 * offset * (p.x * d.x + p.z * d.z),
                                   brackets + 1);
    brackets[count++] = 2;

    size_t found = 0;
    bool was_inside = false;
    for (size_t i = 1; i < count; i++) {
        double slope = 0;
        const double before = brackets[i - 1] * outer;
        const double here = brackets[i] * outer;
        const bool inside = ring_value(&ring, here, &slope) < 0;
        if (inside != was_inside)
            crossings[found++] = shift + (inside ? ring_root(&ring, here, before) : ring_root(&ring, before, here));
        was_inside = inside;
    }
    return found;
}

void cross_revolved_circle(Cuts *cuts, Ray ray, Vec2 centre, double radius)
{
    double crossings[4];
    for (size_t i = ring_crossings(ray, centre, radius, crossings); i > 0; i--)
        note_crossing(cuts, crossings[i - 1]);
}

void cross_revolved_segment(Cuts *cuts, Ray ray, const Segment *segment)
{
    const Vec2 chord = vec2_sub(segment->to, segment->from);
    const double length = vec2_length(chord);
    double crossings[4];
    size_t count = 0;
    if (segment_is_arc(segment)) {
        count = ring_crossings(ray, segment->centre, segment->radius, crossings);
    } else if (segment->from.x != 0 || segment->to.x != 0) {
        const Vec2 normal = vec2_scale(vec2_left(chord), 1 / length);
        const ConeEquation cone =
            solve_cone(vec2(ray.origin.x, ray.origin.z), vec2(ray.direction.x, ray.direction.z), normal.x,
                       vec2_dot(normal, segment->from) - normal.y * ray.origin.y, -normal.y * ray.direction.y);
        crossings[0] = cone.roots[0];
        crossings[1] = cone.roots[1];
        count = cone.has_roots ? 2 : 0;
    }
    /* Crossings far from the segment itself would only cost time. */
    for (size_t i = 0; i < count; i++)
        if (segment_distance(segment, meridian_point(ray_at(ray, crossings[i]))) < length / 8)
            note_crossing(cuts, crossings[i]);
}
