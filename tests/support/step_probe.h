/* Asks Open CASCADE what a STEP file holds, through the program in tests/step/. */
#ifndef TESTS_SUPPORT_STEP_PROBE_H
#define TESTS_SUPPORT_STEP_PROBE_H

#include "tests/support/shell.h"

typedef struct {
    bool valid;
    int solids;
    double volume; /* in cubic millimetres */
    Vec3 centroid;
} ProbedPart;

/* Skips the test if the probe was not built. Call it before allocating anything. */
void require_step_probe(Shell *sh);

/* Reads a file in the shell's folder, and leaves a line for each part in sh->out. */
void probe_step_file(Shell *sh, const char *file);

/* One part of such a listing. The test fails if it is not there. */
ProbedPart probed_part(const char *listing, const char *name);

#endif
