/* Numbers to text, with exactly the digits that printf gives in the C locale. Nothing here adds a terminator. */
#ifndef BASE_NUMBER_FORMAT_H
#define BASE_NUMBER_FORMAT_H

#include <stddef.h>
#include <stdint.h>

enum {
    NUMBER_ROOM = 32, /* each function may write this far, even past the length that it returns */
    FEWEST_DIGITS = 4,
    DEFAULT_DIGITS = 14,
    MOST_DIGITS = 16, /* with the one before the point, enough for any double */
};

/* As "%+.*E" with `digits` from FEWEST_DIGITS to MOST_DIGITS, less any trailing zeros past FEWEST_DIGITS.
   The value is finite. */
size_t format_scientific(double value, int digits, char text[NUMBER_ROOM]);

size_t format_whole(uint64_t value, char text[NUMBER_ROOM]);

#endif
