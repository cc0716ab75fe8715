/* UTF-8, the encoding of all text inside the programs. */
#ifndef BASE_UTF8_H
#define BASE_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/text.h"

enum { UTF8_LONGEST = 4, REPLACEMENT_CHARACTER = 0xFFFD };

typedef uint32_t CodePoint;

/* Returns the bytes used, or 0 if they are no valid sequence. `available` is at least 1. */
size_t utf8_decode(const char *bytes, size_t available, CodePoint *character);

/* Steps over one character of a string that is not at its end. A stray byte is taken as Latin-1. */
CodePoint utf8_next(const char **cursor);

/* Returns the bytes written. What is no character becomes U+FFFD. */
size_t utf8_encode(CodePoint character, char bytes[UTF8_LONGEST]);

void text_add_code_point(Text *text, CodePoint character);

/* Adds a string with each control character made '?', so that it cannot steer a terminal or end a comment line. */
void text_add_printable(Text *text, const char *string);

static inline bool utf8_is_continuation(char byte)
{
    return ((unsigned char)byte & 0xC0U) == 0x80U;
}

#endif
