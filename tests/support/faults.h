/* Checks all that a reader says of a text: how many messages, where, and in what words. */
#ifndef TESTS_SUPPORT_FAULTS_H
#define TESTS_SUPPORT_FAULTS_H

#include "tests/support/models.h"

/* An '@' in the text marks each place that gets a message, and is no part of the text. `messages` has one line for
   each, in order, with its severity; a line that ends in "..." gives only the start. */
typedef struct {
    const char *text;
    const char *messages;
} Fault;

/* Each text is read between `before` and `after`. */
void assert_faults(const char *before, const Fault *faults, size_t count, const char *after);

#define ASSERT_FAULTS(before, faults, after) assert_faults(before, faults, COUNT_OF(faults), after)

/* Reads a text that may have warnings, and checks the size and the middle of one part. */
void assert_part_measures(const char *text, const char *part, double volume, Vec3 centroid);

/* Fails unless the group's members are these, with a blank after each. */
void assert_members(const Model *model, const char *group, const char *members);

#endif
