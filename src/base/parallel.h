/* Runs numbered tasks on several threads. */
#ifndef BASE_PARALLEL_H
#define BASE_PARALLEL_H

#include <stdbool.h>
#include <stddef.h>

/* The caller's own struct begins with a Job, and its `run` casts back to it. */
typedef struct Job Job;
struct Job {
    void (*run)(Job *job, size_t task);
};

/* The cores that this process may use. */
size_t core_count(void);

/* Whether so many tasks keep the threads busy. If not, it is better to share out the work within each. */
bool many_tasks(size_t count, size_t threads);

/* Starts tasks 0 to count - 1 in order, at most `threads` at a time (0: one a core), and waits for them all.
   If no thread can be had, the caller's does all the work. */
void run_in_parallel(Job *job, size_t count, size_t threads);

#endif
