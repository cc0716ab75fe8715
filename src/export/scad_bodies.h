/* One body as an OpenSCAD statement, in the plainest words that are exact. */
#ifndef EXPORT_SCAD_BODIES_H
#define EXPORT_SCAD_BODIES_H

#include "base/text.h"
#include "export/form.h"

enum { SCAD_INDENT = 4 };

/* The functions that the statements of sweeps call. */
extern const char scad_sweep_functions[];

/* Adds whole lines, indented by so many columns. `scale` is millimetres for each of the body's units, and `store` is
   working space. Running out of memory fails the text. */
void scad_add_body(Text *out, const Body *body, double scale, int indent, FormStore *store);

#endif
