/* Curves, contours, and the two sweeps. A sweep with holes becomes its outer solid less one for each hole. */
#include "cadi/reader.h"
#include "primitives/crossing.h"
#include "primitives/profile.h"
#include "primitives/tolerances.h"

/* Whatever its header says, a file may have passed through five digits. Several rounded numbers meet in each check. */
#define FIT (8 * CARD_ROUNDING)

static bool take_plane_point(Attributes *from, const char *what, Vec2 *point)
{
    Vec3 given;
    if (!take_point(from, what, &given))
        return false;
    *point = vec2(given.x, given.y);
    return fabs(given.z) <= FIT * vec2_length(*point) + ARITHMETIC_NOISE ||
           reader_error(from->reader, last_place(from), "has a %s with z = %g; a contour lies in the plane z = 0", what,
                        given.z);
}

bool read_line(Attributes *from, Entity *entity)
{
    Vec3 direction;
    if (!take_plane_point(from, "point", &entity->line.point) || !take_direction(from, "direction", &direction))
        return false;
    entity->line.direction = vec2(direction.x, direction.y);
    return fabs(direction.z) <= FIT ||
           reader_error(from->reader, last_place(from), "leaves the plane z = 0, in which a contour lies");
}

static bool is_on_curve(const Entity *curve, Vec2 point, double *distance)
{
    if (curve->kind == ENTITY_LINE) {
        *distance = fabs(vec2_cross(curve->line.direction, vec2_sub(point, curve->line.point)));
        return *distance <= FIT * (vec2_length(point) + vec2_length(curve->line.point));
    }
    *distance = fabs(vec2_distance(point, curve->circle.centre) - curve->circle.radius);
    return *distance <= FIT * (vec2_length(curve->circle.centre) + curve->circle.radius);
}

bool read_circle(Attributes *from, Entity *entity)
{
    Vec3 normal;
    Vec2 start;
    double distance = 0;
    if (!take_size(from, "radius", false, &entity->circle.radius) ||
        !take_plane_point(from, "centre", &entity->circle.centre) || !take_direction(from, "normal", &normal))
        return false;
    if (hypot(normal.x, normal.y) > FIT)
        return reader_error(from->reader, last_place(from),
                            "leaves the plane of its contour: its normal must be (0,0,1) or (0,0,-1)");
    entity->circle.anticlockwise = normal.z > 0;
    return take_plane_point(from, "start point", &start) &&
           (is_on_curve(entity, start, &distance) ||
            reader_error(from->reader, last_place(from), "has its start point %g off the circle", distance));
}

bool read_contour_element(Attributes *from, Entity *entity)
{
    const Entity *curve = take_entity(from, KIND(ENTITY_LINE) | KIND(ENTITY_CIRCLE), "curve", "a LINE or a CIRCLE");
    Vec2 ends[2];
    for (size_t i = 0; i < 2; i++) {
        double distance = 0;
        if (curve == NULL || !take_plane_point(from, i == 0 ? "start point" : "end point", &ends[i]))
            return false;
        if (!is_on_curve(curve, ends[i], &distance))
            return reader_error(from->reader, last_place(from), "has this point %g off its curve, #%u", distance,
                                (unsigned)curve->name);
    }
    entity->element = segment_line(ends[0], ends[1]);
    if (curve->kind == ENTITY_CIRCLE) {
        const Vec2 first = vec2_sub(ends[0], curve->circle.centre);
        const Vec2 last = vec2_sub(ends[1], curve->circle.centre);
        const double sense = curve->circle.anticlockwise ? 1 : -1;
        const double turn = atan2(sense * vec2_cross(first, last), vec2_dot(first, last));
        entity->element = (Segment){ends[0], ends[1], curve->circle.centre, curve->circle.radius,
                                    sense * (turn > 0 ? turn : turn + 2 * PI)};
    }
    return true;
}

typedef struct {
    ARRAY_OF(Segment) segments;
    IndexArray ends; /* just past each contour */
    Place place;
} Contours;

static Profile nth_contour(const Contours *contours, size_t n)
{
    const Index first = n > 0 ? contours->ends.items[n - 1] : 0;
    return (Profile){contours->segments.items + first, contours->ends.items[n] - first};
}

/* Makes the elements meet exactly. An arc keeps its ends and its angle, which rounding disturbs least. */
static bool close_contour(CadiReader *reader, Contours *contours, size_t first, Place place)
{
    Segment *s = contours->segments.items + first;
    const size_t count = contours->segments.count - first;
    const double reach = profile_reach((Profile){s, count});
    for (size_t i = 0; i < count; i++) {
        const double gap = vec2_distance(s[i].to, s[(i + 1) % count].from);
        if (gap > FIT * reach)
            return reader_error(reader, place,
                                "has a contour that does not close: there is a gap of %g after its element at (%g, %g)",
                                gap, s[i].to.x, s[i].to.y);
        s[i].to = s[(i + 1) % count].from;
    }
    size_t kept = 0;
    if (count == 1 && segment_is_arc(s)) {
        const Vec2 opposite = vec2_sub(vec2_scale(s->centre, 2), s->from);
        s[1] = segment_arc(opposite, s->from, PI);
        s[0] = segment_arc(s->from, opposite, PI);
        kept = s->radius >= LIMIT_SMALLEST_SIZE ? 2 : 0;
    }
    for (size_t i = 0; i < count && count > 1; i++) {
        const double turn = fabs(s[i].turn);
        if (turn > 2 * PI - SINGLE_NOISE && s[i].radius > FIT * reach)
            return reader_error(reader, place,
                                "has a whole circle, from (%g, %g), among the other elements of a contour", s[i].from.x,
                                s[i].from.y);
        if (vec2_distance(s[i].from, s[i].to) < LIMIT_SMALLEST_SIZE)
            continue;
        /* Rounding may bring the ends of a tiny arc together. */
        s[kept++] = turn < SINGLE_NOISE || turn > 2 * PI - SINGLE_NOISE ? segment_line(s[i].from, s[i].to)
                                                                        : segment_arc(s[i].from, s[i].to, s[i].turn);
    }
    if (kept < 2)
        return reader_error(reader, place, "has a contour with no area");
    profile_orient(s, kept);
    contours->segments.count = first + kept;
    return ARRAY_PUSH(&contours->ends, (Index)contours->segments.count) || diag_no_memory(reader->diag);
}

static bool take_contours(Attributes *from, Contours *contours)
{
    CadiReader *reader = from->reader;
    Attributes all;
    if (!take_list(from, "contours", &all))
        return false;
    contours->place = all.list->place;
    do {
        Attributes elements;
        const size_t first = contours->segments.count;
        if (!take_list(&all, "contour", &elements))
            return false;
        do {
            const Entity *element =
                take_entity(&elements, KIND(ENTITY_CONTOUR_ELEMENT), "element", "a CONTOUR_ELEMENT");
            if (element == NULL)
                return false;
            if (contours->segments.count == LIMIT_CONTOUR_POINTS || contours->ends.count > LIMIT_SWEEP_HOLES)
                return reader_error(reader, contours->place, "passes the limit of %d elements or %d holes",
                                    LIMIT_CONTOUR_POINTS, LIMIT_SWEEP_HOLES);
            if (!ARRAY_RESERVE(&contours->segments, 2)) /* a whole circle will need two */
                return diag_no_memory(reader->diag);
            contours->segments.items[contours->segments.count++] = element->element;
        } while (attributes_remain(&elements));
        if (!close_contour(reader, contours, first, elements.list->place))
            return false;
    } while (attributes_remain(&all));
    return true;
}

/* Finds the outer contour. The others must be holes in it, side by side. */
static bool check_contours(CadiReader *reader, const Contours *contours, size_t *outer)
{
    Crossing crossing;
    const size_t count = contours->ends.count;
    REQUIRE(contours->segments.items != NULL);
    const Outcome found = find_crossing(contours->segments.items, contours->ends.items, count, &crossing);
    if (found == NO_MEMORY)
        return diag_no_memory(reader->diag);
    if (found == MADE)
        return reader_error(reader, contours->place,
                            "has a contour that crosses itself or another, or touches, at (%g, %g)", crossing.point.x,
                            crossing.point.y);
    double largest = 0;
    for (size_t i = 0; i < count; i++) {
        const double area = profile_area(nth_contour(contours, i));
        *outer = area > largest ? i : *outer;
        largest = greater(largest, area);
    }
    for (size_t hole = 0; hole < count; hole++)
        for (size_t other = 0; other < count && hole != *outer; other++)
            if (other != hole && profile_contains(nth_contour(contours, other),
                                                  nth_contour(contours, hole).segments->from) != (other == *outer))
                return reader_error(reader, contours->place,
                                    "has contour %zu %s; each further contour must be a hole in the outer one",
                                    hole + 1, other == *outer ? "outside the largest" : "inside a hole");
    return true;
}

/* What follows the contours in either sweep. */
typedef struct {
    Frame frame;
    Vec3 shift;
    double angle; /* 0 for a linear sweep */
} Motion;

static bool add_swept(CadiReader *reader, Entity *entity, Profile given, Motion motion, Place place)
{
    /* A hole reaches past the ends, so that no two faces coincide. */
    const bool is_hole = entity->solid.count > 0;
    Segment *segments = copy_shape(reader, given.segments, given.count * sizeof *segments);
    if (segments == NULL)
        return false;
    if (motion.angle == 0) {
        motion.frame.origin = frame_point_to_world(&motion.frame, vec3_scale(motion.shift, is_hole ? -0.125 : 0));
        const Extrusion sweep = {motion.frame, {segments, given.count}, vec3_scale(motion.shift, is_hole ? 1.25 : 1)};
        return ADD_SOLID(reader, entity, BODY_EXTRUSION, extrusion, sweep);
    }
    if (!profile_settle_beside_axis(segments, given.count, &motion.frame))
        return reader_error(reader, place, "has a contour that crosses its axis; x must keep one sign");
    const Revolution sweep = {motion.frame, {segments, given.count}, is_hole ? 2 * PI : motion.angle};
    return ADD_SOLID(reader, entity, BODY_REVOLUTION, revolution, sweep);
}

static bool take_shift(Attributes *from, Motion *motion)
{
    double length = 0;
    if (!take_size(from, "shift_length", false, &length) || !take_direction(from, "shift_direction", &motion->shift))
        return false;
    if (fabs(motion->shift.z) <= SQUARE_TOLERANCE / 2)
        return reader_error(from->reader, last_place(from),
                            "is flat: its shift_direction lies in the plane of its contour");
    motion->shift = vec3_scale(motion->shift, length);
    return true;
}

static bool take_angle(Attributes *from, Motion *motion)
{
    if (!take_size(from, "angle", false, &motion->angle))
        return false;
    const double turns = motion->angle * from->reader->angle_unit / (2 * PI);
    motion->angle = fabs(turns - 1) <= 2 * CARD_ROUNDING ? 2 * PI : turns * 2 * PI;
    return motion->angle <= 2 * PI ||
           reader_error(from->reader, last_place(from),
                        "has an angle of %g turns; it must be one at most (see the WORLD_HEADER's angle unit)", turns);
}

static bool read_sweep(Attributes *from, Entity *entity, bool (*take_motion)(Attributes *from, Motion *motion))
{
    Contours contours = {0};
    Motion motion = {0};
    size_t outer = 0;
    bool good = take_contours(from, &contours) && take_motion(from, &motion) && take_frame(from, &motion.frame) &&
                check_contours(from->reader, &contours, &outer) &&
                add_swept(from->reader, entity, nth_contour(&contours, outer), motion, contours.place);
    for (size_t i = 0; i < contours.ends.count && good; i++)
        good = i == outer || add_swept(from->reader, entity, nth_contour(&contours, i), motion, contours.place);
    ARRAY_FREE(&contours.segments);
    ARRAY_FREE(&contours.ends);
    return good;
}

bool read_linear_sweep(Attributes *from, Entity *entity)
{
    return read_sweep(from, entity, take_shift);
}

bool read_rotational_sweep(Attributes *from, Entity *entity)
{
    return read_sweep(from, entity, take_angle);
}
