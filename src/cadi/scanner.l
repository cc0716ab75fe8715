/* The tokens of a neutral file. */
%option reentrant extra-type="ScanInput *" noyywrap noyyalloc noyyrealloc noyyfree never-interactive 8bit
%option prefix="cadi_yy" nodefault noinput nounput case-insensitive full ecs warn

%{
#include "base/scanner_hooks.h"
#include "cadi/scanner.h"

#define SCANNER ((CadiScanner *)yyextra)

/* A bracket's text runs to the end of its record. If the record breaks were lost, it runs to what must follow. */
static int bracket_length(const char *text, int length)
{
    if (length <= 80 || strspn(text + 80, " \t") == (size_t)length - 80)
        return length;
    for (int i = 20; i <= 82 && i < length; i++)
        if (strncmp(text + i, "CAD*I_FORMAT_", 13) == 0 || strncmp(text + i, "HEADER", 6) == 0)
            return i;
    return length;
}
%}

%x OUTSIDE COMMENT STRING

NUMBER [+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([ED][+-]?[0-9]+)?
/* The report's printer took the first column for carriage control. */
FORMAT C?AD"*I_FORMAT_"

%%

<INITIAL,OUTSIDE>[ \t]+
<*>\n                            { scan_new_line(yyextra); }

<INITIAL,OUTSIDE>{FORMAT}BEGIN_[0-9]{8}.* {
    const int length = bracket_length(yytext, yyleng);
    SCAN_KEEP(length);
    BEGIN(INITIAL);
    return CADI_FILE_BEGIN;
}
<INITIAL,OUTSIDE>{FORMAT}_*END_[0-9]{8}.* {
    const int length = bracket_length(yytext, yyleng);
    SCAN_KEEP(length);
    return CADI_FILE_END;
}
<OUTSIDE>[^ \t\n].*              { return CADI_OUTSIDE_TEXT; }

[(),:;]                          { return CADI_MARK; }
{NUMBER}                         { return CADI_NUMBER; }
#[0-9]+                          { return CADI_NAME; }
[A-Z][A-Z0-9_]*                  { return CADI_KEYWORD; }

"(*"                             { SCANNER->opened = scan_place(yyextra, 2); BEGIN(COMMENT); }
<COMMENT>"*)"                    { BEGIN(INITIAL); }
<COMMENT>[^*\n]+|"*"

['"] {
    SCANNER->opened = scan_place(yyextra, 1);
    SCANNER->quote = yytext[0];
    text_truncate(&SCANNER->string, 0);
    BEGIN(STRING);
}
    /* The record may break between the two halves of a doubled quote. */
<STRING>'\n?'|\"\n?\" {
    text_append(&SCANNER->string, yytext, 1);
    if (yytext[0] != SCANNER->quote)
        text_append(&SCANNER->string, yytext, 1);
    if (yyleng == 3) {
        scan_new_line(yyextra);
        yyextra->column++;
    }
}
<STRING>[^'"\n]+|['"] {
    if (yytext[0] == SCANNER->quote || SCANNER->string.length > LIMIT_LINE_BYTES) {
        BEGIN(INITIAL);
        return yytext[0] == SCANNER->quote ? CADI_STRING : CADI_UNCLOSED;
    }
    text_append(&SCANNER->string, yytext, (size_t)yyleng);
}
<COMMENT,STRING><<EOF>>          { BEGIN(INITIAL); return CADI_UNCLOSED; }

[^ \t\n(),:;'"]+                 { return CADI_JUNK; }

%%

SCANNER_MEMORY_FUNCTIONS

bool cadi_scanner_open(CadiScanner *scanner, Source *source, Diagnostics *diag)
{
    *scanner = (CadiScanner){0};
    if (!scan_input_open(&scanner->input, source, diag) || yylex_init_extra(&scanner->input, &scanner->flex) != 0)
        return false;
    cadi_scan_outside(scanner);
    return true;
}

void cadi_scanner_close(CadiScanner *scanner)
{
    scan_input_close(&scanner->input);
    text_free(&scanner->string);
}

void cadi_scan_outside(CadiScanner *scanner)
{
    struct yyguts_t *yyg = scanner->flex;
    BEGIN(OUTSIDE);
}

void cadi_scan(CadiScanner *scanner)
{
    struct yyguts_t *yyg = scanner->flex;
    const CadiTokenKind kind = (CadiTokenKind)yylex(scanner->flex);
    if (kind == CADI_STRING || kind == CADI_UNCLOSED)
        scanner->token = (CadiToken){kind, text_string(&scanner->string), scanner->string.length, scanner->opened};
    else if (kind == CADI_END_OF_FILE) /* it keeps the last place, for "ends here" */
        scanner->token = (CadiToken){kind, "", 0, scanner->token.place};
    else
        scanner->token = (CadiToken){kind, yytext, (size_t)yyleng, scan_place(&scanner->input, (size_t)yyleng)};
}
