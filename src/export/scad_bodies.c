#include "export/scad_bodies.h"

#include "primitives/body.h"
#include "primitives/tolerances.h"

/* Relative to the largest number of a vector: less is what arithmetic leaves of a zero. */
#define STRAY_ZERO 1e-14

const char scad_sweep_functions[] =
    "// The points of an arc but its last. Angles are in degrees, anticlockwise.\n"
    "function arc(centre, r, start, turn) =\n"
    "    let(n = max(4, ceil(($fn > 0 ? $fn : 360 / $fa) * abs(turn) / 360)))\n"
    "    [for (i = [0 : n - 1]) centre + r * [cos(start + turn * i / n), sin(start + turn * i / n)]];\n"
    "\n"
    "// rotate_extrude refuses a point that rounding has put across the axis.\n"
    "function beside_axis(points) = [for (p = points) [max(p.x, 0), p.y]];\n";

typedef struct {
    Text *out;
    int indent;
    const FormStore *store;
    Form form;
} Statement;

static void add_number(Text *out, const char *before, double value)
{
    text_printf(out, "%s%.14g", before, value + 0.0);
}

static void add_numbers(Text *out, const char *before, const double *values, size_t count)
{
    double largest = 0;
    for (size_t i = 0; i < count; i++)
        largest = greater(largest, fabs(values[i]));
    text_add(out, before);
    for (size_t i = 0; i < count; i++)
        add_number(out, i == 0 ? "[" : ", ", fabs(values[i]) < STRAY_ZERO * largest ? 0 : values[i]);
    text_add(out, "]");
}

static void add_vec2(Text *out, const char *before, Vec2 v)
{
    add_numbers(out, before, (const double[]){v.x, v.y}, 2);
}

static void add_vec3(Text *out, const char *before, Vec3 v)
{
    add_numbers(out, before, (const double[]){v.x, v.y, v.z}, 3);
}

static void new_line(const Statement *statement, int levels)
{
    text_printf(statement->out, "\n%*s", statement->indent + levels * SCAD_INDENT, "");
}

static bool same_direction(Vec3 a, Vec3 b)
{
    return vec3_distance(a, b) < STRAY_ZERO;
}

/* Takes the axes of what follows to x, y and z, which need not be at right angles. */
static void add_placement(Statement *statement, Vec3 origin, Vec3 x, Vec3 y, Vec3 z)
{
    Text *out = statement->out;
    if (vec3_largest(origin) > 0) {
        add_vec3(out, "translate(", origin);
        text_add(out, ") ");
    }
    if (same_direction(x, world_frame.x) && same_direction(y, world_frame.y) && same_direction(z, world_frame.z))
        return;
    for (int row = 0; row < 3; row++)
        add_numbers(out, row == 0 ? "multmatrix([" : ", ",
                    (const double[]){vec3_component(x, row), vec3_component(y, row), vec3_component(z, row), 0}, 4);
    text_add(out, "])");
    new_line(statement, 1);
    statement->indent += SCAD_INDENT;
}

static void add_frame(Statement *statement)
{
    const Frame *frame = &statement->form.frame;
    add_placement(statement, frame->origin, frame->x, frame->y, frame->z);
}

static void add_box(Statement *statement, const Block *box, double scale)
{
    const Vec3 *edges = box->edges;
    const Bounds bounds = body_bounds(&(Body){.kind = BODY_BOX, .block = box});
    bool along_axes = true;
    for (size_t i = 0; i < 3; i++)
        along_axes = along_axes && (edges[i].x != 0) + (edges[i].y != 0) + (edges[i].z != 0) == 1;
    Vec3 size = vec3_add(vec3_add(edges[0], edges[1]), edges[2]);
    if (along_axes) {
        size = vec3_greater(size, vec3_negate(size));
        add_placement(statement, vec3_scale(bounds.low, scale), world_frame.x, world_frame.y, world_frame.z);
    } else {
        const bool swap = vec3_triple(edges[0], edges[1], edges[2]) < 0;
        const Vec3 x = edges[swap ? 1 : 0];
        const Vec3 y = edges[swap ? 0 : 1];
        size = vec3(vec3_length(x), vec3_length(y), vec3_length(edges[2]));
        add_placement(statement, vec3_scale(box->corner, scale), vec3_unit(x), vec3_unit(y), vec3_unit(edges[2]));
    }
    add_vec3(statement->out, "cube(", vec3_scale(size, scale));
}

/* Corners were found by cutting planes. The noise of that would leave films where faces should coincide. */
static Vec3 tidy_corner(Vec3 corner, double size)
{
    const double grid = pow(10, floor(log10(ARITHMETIC_NOISE * size)));
    return vec3(corner.x - remainder(corner.x, grid), corner.y - remainder(corner.y, grid),
                corner.z - remainder(corner.z, grid));
}

/* The hull of the corners is the same body. Unlike given faces, its own stay flat whatever rounding does. */
static void add_polyhedron(const Statement *statement)
{
    const Form *form = &statement->form;
    const FormStore *store = statement->store;
    Text *out = statement->out;
    const Vec3 *corners = store->corners.items + form->first_corner;
    double size = 0;
    for (Index i = 0; i < form->corner_count; i++)
        size = greater(size, vec3_distance(corners[i], corners[0]));
    text_add(out, "hull() polyhedron([");
    for (Index i = 0; i < form->corner_count; i++) {
        text_add(out, i > 0 ? "," : "");
        new_line(statement, 1);
        add_vec3(out, "", tidy_corner(corners[i], size));
    }
    new_line(statement, 0);
    text_add(out, "], [");
    for (Index f = 0; f < form->count; f++) {
        const FormFace *face = &store->faces.items[form->first + f];
        text_add(out, f > 0 ? ", [" : "[");
        /* OpenSCAD's faces run clockwise. */
        for (Index i = face->count; i-- > 0;)
            text_printf(out, "%u%s", (unsigned)store->rims.items[face->first + i], i > 0 ? ", " : "]");
    }
    text_add(out, "]");
}

static void add_contour(const Statement *statement)
{
    Text *out = statement->out;
    text_add(out, "[");
    for (Index i = 0; i < statement->form.count; i++) {
        const Segment *segment = &statement->store->segments.items[statement->form.first + i];
        const Vec2 spoke = vec2_sub(segment->from, segment->centre);
        text_add(out, i > 0 ? "," : "");
        new_line(statement, 1);
        if (!segment_is_arc(segment)) {
            add_vec2(out, "", segment->from);
            continue;
        }
        add_vec2(out, "each arc(", segment->centre);
        add_number(out, ", ", segment->radius);
        add_number(out, ", ", atan2(spoke.y, spoke.x) * 180 / PI);
        add_number(out, ", ", segment->turn * 180 / PI);
        text_add(out, ")");
    }
    new_line(statement, 0);
    text_add(out, "]");
}

/* Makes z run along the form's shift, and returns the height to give along it. */
static double add_slant(Statement *statement)
{
    const Frame *frame = &statement->form.frame;
    const Vec3 shift = frame_vector_to_world(frame, statement->form.shift);
    const bool downward = statement->form.shift.z < 0;
    add_placement(statement, downward ? vec3_add(frame->origin, shift) : frame->origin, frame->x, frame->y,
                  vec3_unit(downward ? vec3_negate(shift) : shift));
    return vec3_length(shift);
}

static void add_cone(Text *out, double height, double base_radius, double top_radius)
{
    add_number(out, "cylinder(h = ", height);
    add_number(out, base_radius == top_radius ? ", r = " : ", r1 = ", base_radius);
    if (base_radius != top_radius)
        add_number(out, ", r2 = ", top_radius);
}

static void add_revolution(Statement *statement)
{
    const Form *form = &statement->form;
    add_placement(statement, form->frame.origin, form->frame.x, vec3_negate(form->frame.z), form->frame.y);
    text_add(statement->out, "rotate_extrude(");
    if (form->angle < 2 * PI)
        add_number(statement->out, "angle = ", form->angle * 180 / PI);
    text_add(statement->out, ") polygon(beside_axis(");
    add_contour(statement);
    text_add(statement->out, ")");
}

/* All but the last bracket. */
static void add_form(Statement *statement)
{
    const Form *form = &statement->form;
    Text *out = statement->out;
    const bool slants = form->kind == FORM_EXTRUSION || form->kind == FORM_ELLIPTIC_CONE;
    const double height = slants ? add_slant(statement) : form->shift.z;
    if (!slants && form->kind != FORM_REVOLUTION)
        add_frame(statement);
    switch (form->kind) {
    case FORM_FACES:
        add_polyhedron(statement);
        break;
    case FORM_SPHERE:
        add_number(out, "sphere(r = ", form->radii.x);
        break;
    case FORM_CONE:
        add_cone(out, height, form->radii.x, form->radii.y);
        break;
    case FORM_TORUS:
        add_vec2(out, "rotate_extrude() translate(", vec2(form->radii.x, 0));
        add_number(out, ") circle(r = ", form->radii.y);
        break;
    case FORM_EXTRUSION:
        add_number(out, "linear_extrude(height = ", height);
        text_add(out, ") polygon(");
        add_contour(statement);
        break;
    case FORM_REVOLUTION:
        add_revolution(statement);
        break;
    case FORM_ELLIPSOID:
        add_vec3(out, "scale(", form->radii);
        text_add(out, ") sphere(r = 1");
        break;
    case FORM_ELLIPTIC_CONE:
        add_vec3(out, "scale(", vec3(form->radii.x, form->radii.y, 1));
        text_add(out, ") ");
        add_cone(out, height, 1, form->top_scale);
        break;
    }
}

void scad_add_body(Text *out, const Body *body, double scale, int indent, FormStore *store)
{
    Statement statement = {.out = out, .indent = indent, .store = store};
    form_store_clear(store);
    text_printf(out, "%*s", indent, "");
    if (body->kind == BODY_BOX)
        add_box(&statement, body->block, scale);
    else if (form_of_body(body, scale, 0, store, &statement.form))
        add_form(&statement);
    else
        out->failed = true;
    text_add(out, ");\n");
}
