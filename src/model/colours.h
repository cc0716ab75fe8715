/* The colours of parts, the same in pictures and in exported files. */
#ifndef MODEL_COLOURS_H
#define MODEL_COLOURS_H

#include "model/model.h"

/* sRGB, each from 0 to 1. */
typedef struct {
    double red, green, blue;
} Colour;

/* Its material's colour, or one of its own if it has no material. */
Colour part_colour(const Model *model, Index part);

#endif
