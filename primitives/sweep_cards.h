/* The cards that ASL and REV share: V, T, N; then X, Y; then N points x, y, R, F. */
#ifndef PRIMITIVES_SWEEP_CARDS_H
#define PRIMITIVES_SWEEP_CARDS_H

#include "primitives/body.h"

#define SWEEP_LAYOUT "V, T, N; X, Y; then N cards of x, y, R, F"

/* Where T is among the numbers. */
enum { SWEEP_THICKNESS = 3 };

typedef struct {
    Frame frame;
    double thickness;
    Segment *segments; /* in the reader's arena; anticlockwise */
    size_t count;
} SweepCards;

bool sweep_cards_read(CardReader *cards, SweepCards *sweep);
void sweep_cards_punch(Punch *punch, const char *type, const Frame *frame, double thickness, Profile profile);

#endif
