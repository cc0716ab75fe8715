/* The tokens of a Synthavision deck. A name may look like a number, so the parser can have a token scanned again. */
#ifndef SYNTHAVISION_SCANNER_H
#define SYNTHAVISION_SCANNER_H

#include "base/scanner.h"
#include "primitives/cards.h"

typedef enum { DECK_END_OF_FILE, DECK_END_OF_LINE, DECK_NUMBER, DECK_COMMA, DECK_WORD } DeckTokenKind;

/* The text is valid until the next call. */
typedef struct {
    DeckTokenKind kind;
    const char *text;
    size_t length;
    Place place;
} DeckToken;

typedef struct {
    ScanInput input;
    void *flex;
    DeckToken token; /* the last one scanned */
} DeckScanner;

/* False after an error. Close it either way. */
bool deck_scanner_open(DeckScanner *scanner, Source *source, Diagnostics *diag);
void deck_scanner_close(DeckScanner *scanner);

void deck_scan(DeckScanner *scanner);

/* The quick way for plain cards: takes up to `room` numbers like -1.2345E+01 that follow the token, and returns how
   many. It goes on to indented cards if `across_cards`. Scan again afterwards: the token's text is no longer valid. */
size_t deck_scan_fields(DeckScanner *scanner, bool across_cards, CardNumber *numbers, size_t room);

/* The character after the token. */
char deck_scan_peek(const DeckScanner *scanner);

/* Makes the token, which is no line end, reach to the end of its line. */
void deck_scan_to_line_end(DeckScanner *scanner);

/* Passes over so many bytes of the token, and leaves the rest to be scanned again. */
void deck_scan_keep(DeckScanner *scanner, size_t length);

#endif
