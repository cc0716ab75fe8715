#include "base/text.h"

#include <stdio.h>
#include <string.h>

#include "base/array.h"

static bool make_room(Text *text, size_t extra)
{
    const size_t needed = text->length + extra + 1;
    if (!text->failed && text->capacity < needed) {
        text->bytes = array_grow(text->bytes, &text->capacity, needed, 1);
        text->failed = text->capacity < needed;
    }
    return !text->failed;
}

void text_append(Text *text, const char *bytes, size_t length)
{
    if (length == 0 || !make_room(text, length))
        return;
    memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
    text->bytes[text->length] = '\0';
}

void text_add(Text *text, const char *string)
{
    text_append(text, string, strlen(string));
}

void text_add_char(Text *text, char character)
{
    text_append(text, &character, 1);
}

void text_vprintf(Text *text, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length < 0)
        text->failed = true;
    else if (make_room(text, (size_t)length))
        text->length += (size_t)vsnprintf(text->bytes + text->length, (size_t)length + 1, format, arguments);
}

void text_printf(Text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(text, format, arguments);
    va_end(arguments);
}

void text_truncate(Text *text, size_t length)
{
    if (length < text->length) {
        text->length = length;
        text->bytes[length] = '\0';
    }
}

void text_free(Text *text)
{
    free(text->bytes);
    *text = (Text){0};
}

const char *text_string(const Text *text)
{
    return text->bytes != NULL ? text->bytes : "";
}

bool ends_with_word(const char *string, const char *ending)
{
    const size_t length = strlen(string);
    const size_t tail = strlen(ending);
    return length >= tail && same_word(string + length - tail, tail, ending);
}
