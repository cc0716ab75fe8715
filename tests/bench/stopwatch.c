#include "tests/bench/stopwatch.h"

#include <err.h>
#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static int remove_entry(const char *path, const struct stat *status __attribute__((unused)),
                        int kind __attribute__((unused)), struct FTW *place __attribute__((unused)))
{
    return remove(path);
}

static void remove_tree(const char *path)
{
    enum { OPEN_FOLDERS = 8 };
    if (access(path, F_OK) == 0 && nftw(path, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS) != 0)
        err(EXIT_FAILURE, "cannot remove %s", path);
}

/* Always the same one, as a machine's cores may differ in speed by half. */
static bool stay_on_first_core(void)
{
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) != 0)
        return false;
    size_t first = 0;
    while (!CPU_ISSET(first, &cores))
        first++;
    CPU_ZERO(&cores);
    CPU_SET(first, &cores);
    return sched_setaffinity(0, sizeof cores, &cores) == 0;
}

static _Noreturn void become(const Trial *trial, const char *input, const char *scratch, FILE *messages)
{
    char texts[MOST_WORDS][PATH_MAX];
    char *words[MOST_WORDS + 1] = {NULL};
    for (size_t i = 0; i < MOST_WORDS && trial->words[i] != NULL; i++) {
        const char *word = trial->words[i];
        if (strncmp(word, "OUT", 3) == 0)
            (void)snprintf(texts[i], PATH_MAX, "%s/%s", scratch, word);
        else
            (void)snprintf(texts[i], PATH_MAX, "%s", strcmp(word, "IN") == 0 ? input : word);
        words[i] = texts[i];
    }
    const int null = open("/dev/null", O_RDWR | O_CLOEXEC);
    if (null >= 0 && dup2(null, STDIN_FILENO) >= 0 && dup2(null, STDOUT_FILENO) >= 0 &&
        dup2(fileno(messages), STDERR_FILENO) >= 0 && (!trial->one_core || stay_on_first_core()))
        execvp(texts[0], words);
    warn("cannot start %s", trial->words[0]);
    _exit(127);
}

static double clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static double seconds_of(struct timeval time)
{
    return (double)time.tv_sec + 1e-6 * (double)time.tv_usec;
}

Cost time_trial(const Trial *trial, const char *input, const char *scratch)
{
    remove_tree(scratch);
    FILE *messages = tmpfile();
    if (messages == NULL || mkdir(scratch, 0777) != 0)
        err(EXIT_FAILURE, "cannot make %s", messages == NULL ? "a temporary file" : scratch);

    const double start = clock_seconds();
    const pid_t child = fork();
    if (child == 0)
        become(trial, input, scratch, messages);
    int status = 0;
    struct rusage usage;
    if (child < 0 || wait4(child, &status, 0, &usage) != child)
        err(EXIT_FAILURE, "cannot run %s", trial->words[0]);
    const double wall = clock_seconds() - start;

    if (status != 0) {
        rewind(messages);
        for (int c = 0; (c = getc(messages)) != EOF;)
            (void)putc(c, stderr);
        errx(EXIT_FAILURE, "'%s' failed on %s", trial->label, input);
    }
    (void)fclose(messages);
    remove_tree(scratch);
    return (Cost){wall, seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime), 1024.0 * (double)usage.ru_maxrss};
}
