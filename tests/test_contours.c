/* Contours that cross themselves, and arcs. */
#include "primitives/crossing.h"
#include "primitives/profile.h"
#include "tests/support/models.h"
#include "tests/support/random_deck.h"

enum { CORNERS = 40, PIECES = 24 };

static Vec2 point_along(const Segment *s, double t)
{
    if (!segment_is_arc(s))
        return vec2_along(s->from, vec2_sub(s->to, s->from), t);
    const double angle = atan2(s->from.y - s->centre.y, s->from.x - s->centre.x) + t * s->turn;
    return vec2_along(s->centre, vec2(cos(angle), sin(angle)), s->radius);
}

static bool straddles(Vec2 a, Vec2 b, Vec2 c, Vec2 d)
{
    return vec2_cross(vec2_sub(b, a), vec2_sub(c, a)) * vec2_cross(vec2_sub(b, a), vec2_sub(d, a)) < -1e-12;
}

/* Every pair of short chords, with no cleverness. */
static bool chords_cross(const Segment *segments, size_t count)
{
    Vec2 points[CORNERS * PIECES];
    const size_t total = count * PIECES;
    for (size_t i = 0; i < total; i++)
        points[i] = point_along(&segments[i / PIECES], (double)(i % PIECES) / PIECES);
    for (size_t i = 0; i < total; i++)
        for (size_t j = i + 2; j < total; j++)
            if (straddles(points[i], points[i + 1], points[j], points[(j + 1) % total]) &&
                straddles(points[j], points[(j + 1) % total], points[i], points[i + 1]))
                return true;
    return false;
}

/* A loose ring of segments, of which one in `rarity` is an arc. */
static void try_every_pair(Random random, uint64_t rarity, double (*random_turn)(Random *random))
{
    size_t crossed = 0;
    for (int trial = 0; trial < 300; trial++) {
        const size_t count = trial % 3 == 0 ? 9 : 20;
        Vec2 corners[CORNERS];
        Segment segments[CORNERS];
        for (size_t i = 0; i < count; i++) {
            const double angle = 2 * PI * ((double)i + random_between(&random, -0.9, 0.9)) / (double)count;
            corners[i] = vec2_scale(vec2(cos(angle), sin(angle)), random_between(&random, 40, 100));
        }
        for (size_t i = 0; i < count; i++) {
            const double turn = random_turn(&random);
            segments[i] = random_bits(&random) % rarity != 0 ? segment_line(corners[i], corners[(i + 1) % count])
                                                             : segment_arc(corners[i], corners[(i + 1) % count], turn);
        }
        Crossing crossing;
        const bool found = find_crossing(segments, &(const Index){(Index)count}, 1, &crossing) == MADE;
        CHECK(found || !chords_cross(segments, count), "trial %d misses a crossing", trial);
        if (found) {
            const double noise = 1e-14 * greater(segments[crossing.first].radius, segments[crossing.second].radius);
            assert_near(segment_distance(&segments[crossing.first], crossing.point), 0, greater(1e-7, noise));
            assert_near(segment_distance(&segments[crossing.second], crossing.point), 0, greater(1e-7, noise));
            /* The joint of two neighbours is on both, but is no crossing. */
            const size_t apart = crossing.second - crossing.first;
            if (apart == 1 || apart == count - 1)
                assert_true(vec2_distance(crossing.point, segments[crossing.second].from) > 1e-3 &&
                            vec2_distance(crossing.point, segments[crossing.first].from) > 1e-3);
        }
        crossed += found;
    }
    assert_in_range(crossed, 60, 260);
}

static double round_turn(Random *random)
{
    return random_between(random, -2, 3);
}

/* Down to the flattest that a reader keeps as an arc. */
static double flat_turn(Random *random)
{
    const double turn = pow(10, random_between(random, -6.6, 0));
    return random_bits(random) % 2 == 0 ? turn : -turn;
}

TEST(crossings_are_found_where_trying_every_pair_finds_them)
{
    try_every_pair((Random){12}, 8, round_turn);
}

TEST(crossings_are_found_among_nearly_straight_arcs_too)
{
    try_every_pair((Random){13}, 1, flat_turn);
    try_every_pair((Random){14}, 2, flat_turn);
    Text messages = {0};
    messages_of("GEOMETRY\nP\n+REV 0 0 0 0 3\n1 0 0 0 1 0\n10 20 10 6\n30 20 1E7 6\n1 1E-4 3E3 5\nEND\nFINISHED\n",
                &messages);
    assert_contains(text_string(&messages), "crosses itself, or touches, at (16.4464, 10.6527)");
    text_free(&messages);
}

/* The arc leaves its chord by an eighth of the chord times its turn. */
TEST(a_nearly_straight_arc_is_close_to_its_chord_right_up_to_its_ends)
{
    Random random = {15};
    const Vec2 from = vec2(20, 2);
    const Vec2 chord = vec2(2, 10);
    for (int trial = 0; trial < 2000; trial++) {
        const Segment arc = segment_arc(from, vec2_add(from, chord), flat_turn(&random));
        const double near_end = pow(10, random_between(&random, -5, -1));
        const Vec2 point = vec2_along(from, chord, trial % 2 == 0 ? near_end : 1 - near_end);
        assert_near(segment_distance(&arc, point), 0, vec2_length(chord) * fabs(arc.turn) / 8);
    }
}

TEST(a_star_of_the_most_points_allowed_is_simple_until_one_spike_is_bent)
{
    enum { POINTS = 100000 };
    Text deck = {0};
    Text messages = {0};
    for (int bent = 0; bent < 2; bent++) {
        text_truncate(&deck, 0);
        text_printf(&deck, "GEOMETRY\nP\n+ASL 0 0 0 1 %d\n1 0 0 0 1 0\n", POINTS);
        for (int i = 0; i < POINTS; i++) {
            const double angle = 2 * PI * (i + (bent && i == 777 ? 5 : 0)) / POINTS;
            const double radius = i % 2 == 0 ? 100 : 1000;
            text_printf(&deck, "%.9f %.9f\n", radius * cos(angle), radius * sin(angle));
        }
        text_add(&deck, "END\nFINISHED\n");
        assert_int_equal(messages_of(text_string(&deck), &messages), bent);
    }
    assert_contains(text_string(&messages), "crosses itself");
    text_free(&deck);
    text_free(&messages);
}

static double area_of(const char *points)
{
    Text cards = {0};
    text_printf(&cards, "+ASL 0 0 0 1 %zu\n1 0 0 0 1 0\n%s", count_of(points, "\n") + 1, points);
    Model model = model_of_part(text_string(&cards));
    const double area = profile_area(model.bodies.items[0].extrusion->profile);
    model_free(&model);
    text_free(&cards);
    return area;
}

TEST(the_eight_forms_take_their_assumed_sides)
{
    /* On a chord of 6 a circle of radius 5 has these two segments. The third corner is far to the chord's left. */
    const double small = 25 * asin(0.6) - 12;
    const double large = 25 * PI - small;
    assert_near(area_of("0 0 5 5\n6 0\n3 40"), 120 + small, 1e-9);
    assert_near(area_of("0 0 5 6\n6 0\n3 40"), 120 + small, 1e-9);
    assert_near(area_of("0 0 5 7\n6 0\n3 40"), 120 + large, 1e-9);
    assert_near(area_of("0 0 5 8\n6 0\n3 40"), 120 + large, 1e-9);
    assert_near(area_of("0 0 5 1\n6 0\n3 40"), 120 - small, 1e-9);
    assert_near(area_of("0 0 5 2\n6 0\n3 40"), 120 - small, 1e-9);
    assert_near(area_of("0 0 5 3\n6 0\n3 -40"), 120 + large, 1e-9);
    assert_near(area_of("0 0 5 4\n6 0\n3 -40"), 120 + large, 1e-9);
}

TEST(a_rounded_half_circle_is_a_half_circle_and_a_small_fillet_far_out_is_not)
{
    assert_near(area_of("0 0 7.0711 6\n10 10"), 25 * PI, 1e-9);
    assert_near(area_of("0 0 7.07 6\n10 10"), 25 * PI, 1e-9);
    assert_near(area_of("1.0000E+03 0 1.0000E-01 5\n1.0001E+03 1.0000E-01\n1.0000E+03 1.0000E-01"), PI * 0.01 / 4,
                1e-9);
}

TEST(smooth_joints_cusps_and_repeated_points_are_no_crossings)
{
    assert_near(area_of("0 0\n10 0\n10 10 10 2\n0 0"), 100 - 25 * PI, 1e-9);
    assert_near(area_of("0 0\n4 0\n4 0\n4 3\n0 0 9 6"), 6, 1e-9);
    assert_near(area_of("-5 0 5 6\n5 0 5 6\n-5 0"), 25 * PI, 1e-9);
}

TEST(an_arc_near_a_half_circle_keeps_its_bulge_in_a_deck)
{
    Text text = {0};
    Model model = model_of_part("+ASL 0 0 0 1 2\n1 0 0 0 1 0\n0.0000000 0 10.0010000 6\n20.0000000 0");
    const double area = profile_area(model.bodies.items[0].extrusion->profile);
    assert_near(area, 10.001 * 10.001 * asin(10 / 10.001) - 10 * sqrt(10.001 * 10.001 - 100), 1e-9);
    deck_text_of(&model, &text);
    Model back = model_of(text_string(&text));
    assert_near(profile_area(back.bodies.items[0].extrusion->profile), area, 1e-9);
    model_free(&model);
    model_free(&back);
    text_free(&text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(crossings_are_found_where_trying_every_pair_finds_them),
        cmocka_unit_test(crossings_are_found_among_nearly_straight_arcs_too),
        cmocka_unit_test(a_nearly_straight_arc_is_close_to_its_chord_right_up_to_its_ends),
        cmocka_unit_test(a_star_of_the_most_points_allowed_is_simple_until_one_spike_is_bent),
        cmocka_unit_test(the_eight_forms_take_their_assumed_sides),
        cmocka_unit_test(a_rounded_half_circle_is_a_half_circle_and_a_small_fillet_far_out_is_not),
        cmocka_unit_test(smooth_joints_cusps_and_repeated_points_are_no_crossings),
        cmocka_unit_test(an_arc_near_a_half_circle_keeps_its_bulge_in_a_deck),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
