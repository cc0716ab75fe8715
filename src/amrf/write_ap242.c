/* An ISO 10303-21 file in the schema of AP242: its header, units and product. */
#include "amrf/ap242.h"
#include "base/units.h"
#include "writers/step_header.h"

/* The least uncertainty that is declared, as a share of the part's size. */
#define FINEST_UNCERTAINTY 1e-7

#define AS_KEYWORD(name) #name,
#define AS_COMPLEX(name) "",
static const char *const keywords[] = {AP242_TYPES(AS_KEYWORD, AS_COMPLEX)};

static const DataSchema schema = {keywords, AP_VERTEX_POINT, "#", "="};

static void write_header(const AmrfTranslation *translation, Sequence *out)
{
    const AmrfSettings *settings = &translation->settings;
    const StepHeader header = {translation->model.name, settings->date, settings->author, settings->company,
                               settings->preprocessor};
    write_ap242_header(out, &header, "translated from an AMRF part model", "AMRF PART MODEL");
}

/* A part of a complex entity, whose attributes need no quoting. */
static void add_part(StepData *data, const char *keyword, const char *attributes)
{
    data_part(data, keyword);
    data_word(data, attributes);
    data_end(data);
}

static void add_name_list(StepData *data, const EntityName *names, size_t count)
{
    data_begin(data, "");
    for (size_t i = 0; i < count; i++)
        data_name(data, names[i]);
    data_end(data);
}

static void add_length(StepData *data, double value, EntityName unit)
{
    data_begin(data, "LENGTH_MEASURE");
    data_real(data, value);
    data_end(data);
    data_name(data, unit);
}

/* The parts of a complex entity go in alphabetical order. */
static EntityName write_si_unit(StepData *data, const char *quantity, const char *prefix_and_name)
{
    const char *const parts[][2] = {{"NAMED_UNIT", "*"}, {"SI_UNIT", prefix_and_name}};
    data_entity(data, AP_SI_UNIT);
    for (size_t i = 0; i <= COUNT_OF(parts); i++) {
        if (quantity != NULL && (i == COUNT_OF(parts) || strcmp(quantity, parts[i][0]) < 0)) {
            add_part(data, quantity, "");
            quantity = NULL;
        }
        if (i < COUNT_OF(parts))
            add_part(data, parts[i][0], parts[i][1]);
    }
    return data_finish(data);
}

static EntityName write_length_unit(StepData *data, double metres)
{
    const char *name = unit_name(metres);
    const bool is_inch = strcmp(name, "in") == 0;
    const char *si_name = strcmp(name, "m") == 0    ? "$,.METRE."
                          : strcmp(name, "cm") == 0 ? ".CENTI.,.METRE."
                                                    : ".MILLI.,.METRE.";
    const EntityName si_unit = write_si_unit(data, "LENGTH_UNIT", si_name);
    if (!is_inch && strcmp(name, "ft") != 0)
        return si_unit;
    data_entity(data, AP_DIMENSIONAL_EXPONENTS);
    data_word(data, "1.,0.,0.,0.,0.,0.,0.");
    const EntityName exponents = data_finish(data);
    data_entity(data, AP_LENGTH_MEASURE_WITH_UNIT);
    add_length(data, is_inch ? 25.4 : 304.8, si_unit);
    const EntityName factor = data_finish(data);
    data_entity(data, AP_CONVERSION_BASED_UNIT);
    data_part(data, "CONVERSION_BASED_UNIT");
    data_string(data, is_inch ? "INCH" : "FOOT");
    data_name(data, factor);
    data_end(data);
    add_part(data, "LENGTH_UNIT", "");
    data_part(data, "NAMED_UNIT");
    data_name(data, exponents);
    data_end(data);
    return data_finish(data);
}

/* Covers the gaps that the model has and those that rounding adds, with a factor of two to spare. */
static double uncertainty_of(const AmrfTranslation *translation)
{
    const AmrfModel *model = &translation->model;
    const double rounding = model->reach * pow(10, -translation->settings.digits);
    const double size = model->size > 0 ? model->size : 1;
    return round_to_digits(greater(2 * model->gap + rounding, FINEST_UNCERTAINTY * size), FEWEST_DIGITS);
}

static EntityName write_context(StepData *data, const AmrfTranslation *translation)
{
    EntityName units[3];
    units[0] = write_length_unit(data, translation->settings.unit > 0 ? translation->settings.unit : INCH);
    units[1] = write_si_unit(data, "PLANE_ANGLE_UNIT", "$,.RADIAN.");
    units[2] = write_si_unit(data, "SOLID_ANGLE_UNIT", "$,.STERADIAN.");
    data_entity(data, AP_UNCERTAINTY_MEASURE_WITH_UNIT);
    add_length(data, uncertainty_of(translation), units[0]);
    data_string(data, "distance_accuracy_value");
    data_string(data, "");
    const EntityName uncertainty = data_finish(data);

    data_entity(data, AP_REPRESENTATION_CONTEXT);
    add_part(data, "GEOMETRIC_REPRESENTATION_CONTEXT", "3");
    data_part(data, "GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT");
    add_name_list(data, &uncertainty, 1);
    data_end(data);
    data_part(data, "GLOBAL_UNIT_ASSIGNED_CONTEXT");
    add_name_list(data, units, COUNT_OF(units));
    data_end(data);
    add_part(data, "REPRESENTATION_CONTEXT", "'','3D'");
    return data_finish(data);
}

static EntityName write_shape(Ap242Writer *writer, const AmrfTranslation *translation)
{
    StepData *data = &writer->data;
    const EntityName context = write_context(data, translation);
    const Frame world = frame_about(vec3(0, 0, 0), vec3(0, 0, 1));
    const EntityName placement = ap242_placement(writer, &world);
    ap242_solids(writer);
    data_entity(data, AP_ADVANCED_BREP_SHAPE_REPRESENTATION);
    data_string(data, writer->model->name);
    data_begin(data, "");
    data_name(data, placement);
    for (size_t i = 0; i < writer->solids->skins.count; i++)
        if (writer->solids->skins.items[i].parent == NO_INDEX)
            data_name(data, writer->skin_names[i]);
    data_end(data);
    data_name(data, context);
    return data_finish(data);
}

/* Most of the product's entities are fixed words around a reference or two. Either text may be NULL, and `second` 0. */
static EntityName write_fixed(StepData *data, Ap242Type type, const char *before, EntityName first, EntityName second,
                              const char *after)
{
    data_entity(data, type);
    if (before != NULL)
        data_word(data, before);
    data_name(data, first);
    if (second != 0)
        data_name(data, second);
    if (after != NULL)
        data_word(data, after);
    return data_finish(data);
}

static void write_product(StepData *data, const char *name, EntityName shape)
{
    data_entity(data, AP_APPLICATION_CONTEXT);
    data_string(data, "managed model based 3d engineering");
    const EntityName application = data_finish(data);
    write_fixed(data, AP_APPLICATION_PROTOCOL_DEFINITION,
                "'international standard','ap242_managed_model_based_3d_engineering',2014", application, 0, NULL);
    const EntityName discipline = write_fixed(data, AP_PRODUCT_CONTEXT, "''", application, 0, "'mechanical'");

    data_entity(data, AP_PRODUCT);
    data_string(data, name);
    data_string(data, name);
    data_string(data, "");
    add_name_list(data, &discipline, 1);
    const EntityName product = data_finish(data);
    data_entity(data, AP_PRODUCT_RELATED_PRODUCT_CATEGORY);
    data_word(data, "'part',$");
    add_name_list(data, &product, 1);
    data_finish(data);

    const EntityName version = write_fixed(data, AP_PRODUCT_DEFINITION_FORMATION, "'',''", product, 0, NULL);
    const EntityName stage =
        write_fixed(data, AP_PRODUCT_DEFINITION_CONTEXT, "'part definition'", application, 0, "'design'");
    const EntityName definition = write_fixed(data, AP_PRODUCT_DEFINITION, "'design',''", version, stage, NULL);
    const EntityName property = write_fixed(data, AP_PRODUCT_DEFINITION_SHAPE, "'',''", definition, 0, NULL);
    write_fixed(data, AP_SHAPE_DEFINITION_REPRESENTATION, NULL, property, shape, NULL);
}

bool amrf_write_ap242(const AmrfTranslation *translation, Sequence *out)
{
    Ap242Writer writer = {.model = &translation->model,
                          .solids = &translation->solids,
                          .data = step_data_open(out, &schema, translation->settings.compress),
                          .skin_names = NEW_ZEROED(EntityName, translation->solids.skins.count)};
    bool good = writer.skin_names != NULL;
    for (AmrfSection section = 0; good && section < AMRF_SHELLS; section++) {
        writer.names[section] = NEW_ZEROED(EntityName, amrf_count(writer.model, section));
        good = writer.names[section] != NULL;
    }
    if (good) {
        write_header(translation, out);
        sequence_finish_with(out, "DATA");
        write_product(&writer.data, writer.model->name, write_shape(&writer, translation));
        good = step_data_close(&writer.data);
        sequence_finish_with(out, "ENDSEC");
        sequence_finish_with(out, "END-ISO-10303-21");
    }
    for (AmrfSection section = 0; section < AMRF_SHELLS; section++)
        free(writer.names[section]);
    free(writer.skin_names);
    return good;
}
