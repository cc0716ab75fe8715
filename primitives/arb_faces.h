/* From an ARB's vertices and face codes to its planes, with all the checks on its shape. */
#ifndef PRIMITIVES_ARB_FACES_H
#define PRIMITIVES_ARB_FACES_H

#include "primitives/body.h"

/* The format's own numbers. */
enum { ARB_VERTICES = 8, ARB_FACES = 6, FACE_VERTICES = 4 };

typedef struct {
    Vec3 vertices[ARB_VERTICES];
    size_t numbers[ARB_VERTICES]; /* where on the cards each vertex begins */
    int codes[ARB_FACES];         /* each digit is a vertex from 1 to 8, or 0 for none */
} ArbCards;

bool arb_build(CardReader *cards, const ArbCards *arb, Body *body);

#endif
