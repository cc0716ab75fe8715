#include "cli/batch_files.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "cli/formats.h"
#include "cli/input_file.h"

typedef ARRAY_OF(const char *) Paths;

/* An ending with a digit, as in DECK.001, is what tells such files apart, and stays. */
static size_t length_without_ending(const char *path)
{
    const char *name = strrchr(path, '/') != NULL ? strrchr(path, '/') + 1 : path;
    const char *point = strrchr(name, '.');
    return point != NULL && point != name && strpbrk(point, "0123456789") == NULL ? (size_t)(point - path)
                                                                                  : strlen(path);
}

static const char *joined(Arena *arena, const char *folder, const char *name, size_t length)
{
    Text path = {0};
    text_printf(&path, "%s%s%.*s", folder, ends_with_word(folder, "/") ? "" : "/", (int)length, name);
    const char *kept = path.failed ? NULL : arena_string(arena, text_string(&path), path.length);
    text_free(&path);
    return kept;
}

static bool add_file(BatchFiles *batch, const Options *options, const char *path, const char *relative, int error)
{
    const BatchFile file = {
        path, joined(&batch->arena, options->text[OPTION_DIRECTORY], relative, length_without_ending(relative)), error};
    return file.stem != NULL && ARRAY_PUSH(&batch->files, file);
}

/* What is named like a deck is taken as one, so that its faults are reported; so is what cannot be looked into. */
static bool is_deck(const char *path)
{
    if (ends_with_word(path, ".syn") || ends_with_word(path, ".cg"))
        return true;
    InputFile file;
    const bool taken = !input_file_open(&file, path) || may_be_deck(&file.source);
    input_file_close(&file);
    return taken;
}

static int by_path(const void *left, const void *right)
{
    return strcmp(((const BatchFile *)left)->path, ((const BatchFile *)right)->path);
}

/* Links to files are followed. Links to folders are not, as they can lead in circles. */
static bool search_folder(BatchFiles *batch, const Options *options, const char *path, size_t root_length,
                          Paths *waiting)
{
    DIR *folder = opendir(path);
    if (folder == NULL)
        return add_file(batch, options, path, "", errno);
    bool good = true;
    for (const struct dirent *entry = NULL; good && (entry = readdir(folder)) != NULL;) {
        if (strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0 || strncmp(entry->d_name, "._", 2) == 0)
            continue;
        const char *inner = joined(&batch->arena, path, entry->d_name, strlen(entry->d_name));
        struct stat status;
        if (inner == NULL)
            good = false;
        else if (lstat(inner, &status) == 0 && S_ISDIR(status.st_mode))
            good = ARRAY_PUSH(waiting, inner);
        else if ((stat(inner, &status) != 0 || S_ISREG(status.st_mode)) && is_deck(inner))
            good = add_file(batch, options, inner, inner + root_length, 0);
    }
    closedir(folder);
    return good;
}

static bool search_tree(BatchFiles *batch, const Options *options, const char *root)
{
    const size_t first = batch->files.count;
    Paths waiting = {0};
    bool good = ARRAY_PUSH(&waiting, root);
    while (good && waiting.count > 0)
        good = search_folder(batch, options, waiting.items[--waiting.count], strlen(root) + !ends_with_word(root, "/"),
                             &waiting);
    ARRAY_FREE(&waiting);
    if (batch->files.count == first)
        return good && add_file(batch, options, root, "", ENODATA);
    array_sort(batch->files.items + first, batch->files.count - first, sizeof(BatchFile), by_path);
    return good;
}

bool batch_files_gather(BatchFiles *batch, const Options *options)
{
    bool good = true;
    for (size_t i = 0; i < options->files.count && good; i++) {
        const char *path = options->files.items[i];
        struct stat status;
        if (stat(path, &status) == 0 && S_ISDIR(status.st_mode))
            good = search_tree(batch, options, path);
        else
            good = add_file(batch, options, path, strrchr(path, '/') != NULL ? strrchr(path, '/') + 1 : path, 0);
    }
    return good;
}

void batch_files_free(BatchFiles *batch)
{
    arena_free(&batch->arena);
    ARRAY_FREE(&batch->files);
}

static bool folder_exists_for(char *path)
{
    char *const slash = strrchr(path, '/');
    if (slash == NULL)
        return true;
    struct stat status;
    *slash = '\0';
    const bool exists = stat(path, &status) == 0 && S_ISDIR(status.st_mode);
    *slash = '/';
    return exists;
}

int make_folders_for(char *path)
{
    if (folder_exists_for(path))
        return 0;
    int error = 0;
    for (char *slash = strchr(path + 1, '/'); slash != NULL && error == 0; slash = strchr(slash + 1, '/')) {
        struct stat status;
        *slash = '\0';
        if (mkdir(path, 0777) != 0) {
            error = errno;
            if (stat(path, &status) == 0)
                error = S_ISDIR(status.st_mode) ? 0 : ENOTDIR;
        }
        *slash = '/';
    }
    return error;
}
