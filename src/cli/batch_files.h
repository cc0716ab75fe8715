/* The decks of a batch: the files named, and those found by searching the folders named. */
#ifndef CLI_BATCH_FILES_H
#define CLI_BATCH_FILES_H

#include "base/arena.h"
#include "cli/options.h"

typedef struct {
    const char *path;
    const char *stem; /* of its outputs: under the batch's folder, and with no ending */
    int error;        /* an errno value, if it is a folder that gave no deck */
} BatchFile;

/* Zeroed, it is empty. */
typedef struct {
    Arena arena;
    ARRAY_OF(BatchFile) files; /* in an order that does not depend on the file system */
} BatchFiles;

/* False if there is no memory. */
bool batch_files_gather(BatchFiles *batch, const Options *options);
void batch_files_free(BatchFiles *batch);

/* Makes the folders up to the last slash of a path. Returns an errno value, or 0. */
int make_folders_for(char *path);

#endif
