/* cadi convert: any model to the format that the output's ending names. */
#include "cli/cadi_export.h"
#include "cli/commands.h"
#include "cli/report.h"
#include "cli/store.h"
#include "cli/survey.h"

/* Errors go to the input's diagnostics. STATUS_PARTLY_DONE if -k has left parts out. */
typedef ExitStatus Converter(const Options *options, const Identity *identity, InputFile *input, Model *model);

static ExitStatus convert_to_text(Format format, const Options *options, const Identity *identity, InputFile *input,
                                  Model *model)
{
    Text remarks = {0};
    const Store store = {options, identity, input, &remarks};
    Derived writable;
    const bool good = store_prepare(&store, model, &writable) &&
                      store_model(&store, format, model, writable.model, options->text[OPTION_OUTPUT]);
    report_flush(input->name, &remarks);
    derived_free(&writable);
    return good ? STATUS_DONE : STATUS_FAILED;
}

static ExitStatus convert_to_cadi(const Options *options, const Identity *identity, InputFile *input, Model *model)
{
    return convert_to_text(FORMAT_CADI, options, identity, input, model);
}

static ExitStatus convert_to_deck(const Options *options, const Identity *identity, InputFile *input, Model *model)
{
    return convert_to_text(FORMAT_SYNTHAVISION, options, identity, input, model);
}

typedef struct {
    const char *ending;
    bool only_cadi_bodies;
    Converter *convert;
} Target;

static const Target targets[] = {
    {".cad", true, convert_to_cadi}, {".syn", true, convert_to_deck}, {".step", false, export_step},
    {".stp", false, export_step},    {".stl", false, export_stl},     {".scad", false, export_scad},
};

static ExitStatus convert(const Options *options, const Target *target)
{
    Identity identity;
    ExitStatus status = identity_gather(options, &identity);
    status = status == STATUS_DONE ? check_title(options, &identity) : status;
    if (status == STATUS_DONE) {
        InputFile input;
        Loaded loaded;
        input_file_open(&input, only_file(options));
        const bool good = load_model(&input, options, (Purpose){.for_cadi = target->only_cadi_bodies}, &loaded);
        status = good ? target->convert(options, &identity, &input, loaded.model) : STATUS_FAILED;
        status = status == STATUS_DONE ? loaded_status(&loaded, true) : status;
        report_print(&input);
        loaded_free(&loaded);
        input_file_close(&input);
    }
    identity_free(&identity);
    return status;
}

static ExitStatus run(const Options *options)
{
    if (check_one_file(options) != STATUS_DONE)
        return STATUS_USAGE;
    for (size_t i = 0; i < COUNT_OF(targets) && option_given(options, OPTION_OUTPUT); i++)
        if (ends_with_word(options->text[OPTION_OUTPUT], targets[i].ending))
            return convert(options, &targets[i]);
    return usage_error(options->command, "-o must name a file that ends in .cad, .syn, .step, .stl or .scad");
}

const Runnable convert_command = {
    {"cadi convert", "[OPTION]... [FILE] -o OUT",
     "Convert a model to the format that OUT's ending names: .cad (CAD*I), .syn\n"
     "(Synthavision), .step (AP242), .stl or .scad (OpenSCAD). Formats that hold no\nunit are scaled to millimetres.",
     NULL,
     SURVEY_OPTIONS | CADI_OPTIONS | OPTION_BIT(OPTION_OUTPUT) | OPTION_BIT(OPTION_TOLERANCE) |
         OPTION_BIT(OPTION_NO_PROMPT)},
    run};
