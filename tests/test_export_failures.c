/* What cadi convert does when the kernel is missing, dies, hangs or is wrong. */
#include "export/mesh.h"
#include "export/product.h"
#include "tests/support/failing_memory.h"
#include "tests/support/models.h"
#include "tests/support/step_probe.h"

#define CUBE "+BOX 0 0 0 10 0 0\n0 10 0 0 0 10\n"

static const char two_parts[] = "GEOMETRY\nFIRST\n" CUBE "END\nSECOND\n+SPH 0 0 0 3\nEND\nFINISHED\n";

/* A copy of cadi, in bin/, whose kernel is a script. Its first starts greet cadi, and then do `fault`. */
static void install_faulty_kernel(Shell *sh, int faulty_starts, const char *fault)
{
    require_step_probe(sh);
    Text script = {0};
    text_printf(&script,
                "#!/bin/bash\necho chatter; echo chatter >&2; echo $$ >>starts\n"
                "[ $(wc -l <starts) -gt %d ] && exec cadi-kernel\nprintf '%s\\0' >&0\n%s\n",
                faulty_starts, KERNEL_GREETING, fault);
    assert_runs(sh, 0, "mkdir -p bin && cp \"$(command -v cadi)\" bin && rm -f starts");
    shell_write(sh, "bin/cadi-kernel", text_string(&script));
    shell_write(sh, "in.syn", two_parts);
    assert_runs(sh, 0, "chmod +x bin/cadi-kernel");
    text_free(&script);
}

static void assert_only_second_part(Shell *sh)
{
    probe_step_file(sh, "out.step");
    assert_int_equal(count_of(sh->out, "\n"), 1);
    assert_near(probed_part(sh->out, "SECOND").volume, 36 * PI, 1e-6);
}

SHELL_TEST(one_crash_is_tried_again_in_silence)
{
    install_faulty_kernel(sh, 1, "kill -SEGV $$");
    assert_runs(sh, 0, "bin/cadi convert -j 1 in.syn -o out.step");
    assert_string_equal(sh->out, "");
    assert_string_equal(sh->err, "");
    probe_step_file(sh, "out.step");
    assert_near(probed_part(sh->out, "FIRST").volume, 1000, 1e-6);
}

SHELL_TEST(a_part_that_always_crashes_is_named_and_left_out_only_with_k)
{
    install_faulty_kernel(sh, 11, "kill -SEGV $$");
    assert_runs(sh, 1, "echo old >out.step; bin/cadi convert -j 1 in.syn -o out.step");
    assert_contains(sh->err, "in.syn:2:1: error: part FIRST cannot be exported: Open CASCADE crashed (signal 11)");
    assert_contains(sh->err, "-k would write the other parts");
    assert_string_equal(shell_read(sh, "out.step"), "old\n");
    assert_runs(sh, 3, "rm starts; bin/cadi convert -j 1 -k in.syn -o out.step");
    assert_contains(sh->err, "part FIRST is left out");
    assert_only_second_part(sh);
}

SHELL_TEST(a_kernel_that_spins_costs_one_part)
{
    install_faulty_kernel(sh, 2, "kill -XCPU $$");
    assert_runs(sh, 3, "bin/cadi convert -j 1 -k in.syn -o out.step");
    assert_contains(sh->err, "part FIRST cannot be exported: Open CASCADE did not finish within 30 s");
    assert_only_second_part(sh);
}

SHELL_TEST(a_kernel_that_sleeps_is_stopped_and_started_again)
{
    install_faulty_kernel(sh, 1, "exec sleep 1000");
    assert_runs(sh, 0, "CADI_KERNEL_SECONDS=1 bin/cadi convert --part SECOND in.syn -o out.step");
    assert_only_second_part(sh);
    assert_runs(sh, 1, "kill -0 $(head -1 starts)");
    assert_runs(sh, 1, "CADI_KERNEL_SECONDS=soon cadi convert in.syn -o out.step");
    assert_contains(sh->err, "CADI_KERNEL_SECONDS is 'soon'");
}

SHELL_TEST(the_real_kernel_keeps_its_time_limit)
{
    require_step_probe(sh);
    shell_write(sh, "in.syn", "GEOMETRY\nBALL\n+SPH 0 0 0 3\nEND\nFINISHED\n");
    assert_runs(sh, 1, "CADI_KERNEL_SECONDS=1 cadi convert --tolerance 1e-6 in.syn -o out.stl");
    assert_contains(sh->err, "part BALL cannot be exported: Open CASCADE did not finish within 1 s");
}

SHELL_TEST(an_interrupt_leaves_no_file)
{
    install_faulty_kernel(sh, 1, "touch waiting; exec cat");
    assert_runs(sh, 0,
                "mkdir out; TMPDIR=out bin/cadi convert -j 1 in.syn -o out/a.step & "
                "until [ -e waiting ]; do sleep 0.02; done; kill $!; wait $!; ls -A out");
    assert_string_equal(sh->out, "");
}

SHELL_TEST(without_a_kernel_the_message_says_what_to_install_and_openscad_still_works)
{
    assert_runs(sh, 1, "cp \"$(command -v cadi)\" .; ./cadi convert $PARTS/test_part.syn -o out.step");
    assert_contains(sh->err, "STEP output needs the program cadi-kernel");
    assert_contains(sh->err, "libocct");
    assert_runs(sh, 1,
                "printf '#!/bin/sh\\nexit 127\\n' >cadi-kernel; chmod +x cadi-kernel; "
                "./cadi convert -k $PARTS/test_part.syn -o out.stl");
    assert_contains(sh->err, "cadi-kernel does not start");
    assert_runs(sh, 0, "./cadi convert $PARTS/test_part.syn -o out.scad && ls out.*");
    assert_string_equal(sh->out, "out.scad\n");
}

SHELL_TEST(an_installed_kernel_is_found_in_libexec)
{
    require_step_probe(sh);
    assert_runs(
        sh, 0,
        "mkdir -p usr/bin usr/libexec/synth2cadi && cp \"$(command -v cadi)\" usr/bin && ln -s usr/bin/cadi . && "
        "cp \"$(command -v cadi-kernel)\" usr/libexec/synth2cadi && ./cadi convert $PARTS/test_part.syn -o a.step");
}

SHELL_TEST(parts_beyond_the_kernel_or_the_format_say_why)
{
    require_step_probe(sh);
    shell_write(sh, "tiny.syn", "GEOMETRY\nP\n+BOX 0 0 0 1e-8 0 0\n0 1e-8 0 0 0 1e-8\nEND\nFINISHED\n");
    assert_runs(sh, 1, "cadi convert tiny.syn -o out.step");
    assert_contains(sh->err, "tiny.syn:3:");
    assert_contains(sh->err, "cannot build this box");
    assert_contains(sh->err, "is the unit right?");
    shell_write(sh, "far.syn", "GEOMETRY\nP\n+SPH 1e7 0 0 1\nEND\nFINISHED\n");
    assert_runs(sh, 1, "cadi convert far.syn -o out.stl");
    assert_contains(sh->err, "STL's numbers cannot keep a tolerance");
    shell_write(sh, "none.syn", "GEOMETRY\nP\n+SPH 0 0 0 1\n-SPH 0 0 0 1\nEND\nFINISHED\n");
    assert_runs(sh, 1, "cadi convert none.syn -o out.step");
    assert_contains(sh->err, "warning: part P has no volume");
    assert_contains(sh->err, "no part is left to write");
    assert_runs(sh, 2, "ls out.*");
}

/* The tests below link the library, and talk to the kernel that was built. */
static Kernel real_kernel(Shell *sh)
{
    require_step_probe(sh);
    assert_runs(sh, 0, "printf %%s \"$(command -v cadi-kernel)\"");
    return (Kernel){.path = sh->out};
}

/* Has the kernel build bodies that are not the part's, and returns what the check says of that. */
static bool passes_for(Kernel *kernel, const char *part, const char *built, Text *fault)
{
    Model models[] = {model_of_part(part), model_of_part(built)};
    Truth truths[2];
    Recipe recipe = {0};
    Solid solid = {0};
    const KernelRequest request = {.tolerance = 1e-5, .seconds = 60};
    for (size_t i = 0; i < 2; i++)
        assert_true(truth_gather(&truths[i], &models[i], 0));
    assert_true(recipe_write(&recipe, &truths[1].scene, 1, 0));
    assert_int_equal(kernel_build(kernel, &request, &recipe, &truths[0].landmarks, &solid), LINK_ANSWERED);
    assert_int_equal(solid.reply.outcome, KERNEL_BUILT);
    text_truncate(fault, 0);
    const bool accepted = truth_accepts(&truths[0], &solid, request.tolerance, fault);
    for (size_t i = 0; i < 2; i++) {
        truth_free(&truths[i]);
        model_free(&models[i]);
    }
    recipe_free(&recipe);
    solid_free(&solid);
    return accepted;
}

SHELL_TEST(a_valid_but_wrong_solid_is_caught_however_small_the_fault)
{
    static const struct {
        const char *part, *built, *fault;
    } cases[] = {
        {CUBE, CUBE "-SPH 5 5 5 99\n", "has a volume of 0 mm^3, but rays measure 1000"},
        {CUBE "-SPH 5 5 5 3\n", CUBE, "has a volume of 1000 mm^3"},
        {CUBE "-SPH 3 5 5 2.5\n", CUBE "-SPH 7 5 5 2.5\n", "has its centroid at"},
        {CUBE "-SPH 3 4 5 0.001\n", CUBE, "lacks the part's surface at ("},
        {CUBE "-RCC 3 4 -1 0 0 12\n0.01\n", CUBE, "lacks the part's surface"},
        {CUBE "+SPH 10 4 5 0.01\n", CUBE, "lacks the part's surface"},
        {CUBE, CUBE "-SPH 3 4 5 0.001\n", "has a face that the part has not"},
        {CUBE "-SPH 3 4 5 1\n", CUBE "-SPH 3 4 5 1.0001\n", "has a face that the part has not"},
    };
    Kernel kernel = real_kernel(sh);
    Text fault = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_true(passes_for(&kernel, cases[i].part, cases[i].part, &fault));
        assert_string_equal(text_string(&fault), "");
        assert_false(passes_for(&kernel, cases[i].part, cases[i].built, &fault));
        assert_contains(text_string(&fault), cases[i].fault);
    }
    assert_true(passes_for(&kernel, CUBE "-BOX 2 2 5 6 0 0\n0 6 0 0 0 3e-6\n", CUBE, &fault));
    assert_contains(text_string(&fault), "a film or gap at most");
    kernel_stop(&kernel);
    text_free(&fault);
}

SHELL_TEST(an_open_a_straying_and_an_inverted_mesh_are_caught)
{
    Kernel kernel = real_kernel(sh);
    Model model = model_of_part("+SPH 0 0 0 3\n");
    Truth truth;
    Product product;
    Text faults = {0};
    assert_true(truth_gather(&truth, &model, 0));
    product_make(&product, &model, 0, &(ProductOptions){.mesh = true, .tolerance = 0.05}, &kernel);
    assert_int_equal(product.state, PRODUCT_MADE);
    Mesh *mesh = &product.solid.mesh;
    assert_int_equal(mesh_settle(&product.solid, &truth, 0.001, &faults), MESH_FAULTY);
    assert_contains(text_string(&faults), "strays by more than 0.001 mm");
    for (size_t i = 0; i < 3 * mesh->count; i++)
        mesh->items[i / 3].corners[i % 3][0] *= -1;
    assert_int_equal(mesh_settle(&product.solid, &truth, 0.05, &faults), MESH_FAULTY);
    assert_contains(text_string(&faults), "the mesh has a volume of -");
    mesh->count--;
    assert_int_equal(mesh_settle(&product.solid, &truth, 0.05, &faults), MESH_FAULTY);
    assert_contains(text_string(&faults), "the mesh is open");
    kernel_stop(&kernel);
    text_free(&faults);
    product_free(&product);
    truth_free(&truth);
    model_free(&model);
}

SHELL_TEST(each_failed_allocation_is_reported)
{
    Kernel kernel = real_kernel(sh);
    Model model = model_of_part(CUBE);
    bool failed = true;
    for (size_t successes = 0; failed; successes++) {
        Product product;
        fail_allocation_after(successes);
        product_make(&product, &model, 0, &(ProductOptions){.mesh = true}, &kernel);
        failed = allocation_was_failed();
        assert_int_equal(product.state, failed ? PRODUCT_NO_MEMORY : PRODUCT_MADE);
        product_free(&product);
    }
    kernel_stop(&kernel);
    model_free(&model);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        shell_test(one_crash_is_tried_again_in_silence),
        shell_test(a_part_that_always_crashes_is_named_and_left_out_only_with_k),
        shell_test(a_kernel_that_spins_costs_one_part),
        shell_test(a_kernel_that_sleeps_is_stopped_and_started_again),
        shell_test(the_real_kernel_keeps_its_time_limit),
        shell_test(an_interrupt_leaves_no_file),
        shell_test(without_a_kernel_the_message_says_what_to_install_and_openscad_still_works),
        shell_test(an_installed_kernel_is_found_in_libexec),
        shell_test(parts_beyond_the_kernel_or_the_format_say_why),
        shell_test(a_valid_but_wrong_solid_is_caught_however_small_the_fault),
        shell_test(an_open_a_straying_and_an_inverted_mesh_are_caught),
        shell_test(each_failed_allocation_is_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
