/* Level 5. RAW: a wedge, from a corner, the two legs of a triangle, and a depth. */
#include "primitives/block.h"
#include "primitives/polyhedron.h"
#include "primitives/tolerances.h"

/* The second leg and the depth, in the frame that has the first leg as its x. */
typedef struct {
    Frame frame;
    Vec2 leg;
    Vec3 shift;
} Sweep;

static Sweep as_sweep(const Block *raw)
{
    const Vec3 *e = raw->edges;
    Sweep sweep = {.frame = frame_from_xz(raw->corner, e[0], vec3_cross(e[0], e[1]))};
    const Vec3 leg = frame_vector_to_local(&sweep.frame, e[1]);
    const Vec3 depth = frame_vector_to_local(&sweep.frame, e[2]);
    const bool upright = edges_are_square(e[2], sweep.frame.x) && edges_are_square(e[2], sweep.frame.y);
    sweep.leg = edges_are_square(e[0], e[1]) ? vec2(0, vec3_length(e[1])) : vec2(leg.x, leg.y);
    sweep.shift = upright ? vec3(0, 0, copysign(vec3_length(e[2]), depth.z)) : depth;
    return sweep;
}

/* From the cards alone. If it came from the sweep, a fault in that would excuse itself to --verify. */
static double squaring_slack(const Block *raw)
{
    const Vec3 *e = raw->edges;
    const double legs = fabs(vec3_dot(vec3_unit(e[0]), vec3_unit(e[1])));
    const double lean = vec3_length(vec3_cross(vec3_unit(vec3_cross(e[0], e[1])), vec3_unit(e[2])));
    return 1.001 * ((legs < 2 * SQUARE_TOLERANCE ? legs * vec3_length(e[1]) : 0) +
                    (lean < 2 * SQUARE_TOLERANCE ? lean * vec3_length(e[2]) : 0));
}

static bool raw_read(CardReader *cards, Body *body)
{
    body->kind = BODY_WEDGE;
    if (!block_read(cards, body))
        return false;
    /* The sides of so slender a triangle touch, for any reader of the sweep that it becomes. */
    const Vec3 *e = body->block->edges;
    const double legs[] = {vec3_length(e[0]), vec3_length(e[1])};
    const double width = lesser(legs[0], legs[1]) * vec3_length(vec3_cross(vec3_unit(e[0]), vec3_unit(e[1])));
    if (width <= 20 * ARITHMETIC_NOISE * greater(legs[0], legs[1]))
        return cards_error(cards, cards->place, "is flat: its triangle, with legs of %g and %g, is only %g wide",
                           legs[0], legs[1], width);
    body_allow_slack(body, squaring_slack(body->block));
    return true;
}

static double raw_support(const Body *body, Vec3 direction)
{
    const Vec3 *e = body->block->edges;
    return vec3_dot(body->block->corner, direction) +
           greater(0, greater(vec3_dot(e[0], direction), vec3_dot(e[1], direction))) +
           greater(0, vec3_dot(e[2], direction));
}

static void raw_cut(const Body *body, Ray ray, Cuts *cuts)
{
    const Ray local = block_ray(body->block, ray);
    Interval inside = WHOLE_RAY;
    clip_positive(&inside, local.origin.x, local.direction.x);
    clip_positive(&inside, local.origin.y, local.direction.y);
    clip_positive(&inside, 1 - local.origin.x - local.origin.y, -local.direction.x - local.direction.y);
    clip_unit(&inside, local.origin.z, local.direction.z);
    cuts_add(cuts, inside);
}

static double raw_distance(const Body *body, Vec3 point)
{
    const Block *raw = body->block;
    Vec3 duals[3];
    block_duals(raw, duals);
    const Vec3 far = block_point(raw, 1, 0, 1);
    const Plane planes[] = {{raw->corner, vec3_unit(duals[0])},
                            {raw->corner, vec3_unit(duals[1])},
                            {raw->corner, vec3_unit(duals[2])},
                            {far, vec3_unit(vec3_negate(duals[2]))},
                            {far, vec3_unit(vec3_negate(vec3_add(duals[0], duals[1])))}};
    return planes_distance(planes, COUNT_OF(planes), point);
}

static Mass raw_mass(const Body *body)
{
    return (Mass){block_volume(body->block) / 2, block_point(body->block, 1.0 / 3, 1.0 / 3, 0.5)};
}

static EntityName raw_write(Writer *out, const Body *body)
{
    const Sweep sweep = as_sweep(body->block);
    const Vec2 corner = vec2(0, 0);
    const Vec2 first = vec2(vec3_length(body->block->edges[0]), 0);
    const Segment triangle[] = {segment_line(corner, first), segment_line(first, sweep.leg),
                                segment_line(sweep.leg, corner)};
    return write_linear_sweep(out, (Profile){triangle, COUNT_OF(triangle)}, sweep.shift, &sweep.frame);
}

static bool raw_punch(Punch *punch, const Body *body)
{
    block_punch(punch, "RAW", body->block);
    return true;
}

static const CardType raw_cards[] = {
    {"RAW", IN_ALL_DECKS, 12, "V, L1, L2, L3", raw_read}, {"WED", IN_COMGEOM, 12, "V, L1, L2, L3", raw_read}, {0}};

const BodyType raw_type = {.name = "wedge",
                           .cards = raw_cards,
                           .support = raw_support,
                           .frame = block_frame,
                           .cut = raw_cut,
                           .distance = raw_distance,
                           .mass = raw_mass,
                           .write = raw_write,
                           .punch = raw_punch};
