/* The sections of a deck, and its cards. */
#include "synthavision/parser.h"

#include <string.h>

#include "base/spelling.h"
#include "base/units.h"
#include "model/names.h"

bool deck_next_card(DeckParser *parser)
{
    const DeckToken *token = &parser->scanner.token;
    do
        deck_scan(&parser->scanner);
    while (token->kind == DECK_END_OF_LINE);
    if (token->kind == DECK_END_OF_FILE || parser->diag->stopped)
        return false;
    parser->last_card = token->place;
    return true;
}

Card deck_take_card(DeckParser *parser)
{
    const DeckToken *token = &parser->scanner.token;
    deck_scan_to_line_end(&parser->scanner);
    size_t length = token->length;
    while (length > 0 && is_blank(token->text[length - 1]))
        length--;
    return (Card){token->text, length, place_at(token->place.line, token->place.column, length)};
}

bool card_resembles(Card card, const char *keyword)
{
    Spelling spelling = spelling_begin(card.text, card.length);
    spelling_offer(&spelling, keyword);
    return spelling.nearest != NULL;
}

bool deck_check_new_name(DeckParser *parser, Card card, const char *kind)
{
    size_t good = 0;
    while (good < card.length && is_name_character(card.text[good]))
        good++;
    if (good < card.length || card.length > LIMIT_NAME_LENGTH)
        return diag_error(
            parser->diag, card.place,
            "'%.*s' is no name for a %s: a name is up to %d letters, digits, '_', '-' or '.', alone on its card",
            shown_length(card.length), card.text, kind, LIMIT_NAME_LENGTH);
    const Item old = model_find(parser->model, card.text, card.length);
    return old.index == NO_INDEX ||
           diag_error(parser->diag, card.place,
                      "the name %.*s is already used, by the %s on line %u; each part and group needs its own",
                      (int)card.length, card.text, old.is_group ? "group" : "part",
                      (unsigned)item_place(parser->model, old).line);
}

void deck_cut_short(DeckParser *parser, const char *section)
{
    diag_fatal(parser->diag, parser->last_card,
               "the deck ends here, before the FINISHED of its %s section; it may have been cut short", section);
}

static bool skip_picture_commands(DeckParser *parser)
{
    while (deck_next_card(parser))
        if (card_is(deck_take_card(parser), "GEOMETRY"))
            return true;
    return diag_fatal(parser->diag, WHOLE_FILE, "the deck has no GEOMETRY line");
}

/* A footer or job control may follow the deck, but nothing that could be part of a model. */
static void read_ending(DeckParser *parser, bool may_have_groups)
{
    Place ignored = WHOLE_FILE;
    for (size_t bytes = 0; deck_next_card(parser);) {
        const Card card = deck_take_card(parser);
        bytes += card.length;
        if (may_have_groups && ignored.line == 0 && card_is(card, "GROUPS")) {
            deck_read_groups(parser);
            may_have_groups = false;
        } else if (may_have_groups && card_is(card, "GROUPS")) {
            diag_fatal(parser->diag, ignored, "this stands between FINISHED and GROUPS, where nothing may");
        } else if (may_have_groups &&
                   (card_resembles(card, "GROUPS") || strncasecmp(card.text, "GROUPS", card.length) == 0)) {
            diag_fatal(parser->diag, card.place, "'%.*s' follows FINISHED; only GROUPS may, as the next card",
                       (int)card.length, card.text);
        } else if (card_is(card, "GEOMETRY") || card_is(card, "GROUPS") || card_is(card, "END") ||
                   card.text[0] == '+' || bytes > LIMIT_PREAMBLE_BYTES) {
            diag_fatal(
                parser->diag, ignored.line > 0 ? ignored : card.place,
                "the deck goes on after its FINISHED, and this would be lost; put each deck in a file of its own");
        } else if (ignored.line == 0 && !card_is(card, "FINISHED")) {
            ignored = card.place;
        }
    }
    if (ignored.line > 0)
        diag_warning(parser->diag, ignored, "the text after the deck's last FINISHED is ignored");
}

static void mark_operands(Model *model)
{
    for (size_t i = 0; i < model->nodes.count; i++) {
        const Node *node = &model->nodes.items[i];
        if (node->kind == NODE_PART &&
            strncasecmp(model->parts.items[node->part].name, OPERAND_PREFIX, strlen(OPERAND_PREFIX)) == 0)
            model->parts.items[node->part].operand_only = true;
    }
    for (size_t i = 0; i < model->members.count; i++)
        if (!model->members.items[i].item.is_group)
            model->parts.items[model->members.items[i].item.index].operand_only = false;
}

void deck_read(Source *source, const ReadOptions *options, Model *model, Diagnostics *diag)
{
    DeckParser parser = {.model = model,
                         .diag = diag,
                         .cards = {.assumptions = &options->assumptions, .arena = &model->arena, .diag = diag}};
    if (deck_scanner_open(&parser.scanner, source, diag) && skip_picture_commands(&parser)) {
        const bool at_groups = deck_read_geometry(&parser);
        if (at_groups)
            deck_read_groups(&parser);
        read_ending(&parser, !at_groups);
    }
    if (!diag->stopped)
        mark_operands(model);
    model->unit = options->unit != 0 ? options->unit : MILLIMETRE;
    model->rounding = rounding_of_digits(parser.most_digits);
    deck_scanner_close(&parser.scanner);
    text_free(&parser.operand.word);
    ARRAY_FREE(&parser.operand.numbers);
}
