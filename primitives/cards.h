/* The numbers of one body of a deck, and the checks that all bodies make on them. Each function that returns a bool
   reports its own error, naming the body and the part. */
#ifndef PRIMITIVES_CARDS_H
#define PRIMITIVES_CARDS_H

#include "base/arena.h"
#include "base/number_parse.h"
#include "base/text.h"
#include "primitives/assumptions.h"
#include "primitives/shapes.h"

enum { NUMBERS_ON_A_CARD = 6 };

/* The line of its place tells which card it is on. */
typedef struct {
    Decimal decimal;
    Place place;
} CardNumber;

/* It borrows everything. */
typedef struct {
    const CardNumber *numbers;
    size_t count, next;
    Place place;      /* of the body's type */
    const char *type; /* messages begin "<type> in part <part> " */
    const char *part;
    const Assumptions *assumptions;
    bool warned_of_arcs;
    Arena *arena; /* for shapes */
    Diagnostics *diag;
} CardReader;

bool cards_error(CardReader *cards, Place place, const char *format, ...) PRINTF_LIKE(3, 4);
void cards_warning(CardReader *cards, Place place, const char *format, ...) PRINTF_LIKE(3, 4);

/* There must be `wanted` numbers, and after them only zeros that pad the last card. */
bool cards_expect(CardReader *cards, size_t wanted, const char *layout);

/* Room for a shape in the arena; NULL, with an error, if there is no memory. */
void *cards_allocate(CardReader *cards, size_t size);
#define NEW_SHAPE(cards, Type) ((Type *)cards_allocate(cards, sizeof(Type)))

/* The place of `count` numbers from number `first`, as far as they are on one card. */
Place cards_place(const CardReader *cards, size_t first, size_t count);

/* How far rounding may have moved the most coarsely written of these numbers. */
double cards_rounding(const CardReader *cards, size_t first, size_t count);

/* These take the next numbers, which the caller knows to be there. */
static inline double read_number(CardReader *cards)
{
    return cards->numbers[cards->next++].decimal.value;
}

static inline Vec3 read_point(CardReader *cards)
{
    const CardNumber *first = &cards->numbers[cards->next];
    cards->next += 3;
    return vec3(first[0].decimal.value, first[1].decimal.value, first[2].decimal.value);
}

bool read_nonzero_vector(CardReader *cards, const char *what, Vec3 *vector);
bool read_positive(CardReader *cards, const char *what, double *value);
bool read_not_negative(CardReader *cards, const char *what, double *value);

/* Two vectors that should be at right angles. The frame gets the first as its x, and the second as nearly its y. */
bool read_axes(CardReader *cards, const char *first, const char *second, Frame *frame, Vec2 *lengths);

#endif
