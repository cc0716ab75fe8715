#include "cli/store.h"

#include <inttypes.h>

#include "analysis/compare.h"
#include "base/utf8.h"
#include "cadi/neutral_file.h"
#include "model/writable.h"
#include "synthavision/deck.h"

ExitStatus check_title(const Options *options, const Identity *identity)
{
    if (title_fits(identity_field(identity, OPTION_TITLE)))
        return STATUS_DONE;
    return usage_error(
        options->command,
        "the title is too long: it has %d columns beside its bracket, and a character outside ASCII takes 12",
        TITLE_COLUMNS);
}

bool store_prepare(const Store *store, Model *source, Derived *writable)
{
    if (store->options->digits < DEFAULT_DIGITS)
        model_warn_of_rounding(source, rounding_of_digits(store->options->digits + 1), &store->input->diag);
    return model_make_writable(source, store->options->approximate, writable, &store->input->diag);
}

static void report_unreadable(const Diagnostics *found, Diagnostics *diag)
{
    for (size_t i = 0; i < found->list.count; i++)
        if (found->list.items[i].severity == SEVERITY_ERROR)
            diag_error(diag, WHOLE_FILE, "--verify: the output cannot be read back; at its line %u, %s",
                       (unsigned)found->list.items[i].place.line, found->list.items[i].message);
    if (found->out_of_memory)
        diag_no_memory(diag);
}

/* A deck may have had to change names. It has the components, and the groups, in their old order. */
static bool restore_names(const Model *source, Model *back)
{
    size_t at = 0;
    name_table_free(&back->names);
    for (Index p = 0; p < back->parts.count; p++) {
        while (at < source->parts.count && source->parts.items[at].operand_only)
            at++;
        if (back->parts.items[p].operand_only || at == source->parts.count)
            continue;
        back->parts.items[p].name = source->parts.items[at++].name;
        if (!model_index_name(back, (Item){false, p}))
            return false;
    }
    for (Index g = 0; g < back->groups.count && g < source->groups.count; g++) {
        back->groups.items[g].name = source->groups.items[g].name;
        if (!model_index_name(back, (Item){true, g}))
            return false;
    }
    return true;
}

bool verify_output(const Model *source, Format format, const Text *written, size_t threads, Diagnostics *diag)
{
    Source bytes = source_from_memory(text_string(written), written->length);
    Model back = {0};
    Diagnostics found = {0};
    Text differences = {0};
    read_format(format, &bytes, &(const ReadOptions){0}, &back, &found);
    /* A deck is written with all its digits, but an ARB's corners may be welded within the source's rounding. */
    const bool is_deck = format == FORMAT_SYNTHAVISION;
    const Comparison comparison = {
        {"the input", "the output"}, {is_deck ? source->rounding : back.rounding, threads}, !is_deck};
    const size_t old_errors = diag->errors;
    if (found.errors > 0)
        report_unreadable(&found, diag);
    else if ((is_deck && !restore_names(source, &back)) || !compare_models(source, &back, &comparison, &differences))
        diag_no_memory(diag);
    for (const char *line = text_string(&differences); *line != '\0' && !differences.failed;
         line += strcspn(line, "\n") + 1)
        diag_error(diag, WHOLE_FILE, "--verify: %.*s", (int)strcspn(line, "\n"), line);
    text_free(&differences);
    diag_free(&found);
    model_free(&back);
    return diag->errors == old_errors && !diag->stopped;
}

static void add_statistics(const Store *store, const CadiStatistics *statistics, const char *path)
{
    uint64_t entities = 0;
    for (EntityKind kind = 0; kind < ENTITY_KINDS; kind++)
        entities += statistics->tally.counts[kind];
    text_add_printable(store->remarks, is_standard_stream(path) ? store->input->name : path);
    text_printf(store->remarks, ": %" PRIu64 " entities in %" PRIu64 " records\n", entities, statistics->records);
    for (EntityKind kind = 0; kind < ENTITY_KINDS; kind++)
        if (statistics->tally.counts[kind] > 0)
            text_printf(store->remarks, "%9" PRIu64 " %s\n", statistics->tally.counts[kind], entity_keywords[kind]);
}

static CadiStyle style_of(const Store *store)
{
    const Identity *who = store->identity;
    return (CadiStyle){{identity_field(who, OPTION_AUTHOR), identity_field(who, OPTION_COMPANY),
                        identity_field(who, OPTION_HARDWARE), identity_field(who, OPTION_OS),
                        identity_field(who, OPTION_PREPROCESSOR), identity_field(who, OPTION_DATE),
                        identity_field(who, OPTION_DISCLAIMER), identity_field(who, OPTION_TITLE)},
                       store->options->digits,
                       option_given(store->options, OPTION_COMPACT)};
}

bool store_uncommitted(const Store *store, Format format, const Model *source, const Model *writable, const char *path,
                       OutputFile *file)
{
    Diagnostics *diag = &store->input->diag;
    if (!output_file_open(file, path, store->input))
        return false;
    const bool verifies = option_given(store->options, OPTION_VERIFY);
    Text held = {0};
    Sink memory = sink_to_memory(&held);
    Sink *sink = verifies ? &memory : &file->sink;
    Text materials = {0};
    const CadiStyle style = style_of(store);
    const CadiStatistics statistics = format == FORMAT_CADI ? cadi_write(writable, &style, sink) : (CadiStatistics){0};
    bool good = format == FORMAT_CADI || deck_write(writable, sink, &materials, diag);
    if (good && verifies) {
        const size_t threads =
            option_given(store->options, OPTION_DIRECTORY) && store->options->jobs > 0 ? 1 : store->options->jobs;
        good = memory.error == 0 ? verify_output(source, format, &held, threads, diag) : diag_no_memory(diag);
    }
    if (good && materials.length > 0)
        diag_note(diag, WHOLE_FILE, "a deck holds no materials; these options restore them: %s",
                  text_string(&materials));
    if (good && !diag->stopped) {
        sink_drain(&file->sink, &held);
        good = output_file_check(file, diag);
    } else {
        good = false;
    }
    if (!good)
        output_file_abandon(file);
    if (good && format == FORMAT_CADI && option_given(store->options, OPTION_STATS))
        add_statistics(store, &statistics, path);
    text_free(&held);
    text_free(&materials);
    return good;
}

bool store_model(const Store *store, Format format, const Model *source, const Model *writable, const char *path)
{
    OutputFile file;
    const bool good = store_uncommitted(store, format, source, writable, path, &file) &&
                      output_file_commit(&file, &store->input->diag);
    if (!good)
        text_truncate(store->remarks, 0);
    return good;
}
