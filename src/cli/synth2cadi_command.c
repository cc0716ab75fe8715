/* synth2cadi: decks to neutral files. */
#include <sys/stat.h>

#include "cli/batch.h"
#include "cli/commands.h"
#include "cli/load.h"
#include "cli/report.h"
#include "cli/store.h"

static ExitStatus check_usage(const Options *options)
{
    const Command *command = options->command;
    struct stat status;
    if (!option_given(options, OPTION_DIRECTORY)) {
        if (option_given(options, OPTION_SPLIT))
            return usage_error(command, "--split writes several files, and so needs -d DIR");
        if (only_file(options) != NULL && stat(only_file(options), &status) == 0 && S_ISDIR(status.st_mode))
            return usage_error(command, "%s is a folder; -d DIR converts the decks in it", only_file(options));
        return check_one_file(options);
    }
    if (option_given(options, OPTION_OUTPUT))
        return usage_error(command, "-o and -d both say where to write; give one");
    for (size_t i = 0; i < options->files.count; i++)
        if (is_standard_stream(options->files.items[i]))
            return usage_error(command, "-d names each output after its input, and standard input has no name");
    return options->files.count > 0 ? STATUS_DONE
                                    : usage_error(command, "-d needs the decks, or the folders to search");
}

static ExitStatus convert_one(const Options *options, const Identity *identity)
{
    InputFile input;
    Text remarks = {0};
    const Store store = {options, identity, &input, &remarks};
    Loaded loaded;
    Derived writable = {0};
    input_file_open(&input, only_file(options));
    const bool good = load_model(&input, options, (Purpose){.decks_only = true, .for_cadi = true}, &loaded) &&
                      store_prepare(&store, loaded.model, &writable) &&
                      store_model(&store, FORMAT_CADI, loaded.model, writable.model, options->text[OPTION_OUTPUT]);
    const ExitStatus status = loaded_status(&loaded, good);
    report_print(&input);
    report_flush(input.name, &remarks);
    derived_free(&writable);
    loaded_free(&loaded);
    input_file_close(&input);
    return status;
}

static ExitStatus run(const Options *options)
{
    Identity identity = {0};
    ExitStatus status = check_usage(options);
    status = status == STATUS_DONE ? identity_gather(options, &identity) : status;
    status = status == STATUS_DONE ? check_title(options, &identity) : status;
    if (status == STATUS_DONE)
        status =
            option_given(options, OPTION_DIRECTORY) ? run_batch(options, &identity) : convert_one(options, &identity);
    identity_free(&identity);
    return status;
}

const Runnable synth2cadi_command = {
    {"synth2cadi", "[OPTION]... [FILE]...",
     "Convert Synthavision and COMGEOM decks to CAD*I 3.2 neutral files.\n"
     "With no FILE, or -, read standard input. With no -o or -d, write to standard\noutput:  synth2cadi part.syn > "
     "part.cad",
     NULL,
     INPUT_OPTIONS | CADI_OPTIONS | OPTION_BIT(OPTION_OUTPUT) | OPTION_BIT(OPTION_DIRECTORY) | OPTION_BIT(OPTION_JOBS) |
         OPTION_BIT(OPTION_SPLIT) | OPTION_BIT(OPTION_INTERACTIVE) | OPTION_BIT(OPTION_NO_PROMPT)},
    run};
