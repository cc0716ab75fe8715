/* Level 3: entities. */
#include "writers/entities.h"

const char *const entity_keywords[ENTITY_KINDS] = {
    [ENTITY_WORLD] = "WORLD",
    [ENTITY_CONSTRUCT] = "CONSTRUCT",
    [ENTITY_BOX] = "BOX",
    [ENTITY_SOLID_SPHERE] = "SOLID_SPHERE",
    [ENTITY_SOLID_CYLINDER] = "SOLID_CYLINDER",
    [ENTITY_TRUNCATED_CONE] = "TRUNCATED_CONE",
    [ENTITY_SOLID_TORUS] = "SOLID_TORUS",
    [ENTITY_LINEAR_SWEEP] = "LINEAR_SWEEP",
    [ENTITY_ROTATIONAL_SWEEP] = "ROTATIONAL_SWEEP",
    [ENTITY_POINT] = "POINT",
    [ENTITY_DIRECTION] = "DIRECTION",
    [ENTITY_LINE] = "LINE",
    [ENTITY_CIRCLE] = "CIRCLE",
    [ENTITY_CONTOUR_ELEMENT] = "CONTOUR_ELEMENT",
    [ENTITY_BOOLEAN] = "BOOLEAN",
    [ENTITY_COMPONENT] = "COMPONENT",
    [ENTITY_GEOMETRY_ASSOCIATION] = "GEOMETRY_ASSOCIATION",
    [ENTITY_ASSEMBLY] = "ASSEMBLY",
    [ENTITY_INDEX_ENTRY] = "INDEX_ENTRY",
    [ENTITY_MATERIAL] = "MATERIAL",
};

const char *const boolean_keywords[BOOLEAN_OPERATORS] = {"UNION", "DIFFERENCE", "INTERSECTION"};

void writer_open(Writer *out, Sink *sink, int digits, bool compact)
{
    out->silent = sink == NULL;
    out->tally = (Tally){.smallest_real = HUGE_VAL};
    sequence_open(&out->sequence, sink, (SequenceStyle){.digits = digits, .compact = compact, .aligned = true});
}

void writer_close(Writer *out)
{
    if (!out->silent)
        sequence_close(&out->sequence);
}

/* The attributes of all entities. These alone know that a writer may be silent. */

static ALWAYS_INLINE void tally_real(Tally *tally, double value)
{
    tally->largest_real = greater(tally->largest_real, fabs(value));
    if (fabs(value) < tally->smallest_real && value != 0)
        tally->smallest_real = fabs(value);
}

static ALWAYS_INLINE void put_real(Writer *out, double value)
{
    if (out->silent)
        tally_real(&out->tally, value);
    else
        sequence_real(&out->sequence, value);
}

#define PUT(out, function, ...) ((out)->silent ? (void)0 : function(&(out)->sequence, __VA_ARGS__))
#define PUT_BARE(out, function) ((out)->silent ? (void)0 : function(&(out)->sequence))

static ALWAYS_INLINE void put_reals(Writer *out, Vec3 v)
{
    if (out->silent) {
        tally_real(&out->tally, v.x);
        tally_real(&out->tally, v.y);
        tally_real(&out->tally, v.z);
    } else {
        sequence_triple(&out->sequence, (const double[]){v.x, v.y, v.z});
    }
}

static ALWAYS_INLINE void put_vector(Writer *out, EntityKind kind, Vec3 v)
{
    PUT_BARE(out, sequence_new_line);
    PUT(out, sequence_begin, entity_keywords[kind]);
    put_reals(out, v);
    PUT_BARE(out, sequence_end);
}

static ALWAYS_INLINE void put_end(Writer *out)
{
    PUT_BARE(out, sequence_end);
    PUT_BARE(out, sequence_finish);
}

static ALWAYS_INLINE void put_statement(Writer *out, const char *keyword)
{
    PUT(out, sequence_word, keyword);
    PUT_BARE(out, sequence_finish);
}

static ALWAYS_INLINE void begin_unnamed(Writer *out, EntityKind kind)
{
    out->tally.counts[kind]++;
    PUT(out, sequence_begin, entity_keywords[kind]);
}

static ALWAYS_INLINE EntityName begin_entity(Writer *out, EntityKind kind)
{
    const EntityName name = ++out->tally.last_name;
    begin_unnamed(out, kind);
    PUT(out, sequence_name, name);
    PUT(out, sequence_mark, ":");
    return name;
}

static ALWAYS_INLINE EntityName begin_axial(Writer *out, EntityKind kind, Vec3 origin, Vec3 axis)
{
    const EntityName name = begin_entity(out, kind);
    put_vector(out, ENTITY_POINT, origin);
    put_vector(out, ENTITY_DIRECTION, axis);
    PUT_BARE(out, sequence_new_line);
    return name;
}

static ALWAYS_INLINE void begin_result(Writer *out, const char *keyword)
{
    put_statement(out, "END_SCOPE");
    PUT(out, sequence_begin, keyword);
}

static ALWAYS_INLINE EntityName put_open(Writer *out, EntityKind kind)
{
    const EntityName name = begin_entity(out, kind);
    PUT(out, sequence_word, "OPEN");
    put_end(out);
    return name;
}

static ALWAYS_INLINE void put_close(Writer *out, EntityKind kind, EntityName name)
{
    PUT(out, sequence_begin, entity_keywords[kind]);
    PUT(out, sequence_name, name);
    PUT(out, sequence_word, "CLOSE");
    put_end(out);
}

/* The file and its world. */

bool title_fits(const char *title)
{
    return sequence_text_columns(title) <= TITLE_COLUMNS;
}

static void put_header(Sequence *out, const HeaderText *text, const HeaderFacts *facts)
{
    const char *const strings[][2] = {
        {"AUTHOR :", text->author},
        {"ADDRESS :", text->company},
        {"HARDWARE:", text->hardware},
        {"OP. SYS.:", text->system},
        {"PRE_PROC:", text->preprocessor},
        {"DATE :", text->date},
        {"DISCLAIMER:", text->disclaimer},
        {"LEV_GEOM:", "3A"},
        {"LEV_ASSE:", "3"},
        {"LEV_PARA:", "1A"},
        {"LEV_REF :", "1"},
    };
    sequence_line(out, "CAD*I_FORMAT_BEGIN_19851011", "METAFILE");
    sequence_line(out, "CAD*I_FORMAT_BEGIN_19860611", text->title);
    sequence_begin(out, "HEADER");
    for (size_t i = 0; i < sizeof strings / sizeof strings[0]; i++) {
        sequence_comment(out, strings[i][0]);
        sequence_string(out, strings[i][1], '\'');
    }
    sequence_comment(out, "MAX_INT :");
    sequence_integer(out, (uint64_t)facts->integer_digits);
    sequence_comment(out, "MANTISSE:");
    sequence_integer(out, (uint64_t)out->style.digits);
    sequence_comment(out, "EXPONENT:");
    sequence_integer(out, (uint64_t)facts->exponent_digits);
    sequence_end(out);
    sequence_finish(out);
}

EntityName write_file_begin(Writer *out, const HeaderText *text, const HeaderFacts *facts)
{
    static const char *const labels[] = {"LENG.UN.:", "ANGL.UN :", "WORLD.S.:", "MINDIST :", "AN.TS.V.:", "CU.TS.V.:"};
    const double values[] = {facts->unit, 1, facts->world_size, 1e-4, 1e-4, 1e-4};
    PUT(out, put_header, text, facts);
    const EntityName world = put_open(out, ENTITY_WORLD);
    PUT(out, sequence_begin, "WORLD_HEADER");
    for (size_t i = 0; i < sizeof values / sizeof values[0]; i++) {
        PUT(out, sequence_comment, labels[i]);
        put_real(out, values[i]);
    }
    put_end(out);
    put_statement(out, "SCOPE");
    return world;
}

void write_file_end(Writer *out, const HeaderText *text, EntityName world)
{
    put_statement(out, "END_SCOPE");
    put_close(out, ENTITY_WORLD, world);
    PUT(out, sequence_line, "CAD*I_FORMAT___END_19860611", text->title);
    PUT(out, sequence_line, "CAD*I_FORMAT___END_19851011", "METAFILE");
}

EntityName write_open(Writer *out, EntityKind kind)
{
    const EntityName name = put_open(out, kind);
    put_statement(out, "SCOPE");
    return name;
}

void write_construct_close(Writer *out, EntityName construct, EntityName result)
{
    begin_result(out, "CONSTRUCT_RESULT");
    PUT(out, sequence_name, result);
    put_end(out);
    put_close(out, ENTITY_CONSTRUCT, construct);
}

void write_assembly_close(Writer *out, EntityName assembly, const EntityName *members, size_t count)
{
    begin_result(out, "ASSEMBLY_RESULT");
    PUT(out, sequence_names, members, count);
    put_end(out);
    put_close(out, ENTITY_ASSEMBLY, assembly);
}

/* Solids. */

EntityName write_box(Writer *out, Vec3 origin, Vec3 dir_x, Vec3 dir_xz, Vec3 size)
{
    const EntityName name = begin_entity(out, ENTITY_BOX);
    put_vector(out, ENTITY_POINT, origin);
    put_vector(out, ENTITY_DIRECTION, dir_x);
    put_vector(out, ENTITY_DIRECTION, dir_xz);
    PUT_BARE(out, sequence_new_line);
    put_reals(out, size);
    put_end(out);
    return name;
}

EntityName write_solid_sphere(Writer *out, Vec3 centre, double radius)
{
    const EntityName name = begin_entity(out, ENTITY_SOLID_SPHERE);
    put_vector(out, ENTITY_POINT, centre);
    put_real(out, radius);
    put_end(out);
    return name;
}

EntityName write_solid_cylinder(Writer *out, Vec3 base, Vec3 axis, double radius, double height)
{
    const EntityName name = begin_axial(out, ENTITY_SOLID_CYLINDER, base, axis);
    put_real(out, radius);
    put_real(out, height);
    put_end(out);
    return name;
}

EntityName write_truncated_cone(Writer *out, Vec3 base, Vec3 axis, double base_radius, double top_radius, double height)
{
    const EntityName name = begin_axial(out, ENTITY_TRUNCATED_CONE, base, axis);
    put_reals(out, vec3(base_radius, top_radius, height));
    put_end(out);
    return name;
}

EntityName write_solid_torus(Writer *out, Vec3 centre, Vec3 axis, double large_radius, double small_radius)
{
    const EntityName name = begin_axial(out, ENTITY_SOLID_TORUS, centre, axis);
    put_real(out, large_radius);
    put_real(out, small_radius);
    put_end(out);
    return name;
}

EntityName write_boolean(Writer *out, BooleanOperator operation, EntityName left, EntityName right)
{
    const EntityName name = begin_entity(out, ENTITY_BOOLEAN);
    PUT(out, sequence_word, boolean_keywords[operation]);
    PUT(out, sequence_name, left);
    PUT(out, sequence_name, right);
    put_end(out);
    return name;
}

/* Sweeps. */

static Vec3 in_plane(Vec2 v)
{
    return vec3(v.x, v.y, 0);
}

static ALWAYS_INLINE EntityName write_named_vector(Writer *out, EntityKind kind, Vec2 v)
{
    const EntityName name = begin_entity(out, kind);
    put_reals(out, in_plane(v));
    put_end(out);
    return name;
}

static EntityName write_curve(Writer *out, const Segment *segment, EntityName start)
{
    EntityName curve = 0;
    if (segment_is_arc(segment)) {
        curve = begin_entity(out, ENTITY_CIRCLE);
        put_real(out, segment->radius);
        put_vector(out, ENTITY_POINT, in_plane(segment->centre));
        put_vector(out, ENTITY_DIRECTION, vec3(0, 0, segment->turn > 0 ? 1 : -1));
        put_vector(out, ENTITY_POINT, in_plane(segment->from));
    } else {
        const EntityName direction =
            write_named_vector(out, ENTITY_DIRECTION, vec2_unit(vec2_sub(segment->to, segment->from)));
        curve = begin_entity(out, ENTITY_LINE);
        PUT(out, sequence_name, start);
        PUT(out, sequence_name, direction);
    }
    put_end(out);
    return curve;
}

static Segment nth_segment(Profile profile, size_t n, bool clockwise)
{
    return clockwise ? segment_reversed(&profile.segments[profile.count - 1 - n]) : profile.segments[n];
}

/* Writes the scope, and the result as far as its list of elements. */
static EntityName begin_sweep(Writer *out, EntityKind kind, const char *result, Profile profile, bool clockwise)
{
    const EntityName sweep = write_open(out, kind);
    for (size_t i = 0; i <= profile.count; i++)
        write_named_vector(out, ENTITY_POINT, nth_segment(profile, i < profile.count ? i : 0, clockwise).from);
    EntityName element = out->tally.last_name;
    for (size_t i = 0; i < profile.count; i++) {
        const Segment segment = nth_segment(profile, i, clockwise);
        const EntityName start = sweep + 1 + (EntityName)i;
        const EntityName curve = write_curve(out, &segment, start);
        begin_entity(out, ENTITY_CONTOUR_ELEMENT);
        PUT(out, sequence_name, curve);
        PUT(out, sequence_name, start);
        PUT(out, sequence_name, start + 1);
        put_end(out);
    }
    begin_result(out, result);
    PUT(out, sequence_begin, "");
    PUT(out, sequence_begin, "");
    for (size_t i = 0; i < profile.count; i++) {
        const Segment segment = nth_segment(profile, i, clockwise);
        element += segment_is_arc(&segment) ? 2 : 3; /* the names that the segment took above */
        PUT(out, sequence_name, element);
    }
    PUT_BARE(out, sequence_end);
    PUT_BARE(out, sequence_end);
    PUT_BARE(out, sequence_new_line);
    return sweep;
}

static EntityName end_sweep(Writer *out, EntityKind kind, EntityName sweep, const Frame *frame)
{
    put_vector(out, ENTITY_POINT, frame->origin);
    put_vector(out, ENTITY_DIRECTION, frame->x);
    put_vector(out, ENTITY_DIRECTION, frame->z);
    put_end(out);
    put_close(out, kind, sweep);
    return sweep;
}

EntityName write_linear_sweep(Writer *out, Profile profile, Vec3 shift, const Frame *frame)
{
    const EntityName sweep = begin_sweep(out, ENTITY_LINEAR_SWEEP, "LINEAR_SWEEP_RESULT", profile, true);
    put_real(out, vec3_length(shift));
    put_vector(out, ENTITY_DIRECTION, vec3_unit(shift));
    return end_sweep(out, ENTITY_LINEAR_SWEEP, sweep, frame);
}

EntityName write_rotational_sweep(Writer *out, Profile profile, double angle, const Frame *frame)
{
    const EntityName sweep = begin_sweep(out, ENTITY_ROTATIONAL_SWEEP, "ROTATIONAL_SWEEP_RESULT", profile, false);
    put_real(out, angle);
    return end_sweep(out, ENTITY_ROTATIONAL_SWEEP, sweep, frame);
}

/* Components and properties. */

EntityName write_component(Writer *out)
{
    const EntityName name = begin_entity(out, ENTITY_COMPONENT);
    put_end(out);
    return name;
}

void write_geometry_association(Writer *out, EntityName component, EntityName construct)
{
    begin_unnamed(out, ENTITY_GEOMETRY_ASSOCIATION);
    PUT(out, sequence_name, component);
    PUT(out, sequence_name, construct);
    PUT(out, sequence_word, "");
    put_end(out);
}

void write_index_entry(Writer *out, const char *user_name, EntityName entity)
{
    begin_unnamed(out, ENTITY_INDEX_ENTRY);
    PUT(out, sequence_string, user_name, '"');
    PUT(out, sequence_name, entity);
    put_end(out);
}

void write_material(Writer *out, uint32_t code, const EntityName *components, size_t count)
{
    begin_unnamed(out, ENTITY_MATERIAL);
    PUT(out, sequence_integer, code);
    PUT(out, sequence_names, components, count);
    put_end(out);
}
