#include "base/number_format.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/number_parse.h"
#include "base/require.h"

/* Up to here a scaled value is below 2^50, where every half is a double. */
enum { FAST_DIGITS = 14 };

static const char digit_pairs[] = "00010203040506070809101112131415161718192021222324252627282930313233343536373839"
                                  "40414243444546474849505152535455565758596061626364656667686970717273747576777879"
                                  "8081828384858687888990919293949596979899";

static void put_pair(char *text, uint32_t pair)
{
    memcpy(text, &digit_pairs[(size_t)pair * 2], 2);
}

static void put_four(char *text, uint32_t four)
{
    put_pair(text, four / 100);
    put_pair(text + 2, four % 100);
}

static size_t format_slowly(double value, int digits, char text[NUMBER_ROOM])
{
    REQUIRE(isfinite(value));
    const size_t length = (size_t)snprintf(text, NUMBER_ROOM, "%+.*E", digits, value);
    const size_t exponent = 3 + (size_t)digits;
    size_t kept = exponent;
    while (kept > 3 + FEWEST_DIGITS && text[kept - 1] == '0')
        kept--;
    memmove(text + kept, text + exponent, length - exponent);
    return kept + length - exponent;
}

/* Rounds magnitude * 10^shift to an integer as exact arithmetic would, ties to even. The one rounding of the
   product cannot carry it across a half, only onto one, and there the exact remainder decides. */
static int64_t round_scaled(double magnitude, int shift)
{
    const double power = exact_powers_of_ten[abs(shift)];
    const double scaled = shift >= 0 ? magnitude * power : magnitude / power;
    const int64_t whole = (int64_t)scaled;
    const double fraction = scaled - (double)whole;
    if (fraction != 0.5)
        return whole + (fraction > 0.5);
    const double remainder = shift >= 0 ? fma(magnitude, power, -scaled) : fma(-scaled, power, magnitude);
    return whole + (remainder > 0 || (remainder == 0 && whole % 2 != 0));
}

/* floor(log10(magnitude)), or one less. */
static int estimate_exponent(double magnitude)
{
    uint64_t bits = 0;
    memcpy(&bits, &magnitude, sizeof bits);
    const int binary = (int)(bits >> 52) - 1023;
    return (binary * 1233 + 4096 * 400) / 4096 - 400;
}

size_t format_scientific(double value, int digits, char text[NUMBER_ROOM])
{
    const double magnitude = fabs(value);
    int exponent = estimate_exponent(magnitude);
    if (digits > FAST_DIGITS || abs(digits - exponent) >= EXACT_POWER_LIMIT)
        return format_slowly(value, digits, text);

    const int64_t too_many = (int64_t)exact_powers_of_ten[digits + 1];
    int64_t mantissa = round_scaled(magnitude, digits - exponent);
    if (mantissa >= too_many) {
        exponent++;
        mantissa = round_scaled(magnitude, digits - exponent);
    }
    const uint64_t all = (uint64_t)(mantissa * (int64_t)exact_powers_of_ten[FAST_DIGITS - digits]);
    const uint32_t head = (uint32_t)(all / 10000000000U);
    const uint64_t tail = all % 10000000000U;

    text[0] = value < 0 ? '-' : '+';
    text[1] = (char)('0' + head / 10000);
    text[2] = '.';
    put_four(text + 3, head % 10000);
    size_t length = 3 + FEWEST_DIGITS;
    if (tail != 0) {
        put_pair(text + 7, (uint32_t)(tail / 100000000));
        put_four(text + 9, (uint32_t)(tail % 100000000) / 10000);
        put_four(text + 13, (uint32_t)(tail % 10000));
        for (length = 3 + FAST_DIGITS; text[length - 1] == '0';)
            length--;
    }
    text[length] = 'E';
    text[length + 1] = exponent < 0 ? '-' : '+';
    put_pair(text + length + 2, (uint32_t)abs(exponent));
    return length + 4;
}

size_t format_whole(uint64_t value, char text[NUMBER_ROOM])
{
    size_t length = 1;
    for (uint64_t bound = 10; length < 20 && value >= bound; bound *= 10)
        length++;
    size_t at = length;
    for (; value >= 10; value /= 100) {
        at -= 2;
        put_pair(text + at, (uint32_t)(value % 100));
    }
    if (at > 0)
        text[0] = (char)('0' + value);
    return length;
}
