/* Level 5. ELL, ELL1 and ELLG: ellipsoids. CAD*I has none, so a spheroid is approximated by a rotational sweep of
   arcs, and any other by planes. */
#include <string.h>

#include "base/input_limits.h"
#include "primitives/ellipse.h"
#include "primitives/ellipsoid_planes.h"
#include "primitives/tolerances.h"

/* Radii within `rounding` of each other are made equal, and a spheroid gets its axis as y. */
static bool make_ellipsoid(CardReader *cards, Frame frame, Vec3 radii, double rounding, Body *body)
{
    if (greater(fabs(radii.x - radii.y), greater(fabs(radii.y - radii.z), fabs(radii.z - radii.x))) <= rounding) {
        const Sphere sphere = {frame.origin, radii.y};
        body->kind = BODY_SPHERE;
        body->sphere = arena_copy(cards->arena, &sphere, sizeof sphere);
        return body->sphere != NULL || diag_no_memory(cards->diag);
    }
    for (int turn = 0; turn < 3 && fabs(radii.x - radii.z) > rounding; turn++) {
        frame = (Frame){frame.origin, frame.y, frame.z, frame.x};
        radii = vec3(radii.y, radii.z, radii.x);
    }
    if (fabs(radii.x - radii.z) <= rounding)
        radii.z = radii.x;
    const Ellipsoid ell = {frame, radii, arena_string(cards->arena, cards->type, strlen(cards->type))};
    body->kind = BODY_ELLIPSOID;
    body->ellipsoid = arena_copy(cards->arena, &ell, sizeof ell);
    return (ell.label != NULL && body->ellipsoid != NULL) || diag_no_memory(cards->diag);
}

static bool ell1_read(CardReader *cards, Body *body)
{
    const Vec3 centre = read_point(cards);
    Vec3 axis;
    double radius = 0;
    return read_nonzero_vector(cards, "semi-axis A", &axis) && read_positive(cards, "radius", &radius) &&
           make_ellipsoid(cards, frame_about(centre, axis), vec3(radius, radius, vec3_length(axis)),
                          3 * cards_rounding(cards, 3, 4), body);
}

static bool foci_read(CardReader *cards, Body *body)
{
    const Vec3 first = read_point(cards);
    const Vec3 between = vec3_sub(read_point(cards), first);
    const double gap = vec3_length(between);
    const double length = read_number(cards);
    if (length - gap < LIMIT_SMALLEST_SIZE)
        return cards_error(cards, cards_place(cards, 6, 1),
                           "has a long axis of %g; it must be longer than the %g between the foci", length, gap);
    const double radius = sqrt((length - gap) * (length + gap)) / 2;
    const Frame frame = frame_about(vec3_along(first, between, 0.5), gap > 0 ? between : vec3(0, 0, 1));
    return make_ellipsoid(cards, frame, vec3(radius, radius, length / 2), ARITHMETIC_NOISE * length, body);
}

static bool ellg_read(CardReader *cards, Body *body)
{
    Frame frame = {.origin = read_point(cards)};
    Vec2 radii;
    Vec3 third;
    if (!read_axes(cards, "semi-axis A", "semi-axis B", &frame, &radii) ||
        !read_nonzero_vector(cards, "semi-axis C", &third))
        return false;
    const double tilt = vec3_length(vec3_cross(vec3_unit(third), frame.z));
    const double degrees = asin(lesser(tilt, 1)) * 180 / PI;
    if (tilt > ROUGHLY_SQUARE)
        return cards_error(cards, cards_place(cards, 9, 3),
                           "has semi-axis C %.3g degrees off; it must be at right angles to A and B", degrees);
    if (tilt > 2 * SQUARE_TOLERANCE)
        cards_warning(cards, cards_place(cards, 9, 3),
                      "has semi-axis C %.3g degrees off; it is turned to a right angle with A and B", degrees);
    return make_ellipsoid(cards, frame, vec3(radii.x, radii.y, vec3_length(third)), 3 * cards_rounding(cards, 3, 9),
                          body);
}

static double ell_support(const Body *body, Vec3 direction)
{
    const Ellipsoid *ell = body->ellipsoid;
    return vec3_dot(ell->frame.origin, direction) +
           vec3_length(vec3_times(frame_vector_to_local(&ell->frame, direction), ell->radii));
}

static Frame ell_frame(const Body *body)
{
    return body->ellipsoid->frame;
}

static void ell_cut(const Body *body, Ray ray, Cuts *cuts)
{
    const Ellipsoid *ell = body->ellipsoid;
    const Ray local = ray_in_frame(&ell->frame, ray);
    cuts_add(cuts, cut_unit_ball((Ray){vec3_over(local.origin, ell->radii), vec3_over(local.direction, ell->radii)}));
}

static double ell_distance(const Body *body, Vec3 point)
{
    const Ellipsoid *ell = body->ellipsoid;
    return (vec3_length(vec3_over(frame_point_to_local(&ell->frame, point), ell->radii)) - 1) *
           vec3_smallest(ell->radii);
}

static Mass ell_mass(const Body *body)
{
    const Vec3 r = body->ellipsoid->radii;
    return (Mass){4 * PI / 3 * r.x * r.y * r.z, body->ellipsoid->frame.origin};
}

static Outcome ell_approximate(const Body *body, double tolerance, Arena *arena, Body *result)
{
    const Ellipsoid *ell = body->ellipsoid;
    if (ell->radii.x != ell->radii.z)
        return ellipsoid_as_planes(body, TOLERANCE_USED * tolerance, arena, result);
    Revolution *rev = ARENA_NEW(arena, Revolution, 1);
    if (rev == NULL)
        return NO_MEMORY;
    *rev = (Revolution){.frame = ell->frame, .angle = 2 * PI};
    result->kind = BODY_REVOLUTION;
    result->revolution = rev;
    return ellipse_as_arcs(vec2(ell->radii.x, ell->radii.y), tolerance, true, arena, &rev->profile);
}

static const char *ell_label(const Body *body)
{
    return body->ellipsoid->label;
}

static const CardType ell_cards[] = {{"ELL", IN_COMGEOM_4, 7, "two foci, the length of the long axis", foci_read},
                                     {"ELL", IN_COMGEOM_5, 7, "V, A, r", ell1_read},
                                     {"ELL1", IN_COMGEOM, 7, "V, A, r", ell1_read},
                                     {"ELLG", IN_COMGEOM, 12, "V, A, B, C", ellg_read},
                                     {0}};

const BodyType ell_type = {.name = "ellipsoid",
                           .cards = ell_cards,
                           .support = ell_support,
                           .frame = ell_frame,
                           .cut = ell_cut,
                           .distance = ell_distance,
                           .mass = ell_mass,
                           .approximate = ell_approximate,
                           .label = ell_label};
