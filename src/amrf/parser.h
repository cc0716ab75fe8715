/* What the files of the parser share: parse_sections.c reads the file's outline, parse_entities.c what a section
   holds, and resolve.c turns names into links. parser.c steps through the tokens. */
#ifndef AMRF_PARSER_H
#define AMRF_PARSER_H

#include "amrf/model.h"
#include "amrf/tokens.h"
#include "base/name_table.h"

typedef struct {
    AmrfScanner scanner;
    AmrfToken token;
    Place previous;    /* of the token before */
    bool after_point;  /* that token was a number that ends in its point, which may be a full stop too */
    const char *noun;  /* of what is being read, for messages */
    const char *entry; /* and its name */
    AmrfModel *model;
    Diagnostics *diag;
    size_t entities;
    NameTable names[AMRF_SECTIONS];
    NameTable excused;                 /* names in text that was skipped after an error: they may be defined there */
    ARRAY_OF(const char *) link_names; /* for each of the model's links; NULL for a vertex that an edge leaves out */
    Arena arena;                       /* holds both kinds of name */
} AmrfParser;

/* Fills the model's sections. False if it stopped early; links are then not resolved. */
bool amrf_parse(Source *source, AmrfModel *model, Diagnostics *diag);

void amrf_parse_entity(AmrfParser *parser, AmrfSection section);
void amrf_parse_header_entry(AmrfParser *parser);
void amrf_resolve(AmrfParser *parser);

void amrf_advance(AmrfParser *parser);

static inline bool amrf_at_mark(const AmrfParser *parser, char mark)
{
    return parser->token.kind == AMRF_TOKEN_MARK && parser->token.text[0] == mark;
}

/* Steps over the mark if it comes next. */
bool amrf_accept(AmrfParser *parser, char mark);

/* If the token is a control character, which a message could not show, says so and returns true. */
bool amrf_report_control(AmrfParser *parser);

/* Each of these is false after an error. A `role` completes "expected ...", as in "its radius". */
bool amrf_unexpected(AmrfParser *parser, const char *lead, const char *role);
bool amrf_expect_semicolon(AmrfParser *parser, const char *role);
bool amrf_expect_full_stop(AmrfParser *parser);

/* Copies the name that comes next into an arena, and steps over it. NULL after an error. */
const char *amrf_take_name(AmrfParser *parser, Arena *arena, const char *role);

/* After an error: steps over one token, or over the rest of an entry. */
void amrf_skip_token(AmrfParser *parser);
void amrf_skip_entry(AmrfParser *parser);

#endif
