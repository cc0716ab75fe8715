/* Help, version, wrong command lines, and how messages look. */
#include "base/version.h"
#include "tests/support/models.h"
#include "tests/support/shell.h"

static const char *const commands[] = {"synth2cadi",   "cadi",        "cadi check",  "cadi info",
                                       "cadi compare", "cadi render", "cadi convert"};

SHELL_TEST(each_command_has_help_and_a_version)
{
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        assert_runs(sh, 0, "%s --help | tee help && %s -h | cmp - help && ! grep '.\\{81\\}' help", commands[i],
                    commands[i]);
        assert_int_equal(strncmp(sh->out, "Usage: ", 7), 0);
        assert_int_equal(strncmp(sh->out + 7, commands[i], strlen(commands[i])), 0);
        assert_string_equal(sh->err, "");
        assert_runs(sh, 0, "%s --version", commands[i]);
        assert_string_equal(sh->out, i == 0 ? "synth2cadi " PROJECT_VERSION "\n" : "cadi " PROJECT_VERSION "\n");
    }
    assert_runs(sh, 1, "synth2cadi --help >/dev/full");
    assert_contains(sh->err, "cannot write to standard output: No space left on device");
}

SHELL_TEST(help_lists_the_options_that_scripts_rely_on)
{
    assert_runs(
        sh, 0,
        "synth2cadi --help >help; for o in -o, -d, -j, -k, --{group,split,keep-going,author,company,hardware,os,"
        "preprocessor,date,disclaimer,title,interactive,no-prompt,material,units,digits,compact,arc-form,"
        "rev-axis,approximate,verify,stats}; do grep -qe \" $o \" help || echo $o; done");
    assert_string_equal(sh->out, "");
}

SHELL_TEST(a_wrong_command_line_is_exit_2_and_says_what_would_do)
{
    static const char *const cases[][2] = {
        {"synth2cadi --autor=X a", "unknown option '--autor=X'; did you mean --author?"},
        {"synth2cadi --approx 1 a", "unknown option '--approx'; did you mean --approximate?"},
        {"synth2cadi -digits 4 a", "unknown option '-digits'; did you mean --digits?"},
        {"synth2cadi -kx a", "unknown option '-kx'\n"},
        {"synth2cadi --json a", "unknown option '--json'"},
        {"synth2cadi $'--\\033[2J'", "unknown option '--?[2J'"},
        {"synth2cadi a -o", "--output needs an argument, FILE"},
        {"synth2cadi -o '' a", "--output takes a name, not ''"},
        {"synth2cadi --verify=yes a", "--verify takes no argument"},
        {"synth2cadi --digits 3 a", "--digits takes a number from 4 to 16, not '3'"},
        {"synth2cadi --digits 17 a", "--digits takes a number from 4 to 16"},
        {"synth2cadi -j0 -d o a", "--jobs takes a number from 1 to 1024, not '0'"},
        {"synth2cadi --units yd a", "--units takes mm, cm, m, in or ft, not 'yd'"},
        {"synth2cadi --material 4 a", "--material takes a code, a colon and names"},
        {"synth2cadi --material -4:A a", "--material takes a code, a colon and names"},
        {"synth2cadi --arc-form 9:cw a", "--arc-form takes a form from 1 to 8"},
        {"synth2cadi --arc-form 2:left a", "--arc-form takes a form from 1 to 8"},
        {"synth2cadi --rev-axis z a", "--rev-axis takes x or y"},
        {"synth2cadi --approximate 0 a", "--approximate takes a length above zero"},
        {"synth2cadi --approximate 0,1 a", "--approximate takes a length above zero"},
        {"synth2cadi --title $(printf %060d 0) a", "the title is too long"},
        {"synth2cadi a a", "2 files are named, where one is wanted; -d DIR converts several"},
        {"synth2cadi .", ". is a folder; -d DIR converts the decks in it"},
        {"synth2cadi --split a", "--split writes several files, and so needs -d DIR"},
        {"synth2cadi -d o -o p a", "-o and -d both say where to write; give one"},
        {"synth2cadi -d o", "-d needs the decks, or the folders to search"},
        {"synth2cadi -d o a -", "standard input has no name"},
        {"synth2cadi --interactive --no-prompt a", "--interactive and --no-prompt contradict each other"},
        {"synth2cadi --interactive <a", "the deck must be a named file"},
        {"SOURCE_DATE_EPOCH=today synth2cadi a", "SOURCE_DATE_EPOCH is 'today'; it must be the seconds since 1970"},
        {"cadi", "a command is needed: check, info, compare, render or convert"},
        {"cadi chek a", "unknown command 'chek'; did you mean check?"},
        {"cadi info a a", "2 files are named, where one is wanted\n"},
        {"cadi info --part A --group B a", "--part and --group each pick what to take; give one"},
        {"cadi compare a", "two files are needed"},
        {"cadi compare - -", "only one of the files can be standard input"},
        {"cadi render --size 0x5 a -o o", "--size takes a width and a height"},
        {"cadi render --size 640 a -o o", "--size takes a width and a height"},
        {"cadi render --view 0,91 a -o o", "--view takes iso, front"},
        {"cadi render --cut w a -o o", "--cut takes x, y or z"},
        {"cadi render --cut x= a -o o", "--cut takes x, y or z"},
        {"cadi convert a", "-o must name a file that ends in .cad, .syn, .step, .stl or .scad"},
        {"cadi convert a -o o.iges", "-o must name a file that ends in"},
    };
    assert_runs(sh, 0, "cp $PARTS/test_part.syn a");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_runs(sh, 2, "%s", cases[i][0]);
        assert_contains(sh->err, cases[i][1]);
        assert_contains(sh->err, " --help'.\n");
        assert_string_equal(sh->out, "");
    }
    assert_runs(sh, 0, "ls -A");
    assert_string_equal(sh->out, "a\n");
}

SHELL_TEST(options_may_be_joined_and_stand_anywhere)
{
    assert_runs(sh, 0,
                "cp $PARTS/test_part.syn ./-a && synth2cadi --digits 4 --author A -o one ./-a && "
                "synth2cadi - --digits=9 --digits=4 --author=A -kotwo <./-a && "
                "synth2cadi --digits 4 --author A --output - -- -a >three && cmp one two && cmp one three");
    assert_string_equal(sh->err, "");
}

SHELL_TEST(an_input_that_cannot_be_read_says_why)
{
    assert_runs(sh, 1, "synth2cadi none.syn");
    assert_string_equal(sh->err, "none.syn: error: cannot open it: No such file or directory\n");
    assert_runs(sh, 1, "cadi check . $PARTS/test_part.syn");
    assert_string_equal(sh->err, ".: error: cannot read it: Is a directory\n");
    assert_runs(sh, 2, "cadi compare none.syn $PARTS/test_part.syn");
}

SHELL_TEST(a_message_quotes_its_line_with_a_caret)
{
    shell_write(sh, "bracket.syn",
                "GEOMETRY\nBRACKET\n+RCC 0 0 0 0 0 1\n          -4.0000E+00\nEND\n"
                "B\n+SPH\t0\t0 \xC3\x98\033 1\nEND\nFINISHED\n");
    assert_runs(sh, 1, "synth2cadi bracket.syn");
    assert_string_equal(sh->out, "");
    assert_string_equal(sh->err, "bracket.syn:4:11: error: RCC in part BRACKET has radius -4; it must be positive\n"
                                 "    4 |           -4.0000E+00\n"
                                 "      |           ^~~~~~~~~~~\n"
                                 "bracket.syn:7:10: error: SPH in part B has '\xC3\x98?', which is not a number; write "
                                 "one like -1.5000E+01 or 15\n"
                                 "    7 | +SPH 0 0 \xC3\x98? 1\n"
                                 "      |          ^~\n");
}

SHELL_TEST(of_a_long_line_only_the_faults_surroundings_are_quoted)
{
    assert_runs(
        sh, 0,
        "printf 'GEOMETRY\\nP\\n+SPH 0 0%%5000s 1%%5000s\\nEND\\nFINISHED\\n' X '' >a; synth2cadi a 2>err;"
        "awk 'NR == 2 {at = index($0, \"X\"); print length($0) < 140} NR == 3 {print index($0, \"^\") == at}' err;"
        "grep -c '^a:3:5008: ' err");
    assert_string_equal(sh->out, "1\n1\n1\n");
}

SHELL_TEST(many_faults_come_in_one_run_up_to_a_stated_number)
{
    assert_runs(sh, 1,
                "(echo GEOMETRY; printf 'P%%d\\n+SPH 0 0 0 0\\nEND\\n' {1..80}; echo FINISHED) | tee a | synth2cadi");
    assert_int_equal(count_of(sh->err, "error: SPH in part P"), 50);
    assert_contains(sh->err, "<stdin>: note: there are more errors; only the first 50 are shown\n");
    assert_runs(sh, 3, "sed '$i OK\\n+SPH 0 0 0 1\\nEND' a | synth2cadi -k");
    assert_int_equal(count_of(sh->err, " is left out\n"), 80);
    assert_runs(
        sh, 0, "(sed '/^GROUPS/q' $PARTS/test_part.syn; printf 'G%%d\\nEND\\n' {1..1200}; echo FINISHED) | synth2cadi");
    assert_contains(sh->err, "note: of 1200 warnings only the first 1000 are shown\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        shell_test(each_command_has_help_and_a_version),
        shell_test(help_lists_the_options_that_scripts_rely_on),
        shell_test(a_wrong_command_line_is_exit_2_and_says_what_would_do),
        shell_test(options_may_be_joined_and_stand_anywhere),
        shell_test(an_input_that_cannot_be_read_says_why),
        shell_test(a_message_quotes_its_line_with_a_caret),
        shell_test(of_a_long_line_only_the_faults_surroundings_are_quoted),
        shell_test(many_faults_come_in_one_run_up_to_a_stated_number),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
