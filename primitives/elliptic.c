#include "primitives/elliptic.h"

#include <string.h>

#include "primitives/cone.h"
#include "primitives/tolerances.h"

bool elliptic_read_base(CardReader *cards, EllipticCone *cone)
{
    *cone = (EllipticCone){.frame.origin = read_point(cards), .top_scale = 1};
    Vec3 height;
    if (!read_nonzero_vector(cards, "height", &height) ||
        !read_axes(cards, "semi-axis A", "semi-axis B", &cone->frame, &cone->radii))
        return false;
    if (vec3_dot(height, cone->frame.z) < 0)
        cone->frame =
            (Frame){cone->frame.origin, cone->frame.x, vec3_negate(cone->frame.y), vec3_negate(cone->frame.z)};
    cone->height = frame_vector_to_local(&cone->frame, height);
    return cone->height.z > SQUARE_TOLERANCE * vec3_length(height) ||
           cards_error(cards, cards_place(cards, 3, 3),
                       "is flat: its height lies in the plane of A and B, and must not");
}

/* A slanted cylinder over a circle is exactly a linear sweep. */
static bool make_slanted_cylinder(Arena *arena, const EllipticCone *cone, Body *body)
{
    const Vec2 right = vec2(cone->radii.x, 0);
    const Vec2 left = vec2(-cone->radii.x, 0);
    const Segment circle[] = {segment_arc(right, left, PI), segment_arc(left, right, PI)};
    const Extrusion sweep = {cone->frame, {arena_copy(arena, circle, sizeof circle), COUNT_OF(circle)}, cone->height};
    body->kind = BODY_EXTRUSION;
    body->extrusion = arena_copy(arena, &sweep, sizeof sweep);
    return sweep.profile.segments != NULL && body->extrusion != NULL;
}

static bool make_body(CardReader *cards, EllipticCone cone, Body *body)
{
    const bool round = fabs(cone.radii.x - cone.radii.y) <= 3 * cards_rounding(cards, 6, 6);
    /* The rounding of A and B tilts the base as much as that of H does the axis. */
    const double lean = 2 * cards_rounding(cards, 3, 3) +
                        3 * cards_rounding(cards, 6, 6) * cone.height.z / lesser(cone.radii.x, cone.radii.y);
    const bool upright = hypot(cone.height.x, cone.height.y) <= lean;
    if (round && upright) {
        const Cone right = {cone.frame.origin, frame_vector_to_world(&cone.frame, cone.height), cone.radii.x,
                            cone.radii.x * cone.top_scale};
        body->kind = BODY_CONE;
        body->cone = arena_copy(cards->arena, &right, sizeof right);
        return body->cone != NULL;
    }
    if (round && cone.top_scale == 1)
        return make_slanted_cylinder(cards->arena, &cone, body);
    if (upright)
        cone.height = vec3(0, 0, cone.height.z);
    cone.label = arena_string(cards->arena, cards->type, strlen(cards->type));
    body->kind = cone.top_scale == 1 ? BODY_ELLIPTIC_CYLINDER : BODY_ELLIPTIC_CONE;
    body->elliptic = arena_copy(cards->arena, &cone, sizeof cone);
    return cone.label != NULL && body->elliptic != NULL;
}

bool elliptic_make_body(CardReader *cards, EllipticCone cone, Body *body)
{
    return make_body(cards, cone, body) || diag_no_memory(cards->diag);
}

double elliptic_support(const Body *body, Vec3 direction)
{
    const EllipticCone *cone = body->elliptic;
    const Vec3 local = frame_vector_to_local(&cone->frame, direction);
    const double base = hypot(local.x * cone->radii.x, local.y * cone->radii.y);
    return vec3_dot(cone->frame.origin, direction) +
           greater(base, vec3_dot(cone->height, local) + base * cone->top_scale);
}

Frame elliptic_frame(const Body *body)
{
    return body->elliptic->frame;
}

/* To the coordinates in which the cone is upright, with the unit circle for its base and a height of 1. */
static Vec3 to_unit(const EllipticCone *cone, Vec3 local)
{
    const double z = local.z / cone->height.z;
    return vec3((local.x - z * cone->height.x) / cone->radii.x, (local.y - z * cone->height.y) / cone->radii.y, z);
}

void elliptic_cut(const Body *body, Ray ray, Cuts *cuts)
{
    const EllipticCone *cone = body->elliptic;
    const Ray local = ray_in_frame(&cone->frame, ray);
    cuts_add(cuts, cut_cone((Ray){to_unit(cone, local.origin), to_unit(cone, local.direction)}, 1, cone->top_scale));
}

double elliptic_distance(const Body *body, Vec3 point)
{
    const EllipticCone *cone = body->elliptic;
    const Vec3 unit = to_unit(cone, frame_point_to_local(&cone->frame, point));
    const double side = hypot(unit.x, unit.y) - 1 - (cone->top_scale - 1) * unit.z;
    const double lean =
        hypot(cone->height.x / cone->radii.x, cone->height.y / cone->radii.y) + fabs(cone->top_scale - 1);
    const double steepest = hypot(1 / lesser(cone->radii.x, cone->radii.y), lean / cone->height.z);
    return greater(side / steepest, greater(-unit.z, unit.z - 1) * cone->height.z);
}

Mass elliptic_mass(const Body *body)
{
    const EllipticCone *cone = body->elliptic;
    return (Mass){PI * cone->radii.x * cone->radii.y * cone->height.z * frustum_volume(1, cone->top_scale),
                  frame_point_to_world(&cone->frame, vec3_scale(cone->height, frustum_centroid(1, cone->top_scale)))};
}

const char *elliptic_label(const Body *body)
{
    return body->elliptic->label;
}
