#include "export/step_file.h"

#include <errno.h>

#include "model/colours.h"
#include "model/groups.h"
#include "writers/sequence.h"

/* A part or a group, as it has been written. */
typedef struct {
    EntityName definition; /* 0 if it is left out */
    EntityName shape, placement;
    Properties properties;
} Written;

typedef struct {
    const Model *model;
    EntityName last;
    EntityName product_context, definition_context;
    EntityName millimetre, radian, steradian, area_unit, volume_unit;
    Written *written; /* by item_slot */
    IndexArray list, styles;
    Sequence out;
} StepWriter;

/* In a pattern, # stands for an entity's name, % for a real, @ for a user's text, and & for a list of names. */
static void fill_in(Sequence *out, const char *pattern, va_list values)
{
    while (*pattern != '\0') {
        const size_t plain = strcspn(pattern, "#%@&,(");
        const size_t length = plain + (pattern[plain] == ',' || pattern[plain] == '(');
        out->after_value = false;
        if (length > 0) {
            record_add(&out->record, pattern, length);
        } else if (*pattern == '#') {
            sequence_name(out, va_arg(values, EntityName));
        } else if (*pattern == '%') {
            sequence_real(out, va_arg(values, double));
        } else if (*pattern == '@') {
            sequence_string(out, va_arg(values, const char *), '\'');
        } else {
            const IndexArray *names = va_arg(values, const IndexArray *);
            sequence_names(out, names->items, names->count);
        }
        pattern += length > 0 ? length : 1;
    }
    sequence_finish(out);
}

static void statement(StepWriter *writer, const char *pattern, ...)
{
    va_list values;
    va_start(values, pattern);
    fill_in(&writer->out, pattern, values);
    va_end(values);
}

static EntityName entity(StepWriter *writer, const char *pattern, ...)
{
    sequence_name(&writer->out, ++writer->last);
    sequence_mark(&writer->out, "=");
    va_list values;
    va_start(values, pattern);
    fill_in(&writer->out, pattern, values);
    va_end(values);
    return writer->last;
}

static void remember(StepWriter *writer, IndexArray *list, EntityName name)
{
    if (!ARRAY_PUSH(list, name))
        sink_fail(writer->out.record.sink, ENOMEM);
}

static EntityName write_context(StepWriter *writer, double uncertainty)
{
    const EntityName accuracy =
        entity(writer, "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(%),#,'distance_accuracy_value','')", uncertainty,
               writer->millimetre);
    return entity(writer,
                  "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#))"
                  "GLOBAL_UNIT_ASSIGNED_CONTEXT((#,#,#))REPRESENTATION_CONTEXT('','3D'))",
                  accuracy, writer->millimetre, writer->radian, writer->steradian);
}

/* Not AREA_UNIT and VOLUME_UNIT, whose attributes differ between schemas, and which some readers so refuse. */
static EntityName write_derived_unit(StepWriter *writer, double power, const char *name)
{
    const EntityName element = entity(writer, "DERIVED_UNIT_ELEMENT(#,%)", writer->millimetre, power);
    const EntityName unit = entity(writer, "DERIVED_UNIT((#))", element);
    entity(writer, "NAME_ATTRIBUTE(@,#)", name, unit);
    return unit;
}

static void write_contexts(StepWriter *writer)
{
    const EntityName application = entity(writer, "APPLICATION_CONTEXT('managed model based 3d engineering')");
    entity(
        writer,
        "APPLICATION_PROTOCOL_DEFINITION('international standard','ap242_managed_model_based_3d_engineering',2014,#)",
        application);
    writer->product_context = entity(writer, "PRODUCT_CONTEXT('',#,'mechanical')", application);
    writer->definition_context =
        entity(writer, "PRODUCT_DEFINITION_CONTEXT('part definition',#,'design')", application);
    writer->millimetre = entity(writer, "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))");
    writer->radian = entity(writer, "(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))");
    writer->steradian = entity(writer, "(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())");
    writer->area_unit = write_derived_unit(writer, 2, "SQUARE MILLIMETRE");
    writer->volume_unit = write_derived_unit(writer, 3, "CUBIC MILLIMETRE");
}

static EntityName write_placement(StepWriter *writer)
{
    const EntityName origin = entity(writer, "CARTESIAN_POINT('',(0.,0.,0.))");
    const EntityName z = entity(writer, "DIRECTION('',(0.,0.,1.))");
    const EntityName x = entity(writer, "DIRECTION('',(1.,0.,0.))");
    return entity(writer, "AXIS2_PLACEMENT_3D('',#,#,#)", origin, z, x);
}

static void write_property(StepWriter *writer, const char *name, EntityName value, EntityName owner, EntityName context)
{
    const EntityName property = entity(writer, "PROPERTY_DEFINITION('geometric validation property',@,#)", name, owner);
    const EntityName representation = entity(writer, "REPRESENTATION(@,(#),#)", name, value, context);
    entity(writer, "PROPERTY_DEFINITION_REPRESENTATION(#,#)", property, representation);
}

static void write_properties(StepWriter *writer, const Properties *all, EntityName owner, EntityName context)
{
    if (!isfinite(all->volume + all->area + vec3_length(all->centroid)))
        return;
    const EntityName volume = entity(writer, "MEASURE_REPRESENTATION_ITEM('volume measure',VOLUME_MEASURE(%),#)",
                                     all->volume, writer->volume_unit);
    write_property(writer, "volume", volume, owner, context);
    const EntityName area = entity(writer, "MEASURE_REPRESENTATION_ITEM('surface area measure',AREA_MEASURE(%),#)",
                                   all->area, writer->area_unit);
    write_property(writer, "surface area", area, owner, context);
    const EntityName centroid =
        entity(writer, "CARTESIAN_POINT('centre point',(%,%,%))", all->centroid.x, all->centroid.y, all->centroid.z);
    write_property(writer, "centroid", centroid, owner, context);
}

static void write_product(StepWriter *writer, const char *name, EntityName context, Written *written)
{
    const EntityName product = entity(writer, "PRODUCT(@,@,'',(#))", name, name, writer->product_context);
    entity(writer, "PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#))", product);
    const EntityName version = entity(writer, "PRODUCT_DEFINITION_FORMATION('','',#)", product);
    written->definition = entity(writer, "PRODUCT_DEFINITION('design','',#,#)", version, writer->definition_context);
    const EntityName owner = entity(writer, "PRODUCT_DEFINITION_SHAPE('','',#)", written->definition);
    entity(writer, "SHAPE_DEFINITION_REPRESENTATION(#,#)", owner, written->shape);
    write_properties(writer, &written->properties, owner, context);
}

/* Copies a number, less the zeros that say nothing: a third of the file. Returns where it ends. */
static const char *copy_number(RecordBuffer *record, const char *number)
{
    const size_t mantissa = strspn(number, "-0123456789.");
    const size_t exponent = strspn(number + mantissa, "E+-0123456789");
    size_t kept = mantissa;
    while (exponent > 0 && number[kept - 1] == '0')
        kept--;
    record_need(record, kept + exponent + 1);
    record_add(record, number, kept);
    if (strspn(number + mantissa, "E+0") < exponent)
        record_add(record, number + mantissa, exponent);
    return number + mantissa + exponent;
}

/* Gives the kernel's entities their names in this file, and lays them out afresh. They hold no user's text. */
static void copy_entities(StepWriter *writer, const Solid *solid)
{
    Sequence *out = &writer->out;
    for (const char *at = solid->entities.items; *at != '\0';) {
        out->after_value = false;
        if (*at == '#') {
            char *end = NULL;
            sequence_name(out, writer->last + (EntityName)strtoul(at + 1, &end, 10));
            at = end;
        } else if (*at == '-' || is_digit(*at)) {
            at = copy_number(&out->record, at);
        } else if (strchr("; \n", *at) != NULL) {
            if (*at++ == ';')
                sequence_finish(out);
        } else {
            const size_t word = *at == '\'' ? strcspn(at + 1, "'") + 2 : strcspn(at, "#,(; \n");
            const size_t length = word + (at[word] == ',' || at[word] == '(');
            record_add(&out->record, at, length);
            at += length;
        }
    }
    writer->last += solid->reply.entity_count;
}

static EntityName write_style(StepWriter *writer, Colour colour)
{
    static const char *const wrappers[] = {"FILL_AREA_STYLE_COLOUR('',#)",  "FILL_AREA_STYLE('',(#))",
                                           "SURFACE_STYLE_FILL_AREA(#)",    "SURFACE_SIDE_STYLE('',(#))",
                                           "SURFACE_STYLE_USAGE(.BOTH.,#)", "PRESENTATION_STYLE_ASSIGNMENT((#))"};
    EntityName style = entity(writer, "COLOUR_RGB('',%,%,%)", colour.red, colour.green, colour.blue);
    for (size_t i = 0; i < COUNT_OF(wrappers); i++)
        style = entity(writer, wrappers[i], style);
    return style;
}

static void write_part(StepWriter *writer, Index part, const Solid *solid)
{
    const char *name = writer->model->parts.items[part].name;
    const EntityName offset = writer->last;
    copy_entities(writer, solid);
    const EntityName context = write_context(writer, solid->reply.uncertainty);
    const EntityName style = write_style(writer, part_colour(writer->model, part));
    Written *written = &writer->written[part];
    written->properties = solid->reply.properties;
    written->placement = write_placement(writer);
    writer->list.count = writer->styles.count = 0;
    remember(writer, &writer->list, written->placement);
    for (size_t i = 0; i < solid->solids.count; i++) {
        const EntityName body = offset + solid->solids.items[i];
        remember(writer, &writer->list, body);
        remember(writer, &writer->styles, entity(writer, "STYLED_ITEM('color',(#),#)", style, body));
    }
    written->shape = entity(writer, "ADVANCED_BREP_SHAPE_REPRESENTATION(@,&,#)", name, &writer->list, context);
    entity(writer, "MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',&,#)", &writer->styles, context);
    write_product(writer, name, context, written);
}

static void write_usage(StepWriter *writer, const Written *group, Item member)
{
    const Written *used = &writer->written[item_slot(writer->model, member)];
    char id[NUMBER_ROOM + 1] = "";
    id[format_whole(writer->last + 1, id)] = '\0';
    const EntityName usage = entity(writer, "NEXT_ASSEMBLY_USAGE_OCCURRENCE(@,@,'',#,#,$)", id,
                                    item_name(writer->model, member), group->definition, used->definition);
    const EntityName owner = entity(writer, "PRODUCT_DEFINITION_SHAPE('','',#)", usage);
    const EntityName move = entity(writer, "ITEM_DEFINED_TRANSFORMATION('','',#,#)", used->placement, group->placement);
    const EntityName relation = entity(writer,
                                       "(REPRESENTATION_RELATIONSHIP('','',#,#)"
                                       "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#)"
                                       "SHAPE_REPRESENTATION_RELATIONSHIP())",
                                       used->shape, group->shape, move);
    entity(writer, "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#,#)", relation, owner);
}

static void write_group(StepWriter *writer, Index index)
{
    const Model *model = writer->model;
    const Group *group = &model->groups.items[index];
    Written *written = &writer->written[item_slot(model, (Item){true, index})];
    Properties sum = {0};
    for (Index m = group->first_member; m < group->first_member + group->member_count; m++) {
        const Properties *own = &writer->written[item_slot(model, model->members.items[m].item)].properties;
        sum = (Properties){sum.volume + own->volume, sum.area + own->area,
                           vec3_along(sum.centroid, own->centroid, own->volume)};
    }
    if (sum.volume == 0)
        return;
    written->properties = (Properties){sum.volume, sum.area, vec3_scale(sum.centroid, 1 / sum.volume)};
    written->placement = write_placement(writer);
    /* A transformation must relate representations in two different contexts. */
    const EntityName context = write_context(writer, KERNEL_RESOLUTION);
    written->shape = entity(writer, "SHAPE_REPRESENTATION(@,(#),#)", group->name, written->placement, context);
    write_product(writer, group->name, context, written);
    for (Index m = group->first_member; m < group->first_member + group->member_count; m++)
        if (writer->written[item_slot(model, model->members.items[m].item)].definition != 0)
            write_usage(writer, written, model->members.items[m].item);
}

void write_step(Sink *sink, const StepHeader *header, const Model *model, const Product *products)
{
    StepWriter writer = {.model = model, .written = NEW_ZEROED(Written, model->parts.count + model->groups.count)};
    if (writer.written == NULL) {
        sink_fail(sink, ENOMEM);
        return;
    }
    sequence_open(&writer.out, sink, (SequenceStyle){.digits = DEFAULT_DIGITS, .guarded = true});
    write_ap242_header(&writer.out, header, "solids evaluated from a CSG model", "Open CASCADE");
    statement(&writer, "DATA");
    write_contexts(&writer);
    for (Index p = 0; p < model->parts.count; p++)
        if (products[p].state == PRODUCT_MADE)
            write_part(&writer, p, &products[p].solid);
    for (Index g = 0; g < model->groups.count; g++)
        write_group(&writer, g);
    statement(&writer, "ENDSEC");
    statement(&writer, "END-ISO-10303-21");
    sequence_close(&writer.out);
    free(writer.written);
    ARRAY_FREE(&writer.list);
    ARRAY_FREE(&writer.styles);
}
