/* Changes of bytes seldom leave a model that parses. To reach the geometry, half of all changes put another number in
   a number's place. It takes the same columns, so that a COMGEOM card keeps its fields. */
#include <stdio.h>
#include <string.h>

#include "base/array.h"
#include "base/number_parse.h"
#include "base/random.h"
#include "base/text.h"

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t length, size_t room, unsigned seed);
size_t LLVMFuzzerMutate(uint8_t *bytes, size_t length, size_t room);

enum { TRIALS = 200, WIDEST = 24 };

typedef struct {
    char *text;
    size_t length;
    double value;
} Numeral;

static bool in_numeral(const char *text, size_t at)
{
    return is_digit(text[at]) || text[at] == '.' || text[at] == 'E' ||
           ((text[at] == '+' || text[at] == '-') && at > 0 && text[at - 1] == 'E');
}

/* The unsigned number with a point at a random position. Its length is 0 if there is none. */
static Numeral any_numeral(char *text, size_t length, Random *random)
{
    size_t start = random_bits(random) % length;
    size_t end = start;
    while (start > 0 && in_numeral(text, start - 1))
        start--;
    while (end < length && in_numeral(text, end))
        end++;
    Decimal number;
    if (memchr(text + start, '.', end - start) == NULL || !parse_decimal(text + start, end - start, &number))
        return (Numeral){0};
    while (start > 1 && end - start < CARD_FIELD_LENGTH - 1 && text[start - 1] == ' ' && text[start - 2] == ' ')
        start--;
    return (Numeral){text + start, end - start, number.value};
}

static bool overwrite(Numeral old, double value)
{
    char text[2 * WIDEST];
    for (int digits = 16; digits >= 0 && old.length <= WIDEST; digits--) {
        if ((size_t)snprintf(text, sizeof text, "%#*.*E", (int)old.length, digits, value) == old.length) {
            memcpy(old.text, text, old.length);
            return true;
        }
    }
    return false;
}

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t length, size_t room, unsigned seed)
{
    static const double factors[] = {0,    1,   1,    1,   0.5,   2,    1.0001, 0.9999,
                                     1e-3, 1e3, 1e-6, 1e6, 1e-10, 1e10, 1e-60,  1e60};
    Random random = {seed};
    for (int trial = 0; length > 0 && seed % 2 == 0 && trial < TRIALS; trial++) {
        const Numeral old = any_numeral((char *)bytes, length, &random);
        const Numeral other = random_bits(&random) % 2 == 0 ? any_numeral((char *)bytes, length, &random) : old;
        if (old.length > 0 && other.length > 0 &&
            overwrite(old, other.value * factors[random_bits(&random) % COUNT_OF(factors)]))
            return length;
    }
    return LLVMFuzzerMutate(bytes, length, room);
}
