/* Some parts of a model, arranged for rays. Their trees become chains: operands applied from left to right. A ray
   then needs only the steps whose bodies it meets, however long the chain. Once built, a scene is only read, so
   threads can share it. It borrows the model's bodies. */
#ifndef ANALYSIS_SCENE_H
#define ANALYSIS_SCENE_H

#include "analysis/box_tree.h"
#include "model/model.h"

typedef struct {
    NodeKind operation; /* a chain's first step is a union */
    const Body *body;   /* NULL if the operand is an earlier chain */
    Index operand;
    Index chain;      /* the one that it belongs to */
    Index narrowings; /* the intersections before it in that chain */
    Index next_use;   /* another step with the same operand chain, or NO_INDEX */
} Step;

typedef struct {
    Index first_step, step_count;
    Index narrowings;
    Index first_use; /* a step that has it as its operand, or NO_INDEX */
    Index part;      /* the first of the scene's parts that it is, or NO_INDEX */
    Bounds bounds;
} Chain;

typedef struct {
    ARRAY_OF(Step) steps;
    ARRAY_OF(Chain) chains; /* in a scene of one part, that part is the last */
    BoxTree tree;           /* of the steps that have bodies */
    size_t body_count;
} Scene;

/* False if there is no memory. Free it either way. */
bool scene_build(Scene *scene, const Model *model, const Index *parts, size_t count);
void scene_free(Scene *scene);

#endif
