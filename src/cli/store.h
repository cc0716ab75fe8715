/* Writes a model as a neutral file or a deck, with --verify and --stats. */
#ifndef CLI_STORE_H
#define CLI_STORE_H

#include "cli/formats.h"
#include "cli/identity.h"
#include "cli/output_file.h"
#include "model/copy.h"

typedef struct {
    const Options *options;
    const Identity *identity;
    InputFile *input; /* gets the errors */
    Text *remarks;    /* gets the statistics, for standard error */
} Store;

/* Complains of a --title that is too long. */
ExitStatus check_title(const Options *options, const Identity *identity);

/* Makes the model that is written. False after an error. Free it either way. */
bool store_prepare(const Store *store, Model *source, Derived *writable);

/* `source` is what --verify compares the output with. False after an error, and nothing has then been written. */
bool store_model(const Store *store, Format format, const Model *source, const Model *writable, const char *path);

/* The same, but after success the caller has yet to commit or abandon the file. */
bool store_uncommitted(const Store *store, Format format, const Model *source, const Model *writable, const char *path,
                       OutputFile *file);

/* Reads `written` back and compares it with `source`; each difference is an error. */
bool verify_output(const Model *source, Format format, const Text *written, size_t threads, Diagnostics *diag);

#endif
