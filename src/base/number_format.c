#include "base/number_format.h"

#include <endian.h>
#include <inttypes.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/number_parse.h"
#include "base/require.h"

/* Up to here a scaled value is below 2^50, where every half is a double. */
enum { FAST_DIGITS = 14, LEAST_EXPONENT = FAST_DIGITS - EXACT_POWER_LIMIT };

#define ZEROS 0x3030303030303030U

/* Each lists the ten values of one more digit after those in n. */
#define FOURTH_DIGITS(n)                                                                                               \
    ((n) | 0U << 24), ((n) | 1U << 24), ((n) | 2U << 24), ((n) | 3U << 24), ((n) | 4U << 24), ((n) | 5U << 24),        \
        ((n) | 6U << 24), ((n) | 7U << 24), ((n) | 8U << 24), ((n) | 9U << 24)
#define THIRD_DIGITS(n)                                                                                                \
    FOURTH_DIGITS((n) | 0U << 16), FOURTH_DIGITS((n) | 1U << 16), FOURTH_DIGITS((n) | 2U << 16),                       \
        FOURTH_DIGITS((n) | 3U << 16), FOURTH_DIGITS((n) | 4U << 16), FOURTH_DIGITS((n) | 5U << 16),                   \
        FOURTH_DIGITS((n) | 6U << 16), FOURTH_DIGITS((n) | 7U << 16), FOURTH_DIGITS((n) | 8U << 16),                   \
        FOURTH_DIGITS((n) | 9U << 16)
#define SECOND_DIGITS(n)                                                                                               \
    THIRD_DIGITS((n) | 0U << 8), THIRD_DIGITS((n) | 1U << 8), THIRD_DIGITS((n) | 2U << 8),                             \
        THIRD_DIGITS((n) | 3U << 8), THIRD_DIGITS((n) | 4U << 8), THIRD_DIGITS((n) | 5U << 8),                         \
        THIRD_DIGITS((n) | 6U << 8), THIRD_DIGITS((n) | 7U << 8), THIRD_DIGITS((n) | 8U << 8),                         \
        THIRD_DIGITS((n) | 9U << 8)

/* The digits of each value below 10^4, one a byte, the first in the lowest. Looking them up rather than working them
   out saves an eighth of a whole run. */
static const uint32_t four_digits[10000] = {SECOND_DIGITS(0U), SECOND_DIGITS(1U), SECOND_DIGITS(2U), SECOND_DIGITS(3U),
                                            SECOND_DIGITS(4U), SECOND_DIGITS(5U), SECOND_DIGITS(6U), SECOND_DIGITS(7U),
                                            SECOND_DIGITS(8U), SECOND_DIGITS(9U)};

static inline uint64_t eight_digits(uint32_t value)
{
    return four_digits[value / 10000] | (uint64_t)four_digits[value % 10000] << 32;
}

static inline void put_eight(char *text, uint64_t bytes)
{
    bytes = htole64(bytes);
    memcpy(text, &bytes, sizeof bytes);
}

__attribute__((noinline)) static size_t format_slowly(double value, int digits, char text[NUMBER_ROOM])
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

/* These round magnitude * 10^shift to an integer as exact arithmetic would, ties to even. The one rounding of the
   product cannot carry it across a half, only onto one, and there the exact remainder decides. */
static int64_t round_tie(double magnitude, int shift, double scaled)
{
    const double power = exact_powers_of_ten[abs(shift)];
    const double remainder = shift >= 0 ? fma(magnitude, power, -scaled) : fma(-scaled, power, magnitude);
    const int64_t whole = (int64_t)scaled;
    return whole + (remainder > 0 || (remainder == 0 && whole % 2 != 0));
}

static inline int64_t round_scaled(double magnitude, int shift)
{
    const double scaled = shift >= 0 ? magnitude * exact_powers_of_ten[shift] : magnitude / exact_powers_of_ten[-shift];
    const int64_t nearest = (int64_t)(scaled + 0.5);
    return (double)nearest - scaled != 0.5 ? nearest : round_tie(magnitude, shift, scaled);
}

/* floor(log10(magnitude)), or one less. */
static inline int estimate_exponent(double magnitude)
{
    uint64_t bits = 0;
    memcpy(&bits, &magnitude, sizeof bits);
    return (int)((((unsigned)(bits >> 52) - 1023) * 1233 + 4096 * 400) / 4096) - 400;
}

static inline size_t put_exponent(char *text, size_t length, int exponent)
{
    static const char exponents[] = "E-08E-07E-06E-05E-04E-03E-02E-01E+00"
                                    "E+01E+02E+03E+04E+05E+06E+07E+08E+09E+10E+11E+12E+13E+14E+15";
    memcpy(text + length, &exponents[(ptrdiff_t)4 * (exponent - LEAST_EXPONENT)], 4);
    return length + 4;
}

__attribute__((noinline)) static size_t format_all_digits(double magnitude, int exponent, int digits,
                                                          char text[NUMBER_ROOM])
{
    uint64_t all =
        (uint64_t)(round_scaled(magnitude, digits - exponent) * (int64_t)exact_powers_of_ten[FAST_DIGITS - digits]);
    if (all == 1000000000000000U) { /* rounded up to ten */
        all /= 10;
        exponent++;
    }
    /* The first of the sixteen digits is a zero, whose place the second takes, to make room for the point. */
    const uint64_t head = eight_digits((uint32_t)(all / 100000000));
    const uint64_t tail = eight_digits((uint32_t)(all % 100000000));
    put_eight(text + 1, head | ZEROS);
    put_eight(text + 9, tail | ZEROS);
    text[1] = (char)('0' + (head >> 8 & 0xFFU));
    text[2] = '.';
    const uint64_t last =
        tail != 0 ? tail : head | (uint64_t)1 << 40; /* the fourth digit after the point always stays */
    return put_exponent(text, 9 + 8 * (size_t)(tail != 0) - (size_t)__builtin_clzll(last) / 8, exponent);
}

size_t format_scientific(double value, int digits, char text[NUMBER_ROOM])
{
    static const double decades[] = {1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 1e0,  1e1,  1e2,  1e3,
                                     1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14};
    const double magnitude = fabs(value);
    int exponent = estimate_exponent(magnitude);
    if (digits > FAST_DIGITS || (unsigned)(exponent - LEAST_EXPONENT) >= sizeof decades / sizeof decades[0])
        return format_slowly(value, digits, text);
    /* An inexact decade can put the very nearest value on its wrong side, but that value rounds to the decade. */
    exponent += magnitude >= decades[exponent - LEAST_EXPONENT];
    text[0] = (char)('+' + 2 * (value < 0));

    /* Most values come from cards, and have five digits. The product is off by 1e-11 at most, so within this margin
       the next ten digits surely round to zeros. */
    const double scaled = magnitude * exact_powers_of_ten[exponent < FEWEST_DIGITS ? FEWEST_DIGITS - exponent : 0];
    const uint32_t five = (uint32_t)(int64_t)(scaled + 0.5);
    if (!(fabs(scaled - five) < 3e-11) || five >= 100000)
        return format_all_digits(magnitude, exponent, digits, text);
    put_eight(text + 1, (five / 10000 + '0') | '.' << 8 | (four_digits[five % 10000] | ZEROS) << 16);
    return put_exponent(text, 3 + FEWEST_DIGITS, exponent);
}

size_t format_whole(uint64_t value, char text[NUMBER_ROOM])
{
    if (value >= 100000000)
        return (size_t)snprintf(text, NUMBER_ROOM, "%" PRIu64, value);
    const uint64_t digits = eight_digits((uint32_t)value);
    const unsigned leading_zeros = (unsigned)__builtin_ctzll(digits | (uint64_t)1 << 56) / 8;
    put_eight(text, digits >> 8 * leading_zeros | ZEROS);
    return 8 - leading_zeros;
}
