/* Runs the programs as a user does: through the shell, in a scratch folder. */
#ifndef TESTS_SUPPORT_SHELL_H
#define TESTS_SUPPORT_SHELL_H

#include "base/text.h"
#include "tests/support/check.h"

/* What a test that runs commands gets from its fixture. */
typedef struct {
    Text folder;           /* empty at first, and removed afterwards */
    int status;            /* of the last command */
    const char *out, *err; /* what it printed */
    Text out_text, err_text, file_text;
} Shell;

/* Declares a test that has a `Shell *sh`. List it with shell_test(name). */
#define SHELL_TEST(name)                                                                                               \
    static void name##_body(Shell *sh);                                                                                \
    static void name(void **state)                                                                                     \
    {                                                                                                                  \
        name##_body(*state);                                                                                           \
    }                                                                                                                  \
    static void name##_body(Shell *sh)

#define shell_test(name) cmocka_unit_test_setup_teardown(name, shell_setup, shell_teardown)

int shell_setup(void **state);
int shell_teardown(void **state);

/* Runs a bash command in the folder, and returns its status. The programs are on PATH, $TOP is the top of the tree,
   $PARTS is testparts/, standard input is empty, and the date is fixed. There is no config file. */
int shell_run(Shell *sh, const char *format, ...) PRINTF_LIKE(2, 3);

#define assert_runs(sh, expected, ...)                                                                                 \
    CHECK(shell_run(sh, __VA_ARGS__) == (expected), "exit %d, not %d:\n%.4000s%.2000s", (sh)->status, expected,        \
          (sh)->err, (sh)->out)

/* Files in the folder. What shell_read returns is valid until its next call. */
void shell_write(Shell *sh, const char *name, const char *text);
void shell_write_bytes(Shell *sh, const char *name, const char *bytes, size_t length);
const char *shell_read(Shell *sh, const char *name);

/* Replaces `text` with the whole of any file. */
void read_whole_file(const char *path, Text *text);

#endif
