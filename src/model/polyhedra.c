#include "model/polyhedra.h"

#include "base/input_limits.h"
#include "primitives/polyhedron.h"

typedef struct {
    const Model *model;
    Replacements *replacements;
    ARRAY_OF(Plane) planes;
} Finder;

/* A cylinder as high as its radius, which is how a face is written; else NULL. */
static const Cylinder *face_at(const Model *model, Index index)
{
    const Node *node = &model->nodes.items[index];
    if (node->kind != NODE_BODY || model->bodies.items[node->body].kind != BODY_CYLINDER)
        return NULL;
    const Cylinder *cylinder = model->bodies.items[node->body].cylinder;
    return fabs(vec3_length(cylinder->height) / cylinder->radius - 1) < 1e-3 ? cylinder : NULL;
}

/* The cylinders' sides and tops must keep clear of every corner. */
static bool only_bases_matter(const Polyhedron *polyhedron, double radius)
{
    const double clear = 0.998 * radius;
    for (const Plane *plane = polyhedron->planes; plane < polyhedron->planes + polyhedron->plane_count; plane++) {
        for (size_t i = 0; i < polyhedron->corner_count; i++) {
            const Vec3 offset = vec3_sub(polyhedron->corners[i], plane->centre);
            const double up = vec3_dot(offset, plane->inward);
            if (up > clear || vec3_dot(offset, offset) - up * up > clear * clear)
                return false;
        }
    }
    return true;
}

static bool try_run(Finder *finder, Index last, size_t count)
{
    const Model *model = finder->model;
    if (!ARRAY_RESERVE(&finder->planes, count))
        return false;
    Index at = last;
    for (size_t i = count; i-- > 0;) {
        const Cylinder *face = face_at(model, i > 0 ? model->nodes.items[at].right : at);
        finder->planes.items[i] = (Plane){face->base, vec3_unit(face->height)};
        at = i > 0 ? model->nodes.items[at].left : at;
    }
    const double radius = face_at(model, at)->radius;
    Body body = {.place = model->bodies.items[model->nodes.items[at].body].place};
    const Outcome outcome =
        polyhedron_make(finder->planes.items, count, radius / CYLINDER_MARGIN, &finder->replacements->arena, &body);
    if (outcome == MADE && only_bases_matter(body.polyhedron, radius))
        return replacements_add(finder->replacements, last, &body, 1);
    return outcome != NO_MEMORY;
}

/* A run of equal faces, intersected one after another. */
typedef struct {
    Index length;
    bool goes_on;
    double radius;
} Run;

static bool search_part(Finder *finder, const Part *part, Run *runs)
{
    const Model *model = finder->model;
    for (Index n = 0; n < part->node_count; n++) {
        const Node *node = &model->nodes.items[part->first_node + n];
        const Cylinder *face = face_at(model, node->kind == NODE_INTERSECTION ? node->right : part->first_node + n);
        runs[n] = (Run){0};
        if (face != NULL && node->kind == NODE_BODY) {
            runs[n] = (Run){1, false, face->radius};
        } else if (face != NULL) {
            Run *before = &runs[node->left - part->first_node];
            if (before->length > 0 && !before->goes_on && before->radius == face->radius) {
                before->goes_on = true;
                runs[n] = (Run){before->length + 1, false, face->radius};
            }
        }
    }
    for (Index n = 0; n < part->node_count; n++)
        if (runs[n].length >= 4 && runs[n].length <= LIMIT_POLYHEDRON_FACES && !runs[n].goes_on &&
            !try_run(finder, part->first_node + n, runs[n].length))
            return false;
    return true;
}

bool model_recover_polyhedra(const Model *source, Derived *recovered, Diagnostics *diag)
{
    *recovered = (Derived){0};
    Finder finder = {.model = source, .replacements = &recovered->replacements};
    ARRAY_OF(Run) runs = {0};
    bool good = true;
    for (size_t p = 0; p < source->parts.count && good; p++) {
        const Part *part = &source->parts.items[p];
        good = ARRAY_RESERVE(&runs, part->node_count) && search_part(&finder, part, runs.items);
    }
    ARRAY_FREE(&runs);
    ARRAY_FREE(&finder.planes);
    return good ? derived_finish(recovered, source, diag) : diag_no_memory(diag);
}
