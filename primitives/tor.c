/* Level 5. TOR: a torus, from its centre, axis and two radii. STO: the same, with the tube's radius given twice. */
#include "primitives/body.h"

static bool tor_read(CardReader *cards, Body *body)
{
    Torus *tor = NEW_SHAPE(cards, Torus);
    if (tor == NULL)
        return false;
    body->kind = BODY_TORUS;
    body->torus = tor;
    tor->centre = read_point(cards);
    return read_nonzero_vector(cards, "axis", &tor->axis) && read_positive(cards, "large radius", &tor->large_radius) &&
           read_positive(cards, "small radius", &tor->small_radius) &&
           (tor->small_radius <= tor->large_radius ||
            cards_error(cards, cards_place(cards, 6, 2),
                        "has small radius %g and large radius %g, and so crosses its axis; the large one comes first",
                        tor->small_radius, tor->large_radius));
}

static bool sto_read(CardReader *cards, Body *body)
{
    double third = 0;
    return tor_read(cards, body) && read_positive(cards, "radius R3", &third) &&
           (third == body->torus->small_radius ||
            cards_error(cards, cards_place(cards, 7, 2),
                        "has R2 = %.15g and R3 = %.15g; CAD*I has only the torus with a round tube, R2 = R3",
                        body->torus->small_radius, third));
}

static double tor_support(const Body *body, Vec3 direction)
{
    const Torus *tor = body->torus;
    return vec3_dot(tor->centre, direction) +
           tor->large_radius * vec3_length(vec3_cross(direction, vec3_unit(tor->axis))) + tor->small_radius;
}

/* Has the axis as its y, as a revolution does. */
static Frame tor_frame(const Body *body)
{
    const Frame about = frame_about(body->torus->centre, body->torus->axis);
    return (Frame){about.origin, about.y, about.z, about.x};
}

static double local_distance(const Body *body, Vec3 local)
{
    return vec2_distance(meridian_point(local), vec2(body->torus->large_radius, 0)) - body->torus->small_radius;
}

static bool tor_contains(const Body *body, Vec3 local)
{
    return local_distance(body, local) < 0;
}

static void tor_cut(const Body *body, Ray ray, Cuts *cuts)
{
    const Frame frame = tor_frame(body);
    const Ray local = ray_in_frame(&frame, ray);
    cross_revolved_circle(cuts, local, vec2(body->torus->large_radius, 0), body->torus->small_radius);
    add_spans_between_crossings(cuts, body, local, tor_contains);
}

static double tor_distance(const Body *body, Vec3 point)
{
    const Frame frame = tor_frame(body);
    return local_distance(body, frame_point_to_local(&frame, point));
}

static Mass tor_mass(const Body *body)
{
    const Torus *tor = body->torus;
    return (Mass){2 * PI * PI * tor->large_radius * tor->small_radius * tor->small_radius, tor->centre};
}

static EntityName tor_write(Writer *out, const Body *body)
{
    const Torus *tor = body->torus;
    return write_solid_torus(out, tor->centre, tor->axis, tor->large_radius, tor->small_radius);
}

static bool tor_punch(Punch *punch, const Body *body)
{
    punch_type(punch, "STO");
    punch_point(punch, body->torus->centre);
    punch_direction(punch, vec3_unit(body->torus->axis));
    punch_length(punch, body->torus->large_radius);
    punch_length(punch, body->torus->small_radius);
    punch_length(punch, body->torus->small_radius);
    return true;
}

static const CardType tor_cards[] = {
    {"TOR", IN_ALL_DECKS, 8, "V, N, R1, R2", tor_read}, {"STO", IN_SYNTHAVISION, 9, "V, N, R1, R2, R3", sto_read}, {0}};

const BodyType tor_type = {.name = "torus",
                           .cards = tor_cards,
                           .support = tor_support,
                           .frame = tor_frame,
                           .cut = tor_cut,
                           .distance = tor_distance,
                           .mass = tor_mass,
                           .write = tor_write,
                           .punch = tor_punch};
