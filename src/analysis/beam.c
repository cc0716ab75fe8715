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
    beam.offsets[0] = (uint32_t)random_bits(&random);
    beam.offsets[1] = (uint32_t)random_bits(&random);
    beam.noise = ARITHMETIC_NOISE / 100 * (vec3_length(beam.corner) + vec3_length(size));
    return beam;
}

Ray beam_ray(const Beam *beam, size_t number)
{
    /* A lattice that stays one each time its points are doubled, with the generator of Cools, Kuo and Nuyens (2006).
       A ray's length in the body is continuous and ends at zero, and for such functions lattices do best. */
    enum { GENERATOR = 182667 };
    uint32_t reversed = (uint32_t)number << 16 | (uint32_t)number >> 16;
    reversed = (reversed & 0x00FF00FFU) << 8 | (reversed >> 8 & 0x00FF00FFU);
    reversed = (reversed & 0x0F0F0F0FU) << 4 | (reversed >> 4 & 0x0F0F0F0FU);
    reversed = (reversed & 0x33333333U) << 2 | (reversed >> 2 & 0x33333333U);
    reversed = (reversed & 0x55555555U) << 1 | (reversed >> 1 & 0x55555555U);
    const double u = 0x1p-32 * (uint32_t)(beam->offsets[0] + reversed);
    const double v = 0x1p-32 * (uint32_t)(beam->offsets[1] + reversed * GENERATOR);
    return (Ray){vec3_along(vec3_along(beam->corner, beam->sides[0], u), beam->sides[1], v), beam->direction};
}

Hull hull_within(const Body *body, Bounds limit)
{
    const Hull own = body_hull(body);
    const Hull clipped = {world_frame, bounds_intersection(body_bounds(body), limit)};
    return bounds_volume(clipped.bounds) < bounds_volume(own.bounds) ? clipped : own;
}
