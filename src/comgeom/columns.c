#include "comgeom/columns.h"

#include <string.h>

#include "base/number_parse.h"
#include "base/utf8.h"

enum { TAB_STOP = 8 };

bool cards_open(ColumnCards *cards, Source *source, Diagnostics *diag)
{
    *cards = (ColumnCards){.stream = text_stream_open(source, diag), .diag = diag, .last = place_at(1, 1, 1)};
    return cards->stream != NULL;
}

void cards_close(ColumnCards *cards)
{
    text_stream_close(cards->stream);
    text_free(&cards->line);
    text_free(&cards->columns);
}

static size_t width_of(char byte, size_t columns_before)
{
    return byte == '\t' ? TAB_STOP - columns_before % TAB_STOP : !utf8_is_continuation(byte);
}

static void lay_out(ColumnCards *cards)
{
    const char *line = text_string(&cards->line);
    size_t plain = 0;
    while (line[plain] >= ' ' && line[plain] <= '~')
        plain++;
    text_truncate(&cards->columns, 0);
    text_append(&cards->columns, line, plain);
    for (const char *at = line + plain; *at != '\0'; at++)
        for (size_t i = width_of(*at, cards->columns.length); i > 0; i--)
            text_add_char(&cards->columns, (char)(*at == '\t' ? ' ' : *at >= ' ' && *at <= '~' ? *at : '?'));
}

bool next_card(ColumnCards *cards)
{
    cards->present = false;
    while (!cards->present && !cards->diag->stopped && text_stream_line(cards->stream, &cards->line)) {
        cards->number++;
        cards->present = strspn(text_string(&cards->line), " \t") < cards->line.length;
    }
    if (!cards->present)
        return false;
    lay_out(cards);
    cards->last = place_at(cards->number, 1, cards->line.length);
    if (cards->columns.failed)
        diag_no_memory(cards->diag);
    else if (strspn(text_string(&cards->columns), " ") < cards->indent)
        diag_fatal(
            cards->diag, cards->last,
            "this card begins left of the title, whose indent the columns are counted from; indent all cards alike");
    cards->present = !cards->diag->stopped;
    return cards->present;
}

Field card_field(const ColumnCards *cards, size_t first, size_t width)
{
    const char *columns = text_string(&cards->columns);
    size_t start = cards->indent + first - 1;
    size_t end = start + width < cards->columns.length ? start + width : cards->columns.length;
    while (start < end && columns[start] == ' ')
        start++;
    while (end > start && columns[end - 1] == ' ')
        end--;
    return start < end ? (Field){columns + start, end - start, start + 1} : (Field){"", 0, cards->indent + first};
}

Field word_across(const ColumnCards *cards, size_t column, size_t reach)
{
    const char *columns = text_string(&cards->columns);
    const size_t edge = cards->indent + column - 1;
    size_t start = edge;
    size_t end = edge;
    while (end < cards->columns.length && end < edge + reach && columns[end] != ' ')
        end++;
    while (end > edge && start > edge - reach && columns[start - 1] != ' ')
        start--;
    return start < edge ? (Field){columns + start, end - start, start + 1} : (Field){"", 0, edge + 1};
}

Place field_place(const ColumnCards *cards, Field field)
{
    if (cards->line.length == cards->columns.length &&
        memchr(text_string(&cards->line), '\t', cards->line.length) == NULL)
        return place_at(cards->number, field.column, field.length);
    size_t byte = 0;
    for (size_t column = 0;
         byte < cards->line.length && (column + 1 < field.column || utf8_is_continuation(cards->line.bytes[byte]));
         byte++)
        column += width_of(cards->line.bytes[byte], column);
    return place_at(cards->number, byte + 1, field.length);
}

bool field_integer(Field field, long *value)
{
    size_t start = field.text[0] == '-' || field.text[0] == '+';
    while (start < field.length && field.text[start] == ' ')
        start++;
    uint64_t magnitude = 0;
    const bool good = field.length == 0 || parse_whole(field.text + start, field.length - start, INT32_MAX, &magnitude);
    *value = field.text[0] == '-' ? -(long)magnitude : (long)magnitude;
    return good;
}
