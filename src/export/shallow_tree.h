/* A part's booleans, regrouped where a long chain keeps changing its operation. Such a chain nests as deep as it is
   long, which is more than OpenSCAD's stack allows. */
#ifndef EXPORT_SHALLOW_TREE_H
#define EXPORT_SHALLOW_TREE_H

#include "model/model.h"

/* Operands are places in the same array, before their booleans. */
typedef ARRAY_OF(Node) NodeArray;

/* Replaces `tree` by the same solid, and returns its root, which need not reach every node. NO_INDEX if there is no
   memory. */
Index shallow_tree(const Model *model, const Part *part, NodeArray *tree);

#endif
