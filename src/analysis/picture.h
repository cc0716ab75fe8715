/* A shaded picture of a model, in parallel projection with z up. */
#ifndef ANALYSIS_PICTURE_H
#define ANALYSIS_PICTURE_H

#include "model/model.h"

typedef struct {
    unsigned width, height;
    double azimuth, elevation; /* of the viewer, in degrees: anticlockwise from +x, and up from the xy plane */
    bool cut;                  /* away the viewer's side of a plane across an axis */
    int cut_axis;
    bool cut_has_position; /* if not, through the middle */
    double cut_position;
    size_t threads; /* 0: one a core */
} View;

typedef struct {
    uint8_t red, green, blue;
} Pixel;

/* Rows from the top down, for free(); NULL if there is no memory. */
Pixel *draw_model(const Model *model, const View *view);

#endif
