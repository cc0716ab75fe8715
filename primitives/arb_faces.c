#include "primitives/arb_faces.h"

#include "primitives/polyhedron.h"
#include "primitives/tolerances.h"

/* Relative to the body's diagonal. A slip this small in one face may put a vertex outside a neighbour that is nearly in
   line with it. A larger one excuses no other face. */
#define SLIGHT_WARP 5e-3

typedef struct {
    int code;
    size_t count;
    size_t vertices[FACE_VERTICES];
} Face;

typedef struct {
    CardReader *cards;
    const ArbCards *given;
    size_t first_equal[ARB_VERTICES]; /* coinciding vertices go by the lowest of their numbers */
    size_t used[ARB_VERTICES];
    size_t used_count;
    Face faces[ARB_FACES];
    size_t face_count;
    bool lost_faces; /* some have fewer than three different vertices */
    Vec3 centre;
    double diagonal, rounding;
    Plane planes[ARB_FACES];
    int plane_codes[ARB_FACES];
    double plane_warps[ARB_FACES];
    size_t plane_count;
    double warp;
    int most_warped;
} Arb;

static Place vertex_place(const Arb *arb, size_t vertex)
{
    return cards_place(arb->cards, arb->given->numbers[vertex], 3);
}

static bool is_listed(const size_t *list, size_t count, size_t vertex)
{
    while (count > 0 && list[count - 1] != vertex)
        count--;
    return count > 0;
}

static void gather_faces(Arb *arb)
{
    const Vec3 *v = arb->given->vertices;
    for (size_t i = 0; i < ARB_VERTICES; i++) {
        size_t same = 0;
        while (v[same].x != v[i].x || v[same].y != v[i].y || v[same].z != v[i].z)
            same++;
        arb->first_equal[i] = same;
    }
    for (size_t i = 0; i < ARB_FACES; i++) {
        Face face = {.code = arb->given->codes[i]};
        for (int rest = face.code; rest > 0; rest /= 10)
            if (rest % 10 != 0 && !is_listed(face.vertices, face.count, arb->first_equal[rest % 10 - 1]))
                face.vertices[face.count++] = arb->first_equal[rest % 10 - 1];
        arb->lost_faces = arb->lost_faces || (face.code != 0 && face.count < 3);
        if (face.count < 3)
            continue;
        arb->faces[arb->face_count++] = face;
        for (size_t k = 0; k < face.count; k++)
            if (!is_listed(arb->used, arb->used_count, face.vertices[k]))
                arb->used[arb->used_count++] = face.vertices[k];
    }
}

static void measure(Arb *arb)
{
    Bounds bounds = bounds_empty();
    for (size_t i = 0; i < arb->used_count; i++) {
        const Vec3 vertex = arb->given->vertices[arb->used[i]];
        bounds = bounds_with_point(bounds, vertex);
        arb->centre = vec3_along(arb->centre, vertex, 1 / (double)arb->used_count);
        arb->rounding = greater(arb->rounding, cards_rounding(arb->cards, arb->given->numbers[arb->used[i]], 3));
    }
    arb->diagonal = bounds_diagonal(bounds);
}

static bool flat(const Arb *arb)
{
    return cards_error(arb->cards, arb->cards->place, "is flat: its vertices lie in one plane, and must not");
}

static bool check_closed(const Arb *arb)
{
    unsigned uses[ARB_VERTICES][ARB_VERTICES] = {{0}};
    for (size_t f = 0; f < arb->face_count; f++) {
        const Face *face = &arb->faces[f];
        for (size_t i = 0; i < face->count; i++) {
            uses[face->vertices[i]][face->vertices[(i + 1) % face->count]]++;
            uses[face->vertices[(i + 1) % face->count]][face->vertices[i]]++;
        }
    }
    if (arb->face_count < 4 && arb->lost_faces)
        return flat(arb);
    if (arb->face_count < 4)
        return cards_error(arb->cards, arb->cards->place, "is open: it has %zu faces, and needs at least 4",
                           arb->face_count);
    for (size_t a = 0; a < ARB_VERTICES; a++)
        for (size_t b = a + 1; b < ARB_VERTICES; b++)
            if (uses[a][b] != 0 && uses[a][b] != 2)
                return cards_error(
                    arb->cards, vertex_place(arb, a),
                    "is open: the edge from vertex %zu to vertex %zu is in %u of its faces, and must be in 2", a + 1,
                    b + 1, uses[a][b]);
    return true;
}

/* Returns how far the middle of the body is behind the face; infinite for a face with no area, which gets no plane. */
static double add_plane(Arb *arb, const Face *face)
{
    const Vec3 *v = arb->given->vertices;
    const size_t *at = face->vertices;
    Vec3 sum = vec3(0, 0, 0);
    for (size_t i = 0; i < face->count; i++)
        sum = vec3_add(sum, v[at[i]]);
    const double count = (double)face->count;
    const Vec3 centre = vec3(sum.x / count, sum.y / count, sum.z / count);
    /* For three or four vertices, Newell's normal is the cross product of the diagonals. */
    const Vec3 first = vec3_sub(v[at[2]], v[at[0]]);
    const Vec3 second = vec3_sub(v[at[face->count == FACE_VERTICES ? 3 : 0]], v[at[1]]);
    const Vec3 area = vec3_cross(first, second);
    if (!(vec3_length(area) > ARITHMETIC_NOISE * vec3_length(first) * vec3_length(second)))
        return HUGE_VAL;
    const Vec3 normal = vec3_unit(area);
    const double depth = vec3_dot(vec3_sub(arb->centre, centre), normal);
    const double warp = fabs(vec3_dot(vec3_sub(v[at[0]], centre), normal));
    if (warp > arb->warp) {
        arb->warp = warp;
        arb->most_warped = face->code;
    }
    arb->plane_codes[arb->plane_count] = face->code;
    arb->plane_warps[arb->plane_count] = warp;
    arb->planes[arb->plane_count++] = (Plane){centre, depth < 0 ? vec3_negate(normal) : normal};
    return fabs(depth);
}

/* Whether some plane through the vertex has all the others on one side. */
static bool sticks_out(const Arb *arb, size_t vertex)
{
    const Vec3 *v = arb->given->vertices;
    for (size_t a = 0; a < arb->used_count; a++) {
        for (size_t b = 0; b < a; b++) {
            const Vec3 normal =
                vec3_unit(vec3_cross(vec3_sub(v[arb->used[a]], v[vertex]), vec3_sub(v[arb->used[b]], v[vertex])));
            double low = 0;
            double high = 0;
            for (size_t i = 0; i < arb->used_count; i++) {
                const double side = vec3_dot(vec3_sub(v[arb->used[i]], v[vertex]), normal);
                low = lesser(low, side);
                high = greater(high, side);
            }
            if (high > low && lesser(-low, high) <= 4 * arb->rounding)
                return true;
        }
    }
    return false;
}

static bool check_convex(const Arb *arb)
{
    for (size_t i = 0; i < arb->used_count; i++) {
        const size_t vertex = arb->used[i];
        for (size_t p = 0; p < arb->plane_count; p++) {
            const double beyond = planes_distance(&arb->planes[p], 1, arb->given->vertices[vertex]);
            const double warp = greater(arb->plane_warps[p], lesser(arb->warp, SLIGHT_WARP * arb->diagonal));
            if (beyond > 4 * arb->rounding + 2 * warp)
                return cards_error(arb->cards, vertex_place(arb, vertex),
                                   "is not convex: vertex %zu lies %g outside face %d; an ARB may have no hollow",
                                   vertex + 1, beyond, arb->plane_codes[p]);
        }
        /* A vertex that is pushed in warps its faces so much that the test above lets it pass. */
        if (arb->warp > arb->rounding && !sticks_out(arb, vertex))
            return cards_error(arb->cards, vertex_place(arb, vertex),
                               "is not convex: vertex %zu lies inside the others; an ARB may have no hollow",
                               vertex + 1);
    }
    return true;
}

bool arb_build(CardReader *cards, const ArbCards *given, Body *body)
{
    Arb arb = {.cards = cards, .given = given};
    gather_faces(&arb);
    if (!check_closed(&arb))
        return false;
    measure(&arb);
    double thickness = 0;
    for (size_t i = 0; i < arb.face_count; i++) {
        const double depth = add_plane(&arb, &arb.faces[i]);
        thickness = i == 0 ? depth : lesser(thickness, depth);
    }
    if (!check_convex(&arb))
        return false;
    if (arb.plane_count < 4 ||
        thickness <= greater(10 * ARITHMETIC_NOISE * arb.diagonal, lesser(arb.warp, arb.rounding) / 2))
        return flat(&arb);

    const Outcome outcome = polyhedron_make(arb.planes, arb.plane_count, arb.diagonal, cards->arena, body);
    if (outcome == NO_MEMORY)
        return diag_no_memory(cards->diag);
    if (outcome == NOT_POSSIBLE || bounds_diagonal(polyhedron_bounds(body->polyhedron)) > 2 * arb.diagonal)
        return cards_error(cards, cards->place,
                           "is not convex, or too flat: the planes of its faces do not enclose its vertices");
    /* The programs that wrote the decks computed in single precision, whatever they printed. */
    if (arb.warp > 2 * (arb.rounding + SINGLE_NOISE * vec3_largest(arb.centre)))
        cards_warning(cards, cards->place,
                      "has a warped face, %d: its vertices lie at a distance of %.3g from the plane that replaces it",
                      arb.most_warped, arb.warp);
    return true;
}
