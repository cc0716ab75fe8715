/* A growing string. A zeroed Text is empty. It remembers running out of memory, so callers check once, at the end. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#include "base/require.h"

typedef struct {
    char *bytes;
    size_t length;
    size_t capacity;
    bool failed;
} Text;

void text_append(Text *text, const char *bytes, size_t length);
void text_add(Text *text, const char *string);
void text_add_char(Text *text, char character);
void text_printf(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);
void text_vprintf(Text *text, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
void text_truncate(Text *text, size_t length);
void text_free(Text *text);

/* Never NULL; valid until the next change. */
const char *text_string(const Text *text);

/* Character classes that no locale changes. */
static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool is_letter(char c)
{
    return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z');
}

static inline bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

static inline char upper_case(char c)
{
    return (char)(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
}

/* Whether the `length` bytes are the whole of `word`, in either case. */
static inline bool same_word(const char *bytes, size_t length, const char *word)
{
    for (size_t i = 0; i < length; i++)
        if (word[i] == '\0' || (bytes[i] != word[i] && upper_case(bytes[i]) != upper_case(word[i])))
            return false;
    return word[length] == '\0';
}

bool ends_with_word(const char *string, const char *ending);

#endif
