/* The table of regions, and the table that identifies them. */
#include <string.h>

#include "base/input_limits.h"
#include "comgeom/tables.h"

enum { REFERENCES_ON_A_CARD = 9, FIRST_REFERENCE_COLUMN = 7, REFERENCE_COLUMNS = 7, OPERATOR_COLUMNS = 2 };

static void spoil(Tables *tables, Region *region, Field field, const char *wanted)
{
    if (region->failed)
        return;
    tables->diag->in_part = true;
    diag_error(tables->diag, field_place(&tables->cards, field), "region %ld has '%.*s' where it needs %s",
               region->number, (int)field.length, field.text, wanted);
    tables->diag->in_part = false;
    region->failed = true;
}

static void read_references(Tables *tables, Region *region, bool *term_pending)
{
    for (size_t i = 0; i < REFERENCES_ON_A_CARD; i++) {
        const size_t column = FIRST_REFERENCE_COLUMN + i * REFERENCE_COLUMNS;
        const Field operation = card_field(&tables->cards, column, OPERATOR_COLUMNS);
        const Field solid = card_field(&tables->cards, column + OPERATOR_COLUMNS, REFERENCE_COLUMNS - OPERATOR_COLUMNS);
        const bool is_or = same_word(operation.text, operation.length, "OR");
        Reference reference = {.begins_term = is_or || *term_pending,
                               .is_region =
                                   tables->version == IN_COMGEOM_5 && same_word(operation.text, operation.length, "RG"),
                               .place = field_place(&tables->cards, solid)};
        if (operation.length > 0 && !is_or && !reference.is_region)
            spoil(tables, region, operation,
                  tables->version == IN_COMGEOM_5 ? "OR, RG or blanks; check the columns"
                                                  : "OR or blanks; check the columns");
        else if (!field_integer(solid, &reference.number))
            spoil(tables, region, solid, "a solid's number; check the columns");
        *term_pending = reference.begins_term && reference.number == 0;
        if (reference.number == 0 || region->failed)
            continue;
        if (tables->references.count == LIMIT_BODIES)
            diag_fatal(tables->diag, reference.place, "the model has more bodies than the limit of %d", LIMIT_BODIES);
        else if (ARRAY_PUSH(&tables->references, reference))
            region->reference_count++;
        else
            diag_no_memory(tables->diag);
    }
}

/* The comment's columns may hold anything, but just after a full card a solid's number is likely meant as one. */
static void warn_of_tenth_reference(const Tables *tables, const Region *region)
{
    enum { COLUMN = FIRST_REFERENCE_COLUMN + REFERENCES_ON_A_CARD * REFERENCE_COLUMNS };
    const ColumnCards *cards = &tables->cards;
    const Field solid = card_field(cards, COLUMN + OPERATOR_COLUMNS, REFERENCE_COLUMNS - OPERATOR_COLUMNS);
    long number = 0;
    if (card_field(cards, COLUMN - REFERENCE_COLUMNS, REFERENCE_COLUMNS).length > 0 && field_integer(solid, &number) &&
        number != 0 && card_field(cards, COLUMN + REFERENCE_COLUMNS, OPERATOR_COLUMNS).length == 0)
        diag_warning(
            tables->diag, field_place(cards, solid),
            "region %ld has %ld past its ninth field, where it is only a comment; a tenth solid needs a further card",
            region->number, number);
}

static bool begin_region(Tables *tables, long number, Place place)
{
    const Region region = {.number = number,
                           .place = place,
                           .first_reference = (Index)tables->references.count,
                           .material = NO_MATERIAL,
                           .description = "",
                           .part = NO_INDEX};
    const Index old = index_map_find(&tables->region_by_number, (uint64_t)number);
    if (old != NO_INDEX)
        diag_error(tables->diag, place,
                   "region %ld is already defined on line %u; a card that continues a region has a blank number",
                   number, (unsigned)tables->regions.items[old].place.line);
    return (index_map_put(&tables->region_by_number, (uint64_t)number, (Index)tables->regions.count) &&
            ARRAY_PUSH(&tables->regions, region)) ||
           diag_no_memory(tables->diag);
}

void read_region_table(Tables *tables)
{
    ColumnCards *cards = &tables->cards;
    bool term_pending = false;
    for (; cards->present && !tables->diag->stopped; next_card(cards)) {
        const Field field = card_field(cards, 1, FIRST_REFERENCE_COLUMN - 1);
        long number = 0;
        if (!field_integer(field, &number) || number < -1 || (number == 0 && tables->regions.count == 0) ||
            at_solid(tables)) {
            diag_fatal(tables->diag, cards->last,
                       "this card is no solid and no region: a region has its number in columns 1-5, and -1 there ends "
                       "the table");
        } else if (number == -1) {
            if (tables->regions.count == 0)
                diag_fatal(tables->diag, cards->last, "the deck has no regions; it needs at least one");
            next_card(cards);
            return;
        } else if (number == 0 || begin_region(tables, number, field_place(cards, field))) {
            term_pending = term_pending && number == 0;
            read_references(tables, &ARRAY_LAST(&tables->regions), &term_pending);
            warn_of_tenth_reference(tables, &ARRAY_LAST(&tables->regions));
        }
    }
    diag_fatal(tables->diag, cards->last,
               "the deck ends here, before the -1 that ends its regions; it may have been cut short");
}

static void identify(Tables *tables, Region *region)
{
    const ColumnCards *cards = &tables->cards;
    const bool old = tables->version == IN_COMGEOM_4;
    const size_t width = old ? 10 : 5;
    long codes[5] = {0}; /* region, item, air, material, density */
    for (size_t i = 1; i < (old ? 3U : 5U); i++) {
        const Field field = card_field(cards, 1 + i * width, width);
        if (!field_integer(field, &codes[i]) || (i == 3 && codes[i] < 0))
            spoil(tables, region, field, "a whole number that is not negative; check the columns");
    }
    Field description = card_field(cards, old ? 41 : 26, LIMIT_LINE_BYTES);
    if (old && field_integer(card_field(cards, 75, 3), &codes[3]) &&
        field_integer(card_field(cards, 78, 3), &codes[4]) && codes[3] >= 0)
        description = card_field(cards, 41, 34);
    else if (old)
        codes[3] = 0;
    region->identified = true;
    region->is_air = codes[2] != 0;
    region->material = codes[3] > 0 ? (int32_t)codes[3] : NO_MATERIAL;
    region->description = arena_string(&tables->arena, description.text, description.length);
    if (region->description == NULL)
        diag_no_memory(tables->diag);
}

/* A footer may follow the deck, but nothing that could be part of a model. */
static void read_ending(Tables *tables)
{
    ColumnCards *cards = &tables->cards;
    const Place first = cards->last;
    Place ignored = WHOLE_FILE;
    for (size_t bytes = 0; cards->present; next_card(cards)) {
        long number = 0;
        bytes += cards->line.length;
        if (ignored.line == 0 && !(field_integer(card_field(cards, 1, cards->line.length), &number) && number <= 0))
            ignored = cards->last;
        if (comgeom_likeness("1", text_string(&cards->columns)) == SURELY || bytes > LIMIT_PREAMBLE_BYTES)
            diag_fatal(
                tables->diag, first,
                "the deck goes on after its last table, and this would be lost; put each deck in a file of its own");
    }
    if (ignored.line > 0)
        diag_warning(tables->diag, ignored, "the text after the deck's last table is ignored");
}

void read_identification_table(Tables *tables)
{
    ColumnCards *cards = &tables->cards;
    for (size_t identified = 0, marks = 0; cards->present; next_card(cards)) {
        const Field field = card_field(cards, 1, tables->version == IN_COMGEOM_4 ? 10 : 5);
        long number = 0;
        const bool is_number = field_integer(field, &number);
        if (identified == tables->regions.count && (!is_number || number <= 0)) {
            read_ending(tables);
            break;
        }
        if (is_number && number <= 0 && field.length > 0 && marks++ < LIMIT_ERRORS)
            continue; /* some decks end this table as they do the last */
        const Index index = is_number ? index_map_find(&tables->region_by_number, (uint64_t)number) : NO_INDEX;
        if (index == NO_INDEX) {
            diag_error(tables->diag, cards->last,
                       "this card should identify a region, but no region has the number '%.*s'", (int)field.length,
                       field.text);
        } else if (tables->regions.items[index].identified) {
            diag_error(tables->diag, field_place(cards, field), "region %ld is identified twice", number);
        } else {
            identify(tables, &tables->regions.items[index]);
            identified++;
        }
    }
    size_t missing = 0;
    long first = 0;
    for (size_t i = tables->regions.count; i-- > 0;) {
        missing += !tables->regions.items[i].identified;
        first = tables->regions.items[i].identified ? first : tables->regions.items[i].number;
    }
    if (missing > 0 && tables->diag->errors == 0)
        diag_warning(tables->diag, cards->last,
                     "%zu of %zu regions, from region %ld on, have no identification card, and so no description or "
                     "material; the deck may have been cut short",
                     missing, tables->regions.count, first);
}
