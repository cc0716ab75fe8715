/* A neutral file from top to bottom: its brackets, and recovery from faults in its syntax. */
#include "base/number_parse.h"
#include "cadi/scopes.h"

enum { DATE_DIGITS = 8 };

typedef struct {
    char date[DATE_DIGITS + 1];
    Place place;
} Bracket;

typedef struct {
    Bracket open[2]; /* the metafile's, and the neutral file's inside it */
    size_t depth;
    bool seen; /* any at all */
    size_t outside_bytes;
    Place trailing_text;
} Brackets;

static Bracket bracket_from(const CadiToken *token)
{
    Bracket bracket = {.place = token->place};
    memcpy(bracket.date, token->text + strcspn(token->text, "0123456789"), DATE_DIGITS);
    return bracket;
}

static void take_bracket(CadiReader *reader, Brackets *brackets)
{
    const CadiToken *token = &reader->scanner.token;
    const Bracket bracket = bracket_from(token);
    brackets->seen = true;
    if (reader->scopes.count > 0) {
        const Entity *open = &reader->entities.items[ARRAY_LAST(&reader->scopes).entity];
        diag_fatal(reader->diag, token->place, "this file bracket comes before the CLOSE of #%u, opened on line %u",
                   (unsigned)open->name, (unsigned)open->place.line);
    } else if (token->kind == CADI_FILE_BEGIN && brackets->depth < COUNT_OF(brackets->open)) {
        brackets->open[brackets->depth++] = bracket;
    } else if (brackets->depth == 0) {
        diag_fatal(reader->diag, token->place, "this file bracket closes none");
    } else if (token->kind == CADI_FILE_BEGIN || strcmp(brackets->open[brackets->depth - 1].date, bracket.date) != 0) {
        diag_fatal(reader->diag, token->place, "CAD*I_FORMAT___END_%s must come here, to close the bracket on line %u",
                   brackets->open[brackets->depth - 1].date, (unsigned)brackets->open[brackets->depth - 1].place.line);
    } else if (--brackets->depth == 0) {
        cadi_scan_outside(&reader->scanner);
    }
}

static void take_outside_text(CadiReader *reader, Brackets *brackets)
{
    const CadiToken *token = &reader->scanner.token;
    brackets->outside_bytes += token->length;
    if (brackets->seen && brackets->trailing_text.line == 0)
        brackets->trailing_text = token->place;
    if (brackets->seen &&
        (strstr(token->text, ");") != NULL || brackets->outside_bytes > 2 * (size_t)LIMIT_PREAMBLE_BYTES))
        diag_fatal(reader->diag, brackets->trailing_text,
                   "the file goes on after its closing bracket, and this would be lost");
}

static void report_syntax(CadiReader *reader)
{
    const CadiToken *token = &reader->scanner.token;
    const Statement *statement = &reader->statement;
    const int shown = shown_length(token->length);
    if (token->kind == CADI_END_OF_FILE)
        return; /* reported as a file cut short */
    if (token->kind == CADI_UNCLOSED)
        diag_fatal(reader->diag, token->place,
                   "the string or comment that begins here is never closed; the file may have been cut short");
    else if (statement->values.count == 0)
        diag_error(reader->diag, token->place, "'%.*s' stands where %s should", shown, token->text, statement->fault);
    else
        reader_error(reader, token->place, "has '%.*s' where it needs %s", shown, token->text, statement->fault);
}

static bool ends_statement(const CadiToken *token)
{
    return token->kind == CADI_END_OF_FILE || token->kind == CADI_FILE_BEGIN || token->kind == CADI_FILE_END ||
           (token->kind == CADI_MARK && token->text[0] == ';');
}

static void skip_rest_of_statement(CadiReader *reader)
{
    const CadiToken *token = &reader->scanner.token;
    note_all_uses(reader);
    for (size_t skipped = 0; !ends_statement(token) && !reader->diag->stopped; skipped++) {
        uint64_t name = 0;
        if (token->kind == CADI_NAME && parse_whole(token->text + 1, token->length - 1, UINT32_MAX, &name))
            note_use(reader, (EntityName)name);
        if (skipped == LIMIT_NODES)
            diag_fatal(reader->diag, token->place, "this statement has no end");
        cadi_scan(&reader->scanner);
    }
}

/* `recovering` is set from a fault to the next statement that is whole: what lies between is the fault's remainder. */
static void read_statement(CadiReader *reader, bool *recovering)
{
    const CadiToken *token = &reader->scanner.token;
    const Statement *statement = &reader->statement;
    reader->diag->in_part = is_within_solid(reader);
    if (!statement_read(&reader->statement, &reader->scanner)) {
        diag_no_memory(reader->diag);
    } else if (statement->fault == NULL) {
        const char *keyword = value_text(statement, &statement->values.items[0]);
        *recovering =
            *recovering && !statement->has_name && (strcmp(keyword, "POINT") == 0 || strcmp(keyword, "DIRECTION") == 0);
        if (!*recovering && token->kind == CADI_KEYWORD)
            diag_warning(reader->diag, token->place, "a ';' is missing before this statement");
        if (!*recovering)
            take_statement(reader);
    } else {
        const bool known = !is_within_unknown(reader);
        if (token->kind == CADI_UNCLOSED || (known && (!*recovering || statement->has_name)))
            report_syntax(reader);
        if (known && token->kind != CADI_END_OF_FILE)
            take_broken_statement(reader);
        *recovering = true;
        skip_rest_of_statement(reader);
    }
    if (token->kind == CADI_MARK)
        cadi_scan(&reader->scanner);
    reader->diag->in_part = false;
}

static void read_file(CadiReader *reader)
{
    const CadiToken *token = &reader->scanner.token;
    Brackets brackets = {0};
    bool recovering = false;
    cadi_scan(&reader->scanner);
    while (token->kind != CADI_END_OF_FILE && !reader->diag->stopped) {
        if (token->kind == CADI_OUTSIDE_TEXT) {
            take_outside_text(reader, &brackets);
            cadi_scan(&reader->scanner);
        } else if (token->kind == CADI_FILE_BEGIN || token->kind == CADI_FILE_END) {
            take_bracket(reader, &brackets);
            cadi_scan(&reader->scanner);
        } else {
            read_statement(reader, &recovering);
        }
    }
    if (brackets.depth > 0)
        diag_fatal(reader->diag, token->place,
                   "the file ends here, before its CAD*I_FORMAT___END_%s; it may have been cut short",
                   brackets.open[brackets.depth - 1].date);
    else if (!brackets.seen)
        diag_fatal(reader->diag, place_at(1, 1, 1),
                   "a CAD*I file must begin with a bracket such as CAD*I_FORMAT_BEGIN_19851011, and this has none");
    else if (brackets.trailing_text.line > 0)
        diag_warning(reader->diag, brackets.trailing_text, "the text after the file's closing bracket is ignored");
}

void cadi_read(Source *source, const ReadOptions *options, Model *model, Diagnostics *diag)
{
    (void)options; /* the file states its unit, and leaves nothing to assume */
    CadiReader reader = {.model = model, .diag = diag, .angle_unit = 1};
    if (cadi_scanner_open(&reader.scanner, source, diag))
        read_file(&reader);
    if (diag->file_errors == 0)
        finish_structure(&reader);
    if (model->parts.count == 0 && diag->errors == 0)
        diag_error(diag, reader.scanner.token.place, "the file holds no solid");
    cadi_scanner_close(&reader.scanner);
    statement_free(&reader.statement);
    ARRAY_FREE(&reader.entities);
    index_map_free(&reader.names);
    ARRAY_FREE(&reader.scopes);
    ARRAY_FREE(&reader.bodies);
    ARRAY_FREE(&reader.components);
    ARRAY_FREE(&reader.part_entities);
    ARRAY_FREE(&reader.group_entities);
    ARRAY_FREE(&reader.reached);
}
