/* Many decks in one run, and parts of one deck: -d, -j, --group, --split, -k and --material. */
#include "tests/support/faults.h"
#include "tests/support/random_deck.h"
#include "tests/support/shell.h"

#include <stdio.h>

#define BALL "+SPH 0 0 0 1\n"
#define KIT(drill)                                                                                                     \
    "GEOMETRY\nDRILL\n" drill "END\nPLATE\n+SPH 0 0 0 2\n-DRILL\nEND\nNUT\n" BALL "END\nLOOSE\n" BALL                  \
    "END\nFINISHED\n"                                                                                                  \
    "GROUPS\nINNER\nPLATE\nEND\nOUTER\nINNER\nNUT\nEND\nFINISHED\n"

/* The names in the index of a file, in order. */
static const char *index_of(Shell *sh, const char *file)
{
    assert_runs(sh, 0, "grep -Po 'INDEX_ENTRY\\(\"\\K[^\"]*' %s | xargs", file);
    return sh->out;
}

SHELL_TEST(a_thousand_decks_with_ten_bad_ones_give_990_files_whatever_the_jobs)
{
    assert_runs(sh, 0, "mkdir -p in/{0..9}");
    Text deck = {0};
    for (unsigned i = 0; i < 1000; i++) {
        char name[32];
        (void)snprintf(name, sizeof name, "in/%u/%03u.syn", i / 100, i);
        text_truncate(&deck, 0);
        random_deck(&deck, i, 1, SIMPLE_CARD_TYPES);
        shell_write_bytes(sh, name, deck.bytes, i % 101 == 7 ? deck.length / 2 : deck.length);
    }
    text_free(&deck);
    assert_runs(sh, 3, "synth2cadi -j7 -d many in 2>&1 | tee many.log");
    assert_int_equal(count_of(sh->out, "may have been cut short"), 10);
    assert_contains(sh->out, "synth2cadi: 10 of 1000 files failed:\n  in/0/007.syn\n  in/1/108.syn\n  in/2/209.syn\n");
    assert_runs(sh, 0,
                "synth2cadi -j1 -d one in 2>&1 | cmp - many.log; test ${PIPESTATUS[0]}${PIPESTATUS[1]} = 30 && diff -r "
                "one many && "
                "synth2cadi in/5/555.syn | cmp - one/5/555.cad && find many -type f | wc -l");
    assert_string_equal(sh->out, "990\n");
}

SHELL_TEST(folders_are_searched_by_content_and_their_structure_is_kept)
{
    assert_runs(
        sh, 0,
        "mkdir -p 'in/a b/c' other; cp $PARTS/test_part.syn d.syn; for n in in/{TAPE.001,TAPE.002,'a "
        "b/c/x.txt',NOEND,B.SYN};"
        "do cp d.syn \"$n\"; done; cp $PARTS/{cart.cg,test_part.cad,README.md,pipe_clamp.pm} in; echo x >in/._B.SYN;"
        "ln -s .. in/up; ln -s ../d.syn in/link; mkfifo in/pipe; cp d.syn other/e.deck;"
        "synth2cadi --approximate 1 -d out/new in/ other/e.deck 2>&1 | grep -v 'is changed by'; find out -type f | "
        "LC_ALL=C sort");
    assert_string_equal(sh->out, "out/new/B.cad\nout/new/NOEND.cad\nout/new/TAPE.001.cad\nout/new/TAPE.002.cad\n"
                                 "out/new/a b/c/x.cad\nout/new/cart.cad\nout/new/e.cad\nout/new/link.cad\n");
}

SHELL_TEST(a_damaged_deck_in_a_folder_is_reported_whatever_its_name)
{
    assert_runs(sh, 3,
                "mkdir in; cp $PARTS/test_part.syn in/a; sed s/GEOMETRY/GE0METRY/ in/a >in/b; echo Finished >in/log;"
                "sed /GEOMETRY/d in/a >in/d; head -c 3000 $(which cadi) >in/program; synth2cadi -d out in");
    assert_contains(sh->err, "in/b:12:1: error: the deck has no line GEOMETRY; did you mean it here?");
    assert_contains(sh->err, "files failed:\n  in/b\n  in/d\n");
}

SHELL_TEST(a_batch_with_nothing_done_is_exit_1)
{
    assert_runs(sh, 1, "mkdir empty; synth2cadi -d out empty none.syn");
    assert_string_equal(sh->err, "empty: error: there is no deck in this folder\n"
                                 "none.syn: error: cannot open it: No such file or directory\n"
                                 "synth2cadi: 2 of 2 files failed:\n  empty\n  none.syn\n");
}

SHELL_TEST(no_output_of_a_batch_overwrites_another_or_an_input)
{
    shell_write(sh, "kit.syn", KIT(BALL));
    assert_runs(sh, 3, "cp $PARTS/test_part.syn kit.txt; synth2cadi -j2 -d out kit.syn kit.txt");
    assert_contains(sh->err, "kit.txt: error: its output out/kit.cad would overwrite that of kit.syn; rename one");
    assert_contains(shell_read(sh, "out/kit.cad"), "LOOSE");
    assert_runs(sh, 3,

                "cp kit.txt kit.cad; synth2cadi -d . kit.syn kit.cad $PARTS/test_part.syn");
    assert_contains(sh->err, "kit.syn: error: its output ./kit.cad is the input kit.cad, which is never overwritten");
    assert_runs(sh, 0, "cmp kit.cad kit.txt");
    assert_runs(sh, 3, "sed '/^GROUPS/,$d' kit.txt >kit.INNER.syn; synth2cadi --split -d split kit.syn kit.INNER.syn");
    assert_contains(sh->err, "its output split/kit.INNER.cad would overwrite that of kit.syn");
}

SHELL_TEST(a_group_brings_the_parts_it_needs_only_as_constructs)
{
    shell_write(sh, "kit.syn", KIT(BALL));
    assert_runs(sh, 0, "synth2cadi --verify --group inner kit.syn | tee a.cad");
    assert_int_equal(count_of(sh->out, "CONSTRUCT_RESULT"), 2);
    assert_int_equal(count_of(sh->out, "COMPONENT"), 1);
    assert_part_measures(sh->out, "PLATE", 4 * PI / 3 * 7, vec3(0, 0, 0));
    assert_string_equal(index_of(sh, "a.cad"), "PLATE INNER\n");
    assert_runs(sh, 1, "synth2cadi --group OUTRE kit.syn");
    assert_string_equal(sh->err, "kit.syn: error: there is no group OUTRE; did you mean OUTER?\n");
    assert_runs(sh, 1, "synth2cadi --group NUT kit.syn");
    assert_string_equal(sh->err, "kit.syn: error: NUT is a part, not a group\n");
    assert_runs(sh, 1, "sed '/^GROUPS/a VOID\\nEND' kit.syn | synth2cadi --group VOID");
    assert_contains(sh->err, "error: group VOID holds no part\n");
}

SHELL_TEST(split_writes_each_group_and_the_rest)
{
    shell_write(sh, "kit.syn", KIT(BALL));
    assert_runs(sh, 0,
                "synth2cadi --verify --split -d out kit.syn $PARTS/test_part.syn && LC_ALL=C ls out && "
                "synth2cadi --group OUTER kit.syn | cmp - out/kit.OUTER.cad");
    assert_string_equal(sh->out, "kit.INNER.cad\nkit.OUTER.cad\nkit.cad\ntest_part.ASSE0001.cad\n");
    assert_string_equal(index_of(sh, "out/kit.cad"), "DRILL LOOSE\n");
    assert_string_equal(index_of(sh, "out/kit.OUTER.cad"), "PLATE NUT INNER OUTER\n");
}

SHELL_TEST(a_split_deck_that_fails_part_way_replaces_none_of_its_files)
{
    shell_write(sh, "kit.syn", KIT(BALL));
    assert_runs(sh, 1, "mkdir -p out/kit.OUTER.cad; echo old >out/kit.cad; synth2cadi --split -d out kit.syn");
    assert_contains(sh->err, "cannot write out/kit.OUTER.cad: Is a directory");
    assert_runs(sh, 0, "cat out/kit.cad; LC_ALL=C ls -A out");
    assert_string_equal(sh->out, "old\nkit.OUTER.cad\nkit.cad\n");
}

SHELL_TEST(a_deck_may_be_split_into_more_files_than_can_be_open)
{
    assert_runs(
        sh, 0,
        "(sed '/^GROUPS/q' $PARTS/test_part.syn; printf 'G%%d\\nPART0001\\nEND\\n' {1..99}; echo FINISHED) >a.syn;"
        "ulimit -n 32; synth2cadi --split -j2 -d out a.syn && ls -A out | wc -l");
    assert_string_equal(sh->out, "100\n");
}

SHELL_TEST(no_name_in_a_deck_leads_out_of_the_folder)
{
    shell_write(sh, "a.syn", "GEOMETRY\nP\n" BALL "END\nFINISHED\nGROUPS\n..\nP\nEND\nFINISHED\n");
    shell_write(sh, "b.cg",
                "mm\n    1    1\n    1sph                                  1.\n    1       1\n   -1\n"
                "    1    1    0    0    0/../..\\x/y\n");
    assert_runs(
        sh, 0,
        "sed 's,^\\.\\.$,/../../x,' a.syn >c.syn; synth2cadi --split -d o/ut .; find . -name '*.cad' | LC_ALL=C sort");
    assert_string_equal(sh->out, "./o/ut/a....cad\n./o/ut/b....cad\n./o/ut/b..._x.cad\n");
}

SHELL_TEST(keep_going_leaves_out_whole_parts_and_names_them)
{
    shell_write(sh, "kit.syn", KIT(BALL "-ELL 1 2 3\n"));
    assert_runs(sh, 1, "synth2cadi kit.syn");
    assert_string_equal(sh->out, "");
    assert_runs(sh, 3, "synth2cadi -k --verify kit.syn -o a.cad");
    assert_contains(sh->err, "kit.syn: note: part DRILL is left out\n"
                             "kit.syn: note: part PLATE is left out, as it is built on DRILL\n");
    assert_string_equal(index_of(sh, "a.cad"), "NUT LOOSE OUTER\n");
    assert_runs(sh, 3, "synth2cadi -k -d out kit.syn && exit 9; cmp a.cad out/kit.cad && exit 3");
    assert_contains(sh->err, "synth2cadi: 1 of 1 files had parts left out:\n  kit.syn\n");
    assert_runs(sh, 1, "synth2cadi -k --group INNER kit.syn");
    assert_contains(sh->err, "error: nothing is left of the group INNER");
    assert_runs(sh, 0, "synth2cadi -k $PARTS/test_part.syn");
}

SHELL_TEST(keep_going_does_not_pass_a_deck_that_is_cut_short_or_all_bad)
{
    assert_runs(sh, 1, "head -n 20 $PARTS/test_part.syn | synth2cadi -k");
    assert_string_equal(sh->out, "");
    assert_runs(sh, 1, "sed 's/^+[BS]../+TEC/' $PARTS/test_part.syn | synth2cadi -k");
    assert_contains(sh->err, "error: no part is left\n");
    assert_string_equal(sh->out, "");
}

SHELL_TEST(materials_go_to_parts_and_whole_groups_and_the_last_holds)
{
    shell_write(sh, "kit.syn", KIT(BALL));
    assert_runs(sh, 0, "synth2cadi --material 9:outer --material '4:NUT , DRILL,' --material 2: kit.syn");
    Model model = model_of(sh->out);
    const int32_t expected[] = {4, 9, 4, NO_MATERIAL};
    for (size_t p = 0; p < COUNT_OF(expected); p++)
        assert_int_equal(model.parts.items[p].material, expected[p]);
    model_free(&model);
    assert_contains(sh->out, "2,());\nMATERIAL(");
    assert_runs(sh, 1, "synth2cadi -k --material 4:PLAET kit.syn");
    assert_string_equal(
        sh->err, "kit.syn: error: --material names PLAET, but no part or group has that name; did you mean PLATE?\n");
    assert_runs(sh, 0, "synth2cadi --material 4:NUT -d out kit.syn $PARTS/test_part.syn");
    assert_contains(sh->err, "test_part.syn: warning: --material names NUT");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        shell_test(a_thousand_decks_with_ten_bad_ones_give_990_files_whatever_the_jobs),
        shell_test(folders_are_searched_by_content_and_their_structure_is_kept),
        shell_test(a_damaged_deck_in_a_folder_is_reported_whatever_its_name),
        shell_test(a_batch_with_nothing_done_is_exit_1),
        shell_test(no_output_of_a_batch_overwrites_another_or_an_input),
        shell_test(a_group_brings_the_parts_it_needs_only_as_constructs),
        shell_test(split_writes_each_group_and_the_rest),
        shell_test(a_split_deck_that_fails_part_way_replaces_none_of_its_files),
        shell_test(a_deck_may_be_split_into_more_files_than_can_be_open),
        shell_test(no_name_in_a_deck_leads_out_of_the_folder),
        shell_test(keep_going_leaves_out_whole_parts_and_names_them),
        shell_test(keep_going_does_not_pass_a_deck_that_is_cut_short_or_all_bad),
        shell_test(materials_go_to_parts_and_whole_groups_and_the_last_holds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
