#include "cli/config.h"

#include <string.h>
#include <unistd.h>

#include "base/spelling.h"
#include "base/text_stream.h"
#include "cli/report.h"

static size_t trimmed_length(const char *text, size_t length)
{
    while (length > 0 && is_blank(text[length - 1]))
        length--;
    return length;
}

static void read_setting(Identity *identity, const char *line, size_t number, Diagnostics *diag)
{
    const char *key = line + strspn(line, " \t");
    if (*key == '\0' || *key == '#')
        return;
    const char *equals = strchr(key, '=');
    const size_t key_length = trimmed_length(key, strcspn(key, "="));
    const Place place = place_at(number, (size_t)(key - line) + 1, key_length);
    if (equals == NULL) {
        diag_warning(diag, place, "this line is ignored: a setting looks like 'author = A. Name'");
        return;
    }
    const char *value = equals + 1 + strspn(equals + 1, " \t");
    Spelling spelling = spelling_begin(key, key_length);
    for (OptionId id = OPTION_AUTHOR; id <= OPTION_TITLE; id++) {
        spelling_offer(&spelling, option_name(id));
        if (same_word(key, key_length, option_name(id))) {
            identity->fields[id - OPTION_AUTHOR] =
                arena_string(&identity->arena, value, trimmed_length(value, strlen(value)));
            if (identity_field(identity, id) == NULL)
                diag_no_memory(diag);
            return;
        }
    }
    diag_warning(diag, place, "the unknown setting '%.*s' is ignored" HINT_FORMAT, shown_length(key_length), key,
                 HINT(spelling.nearest));
}

static bool read_file(Identity *identity, const char *path)
{
    InputFile file;
    TextStream *stream = input_file_open(&file, path) ? text_stream_open(&file.source, &file.diag) : NULL;
    Text line = {0};
    for (size_t number = 1; stream != NULL && text_stream_line(stream, &line); number++)
        read_setting(identity, text_string(&line), number, &file.diag);
    text_free(&line);
    text_stream_close(stream);
    report_print(&file);
    const bool good = file.diag.errors == 0;
    input_file_close(&file);
    return good;
}

bool config_read(Identity *identity)
{
    const char *folder = getenv("XDG_CONFIG_HOME");
    const char *home = getenv("HOME");
    Text path = {0};
    if (folder != NULL && folder[0] != '\0')
        text_printf(&path, "%s/synth2cadi/config", folder);
    else if (home != NULL)
        text_printf(&path, "%s/.config/synth2cadi/config", home);
    const bool good =
        !path.failed && (access(text_string(&path), F_OK) != 0 || read_file(identity, text_string(&path)));
    text_truncate(&path, 0);
    report_flush("config", &path); /* prints only if memory ran out */
    return good;
}
