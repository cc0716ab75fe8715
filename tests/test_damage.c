/* Every sample cut short at every byte, and every allocation failed in turn: a clean error, or the right result. */
#include "analysis/compare.h"
#include "analysis/picture.h"
#include "cadi/neutral_file.h"
#include "cli/formats.h"
#include "model/polyhedra.h"
#include "model/writable.h"
#include "synthavision/deck.h"
#include "tests/support/failing_memory.h"
#include "tests/support/models.h"
#include "tests/support/neutral_text.h"
#include "tests/support/shell.h"

static const char *const samples[] = {"testparts/test_part.syn", "testparts/report_bodies.syn",
                                      "testparts/hard_bodies.syn", "testparts/test_part.cad", "testparts/cart.cg"};

static bool read_bytes(const char *bytes, size_t length, Model *model, Diagnostics *diag)
{
    Source source = source_from_memory(bytes, length);
    read_format(detect_format(&source, diag), &source, &(const ReadOptions){0}, model, diag);
    return diag->errors == 0;
}

/* The solids as CAD*I has them, with no names, groups or materials. */
static void solids_of(Model *model, Text *text)
{
    cadi_text_of(model, DEFAULT_DIGITS, 1, text);
    text_truncate(text, (size_t)(strstr(text->bytes, "COMPONENT(") - text->bytes));
}

/* Where a deck could have ended, a cut cannot show: before GROUPS, and in a COMGEOM deck's identification table. */
static bool could_end_at(const char *text, size_t cut)
{
    const char *groups = strstr(text, "FINISHED\nGROUPS");
    const char *table = strstr(text, "\n   -1\n");
    const char *bracket = strstr(text, "END_19851011");
    return cut + 1 >= strlen(text) || (table != NULL && text + cut >= table + strlen("\n   -1")) ||
           (bracket != NULL && text + cut >= bracket + strlen("END_19851011")) ||
           (groups != NULL &&
            (text + cut == groups + strlen("FINISHED") || text + cut == groups + strlen("FINISHED\n")));
}

TEST(a_sample_cut_short_is_refused_or_has_all_its_solids)
{
    Text text = {0};
    Text whole = {0};
    Text left = {0};
    for (size_t s = 0; s < COUNT_OF(samples); s++) {
        read_whole_file(samples[s], &text);
        for (size_t cut = text.length + 1; cut-- > 0;) {
            Model model = {0};
            Diagnostics diag = {0};
            if (read_bytes(text.bytes, cut, &model, &diag)) {
                CHECK(could_end_at(text.bytes, cut), "%s passes with only %zu bytes", samples[s], cut);
                solids_of(&model, cut == text.length ? &whole : &left);
                CHECK(cut == text.length || strcmp(left.bytes, whole.bytes) == 0, "%s differs at %zu", samples[s], cut);
            } else {
                /* The torn card may have an error of its own. */
                CHECK(cut < text.length && diag.errors <= 2 && diag.file_errors > 0, "%s cut at %zu has %zu errors: %s",
                      samples[s], cut, diag.errors, diag.list.items[0].message);
                assert_true(ARRAY_LAST(&diag.list).place.line > 0);
            }
            model_free(&model);
            diag_free(&diag);
        }
    }
    text_free(&text);
    text_free(&whole);
    text_free(&left);
}

/* Puts what it makes of the input into `result`. False only if it ran out of memory. */
typedef bool Work(const void *input, Text *result);

static void fail_each_allocation(Work *work, const void *input)
{
    Text expected = {0};
    assert_true(work(input, &expected));
    size_t refusals = 0;
    for (size_t n = 0, failed = true; failed; n++) {
        Text result = {0};
        fail_allocation_after(n);
        const bool done = work(input, &result) && !result.failed;
        failed = allocation_was_failed();
        CHECK(done ? result.length == expected.length &&
                         memcmp(text_string(&result), text_string(&expected), result.length) == 0
                   : failed,
              "allocation %zu gives:\n%.3000s", n, text_string(&result));
        refusals += !done;
        text_free(&result);
    }
    assert_true(refusals > 0);
    text_free(&expected);
}

static bool convert(const void *input, Text *result)
{
    Model model = {0};
    Model sound = {0};
    Derived writable = {0};
    Diagnostics diag = {.keep_going = true};
    Sink sink = sink_to_memory(result);
    Text materials = {0};
    read_bytes(input, strlen(input), &model, &diag);
    if (diag.file_errors == 0)
        model_spread_failures(&model, &diag);
    if (diag.file_errors == 0 && model_copy(&model, NULL, NULL, &sound, &diag) &&
        model_make_writable(&sound, 1, &writable, &diag)) {
        cadi_write(writable.model, &(const CadiStyle){{"", "", "", "", "", "", "", ""}, DEFAULT_DIGITS, true}, &sink);
        deck_write(writable.model, &sink, &materials, &diag);
        text_add(result, text_string(&materials));
    }
    for (size_t i = 0; i < diag.list.count; i++)
        text_add(result, diag.list.items[i].message);
    const bool done = !diag.out_of_memory && sink.error == 0;
    text_free(&materials);
    derived_free(&writable);
    model_free(&sound);
    model_free(&model);
    diag_free(&diag);
    return done;
}

TEST(converting_a_sample_survives_each_failed_allocation)
{
    Text text = {0};
    for (size_t s = 0; s < COUNT_OF(samples); s++) {
        read_whole_file(samples[s], &text);
        fail_each_allocation(convert, text.bytes);
    }
    text_free(&text);
}

TEST(faulty_and_unusual_files_survive_each_failed_allocation)
{
    static const char *const files[] = {
        "GEOMETRY\n+SPH 0 0 0 1\nEND\nFINISHED\n",
        "GEOMETRY\nA\n+SPH 0 0 0 1\nEND\nB\n+AA\n-SPH 0 0 0 0\nEND\nFINISHED\nGROUPS\nG\nA\nA\nB\nEND\nFINISHED\n",
        CADI_BEGINS CADI_SWEEP("LINEAR", CADI_RECTANGLE(1, 2, 0, 6, 4) CADI_RING(5, 1, "4,2", "5,2"),
                               "((#11,#12,#13,#14),(#5)),1,DIRECTION(0,0,1)," CADI_FRAME)
            CADI_CONSTRUCT(2, "BOOLEAN(#3:UNION,#4,#4);", 3) "COMPONENT(#4:);" CADI_ASSEMBLY(5, "#4") CADI_ENDS,
        "mm\n    5\n    1haf         -1.\n    2haf          0.       -1.\n    3haf          0.        0.       -1.\n"
        "    4haf          1.        1.        1.       -3.\n    5sph\tx\n    1       1      2      3      4\n"
        "    2       5\n   -1\n",
        "GEOMETRY\nSAW\n+ASL 0 0 0 1 19\n1 0 0 0 1 0\n0 0 4 6\n8 0\n8 2\n7 1\n7 2\n6 1\n6 2\n5 1\n5 2\n4 1\n4 2\n3 "
        "1\n3 2\n"
        "2 1\n2 2\n1 1\n1 2\n0.5 1\n0 2\nEND\nFINISHED\n",
        "GEOMETRY\nP\n+SPH 0,5 0,5 1,5 2,5\nEND\nQ\n+SPH 0 0 0 1\nEND\nFINISHED\nGROUPS\nQ\nR\nEND\nFINISHED\n",
    };
    for (size_t i = 0; i < COUNT_OF(files); i++)
        fail_each_allocation(convert, files[i]);
}

static bool measure(const void *input, Text *result)
{
    Derived recovered;
    Diagnostics diag = {0};
    Measurement *all =
        model_recover_polyhedra(input, &recovered, &diag) ? measure_parts(recovered.model, ANY_VOLUME, 1) : NULL;
    const bool done = all != NULL;
    if (done)
        text_append(result, (const char *)all, recovered.model->parts.count * sizeof *all);
    free(all);
    derived_free(&recovered);
    diag_free(&diag);
    return done;
}

static bool compare(const void *input, Text *result)
{
    const Model *pair = input;
    return compare_models(&pair[0], &pair[1], &(const Comparison){{"A", "B"}, {1e-4, 1}, true}, result);
}

static bool draw(const void *input, Text *result)
{
    const View view = {.width = 12, .height = 9, .elevation = 30, .cut = true, .threads = 1};
    Pixel *pixels = draw_model(input, &view);
    const bool done = pixels != NULL;
    if (done)
        text_append(result, (const char *)pixels, sizeof *pixels * view.width * view.height);
    free(pixels);
    return done;
}

TEST(measuring_comparing_and_drawing_survive_each_failed_allocation)
{
    const char *deck =
        "GEOMETRY\nA\n+BOX 0 0 0 4 0 0 1 4 0 0 1 4\n-STO 2 2 2 0 0 1 2 1 1\nEND\n"
        "B\n+REV 0 0 0 0 3\n1 0 0 0 1 0\n1 0 1 6\n3 0\n2 2\n-A\nEND\nFINISHED\nGROUPS\nG\nB\nEND\nFINISHED\n";
    Model pair[2] = {model_of(deck)};
    pair[1] = model_through_cadi(&pair[0], DEFAULT_DIGITS, 0);
    pair[1].parts.items[1].material = 5;
    fail_each_allocation(measure, &pair[1]);
    fail_each_allocation(compare, pair);
    fail_each_allocation(draw, &pair[0]);
    model_free(&pair[0]);
    model_free(&pair[1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sample_cut_short_is_refused_or_has_all_its_solids),
        cmocka_unit_test(converting_a_sample_survives_each_failed_allocation),
        cmocka_unit_test(faulty_and_unusual_files_survive_each_failed_allocation),
        cmocka_unit_test(measuring_comparing_and_drawing_survive_each_failed_allocation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
