/* The physical file of Lee and Ressler's paper. */
#include <unistd.h>

#include "tests/amrf/step_text.h"
#include "tests/amrf/translation.h"

#define PAPER "../shared/reports/amrf-part-model-to-pdes-step.txt"

static void assert_same_entity(const StepEntity *actual, const StepEntity *expected, size_t name)
{
    CHECK(actual->count == expected->count, "@%zu has %zu items, not %zu", name, actual->count, expected->count);
    for (size_t i = 0; i < actual->count; i++) {
        const StepItem *a = &actual->items[i];
        const StepItem *e = &expected->items[i];
        CHECK(a->kind == e->kind && strcmp(a->word, e->word) == 0 && fabs(a->value - e->value) <= 1e-4,
              "item %zu of @%zu is %s %g, not %s %g", i, name, a->word, a->value, e->word, e->value);
    }
}

TEST(the_pipe_clamp_gives_the_papers_appendix_b)
{
    if (access(PAPER, R_OK) != 0)
        skip();
    Text paper = {0};
    read_whole_file(PAPER, &paper);
    const char *appendix = strstr(text_string(&paper), "The file structure of this STEP file");
    CHECK(appendix != NULL, "the paper has no Appendix B");
    Job job = {0};
    job_load(&job, "pipe_clamp.pm");
    assert_true(job_run(&job, AS_1988));
    StepText expected = step_text_parse(appendix);
    StepText actual = step_text_parse(job.step);
    CHECK(expected.count == 340 && actual.count == 340, "%zu and %zu entities", expected.count, actual.count);
    for (size_t i = 0; i < expected.count; i++)
        assert_same_entity(&actual.items[i], &expected.items[i], i + 1);
    step_text_free(&expected);
    step_text_free(&actual);
    text_free(&paper);
    job_free(&job);
}

TEST(the_pipe_clamp_gets_one_warning_for_each_of_its_four_faults)
{
    Job job = {0};
    job_load(&job, "pipe_clamp.pm");
    for (int mode = AS_1988; mode <= AS_AP242; mode++) {
        assert_true(job_run(&job, mode));
        assert_int_equal(job.warnings, 4);
        assert_contains(job.messages, "part.pm:219:1: warning: cylinder SUR004 has radius 0.281, but edge EDG004 of "
                                      "its face FAC004 lies 0.5 from its axis\n");
        assert_contains(job.messages, "part.pm:229:1: warning: cylinder SUR014 has radius 0.281");
        assert_contains(job.messages, "lies 0.1405 from its axis; is that the diameter?");
        assert_contains(job.messages, "part.pm:230:1: warning: cylinder SUR015 has radius 0.203");
        assert_contains(job.messages, "part.pm:276:1: warning: line CRV036 misses vertex VTX060");
    }
    assert_contains(job.messages, "note: these faults are translated as given, so CAD may not read the part");
    job_load_mended_clamp(&job);
    job_run_silently(&job, AS_1988);
    job_free(&job);
}

/* Layout carries no meaning. */
static void assert_has_entity(const Job *job, const char *entity)
{
    Text packed = {0};
    for (const char *at = job->step; *at != '\0'; at++)
        if (*at != ' ' && *at != '\n')
            text_add_char(&packed, *at);
    assert_contains(text_string(&packed), entity);
    text_free(&packed);
}

TEST(topology_has_the_brackets_and_flags_of_the_paper)
{
    Job job = {0};
    job_load(&job, "pipe_clamp.pm");
    assert_true(job_run(&job, AS_1988));
    assert_has_entity(&job, "@156=VERTEX(#1);");
    assert_has_entity(&job, "@216=EDGE(#173,#173,CURVE_LOGICAL_STRUCTURE(#90,.T.));");
    assert_has_entity(&job, "@280=EDGE_LOOP((EDGE_LOGICAL_STRUCTURE(#218,.F.)));");
    assert_has_entity(&job, "@323=FACE(,(LOOP_LOGICAL_STRUCTURE(#278,.T.),LOOP_LOGICAL_STRUCTURE(#298,.T.)),"
                            "SURFACE_LOGICAL_STRUCTURE(#144,.F.));");
    assert_has_entity(&job, "@340=CLOSED_SHELL((FACE_LOGICAL_STRUCTURE(#312,.T.),");
    assert_has_entity(&job, "FACE_LOGICAL_STRUCTURE(#339,.T.)));ENDSEC;ENDSTEP;");
    job_free(&job);
}

TEST(each_curve_and_surface_has_its_form)
{
    Job job = {0};
    job_set(&job, "/PART_MODEL /HDR PART_NAME='ALL'. /END_HDR\n"
                  "/POINTS O; 1, 2, 3. P; 1, 6, 3. /END_POINTS\n"
                  "/UNIT_VECTORS X; 1, 0, 0. Z; 0, 0, 1. /END_UNIT_VECTORS\n"
                  "/CURVES L; LINE; P; X. C; CIRCLE; O; Z; P. E; ELLIPSE; O; X; Z; 2; 5. H; HYPERBOLA; O; X; Z; 3; 4.\n"
                  "  B; PARABOLA; P; X; Z; -2. S; BSPLINE; 1; 3; O, P, O. D; BSPLINE; 0; 1; O. /END_CURVES\n"
                  "/SURFACES P; PLANE; Z; -7. C; CYLINDER; O; X; 2. K; CONE; P; Z; -0.5. S; SPHERE; O; 9.\n"
                  "/END_SURFACES /END_PART_MODEL");
    assert_true(job_run(&job, AS_1988));
    assert_string_equal(job.messages, "part.pm: warning: the model has no shell, and so no solid\n");
    assert_has_entity(&job, "DATA;@1=CARTESIAN_THREE_COORDINATE(+1.0000E+00,+2.0000E+00,+3.0000E+00);");
    assert_has_entity(&job, "@4=THREE_SPACE_DIRECTION(+0.0,+0.0,+1.0000E+00);@5=LINE(#2,#3);");
    assert_has_entity(&job,
                      "@6=CIRCLE(+4.0000E+00,AXIS2_PLACEMENT(#1,#4,THREE_SPACE_DIRECTION(+0.0,+1.0000E+00,+0.0)));");
    assert_has_entity(&job, "@7=ELLIPSE(+2.0000E+00,+5.0000E+00,AXIS2_PLACEMENT(#1,#4,#3));");
    assert_has_entity(&job, "@8=HYPERBOLA(+3.0000E+00,+4.0000E+00,AXIS2_PLACEMENT(#1,#4,#3));");
    assert_has_entity(&job, "@9=PARABOLA(-2.0000E+00,AXIS2_PLACEMENT(#2,#4,#3));");
    assert_has_entity(&job, "@10=B_SPLINE_CURVE(1,(#1,#2,#1));@11=B_SPLINE_CURVE(0,(#1));");
    assert_has_entity(&job, "@12=PLANE(AXIS2_PLACEMENT(CARTESIAN_THREE_COORDINATE(+0.0,+0.0,-7.0000E+00),#4));");
    assert_has_entity(&job, "@13=CYLINDRICAL_SURFACE(+2.0000E+00,AXIS2_PLACEMENT(#1,#3));");
    assert_has_entity(&job, "@14=CONICAL_SURFACE(+1.2000E+02,+0.0,AXIS2_PLACEMENT(#2,#4));");
    assert_has_entity(&job, "@15=SPHERICAL_SURFACE(+9.0000E+00,AXIS2_PLACEMENT(#1));");
    assert_false(job_run(&job, AS_AP242));
    assert_contains(job.messages, "error: an AP242 file needs a solid");
    job_free(&job);
}

TEST(a_full_circle_gets_a_vertex_if_the_file_has_none)
{
    Job job = {0};
    job_load(&job, "hollow_bead.pm");
    job_run_silently(&job, AS_1988);
    assert_has_entity(&job, "@13=VERTEX(#3);@14=VERTEX(#5);@15=EDGE(#13,#13,");
    assert_has_entity(&job, "FACE(,(),SURFACE_LOGICAL_STRUCTURE(#12,.F.));");
    job_free(&job);
}

SHELL_TEST(the_header_is_the_papers)
{
    assert_runs(sh, 0, "amrf2step --author \"O'Brien\" --company 'Müller \\ Co' $PARTS/hollow_bead.pm | tr -d '\\n'");
    assert_contains(sh->out, "STEP;HEADER;FILE_IDENTIFICATION(  'HOLLOW_BEAD',  '19700101.000000',  'O''Brien',  "
                             "'M\\X2\\00FC\\X0\\ller \\\\ Co',  'STEP VERSION 1.0',  'amrf2step ");
    assert_contains(sh->out, "'AMRF PART MODEL');FILE_DESCRIPTION('THIS FILE IS TRANSLATED FROM AN AMRF PART MODEL "
                             "FILE');IMP_LEVEL('1.0');ENDSEC;DATA;@1 = ");
    assert_runs(sh, 0, "amrf2step --date today --units cm $PARTS/hollow_bead.pm");
    assert_contains(sh->out, "'today',");
    assert_contains(sh->out, "FILE; UNIT: cm'");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_pipe_clamp_gives_the_papers_appendix_b),
        cmocka_unit_test(the_pipe_clamp_gets_one_warning_for_each_of_its_four_faults),
        cmocka_unit_test(topology_has_the_brackets_and_flags_of_the_paper),
        cmocka_unit_test(each_curve_and_surface_has_its_form),
        cmocka_unit_test(a_full_circle_gets_a_vertex_if_the_file_has_none),
        shell_test(the_header_is_the_papers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
