/* The commands of synth2cadi and cadi. Each prints its own messages. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "cli/options.h"

typedef struct {
    Command command;
    ExitStatus (*run)(const Options *options);
} Runnable;

extern const Runnable synth2cadi_command, check_command, info_command, compare_command, render_command, convert_command;

/* Parses the words after the command's name, and runs it. */
ExitStatus run_command(const Runnable *runnable, int count, char *const *words);

/* The one file of a command that takes one; NULL for standard input. */
static inline const char *only_file(const Options *options)
{
    return options->files.count > 0 ? options->files.items[0] : NULL;
}

/* Complains if more than one file is named. */
ExitStatus check_one_file(const Options *options);

#endif
