/* The GEOMETRY section: which card is a part's name, an operand, more numbers, or an END. */
#include <string.h>

#include "model/names.h"
#include "synthavision/parser.h"

enum { TYPE_LETTERS = 3 };

/* A card that may begin an operand. */
typedef struct {
    char sign; /* '+', '-' or '*'; 0 if it has none */
    const char *word;
    size_t length;
    bool alone;
    const CardType *type;
    Item part;
} Heading;

static Heading read_heading(const DeckParser *parser, Card card)
{
    Heading heading = {.word = card.text, .part.index = NO_INDEX};
    const char *const end = card.text + card.length;
    if (card.text[0] == '+' || card.text[0] == '-' || card.text[0] == '*')
        for (heading.sign = *heading.word++; heading.word < end && is_blank(*heading.word);)
            heading.word++;
    while (heading.word + heading.length < end && !is_blank(heading.word[heading.length]) &&
           heading.word[heading.length] != ',')
        heading.length++;
    heading.alone = heading.word + heading.length == end;
    if (heading.alone)
        heading.part = model_find(parser->model, heading.word, heading.length);
    /* The first number may touch the type. */
    const bool touched = heading.length > TYPE_LETTERS && heading.part.index == NO_INDEX &&
                         strchr("+-.", heading.word[TYPE_LETTERS]) != NULL && !heading.alone;
    const bool packed =
        heading.length > LIMIT_NAME_LENGTH / 2 && heading.part.index == NO_INDEX && heading.word[TYPE_LETTERS] == '-';
    heading.type = card_type_find(IN_SYNTHAVISION, heading.word, touched || packed ? TYPE_LETTERS : heading.length);
    if (heading.type != NULL)
        heading.length = TYPE_LETTERS;
    return heading;
}

static bool wants_numbers(const Operand *operand)
{
    return operand->open && operand->type != NULL && operand->numbers.count < operand->type->numbers;
}

/* Whether a card that the scanner did not simply find to be numbers was meant as such. */
static bool is_meant_as_numbers(const DeckParser *parser, const Heading *heading)
{
    if (heading->sign == '*' || heading->type != NULL || heading->length == 0)
        return false;
    const bool begins_as_one = is_digit(heading->word[0]) || heading->word[0] == '.';
    if (heading->part.index != NO_INDEX)
        return begins_as_one && wants_numbers(&parser->operand);
    size_t digits = 0;
    for (size_t i = 0; i < heading->length; i++)
        digits += is_digit(heading->word[i]);
    const bool has_point = memchr(heading->word, '.', heading->length) != NULL;
    return begins_as_one || (wants_numbers(&parser->operand) && heading->sign == 0 && !heading->alone) ||
           (2 * digits >= heading->length && (has_point || wants_numbers(&parser->operand)) &&
            (heading->length > TYPE_LETTERS || has_point));
}

static void begin_operand(DeckParser *parser, Card card, const Heading *heading)
{
    deck_finish_operand(parser);
    Operand *operand = &parser->operand;
    Part *part = &ARRAY_LAST(&parser->model->parts);
    const size_t end = (size_t)(heading->word - card.text) + heading->length;
    operand->open = true;
    operand->spoilt = heading->sign == 0;
    operand->operation = heading->sign == '-' ? NODE_DIFFERENCE : heading->sign == '*' ? NODE_INTERSECTION : NODE_UNION;
    operand->type = heading->type;
    operand->part = heading->part;
    operand->place = place_at(card.place.line, card.place.column, end);
    operand->numbers.count = operand->commas = operand->decimal_commas = 0;
    text_truncate(&operand->word, 0);
    if (heading->type == NULL)
        text_append(&operand->word, heading->word, heading->length);
    if (operand->word.failed)
        diag_no_memory(parser->diag);

    if (heading->sign == 0)
        diag_error(parser->diag, operand->place, "'%.*s' in part %s has no operator; an operand begins with +, - or *",
                   shown_length(heading->length), heading->word, part->name);
    else if (parser->operands == 0 && heading->sign != '+' && !part->failed)
        part->failed = !diag_error(parser->diag, operand->place,
                                   "part %s starts with '%c', but has nothing to cut yet; a part starts with +",
                                   part->name, heading->sign);
    parser->operands++;
    deck_read_numbers(parser, end);
}

static const CardType *find_type_again(DeckParser *parser, const char letters[TYPE_LETTERS])
{
    const CardType **recent = &parser->recent_types[(unsigned char)(letters[0] + 2 * letters[1] + 5 * letters[2]) %
                                                    COUNT_OF(parser->recent_types)];
    if (*recent == NULL || memcmp((*recent)->name, letters, TYPE_LETTERS) != 0)
        *recent = card_type_find(IN_SYNTHAVISION, letters, TYPE_LETTERS);
    return *recent;
}

/* The usual start of a body needs no look at the rest of its card. */
static bool begin_plain_body(DeckParser *parser)
{
    const DeckToken *token = &parser->scanner.token;
    if (token->length != 1 + TYPE_LETTERS || deck_scan_peek(&parser->scanner) != ' ' || parser->has_confusing_names ||
        (token->text[0] != '+' && token->text[0] != '-' && token->text[0] != '*'))
        return false;
    const Heading heading = {.sign = token->text[0],
                             .word = token->text + 1,
                             .length = TYPE_LETTERS,
                             .type = find_type_again(parser, token->text + 1),
                             .part.index = NO_INDEX};
    if (heading.type != NULL)
        begin_operand(parser, (Card){token->text, token->length, token->place}, &heading);
    return heading.type != NULL;
}

static void read_number_card(DeckParser *parser)
{
    if (!parser->operand.open) {
        diag_error(parser->diag, parser->scanner.token.place,
                   "part %s has numbers before any body; a body begins with its operator and type, such as +BOX",
                   ARRAY_LAST(&parser->model->parts).name);
        parser->operand.open = parser->operand.spoilt = true;
        parser->operand.type = NULL;
        parser->operands++;
    }
    deck_read_numbers(parser, 0);
}

static bool begin_part(DeckParser *parser, Card card, bool failed)
{
    Model *model = parser->model;
    parser->diag->in_part = true;
    failed = !deck_check_new_name(parser, card, "part") || failed;
    const char *name = arena_string(&model->arena, card.text, (size_t)shown_length(card.length));
    if (model_add_part(model, name, card.place, parser->diag) == NO_INDEX)
        return false;
    ARRAY_LAST(&model->parts).failed = failed;
    parser->has_confusing_names =
        parser->has_confusing_names || is_digit(card.text[0]) || card.text[0] == '.' ||
        (card.length == TYPE_LETTERS && card_type_find(IN_SYNTHAVISION, card.text, card.length) != NULL);
    parser->root = NO_INDEX;
    parser->operands = 0;
    return true;
}

static void end_part(DeckParser *parser, Card card)
{
    deck_finish_operand(parser);
    Part *part = &ARRAY_LAST(&parser->model->parts);
    const size_t old_errors = parser->diag->errors;
    if (parser->operands == 0 && card_resembles((Card){part->name, strlen(part->name), part->place}, "FINISHED") &&
        !card_is(card, "END"))
        diag_fatal(parser->diag, part->place, "'%s' is followed by no body; did you mean FINISHED?", part->name);
    else if (!card_is(card, "END") && card_resembles(card, "END"))
        diag_error(parser->diag, card.place, "'%.*s' in part %s means nothing; did you mean END?", (int)card.length,
                   card.text, part->name);
    else if (!card_is(card, "END"))
        diag_error(parser->diag, card.place, "part %s has no END before '%.*s'", part->name, shown_length(card.length),
                   card.text);
    else if (parser->operands == 0)
        diag_error(parser->diag, part->place, "part %s is empty; a part needs at least one body", part->name);
    part->failed = part->failed || parser->diag->errors > old_errors;
    parser->diag->in_part = false;
}

static bool ends_section(Card card)
{
    return card_is(card, "FINISHED") || card_is(card, "GROUPS") || card_is(card, "GEOMETRY");
}

/* Reads up to the part's END. False if the card in hand is another, which the section has yet to deal with. */
static bool read_part(DeckParser *parser, Card *card)
{
    while (deck_next_card(parser)) {
        const DeckTokenKind first = parser->scanner.token.kind;
        if (first == DECK_COMMA || (first == DECK_NUMBER && !parser->has_confusing_names)) {
            read_number_card(parser);
            continue;
        }
        if (begin_plain_body(parser))
            continue;
        *card = deck_take_card(parser);
        if (card_is(*card, "END")) {
            end_part(parser, *card);
            return true;
        }
        const Heading heading = read_heading(parser, *card);
        if (is_meant_as_numbers(parser, &heading)) {
            read_number_card(parser);
        } else if (heading.sign != 0 || !heading.alone || heading.type != NULL || heading.part.index != NO_INDEX) {
            begin_operand(parser, *card, &heading);
        } else {
            end_part(parser, *card);
            return card_resembles(*card, "END");
        }
    }
    return true;
}

/* Operands outside any part: either an END came too early, or a name was lost. */
static bool begin_stray_part(DeckParser *parser, Card card, const Heading *heading)
{
    Model *model = parser->model;
    parser->diag->in_part = model->parts.count > 0;
    diag_error(parser->diag, card.place,
               "this card is outside any part; a part begins with its name, and has no END before its last body");
    if (model->parts.count == 0 && model_add_part(model, "(unnamed)", card.place, parser->diag) == NO_INDEX)
        return false;
    ARRAY_LAST(&model->parts).failed = true;
    parser->diag->in_part = true;
    parser->operands = 1;
    parser->operand.open = parser->operand.spoilt = true;
    parser->operand.type = NULL;
    if (heading->sign != 0 && heading->type != NULL)
        begin_operand(parser, card, heading);
    return true;
}

static bool is_stray(const Heading *heading)
{
    if (heading->sign == '+' || heading->sign == '*' || (heading->sign == '-' && heading->part.index != NO_INDEX))
        return true;
    return (heading->type != NULL && (heading->sign != 0 || !heading->alone)) ||
           (!heading->alone && heading->length > 0 && memchr(heading->word, '.', heading->length) != NULL &&
            is_digit(heading->word[0]));
}

bool deck_read_geometry(DeckParser *parser)
{
    Card card = {0};
    bool card_in_hand = false;
    while (!parser->diag->stopped && (card_in_hand || deck_next_card(parser))) {
        if (!card_in_hand)
            card = deck_take_card(parser);
        if (card_is(card, "FINISHED") && parser->model->parts.count == 0)
            return diag_error(parser->diag, card.place,
                              "the GEOMETRY section is empty; a deck needs at least one part");
        if (card_is(card, "FINISHED"))
            return false;
        if (card_is(card, "GEOMETRY") && parser->model->parts.count == 0)
            continue; /* the one before was a title */
        if (ends_section(card)) {
            diag_error(parser->diag, card.place, "the GEOMETRY section has no FINISHED before this card");
            if (card_is(card, "GROUPS"))
                return true;
            card_in_hand = false;
        } else if (card_is(card, "END")) {
            diag_error(parser->diag, card.place, "this END closes no part");
        } else {
            /* After a missing END the name may as well be a spoilt operand, so its part cannot be trusted. */
            const bool is_plain_name = is_letter(card.text[0]) && memchr(card.text, ' ', card.length) == NULL;
            const Heading heading = is_plain_name ? (Heading){0} : read_heading(parser, card);
            if (is_stray(&heading) ? begin_stray_part(parser, card, &heading) : begin_part(parser, card, card_in_hand))
                card_in_hand = !read_part(parser, &card);
        }
    }
    deck_cut_short(parser, "GEOMETRY");
    return false;
}
