/* Compares two models: the same parts by name, as the same solids, in the same groups. */
#ifndef ANALYSIS_COMPARE_H
#define ANALYSIS_COMPARE_H

#include "analysis/same_solid.h"

typedef struct {
    const char *labels[2]; /* what the lines call the models */
    Allowance allowance;
    bool materials_too;
} Comparison;

/* Adds a line to `differences` for each one found. False if there is no memory. */
bool compare_models(const Model *first, const Model *second, const Comparison *comparison, Text *differences);

#endif
