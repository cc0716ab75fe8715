/* Levels 1 to 4, each by itself. */
#include <errno.h>

#include "base/array.h"
#include "tests/support/check.h"
#include "writers/lists.h"

typedef struct {
    Text text;
    Sink sink;
    Writer writer;
} Page;

static Page *new_page(int digits, bool compact)
{
    Page *page = calloc(1, sizeof *page);
    CHECK(page != NULL, "no memory");
    page->sink = sink_to_memory(&page->text);
    writer_open(&page->writer, &page->sink, digits, compact);
    return page;
}

static void assert_page(Page *page, const char *expected)
{
    writer_close(&page->writer);
    assert_string_equal(text_string(&page->text), expected);
    text_free(&page->text);
    free(page);
}

#define TEN "0123456789"
#define SEVENTY TEN TEN TEN TEN TEN TEN TEN

TEST(level_1_fills_a_record_to_column_80_and_moves_whole_tokens_on)
{
    Page *page = new_page(4, false);
    RecordBuffer *record = &page->writer.sequence.record;
    for (int i = 0; i < 9; i++)
        record_add(record, TEN, 10);
    record_add(record, SEVENTY "abcdefghi", 79);
    record_break(record, 0);
    assert_int_equal(record->records, 3);
    assert_page(page, SEVENTY TEN "\n  " TEN "\n" SEVENTY "abcdefghi\n");
}

TEST(level_1_breaks_text_at_column_80_and_keeps_its_blanks)
{
    Page *page = new_page(4, false);
    record_add_breakable(&page->writer.sequence.record, SEVENTY "abcdefgh    ijk", 85);
    assert_page(page, SEVENTY "abcdefgh  \n  ijk\n");
}

TEST(level_1_writes_no_empty_records)
{
    Page *page = new_page(4, false);
    RecordBuffer *record = &page->writer.sequence.record;
    record_break(record, 2);
    record_break(record, 2);
    record_add(record, "A ", 2);
    record_break(record, 2);
    assert_page(page, "  A\n");
}

TEST(level_1_loses_nothing_between_blocks)
{
    enum { RECORDS = 5000 };
    Page *page = new_page(4, true);
    Text expected = {0};
    for (int i = 0; i < RECORDS; i++) {
        record_add(&page->writer.sequence.record, SEVENTY, 70);
        text_add(&expected, SEVENTY "\n");
    }
    assert_page(page, text_string(&expected));
    text_free(&expected);
}

TEST(level_1_leaves_its_first_failure_with_the_sink)
{
    Page *page = new_page(4, false);
    page->sink = sink_to_descriptor(-1);
    record_add(&page->writer.sequence.record, "A", 1);
    record_close(&page->writer.sequence.record);
    sink_fail(&page->sink, ENOSPC);
    assert_int_equal(page->sink.error, EBADF);
    free(page);
}

TEST(level_2_puts_commas_between_values_and_nowhere_else)
{
    Page *page = new_page(4, true);
    Sequence *out = &page->writer.sequence;
    sequence_begin(out, "A");
    sequence_name(out, 7);
    sequence_mark(out, ":");
    sequence_integer(out, 12);
    sequence_names(out, (const EntityName[]){1, 2}, 2);
    sequence_names(out, NULL, 0);
    sequence_comment(out, "not in compact files");
    sequence_word(out, "");
    sequence_end(out);
    sequence_finish(out);
    assert_page(page, "A(#7:12,(#1,#2),(),);\n");
}

TEST(level_2_writes_reals_as_the_format_page_shows)
{
    Page *page = new_page(14, true);
    const double reals[] = {20, sqrt(0.5), 0, -0.0, -1.23456e-120};
    for (size_t i = 0; i < COUNT_OF(reals); i++)
        sequence_real(&page->writer.sequence, reals[i]);
    assert_page(page, "+2.0000E+01,+7.07106781186548E-01,+0.0,+0.0,-1.23456E-120\n");
}

TEST(level_2_keeps_a_users_text_as_text)
{
    Page *page = new_page(4, true);
    sequence_string(&page->writer.sequence, "O'N\"e\\ (* \xC3\xA9\n\xF0\x9F\x98\x80", '\'');
    sequence_new_line(&page->writer.sequence);
    sequence_string(&page->writer.sequence, "'\"\xE9", '"');
    assert_page(page,
                "'O''N\"e\\\\ (* \\X2\\00E9\\X0\\\\X2\\000A\\X0\\\\X4\\0001F600\\X0\\',\"'\"\"\\X2\\00E9\\X0\\\"\n");
}

TEST(level_2_moves_a_string_that_fits_a_record_rather_than_break_it)
{
    Page *page = new_page(4, false);
    sequence_begin(&page->writer.sequence, "A_LONG_KEYWORD");
    sequence_string(&page->writer.sequence, SEVENTY, '\'');
    sequence_string(&page->writer.sequence, SEVENTY TEN, '\'');
    assert_page(page, "A_LONG_KEYWORD(\n  '" SEVENTY "','0123\n456789" SEVENTY "'\n");
}

TEST(level_2_keeps_a_comma_with_the_value_before_it)
{
    Page *page = new_page(4, true);
    sequence_mark(&page->writer.sequence, SEVENTY);
    sequence_integer(&page->writer.sequence, 1234567890);
    sequence_integer(&page->writer.sequence, 1);
    assert_page(page, SEVENTY "\n1234567890,1\n");
}

TEST(level_3_writes_the_reports_torus_and_names_it)
{
    Page *page = new_page(4, false);
    page->writer.tally.last_name = 22;
    assert_int_equal(write_solid_torus(&page->writer, vec3(25, 0, 0), vec3(0, 0, -1), 20, 5), 23);
    assert_page(page, "SOLID_TORUS(#23:\n"
                      "  POINT(+2.5000E+01,       +0.0,       +0.0),\n"
                      "  DIRECTION(       +0.0,       +0.0,-1.0000E+00),\n"
                      "  +2.0000E+01,+5.0000E+00);\n");
}

TEST(level_3_writes_the_reports_wedge_clockwise)
{
    Page *page = new_page(4, true);
    const Segment triangle[] = {segment_line(vec2(0, 0), vec2(10, 0)), segment_line(vec2(10, 0), vec2(0, 10)),
                                segment_line(vec2(0, 10), vec2(0, 0))};
    const Frame frame = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    page->writer.tally.last_name = 2;
    write_linear_sweep(&page->writer, (Profile){triangle, 3}, vec3(0, 0, 5), &frame);
    assert_page(page,
                "LINEAR_SWEEP(#3:OPEN);\nSCOPE;\n"
                "POINT(#4:+0.0,+0.0,+0.0);\nPOINT(#5:+0.0,+1.0000E+01,+0.0);\n"
                "POINT(#6:+1.0000E+01,+0.0,+0.0);\nPOINT(#7:+0.0,+0.0,+0.0);\n"
                "DIRECTION(#8:+0.0,+1.0000E+00,+0.0);\nLINE(#9:#4,#8);\nCONTOUR_ELEMENT(#10:#9,#4,#5);\n"
                "DIRECTION(#11:+7.0711E-01,-7.0711E-01,+0.0);\nLINE(#12:#5,#11);\nCONTOUR_ELEMENT(#13:#12,#5,#6);\n"
                "DIRECTION(#14:-1.0000E+00,+0.0,+0.0);\nLINE(#15:#6,#14);\nCONTOUR_ELEMENT(#16:#15,#6,#7);\n"
                "END_SCOPE;\nLINEAR_SWEEP_RESULT(((#10,#13,#16)),+5.0000E+00,DIRECTION(+0.0,+0.0,+1.0000E+00)\n"
                ",POINT(+0.0,+0.0,+0.0),DIRECTION(+1.0000E+00,+0.0,+0.0),DIRECTION(+0.0,+0.0,\n+1.0000E+00));\n"
                "LINEAR_SWEEP(#3,CLOSE);\n");
}

TEST(level_3_without_a_sink_only_keeps_its_tally)
{
    Page *page = new_page(4, false);
    writer_open(&page->writer, NULL, 4, false);
    write_solid_sphere(&page->writer, vec3(0, -300, 0.25), 2);
    write_box(&page->writer, vec3(0, 0, 0), vec3(1, 0, 0), vec3(0, 0, 1), vec3(1, 2, 3));
    assert_int_equal(page->writer.tally.last_name, 2);
    assert_int_equal(page->writer.tally.counts[ENTITY_BOX], 1);
    assert_near(page->writer.tally.largest_real, 300, 0);
    assert_near(page->writer.tally.smallest_real, 0.25, 0);
    assert_page(page, "");
}

TEST(level_4_chains_booleans_through_a_table_of_names)
{
    Page *page = new_page(4, true);
    EntityName names[5] = {3, 4, 5};
    page->writer.tally.last_name = 5;
    write_boolean_list(&page->writer, (const BooleanStep[]){{BOOLEAN_UNION, 0, 1, 3}, {BOOLEAN_DIFFERENCE, 3, 2, 4}}, 2,
                       names);
    assert_int_equal(names[4], 7);
    assert_int_equal(write_intersection_list(&page->writer, 3, 3), 9);
    assert_page(page, "BOOLEAN(#6:UNION,#3,#4);\nBOOLEAN(#7:DIFFERENCE,#6,#5);\nBOOLEAN(#8:INTERSECTION,#3,#4);"
                      "\nBOOLEAN(#9:INTERSECTION,#8,#5);\n");
}

TEST(level_4_lists_components_index_and_materials_and_passes_over_operands)
{
    Page *page = new_page(4, true);
    Listed parts[] = {{"A", 2, 7}, {NULL, 3, 7}, {"B", 4, NO_MATERIAL}, {"C", 5, 4}, {"D", 6, 7}};
    page->writer.tally.last_name = 9;
    write_component_list(&page->writer, parts, COUNT_OF(parts));
    assert_int_equal(write_assembly(&page->writer, (const EntityName[]){10, 12}, 2), 14);
    write_index_list(&page->writer, parts, 3);
    assert_true(write_material_list(&page->writer, (const uint32_t[]){2, 4, 7}, 3, parts, COUNT_OF(parts)));
    assert_page(page,
                "COMPONENT(#10:);\nGEOMETRY_ASSOCIATION(#10,#2,);\nCOMPONENT(#11:);\nGEOMETRY_ASSOCIATION(#11,#4,);\n"
                "COMPONENT(#12:);\nGEOMETRY_ASSOCIATION(#12,#5,);\nCOMPONENT(#13:);\nGEOMETRY_ASSOCIATION(#13,#6,);\n"
                "ASSEMBLY(#14:OPEN);\nSCOPE;\nEND_SCOPE;\nASSEMBLY_RESULT((#10,#12));\nASSEMBLY(#14,CLOSE);\n"
                "INDEX_ENTRY(\"A\",#10);\nINDEX_ENTRY(\"B\",#11);\nMATERIAL(2,());\nMATERIAL(4,(#12));\nMATERIAL(7,(#"
                "10,#13));\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(level_1_fills_a_record_to_column_80_and_moves_whole_tokens_on),
        cmocka_unit_test(level_1_breaks_text_at_column_80_and_keeps_its_blanks),
        cmocka_unit_test(level_1_writes_no_empty_records),
        cmocka_unit_test(level_1_loses_nothing_between_blocks),
        cmocka_unit_test(level_1_leaves_its_first_failure_with_the_sink),
        cmocka_unit_test(level_2_puts_commas_between_values_and_nowhere_else),
        cmocka_unit_test(level_2_writes_reals_as_the_format_page_shows),
        cmocka_unit_test(level_2_keeps_a_users_text_as_text),
        cmocka_unit_test(level_2_moves_a_string_that_fits_a_record_rather_than_break_it),
        cmocka_unit_test(level_2_keeps_a_comma_with_the_value_before_it),
        cmocka_unit_test(level_3_writes_the_reports_torus_and_names_it),
        cmocka_unit_test(level_3_writes_the_reports_wedge_clockwise),
        cmocka_unit_test(level_3_without_a_sink_only_keeps_its_tally),
        cmocka_unit_test(level_4_chains_booleans_through_a_table_of_names),
        cmocka_unit_test(level_4_lists_components_index_and_materials_and_passes_over_operands),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
