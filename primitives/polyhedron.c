#include "primitives/polyhedron.h"

#include "primitives/polytope.h"
#include "primitives/tolerances.h"
#include "writers/lists.h"

Bounds polyhedron_bounds(const Polyhedron *polyhedron)
{
    Bounds bounds = bounds_empty();
    for (size_t i = 0; i < polyhedron->corner_count; i++)
        bounds = bounds_with_point(bounds, polyhedron->corners[i]);
    return bounds;
}

/* Planes put in place of warped faces can meet outside the vertices' bounds. The cylinders must hold it all. */
static double cylinder_span(const Polyhedron *polyhedron, double diagonal)
{
    const Bounds bounds = polyhedron_bounds(polyhedron);
    double reach = 0;
    for (size_t i = 0; i < polyhedron->plane_count; i++) {
        const Vec3 centre = polyhedron->planes[i].centre;
        reach = greater(reach, vec3_length(vec3_greater(vec3_sub(bounds.high, centre), vec3_sub(centre, bounds.low))));
    }
    return CYLINDER_MARGIN * (reach > (1 + CYLINDER_MARGIN) / 2 * diagonal ? reach : diagonal);
}

Outcome polyhedron_keep(Polyhedron given, double diagonal, Arena *arena, Body *body)
{
    given.span = cylinder_span(&given, diagonal);
    given.planes = arena_copy(arena, given.planes, given.plane_count * sizeof(Plane));
    given.corners = arena_copy(arena, given.corners, given.corner_count * sizeof(Vec3));
    body->kind = BODY_POLYHEDRON;
    body->polyhedron = arena_copy(arena, &given, sizeof given);
    return given.planes != NULL && given.corners != NULL && body->polyhedron != NULL ? MADE : NO_MEMORY;
}

Outcome polyhedron_make(const Plane *planes, size_t count, double diagonal, Arena *arena, Body *body)
{
    Polytope polytope = {0};
    Outcome outcome = polytope_build(&polytope, planes, count, diagonal, ARITHMETIC_NOISE * diagonal);
    if (outcome == MADE)
        outcome = polyhedron_keep(
            (Polyhedron){planes, polytope.corners.items, (Index)count, (Index)polytope.corners.count, 0}, diagonal,
            arena, body);
    polytope_free(&polytope);
    return outcome;
}

double polyhedron_support(const Body *body, Vec3 direction)
{
    double most = -HUGE_VAL;
    for (size_t i = 0; i < body->polyhedron->corner_count; i++)
        most = greater(most, vec3_dot(body->polyhedron->corners[i], direction));
    return most;
}

/* Of the faces' normals, turned to be across `other`, the one along which the body is thinnest. */
static Vec3 thinnest_direction(const Body *body, Vec3 other, Vec3 fallback)
{
    enum { MOST_TRIED = 32 };
    double least = HUGE_VAL;
    for (size_t i = 0; i < body->polyhedron->plane_count && i < MOST_TRIED; i++) {
        const Vec3 across = vec3_across(body->polyhedron->planes[i].inward, other);
        const Vec3 direction = vec3_unit(across);
        const double width = polyhedron_support(body, direction) + polyhedron_support(body, vec3_negate(direction));
        if (vec3_length(across) > 0.01 && width < least) {
            least = width;
            fallback = direction;
        }
    }
    return fallback;
}

Frame polyhedron_frame(const Body *body)
{
    const Vec3 centre = bounds_centre(polyhedron_bounds(body->polyhedron));
    const Vec3 z = thinnest_direction(body, vec3(0, 0, 0), vec3(0, 0, 1));
    return frame_from_xz(centre, thinnest_direction(body, z, frame_about(centre, z).x), z);
}

void polyhedron_cut(const Body *body, Ray ray, Cuts *cuts)
{
    Interval inside = WHOLE_RAY;
    for (size_t i = 0; i < body->polyhedron->plane_count && inside.enter < inside.leave; i++) {
        const Plane *plane = &body->polyhedron->planes[i];
        clip_positive(&inside, vec3_dot(vec3_sub(ray.origin, plane->centre), plane->inward),
                      vec3_dot(ray.direction, plane->inward));
    }
    cuts_add(cuts, inside);
}

double planes_distance(const Plane *planes, size_t count, Vec3 point)
{
    double most = -HUGE_VAL;
    for (size_t i = 0; i < count; i++)
        most = greater(most, vec3_dot(vec3_sub(planes[i].centre, point), planes[i].inward));
    return most;
}

double polyhedron_distance(const Body *body, Vec3 point)
{
    return planes_distance(body->polyhedron->planes, body->polyhedron->plane_count, point);
}

EntityName write_planes(Writer *out, const Plane *planes, size_t count, double span)
{
    const EntityName first = out->tally.last_name + 1;
    for (size_t i = 0; i < count; i++)
        write_solid_cylinder(out, planes[i].centre, planes[i].inward, span, span);
    return write_intersection_list(out, first, count);
}

EntityName polyhedron_write(Writer *out, const Body *body)
{
    return write_planes(out, body->polyhedron->planes, body->polyhedron->plane_count, body->polyhedron->span);
}
