#include <string.h>

#include "base/spelling.h"
#include "cli/commands.h"

static const Runnable *const commands[] = {&check_command, &info_command, &compare_command, &render_command,
                                           &convert_command};

static const char *word_for(const Runnable *runnable)
{
    return strchr(runnable->command.name, ' ') + 1;
}

static ExitStatus complain(const Options *options)
{
    const char *word = only_file(options);
    if (word == NULL)
        return usage_error(options->command, "a command is needed: check, info, compare, render or convert");
    Spelling spelling = spelling_begin(word, strlen(word));
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        spelling_offer(&spelling, word_for(commands[i]));
    return usage_error(options->command, "unknown command '%s'" HINT_FORMAT, word, HINT(spelling.nearest));
}

static const Runnable no_command = {{"cadi", "COMMAND [OPTION]... [FILE]...",
                                     "Check, measure, compare, draw and convert solid models: Synthavision decks,\n"
                                     "COMGEOM decks and CAD*I files alike.\n\n"
                                     "  check FILE...             report errors and warnings\n"
                                     "  info FILE                 list groups and parts, with volumes\n"
                                     "  compare A B               tell whether two files hold the same solids\n"
                                     "  render FILE -o OUT.png    draw a picture\n"
                                     "  convert FILE -o OUT       write .cad, .syn, .step, .stl or .scad",
                                     "'cadi COMMAND --help' lists a command's options.", 0},
                                    complain};

int main(int argc, char **argv)
{
    for (size_t i = 0; i < COUNT_OF(commands) && argc > 1; i++)
        if (strcmp(argv[1], word_for(commands[i])) == 0)
            return (int)run_command(commands[i], argc - 2, argv + 2);
    return (int)run_command(&no_command, argc > 1, argv + 1);
}
