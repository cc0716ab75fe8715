/* Finds which skins lie inside which. A ray from a skin crosses those around it an odd number of times. Since a ray
   may graze an edge, several are cast, from different points, and they vote. If they disagree, a second round from the
   same points shows whether a ray was unlucky or the skins cross. */
#include "amrf/curves.h"
#include "amrf/solids.h"
#include "analysis/box_tree.h"

enum {
    RAYS = 5,
    ROUND = (1 << RAYS) - 1, /* the bits of one round */
    /* Steps allowed, so that no arrangement of shells takes quadratic time. Ordinary ones need a few dozen a link. */
    WORK_FOR_ANY_MODEL = 20000000,
    WORK_A_LINK = 500,
};

typedef struct {
    uint16_t odd; /* a bit for each ray */
    bool met;     /* it is in the list */
    Index depth;  /* how many skins are around it */
    Index around; /* the smallest of those */
} Tally;

typedef struct {
    const AmrfModel *model;
    AmrfSolids *solids;
    BoxTree tree;
    IndexArray faces; /* whose bounds a ray meets */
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
    AmrfRegion region = amrf_face_region(nester->model, nester->solids, index);
    const Bounds near = bounds_widened(shape->bounds, nester->model->tolerance);
    double hits[2];
    bool odd = false;
    for (int i = amrf_surface_hits(&region.surface, ray->origin, ray->direction, hits); i-- > 0;) {
        const Vec3 point = vec3_along(ray->origin, ray->direction, hits[i]);
        if (hits[i] > 0 && !bounds_is_empty(bounds_intersection(near, bounds_between(point, point))) &&
            (shape->whole || amrf_region_contains(&region, point)))
            odd = !odd;
    }
    nester->work += region.work;
    return odd;
}

static bool cast_ray(Nester *nester, Index skin, int number)
{
    const Ray ray = {ray_start(nester, &nester->solids->skins.items[skin], number % RAYS),
                     directions[(number + number / RAYS) % RAYS]};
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
        tally->odd ^= (uint16_t)(1U << number);
    }
    return true;
}

static bool cast_round(Nester *nester, Index skin, int first)
{
    for (int number = first; number < first + RAYS; number++)
        if (!cast_ray(nester, skin, number))
            return false;
    return true;
}

static bool first_round_agrees(const Nester *nester)
{
    for (size_t i = 0; i < nester->met_count; i++) {
        const unsigned odd = nester->tallies[nester->met[i]].odd;
        if (odd != 0 && odd != ROUND)
            return false;
    }
    return true;
}

static bool find_surroundings(Nester *nester, Index skin)
{
    AmrfSkin *skins = nester->solids->skins.items;
    Tally *own = &nester->tallies[skin];
    own->around = skins[skin].crosses = NO_INDEX;
    nester->met_count = 0;
    if (!cast_round(nester, skin, 0))
        return false;
    const bool agreed = first_round_agrees(nester);
    if (!agreed && !cast_round(nester, skin, RAYS))
        return false;
    for (size_t i = 0; i < nester->met_count; i++) {
        const Index other = nester->met[i];
        const unsigned first = nester->tallies[other].odd & ROUND;
        const unsigned second = agreed ? first : nester->tallies[other].odd >> RAYS;
        const int votes = __builtin_popcount(first) + __builtin_popcount(second);
        nester->tallies[other].odd = 0;
        nester->tallies[other].met = false;
        if (((first & second) != 0 && (first | second) != ROUND) || abs(votes - RAYS) <= 2)
            skins[skin].crosses = other;
        if (votes > RAYS) {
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
    for (Index i = 0; i < amrf_count(model, AMRF_FACES); i++)
        if (amrf_entity(model, AMRF_FACES, i)->owner != NO_INDEX)
            boxes[count++] = (BoxItem){solids->faces[i].shape.bounds, i};
    return box_tree_build(&nester->tree, boxes, count);
}

bool amrf_nest_skins(const AmrfModel *model, AmrfSolids *solids, Diagnostics *diag)
{
    BoxItem *boxes = NEW_ZEROED(BoxItem, amrf_count(model, AMRF_FACES));
    Nester nester = {.model = model,
                     .solids = solids,
                     .tallies = NEW_ZEROED(Tally, solids->skins.count),
                     .met = NEW_ZEROED(Index, solids->skins.count)};
    const bool ready = boxes != NULL && nester.tallies != NULL && nester.met != NULL && index_faces(&nester, boxes);
    const bool good = ready ? nest(&nester, diag) : diag_no_memory(diag);
    box_tree_free(&nester.tree);
    ARRAY_FREE(&nester.faces);
    free(boxes);
    free(nester.tallies);
    free(nester.met);
    return good;
}
