#include "cli/commands.h"

#include <stdio.h>
#include <unistd.h>

ExitStatus run_command(const Runnable *runnable, int count, char *const *words)
{
    Options options;
    ExitStatus status = STATUS_DONE;
    if (options_parse(&runnable->command, count, words, &options, &status)) {
        if (option_given(&options, OPTION_PART) && option_given(&options, OPTION_GROUP))
            status = usage_error(options.command, "--part and --group each pick what to take; give one");
        else
            status = runnable->run(&options);
    }
    options_free(&options);
    return status;
}

ExitStatus check_one_file(const Options *options)
{
    if (options->files.count > 1)
        return usage_error(options->command, "%zu files are named, where one is wanted%s", options->files.count,
                           (options->command->options & OPTION_BIT(OPTION_DIRECTORY)) != 0 ? "; -d DIR converts several"
                                                                                           : "");
    if (options->files.count == 0 && isatty(STDIN_FILENO) && isatty(STDERR_FILENO))
        (void)fprintf(stderr,
                      "%s: no file is named, so it is read from the terminal; Ctrl-D ends it, and --help tells more\n",
                      options->command->name);
    return STATUS_DONE;
}
