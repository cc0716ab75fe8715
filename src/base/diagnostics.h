/* The errors and warnings about one input, as values. Only src/cli prints them. A zeroed Diagnostics is empty. */
#ifndef BASE_DIAGNOSTICS_H
#define BASE_DIAGNOSTICS_H

#include <stdarg.h>

#include "base/array.h"
#include "base/require.h"

/* A stretch of the decoded text. The column counts bytes from 1. Line 0 means the file as a whole. */
typedef struct {
    uint32_t line;
    uint32_t column : 22;
    uint32_t length : 10;
} Place;

static inline Place place_at(size_t line, size_t column, size_t length)
{
    const Place place = {(uint32_t)line, (uint32_t)column & 0x3FFFFFU,
                         (uint32_t)(length < 1023 ? length : 1023) & 0x3FFU};
    return place;
}

#define WHOLE_FILE place_at(0, 0, 0)

/* For "%.*s": at most this much of a user's word goes into a message. */
static inline int shown_length(size_t length)
{
    return length < 72 ? (int)length : 72;
}

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_NOTE } Severity;

typedef struct {
    Severity severity;
    Place place;
    Index order;
    char *message;
} Diagnostic;

typedef struct {
    ARRAY_OF(Diagnostic) list; /* the first LIMIT_ERRORS errors, LIMIT_WARNINGS warnings, and all notes */
    size_t errors;
    size_t warnings;
    size_t file_errors; /* the errors that leaving out parts cannot cure */
    bool in_part;       /* set by a reader while its errors spoil only the part that it is reading */
    bool keep_going;    /* errors in parts do not stop the reader, however many */
    bool stopped;       /* the reader should give up; later errors would only be consequences, and are dropped */
    bool out_of_memory;
} Diagnostics;

void diag_add(Diagnostics *diag, Severity severity, Place place, const char *format, ...) PRINTF_LIKE(4, 5);

/* Those that return a bool return false, so that a failing function can end with one. */
bool diag_error(Diagnostics *diag, Place place, const char *format, ...) PRINTF_LIKE(3, 4);
bool diag_fatal(Diagnostics *diag, Place place, const char *format, ...) PRINTF_LIKE(3, 4);
bool diag_no_memory(Diagnostics *diag);
void diag_warning(Diagnostics *diag, Place place, const char *format, ...) PRINTF_LIKE(3, 4);
void diag_note(Diagnostics *diag, Place place, const char *format, ...) PRINTF_LIKE(3, 4);

/* Whether the next error will be shown, and so is worth a search for a spelling hint. */
bool diag_has_room(const Diagnostics *diag);

void diag_free(Diagnostics *diag);

#endif
