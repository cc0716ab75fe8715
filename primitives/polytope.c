#include "primitives/polytope.h"

#include "primitives/tolerances.h"

enum { FARTHEST = 100 };

/* One face while the other planes clip it, in the coordinates of its own plane. */
typedef struct {
    Vec2 *points, *spare;
    size_t count, capacity;
    double reach; /* no point is further from the origin */
} Polygon;

/* Keeps where offset + normal . point >= 0. Within `noise` of the line a point counts as on it. */
static void clip(Polygon *polygon, Vec2 normal, double offset, double noise)
{
    bool cuts = false;
    for (size_t i = 0; i < polygon->count && !cuts; i++)
        cuts = offset + vec2_dot(normal, polygon->points[i]) < -noise;
    if (!cuts)
        return;
    size_t kept = 0;
    Vec2 a = polygon->points[polygon->count - 1];
    double a_side = offset + vec2_dot(normal, a);
    for (size_t i = 0; i < polygon->count && kept + 2 <= polygon->capacity; i++) {
        const Vec2 b = polygon->points[i];
        const double b_side = offset + vec2_dot(normal, b);
        if ((a_side > noise && b_side < -noise) || (a_side < -noise && b_side > noise))
            polygon->spare[kept++] = vec2_along(a, vec2_sub(b, a), a_side / (a_side - b_side));
        if (b_side >= -noise)
            polygon->spare[kept++] = b;
        a = b;
        a_side = b_side;
    }
    double most = 0;
    for (size_t i = 0; i < kept; i++)
        most = greater(most, vec2_dot(polygon->spare[i], polygon->spare[i]));
    *polygon = (Polygon){polygon->spare, polygon->points, kept, polygon->capacity, sqrt(most)};
}

static void clip_face(Polygon *polygon, const Frame *frame, const Plane *planes, size_t count, size_t own, double size)
{
    const double noise = ARITHMETIC_NOISE / 100 * size;
    const double far = FARTHEST * size;
    polygon->count = 4;
    polygon->reach = 2 * far;
    for (size_t i = 0; i < 4; i++)
        polygon->points[i] = vec2(i == 1 || i == 2 ? far : -far, i >= 2 ? far : -far);
    for (size_t i = 0; i < count && polygon->count >= 3; i++) {
        const double offset = vec3_dot(vec3_sub(frame->origin, planes[i].centre), planes[i].inward);
        if (offset > polygon->reach)
            continue;
        const Vec3 normal = frame_vector_to_local(frame, planes[i].inward);
        const bool same_plane =
            normal.z < 0 && (fabs(normal.x) + fabs(normal.y) + fabs(offset) / size) < ARITHMETIC_NOISE;
        if (!same_plane)
            clip(polygon, vec2(normal.x, normal.y), offset, noise);
        else if (i < own) /* of two equal planes the first gets the face */
            polygon->count = 0;
    }
}

static Index find_corner(Polytope *polytope, Vec3 point, double weld)
{
    for (size_t i = polytope->corners.count; i-- > 0;) {
        const Vec3 *corner = &polytope->corners.items[i];
        if (fabs(corner->x - point.x) <= weld && vec3_largest(vec3_sub(*corner, point)) <= weld)
            return (Index)i;
    }
    return ARRAY_PUSH(&polytope->corners, point) ? (Index)polytope->corners.count - 1 : NO_INDEX;
}

static Outcome add_face(Polytope *polytope, const Polygon *polygon, const Frame *frame, size_t plane, double size,
                        double weld)
{
    IndexArray *rims = &polytope->rims;
    const size_t first = rims->count;
    const size_t old_corners = polytope->corners.count;
    for (size_t i = 0; i < polygon->count; i++) {
        const Vec2 point = polygon->points[i];
        if (!(greater(fabs(point.x), fabs(point.y)) < 0.999 * FARTHEST * size))
            return NOT_POSSIBLE;
        const Index corner = find_corner(polytope, frame_point_to_world(frame, vec3(point.x, point.y, 0)), weld);
        if (corner == NO_INDEX || !ARRAY_RESERVE(rims, 1))
            return NO_MEMORY;
        if (rims->count == first || (corner != ARRAY_LAST(rims) && corner != rims->items[first]))
            rims->items[rims->count++] = corner;
    }
    if (rims->count - first < 3) {
        rims->count = first;
        polytope->corners.count = old_corners;
        return MADE;
    }
    return ARRAY_PUSH(&polytope->faces, (PolytopeFace){(Index)plane, (Index)first, (Index)(rims->count - first)})
               ? MADE
               : NO_MEMORY;
}

Outcome polytope_build(Polytope *polytope, const Plane *planes, size_t count, double size, double weld)
{
    polytope->corners.count = 0;
    polytope->rims.count = 0;
    polytope->faces.count = 0;
    const size_t capacity = count + 8;
    Vec2 *room = NEW_ZEROED(Vec2, 2 * capacity);
    Outcome outcome = room != NULL ? MADE : NO_MEMORY;
    for (size_t i = 0; i < count && outcome == MADE; i++) {
        const Frame frame = frame_about(planes[i].centre, vec3_negate(planes[i].inward));
        Polygon polygon = {room, room + capacity, 0, capacity, 0};
        clip_face(&polygon, &frame, planes, count, i, size);
        outcome = add_face(polytope, &polygon, &frame, i, size, greater(weld, 1e-15 * vec3_largest(frame.origin)));
    }
    free(room);
    return outcome == MADE && (polytope->faces.count < 4 || polytope->corners.count < 4) ? NOT_POSSIBLE : outcome;
}

void polytope_free(Polytope *polytope)
{
    ARRAY_FREE(&polytope->corners);
    ARRAY_FREE(&polytope->rims);
    ARRAY_FREE(&polytope->faces);
}
