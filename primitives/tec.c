/* Level 5. TEC: a truncated elliptic cone, as REC with the ratio of base to top. TGC: the same with the top's two
   semi-axes, where they keep the base's proportions. No sweep tapers, so it is approximated by planes. */
#include "base/input_limits.h"
#include "primitives/ellipse.h"
#include "primitives/elliptic.h"
#include "primitives/polyhedron.h"

static bool make_tapered(CardReader *cards, EllipticCone tec, Body *body)
{
    if (!(tec.top_scale * greater(tec.radii.x, tec.radii.y) <= LIMIT_LARGEST_NUMBER))
        return cards_error(cards, cards_place(cards, 12, 1), "has a top larger than the limit of %g",
                           LIMIT_LARGEST_NUMBER);
    return elliptic_make_body(cards, tec, body);
}

static bool tec_read(CardReader *cards, Body *body)
{
    EllipticCone tec;
    double ratio = 0;
    if (!elliptic_read_base(cards, &tec) || !read_positive(cards, "ratio", &ratio))
        return false;
    tec.top_scale = 1 / ratio;
    return make_tapered(cards, tec, body);
}

static bool tgc_read(CardReader *cards, Body *body)
{
    EllipticCone tec;
    Vec2 top;
    if (!elliptic_read_base(cards, &tec) || !read_not_negative(cards, "top semi-axis", &top.x) ||
        !read_not_negative(cards, "top semi-axis", &top.y))
        return false;
    tec.top_scale = (top.x + top.y) / (tec.radii.x + tec.radii.y);
    const double rounding = 2 * cards_rounding(cards, 12, 2) + 2 * tec.top_scale * cards_rounding(cards, 6, 6);
    if (vec2_distance(top, vec2_scale(tec.radii, tec.top_scale)) > rounding)
        return cards_error(cards, cards->place,
                           "is a general cone, with a base of %g by %g and a top of %g by %g; only one whose ends have "
                           "the same proportions can be converted",
                           tec.radii.x, tec.radii.y, top.x, top.y);
    if (vec2_distance(top, tec.radii) <= rounding)
        tec.top_scale = 1;
    return make_tapered(cards, tec, body);
}

/* The side face over the tangent at a point of the base, moved in by `inset` there. */
static Plane side_plane(const EllipticCone *tec, Vec2 point, double inset)
{
    const Vec2 outward = vec2_unit(vec2(point.x / tec->radii.x / tec->radii.x, point.y / tec->radii.y / tec->radii.y));
    const Vec2 foot = vec2_along(point, outward, -inset);
    const Vec3 base = vec3(foot.x, foot.y, 0);
    const Vec3 rise = vec3_along(tec->height, base, tec->top_scale - 1);
    const Vec3 inward = vec3_unit(vec3_cross(rise, vec3(-outward.y, outward.x, 0)));
    return (Plane){frame_point_to_world(&tec->frame, vec3_along(base, rise, 0.5)),
                   frame_vector_to_world(&tec->frame, inward)};
}

static Outcome tec_approximate(const Body *body, double tolerance, Arena *arena, Body *result)
{
    const EllipticCone *tec = body->elliptic;
    const double at_base = TOLERANCE_USED * tolerance / greater(1, tec->top_scale);
    const double inset =
        tangent_inset(lesser(tec->radii.x, tec->radii.y), greater(tec->radii.x, tec->radii.y), at_base);
    RealArray parameters = {0};
    Outcome outcome = ellipse_tangents(tec->radii, at_base + inset, &parameters);
    Plane *planes = outcome == MADE ? NEW_ZEROED(Plane, 4 * parameters.count) : NULL;
    if (planes != NULL) {
        size_t count = 0;
        planes[count++] = (Plane){tec->frame.origin, tec->frame.z};
        if (tec->top_scale > 0)
            planes[count++] = (Plane){frame_point_to_world(&tec->frame, tec->height), vec3_negate(tec->frame.z)};
        const size_t steps = parameters.count - 1;
        for (size_t quarter = 0; quarter < 4; quarter++) {
            for (size_t i = 0; i < steps; i++) {
                const Vec2 p = ellipse_point(tec->radii, parameters.items[quarter % 2 == 0 ? i : steps - i]);
                planes[count++] =
                    side_plane(tec, vec2(quarter == 1 || quarter == 2 ? -p.x : p.x, quarter >= 2 ? -p.y : p.y), inset);
            }
        }
        outcome = polyhedron_make(planes, count, bounds_diagonal(body_bounds(body)), arena, result);
    } else if (outcome == MADE) {
        outcome = NO_MEMORY;
    }
    free(planes);
    ARRAY_FREE(&parameters);
    return outcome;
}

static const CardType tec_cards[] = {{"TEC", IN_COMGEOM, 13, "V, H, A, B, the ratio of base to top", tec_read},
                                     {"TGC", IN_COMGEOM, 14, "V, H, A, B, the top's two semi-axes", tgc_read},
                                     {0}};

const BodyType tec_type = {.name = "elliptic cone",
                           .cards = tec_cards,
                           .support = elliptic_support,
                           .frame = elliptic_frame,
                           .cut = elliptic_cut,
                           .distance = elliptic_distance,
                           .mass = elliptic_mass,
                           .approximate = tec_approximate,
                           .label = elliptic_label};
