#include "base/segment.h"

Segment segment_line(Vec2 from, Vec2 to)
{
    return (Segment){.from = from, .to = to};
}

Segment segment_arc(Vec2 from, Vec2 to, double turn)
{
    const Vec2 half = vec2_scale(vec2_sub(to, from), 0.5);
    const double offset = fabs(turn) == PI ? 0 : 1 / tan(turn / 2);
    const Vec2 centre = vec2_along(vec2_add(from, half), vec2_left(half), offset);
    return (Segment){from, to, centre, vec2_length(half) / fabs(sin(turn / 2)), turn};
}

Segment segment_reversed(const Segment *segment)
{
    return (Segment){segment->to, segment->from, segment->centre, segment->radius, -segment->turn};
}

Vec2 segment_middle(const Segment *segment)
{
    const Vec2 half = vec2_scale(vec2_sub(segment->to, segment->from), 0.5);
    return vec2_along(vec2_add(segment->from, half), vec2_left(half), -tan(segment->turn / 4));
}

/* Whether a direction from the centre leads to the arc. It is judged by the spokes to the ends: near those, a flat arc
   is too close to its chord for the side of that to tell. */
static bool arc_includes(const Segment *arc, Vec2 direction)
{
    const bool after_start = arc->turn * vec2_cross(vec2_sub(arc->from, arc->centre), direction) >= 0;
    const bool before_end = arc->turn * vec2_cross(direction, vec2_sub(arc->to, arc->centre)) >= 0;
    return fabs(arc->turn) < PI ? after_start && before_end : after_start || before_end;
}

double segment_distance(const Segment *segment, Vec2 point)
{
    if (!segment_is_arc(segment)) {
        const Vec2 step = vec2_sub(segment->to, segment->from);
        const double t = vec2_dot(vec2_sub(point, segment->from), step) / vec2_dot(step, step);
        return vec2_distance(point, vec2_along(segment->from, step, clamp(t, 0, 1)));
    }
    const Vec2 outward = vec2_sub(point, segment->centre);
    if (arc_includes(segment, outward))
        return fabs(vec2_length(outward) - segment->radius);
    return lesser(vec2_distance(point, segment->from), vec2_distance(point, segment->to));
}

double segment_support(const Segment *segment, Vec2 direction)
{
    const double ends = greater(vec2_dot(segment->from, direction), vec2_dot(segment->to, direction));
    if (!segment_is_arc(segment))
        return ends;
    const Vec2 farthest = vec2_along(segment->centre, vec2_unit(direction), segment->radius);
    return arc_includes(segment, direction) ? greater(ends, vec2_dot(farthest, direction)) : ends;
}

bool line_meets_circle(Vec2 from, Vec2 step, Vec2 centre, double radius, double t[2])
{
    const double square = vec2_dot(step, step);
    const double nearest = vec2_dot(vec2_sub(centre, from), step) / square;
    const double gap = vec2_distance(vec2_along(from, step, nearest), centre);
    const double half = gap < radius ? sqrt((radius - gap) * (radius + gap) / square) : 0;
    t[0] = nearest - half;
    t[1] = nearest + half;
    return gap < radius;
}
