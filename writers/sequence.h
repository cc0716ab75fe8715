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
static inline void sequence_separate(Sequence *out)
{
    if (out->after_value)
        record_add(&out->record, ",", 1);
    out->after_value = false;
}

/* Text that is no value and takes no comma on either side, such as ":" or "=". */
static inline void sequence_mark(Sequence *out, const char *mark)
{
    record_add(&out->record, mark, strlen(mark));
    out->after_value = false;
}

/* A value that needs no quoting: a keyword, ".T.", "$", or "" for an empty attribute. */
static inline void sequence_word(Sequence *out, const char *word)
{
    sequence_separate(out);
    record_add(&out->record, word, strlen(word));
    out->after_value = true;
}

/* Opens a bracket after a keyword, or after "" for a list. */
static inline void sequence_begin(Sequence *out, const char *keyword)
{
    sequence_separate(out);
    record_need(&out->record, strlen(keyword) + 1);
    sequence_mark(out, keyword);
    sequence_mark(out, "(");
}

static inline void sequence_end(Sequence *out)
{
    record_add(&out->record, ")", 1);
    out->after_value = true;
}

/* Ends a statement with a semicolon, and its record. */
static inline void sequence_finish(Sequence *out)
{
    sequence_mark(out, ";");
    record_break(&out->record, 0);
}

/* Puts the next value on an indented record of its own, unless the style is compact. */
static inline void sequence_new_line(Sequence *out)
{
    sequence_separate(out);
    if (!out->style.compact)
        record_break(&out->record, out->record.indent);
}

/* Signed, with 4 to `digits` digits after the point; zero is +0.0. */
void sequence_real(Sequence *out, double value);
void sequence_integer(Sequence *out, uint64_t value);
void sequence_name(Sequence *out, EntityName name);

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
