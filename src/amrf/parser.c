#include "amrf/parser.h"

#include "base/text.h"

void amrf_advance(AmrfParser *parser)
{
    AmrfToken *token = &parser->token;
    parser->previous = token->place;
    parser->after_point = token->kind == AMRF_TOKEN_NUMBER && token->text[token->length - 1] == '.';
    if (!parser->diag->stopped)
        amrf_scan(&parser->scanner, token);
    if (token->kind == AMRF_TOKEN_ENDLESS_COMMENT)
        diag_fatal(parser->diag, token->place, "this comment is never closed with */");
    if (parser->diag->stopped)
        *token = (AmrfToken){AMRF_TOKEN_END, "", 0, token->place};
}

bool amrf_accept(AmrfParser *parser, char mark)
{
    if (!amrf_at_mark(parser, mark))
        return false;
    amrf_advance(parser);
    return true;
}

static Place after_previous(const AmrfParser *parser)
{
    return place_at(parser->previous.line, (size_t)parser->previous.column + parser->previous.length, 1);
}

static bool starts_line(const AmrfParser *parser)
{
    return parser->token.place.line != parser->previous.line;
}

bool amrf_report_control(AmrfParser *parser)
{
    const unsigned char first = (unsigned char)parser->token.text[0];
    if (first < ' ')
        diag_error(parser->diag, parser->token.place, "the control character 0x%02X has no place in a part model",
                   first);
    return first < ' ';
}

static bool complain(AmrfParser *parser, Place place, const char *lead, const char *role)
{
    const AmrfToken *token = &parser->token;
    /* The end of the file gets one error, from the outline. */
    if (token->kind == AMRF_TOKEN_END)
        return false;
    if (token->kind == AMRF_TOKEN_QUOTE)
        return diag_error(parser->diag, token->place, "in %s %s, this quote is not closed on its line", parser->noun,
                          parser->entry);
    if (amrf_report_control(parser))
        return false;
    const char *quote = token->kind == AMRF_TOKEN_STRING ? "" : "'";
    return diag_error(parser->diag, place, "in %s %s, expected %s%s, but found %s%.*s%s", parser->noun, parser->entry,
                      lead, role, quote, shown_length(token->length), token->text, quote);
}

bool amrf_unexpected(AmrfParser *parser, const char *lead, const char *role)
{
    return complain(parser, parser->token.place, lead, role);
}

/* A mark that is missing at the end of a line belongs there, not on the next. */
static bool missing_mark(AmrfParser *parser, const char *lead, const char *role)
{
    return complain(parser, starts_line(parser) ? after_previous(parser) : parser->token.place, lead, role);
}

bool amrf_expect_semicolon(AmrfParser *parser, const char *role)
{
    return amrf_accept(parser, ';') || missing_mark(parser, "';' before ", role);
}

static bool point_was_full_stop(const AmrfParser *parser)
{
    return parser->after_point && (parser->token.kind == AMRF_TOKEN_NAME || parser->token.kind == AMRF_TOKEN_KEYWORD);
}

bool amrf_expect_full_stop(AmrfParser *parser)
{
    return amrf_accept(parser, '.') || point_was_full_stop(parser) || missing_mark(parser, "", "the '.' that ends it");
}

const char *amrf_take_name(AmrfParser *parser, Arena *arena, const char *role)
{
    const AmrfToken *token = &parser->token;
    if (token->kind != AMRF_TOKEN_NAME) {
        amrf_unexpected(parser, "the name of ", role);
        return NULL;
    }
    if (token->length > LIMIT_NAME_LENGTH) {
        diag_error(parser->diag, token->place, "the name %.*s... is longer than the limit of %d characters",
                   LIMIT_NAME_LENGTH, token->text, LIMIT_NAME_LENGTH);
        return NULL;
    }
    const char *name = arena_string(arena, token->text, token->length);
    if (name == NULL)
        diag_no_memory(parser->diag);
    amrf_advance(parser);
    return name;
}

void amrf_skip_token(AmrfParser *parser)
{
    const AmrfToken *token = &parser->token;
    if (token->kind == AMRF_TOKEN_NAME && token->length <= LIMIT_NAME_LENGTH &&
        parser->excused.entries.count < LIMIT_BODIES &&
        name_table_find(&parser->excused, token->text, token->length) == NO_INDEX) {
        const char *name = arena_string(&parser->arena, token->text, token->length);
        if (name == NULL || !name_table_put(&parser->excused, name, 0))
            diag_no_memory(parser->diag);
    }
    amrf_advance(parser);
}

void amrf_skip_entry(AmrfParser *parser)
{
    while (parser->token.kind != AMRF_TOKEN_END && parser->token.kind != AMRF_TOKEN_KEYWORD) {
        const bool at_stop = amrf_at_mark(parser, '.');
        amrf_skip_token(parser);
        /* A stray point inside a line is more likely the fault than the end. */
        if ((at_stop && (starts_line(parser) || parser->token.kind == AMRF_TOKEN_NAME)) || point_was_full_stop(parser))
            return;
    }
}
