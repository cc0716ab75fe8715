/* The solids that a model's shells bound: which way each face and loop must point, and which shells are voids. The
   file's signs cannot be trusted for this, so it is worked out from the geometry. */
#ifndef AMRF_SOLIDS_H
#define AMRF_SOLIDS_H

#include "amrf/faces.h"

typedef struct {
    AmrfFaceShape shape;
    Index skin;
    int8_t flip;  /* times a loop's turn, this is +1 if the loop is to run as written */
    int8_t sense; /* +1 if the face is to have its surface's normal */
    bool guessed; /* it is two-sided, and its sense is open to doubt */
} AmrfFace;

/* A shell, or each connected piece of one. Its faces point away from what it encloses, even if that is a void. */
typedef struct {
    Index shell;
    Index first_face, face_count; /* in `faces_by_skin` */
    Index parent;                 /* of a void, the skin around it; else NO_INDEX */
    Index first_void, next_void;  /* the list of a skin's voids */
    Index crosses;                /* a skin that it is neither clearly inside nor outside; else NO_INDEX */
    double volume;
    bool closed;
    bool turned; /* its loops run against the file's */
} AmrfSkin;

typedef struct {
    AmrfFace *faces; /* for each of the model's */
    int8_t *turns;   /* for each loop */
    Index *faces_by_skin;
    ARRAY_OF(AmrfSkin) skins;
} AmrfSolids;

/* False after an error. Call amrf_solids_free either way. */
bool amrf_find_solids(const AmrfModel *model, AmrfSolids *solids, Diagnostics *diag);
void amrf_solids_free(AmrfSolids *solids);

/* The steps of amrf_find_solids. The first makes the skins, each with faces that agree and loops that mostly run as
   written. The second makes one of them point outward, and the third finds their parents. */
bool amrf_join_faces(const AmrfModel *model, AmrfSolids *solids, Diagnostics *diag);
void amrf_orient_skin(const AmrfModel *model, AmrfSolids *solids, AmrfSkin *skin, Index *scratch);
bool amrf_nest_skins(const AmrfModel *model, AmrfSolids *solids, Diagnostics *diag);

static inline bool amrf_loop_runs_as_written(const AmrfSolids *solids, Index face, Index loop)
{
    return solids->faces[face].flip == solids->turns[loop];
}

static inline AmrfRegion amrf_face_region(const AmrfModel *model, const AmrfSolids *solids, Index index)
{
    const AmrfEntity *face = amrf_entity(model, AMRF_FACES, index);
    const int side = solids->faces[index].flip * solids->faces[index].sense;
    return (AmrfRegion){model, face, amrf_face_surface(model, face), solids->turns, side, 0};
}

/* Steps through a face's edges that join it to one other face. Start from {.face = face}. */
typedef struct {
    Index face;
    Index next_loop, next_edge;
    Index edge;
    Index loop, other_loop, other_face;
    bool opposed; /* the two loops, as written, run opposite ways along the edge */
} AmrfJoint;

bool amrf_next_joint(const AmrfModel *model, AmrfJoint *joint);

#endif
