/* A COMGEOM deck from top to bottom: its title, its counts, and which version it is. */
#include <string.h>

#include "base/units.h"
#include "comgeom/tables.h"

/* The type on what looks like the first solid's card; NULL if it does not. */
static const char *type_on(const char *solid)
{
    const size_t lead = strspn(solid, " \t0123456789");
    const char *type = solid + lead;
    return strcspn(solid, "0123456789") < lead && is_letter(type[0]) && is_letter(type[1]) && is_letter(type[2]) &&
                   !(is_letter(type[3]) && is_letter(type[4]))
               ? type
               : NULL;
}

Likeness comgeom_likeness(const char *counts, const char *solid)
{
    enum { NEW_COUNT_COLUMNS = 10, OLD_COUNT_COLUMNS = 30 };
    const size_t numeric = strspn(counts, " \t0123456789");
    const bool only_comment_follows =
        counts[numeric] == '\0' || numeric >= OLD_COUNT_COLUMNS ||
        (numeric >= NEW_COUNT_COLUMNS && is_letter(counts[numeric]) && type_on(counts) == NULL);
    const char *type = only_comment_follows && strcspn(counts, "0123456789") < numeric ? type_on(solid) : NULL;
    if (type == NULL)
        return UNLIKE;
    return card_type_find(IN_COMGEOM, type, 3) != NULL || card_type_find(IN_COMGEOM, type, 4) != NULL ? SURELY
                                                                                                      : PERHAPS;
}

/* The title card, or rather what matters of it. */
typedef struct {
    double unit;
    bool doubtful; /* what gave the unit may be an ordinary word */
    size_t indent;
    Place place;
} Title;

static Title read_title(const ColumnCards *cards)
{
    const char *columns = text_string(&cards->columns);
    Title title = {.indent = strspn(columns, " "), .place = cards->last};
    const char *word = columns + title.indent;
    const size_t length = word[1] == ' ' || word[1] == '\0' ? 1 : 2;
    unit_from_name(word, length, &title.unit);
    title.doubtful = is_letter(word[length]);
    return title;
}

/* Takes the deck to be indented so far, and tells how well the counts and the solid in hand then fit their columns:
   0 for not at all, and more for each number that is flush with its field. */
static size_t try_indent(Tables *tables, const Text *counts, size_t indent)
{
    ColumnCards *cards = &tables->cards;
    const ColumnCards counts_card = {.columns = *counts, .indent = indent};
    const bool old = card_field(&counts_card, 1, 10).length == 0;
    const size_t width = old ? 10 : 5;
    const size_t first = old ? 11 : 1;
    tables->version = old ? IN_COMGEOM_4 : IN_COMGEOM_5;
    cards->indent = indent;
    const bool fits =
        strspn(text_string(counts), " ") >= indent && strspn(text_string(&cards->columns), " ") >= indent &&
        field_integer(card_field(&counts_card, first, width), &tables->solids_stated) &&
        field_integer(card_field(&counts_card, first + width, width), &tables->regions_stated) && at_solid(tables);
    return fits ? 1 + count_flush_numbers(cards) : 0;
}

/* Leaves the first solid in hand. Lines above the title are passed over. */
static bool read_opening(Tables *tables, Title *title)
{
    ColumnCards *cards = &tables->cards;
    Text before = {0};
    Title candidate = {0};
    *title = (Title){.place = place_at(1, 1, 1)};
    while (next_card(cards) && comgeom_likeness(text_string(&before), text_string(&cards->columns)) == UNLIKE) {
        title->doubtful = true; /* it is not directly above the counts */
        *title = candidate.unit != 0 || (title->unit == 0 && candidate.place.line > 0) ? candidate : *title;
        candidate = read_title(cards);
        text_truncate(&before, 0);
        text_append(&before, text_string(&cards->columns), cards->columns.length);
        if (before.failed)
            diag_no_memory(tables->diag);
    }
    /* An indented title may mean that the whole deck is. */
    const bool indented =
        try_indent(tables, &before, title->indent) + (title->unit != 0) > try_indent(tables, &before, 0);
    const bool good = cards->present && try_indent(tables, &before, indented ? title->indent : 0) > 0;
    tables->counts_place = candidate.place;
    text_free(&before);
    return good || diag_fatal(tables->diag, cards->last,
                              "this COMGEOM deck's columns fit neither version: 5 has its counts in 1-5 and 6-10, and "
                              "a solid's type in 6-10; 4 has them in 11-20 and 21-30, and 4-7");
}

static void warn_of_unit(const Title *title, Diagnostics *diag)
{
    if (title->unit == 0)
        diag_warning(diag, title->place,
                     "the title does not begin with a unit (in, mm, cm, ft or m), so millimetres are assumed; "
                     "--units gives another");
    else if (title->doubtful)
        diag_warning(diag, title->place,
                     "the start of this line is taken as the deck's unit, %s; --units gives another",
                     unit_name(title->unit));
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
        if (options->unit == 0)
            warn_of_unit(&title, diag);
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
