/* Makes a skin's faces point outward, by the sign of its volume.

   Its two-sided faces need more: a dome on a plate and a dimple in it have the same loops. In order of weight, such a
   face continues a neighbour that it touches smoothly; it is convex if the skin could otherwise enclose nothing; or it
   is as its sign says, which is a guess. */
#include "amrf/curves.h"
#include "amrf/solids.h"

/* The cosine of half a degree. */
#define SMOOTH 0.99996

/* Volumes that cancel to within this share are equal. */
#define VOLUME_SLACK 1e-6

typedef struct {
    const AmrfModel *model;
    AmrfSolids *solids;
    AmrfSkin *skin;
    const Index *faces;
    double fixed; /* the volume, less the swing of the faces that are free */
    double free;  /* the sum of those swings */
} Orienter;

/* +1 if the surfaces of a joint's faces have the same normal there, -1 if opposite ones, and else 0. */
static int smoothness(const AmrfModel *model, const AmrfJoint *joint, const AmrfSurface *sphere)
{
    const AmrfEntity *other_face = amrf_entity(model, AMRF_FACES, joint->other_face);
    const Vec3 point = amrf_edge_middle(model, joint->edge);
    const AmrfSurface other = amrf_face_surface(model, other_face);
    const double cosine = vec3_dot(amrf_surface_normal(sphere, point), amrf_surface_normal(&other, point));
    return cosine > SMOOTH ? 1 : cosine < -SMOOTH ? -1 : 0;
}

/* Two-sided faces that continue each other on one sphere, and so have one sense. */
typedef struct {
    Index *faces;
    Index count;
    double swing;
    int sense; /* that a smooth neighbour demands, or 0 */
} Patch;

/* Marks the faces that it finds as visited, by giving them a sense. */
static Patch find_patch(const Orienter *orienter, Index seed, Index *room)
{
    AmrfFace *faces = orienter->solids->faces;
    const AmrfSurface sphere = amrf_face_surface(orienter->model, amrf_entity(orienter->model, AMRF_FACES, seed));
    Patch patch = {.faces = room, .count = 1};
    room[0] = seed;
    faces[seed].sense = 1;
    for (Index i = 0; i < patch.count; i++) {
        patch.swing += faces[patch.faces[i]].shape.swing;
        for (AmrfJoint joint = {.face = patch.faces[i]}; amrf_next_joint(orienter->model, &joint);) {
            AmrfFace *other = &faces[joint.other_face];
            const int smooth = smoothness(orienter->model, &joint, &sphere);
            if (smooth != 0 && !other->shape.two_sided) {
                patch.sense = smooth * other->flip;
            } else if (smooth > 0 && other->sense == 0) {
                other->sense = 1;
                patch.faces[patch.count++] = joint.other_face;
            }
        }
    }
    return patch;
}

/* The sense that a face's sign asks for. A void's faces are written as pointing into it. */
static int written_sense(const Orienter *orienter, Index index)
{
    const AmrfEntity *face = amrf_entity(orienter->model, AMRF_FACES, index);
    const bool minus = amrf_link(orienter->model, face, amrf_loop_count(face))->reversed;
    return minus == (orienter->skin->parent != NO_INDEX) ? 1 : -1;
}

static void count_patch(Orienter *orienter, const Patch *patch)
{
    orienter->fixed += patch->sense * patch->swing;
    orienter->free += patch->sense == 0 ? patch->swing : 0;
}

static void decide_patch(Orienter *orienter, const Patch *patch)
{
    const int written = written_sense(orienter, patch->faces[0]);
    const bool forced = orienter->fixed + orienter->free - 2 * patch->swing <= VOLUME_SLACK * patch->swing;
    const int sense = patch->sense != 0 ? patch->sense : forced ? 1 : written;
    /* A cup can meet a cylinder smoothly too, in a knife edge; and no sample shows which way a void's loops run. */
    const bool is_ball = patch->count == orienter->skin->face_count;
    const bool other_reading = patch->sense != 0 || (orienter->skin->parent != NO_INDEX && !is_ball);
    for (Index i = 0; i < patch->count; i++) {
        AmrfFace *face = &orienter->solids->faces[patch->faces[i]];
        face->sense = (int8_t)sense;
        face->guessed = i == 0 && ((patch->sense == 0 && !forced) || (other_reading && sense != written));
    }
    orienter->skin->volume += patch->sense == 0 ? sense * patch->swing : 0;
}

static void visit_patches(Orienter *orienter, Index *room, void (*visit)(Orienter *, const Patch *))
{
    for (Index i = 0; i < orienter->skin->face_count; i++) {
        AmrfFace *face = &orienter->solids->faces[orienter->faces[i]];
        face->sense = (int8_t)(face->shape.two_sided ? 0 : face->flip);
    }
    for (Index i = 0; i < orienter->skin->face_count; i++) {
        if (orienter->solids->faces[orienter->faces[i]].sense == 0) {
            const Patch patch = find_patch(orienter, orienter->faces[i], room);
            visit(orienter, &patch);
        }
    }
}

static void turn_over(Orienter *orienter)
{
    for (Index i = 0; i < orienter->skin->face_count; i++) {
        AmrfFace *face = &orienter->solids->faces[orienter->faces[i]];
        face->flip = (int8_t)-face->flip;
    }
    orienter->skin->turned = !orienter->skin->turned;
    orienter->fixed = -orienter->fixed;
}

void amrf_orient_skin(const AmrfModel *model, AmrfSolids *solids, AmrfSkin *skin, Index *scratch)
{
    Orienter orienter = {model, solids, skin, solids->faces_by_skin + skin->first_face, 0, 0};
    if (skin->turned != (skin->parent != NO_INDEX))
        turn_over(&orienter);
    const Vec3 centre = bounds_centre(solids->faces[orienter.faces[0]].shape.bounds);
    for (Index i = 0; i < skin->face_count; i++) {
        const AmrfFace *face = &solids->faces[orienter.faces[i]];
        const Vec3 arm = vec3_sub(bounds_centre(face->shape.bounds), centre);
        orienter.fixed += face->flip * (face->shape.volume + vec3_dot(arm, face->shape.area) / 3);
    }
    visit_patches(&orienter, scratch, count_patch);
    if (orienter.fixed + orienter.free < 0)
        turn_over(&orienter);
    skin->volume = orienter.fixed;
    visit_patches(&orienter, scratch, decide_patch);
}
