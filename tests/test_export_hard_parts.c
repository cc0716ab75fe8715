/* STEP export of what booleans find hard, and of many parts: each must be right, or be named. */
#include <stdio.h>

#include "base/units.h"
#include "tests/support/models.h"
#include "tests/support/random_deck.h"
#include "tests/support/step_probe.h"

#define GENERATOR_SET "../shared/decks/generator-set.cg"

#define UNIT_CUBE(x, y) "BOX " #x " " #y " 0 1 0 0\n0 1 0 0 0 1\n"
#define TEN_CUBE "+BOX 0 0 0 10 0 0\n0 10 0 0 0 10\n"
#define RING "+TOR 0 0 0 0 0 1\n5 2\n"
#define HALF_SPACE "BOX 0 -9 -9 9 0 0\n0 18 0 0 0 18\n"

/* A circle of radius 5 has this much beyond a chord of length 8. */
#define SEGMENT (25 * 0.9272952180016122 - 12)

static const struct {
    const char *name, *operands;
    double volume;
    int solids;
} awkward[] = {
    {"SHARED_FACE", "+" UNIT_CUBE(0, 0) "+" UNIT_CUBE(1, 0), 2, 1},
    {"PART_OF_A_FACE", "+" UNIT_CUBE(0, 0) "+" UNIT_CUBE(1, 0.5), 2, 1},
    {"SHARED_EDGE", "+" UNIT_CUBE(0, 0) "+" UNIT_CUBE(1, 1), 2, 2},
    {"TWICE", "+" UNIT_CUBE(0, 0) "+" UNIT_CUBE(0, 0), 1, 1},
    {"FLUSH_CUT", TEN_CUBE "-" UNIT_CUBE(0, 0), 999, 1},
    {"FLUSH_HOLE", TEN_CUBE "-RCC 5 5 0 0 0 10\n2\n", 1000 - 40 * PI, 1},
    {"HOLE_TANGENT_TO_A_FACE", TEN_CUBE "-RCC 2 5 0 0 0 10\n2\n", 1000 - 40 * PI, 1},
    {"BALL_TANGENT_TO_SIX", TEN_CUBE "-SPH 5 5 5 5\n", 1000 - 500 * PI / 3, 1},
    {"TANGENT_OUTSIDE", "+RCC 0 0 0 0 0 5\n2\n+RCC 4 0 0 0 0 5\n2\n", 40 * PI, 2},
    {"TANGENT_INSIDE", "+RCC 0 0 0 0 0 5\n4\n-RCC 0 2 0 0 0 5\n2\n", 60 * PI, 1},
    {"EQUAL_CYLINDERS_CROSSED", "+RCC 0 0 -5 0 0 10\n3\n*RCC -5 0 0 10 0 0\n3\n", 144, 1},
    {"CAPSULE", "+RCC 0 0 0 0 0 5\n3\n+SPH 0 0 0 3\n+SPH 0 0 5 3\n", 81 * PI, 1},
    {"TORUS_CUT_THROUGH_AXIS", RING "-" HALF_SPACE, 20 * PI *PI, 1},
    {"TORUS_KEPT_THROUGH_AXIS", RING "*" HALF_SPACE, 20 * PI *PI, 1},
    {"TORUS_CUT_AT_SEAM", RING "-BOX -9 0 -9 18 0 0\n0 9 0 0 0 18\n", 20 * PI *PI, 1},
    {"TORUS_ON_A_SHAFT", RING "+RCC 0 0 -3 0 0 6\n5\n", 20 * PI *PI + 32 * PI / 3 + 150 * PI, 1},
    {"TORUS_WITH_NO_HOLE", "+TOR 0 0 0 0 0 1\n3 3\n", 54 * PI *PI, 1},
    {"OGIVE", "+REV 0 0 0 0 3\n1 0 0 0 1 0\n0 -4 5 6\n0 4 0 0\n0 -4 0 0\n", 2 * PI *(128.0 / 3 - 3 * SEGMENT), 1},
    {"APPLE", "+REV 0 0 0 0 3\n1 0 0 0 1 0\n0 -4 5 7\n0 4 0 0\n0 -4 0 0\n",
     2 * PI *(128.0 / 3 + 3 * (25 * PI - SEGMENT)), 1},
    {"BAR", "+ARB 0 0 0 131 0 0\n131 3 0 0 3 0\n0 0 1 131 0 1\n131 3 1 0 3 1\n1234 5678 1265 2376 3487 4158\n", 393, 1},
};

SHELL_TEST(shared_faces_tangent_cylinders_and_cut_tori_are_right_from_a_deck_and_a_neutral_file)
{
    require_step_probe(sh);
    Text deck = {0};
    text_add(&deck, "GEOMETRY\n");
    for (size_t i = 0; i < COUNT_OF(awkward); i++)
        text_printf(&deck, "%s\n%sEND\n", awkward[i].name, awkward[i].operands);
    text_add(&deck, "FINISHED\n");
    shell_write(sh, "in.syn", text_string(&deck));
    text_free(&deck);
    for (size_t route = 0; route < 2; route++) {
        assert_runs(sh, 0, "%s in.syn | cadi convert -o out.step", route == 0 ? "cat" : "synth2cadi");
        probe_step_file(sh, "out.step");
        for (size_t i = 0; i < COUNT_OF(awkward); i++) {
            const ProbedPart part = probed_part(sh->out, awkward[i].name);
            CHECK(part.valid && part.solids == awkward[i].solids && fabs(part.volume / awkward[i].volume - 1) < 1e-6,
                  "%s should be %d solids of %.9g in:\n%s", awkward[i].name, awkward[i].solids, awkward[i].volume,
                  sh->out);
        }
    }
}

typedef struct {
    size_t right, empty, reported;
} Census;

/* Fails the test at a part that is wrong, or is missing without a word. */
static Census take_census(Shell *sh, const Model *model, const Measurement *rays, const char *command)
{
    Text messages = {0};
    const int status = shell_run(sh, "%s -k -o out.step", command);
    text_add(&messages, sh->err);
    probe_step_file(sh, "out.step");
    Census census = {0};
    double worst = 0;
    for (size_t p = 0; p < model->parts.count; p++) {
        const char *name = model->parts.items[p].name;
        char words[128];
        (void)snprintf(words, sizeof words, "part %s %s", name, rays[p].volume == 0 ? "has no volume" : "is left out");
        if (strstr(text_string(&messages), words) != NULL) {
            census.empty += rays[p].volume == 0;
            census.reported += rays[p].volume > 0;
            continue;
        }
        const ProbedPart part = probed_part(sh->out, name);
        const double error = fabs(part.volume / (rays[p].volume * pow(model->unit / MILLIMETRE, 3)) - 1);
        CHECK(part.valid && error < 0.005, "%s is %s, and off by %g", name, part.valid ? "valid" : "invalid", error);
        worst = greater(worst, error);
        census.right++;
    }
    CHECK(status == (census.reported > 0 ? 3 : 0), "exit %d:\n%.4000s", status, text_string(&messages));
    print_message("%zu right, within %.3f %%; %zu empty; %zu reported\n", census.right, 100 * worst, census.empty,
                  census.reported);
    text_free(&messages);
    return census;
}

/* EXPORT_PARTS=300 makes a longer trial. */
SHELL_TEST(random_parts_are_right_or_reported)
{
    require_step_probe(sh);
    const char *wanted = getenv("EXPORT_PARTS");
    const size_t count = wanted != NULL ? strtoul(wanted, NULL, 10) : 40;
    Text deck = {0};
    random_deck(&deck, 6, count, CARD_TYPES);
    shell_write(sh, "in.syn", text_string(&deck));
    Model model = model_of(text_string(&deck));
    Measurement *rays = measure_parts(&model, 2e-3, 0);
    CHECK(rays != NULL, "no memory");
    const Census census = take_census(sh, &model, rays, "cadi convert in.syn");
    assert_in_range(census.reported, 0, count / 40);
    assert_in_range(census.right, count / 2, count);
    free(rays);
    model_free(&model);
    text_free(&deck);
}

SHELL_TEST(every_region_of_the_generator_set_is_a_valid_solid_from_the_deck_and_a_neutral_file)
{
    require_step_probe(sh);
    if (shell_run(sh, "cp $TOP/" GENERATOR_SET " in.cg") != 0)
        skip();
    Model model = model_of_file(GENERATOR_SET);
    Measurement *rays = measure_parts(&model, 3e-3, 0);
    CHECK(rays != NULL, "no memory");
    static const char *const routes[] = {"cadi convert in.cg", "synth2cadi in.cg | cadi convert"};
    for (size_t i = 0; i < COUNT_OF(routes); i++) {
        const Census census = take_census(sh, &model, rays, routes[i]);
        assert_int_equal(census.right, 273);
        assert_int_equal(census.empty, 9);
    }
    free(rays);
    model_free(&model);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        shell_test(shared_faces_tangent_cylinders_and_cut_tori_are_right_from_a_deck_and_a_neutral_file),
        shell_test(random_parts_are_right_or_reported),
        shell_test(every_region_of_the_generator_set_is_a_valid_solid_from_the_deck_and_a_neutral_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
