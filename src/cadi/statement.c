#include "cadi/statement.h"

#include <math.h>

#include "base/number_parse.h"
#include "base/utf8.h"

static bool is_mark(const CadiToken *token, char mark)
{
    return token->kind == CADI_MARK && token->text[0] == mark;
}

/* Decodes \X2\hhhh...\X0\ or \X4\hhhhhhhh...\X0\, and returns its length; 0 if it is neither. */
static size_t add_escaped(Text *out, const char *text)
{
    static const char hex[] = "0123456789ABCDEF";
    const size_t width = strncmp(text, "\\X2\\", 4) == 0 ? 4 : strncmp(text, "\\X4\\", 4) == 0 ? 8 : 0;
    const size_t digits = width > 0 ? strspn(text + 4, "0123456789ABCDEFabcdef") : 0;
    if (digits == 0 || digits % width != 0 || strncmp(text + 4 + digits, "\\X0\\", 4) != 0)
        return 0;
    for (size_t at = 4; at < 4 + digits; at += width) {
        CodePoint character = 0;
        for (size_t i = 0; i < width; i++)
            character = character * 16 + (CodePoint)(strchr(hex, upper_case(text[at + i])) - hex);
        text_add_code_point(out, character != 0 ? character : REPLACEMENT_CHARACTER);
    }
    return digits + 8;
}

static Index add_text(Statement *statement, const CadiToken *token)
{
    Text *texts = &statement->texts;
    const size_t start = texts->length;
    if (token->kind == CADI_KEYWORD) {
        text_append(texts, token->text, token->length);
        for (size_t i = start; i < texts->length; i++)
            texts->bytes[i] = upper_case(texts->bytes[i]);
    }
    for (size_t i = 0; i < token->length && token->kind == CADI_STRING;) {
        const size_t escape = add_escaped(texts, token->text + i);
        if (escape == 0)
            text_add_char(texts, token->text[i]);
        i += escape > 0 ? escape : strncmp(token->text + i, "\\\\", 2) == 0 ? 2 : 1;
    }
    text_add_char(texts, '\0');
    return (Index)start;
}

/* Makes a value of the token, and moves past it unless the value is empty. */
static Value read_value(Statement *statement, CadiScanner *scanner)
{
    const CadiToken *token = &scanner->token;
    Value value = {.kind = VALUE_EMPTY, .place = token->place};
    Decimal number = {0};
    uint64_t name = 0;
    if (token->kind == CADI_NUMBER) {
        value.kind = VALUE_NUMBER;
        if (!parse_decimal(token->text, token->length, &number) || !(fabs(number.value) <= 100 * LIMIT_LARGEST_NUMBER))
            statement->fault = "a number within the limit of 1E+122";
        value.number = number.value;
    } else if (token->kind == CADI_NAME) {
        value.kind = VALUE_NAME;
        if (!parse_whole(token->text + 1, token->length - 1, UINT32_MAX, &name))
            statement->fault = "a name up to the limit of #4294967295";
        value.number = (double)name;
    } else if (token->kind == CADI_STRING || token->kind == CADI_KEYWORD) {
        value.kind = token->kind == CADI_STRING ? VALUE_STRING : VALUE_WORD;
        value.text = add_text(statement, token);
    } else if (!is_mark(token, ',') && !is_mark(token, ')') && !is_mark(token, '(')) {
        statement->fault = "a number, a name, a string or a list";
    }
    if (value.kind != VALUE_EMPTY && statement->fault == NULL)
        cadi_scan(scanner);
    if ((value.kind == VALUE_WORD || value.kind == VALUE_EMPTY) && is_mark(token, '(')) {
        value.kind = VALUE_LIST;
        cadi_scan(scanner);
    }
    return value;
}

/* After a value: closes lists, and takes the comma before the next value. Returns the list that is then open. */
static Index read_delimiters(Statement *statement, CadiScanner *scanner, Index open)
{
    while (open != NO_INDEX && is_mark(&scanner->token, ')')) {
        Value *list = &statement->values.items[open];
        open = list->end;
        list->end = (Index)statement->values.count;
        cadi_scan(scanner);
    }
    const CadiToken *token = &scanner->token;
    const bool another_begins =
        token->kind == CADI_KEYWORD && token->place.line > ARRAY_LAST(&statement->values).place.line;
    if (open != NO_INDEX && is_mark(token, ','))
        cadi_scan(scanner);
    else if (open != NO_INDEX || !(is_mark(token, ';') || another_begins))
        statement->fault = open != NO_INDEX ? "',' or ')'" : "';'";
    return open;
}

bool statement_read(Statement *statement, CadiScanner *scanner)
{
    statement->values.count = 0;
    statement->has_name = false;
    statement->fault = scanner->token.kind == CADI_KEYWORD ? NULL : "an entity's keyword";
    text_truncate(&statement->texts, 0);
    text_add_char(&statement->texts, '\0'); /* the keyword of a plain list */
    for (Index open = NO_INDEX; statement->fault == NULL;) {
        Value value = read_value(statement, scanner);
        const Index at = (Index)statement->values.count;
        if (at == LIMIT_NODES || statement->texts.length > LIMIT_BLANK_BYTES)
            statement->fault = "the end of a statement that has reached the limit of its length";
        if (at == 1 && value.kind == VALUE_NAME && !statement->has_name && is_mark(&scanner->token, ':')) {
            statement->has_name = true;
            statement->name = (EntityName)value.number;
            statement->name_place = value.place;
            cadi_scan(scanner);
            continue;
        }
        /* "()" holds nothing, whereas "(1,)" ends with an empty value. */
        const bool nothing = value.kind == VALUE_EMPTY && open + 1 == at && is_mark(&scanner->token, ')');
        value.end = value.kind == VALUE_LIST ? open : at + 1;
        if (!nothing && !ARRAY_PUSH(&statement->values, value))
            return false;
        if (value.kind == VALUE_LIST)
            open = at;
        else if (statement->fault == NULL && (open = read_delimiters(statement, scanner, open)) == NO_INDEX)
            break;
    }
    return !statement->texts.failed && !scanner->string.failed;
}

void statement_free(Statement *statement)
{
    ARRAY_FREE(&statement->values);
    text_free(&statement->texts);
}
