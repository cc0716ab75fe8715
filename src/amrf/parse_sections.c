/* The outline of a file: what stands around the model, and how its sections open and close. */
#include <string.h>

#include "amrf/parser.h"
#include "base/spelling.h"
#include "base/text.h"

/* The first AMRF_SECTIONS roles are the model's sections. */
typedef enum { ROLE_HEADER = AMRF_SECTIONS, ROLE_GROUP, ROLE_PASSED_OVER, ROLE_MODEL } Role;

typedef struct {
    const char *opening, *closing;
    int role;
} Keyword;

#define KEYWORD(name, role)                                                                                            \
    {                                                                                                                  \
        "/" name, "/END_" name, role                                                                                   \
    }

static const Keyword keywords[] = {
    KEYWORD("PART_MODEL", ROLE_MODEL),
    KEYWORD("HEADER", ROLE_HEADER),
    KEYWORD("HDR", ROLE_HEADER),
    KEYWORD("TOPOLOGY", ROLE_GROUP),
    KEYWORD("GEOMETRY", ROLE_GROUP),
    KEYWORD("POINTS", AMRF_POINTS),
    KEYWORD("UNIT_VECTORS", AMRF_VECTORS),
    KEYWORD("CURVES", AMRF_CURVES),
    KEYWORD("SURFACES", AMRF_SURFACES),
    KEYWORD("VERTICES", AMRF_VERTICES),
    KEYWORD("EDGES", AMRF_EDGES),
    KEYWORD("LOOPS", AMRF_LOOPS),
    KEYWORD("FACES", AMRF_FACES),
    KEYWORD("SHELLS", AMRF_SHELLS),
    KEYWORD("FEATURES", ROLE_PASSED_OVER),
    KEYWORD("FUNCTIONALITY", ROLE_PASSED_OVER),
    KEYWORD("TOLERANCES", ROLE_PASSED_OVER),
};

/* A keyword where it stands in the file. */
typedef struct {
    const Keyword *keyword; /* NULL for none */
    bool closes;
    Place place;
} Bracket;

typedef struct {
    AmrfParser *parser;
    Bracket group, section; /* those that are open */
    bool lost;              /* in text whose fault has been reported */
} Outline;

static Bracket find_bracket(const char *text, size_t length, Place place)
{
    for (const Keyword *keyword = keywords; keyword < keywords + COUNT_OF(keywords); keyword++)
        if (same_word(text, length, keyword->opening) || same_word(text, length, keyword->closing))
            return (Bracket){keyword, length == strlen(keyword->closing), place};
    return (Bracket){NULL, false, place};
}

static Bracket bracket_at(const AmrfToken *token)
{
    return find_bracket(token->text, token->kind == AMRF_TOKEN_KEYWORD ? token->length : 0, token->place);
}

static const char *spelling_of(Bracket bracket)
{
    return bracket.closes ? bracket.keyword->closing : bracket.keyword->opening;
}

static bool opens_model(Bracket bracket)
{
    return bracket.keyword != NULL && bracket.keyword->role == ROLE_MODEL && !bracket.closes;
}

/* What a word at the start of a line shows the file to be instead, or NULL. */
static const char *other_format(const AmrfToken *token)
{
    if (same_word(token->text, token->length, "GEOMETRY"))
        return "; it looks like a Synthavision deck, which synth2cadi reads";
    if (same_word(token->text, token->length, "CAD"))
        return "; it looks like a CAD*I file, which cadi reads";
    if (same_word(token->text, token->length, "ENDSEC"))
        return "; it looks like a STEP file already";
    return NULL;
}

/* Steps over a title and /PART_MODEL. One of the report's listings has that without its slash. */
static bool find_model(AmrfParser *parser)
{
    const AmrfToken *token = &parser->token;
    const char *format = NULL;
    size_t skipped = 0;
    for (amrf_advance(parser); token->kind != AMRF_TOKEN_END && skipped <= LIMIT_PREAMBLE_BYTES;) {
        const bool starts_line = token->place.line != parser->previous.line;
        const Bracket bracket = bracket_at(token);
        if (starts_line && bracket.keyword != NULL && !opens_model(bracket))
            return diag_fatal(parser->diag, token->place, "expected /PART_MODEL on a line before %s",
                              spelling_of(bracket));
        const bool opens = starts_line && opens_model(bracket);
        const bool may_open = starts_line && same_word(token->text, token->length, "PART_MODEL");
        if (starts_line && format == NULL)
            format = other_format(token);
        skipped += token->length;
        amrf_scanner_allow_comments(&parser->scanner, opens);
        amrf_advance(parser);
        if (opens || (may_open && token->kind == AMRF_TOKEN_KEYWORD)) {
            amrf_scanner_allow_comments(&parser->scanner, true);
            return true;
        }
    }
    if (skipped == 0)
        return diag_fatal(parser->diag, WHOLE_FILE, "the file is empty; a part model begins with /PART_MODEL");
    return diag_fatal(parser->diag, WHOLE_FILE, "this is not an AMRF part model: no line%s begins with /PART_MODEL%s",
                      skipped > LIMIT_PREAMBLE_BYTES ? " in its first MiB" : "", format != NULL ? format : "");
}

static void read_trailer(AmrfParser *parser)
{
    const AmrfToken *token = &parser->token;
    amrf_scanner_allow_comments(&parser->scanner, false);
    amrf_advance(parser);
    const Place first = token->place;
    size_t skipped = 0;
    for (; token->kind != AMRF_TOKEN_END; amrf_advance(parser)) {
        const Bracket bracket = bracket_at(token);
        skipped += token->length;
        if (bracket.keyword != NULL)
            diag_fatal(parser->diag, token->place, "%s comes after /END_PART_MODEL; a file may hold only one model",
                       spelling_of(bracket));
        else if (skipped > LIMIT_PREAMBLE_BYTES)
            diag_fatal(parser->diag, first, "the text after /END_PART_MODEL is longer than the limit of 1 MiB");
    }
    if (skipped > 0)
        diag_warning(parser->diag, first, "the text after /END_PART_MODEL is passed over");
}

static void require_closed(Outline *outline, Bracket *open, Bracket next)
{
    if (open->keyword != NULL && !outline->lost)
        diag_error(outline->parser->diag, next.place, "expected %s, to close the %s of line %u, before %s",
                   open->keyword->closing, open->keyword->opening, (unsigned)open->place.line, spelling_of(next));
    open->keyword = NULL;
}

static void close_bracket(Outline *outline, Bracket *open, Bracket bracket)
{
    if (open->keyword == NULL && !outline->lost)
        diag_error(outline->parser->diag, bracket.place, "%s has no %s before it", bracket.keyword->closing,
                   bracket.keyword->opening);
    const bool is_header = bracket.keyword->role == ROLE_HEADER;
    if (open->keyword == bracket.keyword || (is_header && open->keyword != NULL && open->keyword->role == ROLE_HEADER))
        open->keyword = NULL;
    require_closed(outline, open, bracket);
}

/* The grammar of these sections is not known, so only their own end can end them. */
static void pass_over(AmrfParser *parser, Bracket opening)
{
    diag_warning(parser->diag, opening.place, "the section %s holds no shape, and is passed over",
                 opening.keyword->opening);
    for (; parser->token.kind != AMRF_TOKEN_END; amrf_advance(parser)) {
        const Bracket bracket = bracket_at(&parser->token);
        if (bracket.keyword == opening.keyword && bracket.closes)
            return;
    }
    diag_fatal(parser->diag, opening.place, "%s is never closed with %s", opening.keyword->opening,
               opening.keyword->closing);
}

/* Reports a keyword that is not known, and goes on as if it were the nearest one. */
static Bracket guess_bracket(Outline *outline)
{
    const AmrfToken *token = &outline->parser->token;
    Spelling spelling = spelling_begin(token->text, token->length);
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        spelling_offer(&spelling, keywords[i].opening);
        spelling_offer(&spelling, keywords[i].closing);
    }
    const char *nearest = outline->lost ? NULL : spelling.nearest;
    if (!outline->lost)
        diag_error(outline->parser->diag, token->place, "%.*s is not a section of a part model" HINT_FORMAT,
                   shown_length(token->length), token->text, HINT(nearest));
    outline->lost = true;
    return find_bracket(nearest != NULL ? nearest : "", nearest != NULL ? strlen(nearest) : 0, token->place);
}

/* False at the model's end. */
static bool read_keyword(Outline *outline)
{
    AmrfParser *parser = outline->parser;
    Bracket bracket = bracket_at(&parser->token);
    if (bracket.keyword == NULL)
        bracket = guess_bracket(outline);
    if (bracket.keyword == NULL) {
        amrf_advance(parser);
        return true;
    }
    const int role = bracket.keyword->role;
    if (!bracket.closes || role == ROLE_GROUP || role == ROLE_MODEL)
        require_closed(outline, &outline->section, bracket);
    if (role == ROLE_MODEL || (role == ROLE_GROUP && !bracket.closes))
        require_closed(outline, &outline->group, bracket);
    if (opens_model(bracket))
        diag_fatal(parser->diag, bracket.place, "a second /PART_MODEL begins here; a file may hold only one model");
    if (role == ROLE_MODEL)
        return false;

    Bracket *open = role == ROLE_GROUP ? &outline->group : &outline->section;
    if (bracket.closes)
        close_bracket(outline, open, bracket);
    else if (role == ROLE_PASSED_OVER)
        pass_over(parser, bracket);
    else
        *open = bracket;
    outline->lost = false;
    amrf_advance(parser);
    return true;
}

static void read_entry(Outline *outline)
{
    AmrfParser *parser = outline->parser;
    const Keyword *section = outline->section.keyword;
    if (section == NULL && !outline->lost) {
        outline->lost = true;
        if (!amrf_report_control(parser))
            diag_error(parser->diag, parser->token.place,
                       "'%.*s' stands outside any section, such as /POINTS or /FACES",
                       shown_length(parser->token.length), parser->token.text);
    }
    if (outline->lost)
        amrf_skip_token(parser);
    else if (section->role == ROLE_HEADER)
        amrf_parse_header_entry(parser);
    else
        amrf_parse_entity(parser, (AmrfSection)section->role);
}

static void read_model(AmrfParser *parser)
{
    Outline outline = {.parser = parser};
    while (parser->token.kind != AMRF_TOKEN_END) {
        if (parser->token.kind != AMRF_TOKEN_KEYWORD) {
            read_entry(&outline);
        } else if (!read_keyword(&outline)) {
            read_trailer(parser);
            return;
        }
    }
    diag_fatal(parser->diag, parser->previous, "the file ends here, before %s; it may have been cut short",
               outline.section.keyword != NULL ? outline.section.keyword->closing : "/END_PART_MODEL");
}

bool amrf_parse(Source *source, AmrfModel *model, Diagnostics *diag)
{
    AmrfParser parser = {.model = model, .diag = diag};
    if (amrf_scanner_open(&parser.scanner, source, diag) && find_model(&parser))
        read_model(&parser);
    amrf_scanner_close(&parser.scanner);
    if (!diag->stopped)
        amrf_resolve(&parser);
    for (AmrfSection section = 0; section < AMRF_SECTIONS; section++)
        name_table_free(&parser.names[section]);
    name_table_free(&parser.excused);
    ARRAY_FREE(&parser.link_names);
    arena_free(&parser.arena);
    return !diag->stopped;
}
