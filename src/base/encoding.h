/* Tells a file's encoding from its first bytes, and decodes its characters. */
#ifndef BASE_ENCODING_H
#define BASE_ENCODING_H

#include <limits.h>

#include "base/utf8.h"

typedef enum {
    ENCODING_UTF8, /* in which a byte that is no UTF-8 is Latin-1, as Windows extends it */
    ENCODING_UTF16_LITTLE,
    ENCODING_UTF16_BIG,
    ENCODING_UTF32_LITTLE,
    ENCODING_UTF32_BIG,
    ENCODING_EBCDIC,
} Encoding;

typedef struct {
    Encoding encoding;
    bool has_code_page;
    CodePoint code_page[UCHAR_MAX + 1];
} Decoder;

/* False if the file is EBCDIC and the C library has no table for it. */
bool decoder_begin(Decoder *decoder, const char *bytes, size_t length);

/* Decodes one character and returns the bytes used. Give it UTF8_LONGEST bytes or all that are left, at least 1. */
size_t decoder_next(Decoder *decoder, const char *bytes, size_t available, CodePoint *character);

#endif
