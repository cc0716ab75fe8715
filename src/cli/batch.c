#include "cli/batch.h"

#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#include "base/parallel.h"
#include "base/utf8.h"
#include "cli/batch_files.h"
#include "cli/batch_outputs.h"
#include "cli/load.h"
#include "cli/progress.h"
#include "cli/report.h"

typedef struct {
    bool done;
    ExitStatus status;
    Text messages;
} Result;

typedef struct {
    Job job;
    const Options *options;
    const Identity *identity;
    BatchFiles inputs;
    IndexMap input_identities;
    bool colour;
    pthread_mutex_t lock; /* for all below */
    pthread_cond_t turn_passed;
    size_t turn;       /* to claim outputs */
    NameTable claimed; /* paths, to the input that has each */
    Arena claimed_paths;
    Result *results;
    size_t printed, finished;
    Progress progress;
} Batch;

static uint64_t identity_key(FileIdentity identity)
{
    return (uint64_t)identity.inode ^ (uint64_t)identity.device * 0x9E3779B97F4A7C15U;
}

static bool claim(Batch *batch, size_t task, const char *path, Diagnostics *diag)
{
    const FileIdentity identity = identity_of_path(path);
    const Index input = identity.known ? index_map_find(&batch->input_identities, identity_key(identity)) : NO_INDEX;
    const Index owner = name_table_find(&batch->claimed, path, strlen(path));
    if (input != NO_INDEX)
        return diag_fatal(diag, WHOLE_FILE, "its output %s is the input %s, which is never overwritten", path,
                          batch->inputs.files.items[input].path);
    if (owner != NO_INDEX)
        return diag_fatal(diag, WHOLE_FILE, "its output %s would overwrite that of %s; rename one of them", path,
                          batch->inputs.files.items[owner].path);
    const char *kept = arena_string(&batch->claimed_paths, path, strlen(path));
    return (kept != NULL && name_table_put(&batch->claimed, kept, (Index)task)) || diag_no_memory(diag);
}

/* Every task takes its turn, in order, so that the same input wins a contested name whatever the timing. */
static bool claim_in_turn(Batch *batch, size_t task, const BatchOutputs *outputs, bool good, Diagnostics *diag)
{
    pthread_mutex_lock(&batch->lock);
    while (batch->turn != task)
        pthread_cond_wait(&batch->turn_passed, &batch->lock);
    for (size_t i = 0; i < outputs->files.count && good; i++)
        good = claim(batch, task, outputs->files.items[i].path, diag);
    batch->turn++;
    pthread_cond_broadcast(&batch->turn_passed);
    pthread_mutex_unlock(&batch->lock);
    return good;
}

static void hand_in(Batch *batch, size_t task, Result result)
{
    const size_t total = batch->inputs.files.count;
    pthread_mutex_lock(&batch->lock);
    batch->results[task] = result;
    for (; batch->printed < total && batch->results[batch->printed].done; batch->printed++) {
        Text *messages = &batch->results[batch->printed].messages;
        if (messages->length > 0)
            progress_hide(&batch->progress);
        report_flush(batch->inputs.files.items[batch->printed].path, messages);
    }
    progress_show(&batch->progress, ++batch->finished, total);
    pthread_mutex_unlock(&batch->lock);
}

static void convert_one(Job *job, size_t task)
{
    Batch *batch = (Batch *)job;
    const BatchFile *file = &batch->inputs.files.items[task];
    InputFile input;
    Text remarks = {0};
    const Store store = {batch->options, batch->identity, &input, &remarks};
    Loaded loaded;
    Derived writable = {0};
    BatchOutputs outputs = {0};
    if (input_file_open(&input, file->path) && file->error != 0)
        diag_fatal(&input.diag, WHOLE_FILE, "%s",
                   file->error == ENODATA ? "there is no deck in this folder" : strerror(file->error));
    const Purpose purpose = {.decks_only = true, .for_cadi = true, .one_of_several = batch->inputs.files.count > 1};
    bool good = load_model(&input, batch->options, purpose, &loaded) &&
                store_prepare(&store, loaded.model, &writable) &&
                (batch_outputs_plan(&outputs, file->stem, loaded.model, option_given(batch->options, OPTION_SPLIT)) ||
                 diag_no_memory(&input.diag));
    good = claim_in_turn(batch, task, &outputs, good, &input.diag) &&
           batch_outputs_write(&outputs, &store, loaded.model, writable.model);

    Result result = {.done = true, .status = loaded_status(&loaded, good)};
    report_format(&input, batch->colour, &result.messages);
    text_append(&result.messages, text_string(&remarks), remarks.length);
    text_free(&remarks);
    batch_outputs_free(&outputs);
    derived_free(&writable);
    loaded_free(&loaded);
    input_file_close(&input);
    hand_in(batch, task, result);
}

static size_t summarise(const Batch *batch, ExitStatus status, const char *what)
{
    const size_t total = batch->inputs.files.count;
    size_t count = 0;
    Text names = {0};
    for (size_t i = 0; i < total; i++) {
        if (batch->results[i].status == status) {
            count++;
            text_add(&names, "  ");
            text_add_printable(&names, batch->inputs.files.items[i].path);
            text_add_char(&names, '\n');
        }
    }
    if (count > 0)
        (void)fprintf(stderr, "%s: %zu of %zu files %s:\n", batch->options->command->name, count, total, what);
    report_flush(batch->options->command->name, &names);
    return count;
}

static bool prepare(Batch *batch)
{
    if (!batch_files_gather(&batch->inputs, batch->options) ||
        (batch->results = NEW_ZEROED(Result, batch->inputs.files.count)) == NULL)
        return false;
    for (size_t i = 0; i < batch->inputs.files.count; i++) {
        const FileIdentity identity = identity_of_path(batch->inputs.files.items[i].path);
        if (identity.known && !index_map_put(&batch->input_identities, identity_key(identity), (Index)i))
            return false;
    }
    return true;
}

ExitStatus run_batch(const Options *options, const Identity *identity)
{
    Batch batch = {.job = {convert_one},
                   .options = options,
                   .identity = identity,
                   .colour = report_wants_colour(),
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .turn_passed = PTHREAD_COND_INITIALIZER,
                   .claimed.case_matters = true,
                   .progress = progress_begin("files")};
    Text folder = {0};
    text_printf(&folder, "%s/", options->text[OPTION_DIRECTORY]);
    const int error = folder.failed || !prepare(&batch) ? ENOMEM : make_folders_for(folder.bytes);
    ExitStatus status = STATUS_FAILED;
    if (error == 0) {
        run_in_parallel(&batch.job, batch.inputs.files.count, options->jobs);
        progress_hide(&batch.progress);
        const size_t partial = summarise(&batch, STATUS_PARTLY_DONE, "had parts left out");
        const size_t failed = summarise(&batch, STATUS_FAILED, "failed");
        status = failed == batch.inputs.files.count ? STATUS_FAILED
                 : failed + partial > 0             ? STATUS_PARTLY_DONE
                                                    : STATUS_DONE;
    } else {
        (void)fprintf(stderr, "%s: error: cannot write into %s: %s\n", options->command->name,
                      options->text[OPTION_DIRECTORY], strerror(error));
    }
    text_free(&folder);
    free(batch.results);
    name_table_free(&batch.claimed);
    arena_free(&batch.claimed_paths);
    index_map_free(&batch.input_identities);
    batch_files_free(&batch.inputs);
    return status;
}
