/* Translates a part model inside the test, as the program would. */
#ifndef TESTS_AMRF_TRANSLATION_H
#define TESTS_AMRF_TRANSLATION_H

#include "base/array.h"
#include "tests/support/step_probe.h"

enum { AS_1988 = 0, AS_AP242 = 1, COMPRESSED = 2 };

/* A zeroed Job is empty. It can be edited and run again and again; job_free ends it. */
typedef struct {
    Text input, output, report;
    const char *step, *messages; /* the last two, as strings; the file is called "part.pm" */
    size_t errors, warnings;
    bool good;
} Job;

void job_load(Job *job, const char *sample); /* from testparts/ */
void job_set(Job *job, const char *text);

/* Replaces the first `old` in the input; the test fails if there is none. */
void job_edit(Job *job, const char *old, const char *replacement);

/* The pipe clamp with its four faults mended. */
void job_load_mended_clamp(Job *job);

/* AP242 files are in millimetres. */
bool job_run(Job *job, int mode);

/* The test fails unless there is no message at all. */
void job_run_silently(Job *job, int mode);

/* The test fails unless Open CASCADE finds the output to be so many valid solids with this volume, to a share. */
ProbedPart job_check_volume(const Job *job, Shell *sh, int solids, double volume, double share);

void job_free(Job *job);

#define SAMPLE_PARTS                                                                                                   \
    {                                                                                                                  \
        "pipe_clamp.pm", "ellipse_test.pm", "hyperbola_test.pm", "cone_parabola.pm", "cone_bspline.pm",                \
            "hollow_bead.pm"                                                                                           \
    }

#endif
