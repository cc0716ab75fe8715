#include "cli/identity.h"

#include <pwd.h>
#include <stdio.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "base/input_limits.h"
#include "base/number_parse.h"
#include "base/utf8.h"
#include "base/version.h"
#include "cli/config.h"
#include "cli/input_file.h"

#define LAST_SECOND_OF_9999 253402300799U

static ExitStatus find_time(const Options *options, struct tm *when)
{
    const char *epoch = getenv("SOURCE_DATE_EPOCH");
    if (epoch == NULL || epoch[0] == '\0') {
        const time_t now = time(NULL);
        localtime_r(&now, when);
        return STATUS_DONE;
    }
    uint64_t seconds = 0;
    if (!parse_whole(epoch, strlen(epoch), LAST_SECOND_OF_9999, &seconds))
        return usage_error(options->command, "SOURCE_DATE_EPOCH is '%s'; it must be the seconds since 1970", epoch);
    const time_t then = (time_t)seconds;
    gmtime_r(&then, when);
    return STATUS_DONE;
}

static const char *login_name(void)
{
    const char *name = getenv("LOGNAME");
    if (name == NULL || name[0] == '\0')
        name = getenv("USER");
    if (name != NULL && name[0] != '\0')
        return name;
    const struct passwd *user = getpwuid(getuid());
    return user != NULL ? user->pw_name : "";
}

static void add_default(const Options *options, const Identity *identity, OptionId id, Text *text)
{
    struct utsname system = {0};
    char date[32];
    if (id == OPTION_AUTHOR)
        text_add(text, login_name());
    else if (id == OPTION_HARDWARE && uname(&system) == 0)
        text_add(text, system.machine);
    else if (id == OPTION_OS && uname(&system) == 0)
        text_printf(text, "%s %s", system.sysname, system.release);
    else if (id == OPTION_PREPROCESSOR)
        text_printf(text, "%.*s %s", (int)strcspn(options->command->name, " "), options->command->name,
                    PROJECT_VERSION);
    else if (id == OPTION_DATE)
        text_append(text, date, strftime(date, sizeof date, "%Y%m%d%H%M%S", &identity->time));
    else if (id == OPTION_TITLE)
        text_add(text, "CAD*I TP1");
}

/* Replaces `text` with the answer, unless that is empty. Reads no further than the line's end. */
static void ask(OptionId id, Text *text)
{
    static const char *const questions[] = {"Author", "Company", "Hardware", "Operating system"};
    Text answer = {0};
    text_add_printable(&answer, text_string(text));
    (void)fprintf(stderr, "%s [%s]: ", questions[id - OPTION_AUTHOR], text_string(&answer));
    text_truncate(&answer, 0);
    char c = 0;
    for (size_t count = 0; count < LIMIT_LINE_BYTES && read(STDIN_FILENO, &c, 1) == 1 && c != '\n'; count++)
        if (c != '\r' && c != '\0' && (answer.length > 0 || !is_blank(c)))
            text_add_char(&answer, c);
    if (c != '\n' || !isatty(STDIN_FILENO))
        (void)fputc('\n', stderr);
    while (answer.length > 0 && is_blank(answer.bytes[answer.length - 1]))
        text_truncate(&answer, answer.length - 1);
    if (answer.length > 0 || answer.failed) {
        text_free(text);
        *text = answer;
    } else {
        text_free(&answer);
    }
}

static bool reads_standard_input(const Options *options)
{
    for (size_t i = 0; i < options->files.count; i++)
        if (is_standard_stream(options->files.items[i]) || strcmp(options->files.items[i], "/dev/stdin") == 0)
            return true;
    return options->files.count == 0;
}

/* A job in the background has a terminal too, but would be stopped for reading it. */
static bool user_is_present(void)
{
    if (!isatty(STDIN_FILENO) || !isatty(STDERR_FILENO))
        return false;
    const pid_t foreground = tcgetpgrp(STDIN_FILENO);
    return foreground <= 0 || foreground == getpgrp();
}

ExitStatus identity_gather(const Options *options, Identity *identity)
{
    *identity = (Identity){0};
    const Command *command = options->command;
    const bool insist = option_given(options, OPTION_INTERACTIVE);
    if (insist && option_given(options, OPTION_NO_PROMPT))
        return usage_error(command, "--interactive and --no-prompt contradict each other");
    if (insist && reads_standard_input(options))
        return usage_error(command,
                           "--interactive reads its answers from standard input, so the deck must be a named file");
    const bool may_ask = (command->options & OPTION_BIT(OPTION_INTERACTIVE)) != 0 &&
                         !option_given(options, OPTION_NO_PROMPT) && !reads_standard_input(options) &&
                         user_is_present();
    const ExitStatus status = find_time(options, &identity->time);
    if (status != STATUS_DONE)
        return status;
    if (!config_read(identity))
        return STATUS_FAILED;

    for (OptionId id = OPTION_AUTHOR; id <= OPTION_TITLE; id++) {
        const char **field = &identity->fields[id - OPTION_AUTHOR];
        if (option_given(options, id)) {
            *field = options->text[id];
            continue;
        }
        Text text = {0};
        if (*field != NULL)
            text_add(&text, *field);
        else
            add_default(options, identity, id, &text);
        if (id <= OPTION_OS && (insist || (may_ask && *field == NULL)))
            ask(id, &text);
        *field = text.failed ? NULL : arena_string(&identity->arena, text_string(&text), text.length);
        text_free(&text);
        if (*field == NULL) {
            (void)fprintf(stderr, "%s: error: out of memory\n", command->name);
            return STATUS_FAILED;
        }
    }
    return STATUS_DONE;
}

void identity_free(Identity *identity)
{
    arena_free(&identity->arena);
}
