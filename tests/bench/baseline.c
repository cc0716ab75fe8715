/* The least that a converter written with the C library must do: read each number of a deck with strtod, and print
   one real for it with printf. It checks nothing, and writes no names or punctuation.
     baseline DECK             to standard output
     baseline FOLDER OUTPUTS   each file of FOLDER to one of its name in the new folder OUTPUTS */
#include <dirent.h>
#include <err.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

/* The columns before a card's numbers hold its operator and its type, or a name. */
enum { FIRST_NUMBER_COLUMN = 10 };

static FILE *open_or_exit(const char *path, const char *mode)
{
    FILE *file = fopen(path, mode);
    if (file == NULL)
        err(EXIT_FAILURE, "%s", path);
    return file;
}

static void copy_numbers(const char *path, FILE *output)
{
    FILE *deck = open_or_exit(path, "r");
    char *line = NULL;
    size_t capacity = 0;
    for (ssize_t length = 0; (length = getline(&line, &capacity, deck)) > 0;) {
        char *end = NULL;
        for (ssize_t at = FIRST_NUMBER_COLUMN; at < length - 1; at = end - line) {
            const double value = strtod(line + at, &end);
            if (end == line + at)
                break;
            (void)fprintf(output, "%+.4E", value);
        }
    }
    free(line);
    if (ferror(deck) || fclose(deck) != 0 || fclose(output) != 0)
        err(EXIT_FAILURE, "%s", path);
}

static void copy_folder(const char *inputs, const char *outputs)
{
    DIR *folder = opendir(inputs);
    if (folder == NULL || mkdir(outputs, 0777) != 0)
        err(EXIT_FAILURE, "%s", folder == NULL ? inputs : outputs);
    for (const struct dirent *entry = NULL; (entry = readdir(folder)) != NULL;) {
        if (entry->d_name[0] == '.')
            continue;
        char from[PATH_MAX];
        char to[PATH_MAX];
        (void)snprintf(from, sizeof from, "%s/%s", inputs, entry->d_name);
        (void)snprintf(to, sizeof to, "%s/%s", outputs, entry->d_name);
        copy_numbers(from, open_or_exit(to, "w"));
    }
    closedir(folder);
}

int main(int count, char **words)
{
    if (count == 2)
        copy_numbers(words[1], stdout);
    else if (count == 3)
        copy_folder(words[1], words[2]);
    else
        errx(2, "usage: baseline DECK, or baseline FOLDER OUTPUTS");
    return EXIT_SUCCESS;
}
