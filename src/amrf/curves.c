#include "amrf/curves.h"

#include "base/bounds.h"

/* The ends of a closed B-spline may differ by this share of the way to its middle control point. */
#define CLOSING_SLACK 1e-5

enum { REFINEMENTS = 12, MOST_PIECES_A_SPAN = 4 };

static Vec3 control_point(const AmrfCurve *curve, Index which)
{
    return amrf_linked_vec3(curve->model, curve->entity, which);
}

static void set_up_spline(AmrfCurve *curve)
{
    const Index count = curve->entity->link_count;
    curve->degree = (Index)curve->entity->numbers[0];
    curve->spans = count - curve->degree;
    const Vec3 start = control_point(curve, 0);
    const double reach = vec3_distance(start, control_point(curve, count / 2));
    if (reach > 0 && vec3_distance(start, control_point(curve, count - 1)) <= CLOSING_SLACK * reach)
        curve->period = curve->spans;
}

/* The normal is kept exactly, and the x axis is squared up to it. */
static Frame conic_frame(Vec3 centre, Vec3 axis, Vec3 normal)
{
    const Vec3 z = vec3_unit(normal);
    const Vec3 x = vec3_unit(vec3_across(axis, z));
    return (Frame){centre, x, vec3_cross(z, x), z};
}

AmrfCurve amrf_curve(const AmrfModel *model, const AmrfEntity *entity)
{
    AmrfCurve curve = {.shape = (AmrfShape)entity->shape, .model = model, .entity = entity};
    if (curve.shape == AMRF_SPLINE) {
        set_up_spline(&curve);
        return curve;
    }
    const Vec3 origin = amrf_linked_vec3(model, entity, 0);
    const Vec3 direction = amrf_linked_vec3(model, entity, 1);
    if (curve.shape == AMRF_LINE) {
        curve.frame = frame_about(origin, direction);
    } else if (curve.shape == AMRF_CIRCLE) {
        const Vec3 spoke = vec3_sub(amrf_linked_vec3(model, entity, 2), origin);
        curve.frame = conic_frame(origin, spoke, direction);
        curve.a = curve.b = vec3_length(spoke);
    } else {
        const Vec3 axis = entity->numbers[0] < 0 ? vec3_negate(direction) : direction;
        curve.frame = conic_frame(origin, axis, amrf_linked_vec3(model, entity, 2));
        curve.a = fabs(entity->numbers[0]);
        curve.b = entity->numbers[1];
    }
    if (curve.shape == AMRF_ELLIPSE && curve.a < curve.b) {
        curve.frame = (Frame){origin, curve.frame.y, vec3_negate(curve.frame.x), curve.frame.z};
        curve.a = entity->numbers[1];
        curve.b = entity->numbers[0];
    }
    if (curve.shape == AMRF_CIRCLE || curve.shape == AMRF_ELLIPSE)
        curve.period = 2 * PI;
    return curve;
}

/* De Boor's algorithm. */
static Vec3 spline_point(const AmrfCurve *curve, double t)
{
    const double spans = curve->spans;
    const Index degree = curve->degree;
    if (curve->period > 0)
        t -= spans * floor(t / spans);
    t = clamp(t, 0, spans);
    const Index span = (Index)lesser(t, spans - 1);
    Vec3 points[AMRF_HIGHEST_DEGREE + 1];
    for (Index i = 0; i <= degree; i++)
        points[i] = control_point(curve, span + i);
    for (Index level = 1; level <= degree; level++) {
        for (Index i = degree; i >= level; i--) {
            const double low = greater((double)(span + i) - degree, 0);
            const double high = lesser(span + i + 1 - level, spans);
            points[i] = vec3_along(points[i - 1], vec3_sub(points[i], points[i - 1]), (t - low) / (high - low));
        }
    }
    return points[degree];
}

Vec3 amrf_curve_point(const AmrfCurve *curve, double t)
{
    switch (curve->shape) {
    case AMRF_LINE:
        return vec3_along(curve->frame.origin, curve->frame.z, t);
    case AMRF_HYPERBOLA:
        return frame_point_to_world(&curve->frame, vec3(curve->a * cosh(t), curve->b * sinh(t), 0));
    case AMRF_PARABOLA:
        return frame_point_to_world(&curve->frame, vec3(curve->a * t * t, 2 * curve->a * t, 0));
    case AMRF_SPLINE:
        return spline_point(curve, t);
    default:
        return frame_point_to_world(&curve->frame, vec3(curve->a * cos(t), curve->b * sin(t), 0));
    }
}

typedef struct {
    double t, distance;
} Foot;

static Foot foot_at(const AmrfCurve *curve, Vec3 point, double t)
{
    if (curve->shape == AMRF_SPLINE && curve->period == 0)
        t = clamp(t, 0, curve->spans);
    return (Foot){t, vec3_distance(amrf_curve_point(curve, t), point)};
}

/* Slides along the tangent for as long as that brings the curve nearer. */
static Foot refine(const AmrfCurve *curve, Vec3 point, Foot foot)
{
    const double nudge = 1e-5;
    double damping = 1;
    for (int i = 0; i < REFINEMENTS && foot.distance > 0; i++) {
        const Vec3 at = amrf_curve_point(curve, foot.t);
        const Vec3 chord = vec3_sub(amrf_curve_point(curve, foot.t + nudge), amrf_curve_point(curve, foot.t - nudge));
        const double step = 2 * nudge * vec3_dot(vec3_sub(point, at), chord) / vec3_dot(chord, chord);
        if (!(fabs(step) > 1e-13))
            break;
        const Foot next = foot_at(curve, point, foot.t + damping * clamp(step, -1, 1));
        if (next.distance < foot.distance)
            foot = next;
        else
            damping /= 2;
    }
    return foot;
}

static Foot nearer(Foot a, Foot b)
{
    return b.distance < a.distance ? b : a;
}

static size_t pieces_a_span(const AmrfCurve *curve)
{
    return curve->degree < 2 ? 1 : curve->degree < MOST_PIECES_A_SPAN ? curve->degree : MOST_PIECES_A_SPAN;
}

/* A span lies within the box of its control points. */
static double distance_to_span(const AmrfCurve *curve, Index span, Vec3 point)
{
    Bounds box = bounds_empty();
    for (Index i = 0; i <= curve->degree; i++)
        box = bounds_with_point(box, control_point(curve, span + i));
    return vec3_distance(point, vec3_greater(box.low, vec3_lesser(point, box.high)));
}

static Foot foot_on_span(const AmrfCurve *curve, Index span, Vec3 point, Foot best)
{
    const size_t samples = 2 * pieces_a_span(curve);
    for (size_t i = 0; i < samples; i++)
        best = nearer(best, refine(curve, point, foot_at(curve, point, span + ((double)i + 0.5) / (double)samples)));
    return best;
}

/* Begins with the span that looks nearest, so that nearly all others can be passed over. */
static double spline_parameter(const AmrfCurve *curve, Vec3 point)
{
    Foot best = nearer(foot_at(curve, point, 0), foot_at(curve, point, curve->spans));
    Foot likely = {0, HUGE_VAL};
    for (Index span = 0; span < curve->spans && best.distance > 0; span++)
        likely = nearer(likely, (Foot){span, distance_to_span(curve, span, point)});
    if (likely.distance < best.distance)
        best = foot_on_span(curve, (Index)likely.t, point, best);
    for (Index span = 0; span < curve->spans && best.distance > 0; span++)
        if (span != (Index)likely.t && distance_to_span(curve, span, point) < best.distance)
            best = foot_on_span(curve, span, point, best);
    return best.t;
}

double amrf_curve_parameter(const AmrfCurve *curve, Vec3 point)
{
    if (curve->shape == AMRF_SPLINE)
        return spline_parameter(curve, point);
    const Vec3 local = frame_point_to_local(&curve->frame, point);
    if (curve->shape == AMRF_LINE)
        return local.z;
    if (curve->shape == AMRF_CIRCLE)
        return atan2(local.y, local.x);
    const double guess = curve->shape == AMRF_ELLIPSE     ? atan2(local.y / curve->b, local.x / curve->a)
                         : curve->shape == AMRF_HYPERBOLA ? asinh(local.y / curve->b)
                                                          : local.y / (2 * curve->a);
    return refine(curve, point, foot_at(curve, point, guess)).t;
}

void amrf_walk_begin(AmrfWalk *walk, const AmrfModel *model, Index edge, unsigned pieces)
{
    const AmrfEntity *entity = amrf_entity(model, AMRF_EDGES, edge);
    const AmrfEdgeFacts *facts = &model->edges[edge];
    const AmrfEntity *curve = amrf_linked(model, entity, EDGE_CURVE);
    walk->backward = facts->to < facts->from;
    walk->last = amrf_edge_point(model, entity, walk->backward ? EDGE_END : EDGE_START);
    walk->end = amrf_edge_point(model, entity, walk->backward ? EDGE_START : EDGE_END);
    walk->origin = walk->low = lesser(facts->from, facts->to);
    walk->high = greater(facts->from, facts->to);
    walk->next = 0;
    walk->count = 1;
    walk->curve.shape = AMRF_LINE;
    if (curve->shape == AMRF_LINE)
        return;
    walk->curve = amrf_curve(model, curve);
    const double range = walk->high - walk->low;
    if (curve->shape == AMRF_SPLINE) {
        /* Pieces end at the knots, where the curve need not be smooth. */
        walk->step = 1 / (double)pieces_a_span(&walk->curve);
        walk->origin = floor(walk->low / walk->step) * walk->step;
        walk->count = (size_t)greater(1, ceil((walk->high - walk->origin) / walk->step));
    } else {
        walk->count = walk->curve.period > 0 ? (size_t)clamp(ceil(pieces * range / (2 * PI)), 2, pieces) : pieces;
        walk->step = range / (double)walk->count;
    }
}

/* The ends are the vertices themselves, so that a loop closes exactly. */
bool amrf_walk_next(AmrfWalk *walk)
{
    if (walk->next == walk->count)
        return false;
    walk->first = walk->last;
    walk->next++;
    if (walk->curve.shape == AMRF_LINE) {
        walk->last = walk->end;
        walk->middle = vec3_scale(vec3_add(walk->first, walk->last), 0.5);
        return true;
    }
    const double from = greater(walk->low, walk->origin + (double)(walk->next - 1) * walk->step);
    const double to = lesser(walk->high, walk->origin + (double)walk->next * walk->step);
    walk->middle = amrf_curve_point(&walk->curve, (from + to) / 2);
    walk->last = walk->next == walk->count ? walk->end : amrf_curve_point(&walk->curve, to);
    return true;
}

Vec3 amrf_edge_middle(const AmrfModel *model, Index edge)
{
    const AmrfCurve curve = amrf_curve(model, amrf_linked(model, amrf_entity(model, AMRF_EDGES, edge), EDGE_CURVE));
    return amrf_curve_point(&curve, (model->edges[edge].from + model->edges[edge].to) / 2);
}
