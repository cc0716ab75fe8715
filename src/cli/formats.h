/* Tells an input's format by its content, and hands it to that format's reader. */
#ifndef CLI_FORMATS_H
#define CLI_FORMATS_H

#include "base/source.h"
#include "model/model.h"

typedef enum { FORMAT_UNKNOWN, FORMAT_SYNTHAVISION, FORMAT_COMGEOM, FORMAT_CADI } Format;

/* FORMAT_UNKNOWN comes with an error that says what the file seems to be. */
Format detect_format(Source *source, Diagnostics *diag);

/* Also true of a deck that has lost its GEOMETRY, and of what cannot be read: neither may be passed over in silence. */
bool may_be_deck(Source *source);

/* Fills an empty model. */
void read_format(Format format, Source *source, const ReadOptions *options, Model *model, Diagnostics *diag);

#endif
