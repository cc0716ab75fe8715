/* An input that is loaded for rays: with its polyhedra recovered, and measured if need be. */
#ifndef CLI_SURVEY_H
#define CLI_SURVEY_H

#include "analysis/measure.h"
#include "cli/load.h"
#include "model/copy.h"

/* What the commands of cadi all take. */
#define SURVEY_OPTIONS (INPUT_OPTIONS | OPTION_BIT(OPTION_PART) | OPTION_BIT(OPTION_JOBS))

typedef struct {
    InputFile input;
    Loaded loaded;
    Derived recovered;
    const Model *model;
    Measurement *measurements; /* NULL until measured */
} SurveyedFile;

/* Each is false after an error, which waits in input.diag. */
bool survey_open(SurveyedFile *file, const char *path, const Options *options);
bool survey_measure(SurveyedFile *file, double precision, const Options *options);

/* Prints the messages, frees all, and returns the status for work that was done or not. */
ExitStatus survey_close(SurveyedFile *file, bool done);

#endif
