/* Reads and writes models inside a test, without the programs. */
#ifndef TESTS_SUPPORT_MODELS_H
#define TESTS_SUPPORT_MODELS_H

#include "analysis/measure.h"
#include "tests/support/check.h"

/* Any format. Fails the test if there is an error. */
Model model_of(const char *text);
Model model_of_file(const char *path);

/* A deck of one part, P, with these operands. */
Model model_of_part(const char *operands);

/* Replaces `messages` with a line "line:column: severity: text" for each, and returns the count of errors. */
size_t messages_of(const char *text, Text *messages);

/* Each replaces the text. */
void cadi_text_of(Model *model, int digits, double tolerance, Text *text);
void deck_text_of(Model *model, Text *text);

/* The model after a trip through CAD*I. */
Model model_through_cadi(Model *model, int digits, double tolerance);

/* Of the part with that name. */
Measurement measure_named(const Model *model, const char *name);

/* Fails the test unless the two hold the same solids, allowing for the digits of both. */
void assert_same_solids(const Model *first, const Model *second);

size_t count_of(const char *text, const char *piece);

#endif
