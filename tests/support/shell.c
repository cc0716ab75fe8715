#include "tests/support/shell.h"

#include <limits.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

void read_whole_file(const char *path, Text *text)
{
    FILE *file = fopen(path, "rb");
    CHECK(file != NULL, "cannot open %s", path);
    text_truncate(text, 0);
    char block[4096];
    for (size_t got = 0; (got = fread(block, 1, sizeof block, file)) > 0;)
        text_append(text, block, got);
    assert_int_equal(fclose(file), 0);
}

static const char *path_of(const Shell *sh, const char *name, char path[PATH_MAX])
{
    (void)snprintf(path, PATH_MAX, "%s/here/%s", text_string(&sh->folder), name);
    return path;
}

void shell_write_bytes(Shell *sh, const char *name, const char *bytes, size_t length)
{
    char path[PATH_MAX];
    FILE *file = fopen(path_of(sh, name, path), "wb");
    CHECK(file != NULL, "cannot create %s", path);
    assert_int_equal(fwrite(bytes, 1, length, file), length);
    assert_int_equal(fclose(file), 0);
}

void shell_write(Shell *sh, const char *name, const char *text)
{
    shell_write_bytes(sh, name, text, strlen(text));
}

const char *shell_read(Shell *sh, const char *name)
{
    char path[PATH_MAX];
    read_whole_file(path_of(sh, name, path), &sh->file_text);
    return text_string(&sh->file_text);
}

static int run_bash(const char *script, const char *folder)
{
    const pid_t child = fork();
    if (child == 0) {
        execlp("bash", "bash", "-c", script, "bash", folder, (char *)NULL);
        _exit(127);
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int shell_run(Shell *sh, const char *format, ...)
{
    /* The sanitizers would otherwise exit with 1, as a clean error does. */
    Text script = {0};
    text_add(&script, "export TOP=$PWD PARTS=$PWD/testparts PATH=${BUILD_DIR:-$PWD/build}:$PATH SOURCE_DATE_EPOCH=0\n"
                      "export XDG_CONFIG_HOME=$1/config ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99\n"
                      "unset NO_COLOR MAKEFLAGS MAKELEVEL; set -o pipefail\n"
                      "mkdir -p \"$1/here\" && cd \"$1/here\" || exit 126; exec </dev/null >../out 2>../err\n");
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&script, format, arguments);
    va_end(arguments);
    sh->status = run_bash(text_string(&script), text_string(&sh->folder));
    text_free(&script);

    char path[PATH_MAX];
    read_whole_file(path_of(sh, "../out", path), &sh->out_text);
    read_whole_file(path_of(sh, "../err", path), &sh->err_text);
    sh->out = text_string(&sh->out_text);
    sh->err = text_string(&sh->err_text);
    return sh->status;
}

int shell_setup(void **state)
{
    Shell *sh = calloc(1, sizeof *sh);
    CHECK(sh != NULL, "no memory");
    *state = sh;
    text_printf(&sh->folder, "%s/synth2cadi-test-XXXXXX", getenv("TMPDIR") != NULL ? getenv("TMPDIR") : "/tmp");
    return mkdtemp(sh->folder.bytes) != NULL ? shell_run(sh, "true") : -1;
}

int shell_teardown(void **state)
{
    Shell *sh = *state;
    const int status = run_bash("rm -rf \"$1\"", text_string(&sh->folder));
    text_free(&sh->folder);
    text_free(&sh->out_text);
    text_free(&sh->err_text);
    text_free(&sh->file_text);
    free(sh);
    return status;
}
