#include "base/text_stream.h"

#include <errno.h>
#include <string.h>

#include "base/encoding.h"
#include "base/input_limits.h"

enum {
    CARD_COLUMNS = 80,
    CONTROL_Z = 0x1A,
    DROPPED = 0x110000,
    LONGEST_STEP = 2 + UTF8_LONGEST, /* a character between two line ends */
    PLAIN_STRIDE = 64,
    LINE_BLOCK = 1024,
};

struct TextStream {
    Source *source;
    Diagnostics *diag;
    Decoder decoder;
    uint64_t offset; /* of the next raw block */
    size_t raw_at, raw_end;
    bool raw_ended, ended;
    bool is_tape;
    bool after_return;    /* a line feed now belongs to the same line end */
    bool after_form_feed; /* text now begins a new line */
    bool after_end_mark;  /* only padding may follow */
    size_t line, column;  /* lines ended; bytes on this one */
    size_t record_column;
    size_t blank_bytes;
    size_t line_at, line_end;
    char line_block[LINE_BLOCK];
    char raw[];
};

static bool stop(TextStream *stream)
{
    stream->ended = true;
    return false;
}

static Place here(const TextStream *stream)
{
    return place_at(stream->line + 1, stream->column + 1, 1);
}

static bool refill(TextStream *stream)
{
    const size_t left = stream->raw_end - stream->raw_at;
    memmove(stream->raw, stream->raw + stream->raw_at, left);
    const size_t got = source_read(stream->source, stream->offset, stream->raw + left, TEXT_STREAM_BLOCK - left);
    stream->offset += got;
    stream->raw_at = 0;
    stream->raw_end = left + got;
    stream->raw_ended = stream->raw_end < TEXT_STREAM_BLOCK;
    stream->blank_bytes += got;
    if (stream->source->error == ENOMEM)
        diag_no_memory(stream->diag);
    else if (stream->source->error != 0)
        diag_fatal(stream->diag, WHOLE_FILE, "cannot read it: %s", strerror(stream->source->error));
    else if (stream->source->size > (uint64_t)LIMIT_FILE_GIB << 30)
        diag_fatal(stream->diag, WHOLE_FILE, "the input is larger than the limit of %d GiB", LIMIT_FILE_GIB);
    else if (stream->blank_bytes > LIMIT_BLANK_BYTES)
        diag_fatal(stream->diag, WHOLE_FILE, "the input has more than %d MiB of nothing but blanks, which is the limit",
                   LIMIT_BLANK_BYTES >> 20);
    else
        return true;
    return stop(stream);
}

static CodePoint plain_form(CodePoint c)
{
    if (c < 0x7F)
        return c == '\v' ? '\f' : c;
    if (c == 0x2212 || (c >= 0x2010 && c <= 0x2015) || c == 0xAD || c == 0xFE63 || c == 0xFF0D)
        return '-';
    if (c == 0xA0 || (c >= 0x2000 && c <= 0x200A) || c == 0x202F || c == 0x205F || c == 0x3000)
        return ' ';
    if (c == 0x85 || c == 0x2028 || c == 0x2029)
        return '\n';
    return c == 0xFEFF || (c >= 0x200B && c <= 0x200F) || c == 0x2060 ? DROPPED : c;
}

/* A tape image has no line ends, and one of its first records is padded to column 72 or further. */
static bool looks_like_tape(TextStream *stream)
{
    enum { RECORDS = 8, PADDING = 16, LAST_DATA_COLUMN = 72 };
    size_t count = 0;
    size_t blanks = 0;
    bool padded = false;
    bool line_ended = false;
    for (size_t at = 0; at < stream->raw_end && count < (size_t)RECORDS * CARD_COLUMNS;) {
        CodePoint c = 0;
        at += decoder_next(&stream->decoder, stream->raw + at, stream->raw_end - at, &c);
        c = plain_form(c);
        if (c == '\n' || c == '\r')
            line_ended = true;
        else if (line_ended && c > ' ')
            return false;
        blanks = c == ' ' ? blanks + 1 : 0;
        count += c != DROPPED && !line_ended;
        padded = padded || (blanks >= PADDING && count % CARD_COLUMNS == LAST_DATA_COLUMN);
    }
    return padded && count > CARD_COLUMNS;
}

TextStream *text_stream_open(Source *source, Diagnostics *diag)
{
    TextStream *stream = malloc(sizeof *stream + TEXT_STREAM_BLOCK);
    if (stream == NULL) {
        diag_no_memory(diag);
        return NULL;
    }
    *stream = (TextStream){.source = source, .diag = diag};
    if (!refill(stream) ||
        (!decoder_begin(&stream->decoder, stream->raw, stream->raw_end) &&
         !diag_fatal(diag, WHOLE_FILE, "this looks like EBCDIC, but iconv here lacks code page IBM037"))) {
        free(stream);
        return NULL;
    }
    stream->is_tape = looks_like_tape(stream);
    return stream;
}

static size_t end_line(TextStream *stream, char *out)
{
    *out = '\n';
    stream->line++;
    stream->column = 0;
    stream->record_column = 0;
    stream->after_form_feed = false;
    return 1;
}

static size_t put_character(TextStream *stream, CodePoint c, char *out)
{
    const bool after_return = stream->after_return;
    stream->after_return = c == '\r';
    if (c == '\0' || c == CONTROL_Z) {
        stream->after_end_mark = true;
    } else if (stream->after_end_mark && c > ' ' && c != DROPPED) {
        diag_fatal(stream->diag, here(stream),
                   "the file goes on after a NUL or Ctrl-Z byte: it is damaged, or is not text");
        stop(stream);
    } else if (c == '\r' || c == '\n') {
        return c == '\n' && after_return ? 0 : end_line(stream, out);
    } else if (c == '\f' && !stream->is_tape) {
        stream->after_form_feed = stream->column > 0;
    } else if (c != DROPPED && !stream->after_end_mark) {
        size_t count = stream->after_form_feed || stream->record_column == CARD_COLUMNS ? end_line(stream, out) : 0;
        const size_t length = utf8_encode(c == '\f' ? ' ' : c, out + count);
        stream->column += length;
        stream->record_column += stream->is_tape;
        if (c > ' ')
            stream->blank_bytes = 0;
        return count + length;
    }
    return 0;
}

/* Copies whole strides of printable ASCII and line feeds, which is nearly all of an ordinary file. */
static size_t copy_plain(TextStream *stream, char *out, size_t room)
{
    const char *const raw = stream->raw + stream->raw_at;
    const size_t available = stream->raw_end - stream->raw_at < room ? stream->raw_end - stream->raw_at : room;
    size_t count = 0;
    for (; count + PLAIN_STRIDE <= available; count += PLAIN_STRIDE) {
        unsigned char odd = 0;
        unsigned char lines = 0;
        unsigned char printing = 0;
        for (size_t i = 0; i < PLAIN_STRIDE; i++) {
            const signed char c = (signed char)raw[count + i];
            odd = (unsigned char)(odd + (c < ' '));
            lines = (unsigned char)(lines + (c == '\n'));
            printing = (unsigned char)(printing + (c > ' '));
        }
        if (odd != lines)
            break;
        stream->line += lines;
        if (printing != 0)
            stream->blank_bytes = 0;
    }
    memcpy(out, raw, count);
    const char *last_end = memrchr(raw, '\n', count);
    stream->column = last_end != NULL ? (size_t)(raw + count - last_end - 1) : stream->column + count;
    stream->raw_at += count;
    return count;
}

size_t text_stream_read(TextStream *stream, char *buffer, size_t capacity)
{
    const bool may_be_plain = stream->decoder.encoding == ENCODING_UTF8 && !stream->is_tape;
    size_t count = 0;
    for (size_t step = 0; !stream->ended && count + LONGEST_STEP <= capacity; step++) {
        if (stream->raw_end - stream->raw_at < UTF8_LONGEST && !stream->raw_ended) {
            refill(stream);
        } else if (stream->raw_at == stream->raw_end) {
            count += stream->column > 0 ? end_line(stream, buffer + count) : 0;
            stop(stream);
        } else if (step % PLAIN_STRIDE == 0 && may_be_plain && !stream->after_return && !stream->after_form_feed &&
                   !stream->after_end_mark) {
            count += copy_plain(stream, buffer + count, capacity - count);
        } else {
            CodePoint c = 0;
            stream->raw_at +=
                decoder_next(&stream->decoder, stream->raw + stream->raw_at, stream->raw_end - stream->raw_at, &c);
            count += put_character(stream, plain_form(c), buffer + count);
        }
    }
    if (stream->column > LIMIT_LINE_BYTES) {
        diag_fatal(stream->diag, place_at(stream->line + 1, 1, 1), "this line is longer than the limit of %d MiB",
                   LIMIT_LINE_BYTES >> 20);
        stream->column = 0;
        stop(stream);
    }
    return count;
}

bool text_stream_line(TextStream *stream, Text *line)
{
    text_truncate(line, 0);
    for (;;) {
        if (stream->line_at == stream->line_end) {
            stream->line_at = 0;
            stream->line_end = text_stream_read(stream, stream->line_block, sizeof stream->line_block);
            if (stream->line_end == 0)
                return line->length > 0;
        }
        const char *start = stream->line_block + stream->line_at;
        const char *end = memchr(start, '\n', stream->line_end - stream->line_at);
        const size_t length = end != NULL ? (size_t)(end - start) : stream->line_end - stream->line_at;
        text_append(line, start, length);
        stream->line_at += length + (end != NULL);
        if (line->failed)
            return diag_no_memory(stream->diag);
        if (end != NULL)
            return true;
    }
}

void text_stream_close(TextStream *stream)
{
    free(stream);
}
