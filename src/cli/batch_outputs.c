#include "cli/batch_outputs.h"

#include <string.h>
#include <sys/resource.h>

#include "base/parallel.h"
#include "cli/batch_files.h"
#include "model/groups.h"
#include "model/names.h"

static bool add_output(BatchOutputs *outputs, const char *stem, const char *group, const Item *items, size_t count)
{
    /* A plain name has no slash, so it cannot lead out of the folder. */
    Text name = {0};
    Text path = {0};
    name_append_plain(&name, group, strlen(group));
    text_printf(&path, "%s%s%s.cad", stem, name.length > 0 ? "." : "", text_string(&name));
    const BatchOutput output = {
        name.failed || path.failed ? NULL : arena_string(&outputs->arena, text_string(&path), path.length), items,
        count};
    text_free(&name);
    text_free(&path);
    return output.path != NULL && ARRAY_PUSH(&outputs->files, output);
}

bool batch_outputs_plan(BatchOutputs *outputs, const char *stem, const Model *model, bool split)
{
    if (!split)
        return add_output(outputs, stem, "", NULL, 0);
    bool *grouped = model_grouped_items(model);
    Item *items = ARENA_NEW(&outputs->arena, Item, model->parts.count + model->groups.count);
    bool good = grouped != NULL && items != NULL;
    size_t count = 0;
    for (Index p = 0; p < model->parts.count && good; p++)
        if (!grouped[p] && !model->parts.items[p].operand_only)
            items[count++] = (Item){false, p};
    good = good && (count == 0 || add_output(outputs, stem, "", items, count));
    for (Index g = 0; g < model->groups.count && good; g++) {
        items[count + g] = (Item){true, g};
        good = add_output(outputs, stem, model->groups.items[g].name, &items[count + g], 1);
    }
    free(grouped);
    return good;
}

typedef ARRAY_OF(OutputFile) Pending;

static bool write_selection(const BatchOutput *output, const Store *store, const Model *source, const Model *writable,
                            Pending *pending)
{
    Diagnostics *diag = &store->input->diag;
    Model selected[2] = {{.unit = 0}};
    bool good = (ARRAY_RESERVE(pending, 1) || diag_no_memory(diag)) &&
                model_copy_items(source, output->items, output->count, &selected[0], diag) &&
                model_copy_items(writable, output->items, output->count, &selected[1], diag);
    if (good && selected[0].parts.count > 0) {
        good = store_uncommitted(store, FORMAT_CADI, &selected[0], &selected[1], output->path,
                                 &pending->items[pending->count]);
        pending->count += good;
    }
    model_free(&selected[0]);
    model_free(&selected[1]);
    return good;
}

static bool settle(Pending *pending, bool good, Diagnostics *diag)
{
    for (size_t i = 0; i < pending->count; i++) {
        if (good)
            good = output_file_commit(&pending->items[i], diag);
        else
            output_file_abandon(&pending->items[i]);
    }
    pending->count = 0;
    return good;
}

/* A file with no name must be held open, and each job has only its share of the descriptors. */
static size_t most_pending(const Options *options)
{
    struct rlimit limit = {0};
    if (getrlimit(RLIMIT_NOFILE, &limit) == 0 && limit.rlim_cur < limit.rlim_max &&
        setrlimit(RLIMIT_NOFILE, &(const struct rlimit){limit.rlim_max, limit.rlim_max}) == 0)
        limit.rlim_cur = limit.rlim_max;
    return (size_t)limit.rlim_cur / 2 / (options->jobs > 0 ? options->jobs : core_count());
}

/* No file gets its name until all are written, so that a failure leaves no mixture of old and new. */
static bool write_split(const BatchOutputs *outputs, const Store *store, const Model *source, const Model *writable)
{
    const size_t most = most_pending(store->options);
    Pending pending = {0};
    bool good = true;
    for (size_t i = 0; i < outputs->files.count && good; i++) {
        good = write_selection(&outputs->files.items[i], store, source, writable, &pending);
        if (!good || pending.count >= most || i + 1 == outputs->files.count)
            good = settle(&pending, good, &store->input->diag);
    }
    if (!good)
        text_truncate(store->remarks, 0);
    ARRAY_FREE(&pending);
    return good;
}

bool batch_outputs_write(const BatchOutputs *outputs, const Store *store, const Model *source, const Model *writable)
{
    const BatchOutput *first = &outputs->files.items[0];
    const int error = make_folders_for(first->path);
    if (error != 0)
        return diag_fatal(&store->input->diag, WHOLE_FILE, "cannot make the folder for %s: %s", first->path,
                          strerror(error));
    return first->items != NULL ? write_split(outputs, store, source, writable)
                                : store_model(store, FORMAT_CADI, source, writable, first->path);
}

void batch_outputs_free(BatchOutputs *outputs)
{
    arena_free(&outputs->arena);
    ARRAY_FREE(&outputs->files);
}
