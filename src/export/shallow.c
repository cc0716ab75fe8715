#include "export/shallow.h"

#include "model/copy.h"

/* A chain with fewer changes of operation keeps the form that its author gave it. */
enum { MOST_CHANGES = 64 };

/* Any stretch of a chain turns the solid X before it into ((X * kept) - cut) + added. NO_INDEX is no operand. */
typedef struct {
    Index kept, cut, added;
} Effect;

typedef struct {
    Index changes; /* of operation, down the chain that ends here */
    Index users;
    bool continued; /* by a boolean that has it as its left operand */
    Index copy;
} Link;

typedef struct {
    Model draft;       /* owns its nodes and parts, and borrows the rest */
    const Node *nodes; /* of the part in hand */
    Index first;
    Link *links;
    ARRAY_OF(Effect) effects; /* the latest first */
    bool failed;
} Regrouper;

static Index add(Regrouper *regrouper, Node node)
{
    regrouper->failed = regrouper->failed || !ARRAY_PUSH(&regrouper->draft.nodes, node);
    return (Index)regrouper->draft.nodes.count - 1;
}

static Index join(Regrouper *regrouper, NodeKind operation, Index left, Index right)
{
    return left == NO_INDEX    ? right
           : right == NO_INDEX ? left
                               : add(regrouper, (Node){.kind = operation, .left = left, .right = right});
}

static Index apply(Regrouper *regrouper, Index solid, Effect effect)
{
    if (solid != NO_INDEX)
        solid = join(regrouper, NODE_DIFFERENCE, join(regrouper, NODE_INTERSECTION, solid, effect.kept), effect.cut);
    return join(regrouper, NODE_UNION, solid, effect.added);
}

static Effect compose(Regrouper *regrouper, Effect earlier, Effect later)
{
    const Index kept = join(regrouper, NODE_INTERSECTION, earlier.kept, later.kept);
    const Index cut = join(regrouper, NODE_UNION, earlier.cut, later.cut);
    return (Effect){kept, cut, apply(regrouper, earlier.added, later)};
}

static bool is_inside_chain(const Regrouper *regrouper, Index n)
{
    return node_is_boolean(&regrouper->nodes[n]) && regrouper->links[n].continued && regrouper->links[n].users == 1;
}

/* Composing the steps in pairs, and those in pairs, gives a depth that grows with the logarithm of their number. */
static Index regroup(Regrouper *regrouper, Index last)
{
    regrouper->effects.count = 0;
    Index at = last;
    for (; at == last || is_inside_chain(regrouper, at); at = regrouper->nodes[at].left - regrouper->first) {
        const Node *node = &regrouper->nodes[at];
        const Index operand = regrouper->links[node->right - regrouper->first].copy;
        const Effect effect = {node->kind == NODE_INTERSECTION ? operand : NO_INDEX,
                               node->kind == NODE_DIFFERENCE ? operand : NO_INDEX,
                               node->kind == NODE_UNION ? operand : NO_INDEX};
        if (!ARRAY_PUSH(&regrouper->effects, effect)) {
            regrouper->failed = true;
            return NO_INDEX;
        }
    }
    Effect *effects = regrouper->effects.items;
    for (size_t count = regrouper->effects.count; count > 1; count = (count + 1) / 2)
        for (size_t i = 0; i < count; i += 2)
            effects[i / 2] = i + 1 < count ? compose(regrouper, effects[i + 1], effects[i]) : effects[i];
    return apply(regrouper, regrouper->links[at].copy, effects[0]);
}

static void copy_node(Regrouper *regrouper, Index n)
{
    Node node = regrouper->nodes[n];
    Link *link = &regrouper->links[n];
    if (node_is_boolean(&node)) {
        const Index left = node.left - regrouper->first;
        if (is_inside_chain(regrouper, left))
            link->changes = regrouper->links[left].changes + (regrouper->nodes[left].kind != node.kind);
        node.left = regrouper->links[left].copy;
        node.right = regrouper->links[node.right - regrouper->first].copy;
    }
    link->copy =
        link->changes > MOST_CHANGES && !is_inside_chain(regrouper, n) ? regroup(regrouper, n) : add(regrouper, node);
}

/* Returns the part with its new nodes, among which are some that its root does not reach. */
static Part regroup_part(Regrouper *regrouper, const Model *source, Part part)
{
    regrouper->nodes = source->nodes.items + part.first_node;
    regrouper->first = part.first_node;
    regrouper->links = NEW_ZEROED(Link, part.node_count);
    if (regrouper->links == NULL) {
        regrouper->failed = true;
        return part;
    }
    for (const Node *node = regrouper->nodes; node < regrouper->nodes + part.node_count; node++) {
        if (node_is_boolean(node)) {
            regrouper->links[node->left - part.first_node].continued = true;
            regrouper->links[node->left - part.first_node].users++;
            regrouper->links[node->right - part.first_node].users++;
        }
    }
    part.first_node = (Index)regrouper->draft.nodes.count;
    for (Index n = 0; n < part.node_count && !regrouper->failed; n++)
        copy_node(regrouper, n);
    part.node_count = (Index)regrouper->draft.nodes.count - part.first_node;
    free(regrouper->links);
    return part;
}

bool model_make_shallow(const Model *source, Model *copy, Diagnostics *diag)
{
    Regrouper regrouper = {.draft = {.bodies = source->bodies,
                                     .members = source->members,
                                     .groups = source->groups,
                                     .unit = source->unit,
                                     .rounding = source->rounding}};
    *copy = (Model){0};
    for (size_t p = 0; p < source->parts.count && !regrouper.failed; p++) {
        const Part part = regroup_part(&regrouper, source, source->parts.items[p]);
        regrouper.failed = regrouper.failed || !ARRAY_PUSH(&regrouper.draft.parts, part);
    }
    /* Copying drops the nodes that are not reached. */
    const bool good = regrouper.failed ? diag_no_memory(diag) : model_copy(&regrouper.draft, NULL, NULL, copy, diag);
    ARRAY_FREE(&regrouper.draft.nodes);
    ARRAY_FREE(&regrouper.draft.parts);
    ARRAY_FREE(&regrouper.effects);
    return good;
}
