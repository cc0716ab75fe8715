/* An output that appears whole or not at all. The bytes go to a file with no name, which the system removes however
   the program ends; committing gives it its name in one step. Devices and pipes are written directly. */
#ifndef CLI_OUTPUT_FILE_H
#define CLI_OUTPUT_FILE_H

#include "base/sink.h"
#include "cli/input_file.h"

typedef enum {
    OUTPUT_BORROWED, /* standard output */
    OUTPUT_DIRECT,
    OUTPUT_LINKABLE,
    OUTPUT_COPIED, /* on a file system that cannot name a nameless file */
} OutputKind;

typedef struct {
    Sink sink;
    OutputKind kind;
    const char *path; /* borrowed; NULL for standard output */
    Text target;      /* the path with symbolic links followed */
    bool replaces;
    mode_t mode; /* of the file that it replaces */
} OutputFile;

/* Opens `path` for what is made from `input`, which it refuses to overwrite, and where its errors go.
   After success, write to the sink and then commit or abandon it. */
bool output_file_open(OutputFile *file, const char *path, InputFile *input);

/* False, with an error, if anything has failed since the file was opened. */
bool output_file_check(const OutputFile *file, Diagnostics *diag);

/* The same, and gives the file its name. After a failure an old file stays as it was. */
bool output_file_commit(OutputFile *file, Diagnostics *diag);
void output_file_abandon(OutputFile *file);

#endif
