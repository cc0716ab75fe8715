/* Level 5. SPH: a sphere, from its centre and radius. */
#include "primitives/body.h"

static bool sph_read(CardReader *cards, Body *body)
{
    Sphere *sph = NEW_SHAPE(cards, Sphere);
    if (sph == NULL)
        return false;
    body->kind = BODY_SPHERE;
    body->sphere = sph;
    sph->centre = read_point(cards);
    return read_positive(cards, "radius", &sph->radius);
}

static double sph_support(const Body *body, Vec3 direction)
{
    return vec3_dot(body->sphere->centre, direction) + body->sphere->radius;
}

static Frame sph_frame(const Body *body)
{
    return frame_about(body->sphere->centre, vec3(0, 0, 1));
}

static void sph_cut(const Body *body, Ray ray, Cuts *cuts)
{
    const double scale = 1 / body->sphere->radius;
    cuts_add(cuts, cut_unit_ball((Ray){vec3_scale(vec3_sub(ray.origin, body->sphere->centre), scale),
                                       vec3_scale(ray.direction, scale)}));
}

static double sph_distance(const Body *body, Vec3 point)
{
    return vec3_distance(point, body->sphere->centre) - body->sphere->radius;
}

static Mass sph_mass(const Body *body)
{
    return (Mass){4 * PI / 3 * pow(body->sphere->radius, 3), body->sphere->centre};
}

static EntityName sph_write(Writer *out, const Body *body)
{
    return write_solid_sphere(out, body->sphere->centre, body->sphere->radius);
}

static bool sph_punch(Punch *punch, const Body *body)
{
    punch_type(punch, "SPH");
    punch_point(punch, body->sphere->centre);
    punch_length(punch, body->sphere->radius);
    return true;
}

static const CardType sph_cards[] = {{"SPH", IN_ALL_DECKS, 4, "V, R", sph_read}, {0}};

const BodyType sph_type = {.name = "sphere",
                           .cards = sph_cards,
                           .support = sph_support,
                           .frame = sph_frame,
                           .cut = sph_cut,
                           .distance = sph_distance,
                           .mass = sph_mass,
                           .write = sph_write,
                           .punch = sph_punch};
