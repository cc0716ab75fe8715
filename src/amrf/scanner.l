/* The tokens of an AMRF part model. A number takes a point that follows its digits; the parser knows that this may
   also be the full stop of an entity. */

%option reentrant extra-type="ScanInput *" noyywrap noyyalloc noyyrealloc noyyfree never-interactive 8bit
%option prefix="amrf_yy" nounput noinput nodefault batch full warn

%{
#include "amrf/tokens.h"
#include "base/scanner_hooks.h"

#define YY_DECL static AmrfTokenKind next_token(AmrfToken *token, yyscan_t yyscanner)
%}

%s MODEL
%x COMMENT

WORD        [A-Za-z0-9_]
EXPONENT    [EeDd][-+ ]?[0-9]+

/* Typographic quotes are U+2018 and U+2019, and U+201C and U+201D. */
SINGLE      \xE2\x80[\x98\x99]
DOUBLE      \xE2\x80[\x9C\x9D]
NOT_SINGLE  [^\n\xE2]|\xE2[^\n\x80]|\xE2\x80[^\n\x98\x99]
NOT_DOUBLE  [^\n\xE2]|\xE2[^\n\x80]|\xE2\x80[^\n\x9C\x9D]

%%

[ \t]+                                          ;
<*>\n                                           scan_new_line(yyextra);

<MODEL>"/*"                                     { token->place = scan_place(yyextra, 2); BEGIN(COMMENT); }
<COMMENT>"*/"                                   BEGIN(MODEL);
<COMMENT>[^*\n]+|"*"                            ;
<COMMENT><<EOF>>                                { BEGIN(MODEL); return AMRF_TOKEN_ENDLESS_COMMENT; }

"/"[A-Za-z]{WORD}*                              return AMRF_TOKEN_KEYWORD;
[A-Za-z]{WORD}*|(?i:B-SPLINE)                   return AMRF_TOKEN_NAME;
[-+]?([0-9]+\.?[0-9]*|\.[0-9]+){EXPONENT}?      return AMRF_TOKEN_NUMBER;
[-+]?\.?[0-9]{WORD}*(\.{WORD}+)?                return AMRF_TOKEN_BAD_NUMBER;

'([^'\n]|'')*'                                  |
\"([^"\n]|\"\")*\"                              |
{SINGLE}({NOT_SINGLE}|{SINGLE}{SINGLE})*{SINGLE} |
{DOUBLE}({NOT_DOUBLE}|{DOUBLE}{DOUBLE})*{DOUBLE} return AMRF_TOKEN_STRING;
['"]|{SINGLE}|{DOUBLE}                          return AMRF_TOKEN_QUOTE;

[\xC0-\xFF][\x80-\xBF]*|.                       return AMRF_TOKEN_MARK;
<INITIAL,MODEL><<EOF>>                          return AMRF_TOKEN_END;

%%

SCANNER_MEMORY_FUNCTIONS

bool amrf_scanner_open(AmrfScanner *scanner, Source *source, Diagnostics *diag)
{
    scanner->flex = NULL;
    return scan_input_open(&scanner->input, source, diag) && yylex_init_extra(&scanner->input, &scanner->flex) == 0;
}

/* All of flex's memory is the input's. */
void amrf_scanner_close(AmrfScanner *scanner)
{
    scan_input_close(&scanner->input);
    scanner->flex = NULL;
}

void amrf_scanner_allow_comments(AmrfScanner *scanner, bool allow)
{
    struct yyguts_t *yyg = scanner->flex;
    BEGIN(allow ? MODEL : INITIAL);
}

void amrf_scan(AmrfScanner *scanner, AmrfToken *token)
{
    struct yyguts_t *yyg = scanner->flex;
    token->kind = next_token(token, yyg);
    const bool has_text = token->kind != AMRF_TOKEN_END && token->kind != AMRF_TOKEN_ENDLESS_COMMENT;
    token->text = has_text ? yytext : "";
    token->length = has_text ? (size_t)yyleng : 0;
    if (has_text)
        token->place = scan_place(&scanner->input, token->length);
}
