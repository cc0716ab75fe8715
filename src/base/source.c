#include "base/source.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* More than telling the format can read, in any encoding. */
enum { PIPE_BYTES_KEPT = 8 << 20 };

Source source_from_memory(const char *bytes, size_t length)
{
    return (Source){.kind = SOURCE_MEMORY, .bytes = bytes, .size = length, .descriptor = -1};
}

Source source_from_descriptor(int descriptor)
{
    Source source = {.kind = SOURCE_PIPE, .descriptor = descriptor};
    struct stat status;
    const off_t start = lseek(descriptor, 0, SEEK_CUR);
    if (start >= 0 && fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) && status.st_size > start) {
        source.kind = SOURCE_FILE;
        source.start = (uint64_t)start;
        source.size = (uint64_t)(status.st_size - start);
    }
    return source;
}

static size_t copy_from(const char *bytes, uint64_t size, uint64_t offset, char *buffer, size_t capacity)
{
    if (offset >= size)
        return 0;
    const size_t count = size - offset < capacity ? (size_t)(size - offset) : capacity;
    memcpy(buffer, bytes + offset, count);
    return count;
}

static size_t read_descriptor(Source *source, uint64_t offset, char *buffer, size_t capacity)
{
    size_t count = 0;
    while (count < capacity && source->error == 0) {
        const ssize_t got = source->kind == SOURCE_FILE ? pread(source->descriptor, buffer + count, capacity - count,
                                                                (off_t)(source->start + offset + count))
                                                        : read(source->descriptor, buffer + count, capacity - count);
        if (got == 0)
            break;
        if (got > 0)
            count += (size_t)got;
        else if (errno != EINTR)
            source->error = errno;
    }
    return count;
}

static size_t read_pipe(Source *source, uint64_t offset, char *buffer, size_t capacity)
{
    const size_t old = copy_from(source->kept.bytes, source->kept.length, offset, buffer, capacity);
    if (offset + old != source->size || source->ended)
        return old;
    const size_t fresh = read_descriptor(source, 0, buffer + old, capacity - old);
    source->ended = fresh < capacity - old;
    if (source->size < PIPE_BYTES_KEPT)
        text_append(&source->kept, buffer + old, fresh);
    if (source->kept.failed)
        source->error = ENOMEM;
    source->size += fresh;
    return old + fresh;
}

size_t source_read(Source *source, uint64_t offset, char *buffer, size_t capacity)
{
    if (source->kind == SOURCE_MEMORY)
        return copy_from(source->bytes, source->size, offset, buffer, capacity);
    if (source->kind == SOURCE_FILE)
        return read_descriptor(source, offset, buffer, capacity);
    return read_pipe(source, offset, buffer, capacity);
}

void source_free(Source *source)
{
    text_free(&source->kept);
}
