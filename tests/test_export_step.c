/* cadi convert to STEP, as another process reads it back. */
#include "tests/support/known_parts.h"
#include "tests/support/models.h"
#include "tests/support/step_probe.h"

static void check_part(const char *listing, const KnownPart *known, double scale)
{
    const ProbedPart part = probed_part(listing, known->name);
    const double volume = known->volume * pow(scale, 3);
    CHECK(part.valid, "%s is not valid", known->name);
    CHECK(fabs(part.volume / volume - 1) < 1e-4, "%s has volume %.9g, not %.9g", known->name, part.volume, volume);
    assert_vec3_near(part.centroid, vec3_scale(known->centroid, scale), 1e-3 * cbrt(volume));
}

typedef struct {
    double volume, area;
    Vec3 centroid;
    const char *rest; /* the colour and the members */
} Stated;

static Stated stated(const char *listing, const char *name)
{
    char *at = NULL;
    Stated found = {.volume = strtod(probed_line(listing, name), &at)};
    found.area = strtod(at, &at);
    found.centroid.x = strtod(at, &at);
    found.centroid.y = strtod(at, &at);
    found.centroid.z = strtod(at, &at);
    found.rest = at + 1;
    return found;
}

SHELL_TEST(every_known_part_reads_back_valid_and_named_with_its_volume_and_states_the_same)
{
    require_step_probe(sh);
    KnownParts parts = known_parts_of_every_body(sh);
    for (size_t first = 0, end = 0; first < parts.count; first = end) {
        assert_runs(sh, 0, "cadi convert %s -o out.step", parts.items[first].file);
        probe_step_file(sh, "out.step");
        for (; end < parts.count && strcmp(parts.items[end].file, parts.items[first].file) == 0; end++)
            check_part(sh->out, &parts.items[end], 1);
        assert_int_equal(count_of(sh->out, "\n"), end - first);
        probe_step_tree(sh, "out.step");
        for (const KnownPart *part = parts.items + first; part < parts.items + end; part++) {
            assert_near(stated(sh->out, part->name).volume, part->volume, 2e-6 * part->volume);
            assert_vec3_near(stated(sh->out, part->name).centroid, part->centroid, 1e-5 * cbrt(part->volume));
        }
    }
    ARRAY_FREE(&parts);
}

SHELL_TEST(neutral_files_and_other_units_give_the_same_solids_at_their_real_size)
{
    require_step_probe(sh);
    const struct {
        const char *deck, *command;
        double scale;
    } routes[] = {
        {"test_part.syn", "cadi convert $PARTS/test_part.cad", 1},
        {"test_part.syn", "cadi convert --units in $PARTS/test_part.syn", 25.4},
        {"test_part.syn", "synth2cadi --units m $PARTS/test_part.syn | cadi convert", 1000},
        {"hard_bodies.syn", "synth2cadi $PARTS/hard_bodies.syn | cadi convert", 1},
    };
    KnownParts parts = expected_parts();
    for (size_t r = 0; r < COUNT_OF(routes); r++) {
        assert_runs(sh, 0, "%s -o out.stp", routes[r].command);
        probe_step_file(sh, "out.stp");
        for (size_t i = 0; i < parts.count; i++)
            if (strcmp(parts.items[i].file, routes[r].deck) == 0)
                check_part(sh->out, &parts.items[i], routes[r].scale);
    }
    ARRAY_FREE(&parts);
}

SHELL_TEST(surfaces_are_true_planes_cylinders_cones_spheres_and_tori)
{
    require_step_probe(sh);
    assert_runs(sh, 0, "cadi convert $PARTS/report_bodies.syn -o out.step");
    assert_string_equal(sh->out, "");
    assert_string_equal(sh->err, "");
    assert_runs(sh, 0, "grep -oE '=(PLANE|[A-Z_]*SURFACE(_OF[A-Z_]*|_WITH[A-Z_]*)?)\\(' out.step | LC_ALL=C sort -u");
    assert_string_equal(sh->out, "=CONICAL_SURFACE(\n=CYLINDRICAL_SURFACE(\n=PLANE(\n=SPHERICAL_SURFACE(\n"
                                 "=TOROIDAL_SURFACE(\n");
    assert_contains(shell_read(sh, "out.step"), "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF");
}

static const char grouped_deck[] = "GEOMETRY\n"
                                   "CUBE\n+BOX 0 0 0 2 0 0\n0 2 0 0 0 2\nEND\n"
                                   "BALL\n+SPH 10 0 0 3\nEND\n"
                                   "PEA\n+SPH 20 0 0 1\n-BALL\nEND\n"
                                   "GONE\n+SPH 0 0 0 1\n-SPH 0 0 0 2\nEND\n"
                                   "FINISHED\nGROUPS\n"
                                   "LEFT\nCUBE\nBALL\nEND\nRIGHT\nBALL\nPEA\nGONE\nEND\nHOLLOW\nGONE\nEND\n"
                                   "TOP\nLEFT\nHOLLOW\nRIGHT\nEND\nFINISHED\n";

SHELL_TEST(groups_are_assemblies_and_a_part_in_two_is_stored_once)
{
    require_step_probe(sh);
    shell_write(sh, "in.syn", grouped_deck);
    assert_runs(sh, 0, "cadi convert in.syn -o out.step");
    assert_contains(sh->err, "in.syn:13:1: warning: part GONE has no volume, and is left out");
    assert_int_equal(count_of(shell_read(sh, "out.step"), "=MANIFOLD_SOLID_BREP("), 3);
    probe_step_tree(sh, "out.step");
    assert_int_equal(count_of(sh->out, "\n"), 6);
    assert_contains(sh->out, "none\tLEFT\tRIGHT\n");
    assert_contains(sh->out, "none\tCUBE\tBALL\n");
    assert_contains(sh->out, "none\tBALL\tPEA\n");
    assert_near(stated(sh->out, "CUBE").area, 24, 1e-6);
    assert_near(stated(sh->out, "BALL").area, 36 * PI, 1e-6);
    assert_near(stated(sh->out, "RIGHT").volume, 4 * PI / 3 * 28, 1e-6);
    assert_vec3_near(stated(sh->out, "RIGHT").centroid, vec3(290.0 / 28, 0, 0), 1e-6);
}

SHELL_TEST(parts_of_one_material_share_a_colour)
{
    require_step_probe(sh);
    shell_write(sh, "in.syn", grouped_deck);
    assert_runs(sh, 0, "cadi convert in.syn --material 3:CUBE,PEA --material 8:BALL -o out.step");
    probe_step_tree(sh, "out.step");
    const size_t length = strlen("#RRGGBB");
    assert_int_equal(stated(sh->out, "CUBE").rest[0], '#');
    assert_memory_equal(stated(sh->out, "CUBE").rest, stated(sh->out, "PEA").rest, length);
    assert_memory_not_equal(stated(sh->out, "CUBE").rest, stated(sh->out, "BALL").rest, length);
}

SHELL_TEST(a_part_that_is_only_an_operand_is_no_product)
{
    require_step_probe(sh);
    assert_runs(sh, 0, "cadi convert --part DRILLED $PARTS/hard_bodies.syn -o out.step");
    probe_step_file(sh, "out.step");
    assert_int_equal(count_of(sh->out, "\n"), 1);
    assert_near(probed_part(sh->out, "DRILLED").volume, 1000 - 40 * PI, 1e-6);
}

SHELL_TEST(any_name_stays_text)
{
    require_step_probe(sh);
    const char *name = "Z\xC3\xBCrich's #7, (a); \\ /* \xE6\xA9\x9F @%&";
    shell_write(sh, "edit.sed",
                "s|PART0002|Z\\\\X2\\\\00FC\\\\X0\\\\rich's #7, (a); \\\\\\\\ /* "
                "\\\\X2\\\\6A5F\\\\X0\\\\ @%\\&|");
    assert_runs(sh, 0, "sed -f edit.sed $PARTS/test_part.cad >\"it's.cad\"; cadi convert it*.cad -o out.step");
    probe_step_file(sh, "out.step");
    assert_near(probed_part(sh->out, name).volume, 25000, 1e-6);
    assert_runs(sh, 1, "LC_ALL=C grep '[^ -~]' out.step");
}

SHELL_TEST(a_quote_before_a_comma_does_not_end_a_string)
{
    require_step_probe(sh);
    assert_runs(sh, 0,
                "sed \"s/PART0002/6', 7')/\" $PARTS/test_part.cad | cadi convert --author \"Jones', K.\" -o out.step");
    probe_step_file(sh, "out.step");
    assert_near(probed_part(sh->out, "6', 7')").volume, 25000, 1e-6);
}

SHELL_TEST(the_same_input_gives_the_same_bytes_whatever_the_jobs)
{
    require_step_probe(sh);
    assert_runs(sh, 0,
                "for e in step stl; do for j in 1 3; do cadi convert -j $j $PARTS/hard_bodies.syn -o $j.$e; done; "
                "cmp 1.$e 3.$e || exit; done");
    assert_contains(shell_read(sh, "1.step"), "'1970-01-01T00:00:00'");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        shell_test(every_known_part_reads_back_valid_and_named_with_its_volume_and_states_the_same),
        shell_test(neutral_files_and_other_units_give_the_same_solids_at_their_real_size),
        shell_test(surfaces_are_true_planes_cylinders_cones_spheres_and_tori),
        shell_test(groups_are_assemblies_and_a_part_in_two_is_stored_once),
        shell_test(parts_of_one_material_share_a_colour),
        shell_test(a_part_that_is_only_an_operand_is_no_product),
        shell_test(any_name_stays_text),
        shell_test(a_quote_before_a_comma_does_not_end_a_string),
        shell_test(the_same_input_gives_the_same_bytes_whatever_the_jobs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
