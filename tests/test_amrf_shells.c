/* Which way faces point, and which shells are voids, in generated parts of known shape. */
#include "base/random.h"
#include "tests/amrf/normals.h"
#include "tests/amrf/step_text.h"
#include "tests/amrf/translation.h"
#include "tests/amrf/turned_part.h"

#define CORNER(r, z)                                                                                                   \
    {                                                                                                                  \
        r, z, false                                                                                                    \
    }
#define ARC(r, z)                                                                                                      \
    {                                                                                                                  \
        r, z, true                                                                                                     \
    }

static const Profile ball = {2, {ARC(0, -5), CORNER(0, 5)}};
static const Profile cap = {3, {CORNER(0, 3), ARC(4, 3), CORNER(0, 5)}};
static const Profile large_cap = {3, {CORNER(0, -3), ARC(4, -3), CORNER(0, 5)}};
static const Profile bead = {2, {ARC(3, -4), CORNER(3, 4)}};
static const Profile capsule = {4, {ARC(0, -5), CORNER(2, -3), ARC(2, 3), CORNER(0, 5)}};
static const Profile spindle = {3, {CORNER(0, -4), CORNER(2, 1), CORNER(0, 3)}};
static const Profile funnel = {4, {CORNER(0, -4), CORNER(3, -4), CORNER(3, 4), CORNER(0, -1)}};
static const Profile pulley = {8,
                               {CORNER(1, -2), CORNER(5, -2), CORNER(3, 0), CORNER(5, 2), CORNER(2, 2), CORNER(2, 1),
                                CORNER(1.5, 1), CORNER(1, 0)}};
static const Profile thin_tube = {4, {CORNER(4.998, -4), CORNER(5, -4), CORNER(5, 4), CORNER(4.998, 4)}};
static const Profile socket = {4, {CORNER(3, -4), CORNER(6, -4), CORNER(6, 4), ARC(3, 4)}};
static const Profile dome = {5, {CORNER(0, -4), CORNER(5, -4), CORNER(5, 0), ARC(2, 0), CORNER(0, 2)}};
static const Profile dimple = {5, {CORNER(0, -4), CORNER(5, -4), CORNER(5, 0), ARC(2, 0), CORNER(0, -2)}};

enum { MOST_SKINS = 4 };

/* Skins that do not cross: a point is in the solid if an odd number of them enclose it. */
typedef struct {
    PartBuilder builder;
    int count;
    Profile profiles[MOST_SKINS];
    Frame frames[MOST_SKINS];
    double volume;
} Scene;

static bool in_scene(Vec3 point, const void *context)
{
    const Scene *scene = context;
    bool inside = false;
    for (int i = 0; i < scene->count; i++)
        inside = inside != profile_encloses(&scene->profiles[i], frame_point_to_local(&scene->frames[i], point));
    return inside;
}

static Vec3 random_vector(Random *random, double reach)
{
    const double x = random_between(random, -reach, reach);
    const double y = random_between(random, -reach, reach);
    return vec3(x, y, random_between(random, -reach, reach));
}

static Frame random_frame(Random *random, Vec3 origin)
{
    const Vec3 x = random_vector(random, 1);
    return frame_from_xz(origin, x, random_vector(random, 1));
}

/* A negative scale makes a void: the mirror image of a profile runs the other way. */
static void add_skin(Scene *scene, const Profile *profile, double scale, Frame frame, Turning turning)
{
    Profile *scaled = &scene->profiles[scene->count];
    *scaled = *profile;
    for (int i = 0; i < profile->count; i++) {
        scaled->points[i].r *= fabs(scale);
        scaled->points[i].z *= scale;
    }
    scene->frames[scene->count++] = scene->builder.frame = frame;
    scene->volume += profile_volume(scaled);
    turn_profile(&scene->builder, scaled, turning);
}

static void add_shell(Scene *scene, const Profile *profile, double scale, Frame frame, Turning turning)
{
    add_skin(scene, profile, scale, frame, turning);
    builder_shell(&scene->builder);
}

static void translate(PartBuilder *builder, Job *job)
{
    job_set(job, "");
    builder_finish(builder, "PART", &job->input);
    CHECK(job_run(job, AS_AP242), "%s", job->messages);
}

static void check_scene(Scene *scene, Job *job, size_t warnings)
{
    translate(&scene->builder, job);
    CHECK(job->warnings == warnings, "not %zu warnings:\n%s\n%.3000s", warnings, job->messages, job->input.bytes);
    assert_normals_point_outward(job->step, in_scene, scene);
}

/* Returns the volume. */
static double check_lone_shell(Job *job, Random *random, const Profile *profile, Turning turning, size_t warnings)
{
    Scene scene = {.builder = builder_begin()};
    add_shell(&scene, profile, 1, random_frame(random, random_vector(random, 20)), turning);
    check_scene(&scene, job, warnings);
    return scene.volume;
}

TEST(faces_point_outward_whatever_their_signs_and_loops)
{
    const Profile *const profiles[] = {&spindle, &funnel, &pulley, &thin_tube, &ball};
    Random random = {1};
    Job job = {0};
    for (size_t i = 0; i < COUNT_OF(profiles); i++)
        for (int sectors = 1; sectors <= 4; sectors++)
            for (FaceSigns signs = SIGNS_TRUE; signs <= SIGNS_FALSE; signs++)
                for (int inside_out = 0; inside_out < 2; inside_out++)
                    check_lone_shell(&job, &random, profiles[i], (Turning){sectors, signs, inside_out}, 0);
    job_free(&job);
}

TEST(two_loops_decide_the_side_of_a_spherical_face)
{
    Random random = {2};
    Job job = {0};
    for (FaceSigns signs = SIGNS_TRUE; signs <= SIGNS_FALSE; signs++) {
        for (int inside_out = 0; inside_out < 2; inside_out++) {
            check_lone_shell(&job, &random, &bead, (Turning){1, signs, inside_out}, 0);
            check_lone_shell(&job, &random, &socket, (Turning){1, signs, inside_out}, 0);
        }
    }
    job_free(&job);
}

TEST(the_volume_decides_the_side_of_a_cap)
{
    Random random = {3};
    Job job = {0};
    for (int sectors = 1; sectors <= 4; sectors++) {
        for (FaceSigns signs = SIGNS_TRUE; signs <= SIGNS_FALSE; signs++) {
            check_lone_shell(&job, &random, &cap, (Turning){sectors, signs, false}, 0);
            check_lone_shell(&job, &random, &large_cap, (Turning){sectors, signs, false}, 0);
        }
    }
    job_free(&job);
}

TEST(a_spherical_face_continues_a_smooth_neighbour)
{
    Random random = {4};
    Job job = {0};
    for (int sectors = 1; sectors <= 4; sectors++) {
        check_lone_shell(&job, &random, &capsule, (Turning){sectors, SIGNS_TRUE, false}, 0);
        check_lone_shell(&job, &random, &capsule, (Turning){sectors, SIGNS_TRUE, true}, 0);
        check_lone_shell(&job, &random, &capsule, (Turning){sectors, SIGNS_FALSE, false}, 2);
        assert_contains(job.messages, "taken as convex, against its sign");
    }
    job_free(&job);
}

TEST(only_the_sign_tells_a_dome_from_a_dimple_and_a_warning_says_so)
{
    Random random = {5};
    Job job = {0};
    for (int inside_out = 0; inside_out < 2; inside_out++) {
        check_lone_shell(&job, &random, &dome, (Turning){1, SIGNS_TRUE, inside_out}, 1);
        assert_contains(job.messages, "could lie on either side of its loop on sphere S4; it is taken as convex, as");
        check_lone_shell(&job, &random, &dimple, (Turning){1, SIGNS_TRUE, inside_out}, 1);
        assert_contains(job.messages, "taken as concave, as its sign says");
    }
    job_free(&job);
}

SHELL_TEST(turned_parts_have_the_volumes_of_their_formulas)
{
    require_step_probe(sh);
    const Profile *const profiles[] = {&ball,   &cap,    &large_cap, &bead, &capsule, &spindle,
                                       &funnel, &pulley, &socket,    &dome, &dimple};
    Random random = {6};
    Job job = {0};
    for (size_t i = 0; i < COUNT_OF(profiles); i++) {
        for (int sectors = 1; sectors <= 2; sectors++) {
            Scene scene = {.builder = builder_begin()};
            add_shell(&scene, profiles[i], 1, random_frame(&random, random_vector(&random, 20)),
                      (Turning){sectors, SIGNS_TRUE, false});
            translate(&scene.builder, &job);
            job_check_volume(&job, sh, 1, scene.volume, 1e-5);
        }
    }
    job_free(&job);
}

static void assert_solids(const Job *job, size_t plain, size_t hollow, size_t voids)
{
    StepText step = step_text_parse(job->step);
    assert_int_equal(step_count(&step, "MANIFOLD_SOLID_BREP"), plain);
    assert_int_equal(step_count(&step, "BREP_WITH_VOIDS"), hollow);
    assert_int_equal(step_count(&step, "ORIENTED_CLOSED_SHELL"), voids);
    step_text_free(&step);
}

TEST(a_shell_is_a_void_only_where_it_lies_in_the_material)
{
    const Profile *const profiles[] = {&ball, &large_cap, &bead, &capsule, &spindle, &funnel, &pulley, &socket};
    Random random = {7};
    Job job = {0};
    size_t voids = 0;
    for (size_t trial = 0; trial < 240; trial++) {
        const Profile *outer = profiles[trial % COUNT_OF(profiles)];
        const Frame frame = random_frame(&random, random_vector(&random, 20));
        const Vec3 centre = random_vector(&random, 3.5);
        const bool inside = profile_encloses(outer, centre);
        bool clear = true;
        for (int i = 0; i < 200; i++)
            clear = clear && inside == profile_encloses(outer, vec3_add(centre, random_vector(&random, 0.25)));
        if (!clear)
            continue;
        const int sectors = outer == &socket || outer == &bead ? 1 : 1 + (int)(trial / COUNT_OF(profiles) % 3);
        Scene scene = {.builder = builder_begin()};
        add_shell(&scene, &funnel, inside ? -0.02 : 0.02, random_frame(&random, frame_point_to_world(&frame, centre)),
                  (Turning){1, SIGNS_ALL_PLUS, trial % 3 == 0});
        add_shell(&scene, outer, 1, frame, (Turning){sectors, SIGNS_ALL_PLUS, false});
        check_scene(&scene, &job, 0);
        assert_solids(&job, inside ? 0 : 2, inside, inside);
        voids += inside;
    }
    assert_in_range(voids, 30, 150);
    job_free(&job);
}

SHELL_TEST(a_shell_in_a_void_is_a_solid_again)
{
    require_step_probe(sh);
    const Turning turning = {1, SIGNS_TRUE, false};
    Random random = {8};
    Job job = {0};
    Scene scene = {.builder = builder_begin()};
    add_shell(&scene, &spindle, 0.2, random_frame(&random, vec3(0, 0, 0)), turning);
    add_shell(&scene, &ball, 2, random_frame(&random, vec3(0, 0, 0)), turning);
    add_shell(&scene, &large_cap, -1, random_frame(&random, vec3(0, 0, 0)), turning);
    add_shell(&scene, &ball, -0.2, random_frame(&random, vec3(8, 0, 0)), turning);
    check_scene(&scene, &job, 0);
    assert_solids(&job, 1, 1, 2);
    job_check_volume(&job, sh, 2, scene.volume, 1e-5);
    job_free(&job);
}

TEST(one_shell_may_list_the_faces_of_a_solid_and_of_its_void)
{
    Random random = {9};
    Job job = {0};
    Scene scene = {.builder = builder_begin()};
    add_skin(&scene, &capsule, 1, random_frame(&random, vec3(0, 0, 0)), (Turning){2, SIGNS_TRUE, false});
    add_shell(&scene, &spindle, -0.3, random_frame(&random, vec3(0, 0, 0)), (Turning){2, SIGNS_TRUE, false});
    check_scene(&scene, &job, 0);
    assert_solids(&job, 0, 1, 1);
    job_free(&job);
}

TEST(a_void_whose_spherical_face_belies_its_sign_gets_a_warning)
{
    Random random = {10};
    Job job = {0};
    Scene scene = {.builder = builder_begin()};
    add_shell(&scene, &ball, 2, random_frame(&random, vec3(0, 0, 0)), (Turning){1, SIGNS_ALL_PLUS, false});
    add_shell(&scene, &cap, -1, random_frame(&random, vec3(0, 0, 0)), (Turning){1, SIGNS_ALL_PLUS, false});
    check_scene(&scene, &job, 1);
    assert_contains(job.messages, "taken as concave, against its sign");
    job_free(&job);
}

TEST(many_voids_in_a_grid_all_find_their_solid)
{
    enum { SIDE = 8 };
    PartBuilder builder = builder_begin();
    builder_box(&builder, vec3(-1, -1, -1), vec3(SIDE, SIDE, SIDE), false);
    builder_shell(&builder);
    for (int i = 0; i < SIDE * SIDE * SIDE; i++) {
        const div_t row = div(i / SIDE, SIDE);
        const Vec3 low = vec3(i % SIDE, row.rem, row.quot);
        builder_box(&builder, low, vec3_add(low, vec3(0.9, 0.9, 0.9)), true);
        builder_shell(&builder);
    }
    Job job = {0};
    translate(&builder, &job);
    assert_int_equal(job.warnings, 0);
    assert_solids(&job, 0, 1, (size_t)SIDE * SIDE * SIDE);
    job_free(&job);
}

TEST(shells_that_cross_get_a_warning)
{
    PartBuilder builder = builder_begin();
    builder_box(&builder, vec3(0, 0, 0), vec3(4, 4, 4), false);
    builder_shell(&builder);
    builder_box(&builder, vec3(1, 1, 3), vec3(2, 2, 6), false);
    builder_shell(&builder);
    Job job = {0};
    translate(&builder, &job);
    assert_contains(job.messages, "warning: shell H2 seems to touch or cross shell H1");
    job_free(&job);
}

TEST(thousands_of_shells_in_one_another_are_refused)
{
    PartBuilder builder = builder_begin();
    const int centre = builder_point(&builder, vec3(0, 0, 0));
    for (int i = 1; i <= 3000; i++) {
        builder_add(&builder, AMRF_FACES, "; S%d +",
                    builder_add(&builder, AMRF_SURFACES, "SPHERE; P%d; %d", centre, i));
        builder_shell(&builder);
    }
    Job job = {0};
    builder_finish(&builder, "ONION", &job.input);
    assert_false(job_run(&job, AS_AP242));
    assert_contains(job.messages, "error: too many shells lie in or behind one another");
    job_free(&job);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(faces_point_outward_whatever_their_signs_and_loops),
        cmocka_unit_test(two_loops_decide_the_side_of_a_spherical_face),
        cmocka_unit_test(the_volume_decides_the_side_of_a_cap),
        cmocka_unit_test(a_spherical_face_continues_a_smooth_neighbour),
        cmocka_unit_test(only_the_sign_tells_a_dome_from_a_dimple_and_a_warning_says_so),
        shell_test(turned_parts_have_the_volumes_of_their_formulas),
        cmocka_unit_test(a_shell_is_a_void_only_where_it_lies_in_the_material),
        shell_test(a_shell_in_a_void_is_a_solid_again),
        cmocka_unit_test(one_shell_may_list_the_faces_of_a_solid_and_of_its_void),
        cmocka_unit_test(a_void_whose_spherical_face_belies_its_sign_gets_a_warning),
        cmocka_unit_test(many_voids_in_a_grid_all_find_their_solid),
        cmocka_unit_test(shells_that_cross_get_a_warning),
        cmocka_unit_test(thousands_of_shells_in_one_another_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
