/* Points, curves and surfaces in AP242. They carry no labels, so that equal ones can merge. */
#include "amrf/ap242.h"
#include "amrf/curves.h"

/* The cosine of the angle by which an integrated axis may miss. */
#define PARALLEL (1 - 1e-8)

enum { HALVINGS = 20 };

static EntityName write_triple(Ap242Writer *writer, Ap242Type type, Vec3 value)
{
    ap242_entity(writer, type, "");
    data_begin(&writer->data, "");
    data_vec3(&writer->data, value);
    data_end(&writer->data);
    return data_finish(&writer->data);
}

EntityName ap242_point(Ap242Writer *writer, Vec3 point)
{
    return write_triple(writer, AP_CARTESIAN_POINT, point);
}

EntityName ap242_model_point(Ap242Writer *writer, Index point)
{
    EntityName *name = &writer->names[AMRF_POINTS][point];
    if (*name == 0)
        *name = ap242_point(writer, amrf_coordinates(amrf_entity(writer->model, AMRF_POINTS, point)));
    return *name;
}

EntityName ap242_placement(Ap242Writer *writer, const Frame *frame)
{
    const EntityName origin = ap242_point(writer, frame->origin);
    const EntityName z = write_triple(writer, AP_DIRECTION, frame->z);
    const EntityName x = write_triple(writer, AP_DIRECTION, frame->x);
    ap242_entity(writer, AP_AXIS2_PLACEMENT_3D, "");
    data_name(&writer->data, origin);
    data_name(&writer->data, z);
    data_name(&writer->data, x);
    return data_finish(&writer->data);
}

/* A conic or a surface: a placement, and `count` of the two numbers. */
static EntityName write_placed(Ap242Writer *writer, AmrfShape shape, const Frame *frame, Vec2 numbers, int count)
{
    _Static_assert(AP_SPHERICAL_SURFACE - AP_LINE == AMRF_SPHERE - AMRF_LINE, "the types follow the shapes");
    const EntityName placement = ap242_placement(writer, frame);
    ap242_entity(writer, (Ap242Type)(AP_LINE + shape - AMRF_LINE), "");
    data_name(&writer->data, placement);
    for (int i = 0; i < count; i++)
        data_real(&writer->data, i == 0 ? numbers.x : numbers.y);
    return data_finish(&writer->data);
}

static EntityName write_line(Ap242Writer *writer, const AmrfCurve *line)
{
    StepData *data = &writer->data;
    const EntityName point = ap242_model_point(writer, amrf_link(writer->model, line->entity, 0)->target);
    EntityName *vector = &writer->names[AMRF_VECTORS][amrf_link(writer->model, line->entity, 1)->target];
    if (*vector == 0) {
        const EntityName direction = write_triple(writer, AP_DIRECTION, line->frame.z);
        ap242_entity(writer, AP_VECTOR, "");
        data_name(data, direction);
        data_real(data, 1);
        *vector = data_finish(data);
    }
    ap242_entity(writer, AP_LINE, "");
    data_name(data, point);
    data_name(data, *vector);
    return data_finish(data);
}

static EntityName write_spline(Ap242Writer *writer, const AmrfCurve *spline)
{
    StepData *data = &writer->data;
    const AmrfLink *points = amrf_link(writer->model, spline->entity, 0);
    for (Index i = 0; i < spline->entity->link_count; i++)
        ap242_model_point(writer, points[i].target);
    ap242_entity(writer, AP_B_SPLINE_CURVE_WITH_KNOTS, "");
    data_integer(data, spline->degree);
    data_begin(data, "");
    for (Index i = 0; i < spline->entity->link_count; i++)
        data_name(data, writer->names[AMRF_POINTS][points[i].target]);
    data_end(data);
    data_word(data, ".UNSPECIFIED.");
    data_flag(data, spline->period > 0);
    data_word(data, ".U.");
    data_begin(data, "");
    for (Index knot = 0; knot <= spline->spans; knot++)
        data_integer(data, knot == 0 || knot == spline->spans ? spline->degree + 1 : 1);
    data_end(data);
    data_begin(data, "");
    for (Index knot = 0; knot <= spline->spans; knot++)
        data_real(data, knot);
    data_end(data);
    data_word(data, ".QUASI_UNIFORM_KNOTS.");
    return data_finish(data);
}

EntityName ap242_curve(Ap242Writer *writer, Index curve)
{
    EntityName *name = &writer->names[AMRF_CURVES][curve];
    if (*name != 0)
        return *name;
    const AmrfCurve shape = amrf_curve(writer->model, amrf_entity(writer->model, AMRF_CURVES, curve));
    if (shape.shape == AMRF_LINE)
        *name = write_line(writer, &shape);
    else if (shape.shape == AMRF_SPLINE)
        *name = write_spline(writer, &shape);
    else
        *name = write_placed(writer, shape.shape, &shape.frame, vec2(shape.a, shape.b),
                             shape.shape == AMRF_ELLIPSE || shape.shape == AMRF_HYPERBOLA ? 2 : 1);
    return *name;
}

static bool holds_direction(AmrfRegion *region, Vec3 direction)
{
    return amrf_region_contains(region, vec3_along(region->surface.frame.origin, direction, region->surface.radius));
}

/* The direction of a point of the sphere that is not in the face, found by ever shorter steps across its first edge. */
static Vec3 direction_outside(AmrfRegion *region)
{
    const AmrfModel *model = region->model;
    AmrfWalk walk;
    amrf_walk_begin(&walk, model, amrf_link(model, amrf_linked(model, region->face, 0), 0)->target, 2);
    amrf_walk_next(&walk);
    const Vec3 at = amrf_surface_normal(&region->surface, walk.middle);
    const Vec3 across = vec3_unit(vec3_cross(at, vec3_sub(walk.last, walk.first)));
    for (int i = 0; i < 2 * HALVINGS; i++) {
        const Vec3 step = vec3_scale(across, ldexp(i % 2 == 0 ? 1 : -1, -(i / 2)));
        const Vec3 nearer = vec3_unit(vec3_along(at, step, 0.5));
        if (!holds_direction(region, vec3_unit(vec3_add(at, step))) && !holds_direction(region, nearer))
            return nearer;
    }
    return at;
}

/* The file gives a sphere no axis. With both poles inside a face, Open CASCADE reads the rest of the sphere instead.
   So the axis goes through a loop, and exactly along the normal of a circle if there is one that near. */
static Frame sphere_frame(AmrfRegion *region, Vec3 axis)
{
    const AmrfModel *model = region->model;
    const AmrfEntity *face = region->face;
    const Vec3 centre = region->surface.frame.origin;
    if (holds_direction(region, axis) && holds_direction(region, vec3_negate(axis)))
        axis = direction_outside(region);
    for (Index i = 0; i < amrf_loop_count(face); i++) {
        const AmrfEntity *loop = amrf_linked(model, face, i);
        for (Index k = 0; k < loop->link_count; k++) {
            const AmrfEntity *curve = amrf_linked(model, amrf_linked(model, loop, k), EDGE_CURVE);
            if (curve->shape != AMRF_CIRCLE)
                continue;
            const Frame circle = amrf_curve(model, curve).frame;
            if (fabs(vec3_dot(circle.z, axis)) > PARALLEL)
                return (Frame){centre, circle.x, circle.y, circle.z};
        }
    }
    return frame_about(centre, axis);
}

/* A cone's half and a sphere's axis depend on the face, so each face gets its own. */
EntityName ap242_surface(Ap242Writer *writer, Index index, Vec3 *pole)
{
    AmrfRegion region = amrf_face_region(writer->model, writer->solids, index);
    const AmrfEntity *face = region.face;
    const Vec3 axis = writer->solids->faces[index].shape.axis;
    AmrfSurface surface = region.surface;
    if (vec3_length(axis) > 0)
        surface.frame = sphere_frame(&region, axis);
    *pole = vec3_along(surface.frame.origin, surface.frame.z, surface.radius);
    EntityName *name = &writer->names[AMRF_SURFACES][amrf_link(writer->model, face, amrf_loop_count(face))->target];
    if (*name == 0 || surface.shape == AMRF_CONE || surface.shape == AMRF_SPHERE)
        *name = write_placed(writer, surface.shape, &surface.frame,
                             vec2(surface.radius, atan2(surface.sine, surface.cosine)),
                             surface.shape == AMRF_PLANE  ? 0
                             : surface.shape == AMRF_CONE ? 2
                                                          : 1);
    return *name;
}
