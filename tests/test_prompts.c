/* What happens at a terminal, through a real pseudo-terminal; and where the header's fields come from. */
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/models.h"
#include "tests/support/shell.h"

#define DECK " $PARTS/test_part.syn "
#define CONFIG(lines) "mkdir -p ../config/synth2cadi; printf '" lines "' >../config/synth2cadi/config; "

/* Types each answer once one more prompt has shown. Ends when the command closes the terminal. */
static void converse(int terminal, const char *answers, Text *screen)
{
    enum { GIVE_UP_MILLISECONDS = 120000 };
    struct pollfd waiting = {.fd = terminal, .events = POLLIN};
    char block[512];
    size_t answered = 0;
    for (ssize_t got = 0;
         poll(&waiting, 1, GIVE_UP_MILLISECONDS) > 0 && (got = read(terminal, block, sizeof block)) > 0;) {
        text_append(screen, block, (size_t)got);
        if (count_of(text_string(screen), "]: ") > answered) {
            const size_t length = *answers != '\0' ? strcspn(answers, "\n\003\004") + 1 : 0;
            (void)!write(terminal, length > 0 ? answers : "unexpected\n", length > 0 ? length : strlen("unexpected\n"));
            answers += length;
            answered++;
        }
    }
}

/* Runs a command with a controlling terminal as its three streams, and returns all that the terminal showed. */
static const char *at_terminal(Shell *sh, int status, const char *command, const char *answers)
{
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
    CHECK(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0, "there is no pseudo-terminal");
    const char *name = ptsname(terminal);
    const pid_t child = fork();
    if (child == 0) {
        close(terminal);
        (void)signal(SIGINT, SIG_IGN);
        if (setsid() < 0 || open(name, O_RDWR) < 0)
            _exit(126);
        _exit(shell_run(sh, "export LOGNAME=ann TERM=xterm; exec <>%s >&0 2>&0; %s", name, command));
    }
    Text screen = {0};
    converse(terminal, answers, &screen);
    int result = 0;
    struct pollfd closed = {.fd = terminal};
    if (poll(&closed, 1, 0) == 0)
        kill(child, SIGKILL);
    assert_int_equal(waitpid(child, &result, 0), child);
    close(terminal);
    text_free(&sh->err_text);
    sh->err_text = screen;
    sh->err = text_string(&screen);
    CHECK(WIFEXITED(result) && WEXITSTATUS(result) == status, "status %#x after:\n%s", (unsigned)result, sh->err);
    return sh->err;
}

static void assert_header(const char *file, const char *author, const char *company, const char *hardware)
{
    char fields[200];
    (void)snprintf(fields, sizeof fields, "*) '%s',\n  (* ADDRESS : *) '%s',\n  (* HARDWARE: *) '%s", author, company,
                   hardware);
    assert_contains(file, fields);
}

SHELL_TEST(a_terminal_is_asked_four_questions_while_the_output_is_redirected)
{
    at_terminal(sh, 0, "synth2cadi" DECK ">a.cad", "\n  IRE/KFK \nIBM3090\nMVS\n");
    assert_contains(sh->err, "Author [ann]: \r\nCompany []:   IRE/KFK \r\nHardware [");
    assert_contains(sh->err, "]: IBM3090\r\nOperating system [");
    assert_header(shell_read(sh, "a.cad"), "ann", "IRE/KFK", "IBM3090',\n  (* OP. SYS.: *) 'MVS'");
}

SHELL_TEST(what_options_and_the_config_file_give_is_not_asked)
{
    at_terminal(sh, 0, CONFIG("company = KfK\\n") "synth2cadi --author B --os C" DECK ">a.cad", "VAX\n");
    assert_int_equal(count_of(sh->err, "]: "), 1);
    assert_header(shell_read(sh, "a.cad"), "B", "KfK", "VAX'");
}

SHELL_TEST(nothing_is_asked_where_nobody_would_answer)
{
    static const char *const commands[] = {
        "synth2cadi --no-prompt" DECK ">a.cad", "synth2cadi <" DECK ">a.cad",
        "synth2cadi </dev/null" DECK ">a.cad",  "synth2cadi 2>log" DECK ">a.cad && cat log",
        "cadi convert" DECK "-o a.cad",         "(set -m; synth2cadi" DECK ">a.cad 2>&0 & wait $!) 2>/dev/null",
    };
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        assert_runs(sh, 0, "rm -f a.cad");
        assert_string_equal(at_terminal(sh, 0, commands[i], ""), "");
        assert_header(shell_read(sh, "a.cad"), "ann", "", "");
    }
}

SHELL_TEST(end_of_input_keeps_a_default_and_an_interrupt_writes_nothing)
{
    at_terminal(sh, 0, "synth2cadi" DECK "-o a.cad", "\004\004\004\004");
    assert_header(shell_read(sh, "a.cad"), "ann", "", "");
    at_terminal(sh, 0, "env --default-signal synth2cadi" DECK "-o b.cad; test $? = 130 && ls", "B\n\003");
    assert_contains(sh->err, "a.cad");
    assert_lacks(sh->err, "b.cad");
}

SHELL_TEST(a_batch_asks_once_and_shows_its_progress)
{
    at_terminal(sh, 3, "cp" DECK "a.syn; cp a.syn c.syn; touch b.syn; synth2cadi -j1 -d out ?.syn", "A\nB\nC\nD\n");
    assert_int_equal(count_of(sh->err, "]: "), 4);
    assert_contains(sh->err, "\r1/3 files\r ");
    assert_contains(sh->err, " \rsynth2cadi: 1 of 3 files failed:\r\n  b.syn\r\n");
    assert_header(shell_read(sh, "out/a.cad"), "A", "B", "C'");
    assert_header(shell_read(sh, "out/c.cad"), "A", "B", "C'");
}

SHELL_TEST(messages_have_colour_only_at_a_terminal_that_wants_it)
{
    shell_write(sh, "a", "GEOMETRY\nP\n+SPH 0 0 0 0\nEND\nFINISHED\n");
    assert_contains(at_terminal(sh, 1, "cadi check a", ""), "\033[1;31merror:\033[0m");
    assert_contains(at_terminal(sh, 1, "NO_COLOR= cadi check a", ""), "\033[1;31m^\033[0m");
    assert_lacks(at_terminal(sh, 1, "NO_COLOR=1 cadi check a", ""), "\033");
    assert_lacks(at_terminal(sh, 1, "TERM=dumb cadi check a", ""), "\033");
    assert_lacks(at_terminal(sh, 1, "cadi check a 2>&1 | cat", ""), "\033");
    assert_contains(sh->err, "a:3:12: error: ");
}

SHELL_TEST(a_picture_is_not_sent_to_the_terminal)
{
    assert_contains(at_terminal(sh, 2, "cadi render" DECK, ""), "a picture cannot go to the terminal");
}

SHELL_TEST(interactive_takes_answers_from_a_pipe_and_offers_the_config)
{
    assert_runs(
        sh, 0, CONFIG("author=A\\ncompany=B\\n") "printf '\\r\\nC\\r\\n' | synth2cadi --interactive --hardware H" DECK);
    assert_contains(sh->err, "Author [A]: \nCompany [B]: \nOperating system [");
    assert_header(sh->out, "A", "C", "H'");
}

SHELL_TEST(the_config_file_comes_between_options_and_the_system)
{
    assert_runs(
        sh, 0,
        CONFIG(
            "\\xEF\\xBB\\xBF# mine\\r\\n\\r\\n Author = A = B \\r\\ncompany=C\\r\\ntitle=T") "synth2cadi --company "
                                                                                             "D" DECK
                                                                                             "| tee a.cad && grep -qF "
                                                                                             "\"'$(uname -m)'\" a.cad "
                                                                                             "&& grep -qF \"'$(uname "
                                                                                             "-sr)'\" a.cad");
    assert_header(sh->out, "A = B", "D", "");
    assert_contains(sh->out, "BEGIN_19860611 T\n");
    assert_string_equal(sh->err, "");
    assert_runs(sh, 0, "mv ../config .config; HOME=$PWD XDG_CONFIG_HOME= synth2cadi" DECK);
    assert_header(sh->out, "A = B", "C", "");
    assert_runs(sh, 0,
                "env -u LOGNAME -u USER -u HOME synth2cadi" DECK
                "| grep -F \"*) '$(id -un 2>/dev/null | grep -v '^[0-9]')',\"");
}

SHELL_TEST(a_faulty_config_line_is_placed_and_passed_over)
{
    assert_runs(sh, 0, CONFIG("autor = A\\ncompany C\\nhardware = H") "LOGNAME=ann synth2cadi" DECK);
    assert_contains(sh->err, "config:1:1: warning: the unknown setting 'autor' is ignored; did you mean author?");
    assert_contains(sh->err, "config:2:1: warning: this line is ignored: a setting looks like 'author = A. Name'");
    assert_header(sh->out, "ann", "", "H'");
    assert_runs(sh, 1, "cd ../config/synth2cadi; rm config; mkdir config; synth2cadi" DECK);
    assert_contains(sh->err, "config: error: cannot read it: Is a directory");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        shell_test(a_terminal_is_asked_four_questions_while_the_output_is_redirected),
        shell_test(what_options_and_the_config_file_give_is_not_asked),
        shell_test(nothing_is_asked_where_nobody_would_answer),
        shell_test(end_of_input_keeps_a_default_and_an_interrupt_writes_nothing),
        shell_test(a_batch_asks_once_and_shows_its_progress),
        shell_test(messages_have_colour_only_at_a_terminal_that_wants_it),
        shell_test(a_picture_is_not_sent_to_the_terminal),
        shell_test(interactive_takes_answers_from_a_pipe_and_offers_the_config),
        shell_test(the_config_file_comes_between_options_and_the_system),
        shell_test(a_faulty_config_line_is_placed_and_passed_over),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
