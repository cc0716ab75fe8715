/* Tells whether two parts are the same solid, by rays aimed at each of their bodies (doc/checking.md). */
#ifndef ANALYSIS_SAME_SOLID_H
#define ANALYSIS_SAME_SOLID_H

#include "model/model.h"

typedef struct {
    double rounding; /* relative: what the digits of the files explain */
    size_t threads;  /* 0: one a core */
} Allowance;

typedef struct {
    bool found;
    Vec3 point;    /* in the first model's unit */
    size_t inside; /* 0 or 1: the model whose part has the point */
} Witness;

/* Looks for a point that is in only one of the parts, and that neither rounding nor the bodies' slack explains.
   False if there is no memory. */
bool find_witness(const Model *const models[2], const Index parts[2], Allowance allowance, Witness *witness);

#endif
