/* The writers of the two schemas. */
#ifndef AMRF_SCHEMAS_H
#define AMRF_SCHEMAS_H

#include "amrf/step_data.h"
#include "amrf/translate.h"

/* Each writes a whole file. False if memory ran out, which shows before any entity is written. */
bool amrf_write_1988(const AmrfTranslation *translation, Sequence *out);
bool amrf_write_ap242(const AmrfTranslation *translation, Sequence *out);

#endif
