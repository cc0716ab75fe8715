/* The three tables of a COMGEOM deck, as read. A solid is checked only once a region uses it. */
#ifndef COMGEOM_TABLES_H
#define COMGEOM_TABLES_H

#include "base/index_map.h"
#include "comgeom/columns.h"
#include "comgeom/comgeom.h"

typedef enum { SOLID_UNCHECKED, SOLID_BODY, SOLID_HALF_SPACE, SOLID_REFUSED } SolidState;

typedef struct {
    long number;
    const char *type_name; /* in upper case */
    const CardType *type;  /* NULL for a half-space, or a type that is not supported */
    Place place;
    Index first_number, number_count;
    const char *fault; /* the first in its cards, if there is any */
    Place fault_place;
    SolidState state;
    union {
        Body body;
        Plane half_space;
    };
} Solid;

typedef struct {
    long number; /* negative if subtracted */
    bool begins_term, is_region;
    Place place;
} Reference;

typedef struct {
    long number;
    Place place;
    Index first_reference, reference_count;
    bool failed, identified, is_air;
    int32_t material;
    const char *description;
    const char *name;
    Index part; /* NO_INDEX until it is made */
} Region;

typedef struct {
    ColumnCards cards;
    DeckFormats version;
    Model *model;
    Diagnostics *diag;
    Arena arena; /* for texts */
    long solids_stated, regions_stated;
    Place counts_place;
    int most_digits;
    ARRAY_OF(CardNumber) numbers;
    ARRAY_OF(Solid) solids;
    ARRAY_OF(Reference) references;
    ARRAY_OF(Region) regions;
    IndexMap solid_by_number, region_by_number;
} Tables;

/* Each begins at the card in hand, and stops at the first that is not its own. */
void read_solid_table(Tables *tables);
void read_region_table(Tables *tables);
void read_identification_table(Tables *tables);

/* Whether the card in hand begins a solid. */
bool at_solid(const Tables *tables);

/* How many of its numbers touch an edge of their fields. */
size_t count_flush_numbers(const ColumnCards *cards);

/* From the tables to the model. */
void make_parts(Tables *tables, const Assumptions *assumptions);
void make_groups(Tables *tables);

#endif
