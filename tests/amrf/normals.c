#include "tests/amrf/normals.h"

#include "tests/amrf/step_text.h"
#include "tests/support/check.h"

/* How far to go into a face, and then off it. */
#define STRIDE 1e-3
#define LIFT 5e-5

typedef struct {
    StepText step;
    InsideTest inside;
    const void *context;
    const StepEntity *face, *surface;
    double facing; /* +1 if the solid's outside is on the side of the surface's normal */
} Inspector;

static Vec3 triple_at(const StepText *step, const StepEntity *entity, size_t item)
{
    const StepItem *items = step_follow(step, entity, item)->items;
    return vec3(items[1].value, items[2].value, items[3].value);
}

static Frame placement_of(const StepText *step, const StepEntity *entity)
{
    const StepEntity *placement = step_follow(step, entity, 1);
    const Vec3 z = triple_at(step, placement, 2);
    const Vec3 x = triple_at(step, placement, 3);
    assert_near(vec3_dot(x, z), 0, 1e-12);
    return (Frame){triple_at(step, placement, 1), x, vec3_cross(z, x), z};
}

/* Moves a point onto the surface, and gives the face's normal there, as ISO 10303-42 defines it. */
static Vec3 project(const Inspector *inspector, Vec3 *point)
{
    const StepEntity *surface = inspector->surface;
    const Frame frame = placement_of(&inspector->step, surface);
    const Vec3 offset = vec3_sub(*point, frame.origin);
    Vec3 normal = frame.z;
    double radius = 0;
    if (!step_is(surface, "PLANE")) {
        normal = vec3_unit(step_is(surface, "SPHERICAL_SURFACE") ? offset : vec3_across(offset, frame.z));
        radius = surface->items[2].value;
    }
    if (step_is(surface, "CONICAL_SURFACE")) {
        const double angle = surface->items[3].value;
        CHECK(radius == 0 && angle > 0 && angle < PI / 2 && vec3_dot(offset, frame.z) > 0, "a face is off its cone");
        normal = vec3_along(vec3_scale(normal, cos(angle)), frame.z, -sin(angle));
    }
    *point = vec3_along(*point, normal, radius - vec3_dot(offset, normal));
    return vec3_scale(normal, inspector->facing);
}

/* A point part of the way along an edge, and the edge's direction there. False for other curves than these two. */
static bool point_on_edge(const StepText *step, const StepEntity *edge, Vec3 *point, Vec3 *direction)
{
    const double share = 0.43;
    const Vec3 start = triple_at(step, step_follow(step, edge, 1), 1);
    const Vec3 end = triple_at(step, step_follow(step, edge, 2), 1);
    const StepEntity *curve = step_follow(step, edge, 3);
    const double sense = step_last_flag(edge) ? 1 : -1;
    if (step_is(curve, "LINE")) {
        *point = vec3_along(start, vec3_sub(end, start), share);
        *direction = vec3_scale(triple_at(step, step_follow(step, curve, 2), 1), sense);
        CHECK(vec3_dot(*direction, vec3_sub(end, start)) > 0, "an edge runs against its sense");
        return true;
    }
    if (!step_is(curve, "CIRCLE"))
        return false;
    const Frame frame = placement_of(step, curve);
    const Vec3 axis = vec3_scale(frame.z, sense);
    const Vec3 from = vec3_sub(start, frame.origin);
    const Vec3 to = vec3_sub(end, frame.origin);
    const double angle = atan2(vec3_triple(from, to, axis), vec3_dot(from, to));
    const double part = share * (angle > 1e-9 ? angle : angle + 2 * PI);
    const Vec3 spoke = vec3_along(vec3_scale(from, cos(part)), vec3_cross(axis, from), sin(part));
    *point = vec3_add(frame.origin, spoke);
    *direction = vec3_unit(vec3_cross(axis, spoke));
    return true;
}

static void check_point(const Inspector *inspector, Vec3 point)
{
    const Vec3 normal = project(inspector, &point);
    CHECK(inspector->inside(vec3_along(point, normal, -LIFT), inspector->context) &&
              !inspector->inside(vec3_along(point, normal, LIFT), inspector->context),
          "face #%td does not point out of the solid at (%g, %g, %g)", inspector->face - inspector->step.items + 1,
          point.x, point.y, point.z);
}

/* Returns the points checked. */
static int check_bound(const Inspector *inspector, const StepEntity *bound, bool in_void)
{
    const StepText *step = &inspector->step;
    const StepEntity *loop = step_follow(step, bound, 1);
    if (step_is(loop, "VERTEX_LOOP")) {
        const bool on_sphere = step_is(inspector->surface, "SPHERICAL_SURFACE");
        if (on_sphere)
            check_point(inspector, triple_at(step, step_follow(step, loop, 1), 1));
        return on_sphere;
    }
    int checked = 0;
    for (size_t i = 1; i < loop->count; i++) {
        const StepEntity *use = step_follow(step, loop, i);
        Vec3 point;
        Vec3 direction;
        if (!point_on_edge(step, step_follow(step, use, 1), &point, &direction))
            continue;
        const bool forward = (step_last_flag(use) == step_last_flag(bound)) != in_void;
        const Vec3 left = vec3_cross(project(inspector, &point), direction);
        check_point(inspector, vec3_along(point, left, forward ? STRIDE : -STRIDE));
        checked++;
    }
    return checked;
}

static void check_shell(Inspector *inspector, const StepEntity *shell, bool in_void)
{
    for (size_t i = 1; i < shell->count; i++) {
        const StepEntity *face = inspector->face = step_follow(&inspector->step, shell, i);
        inspector->surface = step_follow(&inspector->step, face, face->count - 2);
        inspector->facing = step_last_flag(face) != in_void ? 1 : -1;
        int checked = 0;
        for (size_t k = 1; k < face->count - 2; k++)
            checked += check_bound(inspector, step_follow(&inspector->step, face, k), in_void);
        CHECK(checked > 0, "a face has no edge to check");
    }
}

void assert_normals_point_outward(const char *step_file, InsideTest inside, const void *context)
{
    Inspector inspector = {.step = step_text_parse(step_file), .inside = inside, .context = context};
    const StepText *step = &inspector.step;
    size_t shells = 0;
    for (const StepEntity *solid = step->items; solid < step->items + step->count; solid++) {
        if (!step_is(solid, "MANIFOLD_SOLID_BREP") && !step_is(solid, "BREP_WITH_VOIDS"))
            continue;
        for (size_t i = 1; i < solid->count; i++, shells++) {
            const StepEntity *shell = step_follow(step, solid, i);
            check_shell(&inspector, i == 1 ? shell : step_follow(step, shell, 1), i > 1 && !step_last_flag(shell));
        }
    }
    assert_true(shells > 0);
    assert_int_equal(shells, step_count(step, "CLOSED_SHELL"));
    step_text_free(&inspector.step);
}
