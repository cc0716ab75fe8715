/* Part models as people have them, damaged ones, and the program around the translator. */
#include "tests/amrf/translation.h"
#include "tests/support/failing_memory.h"

static const char *const samples[] = SAMPLE_PARTS;

SHELL_TEST(ordinary_forms_of_a_file_give_the_same_bytes)
{
    static const char *const filters[] = {
        "sed 's/$/\\r/'",
        "tr '\\n' '\\r'",
        "head -c -1",
        "cat - <(printf '\\032')",
        "sed 's/^\\/EDGES/\\f&/'",
        "sed 'G; s/^/\\t /; s/$/  /'",
        "tr '\\n' ' '",
        "cat <(echo \"Tina's part, see /POINTS\"; echo '/*') -",
        "sed '1s,/,,'",
        "cat <(printf '\\357\\273\\277') -",
        "iconv -f UTF-8 -t UTF-16",
        "iconv -f UTF-8 -t UTF-16BE",
        "iconv -f UTF-8 -t CP1252",
        "sed \"s/’/'/g\" | iconv -t IBM037",
        "sed \"s/’/'/g\" | awk '{ printf \"%-80s\", $0 }'",
        "sed \"s/’/'/g\" | awk '{ printf \"%-80s\", $0 }' | iconv -t IBM037",
        "sed \"s/’/\\\"/g\"",
        "sed 's/’/‘/'",
        "sed 's/’/“/; s/’/”/'",
        "tr A-Z a-z | sed s/hyperbola_test/HYPERBOLA_TEST/",
        "sed '/^PNT/s/, /\\t/g'",
        "sed 's/2.82842708/.282842708D+01/; s/-6.00000000/-60.e-1/'",
        "sed 's/\\.00000000/.000000000000000000000000000000000000000000/'",
        "sed 's/\\.00000000 \\././; s/ \\.$/./'",
        "sed 's/\\.00000000/./g'",
        "sed 's/-/−/g; s/ /\\xc2\\xa0/g'",
        "sed 's/HEADER/HDR/'",
        "sed 's/END_HEADER/END_HDR/'",
        "sed 's,;,/* ** ; */;,; s,^/EDGES,/* over\\nlines */&,'",
        "grep -v 'TOPOLOGY\\|GEOMETRY'",
        "sed '/^\\/GEOMETRY/,/^\\/END_GEOMETRY/d' | sed \"1r \"<(sed -n '/^\\/GEOMETRY/,/^\\/END_GEOMETRY/p' clean.pm)",
    };
    assert_runs(sh, 0, "cp $PARTS/hyperbola_test.pm clean.pm && amrf2step --schema ap242 clean.pm -o clean.stp");
    for (size_t i = 0; i < COUNT_OF(filters); i++) {
        shell_run(sh,
                  "(%s) < clean.pm > form.pm && ! cmp -s clean.pm form.pm && "
                  "amrf2step --schema ap242 form.pm | cmp - clean.stp",
                  filters[i]);
        CHECK(sh->status == 0 && sh->err[0] == '\0', "%s:\n%s%s", filters[i], sh->out, sh->err);
    }
}

TEST(a_sample_cut_short_at_any_byte_gives_an_error_or_the_whole_result)
{
    Job job = {0};
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        job_load(&job, samples[i]);
        assert_true(job_run(&job, AS_1988));
        Text whole = {0};
        text_add(&whole, job.step);
        const size_t needed = job.input.length - strlen("\n");
        while (job.input.length > 0) {
            text_truncate(&job.input, job.input.length - 1);
            const bool good = job_run(&job, AS_1988);
            CHECK(good == (job.input.length >= needed) && job.errors <= 2, "%s at %zu:\n%s", samples[i],
                  job.input.length, job.messages);
            assert_string_equal(job.step, good ? text_string(&whole) : "");
        }
        text_free(&whole);
    }
    job_free(&job);
}

static void fail_each_allocation(Job *job, int mode)
{
    const bool expected = job_run(job, mode);
    Text whole = {0};
    text_add(&whole, job->step);
    size_t successes = 0;
    for (bool failed = true; failed; successes++) {
        fail_allocation_after(successes);
        const bool good = job_run(job, mode);
        failed = allocation_was_failed();
        assert_string_equal(job->step, good ? text_string(&whole) : "");
        if (good != expected)
            assert_contains(job->messages, "error: out of memory");
    }
    assert_true(successes > 10);
    text_free(&whole);
}

TEST(any_allocation_may_fail)
{
    Job job = {0};
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        job_load(&job, samples[i]);
        for (int mode = 0; mode <= (AS_AP242 | COMPRESSED); mode++)
            fail_each_allocation(&job, mode);
    }
    job_load(&job, "hyperbola_test.pm");
    job_edit(&job, "VTX2049;PNT20490", "VTX2049;PNT2O490");
    job_edit(&job, "CRV2055; LINE", "CRV2055; LIME");
    fail_each_allocation(&job, AS_1988);
    job_free(&job);
}

SHELL_TEST(standard_input_and_output_are_the_default_and_success_is_silent)
{
    assert_runs(sh, 0,
                "amrf2step $PARTS/ellipse_test.pm -o named.stp && cat $PARTS/ellipse_test.pm | amrf2step | "
                "cmp - named.stp && amrf2step - -o /dev/stdout < $PARTS/ellipse_test.pm | cmp - named.stp");
    assert_string_equal(sh->err, "");
    assert_runs(sh, 0, "awk 'length > 80 { exit 1 }' named.stp");
}

SHELL_TEST(warnings_do_not_fail_the_run)
{
    assert_runs(sh, 0, "amrf2step $PARTS/pipe_clamp.pm");
    assert_contains(sh->err, "pipe_clamp.pm:219:1: warning: cylinder SUR004");
    assert_contains(sh->out, "@340 = CLOSED_SHELL");
}

SHELL_TEST(a_failed_run_keeps_the_old_output)
{
    shell_write(sh, "old.stp", "old");
    assert_runs(sh, 1, "head -n 100 $PARTS/pipe_clamp.pm | amrf2step -o old.stp");
    assert_contains(sh->err, "<stdin>:100:");
    assert_contains(sh->err, "the file ends here, before /END_EDGES");
    assert_string_equal(shell_read(sh, "old.stp"), "old");
}

SHELL_TEST(files_that_cannot_be_read_or_written_are_errors)
{
    assert_runs(sh, 1, "amrf2step missing.pm");
    assert_contains(sh->err, "missing.pm: error: cannot open it");
    assert_runs(sh, 1, "amrf2step $PARTS/ellipse_test.pm > /dev/full");
    assert_contains(sh->err, "No space left");
    assert_runs(sh, 1, "cp $PARTS/ellipse_test.pm part.pm; amrf2step part.pm -o part.pm");
    assert_runs(sh, 0, "cmp part.pm $PARTS/ellipse_test.pm");
}

SHELL_TEST(endless_input_is_refused)
{
    assert_runs(sh, 1, "amrf2step /dev/zero");
    assert_contains(sh->err, "the limit");
    assert_runs(sh, 1, "amrf2step <(yes 'some title')");
    assert_contains(sh->err, "no line in its first MiB begins with /PART_MODEL");
    assert_runs(sh, 1, "amrf2step <(cat $PARTS/ellipse_test.pm; yes trailer)");
    assert_contains(sh->err, "the text after /END_PART_MODEL is longer than the limit");
}

SHELL_TEST(a_wrong_command_line_is_exit_2)
{
    assert_runs(sh, 2, "amrf2step a.pm b.stp");
    assert_contains(sh->err, "use -o");
    assert_runs(sh, 2, "amrf2step --schema ap203");
    assert_runs(sh, 2, "amrf2step --compres");
    assert_contains(sh->err, "did you mean --compress?");
    assert_runs(sh, 0, "amrf2step --help");
    assert_contains(sh->out, "--schema NAME");
}

SHELL_TEST(too_few_digits_for_the_part_get_a_warning)
{
    assert_runs(sh, 0, "amrf2step --digits 4 $PARTS/hyperbola_test.pm");
    assert_contains(sh->out, "(-1.0000E+00,-2.8284E+00,-1.0000E+00)");
    assert_string_equal(sh->err, "");
    assert_runs(sh, 0, "sed '/^\\/POINTS/,/^\\/END/s/; /; 12345/' $PARTS/hollow_bead.pm | amrf2step --digits 4");
    assert_contains(sh->err, "warning: --digits 4 moves point LOWRIM by 3");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        shell_test(ordinary_forms_of_a_file_give_the_same_bytes),
        cmocka_unit_test(a_sample_cut_short_at_any_byte_gives_an_error_or_the_whole_result),
        cmocka_unit_test(any_allocation_may_fail),
        shell_test(standard_input_and_output_are_the_default_and_success_is_silent),
        shell_test(warnings_do_not_fail_the_run),
        shell_test(a_failed_run_keeps_the_old_output),
        shell_test(files_that_cannot_be_read_or_written_are_errors),
        shell_test(endless_input_is_refused),
        shell_test(a_wrong_command_line_is_exit_2),
        shell_test(too_few_digits_for_the_part_get_a_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
