#include "cli/formats.h"

#include <string.h>

#include "base/input_limits.h"
#include "base/spelling.h"
#include "base/text_stream.h"
#include "cadi/neutral_file.h"
#include "comgeom/comgeom.h"
#include "synthavision/deck.h"

#define FORMATS_READ                                                                                                   \
    "a Synthavision deck has a line GEOMETRY, a COMGEOM deck a title and a card of counts, and a CAD*I file a line "   \
    "CAD*I_FORMAT_BEGIN"

static const struct {
    const char *start;
    const char *what;
} other_kinds[] = {
    {"/PART_MODEL", "an AMRF part model; amrf2step translates those"},
    {"ISO-10303", "a STEP file, which these programs write but do not read"},
    {"STEP;", "a STEP file, which these programs write but do not read"},
    {"%PDF", "a PDF document; copy the deck out of it as text"},
    {"PK\003\004", "a ZIP archive; unpack it first"},
    {"\037", "a compressed file; unpack it first"},
};

typedef struct {
    Text line, before; /* the one before that is not blank */
    Place first;       /* of anything */
    Place near_miss;   /* of GEOMETRY */
    Place statement;   /* one of CAD*I's */
    bool perhaps_comgeom;
    bool has_end, has_finished; /* lines of a Synthavision deck */
} Sniffer;

static bool starts_with(const char *text, const char *start)
{
    return strncasecmp(text, start, strlen(start)) == 0;
}

static Format judge_line(Sniffer *sniffer, size_t number)
{
    const char *line = text_string(&sniffer->line);
    const char *text = line + strspn(line, " \t");
    size_t length = strlen(text);
    while (length > 0 && is_blank(text[length - 1]))
        length--;
    if (length == 0)
        return FORMAT_UNKNOWN;
    if (same_word(text, length, "GEOMETRY"))
        return FORMAT_SYNTHAVISION;
    if (starts_with(text, "CAD*I_FORMAT_BEGIN") || starts_with(text, "AD*I_FORMAT_BEGIN"))
        return FORMAT_CADI;
    const Likeness likeness = comgeom_likeness(text_string(&sniffer->before), line);
    if (likeness == SURELY)
        return FORMAT_COMGEOM;
    sniffer->perhaps_comgeom = sniffer->perhaps_comgeom || likeness == PERHAPS;

    sniffer->has_end = sniffer->has_end || same_word(text, length, "END");
    sniffer->has_finished = sniffer->has_finished || same_word(text, length, "FINISHED");

    const Place place = place_at(number, (size_t)(text - line) + 1, length);
    Spelling spelling = spelling_begin(text, length);
    spelling_offer(&spelling, "GEOMETRY");
    sniffer->first = sniffer->first.line == 0 ? place : sniffer->first;
    sniffer->near_miss = sniffer->near_miss.line == 0 && spelling.nearest != NULL ? place : sniffer->near_miss;
    sniffer->statement = sniffer->statement.line == 0 && starts_with(text, "WORLD(") ? place : sniffer->statement;
    const Text spare = sniffer->before;
    sniffer->before = sniffer->line;
    sniffer->line = spare;
    return FORMAT_UNKNOWN;
}

static void explain(const Sniffer *sniffer, bool too_long, Diagnostics *diag)
{
    if (sniffer->first.line == 0 && !too_long)
        diag_fatal(diag, place_at(1, 1, 0), "the file is empty");
    else if (sniffer->near_miss.line > 0)
        diag_fatal(diag, sniffer->near_miss, "the deck has no line GEOMETRY; did you mean it here?");
    else if (sniffer->statement.line > 0)
        diag_fatal(diag, sniffer->statement,
                   "this looks like CAD*I, but the file has no opening bracket such as CAD*I_FORMAT_BEGIN_19851011");
    else if (too_long)
        diag_fatal(diag, sniffer->first, "no known format shows within the limit of %d MiB: " FORMATS_READ,
                   LIMIT_PREAMBLE_BYTES >> 20);
    else
        diag_fatal(diag, sniffer->first, "this is no known format, or is cut short: " FORMATS_READ);
}

static bool name_other_kind(Source *source, Diagnostics *diag)
{
    char start[256] = {0};
    const size_t length = source_read(source, 0, start, sizeof start - 1);
    for (size_t i = 0; i < COUNT_OF(other_kinds); i++)
        if (starts_with(start + strspn(start, " \t\r\n\xEF\xBB\xBF"), other_kinds[i].start))
            return !diag_fatal(diag, WHOLE_FILE, "this is %s", other_kinds[i].what);
    size_t zeros = 0;
    while (zeros < length && start[zeros] == '\0')
        zeros++;
    return zeros == sizeof start - 1 &&
           !diag_fatal(diag, WHOLE_FILE, "this is not text: it begins with nothing but NUL bytes");
}

static Format sniff(Source *source, bool *damaged_deck, Diagnostics *diag)
{
    TextStream *stream = name_other_kind(source, diag) ? NULL : text_stream_open(source, diag);
    Sniffer sniffer = {0};
    Format format = FORMAT_UNKNOWN;
    size_t bytes = 0;
    for (size_t number = 1; stream != NULL && format == FORMAT_UNKNOWN && bytes <= LIMIT_PREAMBLE_BYTES &&
                            text_stream_line(stream, &sniffer.line);
         number++) {
        bytes += sniffer.line.length + 1;
        format = judge_line(&sniffer, number);
    }
    if (format == FORMAT_UNKNOWN && sniffer.perhaps_comgeom && sniffer.near_miss.line == 0)
        format = FORMAT_COMGEOM;
    else if (format == FORMAT_UNKNOWN)
        explain(&sniffer, bytes > LIMIT_PREAMBLE_BYTES, diag);
    *damaged_deck = format == FORMAT_UNKNOWN && sniffer.has_end && sniffer.has_finished;
    text_stream_close(stream);
    text_free(&sniffer.line);
    text_free(&sniffer.before);
    return diag->stopped ? FORMAT_UNKNOWN : format;
}

Format detect_format(Source *source, Diagnostics *diag)
{
    bool damaged_deck = false;
    return sniff(source, &damaged_deck, diag);
}

bool may_be_deck(Source *source)
{
    Diagnostics diag = {0};
    bool damaged_deck = false;
    const Format format = sniff(source, &damaged_deck, &diag);
    const bool unread = source->error != 0 || diag.out_of_memory;
    diag_free(&diag);
    return format == FORMAT_SYNTHAVISION || format == FORMAT_COMGEOM || damaged_deck || unread;
}

void read_format(Format format, Source *source, const ReadOptions *options, Model *model, Diagnostics *diag)
{
    if (format != FORMAT_UNKNOWN)
        (format == FORMAT_SYNTHAVISION ? deck_read
         : format == FORMAT_COMGEOM    ? comgeom_read
                                       : cadi_read)(source, options, model, diag);
}
