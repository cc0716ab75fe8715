/* Finds the polyhedra that a CAD*I file gives as intersections of large cylinders. */
#ifndef MODEL_POLYHEDRA_H
#define MODEL_POLYHEDRA_H

#include "model/copy.h"

/* The same solids, with one body for each run of equal cylinders whose bases enclose a space that none of their other
   surfaces touches. Parts and groups keep their indices. False after an error. Free `recovered` either way. */
bool model_recover_polyhedra(const Model *source, Derived *recovered, Diagnostics *diag);

#endif
