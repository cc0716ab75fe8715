/* Runs numbered tasks on several threads. */
#ifndef BASE_PARALLEL_H
#define BASE_PARALLEL_H

#include <stddef.h>

/* The caller's own struct begins with a Job, and its `run` casts back to it. */
typedef struct Job Job;
struct Job {
    void (*run)(Job *job, size_t task);
};

/* The cores that this process may use. */
size_t core_count(void);

/* Starts tasks 0 to count - 1 in order, at most `threads` at a time (0: one a core), and waits for them all.
   If no thread can be had, the caller's does all the work. */
void run_in_parallel(Job *job, size_t count, size_t threads);

#endif
