/* Starts with a box, and cuts each corner that stands too far out with the tangent plane under it, until none does.
   That is done for one octant, between three walls, and mirrored. */
#include "primitives/ellipsoid_planes.h"

#include "base/input_limits.h"
#include "primitives/ellipse.h"
#include "primitives/polyhedron.h"
#include "primitives/polytope.h"
#include "primitives/tolerances.h"

enum { WALLS = 3, OCTANTS = 8 };

typedef struct {
    Vec3 radii;
    ARRAY_OF(Plane) planes; /* the walls, then the tangents */
    Polytope polytope;
} Octant;

static Outcome rebuild(Octant *octant)
{
    const double size = vec3_largest(octant->radii);
    const double noise = ARITHMETIC_NOISE * size;
    const Outcome outcome = polytope_build(&octant->polytope, octant->planes.items, octant->planes.count, size, noise);
    /* What is on a wall must be exactly so, to be its own mirror image. */
    for (size_t i = 0; i < octant->polytope.corners.count; i++) {
        Vec3 *corner = &octant->polytope.corners.items[i];
        *corner = vec3_times(*corner, vec3(corner->x > noise, corner->y > noise, corner->z > noise));
    }
    return outcome;
}

static bool add_tangent(Octant *octant, Vec3 point)
{
    return ARRAY_PUSH(
        &octant->planes,
        (Plane){point, vec3_unit(vec3_negate(vec3_over(vec3_over(point, octant->radii), octant->radii)))});
}

static Outcome cut_corners(Octant *octant, double excess)
{
    const size_t old = octant->planes.count;
    for (size_t i = 0; i < octant->polytope.corners.count; i++) {
        const Vec3 corner = octant->polytope.corners.items[i];
        const Vec3 nearest = ellipsoid_nearest(octant->radii, corner);
        if (vec3_distance(corner, nearest) <= excess ||
            planes_distance(octant->planes.items + old, octant->planes.count - old, corner) > 0)
            continue;
        if (octant->planes.count >= LIMIT_POLYHEDRON_FACES / OCTANTS)
            return NOT_POSSIBLE;
        if (!add_tangent(octant, nearest))
            return NO_MEMORY;
    }
    return MADE;
}

static Outcome fill_octant(Octant *octant, double tolerance)
{
    const double inset = tangent_inset(vec3_smallest(octant->radii), vec3_largest(octant->radii), tolerance);
    for (int i = 0; i < 2 * WALLS; i++) {
        const Vec3 axis = vec3(i % WALLS == 0, i % WALLS == 1, i % WALLS == 2);
        if (!(i < WALLS ? ARRAY_PUSH(&octant->planes, (Plane){{0, 0, 0}, axis})
                        : add_tangent(octant, vec3_times(axis, octant->radii))))
            return NO_MEMORY;
    }
    Outcome outcome = MADE;
    for (size_t before = 0; outcome == MADE && octant->planes.count > before;) {
        before = octant->planes.count;
        outcome = rebuild(octant);
        outcome = outcome == MADE ? cut_corners(octant, tolerance + inset) : outcome;
    }
    for (Plane *plane = octant->planes.items + WALLS; plane < octant->planes.items + octant->planes.count; plane++)
        plane->centre = vec3_along(plane->centre, plane->inward, inset);
    return outcome == MADE ? rebuild(octant) : outcome;
}

static bool is_new_image(Vec3 v, Vec3 signs)
{
    return (signs.x > 0 || v.x != 0) && (signs.y > 0 || v.y != 0) && (signs.z > 0 || v.z != 0);
}

static Outcome mirror(const Octant *octant, const Body *body, Arena *arena, Body *result)
{
    const Frame *frame = &body->ellipsoid->frame;
    Plane *planes = NEW_ZEROED(Plane, OCTANTS * octant->planes.count);
    Vec3 *corners = NEW_ZEROED(Vec3, OCTANTS * octant->polytope.corners.count);
    Polyhedron whole = {.planes = planes, .corners = corners};
    for (unsigned n = 0; n < OCTANTS && planes != NULL && corners != NULL; n++) {
        const Vec3 signs = bounds_corner(bounds_between(vec3(1, 1, 1), vec3(-1, -1, -1)), n);
        for (const Plane *plane = octant->planes.items + WALLS; plane < octant->planes.items + octant->planes.count;
             plane++)
            if (is_new_image(plane->inward, signs))
                planes[whole.plane_count++] = (Plane){frame_point_to_world(frame, vec3_times(plane->centre, signs)),
                                                      frame_vector_to_world(frame, vec3_times(plane->inward, signs))};
        for (size_t i = 0; i < octant->polytope.corners.count; i++)
            if (is_new_image(octant->polytope.corners.items[i], signs))
                corners[whole.corner_count++] =
                    frame_point_to_world(frame, vec3_times(octant->polytope.corners.items[i], signs));
    }
    const Outcome outcome =
        whole.plane_count > 0 ? polyhedron_keep(whole, bounds_diagonal(body_bounds(body)), arena, result) : NO_MEMORY;
    free(planes);
    free(corners);
    return outcome;
}

Outcome ellipsoid_as_planes(const Body *body, double tolerance, Arena *arena, Body *result)
{
    Octant octant = {.radii = body->ellipsoid->radii};
    Outcome outcome = fill_octant(&octant, tolerance);
    outcome = outcome == MADE ? mirror(&octant, body, arena, result) : outcome;
    polytope_free(&octant.polytope);
    ARRAY_FREE(&octant.planes);
    return outcome;
}
