/* Lays out a body's numbers as the cards of a Synthavision deck, with as many digits as they need. */
#ifndef PRIMITIVES_PUNCH_H
#define PRIMITIVES_PUNCH_H

#include "base/text.h"
#include "base/vec3.h"

typedef struct {
    Text *text;        /* borrowed */
    double scale;      /* of lengths */
    double rounding;   /* relative, of the numbers that the body was read from */
    size_t card_start; /* in the text */
    size_t on_card;
} Punch;

/* Follows the operator, which the caller has put at the start of a line. */
void punch_type(Punch *punch, const char *type);

void punch_number(Punch *punch, double value);
void punch_length(Punch *punch, double length);
void punch_point(Punch *punch, Vec3 point);
void punch_direction(Punch *punch, Vec3 direction);

/* The next number begins a card. A contour point's four numbers always fit on it. */
void punch_end_card(Punch *punch);

#endif
