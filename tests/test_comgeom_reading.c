/* COMGEOM decks of both versions: their columns, regions, names and groups. */
#include <unistd.h>

#include "tests/support/faults.h"
#include "tests/support/shell.h"

#define CUBE "rpp          0.        4.        0.        4.        0.        4.\n"
#define SLAB "rpp          3.        8.        0.        4.        0.        4.\n"
#define TWO_SOLIDS "mm TITLE\n    2\n    1" CUBE "    2" SLAB
#define DECKS "../shared/decks/"

TEST(both_versions_are_read_however_their_fields_are_justified)
{
    static const char *const decks[] = {
        "cm TITLE\n    2    1\n    1  RPP        0.        4.        0.        4.        0.        4.\n"
        "    2  RCC        2.        2.       -1.                            6.\n    2             1.\n"
        "    7       1     -2\n   -1\n    7  100    0   12  100PLATE\n",
        "CM TITLE\n2    1      SOLIDS, REGIONS\n1    RPP  0         4         0         4         0         4         "
        "A\n"
        "2    RCC  2         2         -1        0         0         6.0000000012\n          1\n\n"
        "7       1      -2\n-1\n\n7    100  0    12   100  PLATE\n-1\n",
        "cm TITLE\n                   2         1\n  1RPP           0.        4.        0.        4.        0.        "
        "4.\n"
        "  2RCC           2.        2.       -1.        0.        0.        6.\n  2              1.        9.\n"
        "    7       1  -   2\n   -1\n         7       100         0          PLATE                              "
        "12100\n",
        "cm\n          2         1\n1  RPP    0.        4.        0.        4.        0.        4.\n"
        "2  RCC    2.        2.        -1.       0.        0.        6.\n2         1.\n2         0         0\n"
        "7     or1      -2\n-1\n7         100                           PLATE                             12 100\n",
    };
    for (size_t i = 0; i < COUNT_OF(decks); i++) {
        Text messages = {0};
        messages_of(decks[i], &messages);
        assert_string_equal(text_string(&messages), "");
        text_free(&messages);
        assert_part_measures(decks[i], "R7_PLATE", 64 - 4 * PI, vec3(2, 2, 2));
        Model model = model_of(decks[i]);
        assert_near(model.unit, 0.01, 0);
        assert_int_equal(model.parts.items[0].material, 12);
        model_free(&model);
    }
}

TEST(an_indented_title_alone_does_not_shift_the_columns)
{
    Model model =
        model_of(" m TITLE\n    1    1\n    1  SPH        1.2.00000000        3.        4.\n    1       1\n   -1\n");
    assert_near(model.unit, 1, 0);
    assert_vec3_near(model.bodies.items[0].sphere->centre, vec3(1, 2, 3), 0);
    model_free(&model);
}

TEST(the_first_region_may_have_the_last_solids_number)
{
    assert_part_measures("mm\n    2    1\n    1" CUBE "    2" SLAB "    2       1\n   -1\n", "R2", 64, vec3(2, 2, 2));
}

TEST(solids_without_numbers_are_counted)
{
    assert_part_measures("mm\n    2    1\n    1" CUBE "     " SLAB "    1       2\n   -1\n", "R1", 80, vec3(5.5, 2, 2));
}

TEST(a_region_is_a_union_of_terms)
{
    const char *deck = TWO_SOLIDS "    1       1      2\n"
                                  "    2      -2      0      1\n"
                                  "    3 OR    1     -2or    2     -1\n"
                                  "    4       1      1      1      1      1      1      1      1or    0\n"
                                  "      RG    5\n"
                                  "    5       2rg   -1\n   -1\n";
    assert_part_measures(deck, "R1", 16, vec3(3.5, 2, 2));
    assert_part_measures(deck, "R2", 48, vec3(1.5, 2, 2));
    assert_part_measures(deck, "R3", 112, vec3((48 * 1.5 + 64 * 6) / 112, 2, 2));
    assert_part_measures(deck, "R4", 128, vec3(4, 2, 2));
    assert_part_measures(deck, "R5", 64, vec3(6, 2, 2));
}

TEST(half_spaces_cut_a_bounded_term_or_enclose_one)
{
    const char *deck = TWO_SOLIDS "    3haf          2.        0.        0.       -2.\n"
                                  "    4haf         -1.        0.        0.        0.\n"
                                  "    5haf          0.       -1.        0.        0.\n"
                                  "    6haf          0.        0.        1.        0.\n"
                                  "    7haf          1.        1.        1.      -12.\n"
                                  "    1       3      1\n    2       1     -3\n    3 rg    2      2      7     -3\n"
                                  "    4       4      5     -6      7     -1\n   -1\n";
    assert_part_measures(deck, "R1", 16, vec3(0.5, 2, 2));
    assert_part_measures(deck, "R2", 48, vec3(2.5, 2, 2));
    assert_part_measures(deck, "R3", 16, vec3(3.5, 2, 2));
    const double middle = (288.0 * 3 - 64 * 2) / 224;
    assert_part_measures(deck, "R4", 288 - 64, vec3(middle, middle, middle));
}

TEST(descriptions_give_names_and_paths_give_groups)
{
    Model model =
        model_of(TWO_SOLIDS "    1       1\n    2       1\n    3       1\n    4       1\n    5       1\n"
                            "    6       1\n    7       1\n   -1\n"
                            "    1    1    0    0    0all/bed/r850\n    2    1    0    0    0all/cab/bed/x\n"
                            "    3    1    2    0    0/all//air/v\n    4    1    0    0    0IN/OUT V\xC3\x84LVE\n"
                            "    5    1    1\n    6    1    0    0    0ALL/y\n    7    1    0    0    0r5/z\n");
    assert_members(&model, "all", "bed cab air_2 ");
    assert_members(&model, "bed", "R1_all_bed_r850 ");
    assert_members(&model, "cab", "bed_2 ");
    assert_members(&model, "bed_2", "R2_all_cab_bed_x ");
    assert_members(&model, "AIR", "R3__all__air_v R5 ");
    assert_members(&model, "ALL_2", "R6_ALL_y ");
    assert_members(&model, "r5_2", "R7_r5_z ");
    assert_int_equal(model.groups.count, 8);
    assert_string_equal(model.parts.items[3].name, "R4_IN_OUT_V_LVE");
    assert_int_equal(model.parts.items[3].material, NO_MATERIAL);
    model_free(&model);
}

TEST(in_version_4_a_description_may_run_over_the_material)
{
    Model model =
        model_of("in\n                   1         1\n1  SPH                                  1.\n  1       1\n-1\n"
                 "  1          40                         WHEEL                              12TOR\n");
    assert_int_equal(model.parts.items[0].material, NO_MATERIAL);
    assert_string_equal(model.parts.items[0].name, "R1_WHEEL______________________________12TOR");
    model_free(&model);
}

SHELL_TEST(the_units_option_overrides_the_title)
{
    assert_runs(sh, 0, "cadi info --json --part R4_cart_hitch $PARTS/cart.cg");
    assert_contains(sh->out, "\"units\": \"cm\"");
    assert_runs(sh, 0, "sed 1s/^cm/xx/ $PARTS/cart.cg | cadi info --json --part R4_cart_hitch --units ft");
    assert_contains(sh->out, "\"units\": \"ft\"");
    assert_string_equal(sh->err, "");
}

SHELL_TEST(elliptic_bodies_are_refused_by_region_unless_approximated)
{
    assert_runs(sh, 1, "synth2cadi $PARTS/cart.cg");
    assert_int_equal(count_of(sh->err, "which CAD*I lacks; --approximate TOL"), 3);
    assert_string_equal(sh->out, "");
    assert_runs(sh, 3, "synth2cadi -k $PARTS/cart.cg");
    assert_contains(sh->err, "part R9_AIR_IN_TUB is left out, as it is built on R5_MELON");
    assert_int_equal(count_of(sh->out, "COMPONENT("), 5);
    assert_runs(sh, 0, "synth2cadi --group gear --approximate 0.1 $PARTS/cart.cg");
    assert_int_equal(count_of(sh->err, "is changed by up to 0.1"), 2);
    assert_runs(sh, 3, "synth2cadi --group gear -k $PARTS/cart.cg");
    assert_lacks(sh->err, "MELON");
    assert_int_equal(count_of(sh->out, "COMPONENT("), 2);
}

SHELL_TEST(the_generator_set_converts_whole)
{
    if (access(DECKS "generator-set.cg", R_OK) != 0)
        skip();
    assert_runs(sh, 0, "synth2cadi --verify $TOP/" DECKS "generator-set.cg");
    assert_int_equal(count_of(sh->out, "COMPONENT("), 282);
    assert_int_equal(count_of(sh->err, "lie at a distance of"), 13);
    assert_contains(sh->out, "\"R5_1BLOCK\"");
    assert_runs(sh, 0,
                "cadi check $TOP/" DECKS
                "generator-set.cg 2>&1 | grep -Po 'part R\\K\\d+(?=\\S* has no volume)' | xargs");
    assert_string_equal(sh->out, "11 14 17 56 59 78 81 87 282\n");
}

SHELL_TEST(the_gift_sample_lacks_only_its_ars)
{
    if (access(DECKS "gift-sample-v4.cg", R_OK) != 0)
        skip();
    assert_runs(sh, 3, "synth2cadi --approximate 0.1 -k --verify $TOP/" DECKS "gift-sample-v4.cg");
    assert_int_equal(count_of(sh->out, "COMPONENT("), 19);
    assert_int_equal(count_of(sh->err, "error:"), 1);
    assert_contains(sh->err, "solid 11 (ARS) in part R11_ENGINE");
}

SHELL_TEST(every_solid_is_converted_or_refused_by_name)
{
    if (access(DECKS "every-solid-v5.cg", R_OK) != 0)
        skip();
    assert_runs(sh, 3, "synth2cadi --approximate 0.1 -k --verify $TOP/" DECKS "every-solid-v5.cg");
    assert_contains(sh->err, "solid 6 (ARS) in part R6_all_ars.r");
    assert_contains(sh->err, "part R11_all_half.r is unbounded");
    assert_int_equal(count_of(sh->err, "error:"), count_of(sh->err, "is left out"));
    assert_int_equal(count_of(sh->out, "COMPONENT(") + count_of(sh->err, "is left out"), 19);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_versions_are_read_however_their_fields_are_justified),
        cmocka_unit_test(an_indented_title_alone_does_not_shift_the_columns),
        cmocka_unit_test(the_first_region_may_have_the_last_solids_number),
        cmocka_unit_test(solids_without_numbers_are_counted),
        cmocka_unit_test(a_region_is_a_union_of_terms),
        cmocka_unit_test(half_spaces_cut_a_bounded_term_or_enclose_one),
        cmocka_unit_test(descriptions_give_names_and_paths_give_groups),
        cmocka_unit_test(in_version_4_a_description_may_run_over_the_material),
        shell_test(the_units_option_overrides_the_title),
        shell_test(elliptic_bodies_are_refused_by_region_unless_approximated),
        shell_test(the_generator_set_converts_whole),
        shell_test(the_gift_sample_lacks_only_its_ars),
        shell_test(every_solid_is_converted_or_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
