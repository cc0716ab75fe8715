/* Level 5. REV: a solid of revolution, a contour of lines and arcs turned about its local y axis. */
#include "primitives/profile.h"
#include "primitives/sweep_cards.h"

static bool rev_read(CardReader *cards, Body *body)
{
    SweepCards sweep;
    if (!sweep_cards_read(cards, &sweep))
        return false;
    const bool about_x = cards->assumptions->revolve_about_x;
    if (about_x) {
        profile_swap_xy(sweep.segments, sweep.count);
        sweep.frame = (Frame){sweep.frame.origin, sweep.frame.y, sweep.frame.x, vec3_negate(sweep.frame.z)};
    }
    const Profile profile = {sweep.segments, sweep.count};
    const Vec2 range = vec2(-profile_support(profile, vec2(-1, 0)), profile_support(profile, vec2(1, 0)));
    if (!profile_settle_beside_axis(sweep.segments, sweep.count, &sweep.frame))
        return cards_error(cards, cards->place,
                           "has a contour that crosses its axis: %c runs from %g to %g, and must keep one sign (the "
                           "axis is local %c; see --rev-axis)",
                           about_x ? 'y' : 'x', range.x, range.y, about_x ? 'x' : 'y');
    Revolution *rev = NEW_SHAPE(cards, Revolution);
    if (rev == NULL)
        return false;
    *rev = (Revolution){sweep.frame, profile, 2 * PI};
    body->kind = BODY_REVOLUTION;
    body->revolution = rev;
    return true;
}

/* Seen down the axis, with the turn running anticlockwise from (1, 0). */
static Vec2 plan_view(Vec3 local)
{
    return vec2(local.x, -local.z);
}

static Vec2 end_direction(const Revolution *rev)
{
    return vec2(cos(rev->angle), sin(rev->angle));
}

/* Signed, from the wedge that the turn fills. */
static double sector_distance(const Revolution *rev, Vec3 local)
{
    if (rev->angle >= 2 * PI)
        return -HUGE_VAL;
    const Vec2 point = plan_view(local);
    const double past_end = vec2_cross(end_direction(rev), point);
    return rev->angle <= PI ? greater(-point.y, past_end) : lesser(-point.y, past_end);
}

static double rev_support(const Body *body, Vec3 direction)
{
    const Revolution *rev = body->revolution;
    const Vec3 local = frame_vector_to_local(&rev->frame, direction);
    const Vec2 plan = plan_view(local);
    const double outward =
        sector_distance(rev, local) < 0 ? vec2_length(plan) : greater(plan.x, vec2_dot(plan, end_direction(rev)));
    return vec3_dot(rev->frame.origin, direction) + profile_support(rev->profile, vec2(outward, local.y));
}

static Frame rev_frame(const Body *body)
{
    return body->revolution->frame;
}

static bool rev_contains(const Body *body, Vec3 local)
{
    return sector_distance(body->revolution, local) <= 0 &&
           profile_contains(body->revolution->profile, meridian_point(local));
}

static void rev_cut(const Body *body, Ray ray, Cuts *cuts)
{
    const Revolution *rev = body->revolution;
    const Ray local = ray_in_frame(&rev->frame, ray);
    for (size_t i = 0; i < rev->profile.count; i++)
        cross_revolved_segment(cuts, local, &rev->profile.segments[i]);
    if (rev->angle < 2 * PI && cuts->crossings.count > 0) {
        const Vec2 end = end_direction(rev);
        note_crossing(cuts, -local.origin.z / local.direction.z);
        note_crossing(cuts, -vec2_cross(end, plan_view(local.origin)) / vec2_cross(end, plan_view(local.direction)));
    }
    add_spans_between_crossings(cuts, body, local, rev_contains);
}

static double rev_distance(const Body *body, Vec3 point)
{
    const Revolution *rev = body->revolution;
    const Vec3 local = frame_point_to_local(&rev->frame, point);
    return greater(sector_distance(rev, local), profile_distance(rev->profile, meridian_point(local), true));
}

static EntityName rev_write(Writer *out, const Body *body)
{
    return write_rotational_sweep(out, body->revolution->profile, body->revolution->angle, &body->revolution->frame);
}

static bool rev_punch(Punch *punch, const Body *body)
{
    if (body->revolution->angle < 2 * PI)
        return false;
    sweep_cards_punch(punch, "REV", &body->revolution->frame, 0, body->revolution->profile);
    return true;
}

static const CardType rev_cards[] = {{"REV", IN_SYNTHAVISION, 0, SWEEP_LAYOUT, rev_read}, {0}};

const BodyType rev_type = {.name = "rotational sweep",
                           .cards = rev_cards,
                           .support = rev_support,
                           .frame = rev_frame,
                           .cut = rev_cut,
                           .distance = rev_distance,
                           .write = rev_write,
                           .punch = rev_punch};
