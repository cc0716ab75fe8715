/* What every flex scanner shares: its input, its place in the file, and its memory. A scanner's `extra` is a
   ScanInput; base/scanner_hooks.h joins the two. No rule may match more than one line, so that flex's buffer never
   grows. Flex would exit if it could not allocate, so it gets its memory from a block that is taken beforehand. */
#ifndef BASE_SCANNER_H
#define BASE_SCANNER_H

#include "base/input_limits.h"
#include "base/text_stream.h"

enum { SCAN_BUFFER_BYTES = LIMIT_LINE_BYTES + 4 * TEXT_STREAM_BLOCK };

typedef struct {
    TextStream *stream;
    uint32_t line;
    uint32_t column; /* of the next byte */
    size_t buffer_bytes;
    char *memory;
    size_t memory_used;
} ScanInput;

/* False, with an error, if the source cannot be read. Call scan_input_close either way. */
bool scan_input_open(ScanInput *input, Source *source, Diagnostics *diag);
void scan_input_close(ScanInput *input);

void *scan_input_allocate(ScanInput *input, size_t size);

/* The place of the `length` bytes just matched. */
static inline Place scan_place(const ScanInput *input, size_t length)
{
    return place_at(input->line, input->column - length, length);
}

static inline void scan_new_line(ScanInput *input)
{
    input->line++;
    input->column = 1;
}

#endif
