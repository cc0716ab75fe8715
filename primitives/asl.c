/* Level 5. ASL: an arbitrary slab, a contour of lines and arcs extruded along X cross Y. */
#include "base/input_limits.h"
#include "primitives/block.h"
#include "primitives/profile.h"
#include "primitives/sweep_cards.h"
#include "primitives/tolerances.h"

static bool asl_read(CardReader *cards, Body *body)
{
    SweepCards sweep;
    if (!sweep_cards_read(cards, &sweep))
        return false;
    if (fabs(sweep.thickness) < LIMIT_SMALLEST_SIZE)
        return cards_error(cards, cards_place(cards, SWEEP_THICKNESS, 1), "has thickness %g; it must not be zero",
                           sweep.thickness);
    Extrusion *asl = NEW_SHAPE(cards, Extrusion);
    if (asl == NULL)
        return false;
    *asl = (Extrusion){sweep.frame, {sweep.segments, sweep.count}, {0, 0, sweep.thickness}};
    body->kind = BODY_EXTRUSION;
    body->extrusion = asl;
    return true;
}

static double asl_support(const Body *body, Vec3 direction)
{
    const Extrusion *asl = body->extrusion;
    const Vec3 local = frame_vector_to_local(&asl->frame, direction);
    return vec3_dot(asl->frame.origin, direction) + profile_support(asl->profile, vec2(local.x, local.y)) +
           greater(0, vec3_dot(asl->shift, local));
}

static Frame asl_frame(const Body *body)
{
    return body->extrusion->frame;
}

/* Slides a local vector back along the shift to the profile's plane; z becomes the fraction of the shift. */
static Vec3 unshift(const Extrusion *asl, Vec3 local)
{
    const double fraction = local.z / asl->shift.z;
    return vec3(local.x - fraction * asl->shift.x, local.y - fraction * asl->shift.y, fraction);
}

static bool asl_contains(const Body *body, Vec3 unshifted)
{
    return profile_contains(body->extrusion->profile, vec2(unshifted.x, unshifted.y));
}

static void note_within(Cuts *cuts, Interval slab, double t)
{
    if (t > slab.enter && t < slab.leave)
        note_crossing(cuts, t);
}

static void cross_wall(Cuts *cuts, Interval slab, Vec2 from, Vec2 step, const Segment *segment)
{
    double t[2];
    if (!segment_is_arc(segment)) {
        /* Neighbours compute the same side for the point that they share, so no ray slips between them. */
        const double a = vec2_cross(step, vec2_sub(segment->from, from));
        const double b = vec2_cross(step, vec2_sub(segment->to, from));
        if ((a < 0) != (b < 0)) {
            const Vec2 point = vec2_along(segment->from, vec2_sub(segment->to, segment->from), a / (a - b));
            note_within(cuts, slab, vec2_dot(vec2_sub(point, from), step) / vec2_dot(step, step));
        }
    } else if (line_meets_circle(from, step, segment->centre, segment->radius, t)) {
        note_within(cuts, slab, t[0]);
        note_within(cuts, slab, t[1]);
    }
}

static void asl_cut(const Body *body, Ray ray, Cuts *cuts)
{
    const Extrusion *asl = body->extrusion;
    ray = ray_in_frame(&asl->frame, ray);
    ray = (Ray){unshift(asl, ray.origin), unshift(asl, ray.direction)};
    Interval slab = WHOLE_RAY;
    clip_unit(&slab, ray.origin.z, ray.direction.z);
    if (!(slab.enter < slab.leave))
        return;
    note_crossing(cuts, slab.enter);
    note_crossing(cuts, slab.leave);
    const Vec2 step = vec2(ray.direction.x, ray.direction.y);
    for (size_t i = 0; i < asl->profile.count && vec2_dot(step, step) > 0; i++)
        cross_wall(cuts, slab, vec2(ray.origin.x, ray.origin.y), step, &asl->profile.segments[i]);
    add_spans_between_crossings(cuts, body, ray, asl_contains);
}

static double asl_distance(const Body *body, Vec3 point)
{
    const Extrusion *asl = body->extrusion;
    const Vec3 at = unshift(asl, frame_point_to_local(&asl->frame, point));
    const double height = fabs(asl->shift.z);
    const double wall = profile_distance(asl->profile, vec2(at.x, at.y), false) * height / vec3_length(asl->shift);
    return greater(wall, greater(-at.z, at.z - 1) * height);
}

static EntityName asl_write(Writer *out, const Body *body)
{
    return write_linear_sweep(out, body->extrusion->profile, body->extrusion->shift, &body->extrusion->frame);
}

/* Finds the wedge that a swept triangle is, from its squarest corner. */
static bool as_wedge(const Extrusion *asl, Block *wedge)
{
    const Segment *s = asl->profile.segments;
    if (asl->profile.count != 3 || segment_is_arc(&s[0]) || segment_is_arc(&s[1]) || segment_is_arc(&s[2]))
        return false;
    size_t longest = 0;
    for (size_t i = 1; i < 3; i++)
        if (vec2_distance(s[i].from, s[i].to) > vec2_distance(s[longest].from, s[longest].to))
            longest = i;
    const Vec2 corner = s[(longest + 2) % 3].from;
    const Vec2 legs[] = {vec2_sub(s[longest].from, corner), vec2_sub(s[longest].to, corner)};
    *wedge = (Block){frame_point_to_world(&asl->frame, vec3(corner.x, corner.y, 0)),
                     {frame_vector_to_world(&asl->frame, vec3(legs[0].x, legs[0].y, 0)),
                      frame_vector_to_world(&asl->frame, vec3(legs[1].x, legs[1].y, 0)),
                      frame_vector_to_world(&asl->frame, asl->shift)}};
    return true;
}

static bool asl_punch(Punch *punch, const Body *body)
{
    const Extrusion *asl = body->extrusion;
    const bool upright = hypot(asl->shift.x, asl->shift.y) <= ARITHMETIC_NOISE * fabs(asl->shift.z);
    Block wedge;
    if (as_wedge(asl, &wedge) && (!upright || edges_are_square(wedge.edges[0], wedge.edges[1])))
        block_punch(punch, "RAW", &wedge);
    else if (upright)
        sweep_cards_punch(punch, "ASL", &asl->frame, asl->shift.z, asl->profile);
    else
        return false;
    return true;
}

static const CardType asl_cards[] = {{"ASL", IN_SYNTHAVISION, 0, SWEEP_LAYOUT, asl_read}, {0}};

const BodyType asl_type = {.name = "linear sweep",
                           .cards = asl_cards,
                           .support = asl_support,
                           .frame = asl_frame,
                           .cut = asl_cut,
                           .distance = asl_distance,
                           .write = asl_write,
                           .punch = asl_punch};
