/* synth2cadi part.syn > part.cad: the file as a whole. */
#include "tests/support/models.h"
#include "tests/support/random_deck.h"
#include "tests/support/shell.h"

#define REPORT_COMMAND                                                                                                 \
    "synth2cadi --author F.KATZ --company IRE/KFK --hardware IBM3090 --os IBM3090-MVS/XA "                             \
    "--preprocessor 'SYNTHAVISION 1.1' --date YYYYMMDD --digits 4 "                                                    \
    "--material 2: --material 4:PART0001 --material 7:PART0002 $PARTS/test_part.syn"

#define NO_RECORD_IS_TOO_LONG(file) "! LC_ALL=C grep -n -e '.\\{81\\}' -e '[^ -~]' " file

SHELL_TEST(the_test_part_is_appendix_d_token_for_token_and_line_for_line)
{
    assert_runs(sh, 0, REPORT_COMMAND " > a.cad && diff -w a.cad $PARTS/test_part.cad");
    assert_string_equal(sh->err, "");
    assert_contains(shell_read(sh, "a.cad"), "(* PRE_PROC: *) 'SYNTHAVISION 1.1',\n");
}

SHELL_TEST(a_compact_file_has_the_same_tokens_and_no_comments)
{
    assert_runs(sh, 0,
                REPORT_COMMAND
                " --compact > a.cad && "
                "cmp <(tr -d ' \\n' < a.cad) <(sed 's/(\\*[^*]*\\*)//' $PARTS/test_part.cad | tr -d ' \\n')");
    assert_lacks(shell_read(sh, "a.cad"), "  ");
}

SHELL_TEST(standard_input_gives_the_same_bytes_and_the_date_is_the_epochs)
{
    assert_runs(
        sh, 0,
        "export SOURCE_DATE_EPOCH=583849845; synth2cadi $PARTS/test_part.syn -o a.cad && "
        "cat $PARTS/test_part.syn | synth2cadi | cmp - a.cad && synth2cadi - < $PARTS/test_part.syn | cmp - a.cad");
    assert_contains(shell_read(sh, "a.cad"), "'19880702123045'");
    assert_lacks(shell_read(sh, "a.cad"), "MATERIAL");
}

SHELL_TEST(the_quick_way_through_plain_cards_reads_what_the_scanners_rules_do)
{
    /* A lower-case exponent keeps a number from the quick way. The deck is longer than several of the scanner's blocks.
     */
    Text deck = {0};
    random_deck(&deck, 3, 600, CARD_TYPES);
    shell_write(sh, "a.syn", text_string(&deck));
    assert_runs(sh, 0,
                "synth2cadi < a.syn > a.cad 2> a.err && sed 's/E\\([-+]\\)/e\\1/g' a.syn | synth2cadi 2> b.err | cmp - "
                "a.cad && "
                "diff -i a.err b.err && grep -c warning a.err");
    text_free(&deck);
}

SHELL_TEST(a_long_author_with_quotes_comments_and_accents_stays_in_80_columns)
{
    Text author = {0};
    Text escaped = {0};
    for (int i = 0; i < 20; i++) {
        text_add(&author, "O'Ne\xC3\xADl (* \"\\ *)");
        text_add(&escaped, "O''Ne\\X2\\00ED\\X0\\l (* \"\\\\ *)");
    }
    shell_write(sh, "author", text_string(&author));
    assert_runs(sh, 0,
                "synth2cadi --verify --author \"$(cat author)\" $PARTS/test_part.syn > a.cad && " NO_RECORD_IS_TOO_LONG(
                    "a.cad") " && tr -d '\\n' < a.cad");
    assert_contains(sh->out, text_string(&escaped));
    text_free(&author);
    text_free(&escaped);
}

SHELL_TEST(a_group_of_10000_parts_stays_in_80_columns_and_the_header_counts_its_digits)
{
    assert_runs(
        sh, 0,
        "{ echo GEOMETRY; printf 'P%%s\\n+SPH 0 0 0 1\\nEND\\n' $(seq 10000); echo FINISHED; echo GROUPS; echo ALL; "
        "printf 'P%%s\\n' $(seq 10000); echo END; echo FINISHED; } | synth2cadi --material 3:ALL > a.cad "
        "&& " NO_RECORD_IS_TOO_LONG("a.cad"));
    Model model = model_of(shell_read(sh, "a.cad"));
    assert_int_equal(model.groups.items[0].member_count, 10000);
    assert_int_equal(model.parts.items[9999].material, 3);
    assert_contains(shell_read(sh, "a.cad"), "(* MAX_INT : *) 5,");
    model_free(&model);
}

SHELL_TEST(the_headers_are_true_to_the_file)
{
    shell_write(sh, "far.syn", "GEOMETRY\nP\n+SPH 2.5E6 1E-100 0 1\nEND\nFINISHED\n");
    assert_runs(sh, 0, "synth2cadi --units ft --digits 9 --title 'My part' --material 12345:P far.syn");
    assert_contains(sh->out, "(* MAX_INT : *) 5,\n  (* MANTISSE: *) 9,\n  (* EXPONENT: *) 3);");
    assert_contains(sh->out, "(* LENG.UN.: *) +3.0480E-01,");
    assert_contains(sh->out, "(* WORLD.S.: *) +1.0000E+07,");
    assert_contains(sh->out, "CAD*I_FORMAT_BEGIN_19860611 My part\n");
    assert_contains(sh->out, "CAD*I_FORMAT___END_19860611 My part\n");
}

SHELL_TEST(inner_groups_come_first_and_an_earlier_part_is_its_construct)
{
    shell_write(sh, "a.syn",
                "GEOMETRY\nA\n+SPH 0 0 0 1\nEND\nB\n+SPH 0 0 0 "
                "2\n-a\nEND\nFINISHED\nGROUPS\nOUTER\nINNER\nA\nEND\nINNER\nB\nEND\nFINISHED\n");
    assert_runs(sh, 0, "synth2cadi --compact a.syn | tr -d '\\n'");
    assert_contains(sh->out, "BOOLEAN(#6:DIFFERENCE,#5,#2);");
    assert_contains(
        sh->out,
        "ASSEMBLY_RESULT((#8));ASSEMBLY(#9,CLOSE);ASSEMBLY(#10:OPEN);SCOPE;END_SCOPE;ASSEMBLY_RESULT((#9,#7));");
    assert_contains(sh->out, "INDEX_ENTRY(\"B\",#8);INDEX_ENTRY(\"INNER\",#9);INDEX_ENTRY(\"OUTER\",#10);");
}

SHELL_TEST(statistics_count_appendix_ds_entities_and_records)
{
    assert_runs(sh, 0, REPORT_COMMAND " --stats | wc -l; wc -l < $PARTS/test_part.cad");
    assert_string_equal(sh->out, "72\n72\n");
    assert_contains(sh->err, "20 entities in 72 records\n");
    assert_contains(sh->err, " 2 BOOLEAN\n");
}

SHELL_TEST(bodies_with_no_mapping_are_refused_by_type_part_and_line)
{
    static const char *const bodies[] = {"ELL 0 0 0 1 0 0 5", "TEC 0 0 0 1 0 0", "SCU 1", "STO 0 0 0 0 0 1 20 5 4"};
    for (size_t i = 0; i < COUNT_OF(bodies); i++) {
        assert_runs(sh, 1, "printf 'GEOMETRY\\nBRACKET\\n+SPH 0 0 0 1\\n-%s\\nEND\\nFINISHED\\n' | synth2cadi",
                    bodies[i]);
        assert_string_equal(sh->out, "");
        assert_contains(sh->err, "<stdin>:4:");
        assert_memory_equal(strstr(sh->err, "error: ") + 7, bodies[i], 4);
        assert_contains(sh->err, " in part BRACKET ");
    }
}

SHELL_TEST(the_assumed_arc_form_warns_once_and_can_be_overridden)
{
    /* A square of 8 whose top is a half circle: outward if anticlockwise. */
    shell_write(sh, "a.syn", "GEOMETRY\nP\n+ASL 0 0 0 1 4\n1 0 0 0 1 0\n0 0 9 1\n8 0\n8 8 4 2\n0 8\nEND\nFINISHED\n");
    assert_runs(sh, 0, "synth2cadi a.syn > /dev/null");
    assert_int_equal(count_of(sh->err, "warning"), 1);
    assert_runs(sh, 0, "sed -i 's/^0 0 9 1/0 0/' a.syn; synth2cadi --arc-form 2:ccw a.syn");
    assert_string_equal(sh->err, "");
    Model model = model_of(sh->out);
    assert_near(measure_named(&model, "P").volume, 64 + 8 * PI, 0.05);
    model_free(&model);
}

SHELL_TEST(rev_axis_x_turns_about_the_local_x_axis)
{
    shell_write(sh, "a.syn", "GEOMETRY\nP\n+REV 0 0 0 0 4\n0 1 0 0 0 1\n1 -2\n4 -2\n4 -3\n1 -3\nEND\nFINISHED\n");
    assert_runs(sh, 0, "synth2cadi --rev-axis x a.syn");
    Model model = model_of(sh->out);
    const Measurement ring = measure_named(&model, "P");
    assert_near(ring.volume, PI * (9 - 4) * 3, 0.03);
    assert_vec3_near(ring.centroid, vec3(0, 2.5, 0), 0.005);
    model_free(&model);
}

SHELL_TEST(too_few_digits_for_a_thin_body_are_not_passed_in_silence)
{
    shell_write(sh, "a.syn", "GEOMETRY\nFOIL\n+BOX 0 0 1000.004 10 0 0 0 10 0 0 0 0.01\nEND\nFINISHED\n");
    assert_runs(sh, 0, "synth2cadi --digits 4 a.syn");
    assert_contains(sh->err, "a.syn:3:1: warning: this box in part FOIL is only 0.01 thick");
    assert_runs(sh, 0, "synth2cadi --digits 8 a.syn");
    assert_string_equal(sh->err, "");
}

SHELL_TEST(synth2cadi_needs_only_libc_and_libm)
{
    assert_runs(sh, 0,
                "readelf -d \"$(command -v synth2cadi)\" | sed -n 's/.*NEEDED.*\\[\\(lib[a-z]*\\).*/\\1/p' | grep -v "
                "san | sort");
    assert_string_equal(sh->out, "libc\nlibm\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        shell_test(the_test_part_is_appendix_d_token_for_token_and_line_for_line),
        shell_test(a_compact_file_has_the_same_tokens_and_no_comments),
        shell_test(standard_input_gives_the_same_bytes_and_the_date_is_the_epochs),
        shell_test(the_quick_way_through_plain_cards_reads_what_the_scanners_rules_do),
        shell_test(a_long_author_with_quotes_comments_and_accents_stays_in_80_columns),
        shell_test(a_group_of_10000_parts_stays_in_80_columns_and_the_header_counts_its_digits),
        shell_test(the_headers_are_true_to_the_file),
        shell_test(inner_groups_come_first_and_an_earlier_part_is_its_construct),
        shell_test(statistics_count_appendix_ds_entities_and_records),
        shell_test(bodies_with_no_mapping_are_refused_by_type_part_and_line),
        shell_test(the_assumed_arc_form_warns_once_and_can_be_overridden),
        shell_test(rev_axis_x_turns_about_the_local_x_axis),
        shell_test(too_few_digits_for_a_thin_body_are_not_passed_in_silence),
        shell_test(synth2cadi_needs_only_libc_and_libm),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
