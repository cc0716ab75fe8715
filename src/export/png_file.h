/* Pictures as PNG files. */
#ifndef EXPORT_PNG_FILE_H
#define EXPORT_PNG_FILE_H

#include "analysis/picture.h"
#include "base/sink.h"

/* Failures go to the sink. */
void write_png(const Pixel *pixels, unsigned width, unsigned height, Sink *sink);

#endif
