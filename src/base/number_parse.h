/* Decimal text to a double, exactly as strtod does it in the C locale, with Fortran's exponents too. */
#ifndef BASE_NUMBER_PARSE_H
#define BASE_NUMBER_PARSE_H

#include <endian.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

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

/* An integer below 2^53 times a power of ten within that limit. One operation on two exact values rounds correctly
   (Clinger, 1990). */
static inline double scale_exactly(double whole, int exponent)
{
    return exponent <= 0 ? whole / exact_powers_of_ten[-exponent] : whole * exact_powers_of_ten[exponent];
}

enum { CARD_FIELD_LENGTH = 10 };

/* The quick way for what nearly all cards hold: 1.2345E+01 or 0.0000E+00, with no sign. It looks at exactly
   CARD_FIELD_LENGTH bytes. If it is false, parse_decimal must decide. */
static inline bool parse_card_field(const char *text, Decimal *number)
{
    /* After these, each byte is a digit's value, or zero where the pattern has a mark. The sign comes apart. */
    uint64_t head = 0;
    memcpy(&head, text, sizeof head);
    head = (le64toh(head) ^ 0x0045303030302E30U) & 0x00FFFFFFFFFFFFFFU;
    const unsigned tens = (unsigned char)text[8] - (unsigned)'0';
    const unsigned ones = (unsigned char)text[9] - (unsigned)'0';
    const int sign = ',' - text[7]; /* '+' and '-' are its neighbours */
    if ((((head + 0x0000767676760076U) | head) & 0x00FF80808080FF80U) != 0 || tens > 9 || ones > 9 || sign * sign != 1)
        return false;
    const unsigned first = head & 0xFFU;
    const uint32_t four = (uint32_t)(head >> 16);
    const uint32_t pairs = (four * 10 + (four >> 8)) & 0x00FF00FFU;
    const unsigned fraction = (pairs & 0xFFU) * 100 + (pairs >> 16);
    const int last_place = sign * (int)(tens * 10 + ones) - 4;
    if ((first == 0 && fraction != 0) || last_place < -EXACT_POWER_LIMIT || last_place > EXACT_POWER_LIMIT)
        return false;
    number->value = scale_exactly(first * 10000 + fraction, last_place);
    number->last_place = (int16_t)last_place;
    number->digits = first != 0 ? 5 : 0;
    return true;
}

#endif
