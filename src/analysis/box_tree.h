/* A hierarchy of bounds, so that the cost of a ray follows what it meets. */
#ifndef ANALYSIS_BOX_TREE_H
#define ANALYSIS_BOX_TREE_H

#include "base/bounds.h"
#include "primitives/ray.h"

typedef struct {
    Bounds bounds;
    Index id; /* the caller's */
} BoxItem;

/* In the order of a walk: a node's first child follows it. */
typedef struct {
    Bounds bounds;
    Index after; /* the next node that is not below this one */
    Index id;    /* NO_INDEX unless it is a leaf */
} BoxNode;

typedef struct {
    BoxNode *nodes;
    size_t count;
} BoxTree;

/* Reorders the items. False if there is no memory. */
bool box_tree_build(BoxTree *tree, BoxItem *items, size_t count);
void box_tree_free(BoxTree *tree);

/* Each appends the ids found, in no order, and is false if there is no memory. */
bool box_tree_along(const BoxTree *tree, Ray ray, Interval stretch, IndexArray *found);
bool box_tree_near(const BoxTree *tree, Vec3 point, double reach, IndexArray *found);

#endif
