/* Ray cuts and booleans on their spans. */
#include "analysis/tracer.h"
#include "tests/support/models.h"
#include "tests/support/random_deck.h"

/* Ends of spans, from the formula of each shape. */
static void assert_spans(const char *operands, Vec3 origin, Vec3 direction, size_t count, const double *ends)
{
    Model model = model_of_part(operands);
    Scene scene;
    assert_true(scene_build(&scene, &model, &(const Index){0}, 1));
    Tracer tracer = {.scene = &scene};
    const SpanList list = trace(&tracer, (Ray){origin, vec3_unit(direction)}, WHOLE_RAY, 1e-12);
    CHECK(list.count == count, "%u spans, not %zu, in %s", (unsigned)list.count, count, operands);
    for (size_t i = 0; i < count; i++) {
        assert_near(tracer_span(&tracer, list, (Index)i)->enter, ends[2 * i], 1e-9 * (1 + fabs(ends[2 * i])));
        assert_near(tracer_span(&tracer, list, (Index)i)->leave, ends[2 * i + 1], 1e-9 * (1 + fabs(ends[2 * i])));
    }
    tracer_free(&tracer);
    scene_free(&scene);
    model_free(&model);
}

#define SPANS(operands, origin, direction, ...)                                                                        \
    assert_spans(operands, origin, direction, sizeof((const double[]){__VA_ARGS__}) / sizeof(double) / 2,              \
                 (const double[]){__VA_ARGS__})

static const Vec3 x_axis = {1, 0, 0};
static const Vec3 y_axis = {0, 1, 0};
static const Vec3 z_axis = {0, 0, 1};

#define CUBE "+BOX 0 0 0 2 0 0 0 2 0 0 0 2\n"
#define RING "+TOR 0 0 0 0 0 1 20 5"
#define SQUARE "1 0 0 0 1 0\n1 0\n3 0\n3 2\n1 2"

TEST(a_ray_along_a_face_or_an_edge_is_inside_and_one_just_beyond_is_not)
{
    SPANS(CUBE, vec3(-1, 0, 1), x_axis, 1, 3);
    SPANS(CUBE, vec3(-1, 2, 2), x_axis, 1, 3);
    assert_spans(CUBE, vec3(-1, 2 + 1e-12, 1), x_axis, 0, NULL);
    SPANS("+RCC 0 0 0 0 0 4 1", vec3(1, 0, -1), z_axis, 1, 5);
    SPANS("+RCC 0 0 0 0 0 4 1", vec3(-3, 0, 4), x_axis, 2, 4);
    assert_spans("+RCC 0 0 0 0 0 4 1", vec3(0.8, 0.8, 0), z_axis, 0, NULL);
    SPANS("+ASL 0 0 0 5 4\n" SQUARE, vec3(0, 1, 5), x_axis, 1, 3);
    SPANS("+ASL 0 0 0 5 4\n" SQUARE, vec3(2, 1, -1), z_axis, 1, 6);
}

TEST(a_ray_through_a_contours_corners_stays_right_side_out)
{
    SPANS("+ASL 0 0 0 5 4\n" SQUARE, vec3(0, -1, 1), vec3(1, 1, 0), sqrt(2), 3 * sqrt(2));
    SPANS("+ASL 0 0 0 5 5\n1 0 0 0 1 0\n0 0\n2 -1\n3 0\n4 -1\n3 3", vec3(-1, 0, 1), x_axis, 1, 4.75);
    SPANS("+REV 0 0 0 0 4\n" SQUARE, vec3(0, -1, 0), vec3(1, 1, 0), sqrt(2), 3 * sqrt(2));
}

TEST(a_cone_is_cut_through_its_apex_and_parallel_to_its_side)
{
    SPANS("+TRC 0 0 0 0 0 4 4 0", vec3(0, 0, -1), z_axis, 1, 5);
    SPANS("+TRC 0 0 0 0 0 4 4 0", vec3(1, 0, 9), vec3(0, 0, -1), 6, 9);
    SPANS("+TRC 0 0 0 0 0 4 4 0", vec3(0, 0, 0), vec3(1, 0, 1), 0, 2 * sqrt(2));
}

TEST(a_torus_is_cut_twice_through_its_hole_and_not_along_its_axis)
{
    SPANS(RING, vec3(-30, 0, 0), x_axis, 5, 15, 45, 55);
    SPANS(RING, vec3(-30, 0, 3), x_axis, 6, 14, 46, 54);
    SPANS(RING, vec3(23, 0, 0), z_axis, -4, 4);
    SPANS(RING, vec3(0, 20, 0), x_axis, -15, 15);
    assert_spans(RING, vec3(0, 0, 0), z_axis, 0, NULL);
    assert_spans(RING, vec3(0, 0, 5.000001), x_axis, 0, NULL);
}

TEST(a_very_thin_torus_is_cut_from_far_away)
{
    SPANS("+TOR 0 0 0 0 0 1 1000 0.001", vec3(-1e6, 0, 0), x_axis, 999000 - 0.001, 999000.001, 1001000 - 0.001,
          1001000.001);
}

TEST(revolved_arcs_make_a_sphere_a_lemon_and_an_apple)
{
    SPANS("+REV 0 0 0 0 2\n1 0 0 0 1 0\n0 -5 5 6\n0 5", vec3(0, 3, 0), z_axis, -4, 4);
    SPANS("+REV 0 0 0 0 2\n1 0 0 0 1 0\n0 -5 5 6\n0 5", vec3(0, 0, 0), y_axis, -5, 5);
    SPANS("+REV 0 0 0 0 2\n1 0 0 0 1 0\n0 -4 5 5\n0 4", vec3(0, 0, 0), x_axis, -2, 2);
    SPANS("+REV 0 0 0 0 2\n1 0 0 0 1 0\n0 -4 5 7\n0 4", vec3(0, 0, 0), x_axis, -8, 8);
    SPANS("+REV 0 0 0 0 2\n1 0 0 0 1 0\n0 -4 5 7\n0 4", vec3(0, 4.8, 0), x_axis, -4.4, -1.6, 1.6, 4.4);
}

TEST(faces_that_coincide_leave_no_film_and_no_gap)
{
    SPANS(CUBE "+BOX 2 0 0 2 0 0 0 2 0 0 0 2", vec3(0, 1, 1), x_axis, 0, 4);
    SPANS(CUBE "-BOX 0 0 0 1 0 0 0 2 0 0 0 2", vec3(0, 1, 1), x_axis, 1, 2);
    assert_spans(CUBE "*BOX 2 0 0 2 0 0 0 2 0 0 0 2", vec3(0, 1, 1), x_axis, 0, NULL);
}

TEST(an_intersection_that_the_ray_misses_wipes_out_only_what_came_before)
{
    SPANS(CUBE "*SPH 0 9 0 1\n+SPH 5 1 1 1", vec3(0, 1, 1), x_axis, 4, 6);
    assert_spans(CUBE "+SPH 5 1 1 1\n*SPH 0 9 0 1", vec3(0, 1, 1), x_axis, 0, NULL);
}

/* Evaluates the trees node by node, with each body's distance and none of the machinery of rays. */
static double plain_distance(const Model *model, Index part, Vec3 point, double *values)
{
    for (Index n = 0; n <= part_root(&model->parts.items[part]); n++) {
        const Node *node = &model->nodes.items[n];
        if (node->kind == NODE_BODY)
            values[n] = body_type(&model->bodies.items[node->body])->distance(&model->bodies.items[node->body], point);
        else if (node->kind == NODE_PART)
            values[n] = values[part_root(&model->parts.items[node->part])];
        else
            values[n] = node->kind == NODE_UNION
                            ? fmin(values[node->left], values[node->right])
                            : fmax(values[node->left], (node->kind == NODE_DIFFERENCE ? -1 : 1) * values[node->right]);
    }
    return values[part_root(&model->parts.items[part])];
}

static size_t check_part(const Model *model, Index part, Random *random, double *values)
{
    Scene scene;
    assert_true(scene_build(&scene, model, &part, 1));
    Tracer tracer = {.scene = &scene};
    const Bounds bounds =
        body_bounds(&model->bodies.items[model->nodes.items[model->parts.items[part].first_node].body]);
    size_t inside = 0;
    for (int i = 0; i < 60; i++) {
        const Ray ray = {vec3_add(bounds_centre(bounds), random_point(random, 8)), vec3_unit(random_point(random, 1))};
        const SpanList list = trace(&tracer, ray, WHOLE_RAY, 1e-12);
        const double t = random_between(random, -10, 10);
        double nearest_end = HUGE_VAL;
        bool within = false;
        for (Index s = 0; s < list.count; s++) {
            const Span *span = tracer_span(&tracer, list, s);
            assert_near(plain_distance(model, part, ray_at(ray, span->enter), values), 0, 1e-9);
            assert_near(plain_distance(model, part, ray_at(ray, span->leave), values), 0, 1e-9);
            within = within || (t > span->enter && t < span->leave);
            nearest_end = fmin(nearest_end, fmin(fabs(t - span->enter), fabs(t - span->leave)));
        }
        const double distance = plain_distance(model, part, ray_at(ray, t), values);
        assert_true(within == (distance < 0) && fabs(distance) <= nearest_end + 1e-9);
        assert_near(tracer_distance(&tracer, ray_at(ray, t), 0.5), clamp(distance, -0.5, 0.5),
                    distance > 0 ? 0.5 - fmin(distance, 0.5) + 1e-12 : 0.5 + fmax(distance, -0.5) + 1e-12);
        inside += within;
    }
    tracer_free(&tracer);
    scene_free(&scene);
    return inside;
}

static void check_model(Model model, Random *random, size_t *inside)
{
    double *values = NEW_ZEROED(double, model.nodes.count);
    CHECK(values != NULL, "no memory");
    for (Index p = 0; p < model.parts.count; p++)
        *inside += check_part(&model, p, random, values);
    free(values);
    model_free(&model);
}

TEST(spans_agree_with_points_tested_one_by_one)
{
    Random random = {5};
    size_t inside = 0;
    for (uint64_t seed = 0; seed < 40; seed++) {
        Text deck = {0};
        random_deck(&deck, seed, 8, CARD_TYPES);
        check_model(model_of(text_string(&deck)), &random, &inside);
        text_free(&deck);
    }
    check_model(model_of_file("testparts/cart.cg"), &random, &inside);
    assert_true(inside > 2000);
}

TEST(hulls_hold_their_bodies_and_touch_them)
{
    Text deck = {0};
    random_deck(&deck, 6, 100, CARD_TYPES);
    Model models[] = {model_of(text_string(&deck)), model_of_file("testparts/cart.cg")};
    Random random = {7};
    for (Model *model = models; model < models + 2; model++) {
        for (const Body *body = model->bodies.items; body < model->bodies.items + model->bodies.count; body++) {
            const Hull hull = body_hull(body);
            const Vec3 size = bounds_size(hull.bounds);
            Bounds found = bounds_empty();
            Cuts cuts = {0};
            for (int i = 0; i < 1500; i++, cuts.spans.count = 0) {
                const Vec3 at = random_point(&random, 0.5);
                const Vec3 local =
                    vec3_add(bounds_centre(hull.bounds), vec3(at.x * size.x, at.y * size.y, at.z * size.z));
                const Ray ray = {frame_point_to_world(&hull.frame, local), vec3_unit(random_point(&random, 1))};
                body_type(body)->cut(body, ray, &cuts);
                for (size_t s = 0; s < cuts.spans.count; s++)
                    found = bounds_with_point(
                        found, frame_point_to_local(&hull.frame, ray_at(ray, cuts.spans.items[s].enter)));
            }
            assert_near(bounds_diagonal(bounds_union(found, hull.bounds)), vec3_length(size), 1e-9);
            assert_true(bounds_diagonal(found) > 0.85 * vec3_length(size));
            cuts_free(&cuts);
        }
        model_free(model);
    }
    text_free(&deck);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_ray_along_a_face_or_an_edge_is_inside_and_one_just_beyond_is_not),
        cmocka_unit_test(a_ray_through_a_contours_corners_stays_right_side_out),
        cmocka_unit_test(a_cone_is_cut_through_its_apex_and_parallel_to_its_side),
        cmocka_unit_test(a_torus_is_cut_twice_through_its_hole_and_not_along_its_axis),
        cmocka_unit_test(a_very_thin_torus_is_cut_from_far_away),
        cmocka_unit_test(revolved_arcs_make_a_sphere_a_lemon_and_an_apple),
        cmocka_unit_test(faces_that_coincide_leave_no_film_and_no_gap),
        cmocka_unit_test(an_intersection_that_the_ray_misses_wipes_out_only_what_came_before),
        cmocka_unit_test(spans_agree_with_points_tested_one_by_one),
        cmocka_unit_test(hulls_hold_their_bodies_and_touch_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
