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

/* The same for what the file states of each part and assembly (step_probe --tree). */
void probe_step_tree(Shell *sh, const char *file);

/* What follows the name and its tab in either listing. The test fails if it is not there. */
const char *probed_line(const char *listing, const char *name);

/* One part of the first kind of listing. */
ProbedPart probed_part(const char *listing, const char *name);

#endif
