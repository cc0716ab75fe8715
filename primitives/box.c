/* Level 5. BOX: a parallelepiped, from a corner and three edges. RPP: a box along the axes, from its limits. */
#include "base/input_limits.h"
#include "primitives/block.h"
#include "primitives/polyhedron.h"
#include "primitives/tolerances.h"

static bool is_square(const Block *box)
{
    const Vec3 *e = box->edges;
    return edges_are_square(e[0], e[1]) && edges_are_square(e[1], e[2]) && edges_are_square(e[2], e[0]);
}

/* Squaring moves no corner further than each edge's misses of a right angle, on the lever of all the edges. */
static double squaring_slack(const Block *box)
{
    double lengths[3];
    for (size_t i = 0; i < 3; i++)
        lengths[i] = vec3_length(box->edges[i]);
    double skew = 0;
    for (size_t i = 0; i < 3; i++)
        skew += fabs(vec3_dot(box->edges[i], box->edges[(i + 1) % 3])) / (lengths[i] * lengths[(i + 1) % 3]);
    return skew <= 3 * SQUARE_TOLERANCE ? skew * (lengths[0] + lengths[1] + lengths[2]) : 0;
}

static bool box_read(CardReader *cards, Body *body)
{
    body->kind = BODY_BOX;
    if (!block_read(cards, body))
        return false;
    body_allow_slack(body, squaring_slack(body->block));
    return true;
}

static bool rpp_read(CardReader *cards, Body *body)
{
    Block *box = NEW_SHAPE(cards, Block);
    if (box == NULL)
        return false;
    double low[3];
    double size[3];
    for (size_t i = 0; i < 3; i++) {
        low[i] = read_number(cards);
        const double high = read_number(cards);
        size[i] = high - low[i];
        if (size[i] < LIMIT_SMALLEST_SIZE)
            return cards_error(cards, cards_place(cards, 2 * i, 2),
                               "runs from %c = %g to %g; the second must be the greater", "xyz"[i], low[i], high);
    }
    *box = (Block){{low[0], low[1], low[2]}, {{size[0], 0, 0}, {0, size[1], 0}, {0, 0, size[2]}}};
    body->kind = BODY_BOX;
    body->block = box;
    return true;
}

static double box_support(const Body *body, Vec3 direction)
{
    double most = vec3_dot(body->block->corner, direction);
    for (size_t i = 0; i < 3; i++)
        most += greater(vec3_dot(body->block->edges[i], direction), 0);
    return most;
}

static void box_cut(const Body *body, Ray ray, Cuts *cuts)
{
    const Ray local = block_ray(body->block, ray);
    Interval inside = WHOLE_RAY;
    clip_unit(&inside, local.origin.x, local.direction.x);
    clip_unit(&inside, local.origin.y, local.direction.y);
    clip_unit(&inside, local.origin.z, local.direction.z);
    cuts_add(cuts, inside);
}

static void box_planes(const Block *box, Plane planes[6])
{
    Vec3 duals[3];
    block_duals(box, duals);
    const Vec3 centre = block_point(box, 0.5, 0.5, 0.5);
    for (size_t i = 0; i < 3; i++) {
        planes[2 * i] = (Plane){vec3_along(centre, box->edges[i], -0.5), vec3_unit(duals[i])};
        planes[2 * i + 1] = (Plane){vec3_along(centre, box->edges[i], 0.5), vec3_negate(planes[2 * i].inward)};
    }
}

static double box_distance(const Body *body, Vec3 point)
{
    Plane planes[6];
    box_planes(body->block, planes);
    return planes_distance(planes, 6, point);
}

static Mass box_mass(const Body *body)
{
    return (Mass){block_volume(body->block), block_point(body->block, 0.5, 0.5, 0.5)};
}

static EntityName box_write(Writer *out, const Body *body)
{
    const Block *box = body->block;
    if (!is_square(box)) {
        Plane planes[6];
        box_planes(box, planes);
        return write_planes(out, planes, 6, CYLINDER_MARGIN * bounds_diagonal(body_bounds(body)));
    }
    const Vec3 *e = box->edges;
    const Vec3 size = vec3(vec3_length(e[0]), vec3_length(e[1]), vec3_length(e[2]));
    Vec3 dir_x = vec3(e[0].x / size.x, e[0].y / size.x, e[0].z / size.x);
    Vec3 dir_xz = vec3(e[2].x / size.z, e[2].y / size.z, e[2].z / size.z);
    const bool left_handed = vec3_triple(dir_xz, dir_x, e[1]) < 0;

    /* L2 follows from the other two, so the rounding of a short edge would tilt a wide plate by much of its
       thickness. There the long edges set the frame. */
    const double thickness = vec3_smallest(size);
    if (body->slack > 0.01 * thickness) {
        const Frame fit = block_frame(body);
        const Vec3 x = frame_vector_to_local(&fit, dir_x);
        const Vec3 z = frame_vector_to_local(&fit, dir_xz);
        dir_x = frame_vector_to_world(&fit, vec3(round(x.x), round(x.y), round(x.z)));
        dir_xz = frame_vector_to_world(&fit, vec3(round(z.x), round(z.y), round(z.z)));
    }
    return write_box(out, left_handed ? vec3_add(box->corner, e[1]) : box->corner, dir_x, dir_xz, size);
}

static bool box_punch(Punch *punch, const Body *body)
{
    block_punch(punch, "BOX", body->block);
    return true;
}

static const CardType box_cards[] = {{"BOX", IN_ALL_DECKS, 12, "V, L1, L2, L3", box_read},
                                     {"RPP", IN_COMGEOM, 6, "the least and greatest x, y and z", rpp_read},
                                     {0}};

const BodyType box_type = {.name = "box",
                           .cards = box_cards,
                           .support = box_support,
                           .frame = block_frame,
                           .cut = box_cut,
                           .distance = box_distance,
                           .mass = box_mass,
                           .write = box_write,
                           .punch = box_punch};
