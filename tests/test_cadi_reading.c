/* Neutral files as other programs might write them. */
#include "tests/support/faults.h"
#include "tests/support/neutral_text.h"
#include "tests/support/shell.h"

#define WORLD(entities) CADI_BEGINS entities CADI_ENDS
#define SQUARE CADI_RECTANGLE(1, 2, 0, 6, 4)
#define SQUARE_SIDES "(#11,#12,#13,#14)"

TEST(the_reports_solids_have_their_known_volumes)
{
    /* KfK 4440, sections 4.1 to 4.7, with the misprints mended. */
    const char *file =
        WORLD("BOX( #3:POINT(-1.9000E+01,-4.5000E+00,+6.0000E+00),\n DIRECTION(6.0000E+00, +0.0, +0.0),\n"
              " DIRECTION(+0.0, +0.0,+8.0000E+00),\n +6.0000E+00,+9.0000E+00,+8.0000E+00);\n"
              "SOLID_SPHERE(#4: POINT( 1.0000E+01, 1.2000E+01, 1.2000E+01),\n 1.2000E+02);\n"
              "SOLID_CYLINDER(#5:POINT(2,4,10),DIRECTION(+0.0,-8.0000E+00,+0.0),4,8);\n"
              "TRUNCATED_CONE(#6:POINT(2,4,10),DIRECTION(+0.0,-8.0000E-01,+0.0),4,2,8);\n"
              "SOLID_TORUS(#23:POINT(+2.5000E+01,+0.0,+0.0),DIRECTION(0.0,0.0,-1.0000E+00),20,5);");
    assert_part_measures(file, "CONSTRUCT_3", 6 * 9 * 8, vec3(-16, 0, 10));
    assert_part_measures(file, "CONSTRUCT_4", 4 * PI / 3 * 120 * 120 * 120, vec3(10, 12, 12));
    assert_part_measures(file, "CONSTRUCT_5", PI * 16 * 8, vec3(2, 0, 10));
    assert_part_measures(file, "CONSTRUCT_6", PI * 8 / 3 * 28, vec3(2, 4 - 2 * 44.0 / 28, 10));
    assert_part_measures(file, "CONSTRUCT_23", 2 * PI * PI * 20 * 25, vec3(25, 0, 0));
}

TEST(the_reports_sweeps_have_their_known_volumes)
{
    /* Sections 4.8 and 4.9. The sixth of a torus lies about its axis, (-1, 1, 0), from (-1, -1, 0) towards +z. */
    assert_part_measures(
        WORLD(CADI_SWEEP("LINEAR",
                         "POINT(#84:+0.0,+0.0,+0.0);POINT(#85:+1.5000E+02,+0.0,+0.0);POINT(#86:+0.0,-5.000E+01,+0.0);"
                         "POINT(#87:+0.0,+0.0,+0.0);DIRECTION(#88:+1.0000E+00,+0.0,+0.0 );LINE(#89:#84,#88);"
                         "CONTOUR_ELEMENT(#90:#89,#84,#85);DIRECTION(#91:-9.4868E-01,-3.1623E-01,+0.0 );"
                         "LINE(#92:#85,#91);CONTOUR_ELEMENT(#93:#92,#85,#86);DIRECTION(#94:+0.0,+1.0000E+00,+0.0 );"
                         "LINE(#95:#86,#94);CONTOUR_ELEMENT(#96:#95,#86,#87);",
                         "((#90,#93,#96)),+2.4000E+02,DIRECTION(0,0,1),POINT(-320,665,-120),DIRECTION(1,0,0),"
                         "DIRECTION(0,0,1)")),
        "CONSTRUCT_9", 150 * 25 * 240, vec3(-270, 665 - 50.0 / 3, 0));
    const double out = (20 + 100.0 / 80) * 0.5 / (PI / 6);
    const double along_x = out * cos(PI / 6);
    assert_part_measures(
        WORLD(
            CADI_SWEEP("ROTATIONAL",
                       "POINT(#4:10,20,0.0);POINT(#5:30,20,0);POINT(#6:10,20,0);"
                       "CIRCLE(#7:10,POINT(20,20,0),DIRECTION(0,0,1),POINT(10,20,0));CONTOUR_ELEMENT(#8:#7,#4,#5);"
                       "CIRCLE(#11:10,POINT(20,20,0),DIRECTION(0,0,1),POINT(30,20,0));CONTOUR_ELEMENT(#10:#11,#5,#6);",
                       "((#8,#10)),1.0472E+00,POINT(54.749,58.536,30),DIRECTION(-7.0711E-01,-7.0711E-01,+0.0),"
                       "DIRECTION(0,0,-1)")),
        "CONSTRUCT_9", 100 * PI * 20 * PI / 3,
        vec3(54.749 - (along_x + 20) / sqrt(2), 58.536 + (20 - along_x) / sqrt(2), 30 + out / 2));
}

TEST(points_and_directions_may_be_named)
{
    assert_part_measures(WORLD("POINT(#2:1,2,3);DIRECTION(#3:0,5,0);DIRECTION(#4:0,1,1);BOX(#5:#2,#3,#4,2,4,6);"),
                         "CONSTRUCT_5", 48, vec3(-1, 3, 6));
}

TEST(a_cone_may_end_in_a_point_at_either_end)
{
    const char *file = WORLD("TRUNCATED_CONE(#2:POINT(0,0,0),DIRECTION(0,0,1),3,0,4);"
                             "TRUNCATED_CONE(#3:POINT(0,0,0),DIRECTION(0,0,1),0,3,4);");
    assert_part_measures(file, "CONSTRUCT_2", 12 * PI, vec3(0, 0, 1));
    assert_part_measures(file, "CONSTRUCT_3", 12 * PI, vec3(0, 0, 3));
}

TEST(an_arc_runs_anticlockwise_about_its_normal)
{
#define HALF_DISC(z)                                                                                                   \
    WORLD(CADI_SWEEP("LINEAR",                                                                                         \
                     "CIRCLE(#2:3,POINT(0,0),DIRECTION(0,0," z "),POINT(3,0));CONTOUR_ELEMENT(#3:#2,POINT(3,0),"       \
                     "POINT(-3,0));" CADI_SIDE("4", "-3,0", "3,0", "1,0") CADI_SIDE("5", "3,0", "3,0", "1,0"),         \
                     "((#3,#4,#5)),2,DIRECTION(0,0,1)," CADI_FRAME))
    assert_part_measures(HALF_DISC("1"), "CONSTRUCT_9", 9 * PI, vec3(0, 4 / PI, 1));
    assert_part_measures(HALF_DISC("-1"), "CONSTRUCT_9", 9 * PI, vec3(0, -4 / PI, 1));
}

TEST(holes_go_right_through_a_slanted_sweep_in_any_order)
{
    const double area = 16 - PI - 0.25;
    assert_part_measures(
        WORLD(CADI_SWEEP("LINEAR", SQUARE CADI_RING(5, 1, "4,2", "5,2") CADI_RECTANGLE(2, 2.5, 0.5, 3, 1),
                         "((#5)," SQUARE_SIDES ",(#21,#22,#23,#24)),5,DIRECTION(3,0,-4)," CADI_FRAME)),
        "CONSTRUCT_9", area * 4, vec3(4 + 0.25 * 1.25 / area + 1.5, 2 + 0.25 * 1.25 / area, -2));
}

TEST(a_partial_turn_starts_at_its_contour_in_the_files_angle_unit)
{
    /* Pappus's rule, and the second moment of the section about the axis. */
    const double area = 16 - PI;
    const double moment = 4 * (216.0 - 8) / 3 - PI * (16 + 0.25);
    const double out = moment / (area * 4) / (PI / 2);
#define QUARTER(units, curves, angle)                                                                                  \
    CADI_BRACKETS CADI_HEADER CADI_WORLD(units)                                                                        \
        CADI_SWEEP("ROTATIONAL", curves, "(" SQUARE_SIDES ",(#5))," angle "," CADI_FRAME) CADI_ENDS
    assert_part_measures(QUARTER("1E-3,1.7453E-02", SQUARE CADI_RING(5, 1, "4,2", "5,2"), "90"), "CONSTRUCT_9",
                         area * 4 * PI / 2, vec3(out, 2, -out));
    assert_part_measures(QUARTER("1E-3,1", CADI_RECTANGLE(1, -6, 0, -2, 4) CADI_RING(5, 1, "-4,2", "-5,2"), "1.5708"),
                         "CONSTRUCT_9", area * 4 * PI / 2, vec3(-out, 2, out));
}

TEST(a_full_turn_of_five_digits_leaves_no_gap)
{
    Model model = model_of(WORLD(CADI_SWEEP("ROTATIONAL", SQUARE, "(" SQUARE_SIDES "),6.2832," CADI_FRAME)));
    assert_near(model.bodies.items[0].revolution->angle, 2 * PI, 0);
    model_free(&model);
}

TEST(the_length_unit_gives_the_real_size)
{
    Model inches = model_of(CADI_BRACKETS CADI_HEADER CADI_WORLD("2.54E-2,1") CADI_BALL(2) CADI_ENDS);
    Model millimetres = model_of(WORLD("SOLID_SPHERE(#2:POINT(0,0,0),25.4);"));
    assert_near(inches.unit, 0.0254, 0);
    assert_same_solids(&inches, &millimetres);
    model_free(&inches);
    model_free(&millimetres);
}

TEST(booleans_may_share_operands_and_constructs_may_nest)
{
    const char *file = WORLD("BOX(#2:" CADI_FRAME ",4,4,4);" CADI_CONSTRUCT(
        3,
        CADI_CONSTRUCT(4, "BOX(#5:" CADI_FRAME ",2,4,4);", 5) "BOOLEAN(#5:DIFFERENCE,#2,#4);"
                                                              "BOOLEAN(#6:INTERSECTION,#2,#5);BOOLEAN(#7:UNION,#6,#5);",
        7));
    assert_part_measures(file, "CONSTRUCT_3", 32, vec3(3, 2, 2));
    Model model = model_of(file);
    assert_int_equal(model.parts.count, 2);
    assert_true(model.parts.items[0].operand_only);
    model_free(&model);
}

TEST(components_get_their_names_materials_and_groups)
{
    Model model = model_of(WORLD(
        CADI_CONSTRUCT(2, CADI_BALL(3), 3) CADI_BALL(3) CADI_COMPONENT(4, 2)
            CADI_COMPONENT(5, 2) "COMPONENT(#6:);GEOMETRY_ASSOCIATION(#6,#3);" CADI_ASSEMBLY(7, "#4,#6") CADI_ASSEMBLY(
                8, "#7,#5") "INDEX_ENTRY('it''s \"A\" \\\\ \\X2\\00e9\\X0\\\\X4\\0001F600\\X0\\\\X2\\1\\X0\\',#4);\n"
                            "INDEX_ENTRY(\"a'\nb\"\n\"''\",#6);INDEX_ENTRY('assembly_7',#8);MATERIAL(3,(#5,#5));"
                            "MATERIAL(9,());"));
    assert_members(&model, "ASSEMBLY_7_2", "it's \"A\" \\ \xC3\xA9\xF0\x9F\x98\x80\\X2\\1\\X0\\ a'b\"'' ");
    assert_members(&model, "assembly_7", "ASSEMBLY_7_2 CONSTRUCT_5 ");
    assert_int_equal(model.parts.count, 3);
    for (size_t p = 0; p < 3; p++)
        assert_int_equal(model.parts.items[p].material, p == 1 ? 3 : NO_MATERIAL);
    assert_int_equal(model.listed_materials.items[0], 9);
    model_free(&model);
}

TEST(a_solid_that_only_the_index_mentions_is_kept)
{
    Model model =
        model_of(WORLD(CADI_CONSTRUCT(2, CADI_BALL(3), 3) CADI_BALL(4) "INDEX_ENTRY('A',#2);INDEX_ENTRY('B',#4);"));
    assert_int_equal(model.parts.count, 2);
    assert_string_equal(model.parts.items[0].name, "A");
    assert_false(model.parts.items[0].operand_only || model.parts.items[1].operand_only);
    model_free(&model);
}

TEST(files_put_end_to_end_are_one_model)
{
    Model model = model_of(WORLD(CADI_BALL(2)) "\n" WORLD(CADI_BALL(2)));
    assert_int_equal(model.parts.count, 2);
    assert_string_equal(model.parts.items[1].name, "CONSTRUCT_2_2");
    model_free(&model);
}

SHELL_TEST(keep_going_makes_no_part_of_what_only_a_faulty_one_uses)
{
    static const char *const users[] = {"BOOLEAN(#5:DIFFERENCE,#99,#2);", "BOOLEAN(#5:DIFFERENCE,#4 #2);",
                                        "BOOLEAN(#5:DIFFERENCE,#2,#4 x);", "PLACEMENT(#5:#2,1,2,3);",
                                        "B_REP(#5:OPEN);SCOPE;FACE(#6:#2);END_SCOPE;B_REP(#5,CLOSE);"};
    for (size_t i = 0; i < COUNT_OF(users); i++) {
        Text file = {0};
        text_printf(&file,
                    WORLD(CADI_CONSTRUCT(2, CADI_BALL(3), 3) CADI_CONSTRUCT(3, CADI_BALL(4) "%s", 5)
                              CADI_COMPONENT(7, 3) CADI_CONSTRUCT(8, CADI_BALL(9), 9)),
                    users[i]);
        shell_write(sh, "a.cad", text_string(&file));
        text_free(&file);
        assert_runs(sh, 3, "cadi convert -k --verify a.cad -o b.cad");
        assert_int_equal(count_of(sh->err, "error:"), 1);
        assert_contains(sh->err, "part CONSTRUCT_2 is left out, as it is only an operand");
        assert_int_equal(count_of(shell_read(sh, "b.cad"), "SOLID_SPHERE"), 1);
        assert_contains(shell_read(sh, "b.cad"), "\"CONSTRUCT_8\"");
    }
}

SHELL_TEST(an_unknown_member_costs_the_others_neither_group_nor_material)
{
    shell_write(sh, "a.cad",
                WORLD(CADI_BALL(2) CADI_COMPONENT(3, 2) "INSTANCE(#4:1);" CADI_ASSEMBLY(5, "#4,#3")
                          CADI_ASSEMBLY(6, "#5") "INDEX_ENTRY('IN',#5);INDEX_ENTRY('X',#4);MATERIAL(7,(#4,#3));"));
    assert_runs(sh, 3, "cadi convert -k a.cad -o b.cad");
    Model model = model_of(shell_read(sh, "b.cad"));
    assert_members(&model, "ASSEMBLY_6", "IN ");
    assert_members(&model, "IN", "CONSTRUCT_3 ");
    assert_int_equal(model.parts.items[0].material, 7);
    model_free(&model);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_reports_solids_have_their_known_volumes),
        cmocka_unit_test(the_reports_sweeps_have_their_known_volumes),
        cmocka_unit_test(points_and_directions_may_be_named),
        cmocka_unit_test(a_cone_may_end_in_a_point_at_either_end),
        cmocka_unit_test(an_arc_runs_anticlockwise_about_its_normal),
        cmocka_unit_test(holes_go_right_through_a_slanted_sweep_in_any_order),
        cmocka_unit_test(a_partial_turn_starts_at_its_contour_in_the_files_angle_unit),
        cmocka_unit_test(a_full_turn_of_five_digits_leaves_no_gap),
        cmocka_unit_test(the_length_unit_gives_the_real_size),
        cmocka_unit_test(booleans_may_share_operands_and_constructs_may_nest),
        cmocka_unit_test(components_get_their_names_materials_and_groups),
        cmocka_unit_test(a_solid_that_only_the_index_mentions_is_kept),
        cmocka_unit_test(files_put_end_to_end_are_one_model),
        shell_test(keep_going_makes_no_part_of_what_only_a_faulty_one_uses),
        shell_test(an_unknown_member_costs_the_others_neither_group_nor_material),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
