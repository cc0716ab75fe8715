#include "export/scad_file.h"

#include <errno.h>
#include <string.h>

#include "base/units.h"
#include "base/utf8.h"
#include "base/version.h"
#include "export/scad_bodies.h"
#include "model/colours.h"
#include "model/groups.h"
#include "model/names.h"

/* With 64 facets a circle loses 0.16 % of its area, and a sphere 0.4 % of its volume. */
enum { FACETS = 64, DEEPEST_NESTING = 8, BLOCK_BYTES = 1 << 16 };

/* A boolean that is used twice, or nested too deep to read, is a piece: a module inside its part's. */
typedef struct {
    Index users, depth;
    Index piece; /* its number from 1, or 0 */
} Usage;

typedef struct {
    Index node; /* NO_INDEX closes a block */
    int indent;
} Pending;

typedef struct {
    const Model *model;
    Sink *sink;
    Text out;
    const char **modules; /* by item_slot */
    Arena arena;
    FormStore store;
    Usage *usages; /* by node */
    ARRAY_OF(Pending) stack;
} ScadWriter;

/* The prefix keeps a name from hiding one of OpenSCAD's own, or beginning with a digit. */
static bool name_modules(ScadWriter *writer)
{
    const Model *model = writer->model;
    const size_t count = model->parts.count + model->groups.count;
    NameTable taken = {.case_matters = true};
    Namer namer = {0};
    Text wanted = {0};
    writer->modules = NEW_ZEROED(const char *, count);
    bool good = writer->modules != NULL;
    for (size_t slot = 0; slot < count && good; slot++) {
        const Item item = slot_item(model, slot);
        const char *name = item_name(model, item);
        text_truncate(&wanted, 0);
        text_add(&wanted, item.is_group ? "group_" : "part_");
        name_append_plain(&wanted, name, strlen(name));
        for (size_t i = 0; i < wanted.length; i++)
            if (wanted.bytes[i] == '-' || wanted.bytes[i] == '.')
                wanted.bytes[i] = '_';
        writer->modules[slot] = namer_unique(&namer, &wanted, &taken, &writer->arena);
        good = writer->modules[slot] != NULL && name_table_put(&taken, writer->modules[slot], 0);
    }
    name_table_free(&taken);
    namer_free(&namer);
    text_free(&wanted);
    return good;
}

static void add_call(ScadWriter *writer, Item item, int indent)
{
    text_printf(&writer->out, "%*s%s();\n", indent, "", writer->modules[item_slot(writer->model, item)]);
}

static void drain_if_full(ScadWriter *writer)
{
    if (writer->out.length >= BLOCK_BYTES)
        sink_drain(writer->sink, &writer->out);
}

static bool continues(const ScadWriter *writer, const Node *node)
{
    return writer->model->nodes.items[node->left].kind == node->kind && writer->usages[node->left].piece == 0;
}

static void find_pieces(ScadWriter *writer, const Part *part)
{
    const Node *nodes = writer->model->nodes.items;
    Usage *usages = writer->usages;
    for (Index n = part->first_node; n <= part_root(part); n++) {
        if (node_is_boolean(&nodes[n])) {
            usages[nodes[n].left].users++;
            usages[nodes[n].right].users++;
        }
    }
    Index pieces = 0;
    for (Index n = part->first_node; n < part_root(part); n++) {
        if (!node_is_boolean(&nodes[n]))
            continue;
        const Index left = usages[nodes[n].left].depth + !continues(writer, &nodes[n]);
        const Index right = usages[nodes[n].right].depth + 1;
        usages[n].depth = left > right ? left : right;
        if (usages[n].users > 1 || usages[n].depth >= DEEPEST_NESTING)
            usages[n] = (Usage){.users = usages[n].users, .piece = ++pieces};
    }
}

static void push(ScadWriter *writer, Index node, int indent)
{
    if (!ARRAY_PUSH(&writer->stack, (Pending){node, indent}))
        writer->out.failed = true;
}

/* A run of one operation is one block. */
static void open_block(ScadWriter *writer, const Node *node, int indent)
{
    text_printf(&writer->out, "%*s%s() {\n", indent, "",
                node->kind == NODE_UNION        ? "union"
                : node->kind == NODE_DIFFERENCE ? "difference"
                                                : "intersection");
    push(writer, NO_INDEX, indent);
    for (; continues(writer, node); node = &writer->model->nodes.items[node->left])
        push(writer, node->right, indent + SCAD_INDENT);
    push(writer, node->right, indent + SCAD_INDENT);
    push(writer, node->left, indent + SCAD_INDENT);
}

static void add_tree(ScadWriter *writer, Index top, int indent)
{
    const Model *model = writer->model;
    for (push(writer, top, indent); writer->stack.count > 0; drain_if_full(writer)) {
        const Pending next = writer->stack.items[--writer->stack.count];
        if (next.node == NO_INDEX) {
            text_printf(&writer->out, "%*s}\n", next.indent, "");
            continue;
        }
        const Node *node = &writer->model->nodes.items[next.node];
        if (node->kind == NODE_BODY)
            scad_add_body(&writer->out, &model->bodies.items[node->body], model->unit / MILLIMETRE, next.indent,
                          &writer->store);
        else if (node->kind == NODE_PART)
            add_call(writer, (Item){false, node->part}, next.indent);
        else if (next.node != top && writer->usages[next.node].piece != 0)
            text_printf(&writer->out, "%*spiece_%u();\n", next.indent, "", (unsigned)writer->usages[next.node].piece);
        else
            open_block(writer, node, next.indent);
    }
}

static void open_module(ScadWriter *writer, Item item)
{
    const Part *part = item.is_group ? NULL : &writer->model->parts.items[item.index];
    text_add(&writer->out, item.is_group ? "\n// Group " : "\n// Part ");
    text_add_printable(&writer->out, item_name(writer->model, item));
    if (part != NULL && part->material != NO_MATERIAL)
        text_printf(&writer->out, ", material %ld", (long)part->material);
    if (part != NULL && part->operand_only)
        text_add(&writer->out, ", only an operand of others");
    text_printf(&writer->out, "\nmodule %s() {\n", writer->modules[item_slot(writer->model, item)]);
}

static void add_part(ScadWriter *writer, Index index)
{
    const Part *part = &writer->model->parts.items[index];
    find_pieces(writer, part);
    open_module(writer, (Item){false, index});
    for (Index n = part->first_node; n < part_root(part); n++) {
        if (writer->usages[n].piece != 0) {
            text_printf(&writer->out, "%*smodule piece_%u() {\n", SCAD_INDENT, "", (unsigned)writer->usages[n].piece);
            add_tree(writer, n, 2 * SCAD_INDENT);
            text_printf(&writer->out, "%*s}\n", SCAD_INDENT, "");
        }
    }
    const Colour colour = part_colour(writer->model, index);
    text_printf(&writer->out, "%*scolor([%.3g, %.3g, %.3g])\n", SCAD_INDENT, "", colour.red, colour.green, colour.blue);
    add_tree(writer, part_root(part), SCAD_INDENT);
    text_add(&writer->out, "}\n");
}

static void add_group(ScadWriter *writer, Index index)
{
    const Group *group = &writer->model->groups.items[index];
    open_module(writer, (Item){true, index});
    for (Index m = 0; m < group->member_count; m++)
        add_call(writer, writer->model->members.items[group->first_member + m].item, SCAD_INDENT);
    text_add(&writer->out, "}\n");
    drain_if_full(writer);
}

static bool add_opening(ScadWriter *writer, const char *source)
{
    const Model *model = writer->model;
    bool *grouped = model_grouped_items(model);
    if (grouped == NULL)
        return false;
    text_add(&writer->out, "// Converted from ");
    text_add_printable(&writer->out, source);
    text_printf(&writer->out,
                " by cadi " PROJECT_VERSION ". Lengths are in millimetres.\n\n"
                "// Facets in a full circle.\n$fn = %d;\n\n",
                FACETS);
    for (size_t slot = 0; slot < model->parts.count + model->groups.count; slot++)
        if (!grouped[slot] && (slot >= model->parts.count || !model->parts.items[slot].operand_only))
            add_call(writer, slot_item(model, slot), 0);
    free(grouped);
    return true;
}

static bool has_sweeps(const Model *model)
{
    for (size_t i = 0; i < model->bodies.count; i++)
        if (model->bodies.items[i].kind == BODY_EXTRUSION || model->bodies.items[i].kind == BODY_REVOLUTION)
            return true;
    return false;
}

void write_scad(Sink *sink, const char *source, const Model *model)
{
    ScadWriter writer = {.model = model, .sink = sink, .usages = NEW_ZEROED(Usage, model->nodes.count)};
    const bool good = writer.usages != NULL && name_modules(&writer) && add_opening(&writer, source);
    for (Index g = (Index)model->groups.count; g-- > 0 && good;)
        add_group(&writer, g);
    for (Index p = 0; p < model->parts.count && good; p++)
        add_part(&writer, p);
    if (has_sweeps(model))
        text_printf(&writer.out, "\n%s", scad_sweep_functions);
    if (!good)
        sink_fail(sink, ENOMEM);
    sink_drain(sink, &writer.out);
    text_free(&writer.out);
    free(writer.modules);
    arena_free(&writer.arena);
    form_store_free(&writer.store);
    free(writer.usages);
    ARRAY_FREE(&writer.stack);
}
