/* The tolerances of geometry, each with its reason. */
#ifndef PRIMITIVES_TOLERANCES_H
#define PRIMITIVES_TOLERANCES_H

/* Half a unit in the fifth digit, relative to the number: the most by which a card's number is rounded. */
#define CARD_ROUNDING 5e-5

/* Two vectors of five digits each can miss a right angle by this many radians. */
#define SQUARE_TOLERANCE 2e-4

/* Axes that were typed with two or three digits miss one by up to this. They are squared, with a warning. */
#define ROUGHLY_SQUARE 2e-2

/* Relative to a body's size: well above the error of double arithmetic, and far below anything that was modelled. */
#define ARITHMETIC_NOISE 1e-10

/* The same for the single precision of the programs that wrote the decks. */
#define SINGLE_NOISE 2e-7

#endif
