/* From a model as it was read to one that CAD*I can hold. */
#ifndef MODEL_WRITABLE_H
#define MODEL_WRITABLE_H

#include "model/copy.h"

/* Reports each body that CAD*I lacks as an error of its part, and fails the part. */
void model_refuse_unwritable(Model *model, Diagnostics *diag);

/* Replaces those bodies by others within `tolerance`, naming the parts in notes, and fuses each REV with an ASL that
   only cuts a sector from it. The source's bodies learn the slack that this takes. False after an error. Free
   `writable` either way. */
bool model_make_writable(Model *source, double tolerance, Derived *writable, Diagnostics *diag);

/* Only gives the bodies that slack, for comparing the model with a file written from it. False after an error. */
bool model_allow_for_writing(Model *model, double tolerance, Diagnostics *diag);

/* Warns, once, if a body is so thin or so far out that numbers with this relative rounding would spoil it. */
void model_warn_of_rounding(const Model *model, double rounding, Diagnostics *diag);

#endif
