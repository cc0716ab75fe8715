/* The one place where input is decoded. Whatever the encoding and the line ends, readers get UTF-8 lines that each
   end in '\n' and hold no NUL; typographic minus signs and spaces become plain ones. A tape image gets a line end
   after every 80 characters. Binary or endless input stops the stream with a fatal error. */
#ifndef BASE_TEXT_STREAM_H
#define BASE_TEXT_STREAM_H

#include "base/diagnostics.h"
#include "base/source.h"

enum { TEXT_STREAM_BLOCK = 1 << 16 };

typedef struct TextStream TextStream;

/* Starts at the beginning of the source. Borrows both arguments. NULL, with an error, if it cannot be read. */
TextStream *text_stream_open(Source *source, Diagnostics *diag);

/* Fills up to `capacity` bytes, which must be 16 or more, and at most TEXT_STREAM_BLOCK. Returns 0 at the end. */
size_t text_stream_read(TextStream *stream, char *buffer, size_t capacity);

/* Replaces `line` with the next line, less its end. False at the end. Do not mix with text_stream_read. */
bool text_stream_line(TextStream *stream, Text *line);

void text_stream_close(TextStream *stream);

#endif
