/* Reads an AMRF part model, and checks it. */
#ifndef AMRF_READER_H
#define AMRF_READER_H

#include "amrf/model.h"
#include "base/source.h"

/* False if there were errors. After success every link has a target and model->edges is filled; faults of the shape
   are only warnings. Call amrf_model_free either way. */
bool amrf_read(Source *source, AmrfModel *model, Diagnostics *diag);

#endif
