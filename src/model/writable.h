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

#endif
