#include "primitives/cone.h"

double cone_support(const Cone *cone, Vec3 direction)
{
    const double across = vec3_length(vec3_cross(direction, vec3_unit(cone->height)));
    return vec3_dot(cone->base, direction) +
           greater(across * cone->base_radius, vec3_dot(cone->height, direction) + across * cone->top_radius);
}

void cone_cut(const Cone *cone, Ray ray, Cuts *cuts)
{
    const Frame frame = frame_about(cone->base, cone->height);
    const double height = vec3_dot(cone->height, frame.z);
    Ray local = ray_in_frame(&frame, ray);
    local.origin.z /= height;
    local.direction.z /= height;
    cuts_add(cuts, cut_cone(local, cone->base_radius, cone->top_radius));
}

double cone_distance(const Cone *cone, Vec3 point)
{
    const double height = vec3_length(cone->height);
    const Vec3 axis = vec3_scale(cone->height, 1 / height);
    const Vec3 offset = vec3_sub(point, cone->base);
    const double z = vec3_dot(offset, axis);
    const Vec2 outward = vec2_unit(vec2(height, cone->base_radius - cone->top_radius));
    const double side = vec2_dot(outward, vec2(vec3_length(vec3_across(offset, axis)) - cone->base_radius, z));
    return greater(side, greater(-z, z - height));
}

double frustum_volume(double base, double top)
{
    return (base * base + base * top + top * top) / 3;
}

double frustum_centroid(double base, double top)
{
    return (base * base + 2 * base * top + 3 * top * top) / (12 * frustum_volume(base, top));
}

Mass cone_mass(const Cone *cone)
{
    return (Mass){PI * vec3_length(cone->height) * frustum_volume(cone->base_radius, cone->top_radius),
                  vec3_along(cone->base, cone->height, frustum_centroid(cone->base_radius, cone->top_radius))};
}
