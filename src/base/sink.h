/* Where output bytes go: a file descriptor or memory, both borrowed. A sink remembers its first failure. */
#ifndef BASE_SINK_H
#define BASE_SINK_H

#include "base/text.h"

typedef struct {
    int descriptor;
    Text *memory; /* if not NULL, used instead of the descriptor */
    int error;    /* an errno value; 0 while all is well */
} Sink;

Sink sink_to_descriptor(int descriptor);
Sink sink_to_memory(Text *memory);

/* Not buffered: write in blocks. */
void sink_write(Sink *sink, const char *bytes, size_t length);

/* Writes a text and empties it. A text that ran out of memory fails the sink. */
void sink_drain(Sink *sink, Text *text);

/* Records a failure of the writer's own, unless there was one before. */
void sink_fail(Sink *sink, int error);

#endif
