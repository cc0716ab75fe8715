/* The syntax of one statement: KEYWORD(#name: attributes); with no regard to what it means. */
#ifndef CADI_STATEMENT_H
#define CADI_STATEMENT_H

#include "cadi/scanner.h"
#include "writers/sequence.h"

typedef enum { VALUE_EMPTY, VALUE_NUMBER, VALUE_NAME, VALUE_STRING, VALUE_WORD, VALUE_LIST } ValueKind;

/* A list's items follow it. A list with a keyword is an entity written in place, such as POINT(1, 2, 3). */
typedef struct {
    ValueKind kind;
    Place place;
    Index end;  /* just past it and its items; while a list is open, the list that holds it */
    Index text; /* of a word, a string, or a list's keyword, in the statement's texts */
    double number;
} Value;

/* The first value is the statement itself: a word, or a list with a keyword. */
typedef struct {
    ARRAY_OF(Value) values;
    Text texts; /* each ends with a NUL; words are in upper case */
    bool has_name;
    EntityName name;
    Place name_place;
    const char *fault; /* NULL, or what was expected at the scanner's token */
} Statement;

/* Reads from the present token to the semicolon, or to a fault. A statement that lacks only its semicolon ends at the
   keyword on a later line. False if there is no memory. */
bool statement_read(Statement *statement, CadiScanner *scanner);
void statement_free(Statement *statement);

static inline const char *value_text(const Statement *statement, const Value *value)
{
    return text_string(&statement->texts) + value->text;
}

#endif
