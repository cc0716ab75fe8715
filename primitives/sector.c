#include "primitives/sector.h"

#include "primitives/profile.h"

/* The cylinder that a revolution fills. */
typedef struct {
    double radius, bottom, top;
} Drum;

static Drum drum_of(const Revolution *rev)
{
    return (Drum){profile_support(rev->profile, vec2(1, 0)), -profile_support(rev->profile, vec2(0, -1)),
                  profile_support(rev->profile, vec2(0, 1))};
}

/* Where the axis meets the plane of the slab's contour, and the two straight edges that leave that point. */
typedef struct {
    Vec2 apex;
    const Segment *in, *out;
} Corner;

static double line_distance(const Segment *line, Vec2 point)
{
    return fabs(vec2_cross(vec2_unit(vec2_sub(line->to, line->from)), vec2_sub(point, line->from)));
}

/* Within the drum, the contour must be nothing but two radii, or one diameter. */
static bool find_corner(Profile profile, double radius, double tolerance, Corner *corner)
{
    for (const Segment *s = profile.segments; s < profile.segments + profile.count; s++) {
        const double distance = segment_distance(s, corner->apex);
        if (distance >= radius - tolerance)
            continue;
        if (segment_is_arc(s) || distance > tolerance)
            return false;
        const double from = vec2_distance(s->from, corner->apex);
        const double to = vec2_distance(s->to, corner->apex);
        const bool comes_in = from >= radius - tolerance;
        const bool goes_out = to >= radius - tolerance;
        if ((!comes_in && from > tolerance) || (!goes_out && to > tolerance) || (comes_in && corner->in != NULL) ||
            (goes_out && corner->out != NULL))
            return false;
        corner->in = comes_in ? s : corner->in;
        corner->out = goes_out ? s : corner->out;
    }
    return corner->in != NULL && corner->out != NULL;
}

static Vec3 in_world(const Extrusion *asl, Vec2 from, Vec2 to)
{
    return frame_vector_to_world(&asl->frame, vec3(to.x - from.x, to.y - from.y, 0));
}

Outcome sector_fuse(const Body *rev_body, const Body *asl_body, double rounding, Arena *arena, Body *sweep,
                    double *slack)
{
    const Revolution *rev = rev_body->revolution;
    const Extrusion *asl = asl_body->extrusion;
    if (rev->angle < 2 * PI || asl->shift.x != 0 || asl->shift.y != 0)
        return NOT_POSSIBLE;
    const Drum drum = drum_of(rev);
    const Vec3 bottom = frame_point_to_local(&asl->frame, vec3_along(rev->frame.origin, rev->frame.y, drum.bottom));
    const Vec3 top = frame_point_to_local(&asl->frame, vec3_along(rev->frame.origin, rev->frame.y, drum.top));
    const double tilt = vec3_length(vec3_cross(rev->frame.y, asl->frame.z));
    const double lever =
        greater(vec3_length(bottom), vec3_length(top)) + greater(fabs(drum.bottom), fabs(drum.top)) + drum.radius;
    /* However coarse the rounding, a slab that misses by a visible part of the body is no sector of it. */
    const double tolerance =
        lesser(rounding * (vec3_length(rev->frame.origin) + vec3_length(asl->frame.origin) + 2 * lever),
               1e-3 * lesser(drum.radius, drum.top - drum.bottom));
    const double uncovered = greater(lesser(0, asl->shift.z) - lesser(bottom.z, top.z),
                                     greater(bottom.z, top.z) - greater(0, asl->shift.z)) +
                             tilt * drum.radius;
    Corner corner = {.apex = vec2((bottom.x + top.x) / 2, (bottom.y + top.y) / 2)};
    if (tilt > 4 * rounding || uncovered > tolerance || !find_corner(asl->profile, drum.radius, tolerance, &corner))
        return NOT_POSSIBLE;

    /* The contour runs anticlockwise, so about the slab's z the sector turns from the edge that goes out. */
    const Vec3 out = in_world(asl, corner.out->from, corner.out->to);
    const Vec3 in = in_world(asl, corner.in->to, corner.in->from);
    const bool same_way = vec3_dot(rev->frame.y, asl->frame.z) > 0;
    Revolution sector = *rev;
    sector.frame.x = vec3_unit(vec3_across(same_way ? out : in, rev->frame.y));
    sector.frame.z = vec3_cross(sector.frame.x, sector.frame.y);
    const Vec3 end = frame_vector_to_local(&sector.frame, same_way ? in : out);
    sector.angle = corner.in == corner.out ? PI : atan2(end.z, -end.x) + PI;
    /* Nearer than this to nothing or to a full turn, the angle would not survive being written with five digits. */
    if (sector.angle < 1e-3 || sector.angle > 2 * PI - 1e-3)
        return NOT_POSSIBLE;

    const double off_axis = greater(line_distance(corner.in, corner.apex), line_distance(corner.out, corner.apex));
    *slack = greater(uncovered, 0) + off_axis + tilt * (drum.top - drum.bottom) + tolerance;
    *sweep = (Body){
        .kind = BODY_REVOLUTION, .place = rev_body->place, .revolution = arena_copy(arena, &sector, sizeof sector)};
    return sweep->revolution != NULL ? MADE : NO_MEMORY;
}

bool sector_split(const Body *sweep, Arena *arena, Body pair[2])
{
    enum { RIM = 4 }; /* chords of at most a quarter turn each, at twice the radius, stay outside the drum */
    Revolution *full = arena_copy(arena, sweep->revolution, sizeof *full);
    Extrusion *slab = ARENA_NEW(arena, Extrusion, 1);
    Segment *contour = ARENA_NEW(arena, Segment, RIM + 2);
    if (full == NULL || slab == NULL || contour == NULL)
        return false;
    const Drum drum = drum_of(full);
    const size_t chords = (size_t)ceil(full->angle / (PI / 2));
    Vec2 from = vec2(0, 0);
    for (size_t i = 0; i <= chords + 1; i++) {
        const double angle = full->angle * (double)i / (double)chords;
        const Vec2 to = i <= chords ? vec2(2 * drum.radius * cos(angle), 2 * drum.radius * sin(angle)) : vec2(0, 0);
        contour[i] = segment_line(from, to);
        from = to;
    }
    const Frame *frame = &full->frame;
    const double height = drum.top - drum.bottom;
    *slab = (Extrusion){
        {vec3_along(frame->origin, frame->y, drum.bottom - height / 2), frame->x, vec3_negate(frame->z), frame->y},
        {contour, chords + 2},
        {0, 0, 2 * height}};
    full->angle = 2 * PI;
    pair[0] = (Body){.kind = BODY_REVOLUTION, .place = sweep->place, .revolution = full};
    pair[1] = (Body){.kind = BODY_EXTRUSION, .place = sweep->place, .extrusion = slab};
    return true;
}
