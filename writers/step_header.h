/* Level 3, for STEP: the header of an ISO 10303-21 file in the schema of AP242. */
#ifndef WRITERS_STEP_HEADER_H
#define WRITERS_STEP_HEADER_H

#include "writers/sequence.h"

typedef struct {
    const char *name, *date, *author, *company, *preprocessor;
} StepHeader;

/* From the first line to the header's ENDSEC. `origin` is the system that the shapes come from. The sequence's style
   must be guarded. */
void write_ap242_header(Sequence *out, const StepHeader *header, const char *description, const char *origin);

#endif
