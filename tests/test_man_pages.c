/* The man pages keep up with the programs. */
#include "tests/support/shell.h"

static const char *const programs[] = {"synth2cadi", "cadi", "amrf2step"};
enum { PROGRAMS = sizeof programs / sizeof *programs };

/* Leaves two sorted lists of options: those of every --help of the program, and those in the tags of the page's
   entries. A mention in passing does not count as a description. */
static void list_options(Shell *sh, const char *program)
{
    assert_runs(sh, 0,
                "program=%s\n"
                "for command in '' $($program --help | sed -nE 's/^  ([a-z]+) .*/\\1/p'); do\n"
                "    $program $command --help\n"
                "done | grep -oE '^  (-[a-z], )?--[a-z-]+' | grep -oE -- '-[a-z-]+' | sort -u >in-help &&\n"
                "sed -n '/^\\.SH OPTIONS/,/^\\.SH/p' \"$TOP/doc/man/$program.1\" | grep -A1 -E '^\\.T[PQ]' |\n"
                "    grep -oE '\\\\-(\\\\-|[a-z])+' | tr -d '\\\\' | sort -u >in-page && grep -qx -- --output in-help",
                program);
}

SHELL_TEST(each_page_describes_the_options_of_its_program_and_no_others)
{
    for (size_t i = 0; i < PROGRAMS; i++) {
        list_options(sh, programs[i]);
        assert_runs(sh, 0, "diff in-help in-page || ! echo 'in %s.1'", programs[i]);
    }
}

SHELL_TEST(the_page_of_cadi_has_an_entry_for_each_command)
{
    assert_runs(sh, 0,
                "diff <(cadi --help | sed -nE 's/^  ([a-z]+) .*/\\1/p') "
                "<(sed -n '/^\\.SH COMMANDS/,/^\\.SH/p' \"$TOP/doc/man/cadi.1\" | sed -n '/^\\.TP/{n;s/^\\.B //p}')");
}

SHELL_TEST(each_page_renders_without_warnings)
{
    if (shell_run(sh, "command -v groff") != 0)
        skip();
    for (size_t i = 0; i < PROGRAMS; i++) {
        assert_runs(sh, 0, "groff -t -man -ww -Tutf8 -P-cbou \"$TOP/doc/man/%s.1\"", programs[i]);
        assert_string_equal(sh->err, "");
        assert_contains(sh->out, "SYNOPSIS");
        assert_contains(sh->out, programs[i]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        shell_test(each_page_describes_the_options_of_its_program_and_no_others),
        shell_test(the_page_of_cadi_has_an_entry_for_each_command),
        shell_test(each_page_renders_without_warnings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
