/* cadi check: errors and warnings, and nothing else. */
#include "cli/commands.h"
#include "cli/survey.h"

static ExitStatus check_file(const char *path, const Options *options)
{
    SurveyedFile file;
    const bool good = survey_open(&file, path, options) && survey_measure(&file, ANY_VOLUME, options);
    for (size_t p = 0; good && p < file.model->parts.count; p++) {
        const Part *part = &file.model->parts.items[p];
        if (!part->operand_only && file.measurements[p].volume == 0)
            diag_warning(&file.input.diag, part->place, "part %s has no volume: it is cut away to nothing", part->name);
    }
    return survey_close(&file, good);
}

static ExitStatus run(const Options *options)
{
    if (options->files.count == 0)
        return check_one_file(options) == STATUS_DONE ? check_file(NULL, options) : STATUS_USAGE;
    ExitStatus worst = STATUS_DONE;
    for (size_t i = 0; i < options->files.count; i++) {
        const ExitStatus status = check_file(options->files.items[i], options);
        worst = worst == STATUS_FAILED || status == STATUS_DONE ? worst : status;
    }
    return worst;
}

const Runnable check_command = {{"cadi check", "[OPTION]... [FILE]...",
                                 "Report each file's errors and warnings, parts with no volume among them.", NULL,
                                 SURVEY_OPTIONS},
                                run};
