#include "base/utf8.h"

#include <string.h>

static bool is_character(CodePoint value)
{
    return value <= 0x10FFFF && (value < 0xD800 || value > 0xDFFF);
}

size_t utf8_decode(const char *bytes, size_t available, CodePoint *character)
{
    static const CodePoint smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char lead = (unsigned char)bytes[0];
    *character = lead;
    if (lead < 0x80)
        return 1;
    const size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC2 || lead > 0xF4 || length > available)
        return 0;
    CodePoint value = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if (!utf8_is_continuation(bytes[i]))
            return 0;
        value = value << 6 | ((unsigned char)bytes[i] & 0x3FU);
    }
    if (value < smallest[length] || !is_character(value))
        return 0;
    *character = value;
    return length;
}

CodePoint utf8_next(const char **cursor)
{
    CodePoint character = 0;
    const size_t length = utf8_decode(*cursor, strnlen(*cursor, UTF8_LONGEST), &character);
    *cursor += length > 0 ? length : 1;
    return character;
}

size_t utf8_encode(CodePoint character, char bytes[UTF8_LONGEST])
{
    static const unsigned char lead[] = {0, 0, 0xC0, 0xE0, 0xF0};
    if (!is_character(character))
        character = REPLACEMENT_CHARACTER;
    const size_t length = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--) {
        bytes[i] = (char)(0x80U | (character & 0x3FU));
        character >>= 6;
    }
    bytes[0] = (char)(lead[length] | character);
    return length;
}

void text_add_code_point(Text *text, CodePoint character)
{
    char bytes[UTF8_LONGEST];
    text_append(text, bytes, utf8_encode(character, bytes));
}

void text_add_printable(Text *text, const char *string)
{
    while (*string != '\0') {
        const CodePoint character = utf8_next(&string);
        const bool control = character < 0x20 || (character >= 0x7F && character < 0xA0);
        text_add_code_point(text, control ? '?' : character);
    }
}
