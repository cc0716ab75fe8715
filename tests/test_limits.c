/* Endless input is refused, and long chains need no deep stack. */
#include "tests/support/models.h"
#include "tests/support/neutral_text.h"
#include "tests/support/shell.h"

#define BALL "+SPH 0 0 0 1\n"
#define ONE_REGION "mm\n    1\n    1sph                                  1.\n    1       1\n"

/* Far too little for a call for each link of a chain. */
#define SMALL_STACK "ulimit -s 512; "

SHELL_TEST(endless_input_is_refused_at_a_stated_limit)
{
    static const char *const cases[][3] = {
        {"", "cat /dev/zero", "this is not text: it begins with nothing but NUL bytes"},
        {"", "yes", "no known format shows within the limit of 1 MiB"},
        {"", "yes | tr -d '\\n'", ":1:1: error: this line is longer than the limit of 1 MiB"},
        {"GEOMETRY\nP\n+SPH ", "yes 1 | tr -d '\\n'", ":3:1: error: this line is longer than the limit of 1 MiB"},
        {"GEOMETRY\n", "yes \"$(printf %999s)\"", "more than 16 MiB of nothing but blanks"},
        {"GEOMETRY\nP\n+ASL\n", "yes 1 2 3 4", ":3:1: error: ASL in part P has more numbers than the limit"},
        {"GEOMETRY\n", "yes END", "only the first 50 are shown"},
        {"GEOMETRY\nP\n" BALL "END\nFINISHED\n", "yes PAGE", ":6:1: error: the deck goes on after its FINISHED"},
        {CADI_BEGINS "INDEX_ENTRY('", "yes text", ":7:13: error: the string or comment that begins here is never"},
        {CADI_BEGINS "A(", "yes \"'$(printf %999s | tr ' ' x)',\" | head -n 20000", "reached the limit of its length"},
        {CADI_BEGINS CADI_BALL(2) CADI_ENDS, "yes PAGE", "the file goes on after its closing bracket"},
        {ONE_REGION "   -1\n    1\n", "yes '   -1'", ":7:1: error: the deck goes on after its last table"},
        {ONE_REGION "   -1\n", "yes '   -1'", "only the first 50 are shown"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        shell_write(sh, "start", cases[i][0]);
        assert_runs(sh, 1, "cadi check <(exec 2>/dev/null; cat start; %s)", cases[i][1]);
        assert_contains(sh->err, cases[i][2]);
    }
}

SHELL_TEST(a_file_past_the_limit_is_refused_unread)
{
    assert_runs(sh, 1, "cp $PARTS/test_part.syn a; chmod u+w a; truncate -s 5G a; synth2cadi a");
    assert_string_equal(sh->err, "a: error: the input is larger than the limit of 4 GiB\n");
}

SHELL_TEST(a_part_of_a_million_bodies_is_within_the_limits)
{
    assert_runs(sh, 0,
                SMALL_STACK "(echo GEOMETRY; echo P; yes '+SPH 0 0 0 1' | head -n 1000000; echo END; echo FINISHED) | "
                            "synth2cadi --compact --stats -o /dev/null");
    assert_contains(sh->err, " 1000000 SOLID_SPHERE\n");
    assert_contains(sh->err, " 999999 BOOLEAN\n");
}

SHELL_TEST(long_chains_of_references_and_groups_go_there_and_back)
{
    /* Each group holds the next, which is not yet defined. */
    assert_runs(sh, 0,
                SMALL_STACK
                "awk 'BEGIN {n = 20000; print \"GEOMETRY\\nP0\\n+SPH 0 0 0 1\\nEND\";"
                "for (i = 1; i <= n; i++) print \"P\" i \"\\n+P\" i - 1 \"\\nEND\"; print \"FINISHED\\nGROUPS\";"
                "for (i = 0; i <= n; i++) print \"G\" i \"\\n\" (i < n ? \"G\" i + 1 : \"P\" n) \"\\nEND\";"
                "print \"FINISHED\"}' >a.syn && synth2cadi --group G0 --material 3:G0 a.syn -o a.cad && "
                "cadi convert a.cad -o b.syn && cadi info --json b.syn >info && head -c 400 info");
    assert_contains(sh->out, "\"name\": \"P20000\"");
    assert_contains(sh->out, "\"volume\": 4.18");
    assert_int_equal(count_of(shell_read(sh, "info"), "\"members\""), 20001);
    assert_runs(sh, 3, SMALL_STACK "sed '3s/1$/0/; 2i OK\\n+SPH 0 0 0 1\\nEND' a.syn | synth2cadi -k");
    assert_contains(sh->err, "part P20000 is left out, as it is built on P19999");
}

SHELL_TEST(regions_may_use_later_ones_in_a_long_chain)
{
    assert_runs(sh, 0,
                SMALL_STACK "awk 'BEGIN {n = 20000; printf \"mm\\n    1\\n    1sph%%36s\\n\", \"1.\";"
                            "for (i = 1; i < n; i++) printf \"%%5d rg%%5d\\n\", i, i + 1;"
                            "printf \"%%5d   %%5d\\n   -1\\n\", n, 1}' | cadi info --json --part R1");
    assert_contains(sh->out, "\"volume\": 4.18");
}

SHELL_TEST(scopes_and_lists_may_nest_deeply)
{
    shell_write(sh, "start", CADI_BEGINS);
    shell_write(sh, "end", CADI_ENDS);
    assert_runs(sh, 0,
                SMALL_STACK "awk 'BEGIN {n = 20000; for (i = 2; i < n; i++) print \"CONSTRUCT(#\" i \":OPEN);SCOPE;\";"
                            "print \"SOLID_SPHERE(#\" n \":POINT(0,0,0),1);\"; for (i = n - 1; i >= 2; i--) "
                            "print \"END_SCOPE;CONSTRUCT_RESULT(#\" i + 1 \");CONSTRUCT(#\" i \",CLOSE);\"}' | "
                            "cat start - end | cadi info --json");
    assert_contains(sh->out, "\"volume\": 4.18");
    assert_runs(
        sh, 1,
        SMALL_STACK
        "(cat start; echo BOX; yes '(' | head -n 99999; yes ')' | head -n 99999; echo ';'; cat end) | cadi check");
    assert_contains(sh->err, "BOX must be written BOX(#n: ...)");
}

TEST(a_sweep_has_a_limit_to_its_holes)
{
    Text file = {0};
    Text messages = {0};
    text_add(&file, CADI_BEGINS
             "LINEAR_SWEEP(#9:OPEN);SCOPE;" CADI_RING(5, 1, "0,0", "1,0") "END_SCOPE;LINEAR_SWEEP_RESULT((");
    for (int i = 0; i < 1001; i++)
        text_add(&file, "(#5),");
    text_add(&file, "(#5)),1,DIRECTION(0,0,1)," CADI_FRAME ");LINEAR_SWEEP(#9,CLOSE);" CADI_ENDS);
    assert_int_equal(messages_of(text_string(&file), &messages), 1);
    assert_contains(text_string(&messages), "passes the limit of 100000 elements or 1000 holes");
    text_free(&file);
    text_free(&messages);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        shell_test(endless_input_is_refused_at_a_stated_limit),
        shell_test(a_file_past_the_limit_is_refused_unread),
        shell_test(a_part_of_a_million_bodies_is_within_the_limits),
        shell_test(long_chains_of_references_and_groups_go_there_and_back),
        shell_test(regions_may_use_later_ones_in_a_long_chain),
        shell_test(scopes_and_lists_may_nest_deeply),
        cmocka_unit_test(a_sweep_has_a_limit_to_its_holes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
