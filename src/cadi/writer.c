/* A model as a neutral file: the order of things in the world, and the facts in its header. */
#include <errno.h>

#include "cadi/neutral_file.h"

enum { STEPS_AT_A_TIME = 256, LEAST_INTEGER_DIGITS = 3 };

#define LEAST_WORLD_SIZE 1e5

typedef struct {
    const Model *model;
    const CadiStyle *style;
    HeaderFacts facts;
    IndexArray materials;
    Listed *listed;    /* the parts, then the groups */
    EntityName *names; /* of one part's nodes, or one group's members */
    Writer out;
} FileWriter;

static EntityName write_part(FileWriter *file, const Part *part)
{
    const Model *model = file->model;
    const Node *nodes = &model->nodes.items[part->first_node];
    const EntityName construct = write_open(&file->out, ENTITY_CONSTRUCT);
    for (Index n = 0; n < part->node_count; n++) {
        if (nodes[n].kind == NODE_BODY)
            file->names[n] =
                body_type(&model->bodies.items[nodes[n].body])->write(&file->out, &model->bodies.items[nodes[n].body]);
        else if (nodes[n].kind == NODE_PART)
            file->names[n] = file->listed[nodes[n].part].name;
    }
    BooleanStep steps[STEPS_AT_A_TIME];
    size_t count = 0;
    for (Index n = 0; n < part->node_count; n++) {
        if (node_is_boolean(&nodes[n]))
            steps[count++] = (BooleanStep){(BooleanOperator)nodes[n].kind, nodes[n].left - part->first_node,
                                           nodes[n].right - part->first_node, n};
        if (count == STEPS_AT_A_TIME || n + 1 == part->node_count) {
            write_boolean_list(&file->out, steps, count, file->names);
            count = 0;
        }
    }
    write_construct_close(&file->out, construct, file->names[part->node_count - 1]);
    return construct;
}

static bool write_file(FileWriter *file, Sink *sink)
{
    const Model *model = file->model;
    Writer *out = &file->out;
    Listed *groups = file->listed + model->parts.count;
    writer_open(out, sink, file->style->digits, file->style->compact);
    const EntityName world = write_file_begin(out, &file->style->header, &file->facts);
    for (size_t p = 0; p < model->parts.count && (sink == NULL || sink->error == 0); p++) {
        const Part *part = &model->parts.items[p];
        file->listed[p] = (Listed){part->operand_only ? NULL : part->name, write_part(file, part), part->material};
    }
    write_component_list(out, file->listed, model->parts.count);
    for (size_t g = 0; g < model->groups.count; g++) {
        const Group *group = &model->groups.items[g];
        for (Index i = 0; i < group->member_count; i++) {
            const Item item = model->members.items[group->first_member + i].item;
            file->names[i] = (item.is_group ? groups : file->listed)[item.index].name;
        }
        groups[g] = (Listed){group->name, write_assembly(out, file->names, group->member_count), NO_MATERIAL};
    }
    write_index_list(out, file->listed, model->parts.count + model->groups.count);
    const bool good =
        write_material_list(out, file->materials.items, file->materials.count, file->listed, model->parts.count);
    write_file_end(out, &file->style->header, world);
    writer_close(out);
    return good;
}

static bool gather_materials(const Model *model, IndexArray *codes)
{
    bool good = true;
    for (size_t i = 0; i < model->listed_materials.count && good; i++)
        good = ARRAY_PUSH(codes, model->listed_materials.items[i]);
    for (size_t p = 0; p < model->parts.count && good; p++)
        if (model->parts.items[p].material != NO_MATERIAL && !model->parts.items[p].operand_only)
            good = ARRAY_PUSH(codes, (Index)model->parts.items[p].material);
    ARRAY_SORT(codes, compare_indices);
    size_t kept = 0;
    for (size_t i = 0; i < codes->count; i++)
        if (kept == 0 || codes->items[i] != codes->items[kept - 1])
            codes->items[kept++] = codes->items[i];
    codes->count = kept;
    return good;
}

static double world_size(const Model *model, double largest_real)
{
    /* No point of a body is further out than a few of its own numbers added up. */
    enum { NUMBERS_ADDED = 12 };
    double reach = 0;
    for (size_t i = 0; i < model->bodies.count && largest_real * NUMBERS_ADDED > LEAST_WORLD_SIZE; i++) {
        const Bounds bounds = body_bounds(&model->bodies.items[i]);
        reach = greater(reach, greater(bounds_reach(bounds), vec3_largest(bounds_size(bounds))));
    }
    return reach <= LEAST_WORLD_SIZE ? LEAST_WORLD_SIZE : pow(10, ceil(log10(reach)));
}

static int exponent_digits(double value, int digits)
{
    char text[NUMBER_ROOM];
    return text[format_scientific(value, digits, text) - 4] == 'E' ? 2 : 3;
}

static void learn_facts(FileWriter *file)
{
    const Tally *tally = &file->out.tally;
    char text[NUMBER_ROOM];
    const uint64_t code = file->materials.count > 0 ? ARRAY_LAST(&file->materials) : 0;
    const int digits = (int)format_whole(code > tally->last_name ? code : tally->last_name, text);
    file->facts.integer_digits = digits > LEAST_INTEGER_DIGITS ? digits : LEAST_INTEGER_DIGITS;
    file->facts.world_size = world_size(file->model, tally->largest_real);
    const int large = exponent_digits(greater(tally->largest_real, file->facts.world_size), file->style->digits);
    const int small = exponent_digits(tally->smallest_real, file->style->digits);
    file->facts.exponent_digits = large > small ? large : small;
}

static size_t longest_list(const Model *model)
{
    size_t longest = 0;
    for (size_t p = 0; p < model->parts.count; p++)
        longest = model->parts.items[p].node_count > longest ? model->parts.items[p].node_count : longest;
    for (size_t g = 0; g < model->groups.count; g++)
        longest = model->groups.items[g].member_count > longest ? model->groups.items[g].member_count : longest;
    return longest;
}

CadiStatistics cadi_write(const Model *model, const CadiStyle *style, Sink *sink)
{
    CadiStatistics statistics = {0};
    FileWriter *file = malloc(sizeof *file);
    if (file == NULL) {
        sink_fail(sink, ENOMEM);
        return statistics;
    }
    file->model = model;
    file->style = style;
    file->facts = (HeaderFacts){.unit = model->unit};
    file->materials = (IndexArray){0};
    file->listed = NEW_ZEROED(Listed, model->parts.count + model->groups.count);
    file->names = NEW_ZEROED(EntityName, longest_list(model));
    bool good = file->listed != NULL && file->names != NULL && gather_materials(model, &file->materials) &&
                write_file(file, NULL);
    if (good) {
        learn_facts(file);
        good = write_file(file, sink);
        statistics = (CadiStatistics){file->out.tally, file->out.sequence.record.records};
    }
    if (!good)
        sink_fail(sink, ENOMEM);
    ARRAY_FREE(&file->materials);
    free(file->listed);
    free(file->names);
    free(file);
    return statistics;
}
