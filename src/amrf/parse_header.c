/* The entries of the header, of which only PART_NAME is known. */
#include <string.h>

#include "amrf/parser.h"
#include "base/spelling.h"
#include "base/utf8.h"

/* Typographic quotes come in pairs of neighbouring characters, and either may open or close. */
static bool same_quote(CodePoint a, CodePoint b)
{
    return a == b || (a > 0x7F && a / 2 == b / 2);
}

/* Takes off the quotes, and makes doubled ones single. */
static const char *unquote(const AmrfToken *token, Arena *arena)
{
    char *const text = arena_string(arena, token->text, token->length);
    if (text == NULL)
        return NULL;
    char *end = text;
    const char *at = text;
    const CodePoint quote = utf8_next(&at);
    for (;;) {
        const char *character = at;
        if (same_quote(quote, utf8_next(&at))) {
            if (*at == '\0')
                break;
            character = at;
            utf8_next(&at);
        }
        memmove(end, character, (size_t)(at - character));
        end += at - character;
    }
    *end = '\0';
    return text;
}

static bool read_part_name(AmrfParser *parser)
{
    AmrfModel *model = parser->model;
    if (model->name != NULL)
        return diag_error(parser->diag, parser->token.place, "the header has a second PART_NAME");
    model->name = "";
    amrf_advance(parser);
    if (!amrf_accept(parser, '='))
        return amrf_unexpected(parser, "", "'=' after PART_NAME");
    if (parser->token.kind != AMRF_TOKEN_STRING)
        return amrf_unexpected(parser, "", "the part's name in quotes");
    model->name = unquote(&parser->token, &model->arena);
    if (model->name == NULL)
        return diag_no_memory(parser->diag);
    amrf_advance(parser);
    return amrf_expect_full_stop(parser);
}

void amrf_parse_header_entry(AmrfParser *parser)
{
    const AmrfToken *token = &parser->token;
    parser->noun = "the";
    parser->entry = "header";
    if (token->kind != AMRF_TOKEN_NAME) {
        amrf_unexpected(parser, "", "an entry such as PART_NAME");
    } else if (!same_word(token->text, token->length, "PART_NAME")) {
        Spelling spelling = spelling_begin(token->text, token->length);
        spelling_offer(&spelling, "PART_NAME");
        diag_warning(parser->diag, token->place, "the header entry %.*s is not known, and is passed over" HINT_FORMAT,
                     shown_length(token->length), token->text, HINT(spelling.nearest));
    } else if (read_part_name(parser)) {
        return;
    }
    amrf_skip_entry(parser);
}
