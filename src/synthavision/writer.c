/* A model as a deck: the report's post-processor. */
#include <string.h>

#include "base/units.h"
#include "model/groups.h"
#include "model/names.h"
#include "model/polyhedra.h"
#include "primitives/sector.h"
#include "synthavision/deck.h"

typedef struct {
    NodeKind operation;
    Index node;
} Step;

typedef ARRAY_OF(Step) Steps;

/* What is known of each node of the part in hand. */
typedef struct {
    Index users;
    bool only_unions, only_narrows; /* of the chain that ends here */
    const char *own_part;           /* the name under which it has been written as an operand */
    bool needs_own_part;
} NodeState;

typedef struct {
    const Model *model;
    Diagnostics *diag;
    Text text;
    Punch punch;
    const char **names; /* by item_slot */
    NameTable taken;
    Namer namer;
    Arena arena;
    Index operands; /* parts made up so far */
    const Part *part;
    ARRAY_OF(NodeState) states;
    Steps pending;
} DeckWriter;

static bool can_punch(const Model *model, const Body *body, Text *scratch)
{
    Punch trial = {.text = scratch, .scale = 1, .rounding = model->rounding};
    text_truncate(scratch, 0);
    return body_type(body)->punch(&trial, body);
}

static bool replace_by_cylinders(Replacements *replacements, Index node, const Body *body)
{
    const Polyhedron *polyhedron = body->polyhedron;
    Body *faces = ARENA_NEW(&replacements->arena, Body, polyhedron->plane_count);
    Cylinder *shapes = ARENA_NEW(&replacements->arena, Cylinder, polyhedron->plane_count);
    if (faces == NULL || shapes == NULL)
        return false;
    for (size_t i = 0; i < polyhedron->plane_count; i++) {
        shapes[i] = (Cylinder){polyhedron->planes[i].centre, vec3_scale(polyhedron->planes[i].inward, polyhedron->span),
                               polyhedron->span};
        faces[i] = (Body){.kind = BODY_CYLINDER, .place = body->place, .cylinder = &shapes[i]};
    }
    return replacements_add(replacements, node, faces, polyhedron->plane_count);
}

/* Replaces the bodies that no one card describes. */
static bool make_punchable(const Model *model, Derived *punchable, Diagnostics *diag)
{
    Replacements *replacements = &punchable->replacements;
    Text scratch = {0};
    const size_t old_errors = diag->errors;
    for (size_t p = 0; p < model->parts.count && !diag->stopped; p++) {
        const Part *part = &model->parts.items[p];
        for (Index n = part->first_node; n <= part_root(part); n++) {
            const Body *body =
                model->nodes.items[n].kind == NODE_BODY ? &model->bodies.items[model->nodes.items[n].body] : NULL;
            Body pair[2];
            if (body == NULL || can_punch(model, body, &scratch))
                continue;
            if (body->kind == BODY_EXTRUSION)
                diag_error(diag, body->place,
                           "part %s has a slanted sweep; a deck holds one only if its contour is a triangle",
                           part->name);
            else if (body->kind == BODY_POLYHEDRON ? !replace_by_cylinders(replacements, n, body)
                                                   : !sector_split(body, &replacements->arena, pair) ||
                                                         !replacements_add(replacements, n, pair, 2))
                diag_no_memory(diag);
        }
    }
    if (scratch.failed)
        diag_no_memory(diag);
    text_free(&scratch);
    return diag->errors == old_errors && derived_finish(punchable, model, diag);
}

static const char *claim_name(DeckWriter *writer, Text *wanted)
{
    const char *name = namer_unique(&writer->namer, wanted, &writer->taken, &writer->arena);
    text_free(wanted);
    if (name != NULL && name_table_put(&writer->taken, name, 0))
        return name;
    diag_no_memory(writer->diag);
    return "";
}

static const char *new_operand_name(DeckWriter *writer)
{
    Text name = {0};
    text_printf(&name, OPERAND_PREFIX "%u", (unsigned)++writer->operands);
    return claim_name(writer, &name);
}

static void choose_name(DeckWriter *writer, Item item)
{
    static const char *const keywords[] = {"", "END", "FINISHED", "GEOMETRY", "GROUPS"};
    const char *given = item_name(writer->model, item);
    const char **chosen = &writer->names[item_slot(writer->model, item)];
    if (!item.is_group && writer->model->parts.items[item.index].operand_only) {
        *chosen = new_operand_name(writer);
        return;
    }
    Text name = {0};
    bool reserved = given[0] == '-' || strncasecmp(given, OPERAND_PREFIX, strlen(OPERAND_PREFIX)) == 0;
    for (size_t i = 0; i < COUNT_OF(keywords); i++)
        reserved = reserved || same_word(given, strlen(given), keywords[i]);
    text_add(&name, reserved ? "_" : "");
    name_append_plain(&name, given, strlen(given));
    *chosen = claim_name(writer, &name);
    if (strcmp(*chosen, given) != 0)
        diag_warning(writer->diag, item_place(writer->model, item),
                     "a deck cannot have the name '%s', so it is written as %s", given, *chosen);
}

static NodeState *state_of(const DeckWriter *writer, Index node)
{
    return &writer->states.items[node - writer->part->first_node];
}

/* Whether "X op node" can be spelt as X followed by the node's own operands: X+(A+B), X-(A+B), or X*(A*B-C). */
static bool can_spell_out(const DeckWriter *writer, NodeKind operation, Index node)
{
    const NodeState *state = state_of(writer, node);
    return state->users == 1 && (operation == NODE_INTERSECTION ? state->only_narrows : state->only_unions);
}

/* The operands of a boolean, turned round if that saves a part of its own. */
static Node in_deck_order(const DeckWriter *writer, Index index)
{
    const Node *nodes = writer->model->nodes.items;
    const Node node = nodes[index];
    if (node.kind != NODE_DIFFERENCE && !node_is_boolean(&nodes[node.left]) && node_is_boolean(&nodes[node.right]) &&
        !can_spell_out(writer, node.kind, node.right))
        return (Node){.kind = node.kind, .left = node.right, .right = node.left};
    return node;
}

static void study_part(DeckWriter *writer)
{
    const Node *nodes = writer->model->nodes.items;
    const Part *part = writer->part;
    for (Index n = part->first_node; n <= part_root(part); n++) {
        *state_of(writer, n) = (NodeState){.only_unions = true, .only_narrows = true};
        if (node_is_boolean(&nodes[n])) {
            state_of(writer, nodes[n].left)->users++;
            state_of(writer, nodes[n].right)->users++;
        }
    }
    for (Index n = part->first_node; n <= part_root(part); n++) {
        if (!node_is_boolean(&nodes[n]))
            continue;
        const Node node = in_deck_order(writer, n);
        NodeState *left = state_of(writer, node.left);
        left->needs_own_part = left->users > 1 && node_is_boolean(&nodes[node.left]);
        if (node_is_boolean(&nodes[node.right]) && !can_spell_out(writer, node.kind, node.right))
            state_of(writer, node.right)->needs_own_part = true;
        state_of(writer, n)->only_unions = node.kind == NODE_UNION && (left->needs_own_part || left->only_unions);
        state_of(writer, n)->only_narrows = node.kind != NODE_UNION && (left->needs_own_part || left->only_narrows);
    }
}

static void write_operand(DeckWriter *writer, Step step)
{
    const Node *node = &writer->model->nodes.items[step.node];
    text_add_char(&writer->text, "+-*"[step.operation]);
    if (node->kind == NODE_BODY) {
        const Body *body = &writer->model->bodies.items[node->body];
        const bool punched = body_type(body)->punch(&writer->punch, body);
        REQUIRE(punched || writer->text.failed);
    } else {
        text_add(&writer->text,
                 node->kind == NODE_PART ? writer->names[node->part] : state_of(writer, step.node)->own_part);
    }
    text_add_char(&writer->text, '\n');
}

static bool write_chain(DeckWriter *writer, const char *name, Index root)
{
    text_printf(&writer->text, "%s\n", name);
    Steps *pending = &writer->pending;
    bool good = ARRAY_PUSH(pending, (Step){NODE_UNION, root});
    while (good && pending->count > 0) {
        const Step step = pending->items[--pending->count];
        if (!node_is_boolean(&writer->model->nodes.items[step.node]) || state_of(writer, step.node)->own_part != NULL) {
            write_operand(writer, step);
            continue;
        }
        const Node node = in_deck_order(writer, step.node);
        const NodeKind right = step.operation == NODE_DIFFERENCE ? NODE_DIFFERENCE : node.kind;
        good = ARRAY_PUSH(pending, (Step){right, node.right}) && ARRAY_PUSH(pending, (Step){step.operation, node.left});
    }
    text_add(&writer->text, "END\n");
    return good;
}

static bool write_part(DeckWriter *writer, Index index)
{
    const Part *part = writer->part = &writer->model->parts.items[index];
    if (!ARRAY_RESERVE(&writer->states, part->node_count))
        return false;
    study_part(writer);
    for (Index n = part->first_node; n < part_root(part); n++) {
        if (!state_of(writer, n)->needs_own_part)
            continue;
        const char *name = new_operand_name(writer);
        if (!write_chain(writer, name, n))
            return false;
        state_of(writer, n)->own_part = name;
    }
    return write_chain(writer, writer->names[index], part_root(part));
}

static void write_groups(DeckWriter *writer)
{
    const Model *model = writer->model;
    text_add(&writer->text, "GROUPS\n");
    for (Index g = 0; g < model->groups.count; g++) {
        const Group *group = &model->groups.items[g];
        text_printf(&writer->text, "%s\n", writer->names[item_slot(model, (Item){true, g})]);
        for (Index i = 0; i < group->member_count; i++)
            text_printf(&writer->text, "%s\n",
                        writer->names[item_slot(model, model->members.items[group->first_member + i].item)]);
        text_add(&writer->text, "END\n");
    }
    text_add(&writer->text, "FINISHED\n");
}

typedef struct {
    Index code, part;
} Assignment;

static int by_code(const void *left, const void *right)
{
    const Assignment *a = left;
    const Assignment *b = right;
    return a->code != b->code ? compare_indices(&a->code, &b->code) : compare_indices(&a->part, &b->part);
}

static bool list_materials(const DeckWriter *writer, Text *options)
{
    const Model *model = writer->model;
    ARRAY_OF(Assignment) all = {0};
    bool good = true;
    for (size_t i = 0; i < model->listed_materials.count && good; i++)
        good = ARRAY_PUSH(&all, (Assignment){model->listed_materials.items[i], NO_INDEX});
    for (Index p = 0; p < model->parts.count && good; p++)
        if (model->parts.items[p].material != NO_MATERIAL && !model->parts.items[p].operand_only)
            good = ARRAY_PUSH(&all, (Assignment){(Index)model->parts.items[p].material, p});
    ARRAY_SORT(&all, by_code);
    for (size_t i = 0; i < all.count; i++) {
        const bool first = i == 0 || all.items[i].code != all.items[i - 1].code;
        if (first)
            text_printf(options, "%s--material %u:", i > 0 ? " " : "", (unsigned)all.items[i].code);
        if (all.items[i].part != NO_INDEX)
            text_printf(options, "%s%s", first ? "" : ",", writer->names[all.items[i].part]);
    }
    ARRAY_FREE(&all);
    return good && !options->failed;
}

static bool write_text(DeckWriter *writer, Text *materials)
{
    const Model *model = writer->model;
    for (size_t slot = 0; slot < model->parts.count + model->groups.count; slot++)
        choose_name(writer, slot_item(model, slot));
    text_add(&writer->text, "GEOMETRY\n");
    for (Index p = 0; p < model->parts.count; p++)
        if (!write_part(writer, p))
            return false;
    text_add(&writer->text, "FINISHED\n");
    if (model->groups.count > 0)
        write_groups(writer);
    return list_materials(writer, materials) && !writer->text.failed;
}

/* The model's part that the first failure in `back` belongs to. Its own operands stand just before it. */
static const Part *part_at_fault(const DeckWriter *writer, const Model *back)
{
    Index failed = 0;
    while (failed < back->parts.count && !back->parts.items[failed].failed)
        failed++;
    size_t p = 0;
    while (p + 1 < writer->model->parts.count &&
           model_find(back, writer->names[p], strlen(writer->names[p])).index < failed)
        p++;
    return &writer->model->parts.items[p];
}

/* Cards refuse some bodies that other formats allow: the very thinnest, and those that millimetres take past a limit.
 */
static bool check_readable(const DeckWriter *writer)
{
    Source source = source_from_memory(writer->text.bytes, writer->text.length);
    Model back = {0};
    Diagnostics found = {0};
    deck_read(&source, &(const ReadOptions){0}, &back, &found);
    const bool good = found.errors == 0;
    if (found.out_of_memory) {
        diag_no_memory(writer->diag);
    } else if (!good) {
        const Diagnostic *error = found.list.items;
        while (error->severity != SEVERITY_ERROR)
            error++;
        const Part *part = part_at_fault(writer, &back);
        diag_error(writer->diag, part->place, "a deck cannot hold part %s: as cards, %s", part->name, error->message);
    }
    diag_free(&found);
    model_free(&back);
    return good;
}

bool deck_write(const Model *model, Sink *sink, Text *materials, Diagnostics *diag)
{
    Derived recovered;
    Derived punchable = {0};
    DeckWriter writer = {.diag = diag};
    bool good = model_recover_polyhedra(model, &recovered, diag) && make_punchable(recovered.model, &punchable, diag);
    if (good) {
        writer.model = punchable.model;
        writer.punch = (Punch){.text = &writer.text, .scale = model->unit / MILLIMETRE, .rounding = model->rounding};
        writer.names = NEW_ZEROED(const char *, model->parts.count + model->groups.count);
        good = ((writer.names != NULL && write_text(&writer, materials)) || diag_no_memory(diag)) && !diag->stopped &&
               check_readable(&writer);
    }
    if (good)
        sink_drain(sink, &writer.text);
    text_free(&writer.text);
    free(writer.names);
    name_table_free(&writer.taken);
    namer_free(&writer.namer);
    arena_free(&writer.arena);
    ARRAY_FREE(&writer.states);
    ARRAY_FREE(&writer.pending);
    derived_free(&punchable);
    derived_free(&recovered);
    return good;
}
