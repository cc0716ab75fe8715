/* Each fault of a COMGEOM deck gets one message, at its place. */
#include "tests/support/faults.h"

#define BALL "sph          0.        0.        0.        1.\n"
#define ROD "rcc          0.        0.        0.        0.        0.        9.\n"
#define REGION "    1       1\n   -1\n"
#define IDENTIFIED "    1  100    0    5  100\n"
#define ONE_SOLID "mm\n    1\n    1" BALL

TEST(a_faulty_solid_names_itself_and_its_region)
{
#define OF(type) "error: solid 2 (" type ") in part R1 "
    static const Fault faults[] = {
        {"    2sph          0.        @O.        0.        1.\n",
         OF("SPH") "has 'O.' in columns 21-30, which is not one number"},
        {"    2sph   @0. 0. 0.         1.\n", OF("SPH") "has '0. 0. 0.' in columns 11-20, which is not one number"},
        {"    2sph          0.        0.        0.       @1,5\n",
         OF("SPH") "has '1,5' in columns 41-50, which is not one number; write a decimal comma as a point..."},
        {"    2sph          0.        0.        0.     @1E999\n",
         OF("SPH") "has '1E999', which is too large; the limit is 1E+120"},
        {"    2sph          0.        0.        0.       @-1.\n", OF("SPH") "has radius -1; it must be positive"},
        {"    2sph\t0.\t0.\t0.\t@-1.\n", OF("SPH") "has radius -1..."},
        {"    2sph          0.        0.        @\xC3\x98.        1.\n", OF("SPH") "has '?.' in columns 31-40..."},
        {"    2sph          0.        0.        0.        @100.\n",
         OF("SPH") "has '100.' across the edge between columns 50 and 51; each number must keep within its ten "
                   "columns"},
        {"    2sph           @-5.         0.       1.\n", OF("SPH") "has '-' in columns 11-20..."},
        {"    2sph                    @12.5                 1.\n",
         OF("SPH") "has '12.5' across the edge between columns 30 and 31..."},
        {"    2sph          0.        0.        0.@1.23456E+02\n", OF("SPH") "has '1.23456E+02' across the edge..."},
        {"    2rcc          0.        0.        0.        0.        0.         @90.\n    2             1.\n",
         OF("RCC") "has '90.' across the edge between columns 70 and 71..."},
        {"    2rcc          0.        0.        0.        0.        0.        @9.\n",
         OF("RCC") "has too few numbers: 6, where it needs 7..."},
        {"    2" ROD "@    3             1.\n",
         OF("RCC") "is followed by this card, which is not its own and begins no other solid"},
        {"    2" ROD "@    2 ?           1.\n", OF("RCC") "is followed by this card..."},
        {"    2" ROD "@    x             1.\n", OF("RCC") "is followed by this card..."},
        {"    2" BALL "    2             @1.\n", OF("SPH") "has too many cards: its 4 numbers end before this one"},
        {"    2" BALL "    2             0.       -0.\n", ""},
        {"    2" BALL "    2@" BALL, OF("SPH") "has the same number as the solid on line 4"},
        {"    2@shp          0.        0.        0.        1.\n",
         OF("SHP") "is of a type that cannot be converted; did you mean SPH?"},
        {"    2@ars           2         2\n    2              1         2\n",
         OF("ARS") "is a surface of triangles, which cannot be converted; -k converts the other regions"},
        {"    2haf          @0.        0.        0.        1.\n", OF("HAF") "has normal (0, 0, 0)..."},
        {"    2rpp          @1.        0.        0.        1.        0.        1.\n",
         OF("RPP") "runs from x = 1 to 0..."},
        {"    2" BALL "    3xyz        junk\n    4sph          0.        0.        0.       -1.\n", ""},
    };
    ASSERT_FAULTS("mm\n    0    1\n    1" BALL, faults, "    1       1     -2\n   -1\n" IDENTIFIED);
}

TEST(faulty_regions_are_placed)
{
    static const Fault faults[] = {
        {"    1       1     @-9\n", "error: part R1 uses solid 9, which the deck does not have"},
        {"    1       1rg    @9\n", "error: part R1 uses region 9, which the deck does not have"},
        {"    1       1rg    @1\n", "error: part R1 contains itself, by way of region 1"},
        {"    @1\n", "error: part R1 is empty; a region needs at least one solid"},
        {"    1       1@an    1xx    1\n",
         "error: region 1 has 'an' where it needs OR, RG or blanks; check the columns"},
        {"    1       1   @1 -1\n", "error: region 1 has '1 -1' where it needs a solid's number; check the columns"},
        {"    1      @-1\n",
         "error: part R1 is unbounded: its term with solid 1 (SPH) needs a positive solid that is no half-space"},
        {"    1       1or    @2\n", "error: part R1 is unbounded: its term with solid 2 (HAF)..."},
        {"    1       @2      2      2     -2\n", "error: part R1 is unbounded..."},
        {"    1       1\n    @1       1\n",
         "error: region 1 is already defined on line 5; a card that continues a region has a blank number"},
        {"    1       1\n@   x2       1\n",
         "error: this card is no solid and no region: a region has its number in columns 1-5..."},
        {"    1       1\n@   -2\n", "error: this card is no solid and no region..."},
        {"    1       1\n@    3" BALL, "error: this card is no solid and no region..."},
        {"@      or    1\n", "error: this card is no solid and no region..."},
        {"@", "error: the deck has no regions; it needs at least one"},
        {"    1       1      1      1      1      1      1      1      1      1     @-2\n",
         "warning: region 1 has -2 past its ninth field, where it is only a comment; a tenth solid needs a further "
         "card"},
        {"    1       1      1      1      1      1      1      1      1      1   00010020\n", ""},
    };
    ASSERT_FAULTS("mm\n    2\n    1" BALL "    2haf          0.        0.        1.       -1.\n", faults,
                  "   -1\n" IDENTIFIED);
}

TEST(a_fault_that_regions_share_is_explained_once)
{
    static const Fault faults[] = {{ONE_SOLID "    1 rg    2\n    2 rg    @1\n   -1\n    1\n    2\n",
                                    "error: part R2 contains itself, by way of region 1"},
                                   {ONE_SOLID "    1       1\n    2 rg   @-1\n   -1\n    1\n    2\n",
                                    "error: part R2 is unbounded: its term with region 1 (RG)..."},
                                   {"mm\n    1\n    1@ars           2         2\n    1       1\n    2       @1\n    3 "
                                    "rg    2\n   -1\n    1\n    2\n    3\n",
                                    "error: solid 1 (ARS) in part R1 is a surface...\nerror: part R2 also uses solid 1 "
                                    "(ARS), which is refused on line 3"}};
    ASSERT_FAULTS("", faults, "");
}

TEST(faulty_identification_cards_are_placed)
{
    static const Fault faults[] = {
        {"    1  100    0@STEEL\n",
         "error: region 1 has 'STEEL' where it needs a whole number that is not negative; check the columns"},
        {"    1  100    0   @-5\n", "error: region 1 has '-5' where it needs a whole number..."},
        {"@    2  100\n", "error: this card should identify a region, but no region has the number '2'"},
        {"@END\n", "error: this card should identify a region, but no region has the number 'END'"},
        {IDENTIFIED "    @1  100\n", "error: region 1 is identified twice"},
        {"@   -1\n", "warning: 1 of 1 regions, from region 1 on, have no identification card, and so no description or "
                     "material; the deck may have been cut short"},
        {IDENTIFIED "   -1\n    0\n", ""},
        {IDENTIFIED "   -1\n@END OF DECK\n  12\n", "warning: the text after the deck's last table is ignored"},
        {IDENTIFIED "@" ONE_SOLID REGION IDENTIFIED,
         "error: the deck goes on after its last table, and this would be lost; put each deck in a file of its own"},
    };
    ASSERT_FAULTS(ONE_SOLID REGION, faults, "");
}

TEST(titles_and_counts_are_checked)
{
#define REST "    1" BALL REGION IDENTIFIED
#define OLD "in\n                   1         1\n"
    static const Fault faults[] = {
        {"@TANK\n    1    1\n" REST,
         "warning: the title does not begin with a unit (in, mm, cm, ft or m), so millimetres "
         "are assumed; --units gives another"},
        {"@    1    1\n" REST, "warning: the title does not begin with a unit..."},
        {"@INFANTRY CARRIER\n    1    1\n" REST,
         "warning: the start of this line is taken as the deck's unit, in; --units gives another"},
        {"@In this box\nTANK\n    1    1\n" REST, "warning: the start of this line is taken as the deck's unit, in..."},
        {"In this box\nft TANK\n    1    1\n" REST, ""},
        {"mm\n@    2    1\n    1" BALL "    2       1\n   -1\n    2\n",
         "warning: this card promises 2 solids, but the deck has 1"},
        {"mm\n@    1    2\n" REST, "warning: this card promises 2 regions, but the deck has 1"},
        {"mm\n1 1\n@1 SPH 0. 0. 0. 1.\n",
         "error: this COMGEOM deck's columns fit neither version: 5 has its counts in..."},
        {"mm\n    1    1\n@1 SPH 0. 0. 0. 1.\n", "error: this COMGEOM deck's columns fit neither version..."},
        {"  mm\n      1    1\n      1" BALL "      1       1\n@-1\n",
         "error: this card begins left of the title, whose indent the columns are counted from; indent all cards "
         "alike"},
        {ONE_SOLID "@    1       1\n",
         "error: the deck ends here, before the -1 that ends its regions; it may have been cut short"},
        {"mm\n    1    1\n    1@arbn          4\n" REGION IDENTIFIED,
         "error: solid 1 (ARBN) in part R1 is of a type that cannot..."},
        {OLD "1  SPH   @-5.        0.        0.        1.\n  1       1\n-1\n  1\n",
         "error: solid 1 (SPH) in part R1 has '-5.' across the edge between columns 10 and 11..."},
        {OLD "1  SPH    5.        0.        0.        1.\n  1         1@rg    1\n-1\n  1\n",
         "error: region 1 has 'rg' where it needs OR or blanks; check the columns"},
    };
    ASSERT_FAULTS("", faults, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_faulty_solid_names_itself_and_its_region),
        cmocka_unit_test(faulty_regions_are_placed),
        cmocka_unit_test(a_fault_that_regions_share_is_explained_once),
        cmocka_unit_test(faulty_identification_cards_are_placed),
        cmocka_unit_test(titles_and_counts_are_checked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
