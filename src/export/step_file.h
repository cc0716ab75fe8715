/* STEP AP242, in millimetres. The kernel has written each solid; this puts products, assemblies, colours and
   validation properties round them, as the CAx-IF's recommended practices lay them out. */
#ifndef EXPORT_STEP_FILE_H
#define EXPORT_STEP_FILE_H

#include "base/sink.h"
#include "export/product.h"
#include "writers/step_header.h"

/* There is a product for each part. Those that were not made are left out, with the groups that this empties.
   The sink remembers any failure. */
void write_step(Sink *sink, const StepHeader *header, const Model *model, const Product *products);

#endif
