/* cmocka, and the assertions that it lacks. */
#ifndef TESTS_SUPPORT_CHECK_H
#define TESTS_SUPPORT_CHECK_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "base/vec3.h"

/* Declares a test; cmocka's state goes unused. */
#define TEST(name) static void name(void **state __attribute__((unused)))

/* Fails with a message. Unlike cmocka's own assertions, it shows the analyzer that it does not return. */
#define CHECK(condition, ...)                                                                                          \
    do {                                                                                                               \
        if (!(condition)) {                                                                                            \
            print_error(__VA_ARGS__);                                                                                  \
            print_error("\n");                                                                                         \
            fail();                                                                                                    \
            abort();                                                                                                   \
        }                                                                                                              \
    } while (0)

#define assert_near(actual, expected, tolerance)                                                                       \
    do {                                                                                                               \
        const double actual_ = (actual);                                                                               \
        const double expected_ = (expected);                                                                           \
        CHECK(fabs(actual_ - expected_) <= (tolerance), "%s is %.15g, not %.15g", #actual, actual_, expected_);        \
    } while (0)

#define assert_vec3_near(actual, expected, tolerance)                                                                  \
    do {                                                                                                               \
        const Vec3 a_ = (actual);                                                                                      \
        const Vec3 e_ = (expected);                                                                                    \
        CHECK(vec3_distance(a_, e_) <= (tolerance), "%s is (%.12g, %.12g, %.12g), not (%.12g, %.12g, %.12g)", #actual, \
              a_.x, a_.y, a_.z, e_.x, e_.y, e_.z);                                                                     \
    } while (0)

#define assert_contains(text, piece) CHECK(strstr(text, piece) != NULL, "no \"%s\" in:\n%.4000s", piece, text)
#define assert_lacks(text, piece) CHECK(strstr(text, piece) == NULL, "\"%s\" is in:\n%.4000s", piece, text)

#endif
