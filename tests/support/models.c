#include "tests/support/models.h"

#include "analysis/compare.h"
#include "cadi/neutral_file.h"
#include "cli/formats.h"
#include "model/polyhedra.h"
#include "model/writable.h"
#include "synthavision/deck.h"
#include "tests/support/shell.h"

static size_t read_text(const char *text, Model *model, Text *messages)
{
    static const char *const severities[] = {"error", "warning", "note"};
    Source source = source_from_memory(text, strlen(text));
    Diagnostics diag = {0};
    read_format(detect_format(&source, &diag), &source, &(const ReadOptions){0}, model, &diag);
    text_truncate(messages, 0);
    for (size_t i = 0; i < diag.list.count; i++) {
        const Diagnostic *entry = &diag.list.items[i];
        text_printf(messages, "%u:%u: %s: %s\n", (unsigned)entry->place.line, (unsigned)entry->place.column,
                    severities[entry->severity], entry->message);
    }
    const size_t errors = diag.errors;
    diag_free(&diag);
    return errors;
}

size_t messages_of(const char *text, Text *messages)
{
    Model model = {0};
    const size_t errors = read_text(text, &model, messages);
    model_free(&model);
    return errors;
}

Model model_of(const char *text)
{
    Model model = {0};
    Text messages = {0};
    CHECK(read_text(text, &model, &messages) == 0, "%.2000s\nin:\n%.2000s", text_string(&messages), text);
    text_free(&messages);
    return model;
}

Model model_of_file(const char *path)
{
    Text text = {0};
    read_whole_file(path, &text);
    const Model model = model_of(text_string(&text));
    text_free(&text);
    return model;
}

Model model_of_part(const char *operands)
{
    Text text = {0};
    text_printf(&text, "GEOMETRY\nP\n%s\nEND\nFINISHED\n", operands);
    const Model model = model_of(text_string(&text));
    text_free(&text);
    return model;
}

void cadi_text_of(Model *model, int digits, double tolerance, Text *text)
{
    const CadiStyle style = {{"A", "C", "H", "S", "P", "D", "", "T"}, digits, false};
    Diagnostics diag = {0};
    Derived writable;
    Sink sink = sink_to_memory(text);
    text_truncate(text, 0);
    CHECK(model_make_writable(model, tolerance, &writable, &diag), "%s", diag.list.items[diag.list.count - 1].message);
    cadi_write(writable.model, &style, &sink);
    assert_int_equal(sink.error, 0);
    derived_free(&writable);
    diag_free(&diag);
}

void deck_text_of(Model *model, Text *text)
{
    Diagnostics diag = {0};
    Text materials = {0};
    Sink sink = sink_to_memory(text);
    text_truncate(text, 0);
    CHECK(deck_write(model, &sink, &materials, &diag), "%s", diag.list.items[0].message);
    for (const char *card = text_string(text); *card != '\0'; card += strcspn(card, "\n") + 1)
        CHECK(strcspn(card, "\n") <= 80, "a card has more than 80 columns: %.100s", card);
    text_free(&materials);
    diag_free(&diag);
}

Model model_through_cadi(Model *model, int digits, double tolerance)
{
    Text text = {0};
    cadi_text_of(model, digits, tolerance, &text);
    const Model back = model_of(text_string(&text));
    text_free(&text);
    return back;
}

Measurement measure_named(const Model *model, const char *name)
{
    const Item item = model_find(model, name, strlen(name));
    Diagnostics diag = {0};
    Model part;
    Derived recovered;
    CHECK(item.index != NO_INDEX, "there is no part %s", name);
    CHECK(model_copy_items(model, &item, 1, &part, &diag) && model_recover_polyhedra(&part, &recovered, &diag),
          "no memory");
    Measurement *all = measure_parts(recovered.model, FULL_PRECISION, 0);
    CHECK(all != NULL, "no memory");
    const Measurement result = all[part.parts.count - 1];
    free(all);
    derived_free(&recovered);
    model_free(&part);
    return result;
}

void assert_same_solids(const Model *first, const Model *second)
{
    const Comparison comparison = {{"the first", "the second"}, {first->rounding + second->rounding, 0}, false};
    Text differences = {0};
    assert_true(compare_models(first, second, &comparison, &differences));
    CHECK(differences.length == 0, "%.2000s", text_string(&differences));
}

size_t count_of(const char *text, const char *piece)
{
    size_t count = 0;
    for (const char *at = text; *at != '\0'; at++)
        count += *at == *piece && strncmp(at, piece, strlen(piece)) == 0;
    return count;
}
