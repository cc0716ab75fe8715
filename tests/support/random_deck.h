/* Seeded random bodies and decks: placed anywhere, mirrored half the time, and rounded to five digits as real cards
   are. Nothing here uses the product's geometry. */
#ifndef TESTS_SUPPORT_RANDOM_DECK_H
#define TESTS_SUPPORT_RANDOM_DECK_H

#include "base/random.h"
#include "base/text.h"
#include "base/vec3.h"

/* The first four are the simple bodies. */
typedef enum {
    CARD_BOX,
    CARD_SPH,
    CARD_RCC,
    CARD_TRC,
    CARD_ARB,
    CARD_RAW,
    CARD_STO,
    CARD_ASL,
    CARD_REV,
    CARD_TYPES
} CardKind;

enum { SIMPLE_CARD_TYPES = CARD_ARB, SWEEP_HEADING = 11, MOST_BODY_NUMBERS = 48 };

/* The numbers of its cards, in order. A sweep has four for each point, after its heading. */
typedef struct {
    CardKind kind;
    size_t count;
    double numbers[MOST_BODY_NUMBERS];
} RandomBody;

/* A body some 5 to 40 units across, near `centre`. */
RandomBody random_body(Random *random, CardKind kind, Vec3 centre);

void add_body_cards(Text *deck, char operation, const RandomBody *body);

static inline Vec3 body_vector(const RandomBody *body, size_t first)
{
    return vec3(body->numbers[first], body->numbers[first + 1], body->numbers[first + 2]);
}

/* Appends a whole deck of parts P1, P2 and so on, each of one to five overlapping bodies of the first `kinds` kinds.
   Some are built on earlier parts, and some are in nested groups. Returns the count of bodies. */
size_t random_deck(Text *deck, uint64_t seed, size_t parts, size_t kinds);

Vec3 random_point(Random *random, double reach);

/* Unit axes at right angles, left-handed half the time. */
Frame random_axes(Random *random, Vec3 origin);

#endif
