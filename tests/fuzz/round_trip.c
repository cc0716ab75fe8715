#include "tests/fuzz/round_trip.h"

#include <stdio.h>

#include "cadi/neutral_file.h"
#include "model/writable.h"
#include "synthavision/deck.h"

static size_t count_components(const Model *model)
{
    size_t count = 0;
    for (size_t p = 0; p < model->parts.count; p++)
        count += !model->parts.items[p].operand_only;
    return count;
}

static void read_back(Format format, const Text *written, const Model *original)
{
    Source source = source_from_memory(text_string(written), written->length);
    Diagnostics diag = {0};
    Model model = {0};
    read_format(detect_format(&source, &diag), &source, &(const ReadOptions){0}, &model, &diag);
    for (size_t i = 0; i < diag.list.count && diag.errors > 0; i++)
        (void)fprintf(stderr, "line %u of the output: %s\n", (unsigned)diag.list.items[i].place.line,
                      diag.list.items[i].message);
    REQUIRE(diag.errors == 0);
    REQUIRE(model.groups.count == original->groups.count);
    /* A deck cannot always say that a part is only an operand. */
    REQUIRE(format == FORMAT_CADI ? count_components(&model) == count_components(original)
                                  : count_components(&model) >= count_components(original));
    model_free(&model);
    diag_free(&diag);
}

static void write_both(const Model *model, bool compact, Diagnostics *diag)
{
    Text written = {0};
    Text materials = {0};
    Sink sink = sink_to_memory(&written);
    cadi_write(model, &(const CadiStyle){{"", "", "", "", "", "", "", ""}, DEFAULT_DIGITS, compact}, &sink);
    REQUIRE(sink.error == 0);
    read_back(FORMAT_CADI, &written, model);
    text_truncate(&written, 0);
    if (deck_write(model, &sink, &materials, diag))
        read_back(FORMAT_SYNTHAVISION, &written, model);
    text_free(&written);
    text_free(&materials);
}

/* A tolerance at which every approximation needs only a few faces. */
static double coarse_tolerance(const Model *model)
{
    double size = 0;
    for (size_t i = 0; i < model->bodies.count; i++)
        if (body_type(&model->bodies.items[i])->write == NULL)
            size = greater(size, vec3_largest(bounds_size(body_bounds(&model->bodies.items[i]))));
    return size / 8;
}

static void convert_sound_parts(Model *model, bool compact, Diagnostics *diag)
{
    Model sound = {0};
    Derived writable = {0};
    const size_t failed = model_spread_failures(model, diag);
    REQUIRE(failed == 0 || diag->errors > 0);
    if (model_copy(model, NULL, NULL, &sound, diag) && count_components(&sound) > 0 &&
        model_make_writable(&sound, coarse_tolerance(&sound), &writable, diag))
        write_both(writable.model, compact, diag);
    derived_free(&writable);
    model_free(&sound);
}

int round_trip(Format format, const uint8_t *bytes, size_t length)
{
    Source source = source_from_memory((const char *)bytes, length);
    Diagnostics diag = {0};
    const Format detected = detect_format(&source, &diag);
    REQUIRE((detected == FORMAT_UNKNOWN) == (diag.errors > 0));
    diag_free(&diag);

    Model model = {0};
    const ReadOptions options = {.assumptions.revolve_about_x = length % 7 == 0};
    diag.keep_going = length % 4 != 0;
    read_format(format, &source, &options, &model, &diag);
    REQUIRE(diag.errors > 0 ? diag.list.count > 0 : !diag.stopped && model.parts.count > 0);
    if (!diag.stopped && diag.file_errors == 0)
        convert_sound_parts(&model, length % 3 == 0, &diag);
    model_free(&model);
    diag_free(&diag);
    return 0;
}
