/* One operand of a part: from its numbers to a node of the model. */
#include <string.h>

#include "base/spelling.h"
#include "synthavision/parser.h"

/* Table 1 of the report gives these no CAD*I form. */
static const char *const unmapped[][2] = {
    {"ELL", "an ellipsoid"}, {"TEC", "a truncated elliptic cone"}, {"SCU", "a swept curve"}};

static const char *open_part(const DeckParser *parser)
{
    return ARRAY_LAST(&parser->model->parts).name;
}

static const char *operand_word(const Operand *operand)
{
    return operand->type != NULL ? operand->type->name : text_string(&operand->word);
}

static void spoil(DeckParser *parser, const char *problem)
{
    const DeckToken *token = &parser->scanner.token;
    if (!parser->operand.spoilt && (parser->operand.type != NULL || parser->operand.part.index != NO_INDEX)) {
        parser->operand.spoilt = true;
        diag_error(parser->diag, token->place, "%s in part %s has '%.*s', which %s", operand_word(&parser->operand),
                   open_part(parser), shown_length(token->length), token->text, problem);
    }
}

static const char *why_no_number(const DeckToken *token)
{
    for (size_t i = 0; i < token->length; i++) {
        if (strchr("OoIl", token->text[i]) != NULL && token->length > 1 &&
            strspn(token->text, "0123456789+-.EeDdOoIl") >= token->length)
            return "is not a number: it has a letter where a scanner may have misread a 0 or a 1";
        if (token->text[i] == ';')
            return "is not a number: separate numbers with blanks or commas, and write decimals with a point";
    }
    return "is not a number; write one like -1.5000E+01 or 15";
}

static void add_number(DeckParser *parser)
{
    Operand *operand = &parser->operand;
    const DeckToken *token = &parser->scanner.token;
    if (ARRAY_RESERVE(&operand->numbers, 1)) {
        CardNumber *number = &operand->numbers.items[operand->numbers.count++];
        *number = (CardNumber){.place = token->place};
        if (token->kind != DECK_NUMBER || !parse_decimal(token->text, token->length, &number->decimal))
            spoil(parser, why_no_number(token));
        else if (!(fabs(number->decimal.value) <= LIMIT_LARGEST_NUMBER))
            spoil(parser, "is too large; the limit is 1E+120");
        if (number->decimal.digits > parser->most_digits)
            parser->most_digits = number->decimal.digits;
    } else {
        diag_no_memory(parser->diag);
    }
}

/* Whether the token, with the comma and the whole number that touch it, could be one number: 1,5 or 1,000.0 */
static bool could_follow_decimal_comma(const DeckToken *token)
{
    const size_t digits = strspn(token->text, "0123456789");
    return digits > 0 && (token->text[digits] != '.' || digits == 3);
}

/* How a number is written, where that makes the next token ambiguous. */
typedef enum { SPELT_OTHERWISE, SPELT_WHOLE, SPELT_WITHOUT_EXPONENT } NumberSpelling;

static NumberSpelling spelling_of(const DeckToken *token)
{
    if (token->text[0] != '.' && strspn(token->text + 1, "0123456789") == token->length - 1)
        return SPELT_WHOLE;
    return strspn(token->text + 1, "0123456789.") == token->length - 1 ? SPELT_WITHOUT_EXPONENT : SPELT_OTHERWISE;
}

/* A number that has lost its E, or gained a blank, reads as two. A zero at the card's end would then pass for padding,
   and so hide the surplus. `before` has a point and no exponent. */
static void check_not_a_piece(DeckParser *parser, const CardNumber *before)
{
    enum { CARD_DECIMALS = 4, EXPONENT_LENGTH = 4 };
    const DeckToken *token = &parser->scanner.token;
    const size_t gap = (size_t)token->place.column - before->place.column - before->place.length;
    const bool has_sign = token->text[0] == '+' || token->text[0] == '-';
    const size_t digits = strspn(token->text + has_sign, "0123456789");
    const int decimals = -before->decimal.last_place;
    if (token->kind != DECK_NUMBER || gap > 1)
        return;
    if (has_sign && digits + 1 == token->length && (digits == 2 || digits == 3) &&
        (token->text[1] == '0' || (gap == 0 && decimals >= CARD_DECIMALS)))
        spoil(parser, "looks like an exponent that has lost its E; put the E in, or give this number a point");
    else if (!has_sign && decimals + (int)digits == CARD_DECIMALS && digits + EXPONENT_LENGTH == token->length &&
             strchr("EeDd", token->text[digits]) != NULL)
        spoil(parser, "looks like the end of the number before it; take the blank out, or give this number a point");
}

/* Scans the next token, and on the way takes all the plain fields that come first. Returns whether there were any. */
static bool scan_past_fields(DeckParser *parser)
{
    enum { FIELDS_AT_A_TIME = 64 };
    Operand *operand = &parser->operand;
    size_t count = 0;
    if (!ARRAY_RESERVE(&operand->numbers, FIELDS_AT_A_TIME))
        diag_no_memory(parser->diag);
    else if (operand->commas == 0)
        count = deck_scan_fields(&parser->scanner, !parser->has_confusing_names,
                                 &operand->numbers.items[operand->numbers.count], FIELDS_AT_A_TIME);
    if (operand->numbers.count > (size_t)NUMBERS_ON_A_CARD * (LIMIT_CONTOUR_POINTS + 2))
        diag_fatal(parser->diag, operand->place, "%s in part %s has more numbers than the limit of %d points allows",
                   operand_word(operand), open_part(parser), LIMIT_CONTOUR_POINTS);
    for (size_t i = 0; i < count; i++) {
        const Place place = operand->numbers.items[operand->numbers.count++].place;
        parser->last_card = place.line > parser->last_card.line ? place : parser->last_card;
    }
    deck_scan(&parser->scanner);
    return count > 0;
}

void deck_read_numbers(DeckParser *parser, size_t offset)
{
    Operand *operand = &parser->operand;
    const DeckToken *token = &parser->scanner.token;
    size_t since_comma = 0; /* numbers */
    bool first_comma = true;
    bool empty_field = false;               /* lies between this card's last number and its next */
    NumberSpelling spelt = SPELT_OTHERWISE; /* the last number */
    Place comma = WHOLE_FILE;               /* one that touches a whole number, and that no other comma precedes */
    deck_scan_keep(&parser->scanner, offset);
    for (;;) {
        spelt = scan_past_fields(parser) ? SPELT_OTHERWISE : spelt;
        if (token->kind <= DECK_END_OF_LINE || parser->diag->stopped)
            return;
        if (token->kind == DECK_COMMA) {
            const Place last = since_comma > 0 ? ARRAY_LAST(&operand->numbers).place : WHOLE_FILE;
            const bool touches =
                spelt == SPELT_WHOLE && last.line > 0 && last.column + last.length == token->place.column;
            comma = touches && (first_comma || since_comma > 1) ? token->place : WHOLE_FILE;
            empty_field = !first_comma && since_comma == 0 && operand->numbers.count > 0 &&
                          ARRAY_LAST(&operand->numbers).place.line == token->place.line;
            spelt = SPELT_OTHERWISE;
            operand->commas++;
            since_comma = 0;
            first_comma = false;
            continue;
        }
        if (comma.line > 0 && comma.column + 1 == token->place.column && could_follow_decimal_comma(token) &&
            operand->decimal_commas++ == 0)
            operand->decimal_comma = comma;
        comma = WHOLE_FILE;
        if (empty_field)
            spoil(parser, "follows an empty field; write 0 between the commas, or take one out");
        else if (spelt == SPELT_WITHOUT_EXPONENT)
            check_not_a_piece(parser, &ARRAY_LAST(&operand->numbers));
        add_number(parser);
        spelt = spelling_of(token);
        since_comma++;
    }
}

static void report_unknown(DeckParser *parser)
{
    const Operand *operand = &parser->operand;
    const char *word = text_string(&operand->word);
    const int shown = shown_length(operand->word.length);
    for (size_t i = 0; i < COUNT_OF(unmapped); i++) {
        if (same_word(word, operand->word.length, unmapped[i][0])) {
            diag_error(parser->diag, operand->place, "%s in part %s is %s, which has no CAD*I form and no known layout",
                       unmapped[i][0], open_part(parser), unmapped[i][1]);
            return;
        }
    }
    if (operand->numbers.count > 0) {
        const char *nearest = card_type_nearest(IN_SYNTHAVISION, word, operand->word.length);
        diag_error(parser->diag, operand->place, "part %s has a body of the unknown type '%.*s'" HINT_FORMAT "%s",
                   open_part(parser), shown, word, HINT(nearest),
                   nearest != NULL ? "" : "; the types are BOX, ARB, RAW, SPH, RCC, TRC, STO, TOR, ASL and REV");
    } else {
        const char *nearest =
            diag_has_room(parser->diag) ? name_table_nearest(&parser->model->names, word, operand->word.length) : NULL;
        nearest = nearest != open_part(parser) ? nearest : NULL;
        diag_error(parser->diag, operand->place, "part %s uses '%.*s', but no earlier part has that name" HINT_FORMAT,
                   open_part(parser), shown, word, HINT(nearest));
    }
}

static Index operand_node(DeckParser *parser)
{
    const Operand *operand = &parser->operand;
    Model *model = parser->model;
    const bool is_part = operand->part.index != NO_INDEX && (operand->type == NULL || operand->numbers.count == 0);
    if (is_part && operand->part.index + 1 == model->parts.count) {
        diag_error(parser->diag, operand->place,
                   "part %s contains itself; an operand must be a body or an earlier part", open_part(parser));
    } else if (is_part && operand->numbers.count > 0) {
        diag_error(parser->diag, operand->numbers.items[0].place,
                   "part %s has numbers after %s, which is a part and takes none", open_part(parser),
                   operand_word(operand));
    } else if (is_part) {
        return model_add_node(model, (Node){.kind = NODE_PART, .part = operand->part.index}, parser->diag);
    } else if (operand->type == NULL) {
        report_unknown(parser);
    } else if (operand->commas > 0 && operand->decimal_commas == operand->commas) {
        diag_error(parser->diag, operand->decimal_comma,
                   "%s in part %s seems to have a decimal comma; write decimals with a point, or put a blank after a "
                   "comma that separates",
                   operand->type->name, open_part(parser));
    } else {
        CardReader *cards = &parser->cards;
        cards->numbers = operand->numbers.items;
        cards->count = operand->numbers.count;
        cards->place = operand->place;
        cards->type = operand->type->name;
        cards->part = open_part(parser);
        const size_t old_errors = parser->diag->errors;
        Body body;
        if (body_read(operand->type, cards, &body))
            return model_add_body_node(model, &body, parser->diag);
        if (operand->decimal_commas > 1 && parser->diag->errors > old_errors && diag_has_room(parser->diag))
            diag_note(parser->diag, operand->decimal_comma, "if these are decimal commas, write points instead");
    }
    return NO_INDEX;
}

void deck_finish_operand(DeckParser *parser)
{
    Operand *operand = &parser->operand;
    if (!operand->open)
        return;
    operand->open = false;
    const Index node = operand->spoilt || parser->diag->stopped ? NO_INDEX : operand_node(parser);
    if (node == NO_INDEX)
        ARRAY_LAST(&parser->model->parts).failed = true;
    else
        parser->root = model_combine(parser->model, operand->operation, parser->root, node, parser->diag);
}
