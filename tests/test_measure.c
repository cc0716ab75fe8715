/* Volumes and centroids, and cadi info. */
#include <stdio.h>

#include "tests/support/known_parts.h"
#include "tests/support/models.h"
#include "tests/support/random_deck.h"
#include "tests/support/shell.h"

static void check_row(const Model *model, const char *name, double volume, Vec3 centroid)
{
    const Measurement found = measure_named(model, name);
    Bounds *bounds = model_part_bounds(model, &world_frame);
    CHECK(bounds != NULL, "no memory");
    assert_near(found.volume, volume, 1e-3 * volume);
    assert_near(found.volume, volume,
                found.volume_error + 2e-6 * volume + (strncmp(name, "REV", 3) == 0 ? 1e-5 * volume : 0));
    assert_vec3_near(found.centroid, centroid,
                     1e-3 * bounds_diagonal(bounds[model_find(model, name, strlen(name)).index]));
    free(bounds);
}

TEST(every_expected_volume_and_centroid_is_met_from_the_deck_and_from_its_neutral_file)
{
    KnownParts parts = expected_parts();
    for (const KnownPart *part = parts.items; part < parts.items + parts.count; part++) {
        char path[64];
        (void)snprintf(path, sizeof path, "testparts/%s", part->file);
        Model models[3] = {model_of_file(path), [2] = model_of_file("testparts/test_part.cad")};
        models[1] = model_through_cadi(&models[0], DEFAULT_DIGITS, 0);
        for (size_t i = 0; i < 3; i++) {
            if (i < 2 || strncmp(part->name, "PART", 4) == 0)
                check_row(&models[i], part->name, part->volume, part->centroid);
            model_free(&models[i]);
        }
    }
    ARRAY_FREE(&parts);
}

static void assert_volume(const char *operands, double volume)
{
    Model model = model_of_part(operands);
    const Measurement found = measure_named(&model, "P");
    assert_near(found.volume, volume, 1e-3 * volume);
    assert_near(found.volume, volume, found.volume_error + 1e-12 * volume);
    model_free(&model);
}

TEST(thin_small_and_scattered_parts_are_measured_as_well_as_plump_ones)
{
    assert_volume("+SPH 0 0 0 0.01\n+SPH 1E5 1E5 1E5 0.02", 4 * PI / 3 * 9e-6);
    assert_volume("+BOX 0 0 0 600 800 0 0 0 1000 0.008 -0.006 0\n-RCC 292 406 500 16 -12 0 100",
                  0.01 * (1e6 - PI * 1e4));
    assert_volume("+SPH 0 0 0 100\n-SPH 0 0 0 99.5", 4 * PI / 3 * (1e6 - pow(99.5, 3)));
    assert_volume("+BOX 0 0 0 1E4 0 0 0 1E4 0 0 0 1E4\n*SPH 0 0 0 1", PI / 6);
    assert_volume("+SPH 0 0 0 1\n+SPH 0 0 0 1\n+SPH 1 0 0 1", 2 * 4 * PI / 3 - 5 * PI / 12);
}

TEST(what_is_cut_away_exactly_has_no_volume)
{
    assert_volume("+BOX 1 2 3 6 8 0 -4 3 0 0 0 5\n-BOX 1 2 3 3 4 0 -4 3 0 0 0 5\n-BOX 4 6 3 3 4 0 -4 3 0 0 0 5", 0);
    assert_volume("+SPH 0 0 0 1\n*SPH 5 0 0 1", 0);
}

/* A body with itself is measured by rays, and alone by its formula. */
static size_t count_misses(const Model *alone, const Model *doubled)
{
    Measurement *exact = measure_parts(alone, 3e-3, 0);
    Measurement *sampled = measure_parts(doubled, 3e-3, 0);
    CHECK(exact != NULL && sampled != NULL, "no memory");
    size_t misses = 0;
    for (size_t p = 0; p < alone->parts.count; p++) {
        assert_true(exact[p].volume_error == 0 && sampled[p].volume_error > 0 &&
                    sampled[p].volume_error <= 3e-3 * sampled[p].volume);
        assert_vec3_near(sampled[p].centroid, exact[p].centroid, 0.1);
        assert_near(sampled[p].volume, exact[p].volume, 2 * sampled[p].volume_error);
        misses += fabs(sampled[p].volume - exact[p].volume) > sampled[p].volume_error;
    }
    free(exact);
    free(sampled);
    return misses;
}

TEST(the_error_estimate_holds_for_99_parts_in_100)
{
    static const CardKind kinds[] = {CARD_BOX, CARD_SPH, CARD_RCC, CARD_TRC, CARD_RAW, CARD_STO};
    Random random = {8};
    Text decks[2] = {{0}};
    for (int p = 0; p < 300; p++) {
        const RandomBody body = random_body(&random, kinds[p % 6], random_point(&random, 100));
        for (int d = 0; d < 2; d++) {
            text_printf(&decks[d], "%sP%d\n", p == 0 ? "GEOMETRY\n" : "", p);
            for (int copy = 0; copy <= d; copy++)
                add_body_cards(&decks[d], copy == 0 ? '+' : '*', &body);
            text_printf(&decks[d], "END\n%s", p == 299 ? "FINISHED\n" : "");
        }
    }
    Model alone = model_of(text_string(&decks[0]));
    Model doubled = model_of(text_string(&decks[1]));
    assert_in_range(count_misses(&alone, &doubled), 0, 3);
    model_free(&alone);
    model_free(&doubled);
    text_free(&decks[0]);
    text_free(&decks[1]);
}

SHELL_TEST(a_long_chain_of_parts_is_checked_and_its_last_part_measured)
{
    assert_runs(sh, 0,
                "{ printf 'GEOMETRY\\nP0\\n+SPH 0 0 0 1\\nEND\\n'; "
                "seq 30000 | awk '{ print \"P\" $1; print \"+P\" $1 - 1; print $1 < 3 ? \"+SPH \" $1 \" 0 0 1\" : "
                "\"\"; print \"END\" }'; "
                "echo FINISHED; } > a.syn; cadi check a.syn && cadi info --json a.syn | grep P30000");
    assert_string_equal(sh->err, "");
    const char *volume = strstr(sh->out, "\"volume\": ");
    CHECK(volume != NULL, "no volume in %s", sh->out);
    assert_near(strtod(volume + strlen("\"volume\": "), NULL), 4 * PI - 2 * 5 * PI / 12, 0.01);
}

SHELL_TEST(json_has_the_promised_keys)
{
    assert_runs(sh, 0, "cadi info --json $PARTS/test_part.cad | tr -s ' \\n' ' '");
    assert_contains(sh->out, "{\"units\": \"mm\",");
    assert_contains(sh->out,
                    "{\"name\": \"PART0002\", \"material\": 7, \"volume\": 25000.0, \"volume_error\": 0.0, "
                    "\"centroid\": [20.0, -45.1, 0.0], \"bounds\": [[-5.0, -50.1, -25.0], [45.0, -40.1, 25.0]]}");
    assert_contains(sh->out, "\"groups\": [ {\"name\": \"ASSE0001\", \"members\": [\"PART0001\", \"PART0002\"]}]}");
}

SHELL_TEST(json_keeps_names_as_text_and_has_null_for_what_is_not_there)
{
    assert_runs(
        sh, 0,
        "sed 's/\"PART0002\"/\"a\"\"\\\\\\\\\\\\X2\\\\001B\\\\X0\\\\\"/' $PARTS/test_part.cad | cadi info --json");
    assert_contains(sh->out, "\"a\\\"\\\\\\u001b\"");
    assert_runs(sh, 0,
                "printf 'GEOMETRY\\nP\\n+SPH 0 0 0 1\\n*SPH 5 0 0 1\\nEND\\nFINISHED\\n' | cadi info --json | tr -s ' "
                "\\n' ' '");
    assert_contains(
        sh->out, "\"material\": null, \"volume\": 0.0, \"volume_error\": 0.0, \"centroid\": null, \"bounds\": null}");
}

SHELL_TEST(the_tree_nests_groups_and_does_not_depend_on_the_threads)
{
    assert_runs(sh, 0,
                "cadi info --group BOTH --material 3:BLOCKS --units cm -j1 $PARTS/hard_bodies.syn | tee a && "
                "cadi info --group BOTH --material 3:BLOCKS --units cm -j3 $PARTS/hard_bodies.syn | cmp - a");
    assert_contains(sh->out,
                    "7 parts, 3 groups; lengths in cm\ngroup BOTH\n  group BLOCKS\n    part LEFTBOX, material 3\n"
                    "      volume    60\n      centroid  (2.5, 4, 5.5)\n      bounds    (1, 2, 3) to (4, 6, 8)\n");
    assert_lacks(sh->out, "part DRILL\n");
}

SHELL_TEST(check_warns_of_a_part_with_no_volume_and_prints_nothing_else)
{
    shell_write(
        sh, "a.syn",
        "GEOMETRY\nGONE\n+SPH 0 0 0 1\n-SPH 0 0 0 2\nEND\nSPECK\n+SPH 0 0 0 1\n-SPH 0 0 0 0.9999\nEND\nFINISHED\n");
    assert_runs(sh, 0, "cadi check a.syn $PARTS/test_part.cad");
    assert_string_equal(sh->out, "");
    assert_contains(sh->err, "a.syn:2:1: warning: part GONE has no volume");
    assert_int_equal(count_of(sh->err, "warning"), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_expected_volume_and_centroid_is_met_from_the_deck_and_from_its_neutral_file),
        cmocka_unit_test(thin_small_and_scattered_parts_are_measured_as_well_as_plump_ones),
        cmocka_unit_test(what_is_cut_away_exactly_has_no_volume),
        cmocka_unit_test(the_error_estimate_holds_for_99_parts_in_100),
        shell_test(a_long_chain_of_parts_is_checked_and_its_last_part_measured),
        shell_test(json_has_the_promised_keys),
        shell_test(json_keeps_names_as_text_and_has_null_for_what_is_not_there),
        shell_test(the_tree_nests_groups_and_does_not_depend_on_the_threads),
        shell_test(check_warns_of_a_part_with_no_volume_and_prints_nothing_else),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
