/* Decimal text to a double, exactly as strtod does it in the C locale, with Fortran's exponents too. */
#ifndef BASE_NUMBER_PARSE_H
#define BASE_NUMBER_PARSE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    double value;       /* infinite if the text overflows */
    int16_t last_place; /* the power of ten of the last digit written */
    int16_t digits;     /* how many were written, from the first that is not zero */
} Decimal;

/* False unless all of the text is one number: a sign, digits with or without a point, and an exponent after E or D.
   A blank may stand for the exponent's plus, as old Fortran printed it. */
bool parse_decimal(const char *text, size_t length, Decimal *number);

/* False unless all of the text is digits whose value is at most `largest`. */
bool parse_whole(const char *text, size_t length, uint64_t largest, uint64_t *value);

/* 10 to a power from 0 to EXACT_POWER_LIMIT, all of which a double holds exactly. */
enum { EXACT_POWER_LIMIT = 22 };
extern const double exact_powers_of_ten[EXACT_POWER_LIMIT + 1];

#endif
