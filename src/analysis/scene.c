#include "analysis/scene.h"

#include "model/selection.h"
#include "primitives/tolerances.h"

/* A node of the parts selected, with references to parts looked through. */
typedef struct {
    Node node;     /* operands are places in the same array */
    Index same_as; /* itself, unless it is a reference */
    Index users;
    bool heads_chain;
    Index part, chain;
} Vertex;

typedef struct {
    const Model *model;
    Scene *scene;
    ARRAY_OF(Vertex) vertices;
    IndexArray roots; /* of the parts selected */
    ARRAY_OF(BoxItem) boxes;
} Builder;

static void link_operands(Builder *builder, Vertex *vertex, Index offset)
{
    Vertex *vertices = builder->vertices.items;
    Index left = vertices[vertex->node.left + offset].same_as;
    Index right = vertices[vertex->node.right + offset].same_as;
    if (vertex->node.kind != NODE_DIFFERENCE && !node_is_boolean(&vertices[left].node)) {
        const Index body = left; /* the other operand may be a long chain, which is cheaper to continue */
        left = right;
        right = body;
    }
    vertex->node.left = left;
    vertex->node.right = right;
    vertices[left].users++;
    vertices[right].users++;
    vertices[left].heads_chain =
        vertices[left].heads_chain || (vertices[left].users > 1 && node_is_boolean(&vertices[left].node));
    vertices[right].heads_chain = vertices[right].heads_chain || node_is_boolean(&vertices[right].node);
}

static bool gather_vertices(Builder *builder, const Selection *selection)
{
    const Model *model = builder->model;
    for (size_t p = 0; p < selection->parts.count; p++) {
        const Part *part = &model->parts.items[selection->parts.items[p]];
        const Index offset = (Index)builder->vertices.count - part->first_node;
        if (!ARRAY_RESERVE(&builder->vertices, part->node_count) || !ARRAY_RESERVE(&builder->roots, 1))
            return false;
        for (Index n = part->first_node; n <= part_root(part); n++) {
            Vertex *vertex = &builder->vertices.items[builder->vertices.count++];
            *vertex = (Vertex){.node = model->nodes.items[n], .same_as = n + offset, .part = NO_INDEX};
            if (vertex->node.kind == NODE_PART)
                vertex->same_as = builder->roots.items[selection_rank(&selection->parts, vertex->node.part)];
            else if (node_is_boolean(&vertex->node))
                link_operands(builder, vertex, offset);
        }
        const Index root = builder->vertices.items[part_root(part) + offset].same_as;
        builder->roots.items[builder->roots.count++] = root;
        Vertex *vertex = &builder->vertices.items[root];
        if (vertex->part == NO_INDEX && selection_rank(&selection->components, selection->parts.items[p]) != NO_INDEX) {
            vertex->part = selection->parts.items[p];
            vertex->heads_chain = true;
        }
    }
    return true;
}

static bool add_step(Builder *builder, NodeKind operation, const Vertex *operand)
{
    const bool is_body = operand->node.kind == NODE_BODY;
    const Step step = {.operation = operation,
                       .body = is_body ? &builder->model->bodies.items[operand->node.body] : NULL,
                       .operand = is_body ? NO_INDEX : operand->chain,
                       .chain = (Index)builder->scene->chains.count,
                       .next_use = NO_INDEX};
    return ARRAY_PUSH(&builder->scene->steps, step);
}

/* Puts the steps, which were found from the last back, in order, and links them up. */
static bool finish_chain(Builder *builder, Chain *chain)
{
    Scene *scene = builder->scene;
    Step *steps = scene->steps.items + chain->first_step;
    for (Index i = 0; i < chain->step_count / 2; i++) {
        const Step early = steps[i];
        steps[i] = steps[chain->step_count - 1 - i];
        steps[chain->step_count - 1 - i] = early;
    }
    for (Index i = 0; i < chain->step_count; i++) {
        Step *step = &steps[i];
        step->narrowings = chain->narrowings;
        chain->narrowings += step->operation == NODE_INTERSECTION;
        const Bounds bounds = step->body != NULL ? body_bounds(step->body) : scene->chains.items[step->operand].bounds;
        chain->bounds = boolean_bounds(step->operation, chain->bounds, bounds);
        if (step->body == NULL) {
            step->next_use = scene->chains.items[step->operand].first_use;
            scene->chains.items[step->operand].first_use = chain->first_step + i;
        } else if (!ARRAY_PUSH(&builder->boxes,
                               (BoxItem){bounds_widened(bounds, ARITHMETIC_NOISE * bounds_reach(bounds)),
                                         chain->first_step + i})) {
            return false;
        }
    }
    return true;
}

static bool add_chain(Builder *builder, Vertex *head)
{
    Scene *scene = builder->scene;
    Chain chain = {
        .first_step = (Index)scene->steps.count, .first_use = NO_INDEX, .part = head->part, .bounds = bounds_empty()};
    const Vertex *at = head;
    for (; node_is_boolean(&at->node) && (at == head || !at->heads_chain); at = &builder->vertices.items[at->node.left])
        if (!add_step(builder, at->node.kind, &builder->vertices.items[at->node.right]))
            return false;
    if (!add_step(builder, NODE_UNION, at))
        return false;
    chain.step_count = (Index)scene->steps.count - chain.first_step;
    head->chain = (Index)scene->chains.count;
    return finish_chain(builder, &chain) && ARRAY_PUSH(&scene->chains, chain);
}

bool scene_build(Scene *scene, const Model *model, const Index *parts, size_t count)
{
    *scene = (Scene){0};
    Builder builder = {.model = model, .scene = scene};
    Selection selection = {0};
    bool good = true;
    for (size_t i = 0; i < count && good; i++)
        good = selection_add(&selection, model, (Item){false, parts[i]});
    good = good && selection_close(&selection, model) && gather_vertices(&builder, &selection);
    for (size_t i = 0; i < builder.vertices.count && good; i++)
        good = !builder.vertices.items[i].heads_chain || add_chain(&builder, &builder.vertices.items[i]);
    good = good && box_tree_build(&scene->tree, builder.boxes.items, builder.boxes.count);
    scene->body_count = builder.boxes.count;
    selection_free(&selection);
    ARRAY_FREE(&builder.vertices);
    ARRAY_FREE(&builder.roots);
    ARRAY_FREE(&builder.boxes);
    return good;
}

void scene_free(Scene *scene)
{
    ARRAY_FREE(&scene->steps);
    ARRAY_FREE(&scene->chains);
    box_tree_free(&scene->tree);
}
