#include "cli/load.h"

#include <string.h>

#include "base/spelling.h"
#include "model/writable.h"

static bool give_material(Model *model, Item item, int32_t code)
{
    Selection selection = {0};
    const bool good = selection_add(&selection, model, item);
    for (size_t i = 0; i < selection.components.count; i++)
        model->parts.items[selection.components.items[i]].material = code;
    selection_free(&selection);
    return good;
}

/* Where two options name the same part, the later holds. */
static void give_materials(Model *model, const Options *options, Purpose purpose, Diagnostics *diag)
{
    for (size_t i = 0; i < options->materials.count; i++) {
        const MaterialOption *material = &options->materials.items[i];
        if (material->names[0] == '\0' && !ARRAY_PUSH(&model->listed_materials, (Index)material->code))
            diag_no_memory(diag);
        for (const char *name = material->names; *(name += strspn(name, ", ")) != '\0';) {
            size_t length = strcspn(name, ",");
            while (name[length - 1] == ' ')
                length--;
            const Item item = model_find(model, name, length);
            if (item.index == NO_INDEX) {
                const char *nearest = name_table_nearest(&model->names, name, length);
                diag_add(diag, purpose.one_of_several ? SEVERITY_WARNING : SEVERITY_ERROR, WHOLE_FILE,
                         "--material names %.*s, but no part or group has that name" HINT_FORMAT, shown_length(length),
                         name, HINT(nearest));
            } else if (!give_material(model, item, material->code)) {
                diag_no_memory(diag);
            }
            name += length;
        }
    }
}

static bool find_wanted(const Loaded *loaded, const Options *options, OptionId id, Item *item, Diagnostics *diag)
{
    const Model *model = loaded->model;
    const char *name = options->text[id];
    *item = model_find(model, name, strlen(name));
    if (item->index == NO_INDEX && model_find(&loaded->as_read, name, strlen(name)).index != NO_INDEX)
        return diag_error(diag, WHOLE_FILE, "nothing is left of the %s %s", option_name(id), name);
    if (item->index == NO_INDEX) {
        const char *nearest = name_table_nearest(&model->names, name, strlen(name));
        return diag_error(diag, WHOLE_FILE, "there is no %s %s" HINT_FORMAT, option_name(id), name, HINT(nearest));
    }
    return item->is_group == (id == OPTION_GROUP) || diag_error(diag, WHOLE_FILE, "%s is a %s, not a %s", name,
                                                                item->is_group ? "group" : "part", option_name(id));
}

/* Leaves out the parts that have failed, if that is allowed and leaves any. */
static bool drop_failures(Loaded *loaded, Model *into, Diagnostics *diag)
{
    if (diag->file_errors > 0 || diag->stopped || (diag->errors > 0 && !diag->keep_going))
        return false;
    loaded->partial = diag->errors > 0;
    if (!loaded->partial || model_spread_failures(loaded->model, diag) == 0)
        return !diag->stopped;
    const Model *source = loaded->model;
    loaded->model = into;
    if (!model_copy(source, NULL, NULL, into, diag))
        return false;
    for (size_t p = 0; p < into->parts.count; p++)
        if (!into->parts.items[p].operand_only)
            return true;
    return diag_fatal(diag, WHOLE_FILE, "no part is left");
}

static bool narrow(Loaded *loaded, const Options *options, Diagnostics *diag)
{
    const OptionId id = option_given(options, OPTION_PART) ? OPTION_PART : OPTION_GROUP;
    if (!option_given(options, id))
        return true;
    Item item;
    if (!find_wanted(loaded, options, id, &item, diag))
        return false;
    const Model *source = loaded->model;
    loaded->model = &loaded->selected;
    return model_copy_items(source, &item, 1, &loaded->selected, diag) &&
           (loaded->selected.parts.count > 0 ||
            diag_error(diag, WHOLE_FILE, "group %s holds no part", options->text[id]));
}

bool load_model(InputFile *input, const Options *options, Purpose purpose, Loaded *loaded)
{
    Diagnostics *diag = &input->diag;
    *loaded = (Loaded){.model = &loaded->as_read};
    diag->keep_going = option_given(options, OPTION_KEEP_GOING);
    const Format format = diag->stopped ? FORMAT_UNKNOWN : detect_format(&input->source, diag);
    if (format == FORMAT_CADI && purpose.decks_only)
        return diag_fatal(diag, WHOLE_FILE, "this is a CAD*I file already, not a deck; 'cadi convert' rewrites one");
    if (format == FORMAT_CADI && options->unit != 0 && !purpose.one_of_several)
        diag_warning(diag, WHOLE_FILE, "--units is ignored: a CAD*I file states its own unit");
    read_format(format, &input->source, &(const ReadOptions){options->assumptions, options->unit}, loaded->model, diag);
    if (diag->stopped || diag->file_errors > 0)
        return false;
    give_materials(loaded->model, options, purpose, diag);

    /* Unless only some parts are wanted, all the refusals come in one run. */
    const bool refuses = purpose.for_cadi && options->approximate == 0;
    const bool narrows = option_given(options, OPTION_GROUP) || option_given(options, OPTION_PART);
    if (refuses && !narrows)
        model_refuse_unwritable(loaded->model, diag);
    if (!drop_failures(loaded, &loaded->sound, diag) || !narrow(loaded, options, diag))
        return false;
    if (refuses && narrows)
        model_refuse_unwritable(loaded->model, diag);
    return !narrows || drop_failures(loaded, &loaded->kept, diag);
}

void loaded_free(Loaded *loaded)
{
    model_free(&loaded->kept);
    model_free(&loaded->selected);
    model_free(&loaded->sound);
    model_free(&loaded->as_read);
}
