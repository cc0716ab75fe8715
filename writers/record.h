/* Level 1: the 80-column record buffer. It takes finished tokens, and starts a new record when one does not fit.
   The sink remembers the first failure, so no call here needs a check. */
#ifndef WRITERS_RECORD_H
#define WRITERS_RECORD_H

#include <stdint.h>
#include <string.h>

#include "base/sink.h"

enum { RECORD_COLUMNS = 80, RECORD_BLOCK = 1 << 16 };

typedef struct {
    Sink *sink;   /* borrowed */
    size_t start; /* of the open record, in the block */
    size_t used;
    size_t indent; /* of a record that is begun because a token did not fit */
    uint64_t records;
    char block[RECORD_BLOCK + 4 * RECORD_COLUMNS]; /* finished records wait here, to save system calls */
} RecordBuffer;

void record_open(RecordBuffer *buffer, Sink *sink, size_t indent);

/* Ends the open record, unless it is empty, and begins the next with `indent` blanks. */
void record_break(RecordBuffer *buffer, size_t indent);

/* Ends the open record just as it is, inside text that may break. */
void record_end(RecordBuffer *buffer);

/* Adds text that may break: it fills each record to column 80, and goes on in column 1. */
void record_add_breakable(RecordBuffer *buffer, const char *text, size_t length);

/* Writes what is left. */
void record_close(RecordBuffer *buffer);

static inline size_t record_room(const RecordBuffer *buffer)
{
    return RECORD_COLUMNS - (buffer->used - buffer->start);
}

/* Sees that the open record has room for so many columns. */
static ALWAYS_INLINE void record_need(RecordBuffer *buffer, size_t columns)
{
    if (columns > record_room(buffer)) {
        REQUIRE(columns <= RECORD_COLUMNS);
        record_break(buffer, columns + buffer->indent <= RECORD_COLUMNS ? buffer->indent : 0);
    }
}

/* Adds a token whole. */
static ALWAYS_INLINE void record_add(RecordBuffer *buffer, const char *token, size_t length)
{
    record_need(buffer, length);
    const size_t at = buffer->used;
    buffer->used = at + length;
    memcpy(buffer->block + at, token, length);
}

/* The same as record_break, for an indent of up to 7. */
static ALWAYS_INLINE void record_break_quickly(RecordBuffer *buffer, size_t indent)
{
    if (buffer->used >= RECORD_BLOCK || buffer->used == buffer->start || buffer->block[buffer->used - 1] == ' ') {
        record_break(buffer, indent);
        return;
    }
    const size_t end = buffer->used;
    buffer->start = end + 1;
    buffer->used = end + 1 + indent;
    buffer->records++;
    memcpy(buffer->block + end, "\n       ", 8);
}

/* A token can also be built in place, in up to 2 * RECORD_COLUMNS bytes at record_tip, and then be taken. */
static inline char *record_tip(RecordBuffer *buffer)
{
    return buffer->block + buffer->used;
}

void record_take_on_next(RecordBuffer *buffer, size_t length);

/* Takes the token at the tip, on a record that has `spare` columns left after it. */
static ALWAYS_INLINE void record_take(RecordBuffer *buffer, size_t length, size_t spare)
{
    if (length + spare <= record_room(buffer))
        buffer->used += length;
    else
        record_take_on_next(buffer, length);
}

#endif
