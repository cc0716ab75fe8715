/* Reads any bytes as a Synthavision deck. */
#include "tests/fuzz/round_trip.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    return round_trip(FORMAT_SYNTHAVISION, bytes, length);
}
