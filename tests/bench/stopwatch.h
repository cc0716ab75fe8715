/* Runs commands and measures what they cost. A command that fails ends the benchmark, and its messages are shown. */
#ifndef TESTS_BENCH_STOPWATCH_H
#define TESTS_BENCH_STOPWATCH_H

#include <stdbool.h>

enum { MOST_WORDS = 8 };

/* Among the words, "IN" stands for the input's path, and one that starts with "OUT" for that name in the scratch
   folder. Standard input and output are /dev/null. */
typedef struct {
    const char *label;
    bool one_core;
    const char *words[MOST_WORDS];
} Trial;

typedef struct {
    double wall, cpu; /* seconds; the processor time includes the command's own children */
    double peak_bytes;
} Cost;

/* The scratch folder is made before the clock starts, and removed after it stops. */
Cost time_trial(const Trial *trial, const char *input, const char *scratch);

#endif
