/* A REV intersected with an ASL is one sweep with an angle only where the two are the same solid. */
#include "cli/store.h"
#include "tests/support/models.h"
#include "tests/support/random_deck.h"

/* Radii 10 to 20, and y from 0 to 5. The slab's x is the world's x, its y the world's -z. */
#define RING "REV 0 0 0 0 4\n1 0 0 0 1 0\n10 0\n20 0\n20 5\n10 5\n"
#define SLAB(points) "ASL 0 -1 0 7 " points "\n1 0 0 0 0 -1\n"

/* Returns the angle written, or 0 if the boolean was kept. The solid must be the same either way. */
static double written_angle(Model *model)
{
    Text text = {0};
    Diagnostics diag = {0};
    cadi_text_of(model, DEFAULT_DIGITS, 0, &text);
    CHECK(verify_output(model, FORMAT_CADI, &text, 0, &diag), "%s", diag.list.items[0].message);
    Model back = model_of(text_string(&text));
    const Part *part = &ARRAY_LAST(&back.parts);
    const double angle = part->node_count == 1 ? ARRAY_LAST(&back.bodies).revolution->angle : 0;
    deck_text_of(&back, &text);
    Model again = model_of(text_string(&text));
    assert_same_solids(&back, &again);
    model_free(&again);
    model_free(&back);
    model_free(model);
    text_free(&text);
    return angle;
}

static double angle_of(const char *operands)
{
    Model model = model_of_part(operands);
    return written_angle(&model);
}

TEST(the_hard_bodies_quarter_is_one_sweep_of_a_right_angle)
{
    Model model = model_of_file("testparts/hard_bodies.syn");
    Text text = {0};
    cadi_text_of(&model, DEFAULT_DIGITS, 0, &text);
    assert_contains(text_string(&text), "+1.5707963267949E+00");
    Model back = model_of(text_string(&text));
    assert_int_equal(back.parts.items[model_find(&back, "QUARTER", 7).index].node_count, 1);
    model_free(&model);
    model_free(&back);
    text_free(&text);
}

TEST(sectors_of_any_angle_start_and_order_are_fused)
{
    assert_near(angle_of("+" RING "*" SLAB("3") "0 0\n60 0\n60 60"), PI / 4, 1e-12);
    assert_near(angle_of("+" SLAB("3") "0 0\n-60 60\n0 60\n*" RING), PI / 4, 1e-12);
    assert_near(angle_of("+" RING "*" SLAB("4") "-30 0\n30 0\n30 30\n-30 30"), PI, 1e-12);
    assert_near(angle_of("+" RING "*" SLAB("3") "0 0\n20 0 20 7\n0 -20"), 1.5 * PI, 1e-12);
    assert_near(angle_of("+" RING "*ASL 0 5 0 5 3\n1 0 0 0 0 1\n0 0\n60 0\n0 60"), PI / 2, 1e-12);
}

TEST(every_near_miss_keeps_its_boolean)
{
    static const char *const others[] = {
        "+" RING "*" SLAB("3") "0 0\n25 0\n0 25",                       /* the chord cuts the rim */
        "+" RING "*" SLAB("3") "0.02 0\n60 0\n0.02 60",                 /* the corner is off the axis */
        "+" RING "*" SLAB("3") "0 0 900 5\n60 0\n0 60",                 /* a side is bent */
        "+" RING "*" SLAB("4") "0 0\n15 0\n60 9\n0 60",                 /* a side ends too soon */
        "+" RING "*" SLAB("4") "-30 -30\n30 -30\n30 30\n-30 30",        /* nothing is cut */
        "+" RING "*ASL 0 -1 0 5.98 3\n1 0 0 0 0 -1\n0 0\n60 0\n0 60",   /* the slab is too low */
        "+" RING "*ASL 0 -9 0 30 3\n1 0.002 0 0 0 -1\n0 0\n60 0\n0 60", /* it is tilted */
        "+" RING "-" SLAB("3") "0 0\n60 0\n0 60",
        "+SPH 0 0 0 3\n+" RING "*" SLAB("3") "0 0\n60 0\n0 60",
    };
    for (size_t i = 0; i < COUNT_OF(others); i++)
        CHECK(angle_of(others[i]) == 0, "fused:\n%s", others[i]);
}

static void put_rounded(Text *cards, Vec3 v)
{
    text_printf(cards, " %.4E %.4E %.4E", v.x, v.y, v.z);
}

TEST(sectors_in_any_position_are_fused_though_their_cards_are_rounded)
{
    Random random = {11};
    Text cards = {0};
    for (int i = 0; i < 60; i++) {
        const Frame axes = random_axes(&random, random_point(&random, 30));
        const double start = random_between(&random, 0, 2 * PI);
        const double angle = random_between(&random, 0.2, 6);
        const Vec3 normal = vec3_cross(axes.x, axes.z);
        text_truncate(&cards, 0);
        text_add(&cards, "+REV");
        put_rounded(&cards, axes.origin);
        text_add(&cards, " 0 4\n");
        put_rounded(&cards, axes.x);
        put_rounded(&cards, axes.y);
        text_add(&cards, "\n10 -9\n20 -9\n20 9 9 6\n10 9\n*ASL");
        put_rounded(&cards, vec3_along(axes.origin, normal, -25));
        text_add(&cards, " 50 3\n");
        put_rounded(&cards, axes.x);
        put_rounded(&cards, axes.z);
        text_printf(&cards, "\n0 0\n%.4E %.4E 60 %d\n%.4E %.4E", 60 * cos(start), 60 * sin(start), angle > PI ? 7 : 5,
                    60 * cos(start + angle), 60 * sin(start + angle));
        assert_near(angle_of(text_string(&cards)), angle, 1e-4);
    }
    text_free(&cards);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_hard_bodies_quarter_is_one_sweep_of_a_right_angle),
        cmocka_unit_test(sectors_of_any_angle_start_and_order_are_fused),
        cmocka_unit_test(every_near_miss_keeps_its_boolean),
        cmocka_unit_test(sectors_in_any_position_are_fused_though_their_cards_are_rounded),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
