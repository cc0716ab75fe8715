/* cadi render: a picture. */
#include <unistd.h>

#include "cli/commands.h"
#include "cli/output_file.h"
#include "cli/survey.h"
#include "export/png_file.h"

static bool draw(SurveyedFile *file, const Options *options)
{
    OutputFile output;
    if (!output_file_open(&output, options->text[OPTION_OUTPUT], &file->input))
        return false;
    const View view = {.width = options->width,
                       .height = options->height,
                       .azimuth = options->azimuth,
                       .elevation = options->elevation,
                       .cut = option_given(options, OPTION_CUT),
                       .cut_axis = options->cut.axis,
                       .cut_has_position = options->cut.has_position,
                       .cut_position = options->cut.position,
                       .threads = options->jobs};
    Pixel *pixels = draw_model(file->model, &view);
    if (pixels == NULL) {
        output_file_abandon(&output);
        return diag_no_memory(&file->input.diag);
    }
    write_png(pixels, view.width, view.height, &output.sink);
    free(pixels);
    return output_file_commit(&output, &file->input.diag);
}

static ExitStatus run(const Options *options)
{
    if (is_standard_stream(options->text[OPTION_OUTPUT]) && isatty(STDOUT_FILENO))
        return usage_error(options->command, "a picture cannot go to the terminal; give -o OUT.png");
    if (check_one_file(options) != STATUS_DONE)
        return STATUS_USAGE;
    SurveyedFile file;
    const bool good = survey_open(&file, only_file(options), options) && draw(&file, options);
    return survey_close(&file, good);
}

const Runnable render_command = {{"cadi render", "[OPTION]... [FILE] -o OUT.png",
                                  "Draw a shaded picture, with z up and a colour for each material or part.", NULL,
                                  SURVEY_OPTIONS | OPTION_BIT(OPTION_OUTPUT) | OPTION_BIT(OPTION_SIZE) |
                                      OPTION_BIT(OPTION_VIEW) | OPTION_BIT(OPTION_CUT)},
                                 run};
