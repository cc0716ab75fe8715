#include "primitives/profile.h"

#include "primitives/tolerances.h"

double profile_area(Profile profile)
{
    double twice = 0;
    for (size_t i = 0; i < profile.count; i++) {
        const Segment *s = &profile.segments[i];
        twice += vec2_cross(vec2_sub(s->from, profile.segments[0].from), vec2_sub(s->to, profile.segments[0].from));
        if (segment_is_arc(s))
            twice += s->radius * s->radius * (s->turn - sin(s->turn));
    }
    return twice / 2;
}

void profile_orient(Segment *segments, size_t count)
{
    if (profile_area((Profile){segments, count}) >= 0)
        return;
    for (size_t i = 0; i < (count + 1) / 2; i++) {
        const Segment early = segment_reversed(&segments[i]);
        segments[i] = segment_reversed(&segments[count - 1 - i]);
        segments[count - 1 - i] = early;
    }
}

static void reflect(Segment *segments, size_t count, Vec2 (*mirror)(Vec2 point))
{
    for (Segment *s = segments; s < segments + count; s++)
        *s = (Segment){mirror(s->from), mirror(s->to), mirror(s->centre), s->radius, -s->turn};
    profile_orient(segments, count);
}

static Vec2 negate_x(Vec2 point)
{
    return vec2(-point.x, point.y);
}

static Vec2 swap_xy(Vec2 point)
{
    return vec2(point.y, point.x);
}

void profile_swap_xy(Segment *segments, size_t count)
{
    reflect(segments, count, swap_xy);
}

/* Counts the chords crossed on the way towards +x, and the bulges that hold the point. A point on a chord is taken
   as slightly towards +x, and then +y, in both counts alike. */
bool profile_contains(Profile profile, Vec2 point)
{
    bool inside = false;
    for (const Segment *s = profile.segments; s < profile.segments + profile.count; s++) {
        const bool spans = (s->from.y <= point.y) != (s->to.y <= point.y);
        if (!spans && !segment_is_arc(s))
            continue;
        const Vec2 chord = vec2_sub(s->to, s->from);
        const double side = vec2_cross(chord, vec2_sub(point, s->from));
        const bool left = side != 0 ? side > 0 : chord.y != 0 ? chord.y < 0 : chord.x > 0;
        if (spans && left == (chord.y > 0))
            inside = !inside;
        if (segment_is_arc(s) && left == (s->turn < 0) && vec2_distance(point, s->centre) < s->radius)
            inside = !inside;
    }
    return inside;
}

double profile_distance(Profile profile, Vec2 point, bool skip_axis)
{
    double least = HUGE_VAL;
    for (const Segment *s = profile.segments; s < profile.segments + profile.count; s++)
        if (!skip_axis || segment_is_arc(s) || s->from.x != 0 || s->to.x != 0)
            least = lesser(least, segment_distance(s, point));
    return profile_contains(profile, point) ? -least : least;
}

double profile_support(Profile profile, Vec2 direction)
{
    double most = -HUGE_VAL;
    for (size_t i = 0; i < profile.count; i++)
        most = greater(most, segment_support(&profile.segments[i], direction));
    return most;
}

double profile_reach(Profile profile)
{
    double reach = 0;
    for (size_t i = 0; i < profile.count; i++)
        reach = greater(reach, greater(fabs(profile.segments[i].from.x), fabs(profile.segments[i].from.y)));
    return reach;
}

bool profile_settle_beside_axis(Segment *segments, size_t count, Frame *frame)
{
    const Profile profile = {segments, count};
    const double right = profile_support(profile, vec2(1, 0));
    const double left = profile_support(profile, vec2(-1, 0));
    if (left > right) {
        reflect(segments, count, negate_x);
        frame->x = vec3_negate(frame->x);
        frame->z = vec3_negate(frame->z);
    }
    /* Rounding cannot change a point's sign, but it can push an arc that touches the axis a little across. */
    const double width = greater(left, right);
    if (lesser(left, right) > SQUARE_TOLERANCE * width)
        return false;
    for (Segment *s = segments; s < segments + count; s++) {
        if (s->from.x < -SINGLE_NOISE * width)
            return false;
        s->from.x = greater(s->from.x, 0);
        s->to.x = greater(s->to.x, 0);
    }
    return true;
}
