/* A large AMRF part, for tests and the benchmark: a plate called PLATE, with rows of round and square holes. */
#ifndef TESTS_SUPPORT_AMRF_GENERATOR_H
#define TESTS_SUPPORT_AMRF_GENERATOR_H

#include "base/text.h"

/* Appends a sound part of at least `entities` entities, and at most about 100 more. Returns its volume. */
double generate_amrf_part(Text *text, size_t entities);

#endif
