/* Each fault of a part model gets one message, with its place and its cause. */
#include "tests/amrf/translation.h"
#include "tests/support/amrf_builder.h"

/* One change to a sample, and the start of the only message that it gives. */
typedef struct {
    const char *old, *replacement, *message;
} Fault;

static void assert_faults(const char *sample, int mode, const Fault *faults, size_t count)
{
    Job job = {0};
    for (const Fault *fault = faults; fault < faults + count; fault++) {
        job_load(&job, sample);
        job_edit(&job, fault->old, fault->replacement);
        const bool good = job_run(&job, mode);
        assert_contains(job.messages, fault->message);
        CHECK(job.errors + job.warnings == 1, "more than one message:\n%s", job.messages);
        assert_int_equal(good, strstr(fault->message, "warning: ") != NULL);
        assert_int_equal(good, job.output.length > 0);
    }
    job_free(&job);
}

#define ASSERT_FAULTS(sample, ...)                                                                                     \
    assert_faults(sample, AS_1988, (const Fault[]){__VA_ARGS__}, sizeof((const Fault[]){__VA_ARGS__}) / sizeof(Fault))

TEST(an_error_shows_its_line_with_a_caret)
{
    ASSERT_FAULTS("hollow_bead.pm", {"AXIS; 3 .", "AXIS; -3 .",
                                     "part.pm:31:31: error: in cylinder BORE, its radius is -3; it must be positive\n"
                                     "   31 | BORE; CYLINDER; CENTRE; AXIS; -3 .\n"
                                     "      |                               ^~\n"});
}

TEST(undefined_and_repeated_names_are_errors)
{
    ASSERT_FAULTS(
        "hyperbola_test.pm",
        {"VTX2049;PNT20490", "VTX2049;PNT2O490",
         ":49:9: error: vertex VTX2049 refers to point PNT2O490, which is not defined; did you mean PNT20490?"},
        {"VTX2049;PNT20490", "VTX2049;NOWHERE",
         "error: vertex VTX2049 refers to point NOWHERE, which is not defined\n"},
        {"VTX2044;PNT", "VTX2144;PNT", "refers to vertex VTX2044, which is not defined; did you mean VTX2144?"},
        {"VTX2049;PNT20490", "VTX2049;UNV20400", "not defined; there is only the unit vector UNV20400"},
        {"/END_POINTS", "pnt20440; 1, 2, 3 .\n/END_POINTS",
         ":122:1: error: point pnt20440 is defined again; the first is on line 101"},
        {"LOP207801; SRF", "LOP207801, LOP207501; SRF",
         "error: face FAC2078 lists loop LOP207501, which is already in face FAC2075"},
        {"FAC2080.", "FAC2080, FAC2075.", "error: shell SHL1 lists face FAC2075, which is already in shell SHL1"},
        {"VTX2049;PNT20490", "VTX2049;P2345678901234567890123456789012345678901234567890123456789012345",
         "is longer than the limit of 64 characters"});
    ASSERT_FAULTS("cone_parabola.pm", {"FRONT; FRONT .\nBACK; BACK .\n", "", "but the file defines no vertex at all"});
}

TEST(the_constraints_on_conics_are_errors)
{
    ASSERT_FAULTS("ellipse_test.pm",
                  {"UNV3000; UNV2521; 5.77", "UNV3000; UNV2730; 5.77",
                   "error: ellipse CRV252 has its axis UNV3000 at 60 degrees to its normal UNV2730; they must be "
                   "perpendicular"},
                  {"5.77350283; 5.0", "0; 5.0", "error: in ellipse CRV252, its major radius is 0; it must be positive"},
                  {"5.77350283; 5.0", "5.7; -5.0", "error: in ellipse CRV252, its minor radius is -5; it must be"},
                  {"5.77350283; 5.0", "1e-40; 5.0", "its major radius is 1e-40; it must be at least 1e-30"});
    ASSERT_FAULTS("hyperbola_test.pm",
                  {"UNV20400; UNV20401;", "UNV20400; UNV20400;", "error: hyperbola CRV2040 has its"},
                  {"2.00000000; 1.0", "-2; 1.0", "error: in hyperbola CRV2040, its major radius is -2"},
                  {"2.00000000; 1.00000000", "2; 0", "error: in hyperbola CRV2040, its minor radius is 0"});
    ASSERT_FAULTS("cone_parabola.pm",
                  {"SLOPE; ACROSS", "UP; ACROSS", "error: parabola BOW has its axis UP at 45 degrees"},
                  {"2.121320343560", "0.0", "its focal distance is 0; it must be other than zero"},
                  {"2.121320343560", "-1e-31", "it must be at least 1e-30 in size"},
                  {"2.121320343560", "BACK", "error: parabola BOW has the point BACK for its focal distance, which"},
                  {"2.121320343560", "TIP", "nor can that point be its focus"});
}

TEST(the_constraints_on_b_splines_are_errors)
{
    ASSERT_FAULTS("cone_bspline.pm",
                  {"3; 7;", "2.5; 7;", ":28:16: error: in B-spline BOW, its degree is 2.5; it must be a whole number"},
                  {"3; 7;", "-1; 7;", "its degree is -1; it must be a whole number from 0 to 25"},
                  {"3; 7;", "26; 7;", "its degree is 26"},
                  {"3; 7;", "7; 7;", "control points is 7; it must be a whole number greater than the degree"},
                  {"3; 7;", "3; 7.5;", "its number of control points is 7.5"},
                  {"3; 7;", "3; 8;", ":28:19: error: B-spline BOW declares 8 control points, but lists 7"},
                  {"3; 7;", "3; 6;", "declares 6 control points, but lists 7"},
                  {"3; 7;", "3;", "expected a number for its number of control points, but found 'P1'"},
                  {"3; 7;", "", "expected a number for its degree"},
                  {"P3, P4", "P3 P4", "expected the '.' that ends it, but found 'P4'"},
                  {"P6, P7", "P6, ", "expected the name of a control point, but found '.'"});
}

TEST(shapes_without_size_are_errors)
{
    ASSERT_FAULTS("cone_parabola.pm", {"UP; 0.707106781187", "UP; 45", "half angle is 45; it must be between -1 and 1"},
                  {"UP; 0.707106781187", "UP; 0", "error: in cone SIDE, the cosine of its half angle is 0"},
                  {"UP; 0, 0, 1", "UP; 0, 0, 0", "error: unit vector UP has length 0; it must be 1"},
                  {"CENTRE; UP; BACK", "CENTRE; UP; APEX", "error: circle RIM has no radius: its start point APEX"},
                  {"CHORD; FRONT, BACK;", "CHORD; ;", "error: edge CHORD has no vertices, but its line CHORD is not"},
                  {"TOP; TOP; TOP", "TOP; ; TOP", "error: face TOP has no loop to bound its plane TOP"});
    ASSERT_FAULTS("hollow_bead.pm", {"CENTRE; 5", "CENTRE; 0", "error: in sphere BALL, its radius is 0"});
}

TEST(faulty_numbers_are_errors)
{
    ASSERT_FAULTS(
        "cone_parabola.pm",
        {"TIP; -3, 0, 3", "TIP; -3, 1O.5, 3",
         ":46:10: error: in point TIP, expected a number for its y, but found '1O.5'"},
        {"TIP; -3, 0, 3", "TIP; -3, O.5, 3", "expected a number for its y, but found 'O'"},
        {"TIP; -3, 0, 3", "TIP; -3, 0, 3E999", "error: in point TIP, its z is 3E999; the limit is 1e+30"},
        {"TIP; -3, 0, 3", "TIP; -3, 0", "and then its z, but found '.'"},
        {"TIP; -3, 0, 3", "TIP; -3, 0, 3, 4", "error: in point TIP, no ',' belongs here: there is a number too many"},
        {"TIP; -3, 0, 3", "TIP; -3,0, 0,0, 3,0", "a decimal comma where a point is needed"},
        {"TIP; -3, 0, 3", "TIP; -3,5 3", "(not a decimal comma)"},
        {"TIP; -3, 0, 3", "TIP; -3.0.0 3", "and then its y, but found '.0'"},
        {"TIP; -3, 0, 3", "TIP; -3 0.0.3", "expected a blank before its z"},
        {"UP; 6 .", "UP; 6,5 .", "error: in plane TOP, no ',' belongs here: there is a number too many, or a decimal"});
}

TEST(a_slip_in_an_entity_gives_one_error)
{
    ASSERT_FAULTS("cone_parabola.pm",
                  {"APEX; 0, 0, 0 .", "APEX; 0, 0, 0", ":42:14: error: in point APEX, expected the '.' that ends it"},
                  {"APEX; 0, 0, 0 .", "APEX 0, 0, 0.", "expected ';' before its definition, but found '0'"},
                  {"APEX; 0, 0, 0 .", "7APEX; 0, 0, 0 . APEX; 0, 0, 0 .", "expected the name of an entity"},
                  {"/END_POINTS", ". . .\n/END_POINTS", "expected the name of an entity, but found '.'"},
                  {"PARABOLA; TIP", "PARABLOA; TIP", "PARABOLA or BSPLINE; did you mean PARABOLA?"},
                  {"SIDE; CONE", "SIDE; TORUS", "surface SIDE has the type TORUS, which is not PLANE, CYLINDER, CONE"},
                  {"SIDE; CONE", "SIDE; 7", "expected PLANE, CYLINDER, CONE or SPHERE, but found '7'"},
                  {"APEX; UP; 0.7", "APEX, UP; 0.7", "expected ';' before its axis, but found ','"},
                  {"CHORD +, RIM +", "CHORD, RIM +", "in loop TOP, expected '+' or '-' for the sense of CHORD"},
                  {"CHORD +, RIM +", "CHORD +, +", "expected the name of an edge"},
                  {"FRONT, BACK; CHORD", "FRONT; CHORD", "expected ',' before its end vertex, but found ';'"},
                  {"FRONT, BACK; CHORD", "FRONT, ; CHORD", "expected the name of its end vertex"},
                  {"FRONT, BACK; CHORD", "§, BACK; CHORD", "expected the name of its start vertex, but found '§'"},
                  {"TOP; TOP; TOP", "TOP; \033[1mTOP; TOP", "error: the control character 0x1B has no place"},
                  {"TOP; TOP; TOP", "TOP; TOP TOP", "expected ';' before its surface"});
}

TEST(a_faulty_header_is_reported)
{
    ASSERT_FAULTS("cone_parabola.pm", {"PARABOLA' .", "PARABOLA .", ":4:13: error: in the header, this quote is not"},
                  {"'CONE_PARABOLA'", "CONE", "expected the part's name in quotes, but found 'CONE'"},
                  {"PART_NAME =", "PART_NAME", "expected '=' after PART_NAME, but found 'CONE_PARABOLA'\n"},
                  {"/END_HEADER", "PART_NAME = 'B'. /END_HEADER", "error: the header has a second PART_NAME"},
                  {"/END_HEADER", "= 'B'. /END_HEADER", "error: in the header, expected an entry such as PART_NAME"},
                  {"/END_HEADER", "DATE = '1.2.88'. /END_HEADER", "warning: the header entry DATE is not known"},
                  {"PART_NAME = 'CONE_PARABOLA' .", "", "warning: there is no header with a PART_NAME"});
}

TEST(a_faulty_outline_gives_one_error)
{
    ASSERT_FAULTS(
        "cone_parabola.pm",
        {"/POINTS", "/PIONTS", "error: /PIONTS is not a section of a part model; did you mean /POINTS?"},
        {"/END_POINTS", "/END_PIONTS", "did you mean /END_POINTS?"},
        {"/POINTS", "/COORDINATES", ":41:1: error: /COORDINATES is not a section of a part model\n"},
        {"/POINTS", "/NOTES a, b. /END_NOTES /POINTS", "error: /NOTES is not a section"},
        {"/POINTS", "\033[32m/POINTS", "error: the control character 0x1B"},
        {"/POINTS\n", "", "error: 'APEX' stands outside any section"},
        {"/END_POINTS\n", "", "error: expected /END_POINTS, to close the /POINTS of line 41, before /UNIT_VECTORS"},
        {"/END_POINTS", "/END_EDGES",
         "error: expected /END_POINTS, to close the /POINTS of line 41, before /END_EDGES"},
        {"/END_POINTS", "/END_POINTS /END_POINTS", "error: /END_POINTS has no /POINTS before it"},
        {"/END_TOPOLOGY\n", "", "error: expected /END_TOPOLOGY, to close the /TOPOLOGY of line 6, before /GEOMETRY"},
        {"/END_GEOMETRY\n", "", "error: expected /END_GEOMETRY"},
        {"/END_PART_MODEL", "", "error: the file ends here, before /END_PART_MODEL; it may have been cut short"},
        {"/END_PART_MODEL", "/END_PART_MODEL\n/PART_MODEL", "error: /PART_MODEL comes after /END_PART_MODEL"},
        {"/END_PART_MODEL", "/PART_MODEL", "error: a second /PART_MODEL begins here"},
        {"/END_PART_MODEL", "/END_PART_MODEL\n- 27 -", "warning: the text after /END_PART_MODEL is passed over"},
        {"/PART_MODEL", "/PART_MOODEL", ":3:1: error: expected /PART_MODEL on a line before /HEADER"},
        {"48. */", "48.", ":2:1: error: this comment is never closed"});
}

TEST(features_and_tolerances_are_passed_over_with_a_warning)
{
    ASSERT_FAULTS("cone_parabola.pm",
                  {"/GEOMETRY", "/FEATURES\n/FACES F1; HOLE; don't & 0.5.\n/END_FACES /END_FEATURES /GEOMETRY",
                   ":30:1: warning: the section /FEATURES holds no shape, and is passed over"},
                  {"/END_PART", "/FUNCTIONALITY /TOLERANCES T; 1. /END_TOLERANCES /END_FUNCTIONALITY /END_PART",
                   "warning: the section /FUNCTIONALITY holds no shape"});
    Job job = {0};
    job_set(&job, "/PART_MODEL\n/FEATURES\n/END_PART_MODEL\n");
    assert_false(job_run(&job, AS_1988));
    assert_contains(job.messages, ":2:1: error: /FEATURES is never closed with /END_FEATURES");
    job_free(&job);
}

TEST(a_file_of_another_kind_is_named)
{
    static const char *const cases[][2] = {{" \n\n", "error: the file is empty"},
                                           {"Dear Sir,\nit's late.\n", "no line begins with /PART_MODEL\n"},
                                           {"GEOMETRY\n A\n", "looks like a Synthavision deck"},
                                           {"CAD*I_FORMAT_BEGIN_19880101\n", "looks like a CAD*I file"},
                                           {"STEP;\nHEADER;\nENDSEC;\n", "looks like a STEP file already"},
                                           {"/PART_MODEL /END_PART_MODEL", "error: the model is empty"}};
    Job job = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        job_set(&job, cases[i][0]);
        assert_false(job_run(&job, AS_1988));
        assert_contains(job.messages, cases[i][1]);
    }
    job_free(&job);
}

TEST(faults_of_geometry_are_warnings_that_blame_one_entity)
{
    ASSERT_FAULTS(
        "hyperbola_test.pm",
        {"PNT20500; -1.00000000, -6.0", "PNT20500; -1.50000000, -6.5",
         "warning: vertex VTX2050, at point PNT20500, lies off the curves of 3 edges"},
        {"2.00000000; 1.0", "2.00000000; 1.1", "warning: hyperbola CRV2040 misses vertex VTX2049"},
        {"UNV20910; -6.0", "UNV20910; -6.1", "warning: plane SRF2086 misses edge"},
        {"0.89442718 .\nSRF2084", "0.8 .\nSRF2084", "warning: cone SRF2083 misses edge"},
        {"CRV2091 +", "CRV2091 -", "warning: in loop LOP207701, the arcs EDG2092 and EDG2090 overlap"},
        {"CRV2040 +", "CRV2040 -", "warning: edge EDG2072 has the sense '-', but from VTX2049 to VTX2044"},
        {"VTX2051,VTX2052; CRV2063", "VTX2051,VTX2052; CRV2061", "warning: line CRV2061 misses vertex"},
        {"UNV20550; 0.44721359, 0.89442718", "UNV20550; 1, 2", "warning: unit vector UNV20550 has length 2.236"});
    ASSERT_FAULTS("hollow_bead.pm", {"CENTRE; 5", "CENTRE; 10", "warning: sphere BALL has radius 10, but edge"},
                  {"/END_CURVES", "X; CIRCLE; LOW; AXIS; HIGHRIM . /END_CURVES",
                   "warning: circle X has its start point HIGHRIM 8 off its plane"});
    /* The ends are right, and the middle stays in the plane. */
    ASSERT_FAULTS("cone_bspline.pm", {"-3.25, 0, 2.75", "-3.24, 0, 2.76", "warning: cone SIDE misses edge BOW"});
}

TEST(faults_of_topology_are_warnings)
{
    ASSERT_FAULTS("hyperbola_test.pm",
                  {"EDG2064+,EDG2070+,EDG2060+", "EDG2064+,EDG2060+,EDG2070+",
                   ":26:20: warning: loop LOP208001 does not close: EDG2064 ends at vertex VTX2052, but EDG2060 then "
                   "starts at VTX2047"},
                  {"/END_EDGES", "SPARE; VTX2047, VTX2048; CRV2059 +. /END_EDGES",
                   "warning: edge SPARE is not used by any shell"},
                  {"/END_LOOPS", "SPARE; EDG2090+, EDG2092+. /END_LOOPS", "warning: loop SPARE is in no face"});
    ASSERT_FAULTS("hollow_bead.pm",
                  {"BORE1; LOW -", "BORE1; LOW +", "warning: edge LOW is used the same way by loops BALL1 and BORE1"},
                  {"BORE1; LOW -", "BORE1; LOW -, LOW +, LOW -", "warning: edge LOW is used 4 times"},
                  {"INNER; BUBBLE .", "", "warning: face BUBBLE is in no shell"});
}

static void assert_ap242_says(const char *sample, const char *old, const char *replacement, const char *message)
{
    Job job = {0};
    job_load(&job, sample);
    job_edit(&job, old, replacement);
    job_run(&job, AS_AP242);
    assert_contains(job.messages, message);
    job_free(&job);
}

TEST(a_shell_that_is_no_solid_never_passes_in_silence)
{
    assert_ap242_says("hyperbola_test.pm", ",FAC2080", "",
                      "warning: edge EDG2064 is used only once, by loop LOP208101");
    assert_ap242_says("hollow_bead.pm", "BALL, BORE .", "BALL . OTHER; BORE .", "which are in different shells");
    assert_ap242_says("cone_parabola.pm", "CHORD; FRONT, BACK", "CHORD; BACK, BACK",
                      "warning: edge CHORD has no length");
    assert_ap242_says("pipe_clamp.pm", "CRV004 +", "CRV004 -",
                      "face FAC004 do not enclose one finite area of cylinder SUR004");
    assert_ap242_says("hyperbola_test.pm", "EDG2064+,EDG2070+", "EDG2064-,EDG2070+", "cannot both point outward");
    assert_ap242_says("cone_bspline.pm", "3; 7;", "0; 7;", "error: edge BOW lies on B-spline BOW, whose degree is 0");

    Job job = {0};
    job_set(&job,
            "/PART_MODEL /POINTS O; 0, 0, 0. R; 1, 0, 0. /END_POINTS /UNIT_VECTORS Z; 0, 0, 1. /END_UNIT_VECTORS\n"
            "/CURVES C; CIRCLE; O; Z; R. /END_CURVES /SURFACES P; PLANE; Z; 0. /END_SURFACES\n"
            "/EDGES E; ; C +. /END_EDGES /LOOPS A; E +. B; E -. /END_LOOPS\n"
            "/FACES A; A; P +. B; B; P -. /END_FACES /SHELLS DISC; A, B. /END_SHELLS /END_PART_MODEL");
    assert_true(job_run(&job, AS_AP242));
    assert_contains(job.messages, "warning: in shell DISC, face A and those joined to it enclose no volume");
    job_free(&job);
}

TEST(a_loop_beside_a_faces_outline_is_no_hole)
{
    PartBuilder builder = builder_begin();
    const WallLoops large = builder_wall(&builder, vec3(0, 0, 0), vec3(4, 4, 1), false);
    const WallLoops small = builder_wall(&builder, vec3(6, 0, 0), vec3(7, 1, 1), true);
    const Vec3 up = vec3(0, 0, 1);
    builder_add(&builder, AMRF_FACES, "L%d, L%d; S%d -", large.bottom, small.bottom,
                builder_plane(&builder, vec3(0, 0, 0), up));
    builder_add(&builder, AMRF_FACES, "L%d, L%d; S%d +", large.top, small.top, builder_plane(&builder, up, up));
    builder_shell(&builder);
    Job job = {0};
    builder_finish(&builder, "ISLANDS", &job.input);
    assert_true(job_run(&job, AS_AP242));
    assert_contains(job.messages, "warning: the loops of face F9 do not enclose one finite area of plane S9");
    job_free(&job);
}

TEST(many_errors_are_reported_in_one_run_up_to_a_limit)
{
    Job job = {0};
    job_load(&job, "ellipse_test.pm");
    job_edit(&job, "FAC280,", "FAC28O,");
    job_edit(&job, "5.77350283", "-5.77350283");
    job_edit(&job, "PNT2550; UNV2521; UNV3000", "PNT2550; UNV2521; UNV2521");
    job_edit(&job, "4.69041586", "4.69O41586");
    assert_false(job_run(&job, AS_1988));
    assert_int_equal(job.errors, 4);

    job_set(&job, "/PART_MODEL /POINTS\n");
    for (int i = 0; i < 500; i++)
        text_printf(&job.input, "P%d; 1, 2 .\n", i);
    assert_false(job_run(&job, AS_1988));
    assert_contains(job.messages, "only the first 50 are shown");
    job_free(&job);
}

TEST(many_edges_on_one_long_b_spline_are_refused_before_the_work)
{
    enum { COUNT = 7000 };
    PartBuilder builder = builder_begin();
    Text points = {0};
    for (int i = 0; i < COUNT; i++) {
        text_printf(&points, "%sP%d", i > 0 ? ", " : "", builder_point(&builder, vec3(i, 0, 0)));
        builder_add(&builder, AMRF_VERTICES, "P%d", i + 1);
        builder_add(&builder, AMRF_EDGES, "V1, V%d; C1 +", i + 1);
    }
    builder_add(&builder, AMRF_CURVES, "BSPLINE; 1; %d; %s", COUNT, text_string(&points));
    Job job = {0};
    builder_finish(&builder, "FAN", &job.input);
    assert_false(job_run(&job, AS_1988));
    assert_contains(job.messages, "error: the control points of the edges' B-splines add up to more than the limit");
    text_free(&points);
    job_free(&job);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_error_shows_its_line_with_a_caret),
        cmocka_unit_test(undefined_and_repeated_names_are_errors),
        cmocka_unit_test(the_constraints_on_conics_are_errors),
        cmocka_unit_test(the_constraints_on_b_splines_are_errors),
        cmocka_unit_test(shapes_without_size_are_errors),
        cmocka_unit_test(faulty_numbers_are_errors),
        cmocka_unit_test(a_slip_in_an_entity_gives_one_error),
        cmocka_unit_test(a_faulty_header_is_reported),
        cmocka_unit_test(a_faulty_outline_gives_one_error),
        cmocka_unit_test(features_and_tolerances_are_passed_over_with_a_warning),
        cmocka_unit_test(a_file_of_another_kind_is_named),
        cmocka_unit_test(faults_of_geometry_are_warnings_that_blame_one_entity),
        cmocka_unit_test(faults_of_topology_are_warnings),
        cmocka_unit_test(a_shell_that_is_no_solid_never_passes_in_silence),
        cmocka_unit_test(a_loop_beside_a_faces_outline_is_no_hole),
        cmocka_unit_test(many_errors_are_reported_in_one_run_up_to_a_limit),
        cmocka_unit_test(many_edges_on_one_long_b_spline_are_refused_before_the_work),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
