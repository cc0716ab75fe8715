/* An OpenSCAD program in millimetres, with a module for each part and group. It keeps the booleans as they are, and so
   needs no kernel. */
#ifndef EXPORT_SCAD_FILE_H
#define EXPORT_SCAD_FILE_H

#include "base/sink.h"
#include "model/model.h"

/* Give it a shallow model (export/shallow.h). `source` names the input in a comment. The sink remembers any failure. */
void write_scad(Sink *sink, const char *source, const Model *model);

#endif
