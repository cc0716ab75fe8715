/* A COMGEOM deck from top to bottom: its title, its counts, and which version it is. */
#include <string.h>

#include "base/units.h"
#include "comgeom/tables.h"

bool comgeom_begins(const char *counts, const char *solid)
{
    enum { COUNT_COLUMNS = 30 };
    const size_t numeric = strspn(counts, " \t0123456789");
    const size_t lead = strspn(solid, " \t0123456789");
    const char *type = solid + lead;
    return (counts[numeric] == '\0' || numeric >= COUNT_COLUMNS) && strcspn(counts, "0123456789") < numeric &&
           strcspn(solid, "0123456789") < lead && is_letter(type[0]) && is_letter(type[1]) && is_letter(type[2]) &&
           !(is_letter(type[3]) && is_letter(type[4]));
}

/* The title card, or rather what matters of it. */
typedef struct {
    double unit;
    size_t indent;
    Place place;
} Title;

static Title read_title(const ColumnCards *cards)
{
    const char *columns = text_string(&cards->columns);
    Title title = {.indent = strspn(columns, " "), .place = cards->last};
    const char *word = columns + title.indent;
    unit_from_name(word, word[1] == ' ' || word[1] == '\0' ? 1 : 2, &title.unit);
    return title;
}

/* Takes the card in hand as that of the counts, if its numbers stand where either version has them. */
static bool read_counts(Tables *tables)
{
    const ColumnCards *cards = &tables->cards;
    const bool old = card_field(cards, 1, 10).length == 0;
    const size_t width = old ? 10 : 5;
    const size_t first = old ? 11 : 1;
    tables->version = old ? IN_COMGEOM_4 : IN_COMGEOM_5;
    tables->counts_place = cards->last;
    return field_integer(card_field(cards, first, width), &tables->solids_stated) &&
           field_integer(card_field(cards, first + width, width), &tables->regions_stated);
}

/* Leaves the first solid in hand. Lines above the title are passed over. */
static bool read_opening(Tables *tables, Title *title)
{
    ColumnCards *cards = &tables->cards;
    Text before = {0};
    Title candidate = {0};
    size_t before_number = 0;
    *title = (Title){.place = place_at(1, 1, 1)};
    while (next_card(cards) && !comgeom_begins(text_string(&before), text_string(&cards->columns))) {
        *title = candidate.unit != 0 || (title->unit == 0 && candidate.place.line > 0) ? candidate : *title;
        candidate = read_title(cards);
        before_number = cards->number;
        text_truncate(&before, 0);
        text_append(&before, text_string(&cards->columns), cards->columns.length);
        if (before.failed)
            diag_no_memory(tables->diag);
    }
    /* An indented title may mean that the whole deck is. */
    bool good = false;
    for (int attempt = title->unit != 0 ? 0 : 1; attempt < 2 && !good && cards->present; attempt++) {
        const Text solid = cards->columns;
        cards->indent = attempt == 0 ? title->indent : 0;
        good = strspn(text_string(&before), " ") >= cards->indent && strspn(text_string(&solid), " ") >= cards->indent;
        cards->columns = before;
        good = good && read_counts(tables);
        cards->columns = solid;
        good = good && at_solid(tables);
    }
    tables->counts_place = place_at(before_number, 1, before.length);
    text_free(&before);
    return good || diag_fatal(tables->diag, cards->last,
                              "this COMGEOM deck's columns fit neither version: 5 has its counts in 1-5 and 6-10, and "
                              "a solid's type in 6-10; 4 has them in 11-20 and 21-30, and 4-7");
}

static void check_count(const Tables *tables, const char *things, long stated, size_t found)
{
    if (stated != 0 && (size_t)stated != found)
        diag_warning(tables->diag, tables->counts_place, "this card promises %ld %s, but the deck has %zu", stated,
                     things, found);
}

void comgeom_read(Source *source, const ReadOptions *options, Model *model, Diagnostics *diag)
{
    Tables tables = {.model = model, .diag = diag};
    Title title = {0};
    if (cards_open(&tables.cards, source, diag) && read_opening(&tables, &title)) {
        if (options->unit == 0 && title.unit == 0)
            diag_warning(diag, title.place,
                         "the title does not begin with a unit (in, mm, cm, ft or m), so millimetres are assumed; "
                         "--units gives another");
        read_solid_table(&tables);
        read_region_table(&tables);
        check_count(&tables, "solids", tables.solids_stated, tables.solids.count);
        check_count(&tables, "regions", tables.regions_stated, tables.regions.count);
        read_identification_table(&tables);
    }
    if (!diag->stopped)
        make_parts(&tables, &options->assumptions);
    if (!diag->stopped)
        make_groups(&tables);
    model->unit = options->unit != 0 ? options->unit : title.unit != 0 ? title.unit : MILLIMETRE;
    model->rounding = rounding_of_digits(tables.most_digits);
    cards_close(&tables.cards);
    arena_free(&tables.arena);
    ARRAY_FREE(&tables.numbers);
    ARRAY_FREE(&tables.solids);
    ARRAY_FREE(&tables.references);
    ARRAY_FREE(&tables.regions);
    index_map_free(&tables.solid_by_number);
    index_map_free(&tables.region_by_number);
}
