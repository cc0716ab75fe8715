/* cadi compare: whether two files hold the same solids. Its exit statuses are those of diff. */
#include <stdio.h>

#include "analysis/compare.h"
#include "cli/commands.h"
#include "cli/survey.h"
#include "model/writable.h"

#define STATUS_DIFFERENT STATUS_FAILED
#define STATUS_TROUBLE STATUS_USAGE

static bool open_side(SurveyedFile *file, const char *path, const Options *options)
{
    if (!survey_open(file, path, options))
        return false;
    return model_allow_for_writing(file->model == file->loaded.model ? file->loaded.model : &file->recovered.copy,
                                   options->approximate, &file->input.diag);
}

static ExitStatus run(const Options *options)
{
    if (options->files.count != 2)
        return usage_error(options->command, "two files are needed, and %zu named", options->files.count);
    if (is_standard_stream(options->files.items[0]) && is_standard_stream(options->files.items[1]))
        return usage_error(options->command, "only one of the files can be standard input");
    SurveyedFile files[2];
    const bool first_good = open_side(&files[0], options->files.items[0], options);
    bool good = open_side(&files[1], options->files.items[1], options) && first_good;
    Text differences = {0};
    if (good) {
        const Comparison comparison = {{files[0].input.name, files[1].input.name},
                                       {files[0].model->rounding + files[1].model->rounding, options->jobs},
                                       false};
        good = compare_models(files[0].model, files[1].model, &comparison, &differences) ||
               diag_no_memory(&files[0].input.diag);
    }
    const bool partial = files[0].loaded.partial || files[1].loaded.partial;
    survey_close(&files[0], good);
    survey_close(&files[1], good);
    if (good)
        (void)fputs(text_string(&differences), stdout);
    good = finish_printing(options->command, STATUS_DONE) == STATUS_DONE && good;
    const ExitStatus status = !good                    ? STATUS_TROUBLE
                              : differences.length > 0 ? STATUS_DIFFERENT
                              : partial                ? STATUS_PARTLY_DONE
                                                       : STATUS_DONE;
    text_free(&differences);
    return status;
}

const Runnable compare_command = {{"cadi compare", "[OPTION]... A B",
                                   "Tell whether two files hold the same parts, as solids of the same real size, in\n"
                                   "the same groups. Name each part that differs, and a point in only one of them.",
                                   "Exit status: 0 the same; 1 different; 2 a file cannot be read, or wrong "
                                   "command\nline; 3 the same but for parts that -k left out.",
                                   SURVEY_OPTIONS},
                                  run};
