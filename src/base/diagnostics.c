#include "base/diagnostics.h"

#include "base/input_limits.h"
#include "base/text.h"

/* Even with keep_going, endless faulty input must end. */
enum { HOPELESS_ERRORS = 1000000 };

static bool count_error(Diagnostics *diag)
{
    diag->errors++;
    if (!diag->in_part)
        diag->file_errors++;
    const size_t counted = diag->keep_going ? diag->file_errors : diag->errors;
    if (counted > LIMIT_ERRORS || diag->errors > HOPELESS_ERRORS) {
        diag->stopped = true;
        diag->file_errors++;
    }
    /* An error that fails the whole file is shown even after many in parts. */
    return diag->errors <= LIMIT_ERRORS || (!diag->in_part && diag->keep_going && diag->file_errors == 1);
}

PRINTF_LIKE(4, 0)
static void diag_vadd(Diagnostics *diag, Severity severity, Place place, const char *format, va_list arguments)
{
    if (diag->stopped || (severity == SEVERITY_ERROR && !count_error(diag)) ||
        (severity == SEVERITY_WARNING && ++diag->warnings > LIMIT_WARNINGS))
        return;
    Text message = {0};
    text_vprintf(&message, format, arguments);
    const Diagnostic entry = {severity, place, (Index)diag->list.count, message.bytes};
    if (message.failed || !ARRAY_PUSH(&diag->list, entry)) {
        text_free(&message);
        diag_no_memory(diag);
    }
}

#define ADD_FORMATTED(severity)                                                                                        \
    do {                                                                                                               \
        va_list arguments;                                                                                             \
        va_start(arguments, format);                                                                                   \
        diag_vadd(diag, severity, place, format, arguments);                                                           \
        va_end(arguments);                                                                                             \
    } while (0)

void diag_add(Diagnostics *diag, Severity severity, Place place, const char *format, ...)
{
    ADD_FORMATTED(severity);
}

bool diag_error(Diagnostics *diag, Place place, const char *format, ...)
{
    ADD_FORMATTED(SEVERITY_ERROR);
    return false;
}

bool diag_fatal(Diagnostics *diag, Place place, const char *format, ...)
{
    diag->in_part = false;
    ADD_FORMATTED(SEVERITY_ERROR);
    diag->stopped = true;
    return false;
}

void diag_warning(Diagnostics *diag, Place place, const char *format, ...)
{
    ADD_FORMATTED(SEVERITY_WARNING);
}

void diag_note(Diagnostics *diag, Place place, const char *format, ...)
{
    ADD_FORMATTED(SEVERITY_NOTE);
}

bool diag_no_memory(Diagnostics *diag)
{
    if (!diag->out_of_memory) {
        diag->errors++;
        diag->file_errors++;
    }
    diag->out_of_memory = true;
    diag->stopped = true;
    return false;
}

bool diag_has_room(const Diagnostics *diag)
{
    return !diag->stopped && diag->errors < LIMIT_ERRORS;
}

void diag_free(Diagnostics *diag)
{
    for (size_t i = 0; i < diag->list.count; i++)
        free(diag->list.items[i].message);
    ARRAY_FREE(&diag->list);
    *diag = (Diagnostics){0};
}
