#include "base/sink.h"

#include <errno.h>
#include <unistd.h>

Sink sink_to_descriptor(int descriptor)
{
    return (Sink){descriptor, NULL, 0};
}

Sink sink_to_memory(Text *memory)
{
    return (Sink){-1, memory, 0};
}

void sink_fail(Sink *sink, int error)
{
    if (sink->error == 0)
        sink->error = error;
}

void sink_write(Sink *sink, const char *bytes, size_t length)
{
    if (sink->memory != NULL) {
        text_append(sink->memory, bytes, length);
        if (sink->memory->failed)
            sink_fail(sink, ENOMEM);
        return;
    }
    while (length > 0 && sink->error == 0) {
        const ssize_t written = write(sink->descriptor, bytes, length);
        if (written > 0) {
            bytes += written;
            length -= (size_t)written;
        } else if (written == 0 || errno != EINTR) {
            sink_fail(sink, written == 0 ? EIO : errno);
        }
    }
}

void sink_drain(Sink *sink, Text *text)
{
    if (text->failed)
        sink_fail(sink, ENOMEM);
    else
        sink_write(sink, text_string(text), text->length);
    text_truncate(text, 0);
}
