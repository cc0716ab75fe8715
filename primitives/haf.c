#include "primitives/haf.h"

#include "base/input_limits.h"

bool haf_read(CardReader *cards, Plane *plane)
{
    Vec3 normal;
    cards->next = 0;
    if (!cards_expect(cards, HAF_NUMBERS, "N, d") || !read_nonzero_vector(cards, "normal", &normal))
        return false;
    const double offset = read_number(cards) / vec3_length(normal);
    plane->inward = vec3_negate(vec3_unit(normal));
    plane->centre = vec3_scale(plane->inward, offset);
    return fabs(offset) <= LIMIT_LARGEST_NUMBER ||
           cards_error(cards, cards->place, "lies further away than the limit of %g", LIMIT_LARGEST_NUMBER);
}

bool haf_as_box(Plane plane, Bounds bounds, Arena *arena, Body *box)
{
    const double size = bounds_diagonal(bounds);
    const Vec3 centre = bounds_centre(bounds);
    /* A plane further than `size` from the centre misses the bounds, and would do the same if it were nearer. */
    const double depth = clamp(vec3_dot(vec3_sub(centre, plane.centre), plane.inward), -size, size);
    const Frame frame = frame_about(vec3_along(centre, plane.inward, -depth), plane.inward);
    const Block block = {frame_point_to_world(&frame, vec3(-size, -size, 0)),
                         {vec3_scale(frame.x, 2 * size), vec3_scale(frame.y, 2 * size), vec3_scale(frame.z, 2 * size)}};
    box->kind = BODY_BOX;
    box->block = arena_copy(arena, &block, sizeof block);
    return box->block != NULL;
}
