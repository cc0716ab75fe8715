/* The tokens of a part model, from scanner.l. */
#ifndef AMRF_TOKENS_H
#define AMRF_TOKENS_H

#include "base/scanner.h"

typedef enum {
    AMRF_TOKEN_END,
    AMRF_TOKEN_KEYWORD, /* with its slash */
    AMRF_TOKEN_NAME,
    AMRF_TOKEN_NUMBER,
    AMRF_TOKEN_BAD_NUMBER,
    AMRF_TOKEN_STRING, /* with its quotes */
    AMRF_TOKEN_QUOTE,  /* one that is not closed on its line */
    AMRF_TOKEN_MARK,   /* any other character */
    AMRF_TOKEN_ENDLESS_COMMENT,
} AmrfTokenKind;

typedef struct {
    AmrfTokenKind kind;
    const char *text; /* valid until the next token is scanned */
    size_t length;
    Place place;
} AmrfToken;

typedef struct {
    ScanInput input;
    void *flex;
} AmrfScanner;

/* False, with an error, if the source cannot be read. Call amrf_scanner_close either way. */
bool amrf_scanner_open(AmrfScanner *scanner, Source *source, Diagnostics *diag);
void amrf_scanner_close(AmrfScanner *scanner);

/* Comments are known only inside the model, since a title above it may hold anything. */
void amrf_scanner_allow_comments(AmrfScanner *scanner, bool allow);

void amrf_scan(AmrfScanner *scanner, AmrfToken *token);

#endif
