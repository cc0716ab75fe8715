#include "amrf/solids.h"

/* A skin whose volume is below this share of the cube of its diagonal is flat. */
#define FLAT 1e-12

static void measure_faces(const AmrfModel *model, AmrfSolids *solids, Diagnostics *diag)
{
    for (Index i = 0; i < amrf_count(model, AMRF_FACES); i++) {
        const AmrfEntity *face = amrf_entity(model, AMRF_FACES, i);
        if (face->owner == NO_INDEX)
            continue;
        const AmrfEntity *surface = amrf_linked(model, face, amrf_loop_count(face));
        solids->faces[i].shape = amrf_measure_face(model, face, solids->turns);
        if (!solids->faces[i].shape.bounded)
            diag_warning(diag, face->place, "the loops of face %s do not enclose one finite area of %s %s", face->name,
                         amrf_entity_noun(AMRF_SURFACES, surface), surface->name);
    }
}

/* A B-spline of degree 0 is only its control points, and STEP has no such curve. */
static bool check_splines(const AmrfModel *model, Diagnostics *diag)
{
    for (Index i = 0; i < amrf_count(model, AMRF_EDGES); i++) {
        const AmrfEntity *edge = amrf_entity(model, AMRF_EDGES, i);
        const AmrfEntity *curve = amrf_linked(model, edge, EDGE_CURVE);
        if (model->edges[i].uses > 0 && curve->shape == AMRF_SPLINE && curve->numbers[0] == 0)
            diag_error(diag, amrf_link(model, edge, EDGE_CURVE)->place,
                       "edge %s lies on B-spline %s, whose degree is 0; AP242 needs at least 1", edge->name,
                       curve->name);
    }
    return diag->errors == 0;
}

static void report_doubts(const AmrfModel *model, const AmrfSolids *solids, const AmrfSkin *skin, Diagnostics *diag)
{
    Bounds bounds = bounds_empty();
    for (Index i = 0; i < skin->face_count; i++) {
        const Index index = solids->faces_by_skin[skin->first_face + i];
        const AmrfFace *facts = &solids->faces[index];
        const AmrfEntity *face = amrf_entity(model, AMRF_FACES, index);
        const AmrfLink *link = amrf_link(model, face, amrf_loop_count(face));
        const bool convex = (facts->sense > 0) == (skin->parent == NO_INDEX);
        bounds = bounds_union(bounds, facts->shape.bounds);
        if (facts->guessed)
            diag_warning(diag, link->place,
                         "face %s could lie on either side of its loop on sphere %s; it is taken as %s, %s", face->name,
                         amrf_linked(model, face, amrf_loop_count(face))->name, convex ? "convex" : "concave",
                         convex != link->reversed ? "as its sign says" : "against its sign, to suit its neighbours");
    }
    const AmrfEntity *shell = amrf_entity(model, AMRF_SHELLS, skin->shell);
    if (skin->closed && !(skin->volume > FLAT * pow(bounds_diagonal(bounds), 3)))
        diag_warning(diag, shell->place, "in shell %s, face %s and those joined to it enclose no volume", shell->name,
                     amrf_entity(model, AMRF_FACES, solids->faces_by_skin[skin->first_face])->name);
}

/* True if a volume changed. A skin that is found to be a void has its loops read the other way, which may move its
   two-sided faces, and so change what lies inside it. */
static bool orient_each(const AmrfModel *model, AmrfSolids *solids, Index *scratch)
{
    bool moved = false;
    for (size_t i = 0; i < solids->skins.count; i++) {
        AmrfSkin *skin = &solids->skins.items[i];
        const double before = skin->volume;
        amrf_orient_skin(model, solids, skin, scratch);
        moved = moved || skin->volume != before;
    }
    return moved;
}

static bool orient_skins(const AmrfModel *model, AmrfSolids *solids, Diagnostics *diag)
{
    Index *scratch = NEW_ZEROED(Index, amrf_count(model, AMRF_FACES));
    if (scratch == NULL)
        return diag_no_memory(diag);
    orient_each(model, solids, scratch);
    bool good = true;
    bool moved = solids->skins.count > 1;
    for (int round = 0; good && moved && round < 2; round++) {
        good = amrf_nest_skins(model, solids, diag);
        moved = orient_each(model, solids, scratch);
    }
    free(scratch);
    return good;
}

bool amrf_find_solids(const AmrfModel *model, AmrfSolids *solids, Diagnostics *diag)
{
    *solids = (AmrfSolids){.faces = NEW_ZEROED(AmrfFace, amrf_count(model, AMRF_FACES)),
                           .turns = NEW_ZEROED(int8_t, amrf_count(model, AMRF_LOOPS)),
                           .faces_by_skin = NEW_ZEROED(Index, amrf_count(model, AMRF_FACES))};
    if (solids->faces == NULL || solids->turns == NULL || solids->faces_by_skin == NULL)
        return diag_no_memory(diag);
    if (amrf_count(model, AMRF_SHELLS) == 0)
        return diag_error(diag, WHOLE_FILE, "an AP242 file needs a solid, and so a shell; only --schema 1988 does not");
    if (!check_splines(model, diag))
        return false;
    measure_faces(model, solids, diag);
    if (!amrf_join_faces(model, solids, diag) || !orient_skins(model, solids, diag))
        return false;
    for (Index i = (Index)solids->skins.count; i-- > 0;) {
        AmrfSkin *skin = &solids->skins.items[i];
        const AmrfEntity *shell = amrf_entity(model, AMRF_SHELLS, skin->shell);
        report_doubts(model, solids, skin, diag);
        if (skin->crosses != NO_INDEX)
            diag_warning(diag, shell->place, "shell %s seems to touch or cross shell %s; it is taken as %s",
                         shell->name, amrf_entity(model, AMRF_SHELLS, solids->skins.items[skin->crosses].shell)->name,
                         skin->parent != NO_INDEX ? "a void" : "a solid of its own");
        if (skin->parent != NO_INDEX) {
            skin->next_void = solids->skins.items[skin->parent].first_void;
            solids->skins.items[skin->parent].first_void = i;
        }
    }
    return diag->errors == 0;
}

void amrf_solids_free(AmrfSolids *solids)
{
    free(solids->faces);
    free(solids->turns);
    free(solids->faces_by_skin);
    ARRAY_FREE(&solids->skins);
    *solids = (AmrfSolids){0};
}
