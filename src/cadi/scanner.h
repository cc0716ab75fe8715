/* The tokens of a neutral file. Blanks and comments are passed over. */
#ifndef CADI_SCANNER_H
#define CADI_SCANNER_H

#include "base/scanner.h"

typedef enum {
    CADI_END_OF_FILE,
    CADI_KEYWORD,
    CADI_NAME,
    CADI_NUMBER,
    CADI_STRING,
    CADI_MARK, /* ( ) , : ; */
    CADI_FILE_BEGIN,
    CADI_FILE_END,
    CADI_OUTSIDE_TEXT, /* a line outside the file brackets */
    CADI_UNCLOSED,     /* a string or a comment */
    CADI_JUNK,
} CadiTokenKind;

/* The text is valid until the next call. A string's has no quotes or record breaks, but still has its escapes. */
typedef struct {
    CadiTokenKind kind;
    const char *text;
    size_t length;
    Place place;
} CadiToken;

typedef struct {
    ScanInput input; /* first, as flex's `extra` is cast back to the scanner */
    void *flex;
    CadiToken token;
    Text string;
    Place opened; /* where the string or comment in hand began */
    char quote;
} CadiScanner;

/* It starts outside the file brackets. False after an error. Close it either way. */
bool cadi_scanner_open(CadiScanner *scanner, Source *source, Diagnostics *diag);
void cadi_scanner_close(CadiScanner *scanner);

void cadi_scan(CadiScanner *scanner);

/* After the last closing bracket. */
void cadi_scan_outside(CadiScanner *scanner);

#endif
