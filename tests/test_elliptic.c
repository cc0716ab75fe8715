/* The bodies that only COMGEOM has: exact where they can be, and otherwise within the tolerance asked for. */
#include "primitives/ellipse.h"
#include "tests/support/models.h"
#include "tests/support/random_deck.h"
#include "tests/support/shell.h"
#include "tests/support/vehicle_deck.h"

static void add_deck(Text *deck, const char *type, const double *numbers, size_t count)
{
    text_printf(deck, "mm\n    1    1\n    1%-5s", type);
    for (size_t i = 0; i < count; i++)
        text_printf(deck, "%s%10.4f", i > 0 && i % 6 == 0 ? "\n    1     " : "", numbers[i]);
    text_add(deck, "\n    1       1\n   -1\n    1\n");
}

static Model solid_of(const char *type, const double *numbers, size_t count)
{
    Text deck = {0};
    add_deck(&deck, type, numbers, count);
    const Model model = model_of(text_string(&deck));
    text_free(&deck);
    return model;
}

#define NUMBERS(...) (const double[]){__VA_ARGS__}, sizeof((const double[]){__VA_ARGS__}) / sizeof(double)
#define SOLID(type, ...) solid_of(type, NUMBERS(__VA_ARGS__))

static void assert_solid(Model model, BodyKind kind, double volume, Vec3 centroid)
{
    assert_int_equal(model.bodies.items[0].kind, kind);
    for (int by_rays = 0; by_rays < 2; by_rays++) {
        const Measurement found = measure_named(&model, "R1");
        assert_near(found.volume, volume, 5e-4 * volume);
        assert_vec3_near(found.centroid, centroid, 5e-4 * bounds_diagonal(body_bounds(&model.bodies.items[0])));
        Diagnostics diag = {0};
        model_combine(&model, NODE_INTERSECTION, 0, 0, &diag);
    }
    model_free(&model);
}

TEST(elliptic_bodies_have_the_volumes_of_their_formulas_by_rays_too)
{
    assert_solid(SOLID("ELLG", 1, 2, 3, 3, 4, 0, -8, 6, 0, 0, 0, 2), BODY_ELLIPSOID, 4 * PI / 3 * 100, vec3(1, 2, 3));
    assert_solid(SOLID("ELL1", 1, 2, 3, 0, 3, 4, 2), BODY_ELLIPSOID, 4 * PI / 3 * 20, vec3(1, 2, 3));
    assert_solid(SOLID("REC", 0, 0, 0, 3, 3, -10, 5, 0, 0, 0, 2, 0), BODY_ELLIPTIC_CYLINDER, 100 * PI,
                 vec3(1.5, 1.5, -5));
    assert_solid(SOLID("TEC", 0, 0, 0, 14, 0, 28, 6, 0, 0, 0, 2, 0, 2), BODY_ELLIPTIC_CONE, 196 * PI, vec3(5.5, 0, 11));
    assert_solid(SOLID("TGC", 0, 0, 0, 0, 0, 4, 6, 0, 0, 0, 2, 0, 0, 0), BODY_ELLIPTIC_CONE, 16 * PI, vec3(0, 0, 1));
}

TEST(what_is_really_round_needs_no_approximation)
{
    assert_solid(SOLID("ELLG", 0, 0, 0, 1.4142, 1.4142, 0, -1.4142, 1.4142, 0, 0, 0, 2), BODY_SPHERE, 32 * PI / 3,
                 vec3(0, 0, 0));
    assert_solid(SOLID("REC", 0, 0, 0, 0, 0, 4, 3, 4, 0, -4, 3, 0), BODY_CONE, 100 * PI, vec3(0, 0, 2));
    assert_solid(SOLID("REC", 0, 0, 0, 2, 0, 4, 5, 0, 0, 0, 5, 0), BODY_EXTRUSION, 100 * PI, vec3(1, 0, 2));
    assert_solid(SOLID("TEC", 0, 0, 0, 0, 0, 28, 2, 0, 0, 0, 2, 0, 2), BODY_CONE, 196 * PI / 3, vec3(0, 0, 11));
    assert_solid(SOLID("TGC", 0, 0, 0, 0, 0, 4, 1, 0, 0, 0, 1, 0, 1, 1), BODY_CONE, 4 * PI, vec3(0, 0, 2));
}

TEST(coinciding_vertices_make_the_smaller_polyhedra)
{
    assert_solid(SOLID("ARB4", 0, 0, 0, 4, 0, 0, 0, 4, 0, 0, 0, 12), BODY_POLYHEDRON, 32, vec3(1, 1, 3));
    assert_solid(SOLID("ARB5", 0, 0, 0, 2, 0, 0, 2, 2, 0, 0, 2, 0, 1, 1, 12), BODY_POLYHEDRON, 16, vec3(1, 1, 3));
    assert_solid(SOLID("ARB8", 0, 0, 0, 2, 0, 0, 2, 2, 0, 0, 2, 0, 1, 1, 12, 1, 1, 12, 1, 1, 12, 1, 1, 12),
                 BODY_POLYHEDRON, 16, vec3(1, 1, 3));
    assert_solid(SOLID("ARB6", 0, 0, 0, 0, 3, 0, 0, 3, 2, 0, 0, 2, 6, 0, 0, 6, 0, 2), BODY_POLYHEDRON, 18,
                 vec3(2, 1, 1));
    assert_solid(SOLID("ARB8", 0, 0, 0, 900, 0, 0, 900, 900, 0, 0, 900, 0, 0, 0, 0.001, 900, 0, 0.001, 900, 900, 0.001,
                       0, 900, 0.001),
                 BODY_POLYHEDRON, 810, vec3(450, 450, 0));
}

TEST(faulty_solids_say_what_is_wrong)
{
    const struct {
        const char *type;
        const double *numbers;
        size_t count;
        const char *message;
    } cases[] = {
        {"RPP", NUMBERS(0, 1, 5, 2, 0, 1), "runs from y = 5 to 2"},
        {"ELL1", NUMBERS(0, 0, 0, 0, 0, 0, 1), "semi-axis A (0, 0, 0)"},
        {"ELL1", NUMBERS(0, 0, 0, 1, 0, 0, -1), "radius -1"},
        {"ELLG", NUMBERS(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 0, 1), "at 45 degrees"},
        {"ELLG", NUMBERS(0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 3, 3), "C 45 degrees off"},
        {"ELLG", NUMBERS(0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0.03, 3),
         "warning: solid 1 (ELLG) in part R1 has semi-axis C 0.573"},
        {"ELLG", NUMBERS(0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 0), "semi-axis C (0, 0, 0)"},
        {"REC", NUMBERS(0, 0, 0, 1, 1, 0, 1, 0, 0, 0, 2, 0), "is flat"},
        {"REC", NUMBERS(0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 2, 0), "height (0, 0, 0)"},
        {"REC", NUMBERS(0, 0, 0, 0, 0, 1, 1, 0, 0, 0.02, 2, 0), "the second is turned to a right angle"},
        {"TEC", NUMBERS(0, 0, 0, 0, 0, 1, 1, 0, 0, 0, 2, 0, 0), "ratio 0"},
        {"TGC", NUMBERS(0, 0, 0, 0, 0, 1, 1, 0, 0, 0, 2, 0, 2, 1), "is a general cone"},
        {"TGC", NUMBERS(0, 0, 0, 0, 0, 1, 1, 0, 0, 0, 2, 0, -1, 1), "must not be negative"},
        {"HAF", NUMBERS(0, 0, 0, 1), "normal (0, 0, 0)"},
        {"ARB4", NUMBERS(0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0), "is flat"},
        {"ARB8", NUMBERS(0, 0, 0, 9, 0, 0, 9, 9, 0, 0, 9, 0, 0, 0, 0, 9, 0, 0, 9, 9, 0, 0, 9, 0), "is flat"},
        {"ARB8", NUMBERS(0, 0, 0, 9, 0, 0, 9, 9, 0, 0, 9, 0, 0, 0, 9, 9, 0, 9, 4, 4, 4, 0, 9, 9),
         "vertex 7 lies inside the others"},
        {"ARB8", NUMBERS(0, 0, 0, 9, 0, 0, 2, 2, 0, 0, 9, 0, 0, 0, 9, 9, 0, 9, 2, 2, 9, 0, 9, 9), "is not convex"},
        {"ARB8", NUMBERS(0, 0, 0, 90, 0, 0, 90, 90, 0, 0, 90, 0, 0, 0, 9, 90, 0, 9, 90, 90, 9.4, 0, 90, 9),
         "warped face, 5678: its vertices lie at a distance of 0.1 "},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Text deck = {0};
        Text messages = {0};
        add_deck(&deck, cases[i].type, cases[i].numbers, cases[i].count);
        messages_of(text_string(&deck), &messages);
        assert_contains(text_string(&messages), cases[i].message);
        text_free(&deck);
        text_free(&messages);
    }
}

/* Two convex bodies are within a distance of each other if their supports are, in every direction. Arcs that meet at
   an angle are not quite convex, so points of the true surface are tried as well. */
static size_t assert_within(Model model, double tolerance, BodyKind kind)
{
    const Body *body = &model.bodies.items[0];
    Body stand_in = {0};
    Random random = {13};
    Cuts cuts = {0};
    double worst = 0;
    assert_int_equal(body_type(body)->approximate(body, tolerance, &model.arena, &stand_in), MADE);
    assert_int_equal(stand_in.kind, kind);
    for (int i = 0; i < 4000; i++, cuts.spans.count = 0) {
        const Ray ray = {body_type(body)->mass(body).centroid, vec3_unit(random_point(&random, 1))};
        body_type(body)->cut(body, ray, &cuts);
        CHECK(cuts.spans.count == 1, "the centroid is outside");
        worst = fmax(worst, fabs(body_type(&stand_in)->support(&stand_in, ray.direction) -
                                 body_type(body)->support(body, ray.direction)));
        worst = fmax(worst, fabs(body_type(&stand_in)->distance(&stand_in, ray_at(ray, cuts.spans.items[0].leave))));
    }
    CHECK(worst <= tolerance && worst > tolerance / 20, "off by %g, with a tolerance of %g", worst, tolerance);
    const size_t pieces = kind == BODY_POLYHEDRON  ? stand_in.polyhedron->plane_count
                          : kind == BODY_EXTRUSION ? stand_in.extrusion->profile.count
                                                   : stand_in.revolution->profile.count;
    cuts_free(&cuts);
    model_free(&model);
    return pieces;
}

TEST(approximations_stay_within_their_tolerance_with_few_pieces)
{
    assert_in_range(assert_within(SOLID("ELL1", 0, 0, 48, 24, 0, 0, 14), 0.1, BODY_REVOLUTION), 3, 7);
    assert_in_range(assert_within(SOLID("ELLG", 0, 0, 0, 30, 0, 0, 0, 30, 0, 0, 0, 1), 0.001, BODY_REVOLUTION), 3, 25);
    assert_in_range(assert_within(SOLID("REC", 0, 0, 0, 3, 3, 10, 10, 0, 0, 0, 3, 0), 0.01, BODY_EXTRUSION), 4, 16);
    assert_in_range(assert_within(SOLID("ELLG", 5, 0, 0, 12, 0, 0, 0, 3, 0, 0, 0, 5), 0.1, BODY_POLYHEDRON), 8, 250);
    assert_in_range(assert_within(SOLID("ELLG", 0, 0, 0, 30, 0, 0, 0, 9, 0, 0, 0, 0.05), 0.5, BODY_POLYHEDRON), 6, 100);
    assert_in_range(assert_within(SOLID("TEC", 0, 0, 0, 20, 0, -12, 0, 0, 3, 0, 2, 0, 0.4), 0.02, BODY_POLYHEDRON), 6,
                    50);
    assert_in_range(assert_within(SOLID("TGC", 0, 0, 0, 0, 0, 4, 6, 0, 0, 0, 2, 0, 0, 0), 0.1, BODY_POLYHEDRON), 5, 30);
}

SHELL_TEST(without_approximate_they_are_refused_and_the_option_is_named)
{
    assert_runs(sh, 1, "synth2cadi $PARTS/cart.cg");
    assert_string_equal(sh->out, "");
    assert_contains(sh->err,
                    "error: solid 7 (ELLG) in part R5_MELON is an ellipsoid, which CAD*I lacks; --approximate TOL");
    assert_runs(sh, 3, "synth2cadi -k $PARTS/cart.cg | grep -c ^COMPONENT; exit ${PIPESTATUS[0]}");
    assert_string_equal(sh->out, "5\n");
    assert_contains(sh->err, "part R9_AIR_IN_TUB is left out, as it is built on R5_MELON");
    assert_runs(sh, 0, "cadi convert --part R2_cart_gear_tyre $PARTS/cart.cg -o a.cad");
}

SHELL_TEST(with_approximate_the_changed_parts_are_named_and_a_hopeless_tolerance_is_refused)
{
    assert_runs(sh, 0, "synth2cadi --verify --approximate 0.1 $PARTS/cart.cg");
    assert_int_equal(count_of(sh->err, "is changed by up to 0.1"), 3);
    assert_runs(sh, 1, "synth2cadi --approximate 1E-9 $PARTS/cart.cg");
    assert_int_equal(count_of(sh->err, "would need too many faces"), 3);
}

SHELL_TEST(a_body_too_thin_for_its_stand_in_to_be_read_is_refused)
{
    static const char *const solids[] = {
        "ell1         0.        0.        0.    1.5E10        0.        0.\n    1             2.",
        "rec          0.        0.        0.        0.        0.    1.5E10\n    1         1.5E10        0.        0.   "
        "     0.        2.",
    };
    for (size_t i = 0; i < COUNT_OF(solids); i++) {
        assert_runs(sh, 1,
                    "printf 'mm\n    1    1\n    1%s\n    1       1\n   -1\n    1\n' | synth2cadi --approximate 1E9",
                    solids[i]);
        assert_contains(sh->err, "in part R1 is too thin to approximate: it is 3e+10 long and only 4 thick");
        assert_string_equal(sh->out, "");
    }
}

SHELL_TEST(a_vehicle_of_a_thousand_regions_converts_and_verifies)
{
    Text deck = {0};
    vehicle_deck(&deck, 1, 1000);
    shell_write(sh, "vehicle.cg", text_string(&deck));
    assert_runs(sh, 0, "synth2cadi --verify --approximate 0.5 vehicle.cg | grep -c ^COMPONENT");
    assert_string_equal(sh->out, "1000\n");
    assert_lacks(sh->err, "warning");
    text_free(&deck);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(elliptic_bodies_have_the_volumes_of_their_formulas_by_rays_too),
        cmocka_unit_test(what_is_really_round_needs_no_approximation),
        cmocka_unit_test(coinciding_vertices_make_the_smaller_polyhedra),
        cmocka_unit_test(faulty_solids_say_what_is_wrong),
        cmocka_unit_test(approximations_stay_within_their_tolerance_with_few_pieces),
        shell_test(without_approximate_they_are_refused_and_the_option_is_named),
        shell_test(with_approximate_the_changed_parts_are_named_and_a_hopeless_tolerance_is_refused),
        shell_test(a_body_too_thin_for_its_stand_in_to_be_read_is_refused),
        shell_test(a_vehicle_of_a_thousand_regions_converts_and_verifies),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
