#include "base/scanner.h"

#include <stdalign.h>

#include "base/utf8.h"

/* Beside its buffer flex allocates three small records. */
enum { RECORD_BYTES = 1024 };

/* Text in memory cannot grow, so a buffer that holds all of it, decoded, is enough. Tests and fuzzers scan many
   thousands of small ones, and under a sanitizer a large block costs more than the scan. */
static size_t buffer_bytes_for(const Source *source)
{
    const uint64_t whole = source->size * UTF8_LONGEST + 256;
    return source->kind == SOURCE_MEMORY && whole < SCAN_BUFFER_BYTES ? (size_t)whole : SCAN_BUFFER_BYTES;
}

bool scan_input_open(ScanInput *input, Source *source, Diagnostics *diag)
{
    *input = (ScanInput){.line = 1, .column = 1, .buffer_bytes = buffer_bytes_for(source)};
    input->memory = malloc(input->buffer_bytes + RECORD_BYTES);
    if (input->memory == NULL)
        return diag_no_memory(diag);
    input->stream = text_stream_open(source, diag);
    return input->stream != NULL;
}

void scan_input_close(ScanInput *input)
{
    text_stream_close(input->stream);
    free(input->memory);
    *input = (ScanInput){0};
}

void *scan_input_allocate(ScanInput *input, size_t size)
{
    const size_t start = (input->memory_used + alignof(max_align_t) - 1) / alignof(max_align_t) * alignof(max_align_t);
    REQUIRE(start + size <= input->buffer_bytes + RECORD_BYTES);
    input->memory_used = start + size;
    return input->memory + start;
}
