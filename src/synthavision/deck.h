/* Synthavision decks (doc/formats.md): text to model, and model to text. */
#ifndef SYNTHAVISION_DECK_H
#define SYNTHAVISION_DECK_H

#include "base/sink.h"
#include "base/source.h"
#include "model/model.h"

/* A deck has no brackets, so a nested boolean needs a part of its own. A part whose name begins like this, that
   others are built on and no group holds, is only an operand. */
#define OPERAND_PREFIX "_OPERAND."

/* Fills an empty model. What is wrong goes to `diag`, and parts with errors are marked as failed. */
void deck_read(Source *source, const ReadOptions *options, Model *model, Diagnostics *diag);

/* Writes a model that CAD*I could hold, in millimetres. `materials` gets the options that would restore its
   materials. False after an error; the sink has then been given nothing. */
bool deck_write(const Model *model, Sink *sink, Text *materials, Diagnostics *diag);

#endif
