/* A part model to a STEP file, in two steps, so that all of the input is checked before an output is opened. */
#ifndef AMRF_TRANSLATE_H
#define AMRF_TRANSLATE_H

#include "amrf/solids.h"
#include "base/sink.h"
#include "base/source.h"

/* The texts are borrowed, and none is NULL. */
typedef struct {
    bool ap242; /* rather than the STEP of 1988 */
    bool compress;
    int digits;
    double unit; /* in metres; 0 if it was not stated, which means inches */
    const char *author, *company, *date, *preprocessor;
} AmrfSettings;

typedef struct {
    AmrfSettings settings;
    AmrfModel model;
    AmrfSolids solids; /* only for AP242 */
} AmrfTranslation;

/* False if there were errors. Call amrf_translation_free either way. */
bool amrf_translation_read(AmrfTranslation *translation, Source *source, const AmrfSettings *settings,
                           Diagnostics *diag);

/* The sink remembers any failure, and want of memory too. */
void amrf_translation_write(const AmrfTranslation *translation, Sink *sink);

void amrf_translation_free(AmrfTranslation *translation);

#endif
