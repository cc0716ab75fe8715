#include "analysis/beam.h"

#include "base/random.h"
#include "primitives/tolerances.h"

Beam beam_through(const Hull *hull, uint64_t seed)
{
    const Vec3 size = bounds_size(hull->bounds);
    const Vec3 edges[] = {vec3_scale(hull->frame.x, size.x), vec3_scale(hull->frame.y, size.y),
                          vec3_scale(hull->frame.z, size.z)};
    Random random = {seed};
    Beam beam = {.corner = frame_point_to_world(&hull->frame, hull->bounds.low)};
    Vec3 step = edges[seed % 3];
    double cover = 1;
    for (size_t i = 0; i < 2; i++) {
        const Vec3 edge = edges[(seed + 1 + i) % 3];
        const double amount = random_between(&random, 0.1, 0.4);
        const double slant = random_bits(&random) % 2 == 0 ? amount : -amount;
        step = vec3_along(step, edge, slant);
        beam.corner = vec3_along(beam.corner, edge, -greater(slant, 0));
        beam.sides[i] = vec3_scale(edge, 1 + amount);
        cover *= 1 + amount;
    }
    beam.length = vec3_length(step);
    beam.direction = vec3_unit(step);
    beam.area = bounds_volume(hull->bounds) * cover / beam.length;
    beam.offset.x = random_between(&random, 0, 1);
    beam.offset.y = random_between(&random, 0, 1);
    beam.noise = ARITHMETIC_NOISE / 100 * (vec3_length(beam.corner) + vec3_length(size));
    return beam;
}

Ray beam_ray(const Beam *beam, size_t number)
{
    /* Van der Corput's sequence one way and the golden ratio the other: a lattice that can always be extended. */
    double u = beam->offset.x;
    double half = 0.5;
    for (size_t bits = number; bits != 0; bits /= 2, half /= 2)
        u += bits % 2 != 0 ? half : 0;
    const double v = beam->offset.y + (double)number * 0.6180339887498949;
    return (Ray){vec3_along(vec3_along(beam->corner, beam->sides[0], u - floor(u)), beam->sides[1], v - floor(v)),
                 beam->direction};
}

Hull hull_within(const Body *body, Bounds limit)
{
    const Hull own = body_hull(body);
    const Hull clipped = {world_frame, bounds_intersection(body_bounds(body), limit)};
    return bounds_volume(clipped.bounds) < bounds_volume(own.bounds) ? clipped : own;
}
