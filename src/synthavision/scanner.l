/* The tokens of a Synthavision deck. */
%option reentrant extra-type="ScanInput *" noyywrap noyyalloc noyyrealloc noyyfree never-interactive 8bit
%option prefix="deck_yy" nodefault noinput nounput full warn

%{
#include "base/scanner_hooks.h"
#include "synthavision/scanner.h"
%}

%x REST_OF_LINE

EXPONENT [EeDd]([+-]?[0-9]+|" "[0-9][0-9])
NUMBER   [+-]?([0-9]+\.?[0-9]*|\.[0-9]+){EXPONENT}?

%%

[ \t]+
\n                                   { return DECK_END_OF_LINE; }
,                                    { return DECK_COMMA; }
{NUMBER}                             { return DECK_NUMBER; }
    /* A sign begins a new token, so that a fault is shown in just one of several numbers that touch. */
[+-]|[+-]?([^ \t,\n+-]|[EeDd][+-])+  { return DECK_WORD; }

<REST_OF_LINE>[^\n]+                 { BEGIN(INITIAL); return DECK_WORD; }
<REST_OF_LINE>\n                     { BEGIN(INITIAL); return DECK_END_OF_LINE; }

%%

SCANNER_MEMORY_FUNCTIONS

bool deck_scanner_open(DeckScanner *scanner, Source *source, Diagnostics *diag)
{
    scanner->flex = NULL;
    scanner->token = (DeckToken){0};
    return scan_input_open(&scanner->input, source, diag) && yylex_init_extra(&scanner->input, &scanner->flex) == 0;
}

void deck_scanner_close(DeckScanner *scanner)
{
    scan_input_close(&scanner->input);
}

void deck_scan(DeckScanner *scanner)
{
    struct yyguts_t *yyg = scanner->flex;
    const DeckTokenKind kind = (DeckTokenKind)yylex(scanner->flex);
    const size_t length = kind != DECK_END_OF_FILE ? (size_t)yyleng : 0;
    scanner->token = (DeckToken){kind, yytext, length, scan_place(&scanner->input, length)};
    if (kind == DECK_END_OF_LINE)
        scan_new_line(&scanner->input);
}

void deck_scan_from(DeckScanner *scanner, size_t offset)
{
    struct yyguts_t *yyg = scanner->flex;
    SCAN_KEEP((int)offset);
    deck_scan(scanner);
}

void deck_scan_to_line_end(DeckScanner *scanner)
{
    struct yyguts_t *yyg = scanner->flex;
    BEGIN(REST_OF_LINE);
    deck_scan_from(scanner, 0);
}
