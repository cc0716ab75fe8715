/* Level 5. TRC: a truncated right cone, from its base centre, height vector and two radii. */
#include "base/input_limits.h"
#include "primitives/cone.h"

static bool trc_read(CardReader *cards, Body *body)
{
    Cone *trc = NEW_SHAPE(cards, Cone);
    if (trc == NULL)
        return false;
    body->kind = BODY_CONE;
    body->cone = trc;
    trc->base = read_point(cards);
    return read_nonzero_vector(cards, "height", &trc->height) &&
           read_not_negative(cards, "base radius", &trc->base_radius) &&
           read_not_negative(cards, "top radius", &trc->top_radius) &&
           (greater(trc->base_radius, trc->top_radius) >= LIMIT_SMALLEST_SIZE ||
            cards_error(cards, cards_place(cards, 6, 2), "has radius 0 at both ends; one must be positive"));
}

static double trc_support(const Body *body, Vec3 direction)
{
    return cone_support(body->cone, direction);
}

static Frame trc_frame(const Body *body)
{
    return frame_about(body->cone->base, body->cone->height);
}

static void trc_cut(const Body *body, Ray ray, Cuts *cuts)
{
    cone_cut(body->cone, ray, cuts);
}

static double trc_distance(const Body *body, Vec3 point)
{
    return cone_distance(body->cone, point);
}

static Mass trc_mass(const Body *body)
{
    return cone_mass(body->cone);
}

/* The report wants the larger end first, in the deck and in CAD*I. */
static Cone larger_end_first(const Cone *trc)
{
    if (trc->base_radius >= trc->top_radius)
        return *trc;
    return (Cone){vec3_add(trc->base, trc->height), vec3_negate(trc->height), trc->top_radius, trc->base_radius};
}

static EntityName trc_write(Writer *out, const Body *body)
{
    const Cone trc = larger_end_first(body->cone);
    const double height = vec3_length(trc.height);
    if (trc.base_radius == trc.top_radius)
        return write_solid_cylinder(out, trc.base, trc.height, trc.base_radius, height);
    return write_truncated_cone(out, trc.base, trc.height, trc.base_radius, trc.top_radius, height);
}

static bool trc_punch(Punch *punch, const Body *body)
{
    const Cone trc = larger_end_first(body->cone);
    punch_type(punch, "TRC");
    punch_point(punch, trc.base);
    punch_point(punch, trc.height);
    punch_length(punch, trc.base_radius);
    punch_length(punch, trc.top_radius);
    return true;
}

static const CardType trc_cards[] = {{"TRC", IN_ALL_DECKS, 8, "V, H, R1, R2", trc_read}, {0}};

const BodyType trc_type = {.name = "cone",
                           .cards = trc_cards,
                           .support = trc_support,
                           .frame = trc_frame,
                           .cut = trc_cut,
                           .distance = trc_distance,
                           .mass = trc_mass,
                           .write = trc_write,
                           .punch = trc_punch};
