#include "amrf/surfaces.h"

#include "amrf/curves.h"

AmrfSurface amrf_face_surface(const AmrfModel *model, const AmrfEntity *face)
{
    const AmrfEntity *entity = amrf_linked(model, face, amrf_loop_count(face));
    AmrfSurface surface = {.shape = (AmrfShape)entity->shape};
    const Vec3 first = amrf_linked_vec3(model, entity, 0);
    const double number = entity->numbers[0];
    if (surface.shape == AMRF_PLANE) {
        surface.frame = frame_about(vec3_scale(first, number), first);
        return surface;
    }
    Vec3 axis = surface.shape == AMRF_SPHERE ? vec3(0, 0, 1) : amrf_linked_vec3(model, entity, 1);
    if (surface.shape == AMRF_CONE) {
        surface.cosine = fabs(number);
        surface.sine = sqrt((1 - number) * (1 + number));
        const Index edge = amrf_link(model, amrf_linked(model, face, 0), 0)->target;
        if (vec3_dot(vec3_sub(amrf_edge_middle(model, edge), first), axis) < 0)
            axis = vec3_negate(axis);
    } else {
        surface.radius = number;
    }
    surface.frame = frame_about(first, axis);
    return surface;
}

double amrf_surface_height(const AmrfSurface *surface, Vec3 point)
{
    const Vec3 local = frame_point_to_local(&surface->frame, point);
    if (surface->shape == AMRF_PLANE)
        return local.z;
    if (surface->shape == AMRF_SPHERE)
        return vec3_length(local) - surface->radius;
    const double off_axis = vec2_length(vec2(local.x, local.y));
    if (surface->shape == AMRF_CYLINDER)
        return off_axis - surface->radius;
    const bool behind_apex = off_axis * surface->sine + local.z * surface->cosine < 0;
    return behind_apex ? vec3_length(local) : off_axis * surface->cosine - local.z * surface->sine;
}

Vec3 amrf_surface_normal(const AmrfSurface *surface, Vec3 point)
{
    const Vec3 axis = surface->frame.z;
    const Vec3 offset = vec3_sub(point, surface->frame.origin);
    if (surface->shape == AMRF_PLANE)
        return axis;
    if (surface->shape == AMRF_SPHERE)
        return vec3_unit(offset);
    const Vec3 outward = vec3_unit(vec3_across(offset, axis));
    return surface->shape == AMRF_CYLINDER ? outward
                                           : vec3_along(vec3_scale(outward, surface->cosine), axis, -surface->sine);
}

int amrf_surface_hits(const AmrfSurface *surface, Vec3 start, Vec3 direction, double hits[2])
{
    const Vec3 p = frame_point_to_local(&surface->frame, start);
    const Vec3 d = frame_vector_to_local(&surface->frame, direction);
    if (surface->shape == AMRF_PLANE) {
        hits[0] = -p.z / d.z;
        return isfinite(hits[0]) ? 1 : 0;
    }
    /* Each of the others is x^2 + y^2 + k z^2 = radius^2. */
    const bool is_cone = surface->shape == AMRF_CONE;
    const double slope = is_cone ? surface->sine / surface->cosine : 0;
    const double k = surface->shape == AMRF_SPHERE ? 1 : -slope * slope;
    const double a = d.x * d.x + d.y * d.y + k * d.z * d.z;
    const double half_b = p.x * d.x + p.y * d.y + k * p.z * d.z;
    const double c = p.x * p.x + p.y * p.y + k * p.z * p.z - surface->radius * surface->radius;
    const double discriminant = half_b * half_b - a * c;
    if (!(discriminant > 0))
        return 0;
    const double q = -(half_b + copysign(sqrt(discriminant), half_b));
    const double roots[2] = {q / a, c / q};
    int count = 0;
    for (int i = 0; i < 2; i++)
        if (isfinite(roots[i]) && (!is_cone || p.z + roots[i] * d.z > 0))
            hits[count++] = roots[i];
    return count;
}
