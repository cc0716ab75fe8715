/* A solid model, whatever format it came from: parts as boolean trees over bodies, groups, materials and a unit.
   It is plain data with one owner and one free. Everything refers only to what stands before it, so a plain loop
   serves where recursion would: operands come before their booleans, parts before the parts that use them, and
   inner groups before outer ones. */
#ifndef MODEL_MODEL_H
#define MODEL_MODEL_H

#include "base/name_table.h"
#include "primitives/body.h"
#include "writers/lists.h"

typedef enum {
    NODE_UNION = BOOLEAN_UNION,
    NODE_DIFFERENCE = BOOLEAN_DIFFERENCE,
    NODE_INTERSECTION = BOOLEAN_INTERSECTION,
    NODE_BODY,
    NODE_PART,
} NodeKind;

typedef struct {
    NodeKind kind;
    union {
        Index left; /* a node of the same part; several booleans may share one */
        Index body;
        Index part;
    };
    Index right;
} Node;

typedef struct {
    const char *name; /* any UTF-8 text: make it safe wherever it is written */
    Place place;
    Index first_node, node_count; /* the last is the root, and reaches all the others */
    int32_t material;             /* or NO_MATERIAL */
    bool operand_only;            /* other parts are built on it, but it is no component of the model */
    bool failed;                  /* it has an error, and its nodes may be incomplete */
} Part;

/* A part or a group. */
typedef struct {
    bool is_group;
    Index index;
} Item;

typedef struct {
    Item item;
    Place place;
} Member;

typedef struct {
    const char *name;
    Place place;
    Index first_member, member_count;
} Group;

/* Zeroed, it is empty. */
typedef struct {
    Arena arena; /* shapes and names; a copy borrows those of its source instead */
    ARRAY_OF(Body) bodies;
    ARRAY_OF(Node) nodes;
    ARRAY_OF(Part) parts;
    ARRAY_OF(Member) members;
    ARRAY_OF(Group) groups;
    uint32_t body_kinds;         /* a bit for each that it has, so that a search for rare ones can be skipped */
    IndexArray listed_materials; /* codes to write even if no part has them */
    NameTable names;             /* of parts and groups together */
    double unit;                 /* in metres */
    double rounding;             /* how far, relatively, the file's numbers may have been rounded */
} Model;

/* What every reader is told. */
typedef struct {
    Assumptions assumptions;
    double unit; /* of a deck, in metres; 0 if the user has not said */
} ReadOptions;

void model_free(Model *model);

static inline bool model_has(const Model *model, BodyKind kind)
{
    return (model->body_kinds >> kind & 1U) != 0;
}

static inline bool node_is_boolean(const Node *node)
{
    return node->kind < NODE_BODY;
}

static inline Bounds boolean_bounds(NodeKind operation, Bounds left, Bounds right)
{
    return operation == NODE_UNION        ? bounds_union(left, right)
           : operation == NODE_DIFFERENCE ? left
                                          : bounds_intersection(left, right);
}

static inline Index part_root(const Part *part)
{
    return part->first_node + part->node_count - 1;
}

/* The relative rounding of numbers that are written with so many significant digits. */
double rounding_of_digits(int digits);

/* In either case. Its index is NO_INDEX if there is none. */
Item model_find(const Model *model, const char *name, size_t length);
const char *item_name(const Model *model, Item item);
Place item_place(const Model *model, Item item);

/* Makes the item's name find it. False if there is no memory. */
bool model_index_name(Model *model, Item item);

/* The functions below return NO_INDEX, with an error, at a limit or if there is no memory. Names are borrowed.
   Nodes go to the last part, and members to the last group. */
Index model_add_part(Model *model, const char *name, Place place, Diagnostics *diag);
Index model_add_node(Model *model, Node node, Diagnostics *diag);
Index model_add_body_node(Model *model, const Body *body, Diagnostics *diag);
Index model_add_group(Model *model, const char *name, Place place, Diagnostics *diag);
Index model_add_member(Model *model, Member member, Diagnostics *diag);

/* A boolean of two nodes, or just `right` if there is no `left` yet. */
Index model_combine(Model *model, NodeKind operation, Index left, Index right, Diagnostics *diag);

/* Bounds that hold each part, in a frame's coordinates. They are tight unless something is cut away. For free();
   NULL if there is no memory. */
Bounds *model_part_bounds(const Model *model, const Frame *frame);

#endif
