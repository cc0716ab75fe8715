#include "export/form.h"

#include "primitives/block.h"
#include "primitives/polyhedron.h"
#include "primitives/polytope.h"
#include "primitives/tolerances.h"

/* Corner n of a right-handed block lies along the edges whose bits n has. Each digit of a face is a corner. */
typedef struct {
    const char *corners;
    const char *faces[7];
} BlockLayout;

static const BlockLayout box_layout = {"01234567", {"0231", "4576", "0154", "2673", "0462", "1375"}};
static const BlockLayout wedge_layout = {"012456", {"021", "345", "0143", "0352", "1254"}};

static bool add_block(const Block *given, const BlockLayout *layout, double scale, FormStore *store)
{
    const Vec3 *edges = given->edges;
    const bool swap = vec3_triple(edges[0], edges[1], edges[2]) < 0;
    const Block block = {given->corner, {edges[swap ? 1 : 0], edges[swap ? 0 : 1], edges[2]}};
    const size_t first = store->corners.count;
    for (const char *digit = layout->corners; *digit != '\0'; digit++) {
        const unsigned bits = (unsigned)(*digit - '0');
        if (!ARRAY_PUSH(&store->corners, vec3_scale(block_point(&block, bits & 1U, bits >> 1 & 1U, bits >> 2), scale)))
            return false;
    }
    const Vec3 *corners = store->corners.items + first;
    for (const char *const *rim = layout->faces; *rim != NULL; rim++) {
        const Vec3 corner = corners[(*rim)[1] - '0'];
        const Vec3 back = vec3_unit(vec3_sub(corners[(*rim)[0] - '0'], corner));
        const Vec3 on = vec3_unit(vec3_sub(corners[(*rim)[2] - '0'], corner));
        FormFace face = {{corner, vec3_unit(vec3_cross(back, on))}, (Index)store->rims.count, 0};
        for (; (*rim)[face.count] != '\0'; face.count++)
            if (!ARRAY_PUSH(&store->rims, (Index)((*rim)[face.count] - '0')))
                return false;
        if (!ARRAY_PUSH(&store->faces, face))
            return false;
    }
    return true;
}

static bool add_polytope(const Polytope *polytope, const Plane *planes, double scale, FormStore *store)
{
    if (!ARRAY_RESERVE(&store->corners, polytope->corners.count) ||
        !ARRAY_RESERVE(&store->rims, polytope->rims.count) || !ARRAY_RESERVE(&store->faces, polytope->faces.count))
        return false;
    for (size_t i = 0; i < polytope->faces.count; i++) {
        const PolytopeFace *face = &polytope->faces.items[i];
        const Plane plane = {vec3_scale(planes[face->plane].centre, scale), planes[face->plane].inward};
        store->faces.items[store->faces.count++] =
            (FormFace){plane, (Index)store->rims.count + face->first, face->count};
    }
    for (size_t i = 0; i < polytope->rims.count; i++)
        store->rims.items[store->rims.count++] = polytope->rims.items[i];
    for (size_t i = 0; i < polytope->corners.count; i++)
        store->corners.items[store->corners.count++] = vec3_scale(polytope->corners.items[i], scale);
    return true;
}

static bool add_polyhedron(const Polyhedron *polyhedron, double scale, double weld, FormStore *store)
{
    const double size = polyhedron->span / CYLINDER_MARGIN;
    const double least = ARITHMETIC_NOISE * size;
    Polytope polytope = {0};
    Outcome outcome =
        polytope_build(&polytope, polyhedron->planes, polyhedron->plane_count, size, greater(least, weld / scale));
    if (outcome == NOT_POSSIBLE)
        outcome = polytope_build(&polytope, polyhedron->planes, polyhedron->plane_count, size, least);
    const bool good = outcome != NO_MEMORY && add_polytope(&polytope, polyhedron->planes, scale, store);
    polytope_free(&polytope);
    return good;
}

static bool make_faces(const Body *body, double scale, double weld, FormStore *store, Form *form)
{
    *form = (Form){.kind = FORM_FACES,
                   .frame = world_frame,
                   .first = (Index)store->faces.count,
                   .first_corner = (Index)store->corners.count};
    const bool good = body->kind == BODY_POLYHEDRON
                          ? add_polyhedron(body->polyhedron, scale, weld, store)
                          : add_block(body->block, body->kind == BODY_BOX ? &box_layout : &wedge_layout, scale, store);
    form->count = (Index)store->faces.count - form->first;
    form->corner_count = (Index)store->corners.count - form->first_corner;
    return good;
}

static bool add_profile(Profile profile, double scale, FormStore *store, Form *form)
{
    form->first = (Index)store->segments.count;
    form->count = (Index)profile.count;
    if (!ARRAY_RESERVE(&store->segments, profile.count))
        return false;
    for (const Segment *s = profile.segments; s < profile.segments + profile.count; s++)
        store->segments.items[store->segments.count++] =
            (Segment){vec2_scale(s->from, scale), vec2_scale(s->to, scale), vec2_scale(s->centre, scale),
                      s->radius * scale, s->turn};
    return true;
}

/* An axis along z keeps the world's x, so that the commonest bodies need no turning. */
static Form round_form(FormKind kind, Vec3 origin, Vec3 axis, double first_radius, double second_radius)
{
    const bool upright = axis.x == 0 && axis.y == 0;
    return (Form){.kind = kind,
                  .frame = upright ? frame_from_xz(origin, world_frame.x, axis) : frame_about(origin, axis),
                  .radii = vec3(first_radius, second_radius, 0),
                  .shift = vec3(0, 0, vec3_length(axis))};
}

bool form_of_body(const Body *body, double scale, double weld, FormStore *store, Form *form)
{
    bool good = true;
    switch (body->kind) {
    case BODY_BOX:
    case BODY_WEDGE:
    case BODY_POLYHEDRON:
    case BODY_KINDS:
        return make_faces(body, scale, weld, store, form);
    case BODY_SPHERE:
        *form = round_form(FORM_SPHERE, body->sphere->centre, world_frame.z, body->sphere->radius, 0);
        break;
    case BODY_CYLINDER:
        *form = round_form(FORM_CONE, body->cylinder->base, body->cylinder->height, body->cylinder->radius,
                           body->cylinder->radius);
        break;
    case BODY_CONE:
        *form = round_form(FORM_CONE, body->cone->base, body->cone->height, body->cone->base_radius,
                           body->cone->top_radius);
        break;
    case BODY_TORUS:
        *form = round_form(FORM_TORUS, body->torus->centre, body->torus->axis, body->torus->large_radius,
                           body->torus->small_radius);
        break;
    case BODY_EXTRUSION:
        *form = (Form){.kind = FORM_EXTRUSION, .frame = body->extrusion->frame, .shift = body->extrusion->shift};
        good = add_profile(body->extrusion->profile, scale, store, form);
        break;
    case BODY_REVOLUTION:
        *form = (Form){.kind = FORM_REVOLUTION, .frame = body->revolution->frame, .angle = body->revolution->angle};
        good = add_profile(body->revolution->profile, scale, store, form);
        break;
    case BODY_ELLIPSOID:
        *form = (Form){.kind = FORM_ELLIPSOID, .frame = body->ellipsoid->frame, .radii = body->ellipsoid->radii};
        break;
    case BODY_ELLIPTIC_CYLINDER:
    case BODY_ELLIPTIC_CONE:
        *form = (Form){.kind = FORM_ELLIPTIC_CONE,
                       .frame = body->elliptic->frame,
                       .radii = vec3(body->elliptic->radii.x, body->elliptic->radii.y, 0),
                       .shift = body->elliptic->height,
                       .top_scale = body->elliptic->top_scale};
        break;
    }
    form->frame.origin = vec3_scale(form->frame.origin, scale);
    form->radii = vec3_scale(form->radii, scale);
    form->shift = vec3_scale(form->shift, scale);
    return good;
}

void form_store_clear(FormStore *store)
{
    store->segments.count = store->faces.count = store->rims.count = store->corners.count = 0;
}

void form_store_free(FormStore *store)
{
    ARRAY_FREE(&store->segments);
    ARRAY_FREE(&store->faces);
    ARRAY_FREE(&store->rims);
    ARRAY_FREE(&store->corners);
}
