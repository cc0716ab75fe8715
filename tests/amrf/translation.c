#include "tests/amrf/translation.h"

#include "amrf/translate.h"
#include "base/number_format.h"
#include "base/units.h"
#include "cli/report.h"

void job_load(Job *job, const char *sample)
{
    Text path = {0};
    text_printf(&path, "testparts/%s", sample);
    read_whole_file(text_string(&path), &job->input);
    text_free(&path);
}

void job_set(Job *job, const char *text)
{
    text_truncate(&job->input, 0);
    text_add(&job->input, text);
}

void job_edit(Job *job, const char *old, const char *replacement)
{
    const char *text = text_string(&job->input);
    const char *at = strstr(text, old);
    CHECK(at != NULL, "no \"%s\" to replace", old);
    Text edited = {0};
    text_printf(&edited, "%.*s%s%s", (int)(at - text), text, replacement, at + strlen(old));
    text_free(&job->input);
    job->input = edited;
}

void job_load_mended_clamp(Job *job)
{
    job_load(job, "pipe_clamp.pm");
    job_edit(job, "PT075; UNV003; 0.281", "PT075; UNV003; 0.5");
    job_edit(job, "PT029; UNV002; 0.281", "PT029; UNV002; 0.1405");
    job_edit(job, "PT033; UNV001; 0.203", "PT033; UNV001; 0.1015");
    job_edit(job, "CRV036; LINE; PT061; UNV001", "CRV036; LINE; PT061; UNV002");
}

bool job_run(Job *job, int mode)
{
    const AmrfSettings settings = {.ap242 = (mode & AS_AP242) != 0,
                                   .compress = (mode & COMPRESSED) != 0,
                                   .digits = DEFAULT_DIGITS,
                                   .unit = (mode & AS_AP242) != 0 ? MILLIMETRE : 0,
                                   .author = "author",
                                   .company = "company",
                                   .date = "date",
                                   .preprocessor = "test"};
    InputFile file = {.name = "part.pm", .source = source_from_memory(text_string(&job->input), job->input.length)};
    Sink sink = sink_to_memory(&job->output);
    AmrfTranslation translation;
    text_truncate(&job->output, 0);
    text_truncate(&job->report, 0);
    job->good = amrf_translation_read(&translation, &file.source, &settings, &file.diag);
    if (job->good)
        amrf_translation_write(&translation, &sink);
    amrf_translation_free(&translation);
    if (sink.error != 0)
        job->good = diag_no_memory(&file.diag);
    job->errors = file.diag.errors;
    job->warnings = file.diag.warnings;
    report_format(&file, false, &job->report);
    input_file_close(&file);
    job->step = text_string(&job->output);
    job->messages = text_string(&job->report);
    CHECK(job->good == (job->errors == 0), "%zu errors do not fit the result:\n%s", job->errors, job->messages);
    return job->good;
}

void job_run_silently(Job *job, int mode)
{
    job_run(job, mode);
    CHECK(job->errors + job->warnings == 0, "%s", job->messages);
}

ProbedPart job_check_volume(const Job *job, Shell *sh, int solids, double volume, double share)
{
    shell_write(sh, "part.stp", job->step);
    probe_step_file(sh, "part.stp");
    const char *first_tab = strchr(sh->out, '\t');
    CHECK(first_tab != NULL, "no part in:\n%s", job->step);
    const ProbedPart part = probed_part(first_tab, "");
    CHECK(part.valid && part.solids == solids && fabs(part.volume - volume) <= share * volume,
          "not %d valid solids of volume %.12g: %s", solids, volume, sh->out);
    return part;
}

void job_free(Job *job)
{
    text_free(&job->input);
    text_free(&job->output);
    text_free(&job->report);
}
