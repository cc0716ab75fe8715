#include "base/scanner.h"

#include <stdalign.h>

/* Beside its buffer flex allocates three small records. */
enum { SCAN_MEMORY_BYTES = SCAN_BUFFER_BYTES + 1024 };

bool scan_input_open(ScanInput *input, Source *source, Diagnostics *diag)
{
    *input = (ScanInput){.line = 1, .column = 1, .memory = malloc(SCAN_MEMORY_BYTES)};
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
    REQUIRE(start + size <= SCAN_MEMORY_BYTES);
    input->memory_used = start + size;
    return input->memory + start;
}
