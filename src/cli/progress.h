/* A line of progress on standard error, shown only on a terminal. Callers on several threads need a lock. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *things; /* "files", "parts" */
    bool enabled, visible;
} Progress;

Progress progress_begin(const char *things);
void progress_show(Progress *progress, size_t done, size_t total);

/* Wipes the line, before a message or at the end. */
void progress_hide(Progress *progress);

#endif
