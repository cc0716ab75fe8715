/* A deck as cards with fixed columns. Blank cards are passed over. */
#ifndef COMGEOM_COLUMNS_H
#define COMGEOM_COLUMNS_H

#include "base/text_stream.h"

typedef struct {
    TextStream *stream;
    Diagnostics *diag;
    bool present;  /* false at the end of the file */
    size_t number; /* of the line */
    size_t indent; /* columns before each card's first */
    Text line;     /* as in the file */
    Text columns;  /* one byte for each: tabs are spread, and what is not ASCII is '?' */
    Place last;    /* the last card that there was */
} ColumnCards;

/* What stands in some columns, less the blanks around it. Valid until the next card. */
typedef struct {
    const char *text;
    size_t length;
    size_t column; /* of its first character, or of the field if it is blank */
} Field;

bool cards_open(ColumnCards *cards, Source *source, Diagnostics *diag);
void cards_close(ColumnCards *cards);
bool next_card(ColumnCards *cards);

/* Columns count from 1. */
Field card_field(const ColumnCards *cards, size_t first, size_t width);
Place field_place(const ColumnCards *cards, Field field);

/* The characters that run with no blank from the column before into this one, up to `reach` on either side. */
Field word_across(const ColumnCards *cards, size_t column, size_t reach);

/* A blank field is zero. False unless it is one whole number. */
bool field_integer(Field field, long *value);

#endif
