/* Each number that a body cannot have gets one message, at its place; the forms just short of that are accepted. */
#include "tests/support/faults.h"

#define PART_BEGINS "GEOMETRY\nP\n"
#define PART_ENDS "\nEND\nFINISHED\n"
#define AXES "\n1 0 0 0 1 0\n"
#define TRIANGLE "0 0\n4 0\n0 3"
#define SLAB "+ASL 0 0 0 1 3" AXES
#define TETRAHEDRON "0 0 0 1 0 0\n0 1 0 0 0 1\n0 0 0 0 0 0\n0 0 0 0 0 0\n"

TEST(each_size_of_a_round_body_is_checked)
{
    static const Fault faults[] = {
        {"+TRC 0 0 0 @0 0 0\n2 1", "error: TRC in part P has height (0, 0, 0)..."},
        {"+TRC 0 0 0 0 0 1\n@-2 1", "error: TRC in part P has base radius -2; it must not be negative"},
        {"+TRC 0 0 0 0 0 1\n2 @-1", "error: TRC in part P has top radius -1; it must not be negative"},
        {"+TOR 0 0 0 @0 0 0\n2 1", "error: TOR in part P has axis (0, 0, 0)..."},
        {"+TOR 0 0 0 0 0 1\n@0 1", "error: TOR in part P has large radius 0; it must be positive"},
        {"+TOR 0 0 0 0 0 1\n2 @-1", "error: TOR in part P has small radius -1; it must be positive"},
        {"+TOR 0 0 0 0 0 1\n@1 2", "error: TOR in part P has small radius 2 and large radius 1, and so crosses..."},
        {"+TOR 0 0 0 0 0 1\n2 2", ""},
        {"+STO 0 0 0 0 0 1\n@1 2 2", "error: STO in part P has small radius 2 and large radius 1..."},
        {"+STO 0 0 0 0 0 1\n2 1 @0", "error: STO in part P has radius R3 0; it must be positive"},
        {"+BOX 0 0 0 1 0 0\n@0 0 0 0 0 1", "error: BOX in part P has edge L2 (0, 0, 0)..."},
        {"+RCC 0 0 0 @0\n0 0 1", "error: RCC in part P has height (0, 0, 0)..."},
        {"+SPH 0 0 0 1 0 0 @0", "error: SPH in part P has too many numbers: 7, where it needs 4 (V, R)"},
        {"+RCC 0 0 0 0 0 1\n1 0 0 0 0 0", ""},
    };
    ASSERT_FAULTS(PART_BEGINS, faults, PART_ENDS);
}

TEST(an_arb_needs_four_faces_with_whole_codes)
{
    static const Fault faults[] = {
        {"+ARB " TETRAHEDRON "123 124 2340 1304 0 0", ""},
        {"@+ARB " TETRAHEDRON "1231 1241 2342 0 0 0", "error: ARB in part P is open: it has 3 faces, and needs..."},
        {"@+ARB " TETRAHEDRON "1231 1251 2352 1351 0 0", "error: ARB in part P is flat..."},
        {"+ARB " TETRAHEDRON "@1231.5 1241 2342 1341 0 0", "error: ARB in part P has face code 1231.5..."},
        {"+ARB " TETRAHEDRON "@12341 1241 2342 1341 0 0", "error: ARB in part P has face code 12341..."},
        {"+ARB " TETRAHEDRON "@1200 1241 2342 1341 0 0", "error: ARB in part P has face code 1200..."},
        {"@+ARB 0 0 0 1 0 0\n2 0 0 3 0 0\n0 0 0 0 0 0\n0 0 0 0 0 0\n1231 1241 2342 1341 0 0",
         "error: ARB in part P is flat..."},
    };
    ASSERT_FAULTS(PART_BEGINS, faults, PART_ENDS);
}

TEST(the_first_two_cards_of_a_sweep_are_checked)
{
    static const Fault faults[] = {
        {"+ASL 0 0 0 @0 3" AXES TRIANGLE, "error: ASL in part P has thickness 0; it must not be zero"},
        {"+ASL 0 0 0 1 @2.5" AXES TRIANGLE, "error: ASL in part P has N = 2.5; the count of points must be..."},
        {"+ASL 0 0 0 1 @1" AXES "0 0", "error: ASL in part P has N = 1;..."},
        {"+ASL 0 0 0 1 @2" AXES TRIANGLE, "error: ASL in part P has too many numbers: N = 2, but 3 cards..."},
        {"+ASL 0 0 0 1 3 0" AXES TRIANGLE, ""},
        {"+ASL 0 0 0 1 3 @7" AXES TRIANGLE, "error: ASL in part P has too many numbers on its first card..."},
        {"+ASL 0 0 0 1 3\n@1 0 0 0 1\n" TRIANGLE, "error: ASL in part P has too few or too many numbers before..."},
        {"+ASL 0 0 0 1 3\n@0 0 0 0 1 0\n" TRIANGLE, "error: ASL in part P has axis X (0, 0, 0)..."},
        {"+ASL 0 0 0 1 3\n1 0 0 @0 0 0\n" TRIANGLE, "error: ASL in part P has axis Y (0, 0, 0)..."},
        {"+ASL 0 0 0 1 3\n1 0 0 @1 1 0\n" TRIANGLE,
         "error: ASL in part P has axis X and axis Y at 45 degrees; they must be at right angles"},
        {"+ASL 0 0 0 1 3\n@2 0 0 0 3 0\n" TRIANGLE, "warning: ASL in part P has axes X and Y of length 2 and 3..."},
    };
    ASSERT_FAULTS(PART_BEGINS, faults, PART_ENDS);
}

TEST(each_card_of_a_contour_is_checked)
{
    static const Fault faults[] = {
        {SLAB "0 0\n@4\n0 3", "error: ASL in part P has too few numbers on this card: a point needs x and y"},
        {SLAB "0 0 @-2 6\n4 0\n0 3", "error: ASL in part P has arc radius -2; it must not be negative"},
        {SLAB "0 0 2 @6.5\n4 0\n0 3", "error: ASL in part P has arc form 6.5; it must be a whole number from 0 to 8"},
        {SLAB "0 0 2 @9\n4 0\n0 3", "error: ASL in part P has arc form 9;..."},
        {SLAB "0 0 2 @-1\n4 0\n0 3", "error: ASL in part P has arc form -1;..."},
        {SLAB "0 0 2 6 0 0\n4 0\n0 3", ""},
        {SLAB "0 0 2 6 0 @1\n4 0\n0 3", "error: ASL in part P has too many numbers on this card..."},
        {SLAB "0 0 2 6 0 0 @0\n4 0\n0 3", "error: ASL in part P has too many numbers on this card..."},
        {SLAB "@0 0 2 6\n0 0\n0 3", "error: ASL in part P has an arc from a point to itself..."},
        {SLAB "0 0 @5E10 7\n4 0\n0 3", "error: ASL in part P has a longer arc of radius 5e+10 on a chord of only 4..."},
        {"@" SLAB "1 1\n1 1\n1 1", "error: ASL in part P has a contour with no area..."},
        {"@+REV 0 0 0 0 3" AXES "-0.0001 0\n2 0\n2 2", "error: REV in part P has a contour that crosses its axis..."},
    };
    ASSERT_FAULTS(PART_BEGINS, faults, PART_ENDS);
}

TEST(long_axes_and_an_arc_too_flat_to_tell_leave_the_triangle_as_it_is)
{
    const Vec3 centroid = vec3(4.0 / 3, 1, 0.5);
    assert_part_measures(PART_BEGINS "+ASL 0 0 0 1 3\n2 0 0 0 3 0\n" TRIANGLE PART_ENDS, "P", 6, centroid);
    assert_part_measures(PART_BEGINS SLAB "0 0 1E12 6\n4 0\n0 3" PART_ENDS, "P", 6, centroid);
}

/* Round the cards of a COMGEOM deck's only solid. */
#define SOLID_BEGINS "mm\n    1    1\n"
#define SOLID_ENDS "\n    1       1\n   -1\n    1  100    0    5  100\n"
#define OF(type) "error: solid 1 (" type ") in part R1 "
#define UPRIGHT                                                                                                        \
    "         0         0         0         0         0         5\n    1              2         0         0         "  \
    "0         1         0"

TEST(each_size_of_an_elliptic_body_is_checked)
{
    static const Fault faults[] = {
        {"    1ell1          0         0         0         @0         0         0\n    1              1",
         OF("ELL1") "has semi-axis A (0, 0, 0)..."},
        {"    1ell1          0         0         0         2         0         0\n    1             @-1",
         OF("ELL1") "has radius -1; it must be positive"},
        {"    1rec           0         0         0         0         0         5\n    1              @0         0      "
         "   0         0         1         0",
         OF("REC") "has semi-axis A (0, 0, 0)..."},
        {"    1rec           0         0         0         @5         5         0\n    1              2         0      "
         "   0         0         1         0",
         OF("REC") "is flat: its height lies in the plane..."},
        {"    1tec  " UPRIGHT "\n    1              @0", OF("TEC") "has ratio 0; it must be positive"},
        {"    1tec  " UPRIGHT "\n    1         @1E-120", OF("TEC") "has a top larger than the limit..."},
        {"    1tgc  " UPRIGHT "\n    1             @-2         1",
         OF("TGC") "has top semi-axis -2; it must not be negative"},
        {"    1tgc  " UPRIGHT "\n    1              2        @-1",
         OF("TGC") "has top semi-axis -1; it must not be negative"},
        {"    1tgc           0         0         0         @0         0         0\n    1              2         0      "
         "   0         0         1         0\n    1              2         1",
         OF("TGC") "has height (0, 0, 0)..."},
        {"    1@haf      1E-100         0         0     1E100", OF("HAF") "lies further away than the limit..."},
    };
    ASSERT_FAULTS(SOLID_BEGINS, faults, SOLID_ENDS);
}

TEST(a_round_cone_that_leans_keeps_its_lean)
{
    /* A frustum of radii 2 and 1 has 7/3 of the small cylinder's volume, and its centroid 11/28 of the way up. */
    assert_part_measures(SOLID_BEGINS
                         "    1tec           0         0         0         3         0         6\n    1              2 "
                         "        0         0         0         2         0\n    1              2" SOLID_ENDS,
                         "R1", 14 * PI, vec3_scale(vec3(3, 0, 6), 11.0 / 28));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_size_of_a_round_body_is_checked),
        cmocka_unit_test(an_arb_needs_four_faces_with_whole_codes),
        cmocka_unit_test(the_first_two_cards_of_a_sweep_are_checked),
        cmocka_unit_test(each_card_of_a_contour_is_checked),
        cmocka_unit_test(long_axes_and_an_arc_too_flat_to_tell_leave_the_triangle_as_it_is),
        cmocka_unit_test(each_size_of_an_elliptic_body_is_checked),
        cmocka_unit_test(a_round_cone_that_leans_keeps_its_lean),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
