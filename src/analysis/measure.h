/* The volume and centroid of parts: by formula for a single simple body, and otherwise from rays (doc/checking.md).
   Give it a model whose polyhedra are recovered (model/polyhedra.h): their hulls fit far better than cylinders'.
   The results do not depend on the number of threads. */
#ifndef ANALYSIS_MEASURE_H
#define ANALYSIS_MEASURE_H

#include "model/model.h"

typedef struct {
    double volume;       /* 0 if no ray found any */
    double volume_error; /* four standard errors */
    Vec3 centroid;       /* meaningless with no volume */
} Measurement;

/* The relative error that measuring usually aims for, and one after which only the volume's being zero or not means
   anything. */
#define FULL_PRECISION 2e-4
#define ANY_VOLUME 1.0

/* One for each part of the model, for free(); NULL if there is no memory. Parts that are only operands get zeros.
   `threads` is 0 for one a core. */
Measurement *measure_parts(const Model *model, double precision, size_t threads);

#endif
