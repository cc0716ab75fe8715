#include "cli/report.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/input_limits.h"
#include "base/text_stream.h"
#include "base/utf8.h"

enum { QUOTE_WIDTH = 120, QUOTE_LEAD = 60 };

static const struct {
    const char *label;
    const char *colour;
} severities[] = {[SEVERITY_ERROR] = {"error", "\033[1;31m"},
                  [SEVERITY_WARNING] = {"warning", "\033[1;35m"},
                  [SEVERITY_NOTE] = {"note", "\033[1;36m"}};

typedef struct {
    Text *out;
    const char *name;
    bool colour;
} Report;

bool report_wants_colour(void)
{
    const char *no_colour = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return isatty(STDERR_FILENO) && (no_colour == NULL || no_colour[0] == '\0') &&
           (terminal == NULL || strcmp(terminal, "dumb") != 0);
}

static void paint(const Report *report, const char *colour)
{
    if (report->colour)
        text_add(report->out, colour);
}

static void add_message(const Report *report, Severity severity, size_t line, size_t column, const char *message)
{
    paint(report, "\033[1m");
    text_add_printable(report->out, report->name);
    if (line > 0)
        text_printf(report->out, ":%zu:%zu", line, column);
    text_add(report->out, ": ");
    paint(report, severities[severity].colour);
    text_printf(report->out, "%s:", severities[severity].label);
    paint(report, "\033[0m");
    text_add_char(report->out, ' ');
    text_add_printable(report->out, message);
    text_add_char(report->out, '\n');
}

/* The characters in a stretch of bytes, which may reach past the line's end. */
static size_t count_characters(const Text *line, size_t from, size_t length)
{
    size_t count = length;
    for (size_t i = from; i < from + length && i < line->length; i++)
        count -= utf8_is_continuation(line->bytes[i]);
    return count;
}

/* Of a long line, quotes only the stretch around the fault. A tab shows as one blank, to keep the caret in step. */
static void add_quote(const Report *report, const Diagnostic *entry, const Text *line, size_t column)
{
    const size_t skipped = column > QUOTE_WIDTH - 20 ? column - QUOTE_LEAD : 0;
    const char *at = text_string(line);
    Text shown = {0};
    for (size_t i = 0; *at != '\0' && i < skipped + QUOTE_WIDTH; i++) {
        const CodePoint character = utf8_next(&at);
        if (i >= skipped)
            text_add_code_point(&shown, character == '\t' ? ' ' : character);
    }
    text_printf(report->out, "%5u | %s", (unsigned)entry->place.line, skipped > 0 ? "..." : "");
    text_add_printable(report->out, text_string(&shown));
    text_free(&shown);

    const int gutter = snprintf(NULL, 0, "%5u", (unsigned)entry->place.line);
    const int before = (int)(column - 1 - skipped) + (skipped > 0 ? 3 : 0);
    text_printf(report->out, "%s\n%*s | %*s", *at != '\0' ? "..." : "", gutter, "", before, "");
    paint(report, severities[entry->severity].colour);
    text_add_char(report->out, '^');
    const size_t length = count_characters(line, entry->place.column - 1U, entry->place.length);
    for (size_t i = 1; i < length && column + i <= skipped + QUOTE_WIDTH; i++)
        text_add_char(report->out, '~');
    paint(report, "\033[0m");
    text_add_char(report->out, '\n');
}

/* Notes and messages about the whole file come last, as they were made. */
static int by_place(const void *left, const void *right)
{
    const Diagnostic *a = left;
    const Diagnostic *b = right;
    const uint32_t a_line = a->place.line - 1;
    const uint32_t b_line = b->place.line - 1;
    if (a_line != b_line)
        return a_line < b_line ? -1 : 1;
    return (a->order > b->order) - (a->order < b->order);
}

static void add_totals(const Report *report, const Diagnostics *diag)
{
    char message[128];
    if (diag->out_of_memory) {
        add_message(report, SEVERITY_ERROR, 0, 0, "out of memory");
    } else if (diag->errors > LIMIT_ERRORS) {
        (void)snprintf(message, sizeof message, "there are more errors; only the first %d are shown", LIMIT_ERRORS);
        add_message(report, SEVERITY_NOTE, 0, 0, message);
    }
    if (diag->warnings > LIMIT_WARNINGS) {
        (void)snprintf(message, sizeof message, "of %zu warnings only the first %d are shown", diag->warnings,
                       LIMIT_WARNINGS);
        add_message(report, SEVERITY_NOTE, 0, 0, message);
    }
}

void report_format(InputFile *file, bool colour, Text *out)
{
    const Report report = {out, file->name, colour};
    Diagnostics *diag = &file->diag;
    ARRAY_SORT(&diag->list, by_place);

    Diagnostics unheard = {0};
    const bool has_places = diag->list.count > 0 && diag->list.items[0].place.line > 0;
    TextStream *stream = has_places ? text_stream_open(&file->source, &unheard) : NULL;
    Text line = {0};
    size_t line_number = 0;
    for (size_t i = 0; i < diag->list.count; i++) {
        const Diagnostic *entry = &diag->list.items[i];
        while (stream != NULL && line_number < entry->place.line && text_stream_line(stream, &line))
            line_number++;
        const bool quoted = line_number > 0 && line_number == entry->place.line && entry->place.column > 0;
        const size_t column = quoted ? count_characters(&line, 0, entry->place.column - 1U) + 1 : entry->place.column;
        add_message(&report, entry->severity, entry->place.line, column, entry->message);
        if (quoted)
            add_quote(&report, entry, &line, column);
    }
    add_totals(&report, diag);
    text_free(&line);
    text_stream_close(stream);
    diag_free(&unheard);
}

void report_flush(const char *name, Text *text)
{
    (void)fputs(text_string(text), stderr);
    if (text->failed)
        (void)fprintf(stderr, "\n%s: error: out of memory while printing messages\n", name);
    text_free(text);
}

void report_print(InputFile *file)
{
    Text text = {0};
    report_format(file, report_wants_colour(), &text);
    report_flush(file->name, &text);
}
