/* Level 5: the table of bodies. Each kind has a file that reads its cards, checks it, bounds it, cuts a ray with it
   and writes its entities. */
#ifndef PRIMITIVES_BODY_H
#define PRIMITIVES_BODY_H

#include "base/bounds.h"
#include "primitives/cards.h"
#include "primitives/punch.h"
#include "primitives/ray.h"
#include "writers/entities.h"

typedef enum { IN_SYNTHAVISION = 1, IN_COMGEOM_4 = 2, IN_COMGEOM_5 = 4, IN_COMGEOM = 6, IN_ALL_DECKS = 7 } DeckFormats;

/* One type of card. Its reader may give a simpler kind of body: a round ellipsoid is a sphere. */
typedef struct {
    const char *name;
    DeckFormats formats;
    size_t numbers;     /* 0 if the cards say how many */
    const char *layout; /* for messages */
    bool (*read)(CardReader *cards, Body *body);
} CardType;

typedef struct {
    double volume;
    Vec3 centroid;
} Mass;

typedef enum { MADE, NOT_POSSIBLE, NO_MEMORY } Outcome;

typedef struct {
    const char *name;      /* in plain words */
    const CardType *cards; /* ends with a row of zeros */

    /* The greatest dot product of a unit vector with a point of the body. */
    double (*support)(const Body *body, Vec3 direction);
    /* A frame in which a box fits the body well, with the origin that its numbers are measured from. */
    Frame (*frame)(const Body *body);
    /* Appends the spans of the ray that are inside, in order. */
    void (*cut)(const Body *body, Ray ray, Cuts *cuts);
    /* Negative inside, and never further from zero than the surface is from the point. */
    double (*distance)(const Body *body, Vec3 point);
    /* NULL if rays must measure it. */
    Mass (*mass)(const Body *body);

    /* NULL if CAD*I has no such solid. It then has `approximate`, and a label for messages. */
    EntityName (*write)(Writer *out, const Body *body);
    Outcome (*approximate)(const Body *body, double tolerance, Arena *arena, Body *result);
    const char *(*label)(const Body *body);
    /* As Synthavision cards; false, or NULL, if no one body of a deck is this one. */
    bool (*punch)(Punch *punch, const Body *body);
} BodyType;

extern const BodyType *const body_types[BODY_KINDS];

extern const BodyType box_type, arb_type, raw_type, sph_type, rcc_type, trc_type, tor_type, asl_type, rev_type,
    ell_type, rec_type, tec_type;

static inline const BodyType *body_type(const Body *body)
{
    return body_types[body->kind];
}

/* NULL if that format has no such type. */
const CardType *card_type_find(DeckFormats format, const char *name, size_t length);
const char *card_type_nearest(DeckFormats format, const char *name, size_t length);

/* Checks the count of the numbers, and reads them. False after an error. */
bool body_read(const CardType *type, CardReader *cards, Body *body);

extern const Frame world_frame;

/* The tightest bounds, in the world's coordinates or in a frame's. */
Bounds body_bounds(const Body *body);
Bounds body_bounds_in(const Body *body, const Frame *frame);

/* A close box round a body: `bounds` in the coordinates of `frame`. */
typedef struct {
    Frame frame;
    Bounds bounds;
} Hull;

Hull body_hull(const Body *body);

/* The most that the body's surface moves when each number that describes it changes by a fraction `rounding`. */
double body_rounding(const Body *body, double rounding);

void body_allow_slack(Body *body, double slack);

#endif
