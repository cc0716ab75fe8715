/* A seeded COMGEOM deck, version 5, like a vehicle's: thin ARB8 plates with holes, ARB6 brackets, wheels of tori,
   pipes of OR terms, ellipsoids of both kinds, air, and path names. */
#ifndef TESTS_SUPPORT_VEHICLE_DECK_H
#define TESTS_SUPPORT_VEHICLE_DECK_H

#include <stdint.h>

#include "base/text.h"

/* The vehicle is 5 m long, in millimetres. Its ellipsoids need --approximate. */
void vehicle_deck(Text *deck, uint64_t seed, unsigned regions);

#endif
