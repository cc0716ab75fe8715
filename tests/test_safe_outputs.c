/* An output appears whole or not at all, and never over an input. */
#include <unistd.h>

#include "tests/support/models.h"
#include "tests/support/shell.h"

#define SETUP "cp $PARTS/test_part.syn a.syn; echo old >a.cad; "

static void assert_nothing_changed(Shell *sh)
{
    assert_runs(sh, 0, "cmp a.syn $PARTS/test_part.syn && cat a.cad && ls -A");
    assert_string_equal(sh->out, "old\na.cad\na.syn\n");
}

SHELL_TEST(a_faulty_input_leaves_the_old_file)
{
    assert_runs(sh, 1, SETUP "head -n -1 a.syn | synth2cadi -o a.cad || head -n -1 a.syn | synth2cadi -o b.cad");
    assert_nothing_changed(sh);
}

SHELL_TEST(a_full_disk_is_exit_1_and_leaves_the_old_file)
{
    static const char *const commands[] = {"synth2cadi a.syn -o a.cad", "synth2cadi --verify a.syn -o b.cad",
                                           "synth2cadi -d . a.syn", "cadi convert $PARTS/hard_bodies.syn -o b.syn",
                                           "cadi render --size 96x96 a.syn -o a.cad"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        /* The limit would cut short the counts of a coverage build too. */
        assert_runs(sh, 1, SETUP "(ulimit -f 1; GCOV_PREFIX=../counts %s) 2>&1 | cat", commands[i]);
        assert_contains(sh->out, ": File too large\n");
        assert_nothing_changed(sh);
    }
    assert_runs(sh, 1, "synth2cadi a.syn >/dev/full");
    assert_string_equal(sh->err, "a.syn: error: cannot write to standard output: No space left on device\n");
    assert_runs(sh, 1, "synth2cadi a.syn -o /dev/full");
    assert_string_equal(sh->err, "a.syn: error: cannot write /dev/full: No space left on device\n");
    assert_runs(sh, 1, "cadi info --part PART0002 a.syn >/dev/full");
    assert_runs(sh, 1, "synth2cadi a.syn >&-");
}

SHELL_TEST(a_run_that_is_killed_while_its_output_is_open_leaves_the_old_file)
{
    /* So large a picture takes minutes, and its file is opened first. */
    static const char *const signals[] = {"INT", "TERM", "KILL"};
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        assert_runs(sh, 0,
                    SETUP "set -m; env --default-signal cadi render -j1 --size 6000x6000 a.syn -o a.cad & "
                          "until ls -l /proc/$!/fd | grep -q deleted; do kill -0 $! || exit 9; sleep 0.02; done; "
                          "kill -%s $!; wait -f $!; test $? -gt 128",
                    signals[i]);
        assert_nothing_changed(sh);
    }
}

SHELL_TEST(the_input_is_never_overwritten_by_any_name)
{
    static const char *const commands[] = {"synth2cadi a.syn -o ./a.syn",
                                           "synth2cadi -o a.syn <a.syn",
                                           "synth2cadi a.syn >>a.syn",
                                           "synth2cadi a.syn -o /dev/stdout >>a.syn",
                                           "ln -s a.syn ../here/b; synth2cadi a.syn -o b",
                                           "ln a.syn b; synth2cadi b -o a.syn",
                                           "cadi convert a.syn -o a.syn",
                                           "cadi render a.syn -o a.syn"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        assert_runs(sh, 1, SETUP "%s; status=$?; rm -f b; exit $status", commands[i]);
        assert_contains(sh->err, "is the input itself, which is never overwritten");
        assert_nothing_changed(sh);
    }
}

SHELL_TEST(devices_pipes_and_descriptors_are_written_directly)
{
    static const char *const commands[] = {
        "synth2cadi a.syn -o /dev/stdout | cat >b",
        "{ echo x; synth2cadi a.syn -o /dev/stdout; } >c && tail -n +2 c >b",
        "synth2cadi a.syn -o /dev/fd/1 >b",
        "synth2cadi a.syn -o /dev/fd/7 7>b",
        "exec >b; synth2cadi a.syn -o /proc/$$/fd/1 | wc -c >c",
        "mkfifo p; cat p >b & synth2cadi a.syn -o p && wait && test -p p",
        "synth2cadi <(cat a.syn) >b",
        "cat a.syn | synth2cadi /dev/stdin >b",
        "(echo GEOMETRY; echo JUNK; cat a.syn) >c; { read; read; synth2cadi; } <c >b",
    };
    assert_runs(sh, 0, SETUP "synth2cadi a.syn >a.cad");
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        assert_runs(sh, 0, "rm -f b; %s && cmp b a.cad >&2", commands[i]);
}

SHELL_TEST(a_replaced_file_keeps_its_mode_and_the_links_to_it)
{
    assert_runs(sh, 0,
                SETUP "chmod 640 a.cad; mkdir d; ln -s ../a.cad d/link; ln -s $PWD/new.cad d/dangling; umask 077; "
                      "synth2cadi a.syn -o d/link && synth2cadi a.syn -o d/dangling && cmp a.cad new.cad && "
                      "stat -c '%%A' a.cad new.cad d/* && ls -A");
    assert_string_equal(sh->out, "-rw-r-----\n-rw-------\nlrwxrwxrwx\nlrwxrwxrwx\na.cad\na.syn\nd\nnew.cad\n");
}

SHELL_TEST(an_output_that_cannot_be_made_says_why)
{
    static const char *const cases[][2] = {{"-o none/b.cad", "cannot write none/b.cad: No such file or directory"},
                                           {"-o .", "cannot write .: Is a directory"},
                                           {"-o a.cad/b", "cannot write a.cad/b: Not a directory"},
                                           {"-d a.cad", "cannot write into a.cad: Not a directory"},
                                           {"-o ../loop", "cannot write ../loop: Too many levels of symbolic links"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_runs(sh, 1, SETUP "ln -sfn loop ../loop; synth2cadi a.syn %s", cases[i][0]);
        assert_contains(sh->err, cases[i][1]);
        assert_nothing_changed(sh);
    }
}

SHELL_TEST(a_write_protected_file_is_left_alone)
{
    if (geteuid() == 0)
        skip(); /* nothing is protected from root */
    assert_runs(sh, 1, SETUP "chmod a-w a.cad; synth2cadi a.syn -o a.cad");
    assert_contains(sh->err, "cannot write a.cad: Permission denied");
    assert_nothing_changed(sh);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        shell_test(a_faulty_input_leaves_the_old_file),
        shell_test(a_full_disk_is_exit_1_and_leaves_the_old_file),
        shell_test(a_run_that_is_killed_while_its_output_is_open_leaves_the_old_file),
        shell_test(the_input_is_never_overwritten_by_any_name),
        shell_test(devices_pipes_and_descriptors_are_written_directly),
        shell_test(a_replaced_file_keeps_its_mode_and_the_links_to_it),
        shell_test(an_output_that_cannot_be_made_says_why),
        shell_test(a_write_protected_file_is_left_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
