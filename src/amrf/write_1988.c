/* The physical file of Lee and Ressler's paper: one STEP entity for each of the model's, in the same order, with the
   model's own numbers and signs. */
#include <stdio.h>

#include "amrf/schemas.h"
#include "base/units.h"

/* From TYPE_LINE to TYPE_SPHERE these are in the order of AmrfShape, and from TYPE_VERTEX in that of AmrfSection. */
enum { TYPE_POINT, TYPE_DIRECTION, TYPE_LINE, TYPE_SPHERE = TYPE_LINE + AMRF_SPHERE - AMRF_LINE, TYPE_VERTEX };

static const char *const keywords[] = {"CARTESIAN_THREE_COORDINATE",
                                       "THREE_SPACE_DIRECTION",
                                       "LINE",
                                       "CIRCLE",
                                       "ELLIPSE",
                                       "HYPERBOLA",
                                       "PARABOLA",
                                       "B_SPLINE_CURVE",
                                       "PLANE",
                                       "CYLINDRICAL_SURFACE",
                                       "CONICAL_SURFACE",
                                       "SPHERICAL_SURFACE",
                                       "VERTEX",
                                       "EDGE",
                                       "EDGE_LOOP",
                                       "FACE",
                                       "CLOSED_SHELL"};

static const DataSchema schema = {keywords, TYPE_VERTEX, "@", " = "};

typedef struct {
    const AmrfModel *model;
    StepData data;
    EntityName first_names[AMRF_SECTIONS];
    AmrfSection section;
    const AmrfEntity *entity; /* that is being written */
} Writer1988;

static void add_link(Writer1988 *writer, Index which)
{
    const AmrfLink *link = amrf_link(writer->model, writer->entity, which);
    data_name(&writer->data, writer->first_names[link->section] + link->target);
}

static void add_signed(Writer1988 *writer, const char *keyword, Index which)
{
    if (writer->section != AMRF_EDGES)
        data_new_line(&writer->data);
    data_begin(&writer->data, keyword);
    add_link(writer, which);
    data_flag(&writer->data, !amrf_link(writer->model, writer->entity, which)->reversed);
    data_end(&writer->data);
}

/* The first `count` links, each with its sign unless the keyword is NULL. */
static void add_list(Writer1988 *writer, const char *keyword, Index count)
{
    data_begin(&writer->data, "");
    for (Index i = 0; i < count; i++) {
        if (keyword != NULL)
            add_signed(writer, keyword, i);
        else
            add_link(writer, i);
    }
    data_end(&writer->data);
}

static void add_embedded(Writer1988 *writer, unsigned type, Vec3 value)
{
    data_new_line(&writer->data);
    data_begin(&writer->data, keywords[type]);
    data_vec3(&writer->data, value);
    data_end(&writer->data);
}

/* Every curve and surface but a line and a B-spline is its sizes, and then a placement. */
static void add_placed(Writer1988 *writer)
{
    StepData *data = &writer->data;
    const AmrfEntity *entity = writer->entity;
    const AmrfShape shape = (AmrfShape)entity->shape;
    const Vec3 first = amrf_linked_vec3(writer->model, entity, 0);
    const Vec3 spoke = shape == AMRF_CIRCLE ? vec3_sub(amrf_linked_vec3(writer->model, entity, 2), first) : first;
    if (shape == AMRF_CIRCLE)
        data_real(data, vec3_length(spoke));
    else if (shape == AMRF_CONE)
        data_real(data, acos(entity->numbers[0]) * 180 / PI);
    else if (shape != AMRF_PLANE)
        data_real(data, entity->numbers[0]);
    if (shape == AMRF_ELLIPSE || shape == AMRF_HYPERBOLA || shape == AMRF_CONE)
        data_real(data, shape == AMRF_CONE ? 0 : entity->numbers[1]);

    data_begin(data, "AXIS2_PLACEMENT");
    if (shape == AMRF_PLANE)
        add_embedded(writer, TYPE_POINT, vec3_scale(first, entity->numbers[0]));
    add_link(writer, 0);
    if (shape != AMRF_CIRCLE && entity->link_count > 2)
        add_link(writer, 2);
    if (entity->link_count > 1)
        add_link(writer, 1);
    if (shape == AMRF_CIRCLE)
        add_embedded(writer, TYPE_DIRECTION, vec3_unit(spoke));
    data_end(data);
}

static void add_geometry(Writer1988 *writer)
{
    const AmrfEntity *entity = writer->entity;
    if (entity->shape == AMRF_NO_SHAPE) {
        data_vec3(&writer->data, amrf_coordinates(entity));
    } else if (entity->shape == AMRF_LINE) {
        add_link(writer, 0);
        add_link(writer, 1);
    } else if (entity->shape == AMRF_SPLINE) {
        data_integer(&writer->data, (Index)entity->numbers[0]);
        add_list(writer, NULL, entity->link_count);
    } else {
        add_placed(writer);
    }
}

static void add_attributes(Writer1988 *writer)
{
    const AmrfEntity *entity = writer->entity;
    switch (writer->section) {
    case AMRF_VERTICES:
        add_link(writer, 0);
        break;
    case AMRF_EDGES:
        add_link(writer, EDGE_START);
        add_link(writer, EDGE_END);
        add_signed(writer, "CURVE_LOGICAL_STRUCTURE", EDGE_CURVE);
        break;
    case AMRF_LOOPS:
        add_list(writer, "EDGE_LOGICAL_STRUCTURE", entity->link_count);
        break;
    case AMRF_FACES:
        data_word(&writer->data, "");
        add_list(writer, "LOOP_LOGICAL_STRUCTURE", amrf_loop_count(entity));
        add_signed(writer, "SURFACE_LOGICAL_STRUCTURE", amrf_loop_count(entity));
        break;
    case AMRF_SHELLS:
        add_list(writer, "FACE_LOGICAL_STRUCTURE", entity->link_count);
        break;
    default:
        add_geometry(writer);
    }
}

static unsigned type_of(AmrfSection section, const AmrfEntity *entity)
{
    if (section >= AMRF_VERTICES)
        return TYPE_VERTEX + section - AMRF_VERTICES;
    if (section >= AMRF_CURVES)
        return TYPE_LINE + (unsigned)entity->shape - AMRF_LINE;
    return section == AMRF_POINTS ? TYPE_POINT : TYPE_DIRECTION;
}

static void write_header_entity(Sequence *out, const char *keyword, const char *const *texts, size_t count)
{
    sequence_begin(out, keyword);
    for (size_t i = 0; i < count; i++) {
        if (count > 1)
            sequence_new_line(out);
        sequence_string(out, texts[i], '\'');
    }
    sequence_end(out);
    sequence_finish(out);
}

/* The schema has no place for a unit, so one that the user states goes into the description. */
static void write_header(const AmrfTranslation *translation, Sequence *out)
{
    const AmrfSettings *settings = &translation->settings;
    const char *const identification[] = {translation->model.name, settings->date,     settings->author,
                                          settings->company,       "STEP VERSION 1.0", settings->preprocessor,
                                          "AMRF PART MODEL"};
    char description[RECORD_COLUMNS];
    (void)snprintf(description, sizeof description, "THIS FILE IS TRANSLATED FROM AN AMRF PART MODEL FILE%s%s",
                   settings->unit > 0 ? "; UNIT: " : "", settings->unit > 0 ? unit_name(settings->unit) : "");
    sequence_finish_with(out, "STEP");
    sequence_finish_with(out, "HEADER");
    write_header_entity(out, "FILE_IDENTIFICATION", identification, COUNT_OF(identification));
    write_header_entity(out, "FILE_DESCRIPTION", (const char *const[]){description}, 1);
    write_header_entity(out, "IMP_LEVEL", (const char *const[]){"1.0"}, 1);
    sequence_finish_with(out, "ENDSEC");
}

bool amrf_write_1988(const AmrfTranslation *translation, Sequence *out)
{
    const AmrfModel *model = &translation->model;
    Writer1988 writer = {.model = model, .data = step_data_open(out, &schema, translation->settings.compress)};
    write_header(translation, out);
    sequence_finish_with(out, "DATA");
    for (AmrfSection section = 0; section < AMRF_SECTIONS; section++) {
        writer.section = section;
        writer.first_names[section] = writer.data.count + 1;
        for (Index i = 0; i < amrf_count(model, section); i++) {
            writer.entity = amrf_entity(model, section, i);
            data_entity(&writer.data, type_of(section, writer.entity));
            add_attributes(&writer);
            data_finish(&writer.data);
        }
    }
    const bool good = step_data_close(&writer.data);
    sequence_finish_with(out, "ENDSEC");
    sequence_finish_with(out, "ENDSTEP");
    return good;
}
