/* What the fuzz targets of the three CSG readers share. */
#ifndef TESTS_FUZZ_ROUND_TRIP_H
#define TESTS_FUZZ_ROUND_TRIP_H

#include "cli/formats.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

/* Reads any bytes as the format. What is accepted is written as a neutral file and, unless that is refused, as a deck.
   The program aborts unless they read back with the same parts and groups. Returns 0, for libFuzzer. */
int round_trip(Format format, const uint8_t *bytes, size_t length);

#endif
