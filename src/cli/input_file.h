/* One input file: its bytes, and what is wrong with it. */
#ifndef CLI_INPUT_FILE_H
#define CLI_INPUT_FILE_H

#include <sys/types.h>

#include "base/diagnostics.h"
#include "base/source.h"

/* Tells whether two paths are one regular file. */
typedef struct {
    bool known;
    dev_t device;
    ino_t inode;
} FileIdentity;

typedef struct {
    const char *name; /* for messages; borrowed */
    FileIdentity identity;
    bool owns_descriptor;
    Source source;
    Diagnostics diag;
} InputFile;

/* NULL and "-" mean standard input, or standard output. */
bool is_standard_stream(const char *path);

/* False, with an error in file->diag, if it cannot be opened. Call input_file_close either way. */
bool input_file_open(InputFile *file, const char *path);
void input_file_close(InputFile *file);

FileIdentity identity_of_path(const char *path);
FileIdentity identity_of_descriptor(int descriptor);
bool same_file(FileIdentity a, FileIdentity b);

#endif
