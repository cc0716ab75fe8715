/* Each fault of a neutral file gets one message, at its place. */
#include "tests/support/faults.h"
#include "tests/support/neutral_text.h"

#define SQUARE CADI_RECTANGLE(1, 2, 0, 6, 4)
#define SIDES "(#11,#12,#13,#14)"
#define EXTRUDED(curves, contours) CADI_SWEEP("LINEAR", curves, contours ",1,DIRECTION(0,0,1)," CADI_FRAME)
#define GOOD_WORLD CADI_WORLD("1E-3,1") CADI_BALL(2) CADI_WORLD_ENDS

TEST(faulty_solids_name_their_construct)
{
#define IN " #4 in CONSTRUCT #2 "
    static const Fault faults[] = {
        {"SOLID_SPHERE(#4:POINT(0,0,0),@-1);", "error: SOLID_SPHERE" IN "has radius -1; it must be positive"},
        {"SOLID_SPHERE(#4:POINT(0,0,@0));",
         "error: SOLID_SPHERE" IN "has too few attributes: its radius, a number, is missing"},
        {"SOLID_SPHERE(#4:POINT(0,@0),1);", "error: SOLID_SPHERE" IN "has too few attributes: its z, a number..."},
        {"SOLID_SPHERE(#4:POINT(0,0,0,@0),1);", "error: SOLID_SPHERE" IN "has too many attributes"},
        {"SOLID_SPHERE(#4:POINT(0,0,0),1,@5);", "error: SOLID_SPHERE" IN "has too many attributes"},
        {"SOLID_SPHERE(#4:POINT(@,0,0),1);", "error: SOLID_SPHERE" IN "must have a number here, as its x"},
        {"SOLID_SPHERE(#4:POINT(0,@'0',0),1);", "error: SOLID_SPHERE" IN "must have a number here, as its y"},
        {"SOLID_SPHERE(#4:@1,1);", "error: SOLID_SPHERE" IN "must have a POINT here, as its centre"},
        {"SOLID_SPHERE(#4:@DIRECTION(1,0,0),1);",
         "error: SOLID_SPHERE" IN "has DIRECTION(...) as its centre, which must be a POINT"},
        {"SOLID_SPHERE(#4:@#3,1);",
         "error: SOLID_SPHERE" IN "has the SOLID_SPHERE #3 as its centre, which must be a POINT"},
        {"SOLID_CYLINDER(#4:POINT(0,0,0),@DIRECTION(0,0,0),1,1);",
         "error: SOLID_CYLINDER" IN "has a dir_z of length zero"},
        {"SOLID_CYLINDER(#4:POINT(0,0,@0));", "error: SOLID_CYLINDER" IN "has too few attributes: its dir_z..."},
        {"SOLID_CYLINDER(#4:POINT(0,0,0),DIRECTION(0,0,1),@0,1);", "error: SOLID_CYLINDER" IN "has radius 0..."},
        {"SOLID_CYLINDER(#4:POINT(0,0,0),DIRECTION(0,0,1),1,@0);", "error: SOLID_CYLINDER" IN "has height 0..."},
        {"TRUNCATED_CONE(#4:POINT(0,0,0),DIRECTION(0,0,1),@-1,1,1);",
         "error: TRUNCATED_CONE" IN "has radius1 -1; it must not be negative"},
        {"TRUNCATED_CONE(#4:POINT(0,0,0),DIRECTION(0,0,1),0,@0,1);",
         "error: TRUNCATED_CONE" IN "has radius2 0; it must be positive"},
        {"SOLID_TORUS(#4:POINT(0,0,0),DIRECTION(0,0,1),1,@2);",
         "error: SOLID_TORUS" IN "has radius_small 2 and radius_large 1, and so crosses its axis"},
        {"SOLID_TORUS(#4:POINT(0,0,0),DIRECTION(0,0,1),1,@0);", "error: SOLID_TORUS" IN "has radius_small 0..."},
        {"BOX(#4:" CADI_FRAME ",1,@0,1);", "error: BOX" IN "has dimension_y 0; it must be positive"},
        {"BOX(#4:POINT(0,0,0),DIRECTION(1,0,0),DIRECTION(-2,0,@0),1,1,1);",
         "error: BOX" IN "has dir_x and dir_xz in line; they must span a plane"},
        {"BOOLEAN(#4:@XOR,#3,#3);",
         "error: BOOLEAN" IN "has the operator XOR; it must be UNION, DIFFERENCE or INTERSECTION"},
        {"BOOLEAN(#4:@#3,#3);",
         "error: BOOLEAN" IN "must have UNION, DIFFERENCE or INTERSECTION here, as its operator"},
        {"BOOLEAN(#4:UNION,#3,@#5);", "error: BOOLEAN" IN "uses #5, which is not defined before it"},
        {"BOOLEAN(#4:UNION,@#2,#3);", "error: BOOLEAN" IN "uses #2, which is still open, and so would contain itself"},
        {CADI_CONSTRUCT(5, CADI_BALL(6), 6) "BOOLEAN(#4:UNION,#5,@#6);",
         "error: BOOLEAN" IN "uses #6, whose scope has ended"},
        {CADI_BALL(4) "SOLID_SPHERE(@#4:POINT(0,0,0),2);",
         "error: SOLID_SPHERE" IN "has the name of the entity on line 9; each needs its own"},
        {"@SOLID_SPHEER(#4:POINT(0,0,0),1);",
         "error: SOLID_SPHEER" IN "is an unknown entity, which cannot be converted; did you mean SOLID_SPHERE?"},
        {"@B_REP(#4:OPEN);SCOPE;EDGE(#5:OPEN);a b ?;EDGE(#5,CLOSE);END_SCOPE;B_REP_RESULT(#5);B_REP(#4,CLOSE);",
         "error: B_REP" IN "is an unknown entity, which cannot be converted"},
        {"@BOX(#4:OPEN);SCOPE;END_SCOPE;BOX(#4,CLOSE);", "error: BOX" IN "must be written BOX(#n: ...)"},
        {"@LINEAR_SWEEP(#4:1,2);", "error: LINEAR_SWEEP" IN "must be written LINEAR_SWEEP(#n:OPEN)"},
        {"SOLID_SPHERE(#4:POINT(0,0,0) @1);", "error: SOLID_SPHERE" IN "has '1' where it needs ',' or ')'"},
        {"SOLID_SPHERE(#4:POINT(0,0,0),1)@);", "error: SOLID_SPHERE" IN "has ')' where it needs ';'"},
        {"SOLID_SPHERE(#4:POINT(0,0,0),@1.O);",
         "error: SOLID_SPHERE" IN "has '1.O' where it needs a number, a name, a string or a list"},
        {"SOLID_SPHERE(#4:POINT(0,0,0),@1E999);",
         "error: SOLID_SPHERE" IN "has '1E999' where it needs a number within the limit of 1E+122"},
        {"BOOLEAN(#4:UNION,#3,@#4294967296);", "error: BOOLEAN" IN "has '#4294967296' where it needs a name up to..."},
        {"BOX(#4:POINT(0,0,0)@;\nDIRECTION(1,0,0);\nDIRECTION(0,0,1),1,1,1);",
         "error: BOX" IN "has ';' where it needs ',' or ')'"},
        {CADI_BALL(4) "@42;", "error: '42' stands where an entity's keyword should"},
        {"SOLID_SPHERE(#4:POINT(0,0,0),1)\n@", "warning: a ';' is missing before this statement"},
    };
    ASSERT_FAULTS(CADI_BEGINS "CONSTRUCT(#2:OPEN);SCOPE;\n" CADI_BALL(3), faults,
                  "BOOLEAN(#8:UNION,#3,#4);END_SCOPE;CONSTRUCT_RESULT(#8);CONSTRUCT(#2,CLOSE);\n" CADI_COMPONENT(9, 2)
                      CADI_ASSEMBLY(10, "#9") "INDEX_ENTRY('A',#9);MATERIAL(1,(#9));" CADI_ENDS);
}

TEST(faulty_contours_are_refused)
{
#define RESULT "error: LINEAR_SWEEP_RESULT "
    static const Fault faults[] = {
        {EXTRUDED(SQUARE, "(@(#11,#12,#13))"),
         RESULT "has a contour that does not close: there is a gap of 4 after its element at (2, 4)"},
        {EXTRUDED(SQUARE, "(@#11,#12,#13,#14)"), RESULT "must have a list here, as its contour"},
        {EXTRUDED(SQUARE, "@#11"), RESULT "must have a list here, as its contours"},
        {EXTRUDED(SQUARE, "((#11,@,#12))"), RESULT "must have a CONTOUR_ELEMENT here, as its element"},
        {EXTRUDED(CADI_SIDE("4", "3,0", "3,0", "1,0"), "(@(#4))"), RESULT "has a contour with no area"},
        {EXTRUDED(SQUARE CADI_RING(5, 1, "1,0", "2,0"), "(@(#11,#12,#13,#14,#5))"),
         RESULT "has a whole circle, from (2, 0), among the other elements of a contour"},
        {EXTRUDED(SQUARE CADI_RING(5, 0.00001, "1.99999,0", "2,0"), "((#11,#12,#13,#14,#5))"), ""},
        {EXTRUDED(SQUARE CADI_RING(5, 1, "6,2", "7,2"), "@(" SIDES ",(#5))"),
         RESULT "has a contour that crosses itself or another..."},
        {EXTRUDED(SQUARE CADI_RING(5, 1, "9,2", "8,2"), "@(" SIDES ",(#5))"),
         RESULT "has contour 2 outside the largest; each further contour must be a hole in the outer one"},
        {EXTRUDED(SQUARE CADI_RING(5, 1, "4,2", "5,2") CADI_RING(6, 0.5, "4,2", "4.5,2"), "@(" SIDES ",(#5),(#6))"),
         RESULT "has contour 3 inside a hole..."},
        {EXTRUDED("LINE(#2:POINT(0,0,@1),DIRECTION(1,0));CONTOUR_ELEMENT(#3:#2,POINT(0,0),POINT(1,0));", "((#3))"),
         "error: LINE #2 has a point with z = 1; a contour lies in the plane z = 0"},
        {EXTRUDED(SQUARE "LINE(#2:POINT(0,0),DIRECTION(1,0,@1));", "(" SIDES ")"),
         "error: LINE #2 leaves the plane z = 0..."},
        {EXTRUDED(SQUARE "CIRCLE(#2:1,POINT(0,0),DIRECTION(1,0,@1),POINT(1,0));", "(" SIDES ")"),
         "error: CIRCLE #2 leaves the plane of its contour: its normal must be (0,0,1) or (0,0,-1)"},
        {EXTRUDED(SQUARE "CIRCLE(#2:1,POINT(0,0),DIRECTION(0,0,1),POINT(3,@0));", "(" SIDES ")"),
         "error: CIRCLE #2 has its start point 2 off the circle"},
        {EXTRUDED(SQUARE "CIRCLE(#2:@0,POINT(0,0),DIRECTION(0,0,1),POINT(3,0));", "(" SIDES ")"),
         "error: CIRCLE #2 has radius 0..."},
        {EXTRUDED(SQUARE "CONTOUR_ELEMENT(#2:#110,POINT(2,0),POINT(6,@4));", "(" SIDES ")"),
         "error: CONTOUR_ELEMENT #2 has this point 4 off its curve, #110"},
        {CADI_SWEEP("LINEAR", SQUARE, "(" SIDES "),@-1,DIRECTION(0,0,1)," CADI_FRAME), RESULT "has shift_length -1..."},
        {CADI_SWEEP("LINEAR", SQUARE, "(" SIDES "),1,DIRECTION(0,1,@0)," CADI_FRAME),
         RESULT "is flat: its shift_direction lies in the plane of its contour"},
        {CADI_SWEEP("LINEAR", SQUARE, "(" SIDES "),1,DIRECTION(0,0,1),POINT(0,@0)"),
         RESULT "has too few attributes: its z..."},
        {CADI_SWEEP("ROTATIONAL", SQUARE, "(" SIDES "),@0," CADI_FRAME),
         "error: ROTATIONAL_SWEEP_RESULT has angle 0..."},
        {CADI_SWEEP("ROTATIONAL", SQUARE, "(" SIDES "),@360," CADI_FRAME),
         "error: ROTATIONAL_SWEEP_RESULT has an angle of 57.2958 turns; it must be one at most..."},
        {CADI_SWEEP("ROTATIONAL", CADI_RECTANGLE(1, -1, 0, 6, 4), "@(" SIDES "),1," CADI_FRAME),
         "error: ROTATIONAL_SWEEP_RESULT has a contour that crosses its axis; x must keep one sign"},
    };
    ASSERT_FAULTS(CADI_BEGINS, faults, CADI_ENDS);
}

TEST(faulty_structure_is_placed)
{
    static const Fault faults[] = {
        {"@COMPONENT(#5:);", "error: COMPONENT #5 has no GEOMETRY_ASSOCIATION, and so no shape"},
        {"COMPONENT(#5:);GEOMETRY_ASSOCIATION(#5 @#2,);",
         "error: GEOMETRY_ASSOCIATION has '#2' where it needs ',' or ')'"},
        {"GEOMETRY_ASSOCIATION(@#3,#2,);",
         "error: GEOMETRY_ASSOCIATION gives COMPONENT #3 a second geometry; it may have one"},
        {"GEOMETRY_ASSOCIATION(@#2,#3,);", "error: GEOMETRY_ASSOCIATION has the SOLID_SPHERE #2 as its component..."},
        {"COMPONENT(#5:);GEOMETRY_ASSOCIATION(#5,@#7,);",
         "error: GEOMETRY_ASSOCIATION uses #7, which is not defined..."},
        {"COMPONENT(#5:);GEOMETRY_ASSOCIATION(#5,#2,@#2);", "error: GEOMETRY_ASSOCIATION must have nothing here..."},
        {"@MATERIAL(#5:1,(#3));", "error: MATERIAL #5 must be written MATERIAL(...), with no #n:"},
        {"@COLOUR(#3,1,0,0);", "error: COLOUR is an unknown entity, which cannot be converted"},
        {CADI_ASSEMBLY(5, "#3,@#2"),
         "error: ASSEMBLY_RESULT has the SOLID_SPHERE #2 as its member, which must be a COMPONENT or an ASSEMBLY"},
        {CADI_ASSEMBLY(5, "#3,@#5"),
         "error: ASSEMBLY_RESULT uses #5, which is still open, and so would contain itself"},
        {CADI_ASSEMBLY(5, "#3,@#3"), "warning: ASSEMBLY #5 holds #3 twice; it is kept once"},
        {"ASSEMBLY(#5:OPEN);SCOPE;END_SCOPE;ASSEMBLY_RESULT(@#3);ASSEMBLY(#5,CLOSE);",
         "error: ASSEMBLY_RESULT must have a list here..."},
        {CADI_ASSEMBLY(5, "#3") "INDEX_ENTRY('A',#3);INDEX_ENTRY(@'a',#5);",
         "error: INDEX_ENTRY repeats the name \"a\"; each part and group needs its own, in either case"},
        {"INDEX_ENTRY('A',#3);INDEX_ENTRY(@'B',#3);",
         "warning: the name \"B\" is dropped: only parts and groups keep a name, and only one"},
        {"INDEX_ENTRY(@'B',#2);", "warning: the name \"B\" is dropped..."},
        {"INDEX_ENTRY(@'',#3);", "warning: the name \"\" is dropped..."},
        {"INDEX_ENTRY(@A,#3);", "error: INDEX_ENTRY must have a string here, as its name"},
        {"INDEX_ENTRY(@'A,#3);",
         "error: the string or comment that begins here is never closed; the file may have been cut short"},
        {"@(* MATERIAL(1,(#3));", "error: the string or comment that begins here is never closed..."},
        {"MATERIAL(@1.5,(#3));", "error: MATERIAL has the code 1.5; it must be a whole number from 0 to 2147483647"},
        {"MATERIAL(@-1,(#3));", "error: MATERIAL has the code -1..."},
        {"MATERIAL(@3E9,(#3));", "error: MATERIAL has the code 3e+09..."},
        {"MATERIAL(@STEEL,(#3));", "error: MATERIAL must have a number here, as its code"},
        {"MATERIAL(1,@#3);", "error: MATERIAL must have a list here, as its components"},
        {"MATERIAL(1,(#3));MATERIAL(2,(@#3));", "error: MATERIAL holds #3, which already has material 1"},
        {CADI_CONSTRUCT(5, "@" CADI_BALL(6), 2),
         "warning: SOLID_SPHERE #6 is no part of the result of #5, and is left out"},
        {CADI_CONSTRUCT(5, "@" CADI_CONSTRUCT(6, "", 2), 2),
         "warning: CONSTRUCT #6 is no part of the result of #5, and becomes a part of its own"},
    };
    ASSERT_FAULTS(CADI_BEGINS CADI_BALL(2) CADI_COMPONENT(3, 2), faults, CADI_ENDS);
}

TEST(a_statement_out_of_place_says_what_is_due)
{
#define OPEN "CONSTRUCT(#5:OPEN);"
#define DUE(keyword, what)                                                                                             \
    "error: " keyword " is out of place: in CONSTRUCT #5, opened on line 8, " what " must come next"
    static const Fault faults[] = {
        {OPEN "@" CADI_BALL(6), DUE("SOLID_SPHERE", "SCOPE")},
        {OPEN "SCOPE;@SCOPE;", DUE("SCOPE", "an entity or END_SCOPE")},
        {OPEN "SCOPE;@CONSTRUCT_RESULT(#2);", DUE("CONSTRUCT_RESULT", "an entity or END_SCOPE")},
        {OPEN "SCOPE;END_SCOPE;@CONSTRUCT(#5,CLOSE);", DUE("CONSTRUCT", "its _RESULT")},
        {OPEN "SCOPE;END_SCOPE;@ASSEMBLY_RESULT(());", DUE("ASSEMBLY_RESULT", "its _RESULT")},
        {OPEN "SCOPE;END_SCOPE;CONSTRUCT_RESULT(#2);@CONSTRUCT(#6,CLOSE);", DUE("CONSTRUCT", "its CLOSE")},
        {OPEN "SCOPE;END_SCOPE;CONSTRUCT_RESULT(#2);@ASSEMBLY(#5,CLOSE);", DUE("ASSEMBLY", "its CLOSE")},
        {OPEN "SCOPE;END_SCOPE;CONSTRUCT_RESULT(#2,@#2);CONSTRUCT(#5,CLOSE);",
         "error: CONSTRUCT_RESULT in CONSTRUCT #5 has too many attributes"},
        {OPEN "SCOPE;END_SCOPE;CONSTRUCT_RESULT(#2@;CONSTRUCT(#5,CLOSE);",
         "error: CONSTRUCT_RESULT in CONSTRUCT #5 has ';'..."},
        {OPEN "SCOPE@,\n" CADI_BALL(6), "error: SCOPE in CONSTRUCT #5 has ',' where it needs ';'"},
        {OPEN "SCOPE;END_SCOPE@:", "error: END_SCOPE in CONSTRUCT #5 has ':' where it needs ';'"},
        {OPEN "SCOPE;END_SCOPE;CONSTRUCT_RESULT(#2);CONSTRUCT(#5,CLOSE@;",
         "error: CONSTRUCT in CONSTRUCT #5 has ';'..."},
        {"CONSTRUCT(#5:OPEN@;SCOPE;", "error: CONSTRUCT #5 has ';' where it needs ',' or ')'"},
        {"ASSEMBLY(#5:OPEN);SCOPE;END_SCOPE;ASSEMBLY_RESULT(()@;", "error: ASSEMBLY_RESULT has ';'..."},
        {"@WORLD(#5:OPEN);", "error: WORLD is out of place: in WORLD #1, opened on line 4, an entity or END_SCOPE..."},
        {"@WORLD_HEADER(1,1,1,1,1,1);", "error: WORLD_HEADER is out of place..."},
    };
    ASSERT_FAULTS(CADI_BEGINS CADI_BALL(2), faults, CADI_ENDS);
}

TEST(headers_are_checked)
{
#define UNITS(units) CADI_HEADER CADI_WORLD(units) CADI_BALL(2) CADI_WORLD_ENDS
    static const Fault faults[] = {
        {"@" GOOD_WORLD, "error: WORLD is out of place: HEADER must come next"},
        {CADI_HEADER "@SCOPE;", "error: SCOPE is out of place: WORLD(#n:OPEN) must come next"},
        {CADI_HEADER "@WORLD(#1,CLOSE);", "error: WORLD is out of place: WORLD(#n:OPEN) must come next"},
        {CADI_HEADER "@CONSTRUCT_RESULT(#1);", "error: CONSTRUCT_RESULT is out of place..."},
        {CADI_HEADER "WORLD(#1:OPEN);@SCOPE;",
         "error: SCOPE is out of place: in WORLD #1, opened on line 4, WORLD_HEADER must come next"},
        {"HEADER('',@3,4,2);" GOOD_WORLD, "error: HEADER must have a string here, as its next field"},
        {"HEADER('','','','','','','','','','','',3,@4);" GOOD_WORLD,
         "error: HEADER has too few attributes: its EXPONENT..."},
        {"HEADER('' @'');" GOOD_WORLD, "error: HEADER has '' where it needs ',' or ')'"},
        {UNITS("@0,1"), "error: WORLD_HEADER has length unit 0; it must be positive"},
        {UNITS("@1E20,1"), "error: WORLD_HEADER has length unit 1e+20, which is beyond the limits of 1E-15 and 1E+15"},
        {UNITS("1,@1E-20"), "error: WORLD_HEADER has angle unit 1e-20..."},
        {CADI_HEADER GOOD_WORLD "WORLD(#1:OPEN);@WORLD_HEADER(1,1,1,1,1,1);SCOPE;" CADI_WORLD_ENDS,
         "error: WORLD_HEADER has another length unit than the world before; put each in a file of its own"},
    };
    ASSERT_FAULTS(CADI_BRACKETS, faults, CADI_LAST_BRACKETS);
}

TEST(file_brackets_must_match)
{
#define BODY CADI_BRACKETS CADI_HEADER GOOD_WORLD
    static const Fault faults[] = {
        {CADI_HEADER "@" GOOD_WORLD,
         "error: this looks like CAD*I, but the file has no opening bracket such as CAD*I_FORMAT_BEGIN_19851011"},
        {"@CAD*I_FORMAT_BEGIN_1985\n" CADI_HEADER, "error: a CAD*I file must begin with a bracket such as..."},
        {BODY "@CAD*I_FORMAT___END_19860611\n",
         "error: the file ends here, before its CAD*I_FORMAT___END_19851011; it may have been cut short"},
        {CADI_BEGINS "BOX(#2:POINT(@1", "error: the file ends here, before its CAD*I_FORMAT___END_19860611..."},
        {BODY "@CAD*I_FORMAT___END_19851011\n",
         "error: CAD*I_FORMAT___END_19860611 must come here, to close the bracket on line 2"},
        {BODY "@" CADI_BRACKETS, "error: CAD*I_FORMAT___END_19860611 must come here..."},
        {BODY CADI_LAST_BRACKETS "@CAD*I_FORMAT___END_19851011\n", "error: this file bracket closes none"},
        {CADI_BEGINS "@" CADI_LAST_BRACKETS, "error: this file bracket comes before the CLOSE of #1, opened on line 4"},
        {BODY CADI_LAST_BRACKETS "@Page 2\n" CADI_BALL(3),
         "error: the file goes on after its closing bracket, and this would be lost"},
        {BODY CADI_LAST_BRACKETS "@Page 2\nEND\n", "warning: the text after the file's closing bracket is ignored"},
        {CADI_BEGINS CADI_WORLD_ENDS "CAD*I_FORMAT___END_19860611\n@CAD*I_FORMAT___END_19851011\n",
         "error: the file holds no solid"},
        {CADI_BEGINS "@B_REP(#2:OPEN);NOTE(@'" CADI_ENDS,
         "error: B_REP #2 is an unknown entity...\nerror: the string or comment..."},
        {"CAD*I_FORMAT_BEGIN_19860611\n" CADI_HEADER GOOD_WORLD "CAD*I_FORMAT_END_19860611\n", ""},
    };
    ASSERT_FAULTS("", faults, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(faulty_solids_name_their_construct),
        cmocka_unit_test(faulty_contours_are_refused),
        cmocka_unit_test(faulty_structure_is_placed),
        cmocka_unit_test(a_statement_out_of_place_says_what_is_due),
        cmocka_unit_test(headers_are_checked),
        cmocka_unit_test(file_brackets_must_match),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
