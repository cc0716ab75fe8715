/* The bytes of one input, which can be read more than once: to tell the format, to parse, and to quote faulty lines.
   A regular file is never held in memory. Of a pipe only the start is kept, so its later lines cannot be quoted. */
#ifndef BASE_SOURCE_H
#define BASE_SOURCE_H

#include <stdint.h>

#include "base/text.h"

typedef enum { SOURCE_MEMORY, SOURCE_FILE, SOURCE_PIPE } SourceKind;

typedef struct {
    SourceKind kind;
    const char *bytes; /* SOURCE_MEMORY; borrowed */
    uint64_t size;     /* of memory or a file; of a pipe, what has arrived */
    uint64_t start;    /* where in a file the input begins */
    int descriptor;    /* borrowed */
    Text kept;
    bool ended;
    int error; /* an errno value; 0 while all is well */
} Source;

Source source_from_memory(const char *bytes, size_t length);
Source source_from_descriptor(int descriptor);

/* Returns the bytes read: fewer than `capacity` only at the end or after an error. */
size_t source_read(Source *source, uint64_t offset, char *buffer, size_t capacity);

void source_free(Source *source);

#endif
