/* The outputs of one deck of a batch: one file, or with --split one for each group and one for the rest. */
#ifndef CLI_BATCH_OUTPUTS_H
#define CLI_BATCH_OUTPUTS_H

#include "cli/store.h"

typedef struct {
    char *path;
    const Item *items; /* NULL for the whole model */
    size_t count;
} BatchOutput;

/* Zeroed, it is empty. */
typedef struct {
    Arena arena;
    ARRAY_OF(BatchOutput) files;
} BatchOutputs;

/* Plans one file at least. False if there is no memory. */
bool batch_outputs_plan(BatchOutputs *outputs, const char *stem, const Model *model, bool split);

/* False after an error. */
bool batch_outputs_write(const BatchOutputs *outputs, const Store *store, const Model *source, const Model *writable);

void batch_outputs_free(BatchOutputs *outputs);

#endif
