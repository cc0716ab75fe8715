/* Level 5. RCC: a right circular cylinder, from its base centre, height vector and radius. */
#include "primitives/cone.h"

static bool rcc_read(CardReader *cards, Body *body)
{
    Cylinder *rcc = NEW_SHAPE(cards, Cylinder);
    if (rcc == NULL)
        return false;
    body->kind = BODY_CYLINDER;
    body->cylinder = rcc;
    rcc->base = read_point(cards);
    return read_nonzero_vector(cards, "height", &rcc->height) && read_positive(cards, "radius", &rcc->radius);
}

#define AS_CONE(body)                                                                                                  \
    (&(const Cone){(body)->cylinder->base, (body)->cylinder->height, (body)->cylinder->radius,                         \
                   (body)->cylinder->radius})

static double rcc_support(const Body *body, Vec3 direction)
{
    return cone_support(AS_CONE(body), direction);
}

static Frame rcc_frame(const Body *body)
{
    return frame_about(body->cylinder->base, body->cylinder->height);
}

static void rcc_cut(const Body *body, Ray ray, Cuts *cuts)
{
    cone_cut(AS_CONE(body), ray, cuts);
}

static double rcc_distance(const Body *body, Vec3 point)
{
    return cone_distance(AS_CONE(body), point);
}

static Mass rcc_mass(const Body *body)
{
    return cone_mass(AS_CONE(body));
}

static EntityName rcc_write(Writer *out, const Body *body)
{
    const Cylinder *rcc = body->cylinder;
    return write_solid_cylinder(out, rcc->base, rcc->height, rcc->radius, vec3_length(rcc->height));
}

static bool rcc_punch(Punch *punch, const Body *body)
{
    punch_type(punch, "RCC");
    punch_point(punch, body->cylinder->base);
    punch_point(punch, body->cylinder->height);
    punch_length(punch, body->cylinder->radius);
    return true;
}

static const CardType rcc_cards[] = {{"RCC", IN_ALL_DECKS, 7, "V, H, R", rcc_read}, {0}};

const BodyType rcc_type = {.name = "cylinder",
                           .cards = rcc_cards,
                           .support = rcc_support,
                           .frame = rcc_frame,
                           .cut = rcc_cut,
                           .distance = rcc_distance,
                           .mass = rcc_mass,
                           .write = rcc_write,
                           .punch = rcc_punch};
