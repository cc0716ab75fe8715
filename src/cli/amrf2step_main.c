/* amrf2step: an AMRF part model to STEP. */
#include "amrf/translate.h"
#include "cli/identity.h"
#include "cli/output_file.h"
#include "cli/report.h"

static const Command command = {
    .name = "amrf2step",
    .operands = "[OPTION]... [FILE]",
    .summary = "Translate an AMRF part model to STEP: the physical file of 1988, or AP242 for\n"
               "today's CAD. With no FILE, or -, read standard input. Lengths are in inches\n"
               "unless --units says otherwise.",
    .epilogue = "Exit status: 0 done, perhaps with warnings; 1 faulty input, or reading or\n"
                "writing failed; 2 wrong command line.",
    .options = OPTION_BIT(OPTION_OUTPUT) | OPTION_BIT(OPTION_UNITS) | OPTION_BIT(OPTION_SCHEMA) |
               OPTION_BIT(OPTION_COMPRESS) | OPTION_BIT(OPTION_AUTHOR) | OPTION_BIT(OPTION_COMPANY) |
               OPTION_BIT(OPTION_DATE) | OPTION_BIT(OPTION_DIGITS),
};

static bool translate(InputFile *input, const char *output_path, const AmrfSettings *settings)
{
    AmrfTranslation translation;
    OutputFile output;
    bool good = amrf_translation_read(&translation, &input->source, settings, &input->diag) &&
                output_file_open(&output, output_path, input);
    if (good) {
        amrf_translation_write(&translation, &output.sink);
        good = output_file_commit(&output, &input->diag);
    }
    amrf_translation_free(&translation);
    return good;
}

static ExitStatus run(const Options *options, const Identity *identity)
{
    const bool ap242 = options->schema == SCHEMA_AP242;
    char date[32];
    (void)strftime(date, sizeof date, ap242 ? "%Y-%m-%dT%H:%M:%S" : "%Y%m%d.%H%M%S", &identity->time);
    const AmrfSettings settings = {
        .ap242 = ap242,
        .compress = option_given(options, OPTION_COMPRESS),
        .digits = options->digits,
        .unit = options->unit,
        .author = identity_field(identity, OPTION_AUTHOR),
        .company = identity_field(identity, OPTION_COMPANY),
        .date = option_given(options, OPTION_DATE) ? options->text[OPTION_DATE] : date,
        .preprocessor = identity_field(identity, OPTION_PREPROCESSOR),
    };
    InputFile input;
    const bool good = input_file_open(&input, options->files.count > 0 ? options->files.items[0] : NULL) &&
                      translate(&input, options->text[OPTION_OUTPUT], &settings);
    report_print(&input);
    input_file_close(&input);
    return good ? STATUS_DONE : STATUS_FAILED;
}

int main(int count, char **words)
{
    Options options;
    Identity identity = {0};
    ExitStatus status = STATUS_DONE;
    if (options_parse(&command, count - 1, words + 1, &options, &status)) {
        status = options.files.count > 1
                     ? usage_error(&command, "it reads one file at a time; to name the output, use -o")
                     : identity_gather(&options, &identity);
        if (status == STATUS_DONE)
            status = run(&options, &identity);
    }
    identity_free(&identity);
    options_free(&options);
    return (int)status;
}
