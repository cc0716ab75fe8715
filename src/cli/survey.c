#include "cli/survey.h"

#include "cli/report.h"
#include "model/polyhedra.h"

bool survey_open(SurveyedFile *file, const char *path, const Options *options)
{
    *file = (SurveyedFile){0};
    input_file_open(&file->input, path);
    const bool good =
        load_model(&file->input, options, (Purpose){.one_of_several = options->files.count > 1}, &file->loaded) &&
        model_recover_polyhedra(file->loaded.model, &file->recovered, &file->input.diag);
    file->model = file->recovered.model;
    return good;
}

bool survey_measure(SurveyedFile *file, double precision, const Options *options)
{
    file->measurements = measure_parts(file->model, precision, options->jobs);
    return file->measurements != NULL || diag_no_memory(&file->input.diag);
}

ExitStatus survey_close(SurveyedFile *file, bool done)
{
    const ExitStatus status = loaded_status(&file->loaded, done && !file->input.diag.stopped);
    report_print(&file->input);
    free(file->measurements);
    derived_free(&file->recovered);
    loaded_free(&file->loaded);
    input_file_close(&file->input);
    return status;
}
