#include "primitives/block.h"

#include "primitives/tolerances.h"

bool block_read(CardReader *cards, Body *body)
{
    static const char *const names[] = {"edge L1", "edge L2", "edge L3"};
    Block *block = NEW_SHAPE(cards, Block);
    if (block == NULL)
        return false;
    body->block = block;
    block->corner = read_point(cards);
    Vec3 units[3];
    for (size_t i = 0; i < 3; i++) {
        if (!read_nonzero_vector(cards, names[i], &block->edges[i]))
            return false;
        units[i] = vec3_scale(block->edges[i], 1 / vec3_length(block->edges[i]));
    }
    return fabs(vec3_triple(units[0], units[1], units[2])) > SQUARE_TOLERANCE ||
           cards_error(cards, cards->place, "is flat: its edges L1, L2 and L3 lie in one plane, and must not");
}

void block_punch(Punch *punch, const char *type, const Block *block)
{
    punch_type(punch, type);
    punch_point(punch, block->corner);
    for (size_t i = 0; i < 3; i++)
        punch_point(punch, block->edges[i]);
}

bool edges_are_square(Vec3 a, Vec3 b)
{
    return fabs(vec3_dot(a, b)) <= SQUARE_TOLERANCE * vec3_length(a) * vec3_length(b);
}

void block_duals(const Block *block, Vec3 duals[3])
{
    const Vec3 *e = block->edges;
    for (size_t i = 0; i < 3; i++) {
        Vec3 normal = vec3_cross(e[(i + 1) % 3], e[(i + 2) % 3]);
        normal = vec3_scale(normal, 1 / vec3_largest(normal));
        duals[i] = vec3_scale(normal, 1 / vec3_dot(normal, e[i]));
    }
}

Ray block_ray(const Block *block, Ray ray)
{
    Vec3 duals[3];
    block_duals(block, duals);
    const Frame skewed = {block->corner, duals[0], duals[1], duals[2]};
    return ray_in_frame(&skewed, ray);
}

Frame block_frame(const Body *body)
{
    const Vec3 *e = body->block->edges;
    size_t shortest = 0;
    for (size_t i = 1; i < 3; i++)
        if (vec3_dot(e[i], e[i]) < vec3_dot(e[shortest], e[shortest]))
            shortest = i;
    const Vec3 a = e[(shortest + 1) % 3];
    const Vec3 b = e[(shortest + 2) % 3];
    return frame_from_xz(body->block->corner, vec3_dot(a, a) > vec3_dot(b, b) ? a : b, vec3_cross(a, b));
}
