/* What rays say that a part is, and whether a kernel's solid agrees (doc/export.md). Volume alone would pass a solid
   that lacks a small hole, so the two surfaces are compared too, in both directions. Lengths are in millimetres. */
#ifndef EXPORT_TRUTH_H
#define EXPORT_TRUTH_H

#include "analysis/measure.h"
#include "analysis/tracer.h"
#include "export/kernel_link.h"

/* It borrows the model's bodies, and must stay where it was gathered. */
typedef struct {
    Scene scene;
    Tracer tracer;
    double scale; /* millimetres for each of the model's units */
    double size;  /* the diagonal of the part's bounds */
    double reach; /* its largest coordinate */
    Measurement measurement;
    PointArray landmarks; /* on the part's surface: some for each body that shapes it */
} Truth;

/* False if there is no memory. Free it either way. */
bool truth_gather(Truth *truth, const Model *model, Index part);
void truth_free(Truth *truth);

/* Whether the solid is the part, within `tolerance`. If not, `fault` gets the reason. If so, it may get a place where
   the solid lacks a film or a gap that is thinner than that. */
bool truth_accepts(Truth *truth, const Solid *solid, double tolerance, Text *fault);

/* At most the point's distance from the part's surface, and at most `reach`. */
double truth_distance(Truth *truth, Vec3 point, double reach);

/* Adds "(x, y, z) mm". */
void text_add_point(Text *text, Vec3 point);

#endif
