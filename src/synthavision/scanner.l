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

void deck_scan_keep(DeckScanner *scanner, size_t length)
{
    struct yyguts_t *yyg = scanner->flex;
    SCAN_KEEP((int)length);
}

void deck_scan_to_line_end(DeckScanner *scanner)
{
    struct yyguts_t *yyg = scanner->flex;
    if (yyg->yy_hold_char == '\n')
        return;
    BEGIN(REST_OF_LINE);
    deck_scan_keep(scanner, 0);
    deck_scan(scanner);
}

char deck_scan_peek(const DeckScanner *scanner)
{
    const struct yyguts_t *yyg = scanner->flex;
    return yyg->yy_hold_char;
}

enum { MOST_BLANKS = 16, LOOKAHEAD = 2 + MOST_BLANKS + CARD_FIELD_LENGTH + 2 };

/* What a character before a field can be. */
typedef enum { NO_LEAD = 0, MINUS = 1, SIGN = 2, LINE_END = 4 } Lead;

static inline Lead lead_of(char c)
{
    static const uint8_t leads[256] = {[' '] = SIGN, ['-'] = SIGN | MINUS, ['\n'] = LINE_END};
    return leads[(unsigned char)c];
}

/* Counts up to MOST_BLANKS. */
static inline size_t blanks_at(const char *text)
{
    uint64_t halves[2];
    memcpy(halves, text, sizeof halves);
    const uint64_t first = le64toh(halves[0]) ^ 0x2020202020202020U;
    const uint64_t second = le64toh(halves[1]) ^ 0x2020202020202020U;
    return first != 0 ? (size_t)__builtin_ctzll(first) / 8 : second != 0 ? 8 + (size_t)__builtin_ctzll(second) / 8 : MOST_BLANKS;
}

/* Nine tenths of a deck are such fields, and the automaton alone would take a quarter of a whole run over them. This
   looks ahead in flex's buffer, and leaves all that it is not sure of to the rules above. */
size_t deck_scan_fields(DeckScanner *scanner, bool across_cards, CardNumber *numbers, size_t room)
{
    struct yyguts_t *yyg = scanner->flex;
    ScanInput *input = &scanner->input;
    const char *const end = YY_CURRENT_BUFFER_LVALUE->yy_ch_buf + yyg->yy_n_chars;
    char *taken = yyg->yy_c_buf_p;
    const char *const start = taken;
    ptrdiff_t card = -(ptrdiff_t)input->column; /* from `start` to just before its first column */
    uint32_t line = input->line;
    CardNumber *number = numbers;
    static const double signs[] = {1, -1};
    *taken = yyg->yy_hold_char;
    while (number < numbers + room && end - taken > LOOKAHEAD && lead_of(*taken) != NO_LEAD) {
        /* A blank or a minus leads. Which it is cannot be foreseen, so nothing here branches on it. */
        char *field = taken;
        const bool new_card = *field == '\n';
        if (new_card | (field[1] < '0')) {
            if (new_card && (!across_cards || *++field != ' '))
                break;
            field += blanks_at(field);
            field -= (field > taken && field[-1] == ' ') ? ~lead_of(*field) & MINUS : 0;
        }
        Decimal decimal;
        const Lead lead = lead_of(*field);
        const unsigned negative = lead & MINUS;
        if ((lead & SIGN) == 0 || !parse_card_field(field + 1, &decimal) || lead_of(field[1 + CARD_FIELD_LENGTH]) == NO_LEAD)
            break;
        line += new_card;
        card = new_card ? taken - start : card;
        decimal.value *= signs[negative];
        *number++ = (CardNumber){decimal, place_at(line, (size_t)(field - start + 1 - negative - card), CARD_FIELD_LENGTH + negative)};
        taken = field + 1 + CARD_FIELD_LENGTH;
    }
    input->line = line;
    input->column = (uint32_t)(taken - start - card);
    yyg->yy_c_buf_p = taken;
    yyg->yy_hold_char = *taken;
    return (size_t)(number - numbers);
}
