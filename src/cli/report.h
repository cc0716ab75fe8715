/* Shows diagnostics to the user: `file:line:column: error: ...`, the source line, and a caret. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include "cli/input_file.h"

/* Whether standard error is a terminal that may be sent colours. */
bool report_wants_colour(void);

/* Adds a file's diagnostics to `out`, in the order of their places. It reads the file again to quote it. */
void report_format(InputFile *file, bool colour, Text *out);

/* Prints such a text on standard error, and frees it. */
void report_flush(const char *name, Text *text);

/* Both steps at once. */
void report_print(InputFile *file);

#endif
