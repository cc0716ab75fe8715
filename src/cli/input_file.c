#include "cli/input_file.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool is_standard_stream(const char *path)
{
    return path == NULL || strcmp(path, "-") == 0;
}

static FileIdentity identity_from(const struct stat *status)
{
    return (FileIdentity){S_ISREG(status->st_mode), status->st_dev, status->st_ino};
}

FileIdentity identity_of_path(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 ? identity_from(&status) : (FileIdentity){0};
}

FileIdentity identity_of_descriptor(int descriptor)
{
    struct stat status;
    return fstat(descriptor, &status) == 0 ? identity_from(&status) : (FileIdentity){0};
}

bool same_file(FileIdentity a, FileIdentity b)
{
    return a.known && b.known && a.device == b.device && a.inode == b.inode;
}

bool input_file_open(InputFile *file, const char *path)
{
    const bool standard = is_standard_stream(path);
    *file = (InputFile){.name = standard ? "<stdin>" : path, .source = source_from_memory("", 0)};
    const int descriptor = standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0)
        return diag_fatal(&file->diag, WHOLE_FILE, "cannot open it: %s", strerror(errno));
    file->owns_descriptor = !standard;
    file->identity = identity_of_descriptor(descriptor);
    file->source = source_from_descriptor(descriptor);
    return true;
}

void input_file_close(InputFile *file)
{
    if (file->owns_descriptor)
        close(file->source.descriptor);
    file->owns_descriptor = false;
    source_free(&file->source);
    diag_free(&file->diag);
}
