/* Level 2: delimited sequences. */
#include "writers/sequence.h"

#include <stdio.h>

#include "base/utf8.h"

enum { INDENT = 2, ESCAPE_ROOM = 20 };

void sequence_open(Sequence *out, Sink *sink, SequenceStyle style)
{
    out->style = style;
    out->style.aligned = style.aligned && !style.compact;
    out->after_value = false;
    record_open(&out->record, sink, style.compact ? 0 : INDENT);
}

void sequence_close(Sequence *out)
{
    record_close(&out->record);
}

static ALWAYS_INLINE size_t format_real(SequenceStyle style, double value, char *text)
{
    static const char padded_zero[] = "       +0.0";
    if (value != 0)
        return format_scientific(value, style.digits, text);
    memcpy(text, style.aligned ? padded_zero : "+0.0       ", sizeof padded_zero);
    return style.aligned ? strlen(padded_zero) : strlen("+0.0");
}

void sequence_real(Sequence *out, double value)
{
    sequence_separate(out);
    const size_t length = format_real(out->style, value, record_tip(&out->record));
    record_take(&out->record, length, value != 0);
    out->after_value = true;
}

void sequence_triple(Sequence *out, const double values[3])
{
    sequence_separate(out);
    const SequenceStyle style = out->style;
    char *const text = record_tip(&out->record);
    size_t length = 0;
    for (size_t i = 0; i < 3; i++) {
        length += format_real(style, values[i], text + length);
        text[length++] = ',';
    }
    if (length <= record_room(&out->record)) {
        sequence_take_value(out, length - 1);
        return;
    }
    for (size_t i = 0; i < 3; i++)
        sequence_real(out, values[i]);
}

void sequence_names(Sequence *out, const EntityName *names, size_t count)
{
    sequence_begin(out, "");
    for (size_t i = 0; i < count; i++)
        sequence_name(out, names[i]);
    sequence_end(out);
}

static size_t escape_wide(CodePoint character, char piece[ESCAPE_ROOM])
{
    if (character > 0xFFFF)
        return (size_t)snprintf(piece, ESCAPE_ROOM, "\\X4\\%08X\\X0\\", (unsigned)character);
    return (size_t)snprintf(piece, ESCAPE_ROOM, "\\X2\\%04X\\X0\\", (unsigned)character);
}

static size_t escape(CodePoint character, char quote, char piece[ESCAPE_ROOM])
{
    if (character < ' ' || character > '~')
        return escape_wide(character, piece);
    piece[0] = piece[1] = (char)character;
    return piece[0] == quote || piece[0] == '\\' ? 2 : 1;
}

static size_t escaped_columns(const char *text, char quote)
{
    char piece[ESCAPE_ROOM];
    size_t columns = 0;
    while (*text != '\0')
        columns += escape(utf8_next(&text), quote, piece);
    return columns;
}

/* Open CASCADE takes even a doubled quote for the string's end if a comma or a closing bracket follows it. */
static bool looks_like_end(const char *rest)
{
    rest += strspn(rest, " ");
    return *rest == ',' || *rest == ')';
}

static void add_escaped(Sequence *out, const char *text, char quote)
{
    char piece[ESCAPE_ROOM];
    while (*text != '\0') {
        const CodePoint character = utf8_next(&text);
        const bool hidden = out->style.guarded && character == '\'' && looks_like_end(text);
        const size_t length = hidden ? escape_wide(character, piece) : escape(character, quote, piece);
        /* Nor does it join an escape that a line end has cut. */
        if (out->style.guarded && length > record_room(&out->record))
            record_end(&out->record);
        record_add_breakable(&out->record, piece, length);
    }
}

void sequence_string(Sequence *out, const char *text, char quote)
{
    sequence_separate(out);
    char *const token = record_tip(&out->record);
    size_t plain = 0;
    for (; plain < RECORD_COLUMNS / 2 && text[plain] > '\'' && text[plain] <= '~' && text[plain] != '\\'; plain++)
        token[1 + plain] = text[plain];
    if (text[plain] == '\0') { /* as nearly all names are */
        token[0] = token[1 + plain] = quote;
        sequence_take_value(out, plain + 2);
        return;
    }
    const size_t columns = escaped_columns(text, quote) + 2;
    record_need(&out->record, columns + out->record.indent < RECORD_COLUMNS ? columns + 1 : 1);
    record_add(&out->record, &quote, 1);
    add_escaped(out, text, quote);
    record_add_breakable(&out->record, &quote, 1);
    out->after_value = true;
}

void sequence_comment(Sequence *out, const char *text)
{
    sequence_new_line(out);
    if (out->style.compact)
        return;
    sequence_mark(out, "(* ");
    sequence_mark(out, text);
    sequence_mark(out, " *) ");
}

size_t sequence_text_columns(const char *text)
{
    return escaped_columns(text, '\0');
}

void sequence_line(Sequence *out, const char *keyword, const char *text)
{
    REQUIRE(strlen(keyword) + 1 + sequence_text_columns(text) <= RECORD_COLUMNS);
    record_break(&out->record, 0);
    sequence_mark(out, keyword);
    sequence_mark(out, " ");
    add_escaped(out, text, '\0');
    record_break(&out->record, 0);
}
