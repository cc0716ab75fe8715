/* Spreads one face's orientation to its neighbours, and so finds the connected pieces of each shell. */
#include "amrf/solids.h"

bool amrf_next_joint(const AmrfModel *model, AmrfJoint *joint)
{
    const AmrfEntity *face = amrf_entity(model, AMRF_FACES, joint->face);
    for (; joint->next_loop < amrf_loop_count(face); joint->next_loop++, joint->next_edge = 0) {
        const AmrfEntity *loop = amrf_linked(model, face, joint->next_loop);
        while (joint->next_edge < loop->link_count) {
            joint->edge = amrf_link(model, loop, joint->next_edge++)->target;
            const AmrfEdgeFacts *facts = &model->edges[joint->edge];
            if (!facts->paired)
                continue;
            joint->loop = amrf_link(model, face, joint->next_loop)->target;
            joint->other_loop = facts->loops[facts->loops[0] == joint->loop ? 1 : 0];
            joint->other_face = amrf_entity(model, AMRF_LOOPS, joint->other_loop)->owner;
            joint->opposed = facts->reversed[0] != facts->reversed[1];
            return true;
        }
    }
    return false;
}

static bool shell_is_closed(const AmrfModel *model, const AmrfEntity *shell)
{
    for (Index i = 0; i < shell->link_count; i++) {
        const AmrfEntity *face = amrf_linked(model, shell, i);
        for (Index j = 0; j < amrf_loop_count(face); j++) {
            const AmrfEntity *loop = amrf_linked(model, face, j);
            for (Index k = 0; k < loop->link_count; k++)
                if (!model->edges[amrf_link(model, loop, k)->target].paired)
                    return false;
        }
    }
    return true;
}

/* Leaves the faces that it reaches in `queue`, and returns how many there are. */
static Index spread(const AmrfModel *model, AmrfSolids *solids, Index seed, Index *queue, Diagnostics *diag)
{
    Index count = 0;
    bool agreed = true;
    queue[count++] = seed;
    solids->faces[seed].flip = 1;
    for (Index i = 0; i < count; i++) {
        for (AmrfJoint joint = {.face = queue[i]}; amrf_next_joint(model, &joint);) {
            AmrfFace *other = &solids->faces[joint.other_face];
            const bool as_written = amrf_loop_runs_as_written(solids, joint.face, joint.loop) == joint.opposed;
            const int8_t flip = (int8_t)(solids->turns[joint.other_loop] * (as_written ? 1 : -1));
            if (other->flip == 0) {
                other->flip = flip;
                queue[count++] = joint.other_face;
            } else if (other->flip != flip && agreed) {
                const AmrfEntity *edge = amrf_entity(model, AMRF_EDGES, joint.edge);
                agreed = false;
                diag_warning(
                    diag, edge->place,
                    "faces %s and %s, which meet at edge %s, cannot both point outward; the solid is not sound",
                    amrf_entity(model, AMRF_FACES, joint.face)->name,
                    amrf_entity(model, AMRF_FACES, joint.other_face)->name, edge->name);
            }
        }
    }
    return count;
}

/* The edges in the face's loops that are to run as written, less those in the others. */
static int64_t votes_of(const AmrfModel *model, const AmrfSolids *solids, Index index)
{
    const AmrfEntity *face = amrf_entity(model, AMRF_FACES, index);
    int64_t votes = 0;
    for (Index i = 0; i < amrf_loop_count(face); i++) {
        const int64_t edges = amrf_linked(model, face, i)->link_count;
        votes += amrf_loop_runs_as_written(solids, index, amrf_link(model, face, i)->target) ? edges : -edges;
    }
    return votes;
}

static void follow_majority(const AmrfModel *model, AmrfSolids *solids, const Index *faces, Index count,
                            Diagnostics *diag)
{
    int64_t votes = 0;
    for (Index i = 0; i < count; i++)
        votes += votes_of(model, solids, faces[i]);
    for (Index i = 0; i < count; i++) {
        const AmrfEntity *face = amrf_entity(model, AMRF_FACES, faces[i]);
        if (votes < 0)
            solids->faces[faces[i]].flip = (int8_t)-solids->faces[faces[i]].flip;
        for (Index k = 0; k < amrf_loop_count(face); k++) {
            const AmrfEntity *loop = amrf_linked(model, face, k);
            if (!amrf_loop_runs_as_written(solids, faces[i], amrf_link(model, face, k)->target))
                diag_warning(diag, loop->place,
                             "loop %s of face %s runs the other way round from most in its shell, and is reversed",
                             loop->name, face->name);
        }
    }
}

/* The pieces of a shell that is not closed may belong together, so they make one skin. */
static bool join_shell(const AmrfModel *model, AmrfSolids *solids, Index index, Diagnostics *diag)
{
    const AmrfEntity *shell = amrf_entity(model, AMRF_SHELLS, index);
    const AmrfSkin skin = {.shell = index,
                           .parent = NO_INDEX,
                           .first_void = NO_INDEX,
                           .crosses = NO_INDEX,
                           .next_void = NO_INDEX,
                           .closed = shell_is_closed(model, shell)};
    Index *queue = solids->faces_by_skin;
    for (Index i = 0; i < shell->link_count; i++) {
        const Index seed = amrf_link(model, shell, i)->target;
        if (solids->faces[seed].flip != 0)
            continue;
        if ((i == 0 || skin.closed) && !ARRAY_PUSH(&solids->skins, skin))
            return diag_no_memory(diag);
        const Index count = spread(model, solids, seed, queue, diag);
        follow_majority(model, solids, queue, count, diag);
        for (Index k = 0; k < count; k++)
            solids->faces[queue[k]].skin = (Index)solids->skins.count - 1;
        ARRAY_LAST(&solids->skins).face_count += count;
    }
    return true;
}

/* Keeps the order in which the shells list them. */
static void list_faces(const AmrfModel *model, AmrfSolids *solids)
{
    Index first = 0;
    for (size_t i = 0; i < solids->skins.count; i++) {
        AmrfSkin *skin = &solids->skins.items[i];
        skin->first_face = first;
        first += skin->face_count;
        skin->face_count = 0;
    }
    for (Index i = 0; i < amrf_count(model, AMRF_SHELLS); i++) {
        const AmrfEntity *shell = amrf_entity(model, AMRF_SHELLS, i);
        for (Index k = 0; k < shell->link_count; k++) {
            const Index face = amrf_link(model, shell, k)->target;
            AmrfSkin *skin = &solids->skins.items[solids->faces[face].skin];
            solids->faces_by_skin[skin->first_face + skin->face_count++] = face;
        }
    }
}

bool amrf_join_faces(const AmrfModel *model, AmrfSolids *solids, Diagnostics *diag)
{
    for (Index i = 0; i < amrf_count(model, AMRF_SHELLS); i++)
        if (!join_shell(model, solids, i, diag))
            return false;
    list_faces(model, solids);
    return true;
}
