/* The recipe for several machines in doc/batches.md, as printed, with this machine as the only one. */
#include "tests/support/shell.h"

/* No profile of the user's may add machines. */
#define RUN_RECIPE "env -u PARALLEL -u PARALLEL_HOME -u XDG_CONFIG_DIRS HOME=\"$PWD\" MACHINES=: bash -e recipe.sh"

static void prepare(Shell *sh)
{
    if (shell_run(sh, "parallel --version | grep '^GNU parallel'") != 0)
        skip();
    assert_runs(sh, 0,
                "sed -n '/^## Several machines/,$p' \"$TOP/doc/batches.md\" | sed -n '/^```sh/,/^```/{/^```/!p}' |"
                "    tee recipe.sh &&\n"
                "mkdir -p decks/{pumps/old,'spare parts'} && cp \"$PARTS/test_part.syn\" decks/pumps/old &&\n"
                "cp \"$PARTS/report_bodies.syn\" 'decks/spare parts'");
    assert_contains(sh->out, "--sshlogin");
}

SHELL_TEST(the_recipe_writes_what_one_batch_would)
{
    prepare(sh);
    assert_runs(sh, 0, RUN_RECIPE " && synth2cadi -d expected decks && diff -r expected out/decks");
    assert_runs(sh, 0, "cut -f2,7 jobs.log");
    assert_string_equal(sh->out, "Host\tExitval\n:\t0\n:\t0\n");
}

SHELL_TEST(a_second_run_does_only_the_jobs_that_the_log_lacks)
{
    prepare(sh);
    assert_runs(sh, 0, RUN_RECIPE " && rm -r out && sed -i '$d' jobs.log && " RUN_RECIPE " && find out -type f");
    assert_string_equal(sh->out, "out/decks/spare parts/report_bodies.cad\n");
}

SHELL_TEST(a_faulty_deck_shows_in_the_log_and_stops_no_other)
{
    prepare(sh);
    shell_write(sh, "decks/pumps/cut_short.syn", "GEOMETRY\nP1\n");
    assert_runs(sh, 1, RUN_RECIPE);
    assert_contains(sh->err, "cut_short.syn");
    assert_runs(sh, 0, "cut -f7 jobs.log && find out -type f | wc -l");
    assert_string_equal(sh->out, "Exitval\n3\n0\n2\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        shell_test(the_recipe_writes_what_one_batch_would),
        shell_test(a_second_run_does_only_the_jobs_that_the_log_lacks),
        shell_test(a_faulty_deck_shows_in_the_log_and_stops_no_other),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
