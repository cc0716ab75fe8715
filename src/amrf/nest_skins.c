/* Finds which skins lie inside which. A ray from a skin crosses those around it an odd number of times. Since a ray
   may graze an edge, several are cast, from different points, and they vote. */
#include <string.h>

#include "amrf/curves.h"
#include "amrf/solids.h"
#include "analysis/box_tree.h"

enum {
    RAYS = 5,
    /* Steps allowed, so that no arrangement of shells takes quadratic time. Ordinary ones need a few dozen a link. */
    WORK_FOR_ANY_MODEL = 20000000,
    WORK_A_LINK = 500,
};

typedef struct {
    uint8_t odd;  /* a bit for each ray */
    bool met;     /* it is in the list */
    Index depth;  /* how many skins are around it */
    Index around; /* the smallest of those */
} Tally;

typedef struct {
    const AmrfModel *model;
    AmrfSolids *solids;
    BoxTree tree;
    IndexArray faces; /* whose bounds a ray meets */
    int8_t *turns;    /* those of two-sided faces too */
    Tally *tallies;
    Index *met; /* the skins that the rays from one skin have hit */
    size_t met_count;
    size_t work;
} Nester;

/* Along no axis, diagonal or other direction that a designer would choose. */
static const Vec3 directions[RAYS] = {{0.5431, 0.3217, 0.7756},
                                      {-0.7193, 0.6389, 0.2728},
                                      {0.2357, -0.8741, 0.4247},
                                      {-0.4519, -0.2903, -0.8435},
                                      {0.8291, 0.1913, -0.5253}};

static Vec3 ray_start(const Nester *nester, const AmrfSkin *skin, int ray)
{
    const AmrfModel *model = nester->model;
    const Index index = nester->solids->faces_by_skin[skin->first_face + (size_t)ray * skin->face_count / RAYS];
    const AmrfEntity *face = amrf_entity(model, AMRF_FACES, index);
    if (amrf_loop_count(face) == 0) {
        const AmrfSurface ball = amrf_face_surface(model, face);
        return vec3_along(ball.frame.origin, vec3_unit(directions[ray]), ball.radius);
    }
    const AmrfEntity *loop = amrf_linked(model, face, 0);
    return amrf_edge_middle(model, amrf_link(model, loop, (Index)ray % loop->link_count)->target);
}

static bool crosses_oddly(Nester *nester, Index index, const Ray *ray)
{
    const AmrfFaceShape *shape = &nester->solids->faces[index].shape;
    const AmrfEntity *face = amrf_entity(nester->model, AMRF_FACES, index);
    const AmrfSurface surface = amrf_face_surface(nester->model, face);
    const Bounds near = bounds_widened(shape->bounds, nester->model->tolerance);
    double hits[2];
    bool odd = false;
    for (int i = amrf_surface_hits(&surface, ray->origin, ray->direction, hits); i-- > 0;) {
        const Vec3 point = vec3_along(ray->origin, ray->direction, hits[i]);
        if (hits[i] > 0 && !bounds_is_empty(bounds_intersection(near, bounds_between(point, point))) &&
            (shape->whole || amrf_face_contains(nester->model, face, &surface, nester->turns, point, &nester->work)))
            odd = !odd;
    }
    return odd;
}

static bool cast_ray(Nester *nester, Index skin, int number)
{
    const Ray ray = {ray_start(nester, &nester->solids->skins.items[skin], number), directions[number]};
    nester->faces.count = 0;
    if (!box_tree_along(&nester->tree, ray, (Interval){0, HUGE_VAL}, &nester->faces))
        return false;
    nester->work += nester->faces.count;
    for (size_t i = 0; i < nester->faces.count; i++) {
        const Index face = nester->faces.items[i];
        const Index other = nester->solids->faces[face].skin;
        if (other == skin || !crosses_oddly(nester, face, &ray))
            continue;
        Tally *tally = &nester->tallies[other];
        if (!tally->met)
            nester->met[nester->met_count++] = other;
        tally->met = true;
        tally->odd ^= (uint8_t)(1U << number);
    }
    return true;
}

static bool find_surroundings(Nester *nester, Index skin)
{
    AmrfSkin *skins = nester->solids->skins.items;
    Tally *own = &nester->tallies[skin];
    own->around = skins[skin].crosses = NO_INDEX;
    nester->met_count = 0;
    for (int ray = 0; ray < RAYS; ray++)
        if (!cast_ray(nester, skin, ray))
            return false;
    for (size_t i = 0; i < nester->met_count; i++) {
        const Index other = nester->met[i];
        const int votes = __builtin_popcount(nester->tallies[other].odd);
        nester->tallies[other].odd = 0;
        nester->tallies[other].met = false;
        if (votes > 1 && votes < RAYS - 1)
            skins[skin].crosses = other;
        if (votes > RAYS / 2) {
            own->depth++;
            if (own->around == NO_INDEX || skins[other].volume < skins[own->around].volume)
                own->around = other;
        }
    }
    return true;
}

static bool nest(Nester *nester, Diagnostics *diag)
{
    const size_t allowed = WORK_FOR_ANY_MODEL + WORK_A_LINK * nester->model->links.count;
    AmrfSkin *skins = nester->solids->skins.items;
    for (Index i = 0; i < nester->solids->skins.count; i++) {
        if (!find_surroundings(nester, i))
            return diag_no_memory(diag);
        if (nester->work > allowed)
            return diag_error(diag, amrf_entity(nester->model, AMRF_SHELLS, skins[i].shell)->place,
                              "too many shells lie in or behind one another to tell which are voids");
    }
    for (Index i = 0; i < nester->solids->skins.count; i++) {
        const Tally *own = &nester->tallies[i];
        const bool fits = own->around == NO_INDEX || nester->tallies[own->around].depth + 1 == own->depth;
        skins[i].parent = fits && own->depth % 2 == 1 ? own->around : NO_INDEX;
        if (!fits)
            skins[i].crosses = own->around;
    }
    return true;
}

static bool index_faces(Nester *nester, BoxItem *boxes)
{
    const AmrfModel *model = nester->model;
    const AmrfSolids *solids = nester->solids;
    size_t count = 0;
    memcpy(nester->turns, solids->turns, amrf_count(model, AMRF_LOOPS));
    for (Index i = 0; i < amrf_count(model, AMRF_FACES); i++) {
        const AmrfEntity *face = amrf_entity(model, AMRF_FACES, i);
        const AmrfFace *facts = &solids->faces[i];
        if (face->owner == NO_INDEX)
            continue;
        boxes[count++] = (BoxItem){facts->shape.bounds, i};
        if (amrf_loop_count(face) == 1 && facts->shape.two_sided)
            nester->turns[amrf_link(model, face, 0)->target] = (int8_t)(facts->flip * facts->sense);
    }
    return box_tree_build(&nester->tree, boxes, count);
}

bool amrf_nest_skins(const AmrfModel *model, AmrfSolids *solids, Diagnostics *diag)
{
    BoxItem *boxes = NEW_ZEROED(BoxItem, amrf_count(model, AMRF_FACES));
    Nester nester = {.model = model,
                     .solids = solids,
                     .turns = NEW_ZEROED(int8_t, amrf_count(model, AMRF_LOOPS)),
                     .tallies = NEW_ZEROED(Tally, solids->skins.count),
                     .met = NEW_ZEROED(Index, solids->skins.count)};
    const bool ready = boxes != NULL && nester.turns != NULL && nester.tallies != NULL && nester.met != NULL &&
                       index_faces(&nester, boxes);
    const bool good = ready ? nest(&nester, diag) : diag_no_memory(diag);
    box_tree_free(&nester.tree);
    ARRAY_FREE(&nester.faces);
    free(boxes);
    free(nester.turns);
    free(nester.tallies);
    free(nester.met);
    return good;
}
