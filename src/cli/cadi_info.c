/* cadi info: the groups and parts, measured. */
#include "cli/commands.h"
#include "cli/listing.h"
#include "cli/output_file.h"
#include "cli/survey.h"

static bool print_listing(SurveyedFile *file, const Options *options)
{
    Bounds *bounds = model_part_bounds(file->model, &world_frame);
    if (bounds == NULL)
        return diag_no_memory(&file->input.diag);
    Text text = {0};
    (option_given(options, OPTION_JSON) ? list_as_json : list_as_tree)(
        &(const Listing){file->model, file->measurements, bounds}, &text);
    free(bounds);
    OutputFile output;
    bool good = output_file_open(&output, options->text[OPTION_OUTPUT], &file->input);
    if (good) {
        sink_drain(&output.sink, &text);
        good = output_file_commit(&output, &file->input.diag);
    }
    text_free(&text);
    return good;
}

static ExitStatus run(const Options *options)
{
    if (check_one_file(options) != STATUS_DONE)
        return STATUS_USAGE;
    SurveyedFile file;
    const bool good = survey_open(&file, only_file(options), options) &&
                      survey_measure(&file, FULL_PRECISION, options) && print_listing(&file, options);
    return survey_close(&file, good);
}

const Runnable info_command = {{"cadi info", "[OPTION]... [FILE]",
                                "List the groups and parts, with materials, volumes, centroids and bounds.", NULL,
                                SURVEY_OPTIONS | OPTION_BIT(OPTION_OUTPUT) | OPTION_BIT(OPTION_JSON)},
                               run};
