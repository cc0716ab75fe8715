/* Level 1: the 80-column record buffer. */
#include "writers/record.h"

void record_open(RecordBuffer *buffer, Sink *sink, size_t indent)
{
    buffer->sink = sink;
    buffer->start = 0;
    buffer->used = 0;
    buffer->indent = indent;
    buffer->records = 0;
}

static void flush(RecordBuffer *buffer)
{
    sink_write(buffer->sink, buffer->block, buffer->used);
    buffer->used = 0;
}

void record_end(RecordBuffer *buffer)
{
    buffer->block[buffer->used++] = '\n';
    buffer->records++;
    if (buffer->used >= RECORD_BLOCK)
        flush(buffer);
    buffer->start = buffer->used;
}

void record_break(RecordBuffer *buffer, size_t indent)
{
    while (buffer->used > buffer->start && buffer->block[buffer->used - 1] == ' ')
        buffer->used--;
    if (buffer->used > buffer->start)
        record_end(buffer);
    while (record_room(buffer) > RECORD_COLUMNS - indent)
        buffer->block[buffer->used++] = ' ';
}

void record_take_on_next(RecordBuffer *buffer, size_t length)
{
    char token[RECORD_COLUMNS];
    REQUIRE(length <= sizeof token);
    memcpy(token, record_tip(buffer), length);
    record_break(buffer, buffer->indent);
    record_add(buffer, token, length);
}

void record_add_breakable(RecordBuffer *buffer, const char *text, size_t length)
{
    while (length > 0) {
        if (record_room(buffer) == 0)
            record_end(buffer);
        const size_t piece = length < record_room(buffer) ? length : record_room(buffer);
        record_add(buffer, text, piece);
        text += piece;
        length -= piece;
    }
}

void record_close(RecordBuffer *buffer)
{
    record_break(buffer, 0);
    flush(buffer);
    buffer->start = 0;
}
