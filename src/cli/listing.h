/* What cadi info prints: for people, and for programs. */
#ifndef CLI_LISTING_H
#define CLI_LISTING_H

#include "analysis/measure.h"

typedef struct {
    const Model *model;
    const Measurement *measurements;
    const Bounds *bounds; /* by part */
} Listing;

/* Running out of memory fails the text. */
void list_as_tree(const Listing *listing, Text *out);
void list_as_json(const Listing *listing, Text *out);

/* The unit's name, or its length in metres. */
void add_unit(Text *out, double metres);

#endif
