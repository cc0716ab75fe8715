/* cadi compare, --verify, and the way from deck to CAD*I to deck. */
#include <stdio.h>

#include "cli/store.h"
#include "tests/support/models.h"
#include "tests/support/random_deck.h"
#include "tests/support/shell.h"

static Vec3 point_named(const char *text)
{
    char *at = strstr(text, "the point (");
    CHECK(at != NULL, "no point in:\n%s", text);
    const double x = strtod(at + strlen("the point ("), &at);
    const double y = strtod(at + 1, &at);
    return vec3(x, y, strtod(at + 1, NULL));
}

SHELL_TEST(the_test_part_is_the_same_as_appendix_d)
{
    assert_runs(sh, 0, "cadi compare $PARTS/test_part.syn $PARTS/test_part.cad");
    assert_string_equal(sh->out, "");
    assert_string_equal(sh->err, "");
}

SHELL_TEST(any_one_change_to_the_test_part_is_found_with_its_part_and_a_point)
{
    static const char *const changes[][2] = {
        {"s/UNION, #3/DIFFERENCE, #3/", "PART0001"},
        {"s/UNION, #6/INTERSECTION, #6/", "PART0001"},
        {"s/+1.0000E+01,+1.5000E+01/+1.0050E+01,+1.5000E+01/", "PART0001"},
        {"s/), +1.5000E+01/), +1.4925E+01/", "PART0001"},
        {"s/+2.0000E+01,+1.0000E+01,/+2.0100E+01,+1.0000E+01,/", "PART0001"},
        {"s/+2.0000E+01,+1.0000E+01,/+2.0000E+01,+1.0050E+01,/", "PART0001"},
        {"s/+0.0,+1.0000E+00, /+0.0,-1.0000E+00, /", "PART0002"},
        {"s/+1.0000E-03/+2.5400E-02/", "PART0002"},
    };
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        assert_runs(sh, 1, "sed '%s' $PARTS/test_part.cad > b.cad; cadi compare $PARTS/test_part.syn b.cad | grep %s",
                    changes[i][0], changes[i][1]);
        assert_contains(sh->out, " differs: the point (");
        assert_runs(sh, 1, "cadi compare b.cad $PARTS/test_part.syn");
    }
}

SHELL_TEST(a_void_of_a_twentieth_of_a_millimetre_is_found_on_either_side)
{
    assert_runs(
        sh, 1,
        "sed '/^ *5.0000E+01 0.0000E+00 0.0000E+00 0.0000E+00 1/a -SPH 31 -44 7 0.025' $PARTS/test_part.syn > a.syn; "
        "cadi compare a.syn $PARTS/test_part.cad");
    assert_contains(sh->out, "part PART0002 differs");
    assert_vec3_near(point_named(sh->out), vec3(31, -44, 7), 0.025);

    shell_write(sh, "plate.syn", "GEOMETRY\nPLATE\n+BOX 0 0 0 1000 0 0 0 1000 0 0 0 2\nEND\nFINISHED\n");
    assert_runs(sh, 1,
                "sed '3a -SPH 871.3 622.7 1 0.025' plate.syn | synth2cadi --digits 4 > void.cad; cadi compare "
                "plate.syn void.cad");
    assert_contains(sh->out, "only in plate.syn");
    assert_vec3_near(point_named(sh->out), vec3(871.3, 622.7, 1), 0.025);
}

SHELL_TEST(the_same_real_size_in_another_unit_and_another_build_is_the_same)
{
    shell_write(sh, "a.syn", "GEOMETRY\nP\n+BOX 0 0 0 1 0 0 0 2 0 0 0 3\nEND\nFINISHED\n");
    shell_write(sh, "b.syn",
                "GEOMETRY\np\n+RAW 0 0 0 25.4 0 0 0 50.8 0 0 0 76.2\n+RAW 25.4 50.8 0 -25.4 0 0 0 -50.8 0 0 0 "
                "76.2\nEND\nFINISHED\n");
    assert_runs(sh, 0, "synth2cadi --units in a.syn | cadi compare - b.syn");
    assert_runs(sh, 1, "cadi compare a.syn b.syn");
}

SHELL_TEST(missing_parts_and_changed_groups_are_differences_and_a_bad_file_is_trouble)
{
    assert_runs(sh, 1, "sed '/^GROUPS/,$ {/PART0002/d}' $PARTS/test_part.syn | cadi compare - $PARTS/test_part.cad");
    assert_contains(sh->out, "group ASSE0001 differs: it holds PART0002 only in ");
    assert_runs(sh, 1, "sed s/PART0002/OTHER/ $PARTS/test_part.syn | cadi compare - $PARTS/test_part.cad");
    assert_contains(sh->out, "part OTHER is only in <stdin>\n");
    assert_contains(sh->out, "part PART0002 is only in ");
    assert_runs(sh, 2, "head -20 $PARTS/test_part.syn | cadi compare $PARTS/test_part.cad -");
    assert_runs(sh, 2, "cadi compare missing $PARTS/test_part.cad");
}

static bool verifies(const Model *source, const Text *written)
{
    Diagnostics diag = {0};
    const bool good = verify_output(source, FORMAT_CADI, written, 0, &diag);
    diag_free(&diag);
    return good;
}

TEST(a_thousand_random_parts_keep_their_shapes_from_deck_to_cadi_to_deck)
{
    Text text = {0};
    random_deck(&text, 1988, 1000, CARD_TYPES);
    Model deck = model_of(text_string(&text));
    cadi_text_of(&deck, DEFAULT_DIGITS, 0, &text);
    assert_true(verifies(&deck, &text));
    Model neutral = model_of(text_string(&text));
    deck_text_of(&neutral, &text);
    Model back = model_of(text_string(&text));
    deck.rounding = 0; /* so that nothing is allowed but the squaring of boxes */
    assert_same_solids(&deck, &back);
    assert_lacks(text_string(&text), "_OPERAND");
    assert_int_equal(back.bodies.count, deck.bodies.count);
    model_free(&deck);
    model_free(&neutral);
    model_free(&back);
    text_free(&text);
}

TEST(few_digits_raise_no_false_alarm)
{
    Text text = {0};
    random_deck(&text, 4, 150, CARD_TYPES);
    Model deck = model_of(text_string(&text));
    for (int digits = 6; digits >= 4; digits -= 2) {
        cadi_text_of(&deck, digits, 0, &text);
        assert_true(verifies(&deck, &text));
    }
    Model neutral = model_of(text_string(&text));
    deck_text_of(&neutral, &text);
    Model back = model_of(text_string(&text));
    assert_same_solids(&neutral, &back);
    model_free(&deck);
    model_free(&neutral);
    model_free(&back);
    text_free(&text);
}

/* A direction's main component can grow without turning it, so its fault is a wrong sign. */
static bool is_nearly_one(double value)
{
    return fabs(value) > 0.9 && fabs(value) <= 1;
}

/* Whether the real at `at` can be a little wrong with no effect on the solid. */
static bool is_spare(const char *text, const char *at, CardKind kind, bool is_cylinders)
{
    const char *statement = at;
    while (statement > text && statement[-1] != ';')
        statement--;
    size_t before = 0;
    for (const char *c = statement; c < at; c++)
        before += (*c == '+' || *c == '-') && c[-1] != 'E';
    if (strncmp(statement, "\nDIRECTION", 10) == 0) /* a line's, where neither length nor sense matters */
        return is_nearly_one(strtod(at, NULL));
    if (is_cylinders)
        return before >= 6;
    return kind == CARD_REV && strncmp(statement, "\nROTATIONAL_SWEEP_RESULT", 24) == 0 && before == 0;
}

/* Spoils each real of the body's entities in turn, as a faulty writer would. */
static size_t count_uncaught(const RandomBody *body, size_t *tried)
{
    Text text = {0};
    Text spoilt = {0};
    add_body_cards(&text, '+', body);
    Model model = model_of_part(text_string(&text));
    cadi_text_of(&model, DEFAULT_DIGITS, 0, &text);
    const char *whole = text_string(&text);
    size_t uncaught = 0;
    for (const char *at = strstr(whole, "CONSTRUCT("); *at != '\0'; at++) {
        if ((*at != '+' && *at != '-') || at[-1] == 'E' ||
            is_spare(whole, at, body->kind, strstr(whole, "INTERSECTION") != NULL))
            continue;
        char *end = NULL;
        const double value = strtod(at, &end);
        /* A joint where an arc meets its tangent can slide a little, and leave the solid as it was. */
        const double error = strstr(whole, "CIRCLE") != NULL && fabs(value) > 1 ? 0.3 : 0.02 + 0.02 * fabs(value);
        text_truncate(&spoilt, 0);
        text_printf(&spoilt, "%.*s%+.14E%s", (int)(at - whole), whole, is_nearly_one(value) ? -value : value + error,
                    end);
        if (verifies(&model, &spoilt)) {
            print_error("not caught: %.12s in\n%s", at, whole);
            uncaught++;
        }
        ++*tried;
    }
    model_free(&model);
    text_free(&text);
    text_free(&spoilt);
    return uncaught;
}

TEST(a_fault_in_any_number_that_a_bodys_writer_gives_is_caught)
{
    Random random = {9};
    size_t tried = 0;
    for (int i = 0; i < 2 * CARD_TYPES; i++) {
        const RandomBody body = random_body(&random, (CardKind)(i % CARD_TYPES), random_point(&random, 50));
        assert_int_equal(count_uncaught(&body, &tried), 0);
    }
    assert_true(tried > 400);
}

SHELL_TEST(a_deck_from_a_neutral_file_has_arbs_millimetres_and_the_material_options)
{
    assert_runs(sh, 0,
                "synth2cadi --units cm --material 2: --material 5:SLABS $PARTS/hard_bodies.syn -o a.cad && "
                "cadi convert --verify a.cad -o a.syn && cadi compare a.cad a.syn && ! grep '.\\{81\\}' a.syn");
    assert_contains(sh->err, "--material 2: --material 5:SLOT,NOTCH,BIGARC\n");
    const char *deck = shell_read(sh, "a.syn");
    assert_int_equal(count_of(deck, "ARB "), 3);
    assert_contains(deck, "DRILL\n+RCC       5.0000E+01 5.0000E+01-1.0000E+01 0.0000E+00 0.0000E+00 1.2000E+02\n       "
                          "    2.0000E+01\nEND\n");
    assert_contains(deck, "\n-DRILL\n");
}

SHELL_TEST(nested_booleans_and_approximations_survive_in_a_deck)
{
    assert_runs(sh, 0,
                "cadi convert --verify --approximate 0.2 $PARTS/cart.cg -o a.syn && cadi compare --approximate 0.2 "
                "$PARTS/cart.cg a.syn");
    assert_runs(sh, 1, "cadi compare $PARTS/cart.cg a.syn");
    assert_int_equal(count_of(sh->out, "differs"), 4);
}

/* Trees of any shape, with operands that are used twice, as only a neutral file can have them. */
TEST(any_tree_of_booleans_becomes_a_deck_of_the_same_solid)
{
    Random random = {10};
    Text text = {0};
    Text deck = {0};
    size_t with_operands = 0;
    for (int trial = 0; trial < 150; trial++) {
        Model sample = model_of_part("+SPH 0 0 0 1");
        cadi_text_of(&sample, DEFAULT_DIGITS, 0, &deck);
        text_truncate(&text, 0);
        text_append(&text, text_string(&deck),
                    (size_t)(strstr(text_string(&deck), "SOLID_SPHERE") - text_string(&deck)));
        for (unsigned n = 0; n < 14; n++) {
            const Vec3 at = random_point(&random, 4);
            const unsigned left = n - 1 - (unsigned)(random_bits(&random) % 4);
            const unsigned right = (unsigned)(random_bits(&random) % (n + (n == 0)));
            if (n < 5 || (n < 13 && random_bits(&random) % 3 == 0))
                text_printf(&text, "SOLID_SPHERE(#%u:POINT(%f,%f,%f),6);\n", 100 + n, at.x, at.y, at.z);
            else
                text_printf(&text, "BOOLEAN(#%u:%s,#%u,#%u);\n", 100 + n, boolean_keywords[random_bits(&random) % 3],
                            100 + left, 100 + right);
        }
        text_printf(&text, "END_SCOPE;CONSTRUCT_RESULT(#113);%s", strstr(text_string(&deck), "CONSTRUCT( #2,CLOSE"));
        Model tree = model_of(text_string(&text));
        deck_text_of(&tree, &deck);
        Model back = model_of(text_string(&deck));
        assert_same_solids(&tree, &back);
        with_operands += strstr(text_string(&deck), "_OPERAND.") != NULL;
        model_free(&sample);
        model_free(&tree);
        model_free(&back);
    }
    assert_in_range(with_operands, 30, 140);
    text_free(&text);
    text_free(&deck);
}

SHELL_TEST(names_that_a_deck_cannot_have_are_changed_with_a_warning)
{
    assert_runs(sh, 0,
                "sed 's/\"PART0001\"/\"END\"/; s/\"PART0002\"/\"a b\"/; s/\"ASSE0001\"/\"a+b\"/' $PARTS/test_part.cad "
                "> a.cad; cadi convert --verify a.cad -o a.syn");
    assert_int_equal(count_of(sh->err, "warning: a deck cannot have the name"), 3);
    assert_contains(shell_read(sh, "a.syn"), "GROUPS\na_b_2\n_END\na_b\nEND\n");
}

SHELL_TEST(a_slanted_sweep_that_no_card_describes_is_refused)
{
    assert_runs(sh, 1,
                "printf 'GEOMETRY\\nP\\n+ASL 0 0 0 1 4\\n1 0 0 0 1 0\\n0 0\\n1 0\\n1 1\\n0 1\\nEND\\nFINISHED\\n' | "
                "synth2cadi | "
                "sed '/_RESULT(((/{n;n;s/  *+0.0,/+1.0,/}' > a.cad; cadi convert a.cad -o a.syn || { test ! -e a.syn "
                "&& exit 1; }; exit 9");
    assert_contains(sh->err, "part P has a slanted sweep");
}

SHELL_TEST(a_deck_that_could_not_be_read_is_not_written)
{
    shell_write(sh, "in.syn", "GEOMETRY\nA\n+SPH 0 0 0 1\nEND\nHUGE\n+SPH 0 0 0 1E119\nEND\nB\n+A\nEND\nFINISHED\n");
    assert_runs(sh, 1, "cadi convert --units m in.syn -o a.syn || { test ! -e a.syn && exit 1; }; exit 9");
    assert_contains(sh->err,
                    "in.syn:5:1: error: a deck cannot hold part HUGE: as cards, SPH in part HUGE has '1.0000E+122'");
    assert_runs(sh, 1,
                "synth2cadi $PARTS/hard_bodies.syn | sed 's/1.5707963[0-9]*E+00/1.5E-10/' | cadi convert -o a.syn");
    assert_contains(sh->err, "a deck cannot hold part QUARTER: as cards, RAW in part QUARTER is flat");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        shell_test(the_test_part_is_the_same_as_appendix_d),
        shell_test(any_one_change_to_the_test_part_is_found_with_its_part_and_a_point),
        shell_test(a_void_of_a_twentieth_of_a_millimetre_is_found_on_either_side),
        shell_test(the_same_real_size_in_another_unit_and_another_build_is_the_same),
        shell_test(missing_parts_and_changed_groups_are_differences_and_a_bad_file_is_trouble),
        cmocka_unit_test(a_thousand_random_parts_keep_their_shapes_from_deck_to_cadi_to_deck),
        cmocka_unit_test(few_digits_raise_no_false_alarm),
        cmocka_unit_test(a_fault_in_any_number_that_a_bodys_writer_gives_is_caught),
        shell_test(a_deck_from_a_neutral_file_has_arbs_millimetres_and_the_material_options),
        shell_test(nested_booleans_and_approximations_survive_in_a_deck),
        cmocka_unit_test(any_tree_of_booleans_becomes_a_deck_of_the_same_solid),
        shell_test(names_that_a_deck_cannot_have_are_changed_with_a_warning),
        shell_test(a_slanted_sweep_that_no_card_describes_is_refused),
        shell_test(a_deck_that_could_not_be_read_is_not_written),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
