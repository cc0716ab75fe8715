#include "cli/batch_outputs.h"

#include <string.h>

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

static bool write_selection(const BatchOutput *output, const Store *store, const Model *source, const Model *writable)
{
    Diagnostics *diag = &store->input->diag;
    Model selected[2] = {{.unit = 0}};
    const bool good =
        model_copy_items(source, output->items, output->count, &selected[0], diag) &&
        model_copy_items(writable, output->items, output->count, &selected[1], diag) &&
        (selected[0].parts.count == 0 || store_model(store, FORMAT_CADI, &selected[0], &selected[1], output->path));
    model_free(&selected[0]);
    model_free(&selected[1]);
    return good;
}

bool batch_outputs_write(const BatchOutputs *outputs, const Store *store, const Model *source, const Model *writable)
{
    const int error = outputs->files.count > 0 ? make_folders_for(outputs->files.items[0].path) : 0;
    if (error != 0)
        return diag_fatal(&store->input->diag, WHOLE_FILE, "cannot make the folder for %s: %s",
                          outputs->files.items[0].path, strerror(error));
    bool good = true;
    for (size_t i = 0; i < outputs->files.count && good; i++) {
        const BatchOutput *output = &outputs->files.items[i];
        good = output->items != NULL ? write_selection(output, store, source, writable)
                                     : store_model(store, FORMAT_CADI, source, writable, output->path);
    }
    return good;
}

void batch_outputs_free(BatchOutputs *outputs)
{
    arena_free(&outputs->arena);
    ARRAY_FREE(&outputs->files);
}
