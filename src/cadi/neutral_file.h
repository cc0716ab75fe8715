/* CAD*I 3.2 neutral files (doc/formats.md): model to text, and text to model. */
#ifndef CADI_NEUTRAL_FILE_H
#define CADI_NEUTRAL_FILE_H

#include "base/source.h"
#include "model/model.h"

typedef struct {
    HeaderText header;
    int digits;
    bool compact;
} CadiStyle;

typedef struct {
    Tally tally;
    uint64_t records;
} CadiStatistics;

/* Writes a model whose bodies CAD*I all has (model/writable.h). Failures go to the sink. */
CadiStatistics cadi_write(const Model *model, const CadiStyle *style, Sink *sink);

/* Fills an empty model. What is wrong goes to `diag`, and parts with errors are marked as failed. */
void cadi_read(Source *source, const ReadOptions *options, Model *model, Diagnostics *diag);

#endif
