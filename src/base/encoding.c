#include "base/encoding.h"

#include <iconv.h>
#include <string.h>

enum { SAMPLE_BYTES = 4096, EBCDIC_BLANK = 0x40, EBCDIC_FIRST_LETTER = 0x81 };

/* A byte that the page lacks, or every byte if iconv lacks the page, keeps its Latin-1 meaning. */
static bool load_code_page(Decoder *decoder, const char *name)
{
    iconv_t converter = iconv_open("UTF-8", name);
    const bool found = (intptr_t)converter != -1;
    for (unsigned byte = 0; byte <= UCHAR_MAX; byte++) {
        char in = (char)byte;
        char out[UTF8_LONGEST] = {0};
        char *in_at = &in;
        char *out_at = out;
        size_t in_left = 1;
        size_t out_left = sizeof out;
        decoder->code_page[byte] = byte;
        if (found && iconv(converter, &in_at, &in_left, &out_at, &out_left) != (size_t)-1)
            utf8_decode(out, sizeof out, &decoder->code_page[byte]);
    }
    if (found)
        iconv_close(converter);
    decoder->has_code_page = true;
    return found;
}

static bool starts_with(const char *bytes, size_t length, const char *mark, size_t mark_length)
{
    return length >= mark_length && memcmp(bytes, mark, mark_length) == 0;
}

static Encoding guess_encoding(const char *bytes, size_t length)
{
    if (starts_with(bytes, length, "\xFF\xFE\0\0", 4))
        return ENCODING_UTF32_LITTLE;
    if (starts_with(bytes, length, "\0\0\xFE\xFF", 4))
        return ENCODING_UTF32_BIG;
    if (starts_with(bytes, length, "\xFF\xFE", 2))
        return ENCODING_UTF16_LITTLE;
    if (starts_with(bytes, length, "\xFE\xFF", 2))
        return ENCODING_UTF16_BIG;

    size_t zeros[2] = {0, 0};
    size_t ascii = 0; /* blanks, digits and line ends: all control codes in EBCDIC */
    size_t ebcdic = 0;
    length = length < SAMPLE_BYTES ? length : SAMPLE_BYTES;
    for (size_t i = 0; i < length; i++) {
        const unsigned char byte = (unsigned char)bytes[i];
        zeros[i % 2] += byte == 0;
        ascii += byte == ' ' || byte == '\n' || is_digit(bytes[i]);
        ebcdic += byte == EBCDIC_BLANK || byte >= EBCDIC_FIRST_LETTER;
    }
    if (zeros[1] * 3 > length && zeros[0] * 8 < zeros[1])
        return ENCODING_UTF16_LITTLE;
    if (zeros[0] * 3 > length && zeros[1] * 8 < zeros[0])
        return ENCODING_UTF16_BIG;
    const size_t filled = length - zeros[0] - zeros[1];
    return ebcdic * 2 > filled && ascii * 50 < filled ? ENCODING_EBCDIC : ENCODING_UTF8;
}

bool decoder_begin(Decoder *decoder, const char *bytes, size_t length)
{
    decoder->encoding = guess_encoding(bytes, length);
    decoder->has_code_page = false;
    return decoder->encoding != ENCODING_EBCDIC || load_code_page(decoder, "IBM037");
}

static CodePoint read_unit(const char *bytes, size_t size, bool big_endian)
{
    CodePoint unit = 0;
    for (size_t i = 0; i < size; i++)
        unit = unit << 8 | (unsigned char)bytes[big_endian ? i : size - 1 - i];
    return unit;
}

static size_t next_wide(const char *bytes, size_t available, size_t size, bool big_endian, CodePoint *character)
{
    if (available < size) {
        /* Tools that know no UTF-16 end a file with one byte of their own. */
        *character = (unsigned char)bytes[0] < ' ' ? (unsigned char)bytes[0] : REPLACEMENT_CHARACTER;
        return available;
    }
    *character = read_unit(bytes, size, big_endian);
    if (size == 2 && available >= 4 && (*character & 0xFC00U) == 0xD800) {
        const CodePoint low = read_unit(bytes + 2, 2, big_endian);
        if ((low & 0xFC00U) == 0xDC00) {
            *character = 0x10000 + ((*character & 0x3FFU) << 10 | (low & 0x3FFU));
            return 4;
        }
    }
    return size;
}

size_t decoder_next(Decoder *decoder, const char *bytes, size_t available, CodePoint *character)
{
    const Encoding encoding = decoder->encoding;
    if (encoding == ENCODING_UTF16_LITTLE || encoding == ENCODING_UTF16_BIG)
        return next_wide(bytes, available, 2, encoding == ENCODING_UTF16_BIG, character);
    if (encoding == ENCODING_UTF32_LITTLE || encoding == ENCODING_UTF32_BIG)
        return next_wide(bytes, available, 4, encoding == ENCODING_UTF32_BIG, character);
    const size_t used = encoding == ENCODING_UTF8 ? utf8_decode(bytes, available, character) : 0;
    if (used > 0)
        return used;
    if (!decoder->has_code_page)
        load_code_page(decoder, "CP1252");
    *character = decoder->code_page[(unsigned char)bytes[0]];
    return 1;
}
