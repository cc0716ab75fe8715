/* Files as tapes, scanners and editors leave them give the same bytes as clean ones. */
#include "tests/support/models.h"
#include "tests/support/shell.h"

#define CONVERT "convert() { cadi convert --approximate 1 $1 -o $2 2>err || { cat err >&2; false; }; }; "
#define TAPE "awk '{printf \"%-80s\", $0}'"
#define CRLF "sed 's/$/\\r/'"
#define TITLED "cat <(echo 'Pi\303\250ce 7, M\303\274ller'; echo) -"

/* Each filter must change the sample, and not its result. */
static void assert_same_result(Shell *sh, const char *sample, const char *const *filters, size_t count)
{
    assert_runs(sh, 0, CONVERT "convert $PARTS/%s clean.cad && mv err clean.err", sample);
    for (size_t i = 0; i < count; i++) {
        shell_run(sh,
                  CONVERT "{ %s; } <$PARTS/%s >form && ! cmp -s form $PARTS/%s && convert form form.cad && "
                          "cmp form.cad clean.cad && diff <(grep -c warning: err) <(grep -c warning: clean.err)",
                  filters[i], sample, sample);
        CHECK(sh->status == 0, "%s through %s:\n%.600s%s", sample, filters[i], sh->err, sh->out);
    }
}

static void assert_same_for_all(Shell *sh, const char *const *filters, size_t count)
{
    assert_same_result(sh, "test_part.syn", filters, count);
    assert_same_result(sh, "test_part.cad", filters, count);
    assert_same_result(sh, "cart.cg", filters, count);
}

SHELL_TEST(line_ends_and_padding_change_nothing)
{
    static const char *const filters[] = {
        CRLF,
        "tr '\\n' '\\r'",
        "sed 's/$/\\r\\r/'",
        "head -c -1",
        (CRLF "; printf '\\032'"),
        "head -c -1; printf '\\032\\r\\n'",
        "cat; head -c 500 /dev/zero",
        "sed '5~7s/^/\\f/; 6~7s/$/\\f/'",
        "tr '\\n' '\\f'",
        "sed 'G; 1i\\ \\t'",
        "sed 's/^/    /'",
        "sed 's/^/\\t/'",
        "awk '{printf \"%-132s\\n\", $0}'",
        "unexpand -a",
        TITLED,
    };
    assert_same_for_all(sh, filters, COUNT_OF(filters));
}

SHELL_TEST(encodings_change_nothing)
{
    static const char *const filters[] = {
        "printf '\\xEF\\xBB\\xBF'; cat",
        TITLED "|" CRLF "| iconv -f UTF-8 -t UTF-16",
        "printf '\\xFE\\xFF'; iconv -f UTF-8 -t UTF-16BE",
        "cat <(printf '\\xF0\\x9F\\x94\\xA9\\n') - | iconv -f UTF-8 -t UTF-16LE; printf '\\032'",
        "iconv -f UTF-8 -t UTF-16BE",
        "iconv -f UTF-8 -t UTF-32",
        "printf '\\0\\0\\xFE\\xFF'; iconv -f UTF-8 -t UTF-32BE",
        TITLED "| iconv -f UTF-8 -t LATIN1",
        TITLED "| iconv -f UTF-8 -t IBM037",
        "iconv -f UTF-8 -t IBM1047 | tr '\\045' '\\025'",
    };
    assert_same_for_all(sh, filters, COUNT_OF(filters));
}

SHELL_TEST(tape_images_need_no_line_ends)
{
    static const char *const filters[] = {TAPE, TAPE "; echo", TAPE "| iconv -f UTF-8 -t IBM037; head -c 160 /dev/zero",
                                          "dd conv=ebcdic cbs=80 status=none"};
    assert_same_for_all(sh, filters, COUNT_OF(filters));
}

SHELL_TEST(signs_and_spaces_from_a_pdf_are_plain_ones)
{
    static const char *const filters[] = {
        "sed 's/-\\([0-9]\\)/\\xE2\\x88\\x92\\1/g'",
        "sed 's/-\\([0-9]\\)/\\xE2\\x80\\x93\\1/g; s/ /\\xC2\\xA0/g'",
        "sed 's/-\\([0-9]\\)/\\x96\\1/g; s/ /\\xA0/g'",
        "sed 's/  /\\xE2\\x80\\xAF\\xE2\\x80\\x89\\xE2\\x80\\x8B/g'",
    };
    assert_same_for_all(sh, filters, COUNT_OF(filters));
}

SHELL_TEST(a_deck_may_spell_its_numbers_in_any_way)
{
#define APART "sed -E '1,/^GEOMETRY/!s/(E...)-/\\1 -/g' |"
    static const char *const filters[] = {
        "sed '/^PART\\|^ASSE/!s/.*/\\L&/'",
        "sed '/^GROUPS/,$s/^PART/part/'",
        APART "sed -E 's/ +/\\t/g'",
        APART "sed -E 's/ +/,/g'",
        APART "sed -E 's/([0-9]) +/\\1, /g'",
        "sed 's/E+/D+/g'",
        "sed 's/E+/E /g'",
        "sed -E 's/ ([0-9])\\./+\\1./g'",
        APART "awk '/^GEO/{g=1} g{for(i=1;i<=NF;i++) if($i~/E\\+/) $i=sprintf(\"%.60f\",$i)} 1'",
        APART "awk '/^GEO/{g=1} g{for(i=1;i<=NF;i++) if($i~/E\\+/) $i+=0} 1'",
    };
    assert_same_result(sh, "test_part.syn", filters, COUNT_OF(filters));
}

SHELL_TEST(a_neutral_file_may_have_any_layout)
{
    static const char *const filters[] = {
        "sed 's/^CAD/AD/'",
        "sed '/INDEX_ENTRY/!s/.*/\\L&/'",
        "sed '/FORMAT/!{s/(\\*[^*]*\\*)//; s/[(),:;]/\\n&\\n/g}'",
        "sed \"/FORMAT/!s/,/(* a; ** 'b\\\\n (#1) *),/g\"",
        "awk '/FORMAT/{print \"\\n\" $0; next} {printf \"%s\", $0}'",
        "tr -d '\\n' | sed 's/CAD.I_FORMAT___END/\\n&/g'",
        "sed -E 's/([(, ])\\+/\\1/g; s/E([-+])/d\\1/g'",
        "sed 's/+2.0000E+01/20/g; s/+0\\.0\\b/.0/g'",
        "sed -E 's/#([0-9]+)/#\\1007/g'",
        "sed 's/PART00/PART\\n00/'",
    };
    assert_same_result(sh, "test_part.cad", filters, COUNT_OF(filters));
}

SHELL_TEST(a_comgeom_deck_may_be_in_capitals)
{
    static const char *const filters[] = {"sed '1,/^   -1/s/.*/\\U&/'", "sed 's/       40\\./     4.D+1/g'"};
    assert_same_result(sh, "cart.cg", filters, COUNT_OF(filters));
}

SHELL_TEST(forms_hold_across_the_blocks_of_a_long_pipe)
{
    assert_runs(sh, 0,
                "awk 'BEGIN {print \"GEOMETRY\\nP\"; for (i = 1; i <= 6000; i++) print \"+SPH -\" i, -i, \"0 1\";"
                "print \"END\\nFINISHED\"}' >a.syn && synth2cadi a.syn >a.cad && "
                "sed 's/-/\\xE2\\x88\\x92/g; s/$/\\r/' a.syn | tee b.syn | synth2cadi | cmp - a.cad && "
                "iconv -f UTF-8 -t UTF-16 b.syn | synth2cadi - | cmp - a.cad && %s a.syn | synth2cadi | cmp - a.cad",
                TAPE);
}

SHELL_TEST(the_locale_changes_nothing)
{
    /* Few machines have a locale with a decimal comma installed, so the programs must never load one. */
    assert_runs(sh, 0,
                "synth2cadi $PARTS/test_part.syn | cmp - <(LC_ALL=de_DE.UTF-8 synth2cadi $PARTS/test_part.syn) && "
                "! grep -rlE '\\b(set|use|new)locale *\\(' $TOP/src $TOP/primitives $TOP/writers");
}

SHELL_TEST(a_fault_keeps_its_line_and_column_in_every_form)
{
    static const char *const filters[] = {"cat",
                                          CRLF,
                                          "tr '\\n' '\\r'",
                                          "iconv -f UTF-8 -t UTF-16",
                                          (TAPE "| iconv -f UTF-8 -t IBM037"),
                                          "sed 's/ /\\xC2\\xA0/g'"};
    for (size_t i = 0; i < COUNT_OF(filters); i++) {
        assert_runs(sh, 1, "sed '15s/ 1.0/-4.0/' $PARTS/test_part.syn | %s | synth2cadi", filters[i]);
        assert_contains(sh->err, "<stdin>:15:11: error: RCC in part PART0001 has radius -40; it must be positive\n"
                                 "   15 |           -4.0000E+01");
        assert_contains(sh->err, "\n      |           ^~~~~~~~~~~\n");
    }
}

SHELL_TEST(a_file_of_another_kind_is_named)
{
    static const char *const kinds[][2] = {
        {"cat $PARTS/pipe_clamp.pm", "a: error: this is an AMRF part model; amrf2step translates those\n"},
        {"cat $PARTS/test_part.cad", "a: error: this is a CAD*I file already, not a deck"},
        {"echo 'ISO-10303-21;'", "a: error: this is a STEP file"},
        {"echo %PDF-1.4", "a: error: this is a PDF document; copy the deck out of it as text"},
        {"gzip <$PARTS/test_part.syn", "a: error: this is a compressed file; unpack it first"},
        {"printf '\\x89PNG\\r\\n\\032\\n\\0\\0\\0\\rIHDR'", "a:4:1: error: the file goes on after a NUL or Ctrl-Z"},
        {"sed '20s/^/\\x1A/' $PARTS/test_part.syn", "a:20:1: error: the file goes on after a NUL or Ctrl-Z byte"},
    };
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        assert_runs(sh, 1, "%s >a; synth2cadi a", kinds[i][0]);
        assert_contains(sh->err, kinds[i][1]);
        assert_int_equal(count_of(sh->err, "error:"), 1);
        assert_string_equal(sh->out, "");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        shell_test(line_ends_and_padding_change_nothing),
        shell_test(encodings_change_nothing),
        shell_test(tape_images_need_no_line_ends),
        shell_test(signs_and_spaces_from_a_pdf_are_plain_ones),
        shell_test(a_deck_may_spell_its_numbers_in_any_way),
        shell_test(a_neutral_file_may_have_any_layout),
        shell_test(a_comgeom_deck_may_be_in_capitals),
        shell_test(forms_hold_across_the_blocks_of_a_long_pipe),
        shell_test(the_locale_changes_nothing),
        shell_test(a_fault_keeps_its_line_and_column_in_every_form),
        shell_test(a_file_of_another_kind_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
