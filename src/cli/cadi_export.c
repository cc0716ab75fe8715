#include "cli/cadi_export.h"

#include <pthread.h>
#include <string.h>

#include "analysis/measure.h"
#include "base/number_parse.h"
#include "base/parallel.h"
#include "cli/output_file.h"
#include "cli/progress.h"
#include "export/scad_file.h"
#include "export/shallow.h"
#include "export/step_file.h"
#include "export/stl_file.h"
#include "model/polyhedra.h"

typedef enum { FORMAT_STEP, FORMAT_STL, FORMAT_SCAD } ExportFormat;

enum { LONGEST_TIME_LIMIT = 1000000 };

/* Each task is a worker with a kernel of its own, which takes parts until none is left. */
typedef struct {
    Job job;
    const Model *model;
    const char *kernel_path;
    ProductOptions options;
    Product *products;
    pthread_mutex_t lock; /* of what follows */
    Progress progress;
    size_t next, done;
} Workshop;

static void work(Job *job, size_t worker)
{
    (void)worker;
    Workshop *shop = (Workshop *)job;
    const size_t count = shop->model->parts.count;
    Kernel kernel = {.path = shop->kernel_path};
    pthread_mutex_lock(&shop->lock);
    while (shop->next < count) {
        const Index part = (Index)shop->next++;
        Product *product = &shop->products[part];
        progress_show(&shop->progress, shop->done, count);
        pthread_mutex_unlock(&shop->lock);
        if (!shop->model->parts.items[part].operand_only)
            product_make(product, shop->model, part, &shop->options, &kernel);
        pthread_mutex_lock(&shop->lock);
        progress_show(&shop->progress, ++shop->done, count);
        if (product->state == PRODUCT_NO_KERNEL || product->state == PRODUCT_NO_MEMORY)
            shop->next = count;
    }
    pthread_mutex_unlock(&shop->lock);
    kernel_stop(&kernel);
}

static void warn_of_no_volume(Diagnostics *diag, const Part *part, const char *consequence)
{
    diag_warning(diag, part->place, "part %s has no volume%s", part->name, consequence);
}

static ExitStatus report_products(const Workshop *shop, bool keep_going, Diagnostics *diag)
{
    size_t made = 0;
    size_t failed = 0;
    diag->keep_going = keep_going;
    for (size_t p = 0; p < shop->model->parts.count; p++) {
        const Part *part = &shop->model->parts.items[p];
        const Product *product = &shop->products[p];
        const char *remark = text_string(&product->remark);
        made += product->state == PRODUCT_MADE;
        failed += product->state == PRODUCT_FAILED;
        if (product->state == PRODUCT_NO_MEMORY) {
            diag_no_memory(diag);
        } else if (product->state == PRODUCT_NO_KERNEL) {
            diag_fatal(diag, WHOLE_FILE,
                       "%s does not start, or is of another version; run it to see which library it lacks, or "
                       "install synth2cadi again",
                       shop->kernel_path);
        } else if (product->state == PRODUCT_EMPTY) {
            warn_of_no_volume(diag, part, ", and is left out");
        } else if (product->state == PRODUCT_FAILED) {
            diag->in_part = true;
            diag_error(diag, product->place, "part %s cannot be exported: %s", part->name, remark);
            diag->in_part = false;
            if (keep_going)
                diag_note(diag, WHOLE_FILE, "part %s is left out", part->name);
        } else if (remark[0] != '\0') {
            diag_warning(diag, product->place, "in part %s, %s", part->name, remark);
        }
    }
    if (made == 0 && (failed == 0 || keep_going))
        diag_fatal(diag, WHOLE_FILE, "no part is left to write");
    else if (made > 0 && failed > 0 && !keep_going)
        diag_note(diag, WHOLE_FILE, "nothing is written; -k would write the other parts");
    return diag->stopped || (failed > 0 && !keep_going) ? STATUS_FAILED : failed > 0 ? STATUS_PARTLY_DONE : STATUS_DONE;
}

static bool read_time_limit(unsigned *seconds, Diagnostics *diag)
{
    const char *text = getenv("CADI_KERNEL_SECONDS");
    uint64_t value = 0;
    if (text != NULL && text[0] != '\0' && (!parse_whole(text, strlen(text), LONGEST_TIME_LIMIT, &value) || value == 0))
        return diag_fatal(diag, WHOLE_FILE, "CADI_KERNEL_SECONDS is '%s'; it must be a whole number from 1 to %d", text,
                          LONGEST_TIME_LIMIT);
    *seconds = (unsigned)value;
    return true;
}

static ExitStatus make_products(const Options *options, ExportFormat format, const Model *model, Product *products,
                                Diagnostics *diag)
{
    Workshop shop = {.job = {work},
                     .model = model,
                     .options = {.mesh = format == FORMAT_STL, .tolerance = options->tolerance},
                     .products = products,
                     .lock = PTHREAD_MUTEX_INITIALIZER,
                     .progress = progress_begin("parts")};
    Text path = {0};
    ExitStatus status = STATUS_FAILED;
    if (!kernel_find(&path)) {
        diag_fatal(diag, WHOLE_FILE,
                   "%s output needs the program cadi-kernel, which is built only where Open CASCADE is installed: "
                   "run `make setup` (on Debian it installs the libocct-*-dev packages), and then `make` again",
                   format == FORMAT_STL ? "STL" : "STEP");
    } else if (read_time_limit(&shop.options.seconds, diag)) {
        const size_t wanted = options->jobs > 0 ? options->jobs : core_count();
        const size_t workers = wanted < model->parts.count ? wanted : model->parts.count;
        shop.kernel_path = text_string(&path);
        run_in_parallel(&shop.job, workers, workers);
        progress_hide(&shop.progress);
        status = report_products(&shop, option_given(options, OPTION_KEEP_GOING), diag);
    }
    text_free(&path);
    return status;
}

/* Without its folder, so that the output does not depend on where the input lies. */
static const char *source_name(const InputFile *input)
{
    const char *slash = strrchr(input->name, '/');
    return slash != NULL ? slash + 1 : input->name;
}

static ExitStatus write_solids(const Options *options, const Identity *identity, InputFile *input, ExportFormat format,
                               const Model *model, Sink *sink)
{
    Product *products = NEW_ZEROED(Product, model->parts.count);
    if (products == NULL) {
        diag_no_memory(&input->diag);
        return STATUS_FAILED;
    }
    const ExitStatus status = make_products(options, format, model, products, &input->diag);
    char date[32];
    (void)strftime(date, sizeof date, "%Y-%m-%dT%H:%M:%S", &identity->time);
    const StepHeader header = {source_name(input),
                               option_given(options, OPTION_DATE) ? options->text[OPTION_DATE] : date,
                               identity_field(identity, OPTION_AUTHOR), identity_field(identity, OPTION_COMPANY),
                               identity_field(identity, OPTION_PREPROCESSOR)};
    if (status != STATUS_FAILED && format == FORMAT_STEP)
        write_step(sink, &header, model, products);
    else if (status != STATUS_FAILED)
        write_stl(sink, products, model->parts.count);
    for (size_t p = 0; p < model->parts.count; p++)
        product_free(&products[p]);
    free(products);
    return status;
}

static ExitStatus write_program(const Options *options, InputFile *input, const Model *model, Sink *sink)
{
    Measurement *measurements = measure_parts(model, ANY_VOLUME, options->jobs);
    if (measurements == NULL) {
        diag_no_memory(&input->diag);
        return STATUS_FAILED;
    }
    for (size_t p = 0; p < model->parts.count; p++)
        if (!model->parts.items[p].operand_only && measurements[p].volume == 0)
            warn_of_no_volume(&input->diag, &model->parts.items[p], "");
    free(measurements);
    write_scad(sink, source_name(input), model);
    return input->diag.stopped ? STATUS_FAILED : STATUS_DONE;
}

/* The output is opened first, so that a wrong path shows before minutes of work. */
static ExitStatus export_as(ExportFormat format, const Options *options, const Identity *identity, InputFile *input,
                            const Model *model)
{
    Derived recovered;
    Model shallow = {0};
    OutputFile output;
    ExitStatus status = STATUS_FAILED;
    if (model_recover_polyhedra(model, &recovered, &input->diag) &&
        model_make_shallow(recovered.model, &shallow, &input->diag) &&
        output_file_open(&output, options->text[OPTION_OUTPUT], input)) {
        status = format == FORMAT_SCAD ? write_program(options, input, &shallow, &output.sink)
                                       : write_solids(options, identity, input, format, &shallow, &output.sink);
        if (status == STATUS_FAILED)
            output_file_abandon(&output);
        else if (!output_file_commit(&output, &input->diag))
            status = STATUS_FAILED;
    }
    model_free(&shallow);
    derived_free(&recovered);
    return status;
}

ExitStatus export_step(const Options *options, const Identity *identity, InputFile *input, Model *model)
{
    return export_as(FORMAT_STEP, options, identity, input, model);
}

ExitStatus export_stl(const Options *options, const Identity *identity, InputFile *input, Model *model)
{
    return export_as(FORMAT_STL, options, identity, input, model);
}

ExitStatus export_scad(const Options *options, const Identity *identity, InputFile *input, Model *model)
{
    return export_as(FORMAT_SCAD, options, identity, input, model);
}
