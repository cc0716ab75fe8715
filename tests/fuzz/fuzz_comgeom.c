/* Reads any bytes as a COMGEOM deck. */
#include "tests/fuzz/round_trip.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    return round_trip(FORMAT_COMGEOM, bytes, length);
}
