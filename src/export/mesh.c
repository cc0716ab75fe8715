#include "export/mesh.h"

/* From its lesser end to its greater. */
typedef struct {
    const float *ends[2];
    int sense;
} Edge;

static int compare_corners(const float *a, const float *b)
{
    for (size_t axis = 0; axis < 3; axis++)
        if (a[axis] != b[axis])
            return a[axis] < b[axis] ? -1 : 1;
    return 0;
}

static int compare_edges(const void *left, const void *right)
{
    const Edge *a = left;
    const Edge *b = right;
    const int order = compare_corners(a->ends[0], b->ends[0]);
    return order != 0 ? order : compare_corners(a->ends[1], b->ends[1]);
}

static void drop_collapsed(Mesh *mesh)
{
    size_t kept = 0;
    for (const Triangle *t = mesh->items; t < mesh->items + mesh->count; t++)
        if (compare_corners(t->corners[0], t->corners[1]) != 0 && compare_corners(t->corners[1], t->corners[2]) != 0 &&
            compare_corners(t->corners[2], t->corners[0]) != 0)
            mesh->items[kept++] = *t;
    mesh->count = kept;
}

/* Each edge must be run along as often one way as the other. That is twice where two lumps meet in a line. */
static MeshVerdict check_closed(const Mesh *mesh, Text *fault)
{
    const size_t count = 3 * mesh->count;
    Edge *edges = NEW_ZEROED(Edge, count);
    if (edges == NULL)
        return MESH_NO_MEMORY;
    for (size_t i = 0; i < count; i++) {
        const float *from = mesh->items[i / 3].corners[i % 3];
        const float *to = mesh->items[i / 3].corners[(i + 1) % 3];
        edges[i] = compare_corners(from, to) < 0 ? (Edge){{from, to}, 1} : (Edge){{to, from}, -1};
    }
    array_sort(edges, count, sizeof *edges, compare_edges);
    MeshVerdict verdict = MESH_GOOD;
    int balance = 0;
    for (size_t i = 0; i < count && verdict == MESH_GOOD; i++) {
        balance += edges[i].sense;
        if (balance != 0 && (i + 1 == count || compare_edges(&edges[i], &edges[i + 1]) != 0)) {
            text_add(fault, "the mesh is open at ");
            text_add_point(fault, vec3(edges[i].ends[0][0], edges[i].ends[0][1], edges[i].ends[0][2]));
            verdict = MESH_FAULTY;
        }
    }
    free(edges);
    return verdict;
}

static bool holds_volume(const Mesh *mesh, const Properties *solid, double tolerance, Text *fault)
{
    double volume = 0;
    for (const Triangle *t = mesh->items; t < mesh->items + mesh->count; t++)
        volume += vec3_triple(vec3_sub(triangle_corner(t, 0), solid->centroid),
                              vec3_sub(triangle_corner(t, 1), solid->centroid),
                              vec3_sub(triangle_corner(t, 2), solid->centroid)) /
                  6;
    if (volume > 0 && fabs(volume - solid->volume) <= tolerance * solid->area)
        return true;
    text_printf(fault, "the mesh has a volume of %.6g mm^3, but the solid %.6g", volume, solid->volume);
    return false;
}

/* A facet strays most at its middle, or at the middle of an edge. */
static bool keeps_close(const Mesh *mesh, Truth *truth, double tolerance, Text *fault)
{
    for (const Triangle *t = mesh->items; t < mesh->items + mesh->count; t++) {
        const Vec3 sum = vec3_add(vec3_add(triangle_corner(t, 0), triangle_corner(t, 1)), triangle_corner(t, 2));
        for (size_t i = 0; i <= 3; i++) {
            const Vec3 point = i < 3 ? vec3_scale(vec3_sub(sum, triangle_corner(t, i)), 0.5) : vec3_scale(sum, 1.0 / 3);
            if (!(truth_distance(truth, point, 2 * tolerance) <= tolerance)) {
                text_printf(fault, "the mesh strays by more than %g mm at ", tolerance);
                text_add_point(fault, point);
                return false;
            }
        }
    }
    return true;
}

MeshVerdict mesh_settle(Solid *solid, Truth *truth, double tolerance, Text *fault)
{
    drop_collapsed(&solid->mesh);
    const MeshVerdict closed = check_closed(&solid->mesh, fault);
    if (closed != MESH_GOOD)
        return closed;
    return keeps_close(&solid->mesh, truth, tolerance, fault) &&
                   holds_volume(&solid->mesh, &solid->reply.properties, tolerance, fault)
               ? MESH_GOOD
               : MESH_FAULTY;
}
