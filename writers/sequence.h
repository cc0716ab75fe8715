/* Level 2: tokens in delimited sequences, for CAD*I and STEP alike. Each value brings the comma before it. */
#ifndef WRITERS_SEQUENCE_H
#define WRITERS_SEQUENCE_H

#include "base/number_format.h"
#include "writers/record.h"

/* The n of #n. */
typedef uint32_t EntityName;

typedef struct {
    int digits;   /* the most after a real's point */
    bool compact; /* no comments, indents or line breaks inside a statement */
    bool aligned; /* zeros and short names are padded, so that columns line up */
    bool guarded; /* strings avoid two lawful forms that Open CASCADE 7.6 misreads: see add_escaped */
} SequenceStyle;

typedef struct {
    SequenceStyle style;
    bool after_value;
    RecordBuffer record;
} Sequence;

void sequence_open(Sequence *out, Sink *sink, SequenceStyle style);
void sequence_close(Sequence *out);

/* The comma that the next value needs, if it needs one. */
static ALWAYS_INLINE void sequence_separate(Sequence *out)
{
    if (out->after_value)
        record_add(&out->record, ",", 1);
    out->after_value = false;
}

/* Text that is no value and takes no comma on either side, such as ":" or "=". */
static ALWAYS_INLINE void sequence_mark(Sequence *out, const char *mark)
{
    record_add(&out->record, mark, strlen(mark));
    out->after_value = false;
}

/* A value that needs no quoting: a keyword, ".T.", "$", or "" for an empty attribute. */
static ALWAYS_INLINE void sequence_word(Sequence *out, const char *word)
{
    sequence_separate(out);
    record_add(&out->record, word, strlen(word));
    out->after_value = true;
}

/* Opens a bracket after a keyword, or after "" for a list. */
static ALWAYS_INLINE void sequence_begin(Sequence *out, const char *keyword)
{
    sequence_separate(out);
    const size_t length = strlen(keyword);
    record_need(&out->record, length + 1);
    char *tip = record_tip(&out->record);
    out->record.used += length + 1;
    memcpy(tip, keyword, length + 1);
    tip[length] = '(';
}

static ALWAYS_INLINE void sequence_end(Sequence *out)
{
    record_add(&out->record, ")", 1);
    out->after_value = true;
}

/* Ends a statement with a semicolon, and its record. */
static ALWAYS_INLINE void sequence_finish(Sequence *out)
{
    sequence_mark(out, ";");
    record_break_quickly(&out->record, 0);
}

/* The same after a last keyword or bracket. */
static inline void sequence_finish_with(Sequence *out, const char *mark)
{
    sequence_mark(out, mark);
    sequence_finish(out);
}

/* Puts the next value on an indented record of its own, unless the style is compact. */
static ALWAYS_INLINE void sequence_new_line(Sequence *out)
{
    sequence_separate(out);
    if (!out->style.compact)
        record_break_quickly(&out->record, out->record.indent);
}

/* Leaves a column for the comma or bracket that follows, so that the value keeps it. */
static ALWAYS_INLINE void sequence_take_value(Sequence *out, size_t length)
{
    record_take(&out->record, length, 1);
    out->after_value = true;
}

/* Signed, with 4 to `digits` digits after the point; zero is +0.0. */
void sequence_real(Sequence *out, double value);

/* The same as three of those, and quicker. */
void sequence_triple(Sequence *out, const double values[3]);

static ALWAYS_INLINE void sequence_integer(Sequence *out, uint64_t value)
{
    sequence_separate(out);
    sequence_take_value(out, format_whole(value, record_tip(&out->record)));
}

static ALWAYS_INLINE void sequence_name(Sequence *out, EntityName name)
{
    sequence_separate(out);
    char *token = record_tip(&out->record);
    const size_t padding = out->style.aligned && name < 10;
    token[0] = ' ';
    token[padding] = '#';
    sequence_take_value(out, padding + 1 + format_whole(name, token + padding + 1));
}

/* A bracketed list of names. */
void sequence_names(Sequence *out, const EntityName *names, size_t count);

/* Any UTF-8 text between the given quotes, with ISO 10303-21's escapes. */
void sequence_string(Sequence *out, const char *text, char quote);

/* A CAD*I comment before the next value, unless the style is compact. The text is ours, never a user's. */
void sequence_comment(Sequence *out, const char *text);

/* A record of its own: a keyword, a blank, and a user's text, which must fit. */
void sequence_line(Sequence *out, const char *keyword, const char *text);

/* The columns that sequence_line needs for such a text. */
size_t sequence_text_columns(const char *text);

#endif
