/* The table of solids. Faults are only noted here, since a solid that no region uses stops nothing. */
#include <string.h>

#include "base/input_limits.h"
#include "comgeom/tables.h"
#include "primitives/haf.h"

enum { FIRST_NUMBER_COLUMN = 11, NUMBER_COLUMNS = 10, COMMENT_COLUMN = 71 };

static Field number_field(const Tables *tables)
{
    return card_field(&tables->cards, 1, tables->version == IN_COMGEOM_4 ? 3 : 5);
}

static Field type_field(const Tables *tables)
{
    return tables->version == IN_COMGEOM_4 ? card_field(&tables->cards, 4, 4) : card_field(&tables->cards, 6, 5);
}

bool at_solid(const Tables *tables)
{
    const Field type = type_field(tables);
    long number = 0;
    return type.length >= 3 && is_letter(type.text[0]) && type.text[1] != ' ' && type.text[2] != ' ' &&
           type.text[2] != '-' && strncasecmp(type.text, "OR", 2) != 0 && strncasecmp(type.text, "RG", 2) != 0 &&
           field_integer(number_field(tables), &number) && number >= 0;
}

size_t count_flush_numbers(const ColumnCards *cards)
{
    size_t count = 0;
    for (size_t column = FIRST_NUMBER_COLUMN; column < COMMENT_COLUMN; column += NUMBER_COLUMNS)
        count +=
            card_field(cards, column, 1).length > 0 || card_field(cards, column + NUMBER_COLUMNS - 1, 1).length > 0;
    return count;
}

PRINTF_LIKE(4, 5) static void note_fault(Tables *tables, Solid *solid, Place place, const char *format, ...)
{
    if (solid->fault != NULL)
        return;
    Text fault = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&fault, format, arguments);
    va_end(arguments);
    solid->fault = fault.failed ? NULL : arena_string(&tables->arena, text_string(&fault), fault.length);
    solid->fault_place = place;
    if (solid->fault == NULL)
        diag_no_memory(tables->diag);
    text_free(&fault);
}

/* The two pieces of a number that has slipped across a field's edge may each be a number, but a wrong one. */
static void check_edge(Tables *tables, Solid *solid, size_t column, bool next_is_used)
{
    const ColumnCards *cards = &tables->cards;
    const Field word = word_across(cards, column, NUMBER_COLUMNS);
    const size_t before = cards->indent + column - word.column;
    Decimal number;
    if (word.length == 0 || !parse_decimal(word.text, word.length, &number))
        return;
    /* A full field may touch a whole number, and any field a comment that is one. */
    const bool point_follows = memchr(word.text + before, '.', word.length - before) != NULL;
    if (column == COMMENT_COLUMN ? point_follows : before < NUMBER_COLUMNS || !next_is_used)
        note_fault(
            tables, solid, field_place(cards, word),
            "has '%.*s' across the edge between columns %zu and %zu; each number must keep within its ten columns",
            shown_length(word.length), word.text, column - 1, column);
}

static void read_numbers(Tables *tables, Solid *solid, size_t wanted)
{
    if (solid->number_count < wanted)
        check_edge(tables, solid, FIRST_NUMBER_COLUMN, true);
    for (size_t i = 0; i < NUMBERS_ON_A_CARD && solid->number_count < wanted; i++) {
        const size_t column = FIRST_NUMBER_COLUMN + i * NUMBER_COLUMNS;
        const Field field = card_field(&tables->cards, column, NUMBER_COLUMNS);
        CardNumber number = {.place = field_place(&tables->cards, field)};
        if (field.length > 0 && !parse_decimal(field.text, field.length, &number.decimal))
            note_fault(tables, solid, number.place, "has '%.*s' in columns %zu-%zu, which is not one number%s",
                       (int)field.length, field.text, column, column + NUMBER_COLUMNS - 1,
                       memchr(field.text, ',', field.length) != NULL
                           ? "; write a decimal comma as a point, and separate by columns"
                           : "");
        else if (!(fabs(number.decimal.value) <= LIMIT_LARGEST_NUMBER))
            note_fault(tables, solid, number.place, "has '%.*s', which is too large; the limit is 1E+120",
                       (int)field.length, field.text);
        tables->most_digits = number.decimal.digits > tables->most_digits ? number.decimal.digits : tables->most_digits;
        if (!ARRAY_PUSH(&tables->numbers, number))
            diag_no_memory(tables->diag);
        solid->number_count++;
        check_edge(tables, solid, column + NUMBER_COLUMNS, solid->number_count < wanted);
    }
}

static bool only_zeros(Field field)
{
    return strspn(field.text, " 0.+-Ee") >= field.length;
}

/* A card with no type is more of the same solid, unless it is the first region. Regions have no decimal points. */
static bool continues_solid(const Tables *tables, const Solid *solid, size_t wanted)
{
    long number = 0;
    /* A region's comment may begin in column 70. */
    const Field numbers = card_field(&tables->cards, FIRST_NUMBER_COLUMN, COMMENT_COLUMN - FIRST_NUMBER_COLUMN - 1);
    if (at_solid(tables))
        return false;
    if (memchr(numbers.text, '.', numbers.length) != NULL)
        return true;
    if (type_field(tables).length > 0 || !field_integer(number_field(tables), &number))
        return false;
    const bool is_last = (long)tables->solids.count + 1 >= tables->solids_stated;
    const bool wants_more = wanted > 0 ? solid->number_count < wanted : number > 1;
    return number == 0 || (number == solid->number && (wants_more || !is_last || only_zeros(numbers)));
}

static void check_further_card(Tables *tables, Solid *solid, size_t wanted)
{
    long number = 0;
    const Field field = number_field(tables);
    const Field numbers = card_field(&tables->cards, FIRST_NUMBER_COLUMN, (size_t)NUMBERS_ON_A_CARD * NUMBER_COLUMNS);
    if (!field_integer(field, &number) || (number != 0 && number != solid->number) || type_field(tables).length > 0)
        note_fault(tables, solid, tables->cards.last,
                   "is followed by this card, which is not its own and begins no other solid");
    else if (wanted > 0 && solid->number_count == wanted && !only_zeros(numbers))
        note_fault(tables, solid, field_place(&tables->cards, numbers),
                   "has too many cards: its %zu numbers end before this one", wanted);
}

static Solid begin_solid(Tables *tables)
{
    const Field type = type_field(tables);
    char *name = arena_string(&tables->arena, type.text, type.length);
    Solid solid = {.type_name = name != NULL ? name : "",
                   .type = card_type_find(tables->version, type.text, type.length),
                   .place = field_place(&tables->cards, type),
                   .first_number = (Index)tables->numbers.count};
    if (name == NULL)
        diag_no_memory(tables->diag);
    for (size_t i = 0; i < type.length && name != NULL; i++)
        name[i] = upper_case(name[i]);
    field_integer(number_field(tables), &solid.number);
    solid.number = solid.number != 0 ? solid.number : (long)tables->solids.count + 1;
    const Index old = index_map_find(&tables->solid_by_number, (uint64_t)solid.number);
    if (old != NO_INDEX)
        note_fault(tables, &solid, solid.place, "has the same number as the solid on line %u",
                   (unsigned)tables->solids.items[old].place.line);
    return solid;
}

void read_solid_table(Tables *tables)
{
    while (tables->cards.present && at_solid(tables)) {
        Solid solid = begin_solid(tables);
        const size_t wanted = solid.type != NULL                    ? solid.type->numbers
                              : strcmp(solid.type_name, "HAF") == 0 ? HAF_NUMBERS
                                                                    : 0;
        read_numbers(tables, &solid, wanted);
        while (next_card(&tables->cards) && continues_solid(tables, &solid, wanted)) {
            check_further_card(tables, &solid, wanted);
            read_numbers(tables, &solid, wanted);
            if (tables->cards.number - solid.place.line > LIMIT_BODIES)
                diag_fatal(tables->diag, solid.place, "this solid has more cards than the limit of %d", LIMIT_BODIES);
        }
        if (tables->solids.count == LIMIT_BODIES)
            diag_fatal(tables->diag, solid.place, "the model has more bodies than the limit of %d", LIMIT_BODIES);
        else if (!index_map_put(&tables->solid_by_number, (uint64_t)solid.number, (Index)tables->solids.count) ||
                 !ARRAY_PUSH(&tables->solids, solid))
            diag_no_memory(tables->diag);
        if (tables->diag->stopped)
            return;
    }
}
