/* Each fault of a Synthavision deck gets one message, at its place. */
#include "tests/support/faults.h"

#define PART_BEGINS "GEOMETRY\nP\n"
#define PART_ENDS "\nEND\nFINISHED\n"
#define BALL "+SPH 0 0 0 1\n"
#define TWO_PARTS "GEOMETRY\nBOLT\n" BALL "END\nWASHER\n" BALL "END\n"
#define SWEEP_AXES "\n1 0 0 0 1 0\n"

TEST(faulty_numbers_are_quoted)
{
    static const Fault faults[] = {
        {"+SPH 0 0 @0.0000R+00 1", "error: SPH in part P has '0.0000R', which is not a number; write one like "
                                   "-1.5000E+01 or 15"},
        {"+SPH 0 0 0 @1.O000E+01", "error: SPH in part P has '1.O000E+01', which is not a number: it has a letter "
                                   "where a scanner may have misread a 0 or a 1"},
        {"+RCC 0 0 0 0 0 1\n  @l.0000E+01", "error: RCC in part P has 'l.0000E+01', which is not a number: it has..."},
        {"+RCC 0 0 0 0 0 1\n@l000", "error: RCC in part P has 'l000', which is not a number: it has a letter..."},
        {"+RCC 0 0 0\n@O 0 1 1", "error: RCC in part P has 'O', which is not a number..."},
        {"+RCC 1.0E+00@-2.OE+00-3.0E+00 0 0 1 1", "error: RCC in part P has '-2.OE+00', which is not a number..."},
        {"+SPH 0 0 0 @1.5.5", "error: SPH in part P has '1.5.5', which is not a number..."},
        {"+SPH 0 0 0 @NaN", "error: SPH in part P has 'NaN', which is not a number..."},
        {"+SPH 0 0 0 @***********", "error: SPH in part P has '***********', which is not a number..."},
        {"+SPH @0;0;0;1", "error: SPH in part P has '0;0;0;1', which is not a number: separate numbers with..."},
        {"+SPH 0 0 0 @1E999", "error: SPH in part P has '1E999', which is too large; the limit is 1E+120"},
        {"+SPH 0 0 0 1@,5", "error: SPH in part P seems to have a decimal comma; write decimals with a point, or put a "
                            "blank after a comma that separates"},
        {"+SPH 1@,5 2,5", "error: SPH in part P seems to have a decimal comma..."},
        {"+SPH 0 0 1@,000.0", "error: SPH in part P seems to have a decimal comma..."},
        {"+SPH 0 0 0 @1.0O 1", "error: SPH in part P has '1.0O', which is not a number..."},
        {"+SPH 0 0 0 @BOLT", "error: SPH in part P has 'BOLT', which is not a number; write one like..."},
        {"+SPH 0 0 1,2.5", ""},
        {"+SPH 0 0 1,25.5", ""},
        {"+SPH 0 ,0 -1,.5E-1,", ""},
        {"+SPH 0 0 @1", "error: SPH in part P has too few numbers: 3, where it needs 4 (V, R)"},
        {"@+SPH", "error: SPH in part P has too few numbers: 0, where it needs 4 (V, R)"},
        {"+SPH 0 0 0 1 @2", "error: SPH in part P has too many numbers: 5, where it needs 4 (V, R)"},
        {"+SPH 0 0 0 1\n@0", "error: SPH in part P has too many numbers: 5, where it needs 4 (V, R)"},
        {"+RCC 0 0 0 0 @1\n1 1 0 0 0 0", "warning: RCC in part P has only 5 numbers on this card..."},
    };
    ASSERT_FAULTS(PART_BEGINS, faults, PART_ENDS);
}

/* In each error here the count of the numbers would have come out right. */
TEST(a_damaged_number_is_not_read_as_two_and_an_empty_field_not_as_none)
{
    static const Fault faults[] = {
        {"+TRC 0 0 0 0 0 1\n2.0000@+01 0.0000E+00",
         "error: TRC in part P has '+01', which looks like an exponent that has lost its E; put the E in, or give this "
         "number a point"},
        {"+TRC 0 0 0 0 0 1\n.2000 @+02 0", "error: TRC in part P has '+02', which looks like an exponent..."},
        {"+ASL 0 0 0 1 3" SWEEP_AXES "0 0\n1.0000@-10 0\n5 9",
         "error: ASL in part P has '-10', which looks like an exponent..."},
        {"+TRC 0 0 0 0 0 1\n2. @5000E+01 0",
         "error: TRC in part P has '5000E+01', which looks like the end of the number before it; take the blank out, "
         "or give this number a point"},
        {"+TRC 0 0 0 0 0 1\n2.50 @00E+01 0", "error: TRC in part P has '00E+01', which looks like the end of..."},
        {"+SPH 1.0,,@2.0,3.0,4.0",
         "error: SPH in part P has '2.0', which follows an empty field; write 0 between the commas, or take one out"},
        {"+SPH 1.0000E+00, ,@2.0,3.0,4.0", "error: SPH in part P has '2.0', which follows an empty field..."},
        {"+SPH 1.5-15 0.5 2E+01", ""},
        {"+RCC 1.5000 -15 1.5000-01. 0 1\n2", ""},
        {"+RCC,,0.0,0.0,0.0,0.0,0.0,1.0,,\n,,1.0,,,", ""},
    };
    ASSERT_FAULTS(PART_BEGINS, faults, PART_ENDS);
}

TEST(impossible_bodies_are_named_with_the_value)
{
    static const Fault faults[] = {
        {"+RCC 0 0 0 0 0 1\n  @-4.0000E+00", "error: RCC in part P has radius -4; it must be positive"},
        {"+SPH 0 0 0 @0", "error: SPH in part P has radius 0; it must be positive"},
        {"+RCC 0 0 0 @0 0 0\n1", "error: RCC in part P has height (0, 0, 0); its length must not be zero"},
        {"+TRC 0 0 0 0 0 1\n@0 0", "error: TRC in part P has radius 0 at both ends; one must be positive"},
        {"@+BOX 0 0 0 1 0 0\n0 1 0 1 1 0",
         "error: BOX in part P is flat: its edges L1, L2 and L3 lie in one plane, and must not"},
        {"@+RAW 0 0 0 1 0 0\n2 0 0 0 0 1", "error: RAW in part P is flat..."},
        {"@+RAW 0 0 0 0 6E70 0\n0 0 3 -4 0 0",
         "error: RAW in part P is flat: its triangle, with legs of 6e+70 and 3, is only 3 wide"},
        {"+ARB @0 0 0 1 0 0\n1 1 0 0 1 0\n0 0 1 1 0 1\n1 1 1 0 1 1\n0 5678 1265 2376 3487 4158",
         "error: ARB in part P is open: the edge from vertex 1 to vertex 2 is in 1 of its faces, and must be in 2"},
        {"+ARB @0 0 0 4 0 0\n1 1 0 0 4 0\n0 0 1 4 0 1\n1 1 1 0 4 1\n1234 5678 1265 2376 3487 4158",
         "error: ARB in part P is not convex: vertex 1 lies 1.26491 outside face 2376; an ARB may have no hollow"},
        {"+ARB 0 0 0 10 0 0\n10 10 0 0 10 0\n0 0 10 10 0 10\n@10 10 -1 0 10 10\n1234 5678 1265 2376 3487 4158",
         "error: ARB in part P is not convex: vertex 7 lies 1 outside face 1234; an ARB may have no hollow"},
        {"+ARB 0 0 0 1 0 0\n0 1 0 0 0 1\n0 0 0 0 0 0\n0 0 0 0 0 0\n1231 1241 @2392 1341 0 0",
         "error: ARB in part P has face code 2392; it must be 0, or four vertex numbers from 1 to 8..."},
        {"+ASL 0 0 0 1 4" SWEEP_AXES "0 0\n2 2\n@2 0\n0 2",
         "error: ASL in part P has a contour that crosses itself, or touches, at (1, 1)..."},
        {"@+REV 0 0 0 0 3" SWEEP_AXES "-1 0\n2 0\n2 2",
         "error: REV in part P has a contour that crosses its axis: x runs from -1 to 2..."},
        {"+ASL 0 0 0 1 3" SWEEP_AXES "0 0 @4 6\n10 0\n5 9",
         "error: ASL in part P has an arc of radius 4 on a chord of 10; the radius must be at least half the chord, 5"},
        {"+ASL 0 0 0 1 3" SWEEP_AXES "0 0 @9 0\n10 0\n5 9",
         "error: ASL in part P has an arc of radius 9 with form 0..."},
        {"+ASL 0 0 0 1 @4" SWEEP_AXES "0 0\n10 0\n5 9",
         "error: ASL in part P has too few numbers: N = 4, but 3 cards of points follow"},
        {"+STO 0 0 0 0 0 1\n9 @2 3", "error: STO in part P has R2 = 2 and R3 = 3; CAD*I has only the torus with..."},
        {"@+ELL 0 0 0 1 0 0\n1", "error: ELL in part P is an ellipsoid, which has no CAD*I form and no known layout"},
        {"@+TEC 0 0 0", "error: TEC in part P is a truncated elliptic cone, which has no CAD*I form..."},
        {"@+scu 1 2", "error: SCU in part P is a swept curve, which has no CAD*I form..."},
    };
    ASSERT_FAULTS(PART_BEGINS, faults, PART_ENDS);
}

TEST(faulty_operands_get_a_hint)
{
    static const Fault faults[] = {
        {"@-SPH 0 0 0 1", "error: part P starts with '-', but has nothing to cut yet; a part starts with +"},
        {"@*BOLT", "error: part P starts with '*', but has nothing to cut yet; a part starts with +"},
        {BALL "@SPH 0 0 0 1", "error: 'SPH' in part P has no operator; an operand begins with +, - or *"},
        {BALL "@BOLT", "error: 'BOLT' in part P has no operator; an operand begins with +, - or *"},
        {"@+B0X 0 0 0 1 0 0\n0 1 0 0 0 1", "error: part P has a body of the unknown type 'B0X'; did you mean BOX?"},
        {"@+CYLINDER 0 0 0 1", "error: part P has a body of the unknown type 'CYLINDER'; the types are BOX, ARB..."},
        {BALL "@-WASHR", "error: part P uses 'WASHR', but no earlier part has that name; did you mean WASHER?"},
        {BALL "@-", "error: part P uses '', but no earlier part has that name"},
        {BALL "@-p", "error: part P contains itself; an operand must be a body or an earlier part"},
        {BALL "-BOLT\n@1 2 3", "error: part P has numbers after BOLT, which is a part and takes none"},
        {"@0 0 0 1\n2 3", "error: part P has numbers before any body; a body begins with its operator and type..."},
    };
    ASSERT_FAULTS(TWO_PARTS "P\n", faults, PART_ENDS);
}

TEST(faults_between_parts_do_not_cascade)
{
    static const Fault faults[] = {
        {"@bolt\n" BALL "END\n",
         "error: the name bolt is already used, by the part on line 2; each part and group needs its own"},
        {"@MY PART\n" BALL "END\n", "error: 'MY PART' is no name for a part: a name is up to 64 letters, digits..."},
        {"@../../x\n" BALL "END\n", "error: '../../x' is no name for a part..."},
        {"@A2345678901234567890123456789012345678901234567890123456789012345\n" BALL "END\n", "error: 'A234567..."},
        {"@VOID\nEND\n", "error: part VOID is empty; a part needs at least one body"},
        {"A\n" BALL "@B\n" BALL "END\n", "error: part A has no END before 'B'"},
        {"A\n" BALL "@", "error: part A has no END before 'FINISHED'"},
        {"A\n" BALL "@EMD\nB\n+A\nEND\n", "error: 'EMD' in part A means nothing; did you mean END?"},
        {"A\n" BALL "@@GEOMETRY\n",
         "error: part A has no END before 'GEOMETRY'\nerror: the GEOMETRY section has no FINISHED..."},
        {"@END\n", "error: this END closes no part"},
        {"@-RCC 0 0 0 0 0 1\n1\n-BOLT\nEND\n", "error: this card is outside any part; a part begins with its name..."},
        {"@-BOLT\nEND\n", "error: this card is outside any part..."},
        {"@*BOLT\nEND\n", "error: this card is outside any part..."},
        {"@RCC 0 0 0 0 0 1\n1\nEND\n", "error: this card is outside any part..."},
        {"@1.0 2.0\nEND\n", "error: this card is outside any part..."},
        {"@GEOMETRY\nA\n+BOLT\nEND\n", "error: the GEOMETRY section has no FINISHED before this card"},
        {"@GROUPS\nG\nBOLT\nEND\n", "error: the GEOMETRY section has no FINISHED before this card"},
        {"@FINISHD\nGROUPS\nG\nBOLT\nEND\n", "error: 'FINISHD' is followed by no body; did you mean FINISHED?"},
        {"A\n+SPH 0 0 0 @0\nEND\nB\n+A\n-SPH 0 0 0 @-1\nEND\nC\n+B\nEND\n",
         "error: SPH in part A has radius 0...\nerror: SPH in part B has radius -1..."},
    };
    ASSERT_FAULTS(TWO_PARTS, faults, "FINISHED\n");
}

TEST(faulty_groups_are_placed)
{
    static const Fault faults[] = {
        {"G\n@BLOT\nEND\n", "error: group G holds 'BLOT', but no part or group has that name; did you mean BOLT?"},
        {"G\nBOLT\n@G\nEND\n", "error: group G contains itself"},
        {"G\nH\nEND\nH\n@G\nEND\n", "error: group G contains itself, by way of group H"},
        {"@BOLT\nBOLT\nEND\n", "error: the name BOLT is already used, by the part on line 2..."},
        {"G\nBOLT\nEND\n@g\nWASHER\nEND\n", "error: the name g is already used, by the group on line 10..."},
        {"@A B\nBOLT\nEND\n", "error: 'A B' is no name for a group..."},
        {"G\nBOLT\n@", "error: group G has no END before FINISHED"},
        {"@END\n", "error: this END closes no group"},
        {"@G\nEND\n", "warning: group G is empty"},
        {"G\nBOLT\n@bolt\nEND\n", "warning: group G holds bolt twice; it is kept once"},
    };
    ASSERT_FAULTS(TWO_PARTS "FINISHED\nGROUPS\n", faults, "FINISHED\n");
}

TEST(nothing_is_lost_at_either_end_of_a_deck)
{
    static const Fault faults[] = {
        {"@", "error: the file is empty"},
        {"@ \n\t\n\n", "error: the file is empty"},
        {"\n  @Dear colleague,\n", "error: this is no known format, or is cut short: a Synthavision deck has..."},
        {"TITLE\n@GEOMETY\nP\n" BALL "END\nFINISHED\n", "error: the deck has no line GEOMETRY; did you mean it here?"},
        {"GEOMETRY\n@FINISHED\n", "error: the GEOMETRY section is empty; a deck needs at least one part"},
        {"GEOMETRY\n@" BALL "END\nFINISHED\n", "error: this card is outside any part..."},
        {PART_BEGINS "@+RCC 0 0 0 0", "error: the deck ends here, before the FINISHED of its GEOMETRY section; it may "
                                      "have been cut short"},
        {TWO_PARTS "FINISHED\nGROUPS\nG\n@BOL", "error: the deck ends here, before the FINISHED of its GROUPS..."},
        {TWO_PARTS "FINISHED\n@GRO", "error: 'GRO' follows FINISHED; only GROUPS may, as the next card"},
        {TWO_PARTS "FINISHED\n@GROUSP\nG\nBOLT\nEND\nFINISHED\n", "error: 'GROUSP' follows FINISHED..."},
        {TWO_PARTS "FINISHED\n@PAGE 2\nGROUPS\nG\nBOLT\nEND\nFINISHED\n",
         "error: this stands between FINISHED and GROUPS, where nothing may"},
        {TWO_PARTS "FINISHED\n@" TWO_PARTS "FINISHED\n", "error: the deck goes on after its FINISHED, and this would "
                                                         "be lost; put each deck in a file of its own"},
        {TWO_PARTS "FINISHED\n@NUT\n" BALL "END\n", "error: the deck goes on after its FINISHED..."},
        {TWO_PARTS "FINISHED\nGROUPS\nFINISHED\n@GROUPS\n", "error: the deck goes on after its FINISHED..."},
        {TWO_PARTS "FINISHED\nGROUPS\nFINISHED\n@G\nBOLT\nEND\n", "error: the deck goes on after its FINISHED..."},
        {TWO_PARTS "FINISHED\nFINISHED\n@/*\n//\n", "warning: the text after the deck's last FINISHED is ignored"},
    };
    ASSERT_FAULTS("", faults, "");
}

TEST(names_may_look_like_numbers_or_types)
{
    const char *deck = "GEOMETRY\n2\n+SPH 9 0 0 1\nEND\n.5\n+SPH 0 0 0 .5\nEND\nBOX\n+SPH 0 9 0 1\nEND\n"
                       "-3\n+SPH 0 0 9 1\nEND\nSPH-1\n+SPH 0 0 -9 1\nEND\n"
                       "P\n+RCC 0 0 -1 0 0 2\n2\n-.5\nEND\nQ\n+2\n+BOX\n+-3\n+ sph-1\nEND\nFINISHED\n";
    assert_part_measures(deck, "P", 8 * PI - PI / 6, vec3(0, 0, 0));
    assert_part_measures(deck, "Q", 16 * PI / 3, vec3(2.25, 2.25, 0));
}

TEST(numbers_may_touch_the_type_or_begin_on_the_next_card)
{
    static const char *const forms[] = {"+SPH-1 2 3 3", "+SPH-1.0000E+00+2.0000E+00+3.0000E+00+3.0000E+00",
                                        "+ SPH\n-1 2\n3\n+3", "+SPH,-1,2,\n,3,3,",
                                        "+SPH -0.1E 01 0.2E 01 .3D1 30d-1 0 0"};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        Model model = model_of_part(forms[i]);
        assert_vec3_near(model.bodies.items[0].sphere->centre, vec3(-1, 2, 3), 0);
        assert_near(model.bodies.items[0].sphere->radius, 3, 0);
        model_free(&model);
    }
}

TEST(the_slenderest_wedges_that_are_accepted_can_be_read_back)
{
    static const char *const wedges[] = {"+RAW 0 0 0 1 0 0\n0 2.1E-9 0 0 0 1", "+RAW 0 0 0 2.1E-9 0 0\n0 1 0 0 0 1",
                                         "+RAW 0 0 0 1 0 0\n-1E-6 2.1E-9 0 0 0 1"};
    for (size_t i = 0; i < COUNT_OF(wedges); i++) {
        Model model = model_of_part(wedges[i]);
        Model back = model_through_cadi(&model, DEFAULT_DIGITS, 0);
        assert_near(measure_named(&back, "P").volume, 2.1E-9 / 2, 1e-12);
        model_free(&back);
        model_free(&model);
    }
}

TEST(what_stands_above_a_deck_does_not_change_its_format)
{
    static const Fault decks[] = {{"GEOMETRY\n", ""}, {"1988\n2   CUT\n", ""}, {"   1   490\n1   VERT  0.5\n", ""}};
    ASSERT_FAULTS("", decks, TWO_PARTS "FINISHED\n");
}

TEST(groups_may_name_later_ones_in_either_case)
{
    Model model = model_of(TWO_PARTS "FINISHED\nGROUPS\nAll\nkit\nbolt\nEND\nKit\nWasher\nEND\nFINISHED\n");
    assert_members(&model, "ALL", "Kit BOLT ");
    assert_members(&model, "KIT", "WASHER ");
    assert_string_equal(model.groups.items[0].name, "Kit");
    model_free(&model);
}

TEST(a_helper_part_is_only_an_operand_unless_a_group_holds_it)
{
    Model model = model_of("GEOMETRY\n_OPERAND.1\n" BALL "END\n_OPERAND.2\n" BALL "END\n_OPERAND.3\n" BALL
                           "END\nP\n+_OPERAND.1\n+_OPERAND.2\nEND\nFINISHED\nGROUPS\nG\n_OPERAND.2\nEND\nFINISHED\n");
    for (size_t p = 0; p < 4; p++)
        assert_int_equal(model.parts.items[p].operand_only, p == 0);
    model_free(&model);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(faulty_numbers_are_quoted),
        cmocka_unit_test(a_damaged_number_is_not_read_as_two_and_an_empty_field_not_as_none),
        cmocka_unit_test(impossible_bodies_are_named_with_the_value),
        cmocka_unit_test(faulty_operands_get_a_hint),
        cmocka_unit_test(faults_between_parts_do_not_cascade),
        cmocka_unit_test(faulty_groups_are_placed),
        cmocka_unit_test(nothing_is_lost_at_either_end_of_a_deck),
        cmocka_unit_test(names_may_look_like_numbers_or_types),
        cmocka_unit_test(numbers_may_touch_the_type_or_begin_on_the_next_card),
        cmocka_unit_test(the_slenderest_wedges_that_are_accepted_can_be_read_back),
        cmocka_unit_test(what_stands_above_a_deck_does_not_change_its_format),
        cmocka_unit_test(groups_may_name_later_ones_in_either_case),
        cmocka_unit_test(a_helper_part_is_only_an_operand_unless_a_group_holds_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
