/* Regroups long chains of booleans that keep changing their operation. Such a chain nests as deep as it is long, which
   is more than OpenSCAD's stack allows, and makes a kernel work through the whole solid again at every step. */
#ifndef EXPORT_SHALLOW_H
#define EXPORT_SHALLOW_H

#include "model/model.h"

/* The same solids, with the same indices, in a copy that borrows from its source (model/copy.h). False after an error.
   Free the copy either way. */
bool model_make_shallow(const Model *source, Model *copy, Diagnostics *diag);

#endif
