/* The fast paths for numbers must give exactly what the C library gives. */
#include <float.h>
#include <inttypes.h>
#include <stdio.h>

#include "base/number_format.h"
#include "base/number_parse.h"
#include "base/random.h"
#include "base/text.h"
#include "tests/support/check.h"

static uint64_t bits_of(double value)
{
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static void check_format(double value, int digits)
{
    char expected[64];
    char actual[NUMBER_ROOM + 1];
    (void)snprintf(expected, sizeof expected, "%+.*E", digits, value);
    char *exponent = strchr(expected, 'E');
    char *end = exponent;
    while (end > expected + 7 && end[-1] == '0')
        end--;
    memmove(end, exponent, strlen(exponent) + 1);
    actual[format_scientific(value, digits, actual)] = '\0';
    CHECK(strcmp(actual, expected) == 0, "%a with %d digits is %s, not %s", value, digits, actual, expected);
}

static void check_parse(const char *text)
{
    Decimal number;
    CHECK(parse_decimal(text, strlen(text), &number), "%.80s is refused", text);
    CHECK(bits_of(number.value) == bits_of(strtod(text, NULL)), "%.80s is %a, not %a", text, number.value,
          strtod(text, NULL));
    Decimal quick;
    const char *digits = text + (text[0] == '-');
    if (strlen(digits) == CARD_FIELD_LENGTH && parse_card_field(digits, &quick))
        CHECK(quick.value == fabs(number.value) && quick.last_place == number.last_place &&
                  quick.digits == number.digits,
              "the field %s differs", text);
}

static int random_digits(Random *random)
{
    return FEWEST_DIGITS + (int)(random_bits(random) % (MOST_DIGITS - FEWEST_DIGITS + 1));
}

TEST(a_million_reals_of_ordinary_size_print_as_printf_does)
{
    Random random = {1};
    for (int i = 0; i < 1000000; i++) {
        const double value = ldexp(random_between(&random, -1, 1), (int)(random_bits(&random) % 100) - 40);
        check_format(value, i % 2 == 0 ? DEFAULT_DIGITS : random_digits(&random));
    }
}

TEST(ties_and_their_neighbours_print_as_printf_does)
{
    Random random = {2};
    for (int i = 0; i < 150000; i++) {
        /* The nearest double to a decimal tie, and a binary fraction that is one exactly. */
        const int digits = random_digits(&random);
        char text[64];
        (void)snprintf(text, sizeof text, "%.*f5E%d", digits, random_between(&random, 1, 10),
                       (int)(random_bits(&random) % 50) - 20);
        const double tie = strtod(text, NULL);
        check_format(tie, digits);
        check_format(nextafter(tie, 0), digits);
        check_format(nextafter(tie, HUGE_VAL), digits);
        check_format(ldexp((double)(random_bits(&random) % 100000 * 2 + 1), -(int)(random_bits(&random) % 18)), digits);
    }
}

TEST(extremes_and_powers_of_ten_print_as_printf_does)
{
    for (int digits = FEWEST_DIGITS; digits <= MOST_DIGITS; digits++) {
        check_format(DBL_MAX, digits);
        check_format(-DBL_MIN, digits);
        check_format(DBL_TRUE_MIN, digits);
        for (int exponent = -320; exponent <= 308; exponent++) {
            const double power = pow(10, exponent);
            check_format(power, digits);
            check_format(nextafter(power, 0), digits);
            check_format(power * (1 - 0.5 * pow(10, -digits - 1)), digits);
            check_format(ldexp(1, exponent), digits);
        }
    }
}

TEST(a_million_numbers_read_as_strtod_does_and_print_back)
{
    Random random = {3};
    for (int i = 0; i < 1000000; i++) {
        char text[400];
        const double value =
            ldexp(random_between(&random, -1, 1),
                  (int)(random_bits(&random) % (i % 16 == 0 ? 2000 : 200)) - (i % 16 == 0 ? 1070 : 100));
        (void)snprintf(text, sizeof text, i % 4 == 3 ? "%.*f" : "%.*E",
                       i % 4 < 2 ? 4 : (int)(random_bits(&random) % 20), value);
        check_parse(text);
        if (i % 4 == 0)
            check_format(strtod(text, NULL), DEFAULT_DIGITS);
    }
}

TEST(ties_and_extremes_read_as_strtod_does)
{
    static const char *const texts[] = {"9007199254740993",
                                        "9007199254740992.5",
                                        "1.7976931348623158E308",
                                        "1.7976931348623159E308",
                                        "2.4703282292062327E-324",
                                        "2.4703282292062328E-324",
                                        "1E23",
                                        "-0.0",
                                        "0E999999999999",
                                        "1E-999999999999",
                                        "1E999999999999",
                                        ".5",
                                        "5.",
                                        "+0005",
                                        "18446744073709551616",
                                        "-0.0000E+00",
                                        "9.9999E+26",
                                        "1.0000E-19"};
    for (size_t i = 0; i < sizeof texts / sizeof texts[0]; i++)
        check_parse(texts[i]);
    /* One digit, a thousand places on, breaks the tie. */
    Text text = {0};
    text_printf(&text, "9007199254740993.%01000d", 0);
    check_parse(text_string(&text));
    text_add_char(&text, '1');
    check_parse(text_string(&text));
    text_free(&text);
}

TEST(fortran_exponents_are_read_and_the_last_place_is_known)
{
    static const char *const texts[] = {"1.2500D+01", "1.2500d1", "1.2500E 01", "1.2500E+01", "12.500"};
    for (size_t i = 0; i < sizeof texts / sizeof texts[0]; i++) {
        Decimal number;
        assert_true(parse_decimal(texts[i], strlen(texts[i]), &number));
        assert_near(number.value, 12.5, 0);
        assert_int_equal(number.last_place, -3);
        assert_int_equal(number.digits, 5);
    }
}

TEST(what_is_no_number_is_refused)
{
    static const char *const texts[] = {"",    "-",  ".",          "1E",         "1E+",        "1.2.3",
                                        "1O",  "E5", "1E5x",       "0x10",       "inf",        "nan",
                                        "1,5", " 1", "1.2O00E+01", "1.2000E+O1", "1.2000X+01", "1.2000E*01"};
    Decimal number;
    for (size_t i = 0; i < sizeof texts / sizeof texts[0]; i++)
        CHECK(!parse_decimal(texts[i], strlen(texts[i]), &number), "'%s' is taken", texts[i]);
}

TEST(every_five_digit_field_is_read_the_quick_way_and_printed_as_the_library_does)
{
    for (int mantissa = 10000; mantissa < 100000; mantissa++) {
        char text[32];
        Decimal number = {0};
        (void)snprintf(text, sizeof text, "%d.%04dE%+03d", mantissa / 10000, mantissa % 10000, mantissa % 25 - 9);
        assert_true(parse_card_field(text, &number));
        check_parse(text);
        check_format(number.value, FEWEST_DIGITS + mantissa % 11);
        /* Around the margin within which the printer takes a value to have five digits. */
        check_format(number.value + (mantissa % 17 - 8) * pow(10, number.last_place - 11), DEFAULT_DIGITS);
    }
}

TEST(a_field_with_any_one_byte_changed_is_read_rightly_or_left_to_the_slow_way)
{
    for (size_t at = 0; at < CARD_FIELD_LENGTH; at++) {
        for (int byte = 1; byte < 256; byte++) {
            char text[] = "1.2345E+01";
            Decimal number;
            text[at] = (char)byte;
            if (parse_card_field(text, &number))
                check_parse(text);
        }
    }
}

TEST(whole_numbers_print_as_printf_does_and_read_back)
{
    Random random = {4};
    for (int i = 0; i < 20000; i++) {
        const uint64_t value = i < 1100 ? (uint64_t)i : random_bits(&random) >> (i % 64);
        char expected[NUMBER_ROOM];
        char actual[NUMBER_ROOM + 1];
        uint64_t back = 0;
        (void)snprintf(expected, sizeof expected, "%" PRIu64, value);
        actual[format_whole(value, actual)] = '\0';
        assert_string_equal(actual, expected);
        assert_true(parse_whole(actual, strlen(actual), value, &back) && back == value);
        assert_true(value == 0 || !parse_whole(actual, strlen(actual), value - 1, &back));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_million_reals_of_ordinary_size_print_as_printf_does),
        cmocka_unit_test(ties_and_their_neighbours_print_as_printf_does),
        cmocka_unit_test(extremes_and_powers_of_ten_print_as_printf_does),
        cmocka_unit_test(a_million_numbers_read_as_strtod_does_and_print_back),
        cmocka_unit_test(ties_and_extremes_read_as_strtod_does),
        cmocka_unit_test(fortran_exponents_are_read_and_the_last_place_is_known),
        cmocka_unit_test(what_is_no_number_is_refused),
        cmocka_unit_test(every_five_digit_field_is_read_the_quick_way_and_printed_as_the_library_does),
        cmocka_unit_test(a_field_with_any_one_byte_changed_is_read_rightly_or_left_to_the_slow_way),
        cmocka_unit_test(whole_numbers_print_as_printf_does_and_read_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
