#include "primitives/punch.h"

#include <string.h>

#include "base/number_format.h"
#include "primitives/cards.h"

enum { LABEL_COLUMNS = 10, CARD_COLUMNS = 80 };

void punch_type(Punch *punch, const char *type)
{
    punch->card_start = punch->text->length > 0 ? punch->text->length - 1 : 0;
    punch->on_card = 0;
    text_printf(punch->text, "%-*s", LABEL_COLUMNS - 1, type);
}

void punch_end_card(Punch *punch)
{
    punch->on_card = NUMBERS_ON_A_CARD;
}

/* Gives up the card's indent, to keep a contour point's numbers together. */
static bool drop_indent(Punch *punch)
{
    Text *text = punch->text;
    char *card = text->bytes + punch->card_start;
    if (text->failed || strspn(card, " ") < LABEL_COLUMNS)
        return false;
    memmove(card + 1, card + LABEL_COLUMNS, text->length - punch->card_start - LABEL_COLUMNS);
    text_truncate(text, text->length - LABEL_COLUMNS + 1);
    return true;
}

void punch_number(Punch *punch, double value)
{
    static const char zero[] = " 0.0000E+00";
    char field[NUMBER_ROOM];
    memcpy(field, zero, sizeof zero);
    const size_t length = value != 0 ? format_scientific(value, DEFAULT_DIGITS, field) : strlen(field);
    if (field[0] == '+')
        field[0] = ' ';
    bool full = punch->text->length - punch->card_start + length > CARD_COLUMNS;
    if (full && punch->on_card == 3 && length == strlen(zero))
        full = !drop_indent(punch);
    if (full || punch->on_card == NUMBERS_ON_A_CARD) {
        text_add_char(punch->text, '\n');
        punch->card_start = punch->text->length;
        punch->on_card = 0;
        text_printf(punch->text, "%*s", LABEL_COLUMNS, "");
    }
    text_append(punch->text, field, length);
    punch->on_card++;
}

void punch_length(Punch *punch, double length)
{
    punch_number(punch, length * punch->scale);
}

void punch_direction(Punch *punch, Vec3 direction)
{
    punch_number(punch, direction.x);
    punch_number(punch, direction.y);
    punch_number(punch, direction.z);
}

void punch_point(Punch *punch, Vec3 point)
{
    punch_direction(punch, vec3_scale(point, punch->scale));
}
