/* COMGEOM (GIFT) decks, versions 4 and 5 (doc/formats.md): text to model. */
#ifndef COMGEOM_COMGEOM_H
#define COMGEOM_COMGEOM_H

#include "base/source.h"
#include "model/model.h"

typedef enum { UNLIKE, PERHAPS, SURELY } Likeness;

/* Whether two lines that are not blank look like the card of counts and the first solid. Only a common type of solid
   makes it sure, since Synthavision's picture commands also are a number and a word. */
Likeness comgeom_likeness(const char *counts, const char *solid);

/* Fills an empty model. What is wrong goes to `diag`, and parts with errors are marked as failed. */
void comgeom_read(Source *source, const ReadOptions *options, Model *model, Diagnostics *diag);

#endif
