/* Bash completion, called as bash calls it. */
#include "tests/support/shell.h"

/* `offer WORD...` prints what is offered for the last word. compopt works only while bash itself completes, so here it
   prints what it is asked for. */
static const char offer[] = "source \"$TOP/src/packaging/completion.bash\"\n"
                            "compopt() { echo \"<$2>\"; }\n"
                            "offer() {\n"
                            "    local COMP_WORDS=(\"$@\") COMP_CWORD=$(($# - 1)) COMPREPLY=()\n"
                            "    $(complete -p \"${1##*/}\" | cut -d' ' -f3) \"$1\" \"${@: -1}\" \"${@: -2:1}\"\n"
                            "    for reply in \"${COMPREPLY[@]}\"; do echo \"$reply\"; done\n"
                            "}\n";

static void assert_offers(Shell *sh, const char *words, const char *expected)
{
    assert_runs(sh, 0, "%s offer %s | paste -sd' ' | tr -d '\\n'", offer, words);
    assert_string_equal(sh->out, expected);
    assert_string_equal(sh->err, "");
}

SHELL_TEST(every_option_in_each_help_is_completed)
{
    assert_runs(sh, 0,
                "%s mapfile -t commands < <(cadi --help | sed -nE 's/^  ([a-z]+) .*/cadi \\1/p')\n"
                "for command in synth2cadi amrf2step cadi \"${commands[@]}\"; do\n"
                "    $command --help | grep '^  -' | cut -c-28 | grep -oE -- ' -[a-z-]+' | tr -d ' ' >expected\n"
                "    offer $command - | diff expected - && cat expected || exit\n"
                "done",
                offer);
    assert_contains(sh->out, "\n--split\n");
    assert_contains(sh->out, "\n--schema\n");
    assert_contains(sh->out, "\n--view\n");
}

SHELL_TEST(cadi_completes_its_command_and_then_only_the_options_of_that_command)
{
    assert_offers(sh, "cadi ''", "check info compare render convert");
    assert_offers(sh, "cadi co", "compare convert");
    assert_offers(sh, "cadi info --j", "--jobs --json");
    assert_offers(sh, "cadi render part.syn --j", "--jobs");
}

SHELL_TEST(a_value_is_completed_after_a_blank_or_an_equals_sign)
{
    assert_offers(sh, "synth2cadi --units m", "mm m");
    assert_offers(sh, "synth2cadi --units = c", "cm");
    assert_offers(sh, "amrf2step --schema =", "1988 ap242");
}

SHELL_TEST(every_value_that_is_offered_is_accepted)
{
    assert_runs(sh, 0,
                "%s for words in 'cadi render --'{units,rev-axis,view,cut} 'amrf2step --schema'; do\n"
                "    values=$(offer $words '') && [[ $values ]] || exit\n"
                "    for value in $values; do $words $value --version || exit; done\n"
                "done",
                offer);
}

SHELL_TEST(names_of_files_are_offered_only_where_a_file_belongs)
{
    assert_offers(sh, "synth2cadi ''", "<default>");
    assert_offers(sh, "synth2cadi --verify pa", "<default>");
    assert_offers(sh, "cadi convert part.syn -o ''", "<default>");
    assert_offers(sh, "synth2cadi -d ''", "<dirnames>");
    assert_offers(sh, "synth2cadi -j ''", "");
    assert_offers(sh, "synth2cadi --author ''", "");
}

SHELL_TEST(a_program_named_by_its_path_is_completed)
{
    assert_runs(sh, 0, "%s ln -s \"$(command -v cadi)\" . && HOME=$PWD offer '~/cadi' render --vi", offer);
    assert_string_equal(sh->out, "--view\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        shell_test(every_option_in_each_help_is_completed),
        shell_test(cadi_completes_its_command_and_then_only_the_options_of_that_command),
        shell_test(a_value_is_completed_after_a_blank_or_an_equals_sign),
        shell_test(every_value_that_is_offered_is_accepted),
        shell_test(names_of_files_are_offered_only_where_a_file_belongs),
        shell_test(a_program_named_by_its_path_is_completed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
