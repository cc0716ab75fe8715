#include "base/number_parse.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/text.h"

enum {
    EXACT_DIGITS = 15,         /* any integer of so many digits is a double */
    DECIDING_DIGITS = 780,     /* later digits can only break a tie between two doubles */
    HUGE_EXPONENT = 100000000, /* beyond any double, however long the line */
};

const double exact_powers_of_ten[EXACT_POWER_LIMIT + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                           1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                           1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

/* Hands strtod the digits with no point, so that the locale plays no part. */
static double convert_slowly(const char *at, const char *end, long last_place)
{
    char plain[DECIDING_DIGITS + 32];
    size_t length = 0;
    bool lost = false;
    for (; at < end; at++) {
        if (*at == '.' || (*at == '0' && length == 0))
            continue;
        if (length < DECIDING_DIGITS) {
            plain[length++] = *at;
        } else {
            lost = lost || *at != '0';
            last_place++;
        }
    }
    (void)snprintf(plain + length, sizeof plain - length, "%cE%ld", lost ? '1' : '0', last_place - 1);
    return strtod(plain, NULL);
}

static bool parse_exponent(const char *at, const char *end, long *exponent)
{
    const char letter = upper_case(*at++);
    if ((letter != 'E' && letter != 'D') || at == end)
        return false;
    const bool negative = *at == '-';
    at += negative || *at == '+' || *at == ' ';
    if (at == end)
        return false;
    long value = 0;
    for (; at < end; at++) {
        if (!is_digit(*at))
            return false;
        if (value < HUGE_EXPONENT)
            value = value * 10 + (*at - '0');
    }
    *exponent = negative ? -value : value;
    return true;
}

static int16_t clamp_short(long value)
{
    return (int16_t)(value < -9999 ? -9999 : value > 9999 ? 9999 : value);
}

bool parse_decimal(const char *text, size_t length, Decimal *number)
{
    const char *const end = text + length;
    const bool negative = length > 0 && *text == '-';
    const char *const first = text + (negative || (length > 0 && *text == '+'));
    const char *point = NULL;
    const char *at = first;
    uint64_t mantissa = 0;
    long digits = 0;
    for (; at < end; at++) {
        if (is_digit(*at)) {
            mantissa = mantissa * 10 + (uint64_t)(*at - '0');
            digits += digits > 0 || *at != '0';
        } else if (*at == '.' && point == NULL) {
            point = at;
        } else {
            break;
        }
    }
    long last_place = 0;
    if (at - first == (point != NULL) || (at < end && !parse_exponent(at, end, &last_place)))
        return false;
    if (point != NULL)
        last_place -= at - point - 1;

    const bool exact = digits <= EXACT_DIGITS && labs(last_place) <= EXACT_POWER_LIMIT;
    const double value =
        exact ? scale_exactly((double)(int64_t)mantissa, (int)last_place) : convert_slowly(first, at, last_place);
    *number = (Decimal){negative ? -value : value, clamp_short(last_place), clamp_short(digits)};
    return true;
}

bool parse_whole(const char *text, size_t length, uint64_t largest, uint64_t *value)
{
    uint64_t sum = 0;
    for (size_t i = 0; i < length; i++) {
        const uint64_t digit = (uint64_t)(text[i] - '0');
        if (!is_digit(text[i]) || digit > largest || sum > (largest - digit) / 10)
            return false;
        sum = sum * 10 + digit;
    }
    *value = sum;
    return length > 0;
}
