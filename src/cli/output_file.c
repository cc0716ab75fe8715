#include "cli/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NEW_FILE_MODE = 0666, MOST_LINKS = 40, SPARE_NAME_TRIES = 100, COPY_BLOCK = 1 << 16 };

static bool complain(const OutputFile *file, Diagnostics *diag, int error)
{
    if (error == ENOMEM)
        return diag_no_memory(diag);
    return diag_fatal(diag, WHOLE_FILE, "cannot write %s: %s", file->path != NULL ? file->path : "to standard output",
                      strerror(error));
}

/* The length of the path up to and with its last slash. */
static size_t folder_length(const Text *path)
{
    const char *slash = strrchr(text_string(path), '/');
    return slash != NULL ? (size_t)(slash - path->bytes) + 1 : 0;
}

/* Follows links, so that the file is replaced and not the link. Stops at one that stands for an open descriptor. */
static bool find_target(OutputFile *file)
{
    char link[PATH_MAX];
    text_add(&file->target, file->path);
    for (int i = 0; i < MOST_LINKS; i++) {
        const char *target = text_string(&file->target);
        if (strncmp(target, "/proc/", 6) == 0 || strncmp(target, "/dev/fd/", 8) == 0)
            return false;
        const ssize_t length = readlink(target, link, sizeof link);
        if (length <= 0)
            break;
        text_truncate(&file->target, link[0] == '/' ? 0 : folder_length(&file->target));
        text_append(&file->target, link, (size_t)length);
    }
    return true;
}

/* A hidden name beside the target. No other open output, in any process, has the same descriptor and process. */
static void spare_name(const OutputFile *file, int attempt, char name[PATH_MAX])
{
    (void)snprintf(name, PATH_MAX, "%.*s.new-%ld-%d-%d", (int)folder_length(&file->target), text_string(&file->target),
                   (long)getpid(), file->sink.descriptor, attempt);
}

static int open_nameless(OutputFile *file)
{
    char name[PATH_MAX];
    (void)snprintf(name, sizeof name, "%.*s.", (int)folder_length(&file->target), text_string(&file->target));
    file->kind = OUTPUT_LINKABLE;
    int descriptor = open(name, O_TMPFILE | O_RDWR | O_CLOEXEC, NEW_FILE_MODE);
    if (descriptor >= 0)
        return descriptor;
    file->kind = OUTPUT_COPIED;
    (void)snprintf(name, sizeof name, "%.*s.new-XXXXXX", (int)folder_length(&file->target), text_string(&file->target));
    descriptor = mkostemp(name, O_CLOEXEC);
    if (descriptor >= 0)
        unlink(name);
    return descriptor;
}

/* Returns a descriptor, or -1 with errno set. */
static int open_path(OutputFile *file)
{
    struct stat old;
    const bool nameable = find_target(file);
    if (file->target.failed) {
        errno = ENOMEM;
        return -1;
    }
    if (strcmp(file->target.bytes, "/proc/self/fd/1") == 0 || strcmp(file->target.bytes, "/dev/fd/1") == 0)
        return STDOUT_FILENO;
    file->replaces = stat(file->path, &old) == 0;
    if (!nameable || (file->replaces && !S_ISREG(old.st_mode))) {
        file->kind = OUTPUT_DIRECT;
        return open(file->path, O_WRONLY | O_APPEND | O_CLOEXEC | O_NOCTTY);
    }
    if (file->replaces ? access(file->path, W_OK) != 0 : errno != ENOENT)
        return -1;
    file->mode = file->replaces ? old.st_mode & 0777U : 0;
    return open_nameless(file);
}

bool output_file_open(OutputFile *file, const char *path, InputFile *input)
{
    *file = (OutputFile){.kind = OUTPUT_BORROWED, .path = is_standard_stream(path) ? NULL : path};
    if (same_file(input->identity, file->path != NULL ? identity_of_path(path) : identity_of_descriptor(STDOUT_FILENO)))
        return diag_fatal(&input->diag, WHOLE_FILE, "%s is the input itself, which is never overwritten",
                          file->path != NULL ? path : "standard output");
    /* A file that outgrows its limit is then an error like a full disk, not a sudden death. */
    (void)signal(SIGXFSZ, SIG_IGN);
    const int descriptor = file->path != NULL ? open_path(file) : STDOUT_FILENO;
    file->sink = sink_to_descriptor(descriptor);
    if (descriptor >= 0)
        return true;
    complain(file, &input->diag, errno);
    text_free(&file->target);
    return false;
}

/* Each of the next two gives the bytes a name that is not yet taken, and returns an errno value or 0. */
static int link_to(const OutputFile *file, const char *name)
{
    char handle[64];
    (void)snprintf(handle, sizeof handle, "/proc/self/fd/%d", file->sink.descriptor);
    return linkat(AT_FDCWD, handle, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0 ? 0 : errno;
}

static int copy_to(const OutputFile *file, const char *name)
{
    Sink copy = sink_to_descriptor(open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE));
    if (copy.descriptor < 0)
        return errno;
    char block[COPY_BLOCK];
    ssize_t got = 0;
    for (off_t at = 0; copy.error == 0 && (got = pread(file->sink.descriptor, block, sizeof block, at)) > 0; at += got)
        sink_write(&copy, block, (size_t)got);
    if (got < 0)
        sink_fail(&copy, errno);
    if (close(copy.descriptor) != 0)
        sink_fail(&copy, errno);
    if (copy.error != 0)
        unlink(name);
    return copy.error;
}

static int put_in_place(const OutputFile *file)
{
    if (file->kind == OUTPUT_LINKABLE && !file->replaces && link_to(file, file->target.bytes) == 0)
        return 0;
    char spare[PATH_MAX];
    int error = EEXIST;
    for (int attempt = 0; error == EEXIST && attempt < SPARE_NAME_TRIES; attempt++) {
        spare_name(file, attempt, spare);
        error = file->kind == OUTPUT_LINKABLE && link_to(file, spare) == 0 ? 0 : copy_to(file, spare);
    }
    if (error != 0)
        return error;
    if (file->replaces)
        (void)chmod(spare, file->mode); /* not every file system has modes */
    if (rename(spare, file->target.bytes) == 0)
        return 0;
    error = errno;
    unlink(spare);
    return error;
}

bool output_file_check(const OutputFile *file, Diagnostics *diag)
{
    return file->sink.error == 0 || complain(file, diag, file->sink.error);
}

bool output_file_commit(OutputFile *file, Diagnostics *diag)
{
    int error = file->sink.error;
    if (error == 0 && (file->kind == OUTPUT_LINKABLE || file->kind == OUTPUT_COPIED)) {
        /* An interrupt waits until the spare name is gone again. */
        sigset_t all;
        sigset_t before;
        sigfillset(&all);
        pthread_sigmask(SIG_BLOCK, &all, &before);
        error = put_in_place(file);
        pthread_sigmask(SIG_SETMASK, &before, NULL);
    }
    output_file_abandon(file);
    return error == 0 || complain(file, diag, error);
}

void output_file_abandon(OutputFile *file)
{
    if (file->kind != OUTPUT_BORROWED)
        close(file->sink.descriptor);
    file->kind = OUTPUT_BORROWED;
    text_free(&file->target);
}
