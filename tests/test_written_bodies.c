/* Checks the numbers written for each body against its cards, with a reader and geometry of the test's own. */
#include "tests/support/models.h"
#include "tests/support/random_deck.h"
#include "tests/support/shell.h"

/* What five-digit cards leave open, for bodies of some 40 units within some 200 of the origin. */
#define CARD_SLACK 0.03

enum { MOST_REALS = 16, MOST_POINTS = 16 };

typedef struct {
    const char *after;
    size_t count;
    double reals[MOST_REALS];
} Written;

/* The reals of the next statement that begins like this. */
static Written next_written(const char *text, const char *start)
{
    Written written = {.after = strstr(text, start)};
    CHECK(written.after != NULL, "no %s in:\n%s", start, text);
    while (*written.after != ';') {
        char *end = NULL;
        if (*written.after == '+' || *written.after == '-')
            written.reals[written.count++] = strtod(written.after, &end);
        written.after = end != NULL ? end : written.after + 1;
    }
    return written;
}

static Vec3 triple(const Written *written, size_t first)
{
    return vec3(written->reals[first], written->reals[first + 1], written->reals[first + 2]);
}

static Frame written_frame(const Written *written, size_t first)
{
    assert_near(vec3_length(triple(written, first + 3)), 1, 1e-12);
    assert_near(vec3_length(triple(written, first + 6)), 1, 1e-12);
    const Vec3 x = triple(written, first + 3);
    const Vec3 y = vec3_unit(vec3_cross(triple(written, first + 6), x));
    return (Frame){triple(written, first), x, y, vec3_cross(x, y)};
}

static void assert_same_points(const Vec3 *actual, const Vec3 *expected, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        double nearest = HUGE_VAL;
        for (size_t j = 0; j < count; j++)
            nearest = fmin(nearest, vec3_distance(actual[j], expected[i]));
        CHECK(nearest < CARD_SLACK, "the point (%g, %g, %g) is missed by %g", expected[i].x, expected[i].y,
              expected[i].z, nearest);
    }
}

static bool in_cylinder(const Written *cylinder, Vec3 point)
{
    const Vec3 axis = vec3_unit(triple(cylinder, 3));
    const Vec3 offset = vec3_sub(point, triple(cylinder, 0));
    const double up = vec3_dot(offset, axis);
    return up >= 0 && up <= cylinder->reals[7] && vec3_length(vec3_cross(offset, axis)) <= cylinder->reals[6];
}

static size_t cylinders_missing(const char *text, Vec3 point)
{
    size_t missing = 0;
    for (size_t i = count_of(text, "\nSOLID_CYLINDER("); i > 0; i--) {
        const Written cylinder = next_written(text, "\nSOLID_CYLINDER(");
        missing += !in_cylinder(&cylinder, point);
        text = cylinder.after;
    }
    return missing;
}

static void check_cylinders(const char *text, const Vec3 *vertices, const double *codes)
{
    Vec3 middles[6];
    Vec3 centre = vec3(0, 0, 0);
    size_t faces = 0;
    for (; faces < 6 && codes[faces] != 0; faces++) {
        const int code = (int)codes[faces];
        const int count = code / 1000 == code % 10 ? 3 : 4;
        middles[faces] = vec3(0, 0, 0);
        for (int i = 0, rest = code; i < count; i++, rest /= 10)
            middles[faces] = vec3_along(middles[faces], vertices[rest % 10 - 1], 1.0 / count);
        centre = vec3_add(centre, middles[faces]);
    }
    centre = vec3_scale(centre, 1 / (double)faces);
    assert_int_equal(count_of(text, "\nSOLID_CYLINDER("), faces);
    assert_int_equal(count_of(text, "INTERSECTION"), faces - 1);
    assert_int_equal(cylinders_missing(text, centre), 0);
    for (size_t i = 0; i < faces; i++) {
        assert_int_equal(cylinders_missing(text, vec3_along(centre, vec3_sub(middles[i], centre), 1.001)), 1);
        for (int rest = (int)codes[i]; rest > 0; rest /= 10) {
            assert_int_equal(
                cylinders_missing(text, vec3_along(centre, vec3_sub(vertices[rest % 10 - 1], centre), 0.98)), 0);
            assert_true(cylinders_missing(text, vec3_along(centre, vec3_sub(vertices[rest % 10 - 1], centre), 1.02)) >
                        0);
        }
    }
}

static void check_box(const RandomBody *body, const char *text)
{
    static const Vec3 corners[8] = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0},
                                    {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}};
    const Frame edges = {body_vector(body, 0), body_vector(body, 3), body_vector(body, 6), body_vector(body, 9)};
    Vec3 expected[8];
    for (size_t i = 0; i < 8; i++)
        expected[i] = frame_point_to_world(&edges, corners[i]);
    const double skew = fmax(fabs(vec3_dot(vec3_unit(edges.x), vec3_unit(edges.y))),
                             fmax(fabs(vec3_dot(vec3_unit(edges.y), vec3_unit(edges.z))),
                                  fabs(vec3_dot(vec3_unit(edges.z), vec3_unit(edges.x)))));
    if (skew > 2e-4) {
        check_cylinders(text, expected, (const double[]){1234, 5678, 1265, 2376, 3487, 4158});
        return;
    }
    const Written box = next_written(text, "\nBOX(");
    const Frame frame = written_frame(&box, 0);
    Vec3 actual[8];
    for (size_t i = 0; i < 8; i++)
        actual[i] = frame_point_to_world(
            &frame, vec3(corners[i].x * box.reals[9], corners[i].y * box.reals[10], corners[i].z * box.reals[11]));
    assert_same_points(actual, expected, 8);
}

/* A contour as the ends and middles of its segments, and the centres of its arcs. */
typedef struct {
    Vec2 points[2 * MOST_POINTS];
    size_t count;
    double area; /* of the polygon through its ends and middles */
} Outline;

static void add_segment(Outline *outline, Vec2 from, Vec2 middle, Vec2 to)
{
    outline->points[outline->count++] = from;
    outline->points[outline->count++] = middle;
    outline->area += (vec2_cross(from, middle) + vec2_cross(middle, to)) / 2;
}

static void add_arc(Outline *outline, Vec2 from, Vec2 to, Vec2 centre, double radius, bool anticlockwise)
{
    const double start = atan2(from.y - centre.y, from.x - centre.x);
    const double end = atan2(to.y - centre.y, to.x - centre.x);
    const double half = fmod((anticlockwise ? end - start : start - end) + 4 * PI, 2 * PI) / 2;
    const double angle = anticlockwise ? start + half : start - half;
    outline->points[outline->count++] = centre;
    add_segment(outline, from, vec2_along(centre, vec2(cos(angle), sin(angle)), radius), to);
}

static Outline written_outline(const char *text)
{
    Outline outline = {0};
    Vec2 points[MOST_POINTS];
    const size_t count = count_of(text, "\nPOINT(");
    CHECK(count >= 3 && count <= MOST_POINTS, "%zu points", count);
    for (size_t i = 0; i < count; i++) {
        const Written point = next_written(text, "\nPOINT(");
        points[i] = vec2(point.reals[0], point.reals[1]);
        text = point.after;
    }
    assert_near(vec2_distance(points[0], points[count - 1]), 0, 0);
    for (size_t i = 0; i + 1 < count; i++) {
        const Written curve = next_written(text, "\n");
        if (curve.count == 3) {
            assert_near(
                vec2_distance(vec2(curve.reals[0], curve.reals[1]), vec2_unit(vec2_sub(points[i + 1], points[i]))), 0,
                1e-12);
            add_segment(&outline, points[i], vec2_scale(vec2_add(points[i], points[i + 1]), 0.5), points[i + 1]);
        } else {
            const Vec2 centre = vec2(curve.reals[1], curve.reals[2]);
            assert_near(vec2_distance(centre, points[i]), curve.reals[0], 1e-10);
            assert_near(vec2_distance(centre, points[i + 1]), curve.reals[0], 1e-10);
            assert_vec3_near(triple(&curve, 7), vec3(points[i].x, points[i].y, 0), 0);
            assert_near(fabs(curve.reals[6]), 1, 0);
            add_arc(&outline, points[i], points[i + 1], centre, curve.reals[0], curve.reals[6] > 0);
        }
        text = next_written(text, "\nCONTOUR_ELEMENT(").after;
    }
    return outline;
}

static Outline card_outline(const RandomBody *body)
{
    Outline outline = {0};
    const size_t count = (size_t)body->numbers[4];
    for (size_t i = 0; i < count; i++) {
        const double *card = &body->numbers[SWEEP_HEADING + 4 * i];
        const double *next = &body->numbers[SWEEP_HEADING + 4 * ((i + 1) % count)];
        const Vec2 from = vec2(card[0], card[1]);
        const Vec2 to = vec2(next[0], next[1]);
        const Vec2 middle = vec2_scale(vec2_add(from, to), 0.5);
        const double half = vec2_distance(from, to) / 2;
        if (half > 0 && card[2] == 0) {
            add_segment(&outline, from, middle, to);
        } else if (half > 0) {
            const bool anticlockwise = card[3] >= 5;
            const bool longer = card[3] == 3 || card[3] == 4 || card[3] >= 7;
            const double offset = card[2] > 1.001 * half ? sqrt(card[2] * card[2] - half * half) : 0;
            const Vec2 left = vec2_unit(vec2(from.y - to.y, to.x - from.x));
            add_arc(&outline, from, to, vec2_along(middle, left, anticlockwise != longer ? offset : -offset), card[2],
                    anticlockwise);
        }
    }
    return outline;
}

static void check_prism(const char *text, const Outline *outline, const Frame *axes, Vec3 shift)
{
    const Outline written = written_outline(text);
    const Written result = next_written(text, "\nLINEAR_SWEEP_RESULT(");
    const Frame frame = written_frame(&result, 4);
    assert_true(written.area < 0 && result.reals[0] > 0);
    assert_int_equal(written.count, outline->count);
    Vec3 actual[4 * MOST_POINTS];
    Vec3 expected[4 * MOST_POINTS];
    for (size_t i = 0; i < written.count; i++) {
        actual[2 * i] = frame_point_to_world(&frame, vec3(written.points[i].x, written.points[i].y, 0));
        actual[2 * i + 1] =
            vec3_along(actual[2 * i], frame_vector_to_world(&frame, triple(&result, 1)), result.reals[0]);
        expected[2 * i] = frame_point_to_world(axes, vec3(outline->points[i].x, outline->points[i].y, 0));
        expected[2 * i + 1] = vec3_add(expected[2 * i], shift);
    }
    assert_same_points(actual, expected, 2 * written.count);
}

static void check_raw(const RandomBody *body, const char *text)
{
    Outline triangle = {0};
    add_segment(&triangle, vec2(0, 0), vec2(0.5, 0), vec2(1, 0));
    add_segment(&triangle, vec2(1, 0), vec2(0.5, 0.5), vec2(0, 1));
    add_segment(&triangle, vec2(0, 1), vec2(0, 0.5), vec2(0, 0));
    check_prism(text, &triangle,
                &(const Frame){body_vector(body, 0), body_vector(body, 3), body_vector(body, 6), {0, 0, 0}},
                body_vector(body, 9));
}

static void check_sweep(const RandomBody *body, const char *text)
{
    const Outline outline = card_outline(body);
    const Frame axes = {body_vector(body, 0), body_vector(body, 5), body_vector(body, 8),
                        vec3_cross(body_vector(body, 5), body_vector(body, 8))};
    if (body->kind == CARD_ASL) {
        check_prism(text, &outline, &axes, vec3_scale(axes.z, body->numbers[3]));
        return;
    }
    const Outline written = written_outline(text);
    const Written result = next_written(text, "\nROTATIONAL_SWEEP_RESULT(");
    const Frame frame = written_frame(&result, 1);
    assert_true(written.area > 0);
    assert_near(result.reals[0], 2 * PI, 1e-13);
    assert_near(vec3_length(vec3_cross(frame.y, axes.y)), 0, 2e-4);
    assert_int_equal(written.count, outline.count);
    Vec3 actual[2 * MOST_POINTS];
    Vec3 expected[2 * MOST_POINTS];
    for (size_t i = 0; i < written.count; i++) {
        actual[i] = frame_point_to_world(&frame, vec3(written.points[i].x, written.points[i].y, 0));
        expected[i] = frame_point_to_world(&axes, vec3(outline.points[i].x, outline.points[i].y, 0));
    }
    assert_same_points(actual, expected, written.count);
}

static void check_round_body(const RandomBody *body, const char *text)
{
    const double *n = body->numbers;
    const double height = body->kind != CARD_SPH ? vec3_length(body_vector(body, 3)) : 0;
    double expected[9] = {n[0], n[1], n[2], n[3], n[4], n[5], n[6], n[7], height};
    const char *start = body->kind == CARD_SPH   ? "\nSOLID_SPHERE("
                        : body->kind == CARD_STO ? "\nSOLID_TORUS("
                                                 : "\nTRUNCATED_CONE(";
    if (body->kind == CARD_RCC || (body->kind == CARD_TRC && n[6] == n[7])) {
        start = "\nSOLID_CYLINDER(";
        expected[7] = height;
    } else if (body->kind == CARD_TRC && n[6] < n[7]) {
        memcpy(expected, (const double[]){n[0] + n[3], n[1] + n[4], n[2] + n[5], -n[3], -n[4], -n[5], n[7], n[6]},
               8 * sizeof(double));
    }
    const Written written = next_written(text, start);
    assert_int_equal(written.count, body->kind == CARD_SPH ? 4 : start[1] == 'T' ? 9 : 8);
    for (size_t i = 0; i < written.count; i++)
        assert_near(written.reals[i], expected[i], 1e-11);
}

static void check_body(const RandomBody *body)
{
    Text text = {0};
    add_body_cards(&text, '+', body);
    Model model = model_of_part(text_string(&text));
    cadi_text_of(&model, DEFAULT_DIGITS, 0, &text);
    assert_true(model.bodies.items[0].slack <
                6e-4 *
                    bounds_diagonal(body_bounds(&model.bodies.items[0]))); /* or --verify would excuse a wrong shape */
    Vec3 vertices[8];
    for (size_t i = 0; i < 8; i++)
        vertices[i] = body_vector(body, 3 * i);
    if (body->kind == CARD_ARB)
        check_cylinders(text_string(&text), vertices, &body->numbers[24]);
    else if (body->kind == CARD_BOX || body->kind == CARD_RAW)
        (body->kind == CARD_BOX ? check_box : check_raw)(body, text_string(&text));
    else
        (body->kind == CARD_ASL || body->kind == CARD_REV ? check_sweep : check_round_body)(body, text_string(&text));
    model_free(&model);
    text_free(&text);
}

static size_t check_bodies_of(const char *path)
{
    static const char types[] = "BOX SPH RCC TRC ARB RAW STO ASL REV TOR ";
    Text deck = {0};
    size_t checked = 0;
    read_whole_file(path, &deck);
    for (char *at = deck.bytes; (at = strchr(at, '\n')) != NULL && *++at != '\0';) {
        const char *type = strchr("+-*", *at) != NULL ? memmem(types, sizeof types, at + 1, 4) : NULL;
        if (type == NULL)
            continue;
        RandomBody body = {.kind = strcmp(type, "TOR ") == 0 ? CARD_STO : (CardKind)((type - types) / 4)};
        char *end = at + 4;
        for (char *from = NULL; end != from; end += *end == ',') {
            from = end;
            body.numbers[body.count++] = strtod(from, &end);
        }
        if (--body.count == 8 && body.kind == CARD_STO)
            body.numbers[body.count++] = body.numbers[7];
        check_body(&body);
        checked++;
    }
    text_free(&deck);
    return checked;
}

TEST(each_of_the_reports_bodies_is_written_as_its_geometry_demands)
{
    assert_int_equal(check_bodies_of("testparts/report_bodies.syn"), 9);
}

TEST(each_of_the_hard_bodies_is_written_as_its_geometry_demands)
{
    assert_int_equal(check_bodies_of("testparts/hard_bodies.syn"), 18);
}

TEST(nine_thousand_placed_and_mirrored_bodies_are_written_as_their_geometry_demands)
{
    Random random = {4440};
    for (int i = 0; i < 9000; i++) {
        const RandomBody body = random_body(&random, (CardKind)(i % CARD_TYPES), random_point(&random, 90));
        check_body(&body);
    }
}

TEST(the_reports_polyhedron_has_cylinders_of_38_105)
{
    Text text = {0};
    Model model = model_of_file("testparts/report_bodies.syn");
    cadi_text_of(&model, 4, 0, &text);
    assert_int_equal(count_of(text_string(&text), "+3.8105E+01,+3.8105E+01);"), 4);
    model_free(&model);
    text_free(&text);
}

TEST(a_cone_with_equal_radii_is_a_cylinder)
{
    check_body(&(const RandomBody){CARD_TRC, 8, {1, 2, 3, 0, 0, 4, 5, 5}});
}

TEST(a_short_edges_rounding_does_not_tilt_a_wide_plate)
{
    /* L3 is off by 1.9e-4 radian. Following it would lift the far side by 0.19, nearly twice the thickness. */
    check_body(&(const RandomBody){CARD_BOX, 12, {0, 0, 0, 1000, 0, 0, 0, 1000, 0, 0, 1.9e-5, 0.1}});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_of_the_reports_bodies_is_written_as_its_geometry_demands),
        cmocka_unit_test(each_of_the_hard_bodies_is_written_as_its_geometry_demands),
        cmocka_unit_test(nine_thousand_placed_and_mirrored_bodies_are_written_as_their_geometry_demands),
        cmocka_unit_test(the_reports_polyhedron_has_cylinders_of_38_105),
        cmocka_unit_test(a_cone_with_equal_radii_is_a_cylinder),
        cmocka_unit_test(a_short_edges_rounding_does_not_tilt_a_wide_plate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
