/* AP242 files of the sample parts, judged by Open CASCADE and by formulas for their solids. */
#include "tests/amrf/normals.h"
#include "tests/amrf/step_text.h"
#include "tests/amrf/translation.h"
#include "tests/support/amrf_builder.h"
#include "tests/support/amrf_generator.h"

/* Runs a job, checks its normals, and then, if there is a shell to run the probe in, its volume. */
static void check_part(Job *job, Shell *sh, InsideTest inside, double volume, double share)
{
    job_run_silently(job, AS_AP242);
    assert_normals_point_outward(job->step, inside, NULL);
    if (sh != NULL)
        job_check_volume(job, sh, 1, volume, share);
}

/* A cone less a square bar along its axis. */
static bool in_hyperbola_test(Vec3 p, const void *context)
{
    (void)context;
    return p.y > -6 && hypot(p.x, p.z) < -p.y / 2 && greater(fabs(p.x), fabs(p.z)) > 1;
}

/* A cylinder less a block that is turned by 30 degrees. */
static bool in_ellipse_test(Vec3 p, const void *context)
{
    (void)context;
    const double u = -p.y / 2 + p.z * sqrt(3) / 2;
    const double w = -p.y * sqrt(3) / 2 - p.z / 2;
    return fabs(p.y) < 10 && hypot(p.x, p.z) < 5 && !(p.x > 0 && u > 0 && u < 2 && w > 0 && w < 10);
}

/* The second integral of sqrt(25 - z^2). */
static double notch_integral(double z)
{
    const double root = sqrt(25 - z * z);
    return -root * root * root / 6 + 12.5 * (z * asin(z / 5) + root);
}

static double ellipse_test_volume(void)
{
    const double notch = notch_integral(sqrt(3)) - notch_integral(0) - notch_integral(sqrt(3) - 5) + notch_integral(-5);
    return 500 * PI - notch / (sqrt(3) / 4);
}

static bool in_clamp_outline(double x, double y)
{
    const bool in_arms = x > 0 && y > 0 && ((x < 3.812 && y < 0.703) || (x < 0.703 && y < 5));
    const bool in_fillet = x >= 0.703 && y >= 0.703 && x < 1.203 && y < 1.203 && hypot(x - 1.203, y - 1.203) > 0.5;
    const bool in_corner = y < 0.5 && (x < 0.5 || x > 3.312) && hypot(x < 0.5 ? x - 0.5 : x - 3.312, y - 0.5) > 0.5;
    const double to_notch = lesser(lesser(hypot(x - 1.5, y + 0.031), hypot(x - 2.625, y + 0.031)),
                                   lesser(hypot(x - 0.734, y - 1.953), hypot(x - 0.734, y - 3.453)));
    return (in_arms || in_fillet) && !in_corner && to_notch > 0.281;
}

static bool in_pipe_clamp(Vec3 p, const void *context)
{
    (void)context;
    const double to_screw = lesser(hypot(p.x - 0.406, p.y - 1.141), hypot(p.x - 0.406, p.y - 4.641));
    const double sunk_radius = greater(0.1015, (p.x - 0.5625) * tan(acos(0.707)));
    return p.z > 0 && p.z < 0.5 && in_clamp_outline(p.x, p.y) && to_screw > (p.z > 0.46875 ? 0.25 : 0.1405) &&
           hypot(p.x - 2.062, p.z - 0.25) > 0.1405 && (p.x > 0.704 || hypot(p.y - 2.703, p.z - 0.25) > sunk_radius);
}

static double pipe_clamp_volume(void)
{
    const double corner = 0.25 - PI / 16;
    const double notch = 0.281 * 0.281 * acos(0.031 / 0.281) - 0.031 * sqrt(0.281 * 0.281 - 0.031 * 0.031);
    const double outline = 0.703 * (3.812 + 5 - 0.703) - corner - 4 * notch;
    const double screws = 2 * PI * (0.1405 * 0.1405 * 0.46875 + 0.25 * 0.25 * 0.03125);
    const double sunk =
        PI * (0.1015 * 0.1015 * 0.664 + 0.039 * (0.1015 * 0.1015 + 0.1015 * 0.1405 + 0.1405 * 0.1405) / 3);
    return 0.5 * outline - screws - sunk - PI * 0.1405 * 0.1405 * 0.703;
}

static bool in_cone(Vec3 p)
{
    return p.z < 6 && hypot(p.x, p.y) < p.z;
}

static bool in_cone_parabola(Vec3 p, const void *context)
{
    (void)context;
    return in_cone(p) && p.z > p.x + 6;
}

static bool in_cone_bspline(Vec3 p, const void *context)
{
    (void)context;
    return in_cone(p) && p.z < p.x + 6;
}

static bool in_hollow_bead(Vec3 p, const void *context)
{
    (void)context;
    return vec3_length(p) < 5 && hypot(p.x, p.z) > 3 && vec3_distance(p, vec3(4, 0, 0)) > 0.5;
}

static void check_samples(Shell *sh)
{
    Job job = {0};
    job_load(&job, "hyperbola_test.pm");
    check_part(&job, sh, in_hyperbola_test, 38.6702, 2e-6);
    job_load(&job, "ellipse_test.pm");
    check_part(&job, sh, in_ellipse_test, ellipse_test_volume(), 1e-6);
    job_load_mended_clamp(&job);
    check_part(&job, sh, in_pipe_clamp, pipe_clamp_volume(), 1e-5);
    job_load(&job, "cone_parabola.pm");
    check_part(&job, sh, in_cone_parabola, 36 * PI - 48, 1e-6);
    job_load(&job, "cone_bspline.pm");
    check_part(&job, sh, in_cone_bspline, 36 * PI + 48, 1e-6);
    job_load(&job, "hollow_bead.pm");
    check_part(&job, sh, in_hollow_bead, PI * 511 / 6, 1e-6);
    job_free(&job);
}

TEST(the_samples_normals_point_outward_as_written)
{
    check_samples(NULL);
}

SHELL_TEST(the_samples_are_valid_solids_with_the_volumes_of_their_formulas)
{
    require_step_probe(sh);
    check_samples(sh);
}

SHELL_TEST(a_parabola_may_be_given_by_a_negative_distance_or_by_its_focus)
{
    require_step_probe(sh);
    Job job = {0};
    job_load(&job, "cone_parabola.pm");
    job_edit(&job, "2.1213", "-2.1213");
    job_edit(&job, "SLOPE; 0.707106781187, 0, 0.7", "SLOPE; -0.707106781187, 0, -0.7");
    check_part(&job, sh, in_cone_parabola, 36 * PI - 48, 1e-6);

    job_edit(&job, "-2.121320343560", "FOCUS");
    job_edit(&job, "/END_POINTS", "FOCUS; -1.5, 0, 4.5 . /END_POINTS");
    assert_true(job_run(&job, AS_AP242));
    assert_int_equal(job.warnings, 1);
    assert_contains(job.messages, "parabola BOW has the point FOCUS for its focal distance; it is taken as the focus");
    job_check_volume(&job, sh, 1, 36 * PI - 48, 1e-6);
    job_free(&job);
}

SHELL_TEST(edges_may_share_a_b_spline_and_run_against_it)
{
    require_step_probe(sh);
    Job job = {0};
    job_load(&job, "cone_bspline.pm");
    job_edit(&job, "/END_POINTS", "MIDDLE; -2.666666666667, 2, 3.333333333333 . /END_POINTS");
    job_edit(&job, "/END_VERTICES", "MIDDLE; MIDDLE . /END_VERTICES");
    job_edit(&job, "BOW; FRONT, BACK; BOW + .", "BOW; FRONT, MIDDLE; BOW + . REST; BACK, MIDDLE; BOW - .");
    job_edit(&job, "CHORD +, BOW -", "CHORD +, REST +, BOW -");
    job_edit(&job, "RIM -, BOW +", "RIM -, BOW +, REST -");
    check_part(&job, sh, in_cone_bspline, 36 * PI + 48, 1e-6);
    job_free(&job);
}

/* A cylinder of radius 3 on the plane z = 0, cut off by a plane through (0, 0, 10). */
static const char slanted_rod[] =
    "/PART_MODEL /HDR PART_NAME = 'ROD'. /END_HDR\n"
    "/POINTS O; 0, 0, 0. R; 3, 0, 0. TOP; 0, 0, 10. /END_POINTS\n"
    "/UNIT_VECTORS Y; 0, 1, 0. Z; 0, 0, 1. LONG; 0.6, 0, 0.8. N; -0.8, 0, 0.6. /END_UNIT_VECTORS\n"
    "/CURVES FOOT; CIRCLE; O; Z; R. CUT; ELLIPSE; TOP; LONG; N; 5; 3. /END_CURVES\n"
    "/SURFACES FOOT; PLANE; Z; 0. CUT; PLANE; N; 6. SIDE; CYLINDER; O; Z; 3. /END_SURFACES\n"
    "/EDGES FOOT; ; FOOT +. CUT; ; CUT +. /END_EDGES\n"
    "/LOOPS FOOT; FOOT -. CUT; CUT +. LOW; FOOT +. HIGH; CUT -. /END_LOOPS\n"
    "/FACES FOOT; FOOT; FOOT -. CUT; CUT; CUT +. SIDE; HIGH, LOW; SIDE +. /END_FACES\n"
    "/SHELLS S; FOOT, CUT, SIDE. /END_SHELLS /END_PART_MODEL\n";

SHELL_TEST(a_whole_ellipse_needs_no_vertices_and_may_have_its_axes_swapped)
{
    require_step_probe(sh);
    Job job = {0};
    job_set(&job, slanted_rod);
    for (int swapped = 0; swapped < 2; swapped++) {
        job_run_silently(&job, AS_AP242);
        /* The top is z = 10 + 4 x / 3, so the centroid's x is (4 / 3) (r^2 / 4) / 10. */
        assert_near(job_check_volume(&job, sh, 1, 90 * PI, 1e-5).centroid.x, 0.3, 1e-5);
        if (!swapped)
            job_edit(&job, "LONG; N; 5; 3", "Y; N; 3; 5");
    }
    job_free(&job);
}

SHELL_TEST(a_cylinder_may_have_a_seam)
{
    require_step_probe(sh);
    Job job = {0};
    job_set(&job, slanted_rod);
    job_edit(&job, "/END_POINTS", "TIP; 3, 0, 14. /END_POINTS /VERTICES R; R. TIP; TIP. /END_VERTICES");
    job_edit(&job, "/END_CURVES", "SEAM; LINE; R; Z. /END_CURVES");
    job_edit(&job, "CUT; ; CUT +.", "CUT; TIP, TIP; CUT +. SEAM; R, TIP; SEAM +.");
    job_edit(&job, "LOW; FOOT +. HIGH; CUT -.", "SIDE; FOOT +, SEAM +, CUT -, SEAM -.");
    job_edit(&job, "HIGH, LOW", "SIDE");
    job_run_silently(&job, AS_AP242);
    job_check_volume(&job, sh, 1, 90 * PI, 1e-5);
    job_free(&job);
}

/* A periodic cubic spline whose control points are these many steps round a circle is within 2e-6 of a smaller one. */
SHELL_TEST(a_closed_b_spline_needs_no_vertices)
{
    require_step_probe(sh);
    enum { SPANS = 64 };
    const double step = 2 * PI / SPANS;
    const double radius = 3 * 3 / (2 + cos(step));
    Text points = {0};
    Text curve = {0};
    text_printf(&curve, "BSPLINE; 3; %d; K0", SPANS + 3);
    for (int i = 0; i < SPANS + 3; i++) {
        /* Clamping puts the first two control points on the start and its tangent, and the last two likewise. */
        const int end = i < 2 ? i : i > SPANS ? i - SPANS - 2 : 2;
        const double x = end < 2 ? 3 : radius * cos((i - 1) * step);
        const double y = end < 2 ? end * radius * sin(step) / 3 : radius * sin((i - 1) * step);
        text_printf(&points, "K%d; %.9f, %.9f, %.9f.\n", i, x, y, 10 + 4 * x / 3);
        if (i > 0)
            text_printf(&curve, ", K%d", i);
    }
    text_add(&points, "/END_POINTS");
    Job job = {0};
    job_set(&job, slanted_rod);
    job_edit(&job, "/END_POINTS", text_string(&points));
    job_edit(&job, "ELLIPSE; TOP; LONG; N; 5; 3", text_string(&curve));
    job_run_silently(&job, AS_AP242);
    job_check_volume(&job, sh, 1, 90 * PI, 1e-5);
    text_free(&points);
    text_free(&curve);
    job_free(&job);
}

static const char octant[] =
    "/PART_MODEL /HDR PART_NAME = 'OCTANT'. /END_HDR\n"
    "/POINTS O; 0, 0, 0. X; 3, 0, 0. Y; 0, 3, 0. Z; 0, 0, 3. /END_POINTS\n"
    "/UNIT_VECTORS X; 1, 0, 0. Y; 0, 1, 0. Z; 0, 0, 1. /END_UNIT_VECTORS\n"
    "/CURVES X; LINE; O; X. Y; LINE; O; Y. Z; LINE; O; Z.\n"
    "  XY; CIRCLE; O; Z; X. YZ; CIRCLE; O; X; Y. ZX; CIRCLE; O; Y; Z. /END_CURVES\n"
    "/SURFACES X; PLANE; X; 0. Y; PLANE; Y; 0. Z; PLANE; Z; 0. B; SPHERE; O; 3. /END_SURFACES\n"
    "/VERTICES O; O. X; X. Y; Y. Z; Z. /END_VERTICES\n"
    "/EDGES X; O, X; X +. Y; O, Y; Y +. Z; O, Z; Z +. XY; X, Y; XY +. YZ; Y, Z; YZ +. ZX; Z, X; ZX +. /END_EDGES\n"
    "/LOOPS B; XY +, YZ +, ZX +. Z; Y +, XY -, X -. X; Z +, YZ -, Y -. Y; X +, ZX -, Z -. /END_LOOPS\n"
    "/FACES B; B; B +. X; X; X -. Y; Y; Y -. Z; Z; Z -. /END_FACES\n"
    "/SHELLS S; B, X, Y, Z. /END_SHELLS /END_PART_MODEL\n";

static bool in_octant(Vec3 p, const void *context)
{
    (void)context;
    return vec3_length(p) < 3 && p.x > 0 && p.y > 0 && p.z > 0;
}

static bool in_rest_of_ball(Vec3 p, const void *context)
{
    return vec3_length(p) < 3 && !in_octant(p, context);
}

SHELL_TEST(the_way_its_loops_run_tells_an_octant_from_the_rest_of_the_ball)
{
    require_step_probe(sh);
    Job job = {0};
    job_set(&job, octant);
    check_part(&job, sh, in_octant, 36 * PI / 8, 1e-6);
    job_edit(&job, "B; XY +, YZ +, ZX +. Z; Y +, XY -, X -. X; Z +, YZ -, Y -. Y; X +, ZX -, Z -.",
             "B; ZX -, YZ -, XY -. Z; X +, XY +, Y -. X; Y +, YZ +, Z -. Y; Z +, ZX +, X -.");
    check_part(&job, sh, in_rest_of_ball, 36 * PI * 7 / 8, 1e-6);
    job_free(&job);
}

/* Takes out of a ball of radius 3 the cone from its centre over a polygon on it. Returns the volume left. */
static double build_pitted_ball(PartBuilder *builder, const Vec3 *corners, int count)
{
    const int centre = builder_point(builder, vec3(0, 0, 0));
    Text rim = {0};
    double solid_angle = 0;
    for (int i = 0; i < count; i++) {
        const int next = (i + 1) % count;
        const Vec3 a = corners[i];
        const Vec3 b = corners[next];
        const int point = builder_point(builder, vec3_scale(a, 3));
        builder_add(builder, AMRF_VERTICES, "P%d", point);
        builder_add(builder, AMRF_CURVES, "LINE; P%d; U%d", centre, builder_vector(builder, a));
        builder_add(builder, AMRF_CURVES, "CIRCLE; P%d; U%d; P%d", centre, builder_vector(builder, vec3_cross(a, b)),
                    point);
        builder_add(builder, AMRF_EDGES, "V%d, V%d; C%d +", count + 1, i + 1, 2 * i + 1);
        builder_add(builder, AMRF_EDGES, "V%d, V%d; C%d +", i + 1, next + 1, 2 * i + 2);
        builder_add(builder, AMRF_LOOPS, "E%d +, E%d +, E%d -", 2 * i + 1, 2 * i + 2, 2 * next + 1);
        builder_add(builder, AMRF_FACES, "L%d; S%d +", i + 1, builder_plane(builder, a, vec3_cross(a, b)));
        text_printf(&rim, "%sE%d -", i > 0 ? ", " : "", 2 * (count - i));
        solid_angle += 2 * atan2(vec3_cross(a, b).z, 1 + a.z + b.z + vec3_dot(a, b));
    }
    builder_add(builder, AMRF_VERTICES, "P%d", centre);
    const int loop = builder_add(builder, AMRF_LOOPS, "%s", text_string(&rim));
    builder_add(builder, AMRF_FACES, "L%d; S%d +", loop, builder_add(builder, AMRF_SURFACES, "SPHERE; P%d; 3", centre));
    builder_shell(builder);
    text_free(&rim);
    return 9 * (4 * PI - solid_angle);
}

SHELL_TEST(a_ball_with_a_horseshoe_groove_is_not_read_as_the_groove)
{
    require_step_probe(sh);
    enum { HALF = 7 };
    Vec3 corners[2 * HALF];
    for (int i = 0; i < 2 * HALF; i++) {
        const double angle = 0.8 * (i < HALF ? i : 2 * HALF - 1 - i);
        corners[i] = vec3_unit(vec3(cos(angle), sin(angle), i < HALF ? 1 : 1.5));
    }
    PartBuilder builder = builder_begin();
    const double volume = build_pitted_ball(&builder, corners, 2 * HALF);
    Job job = {0};
    builder_finish(&builder, "GROOVED", &job.input);
    job_run_silently(&job, AS_AP242);
    job_check_volume(&job, sh, 1, volume, 1e-4);
    job_free(&job);
}

static bool in_die(Vec3 p, const void *context)
{
    return vec3_length(p) < 5 && vec3_largest(frame_point_to_local(context, p)) < 4;
}

SHELL_TEST(a_sphere_may_have_many_loops)
{
    require_step_probe(sh);
    PartBuilder builder = builder_begin();
    const Frame frame = builder.frame = frame_from_xz(vec3(0, 0, 0), vec3(1, 2, 3), vec3(0, 1, -1));
    for (int i = 0; i < 6; i++) {
        const Vec3 axis = vec3_scale(vec3(i % 3 == 0, i % 3 == 1, i % 3 == 2), i < 3 ? 1 : -1);
        const Frame flat = frame_about(vec3_scale(axis, 4), axis);
        const int centre = builder_point(&builder, flat.origin);
        const int start = builder_point(&builder, frame_point_to_world(&flat, vec3(1.8, 2.4, 0)));
        builder_add(&builder, AMRF_CURVES, "CIRCLE; P%d; U%d; P%d", centre, builder_vector(&builder, axis), start);
        const int edge = builder_add(&builder, AMRF_EDGES, "; C%d +", i + 1);
        const int loop = builder_add(&builder, AMRF_LOOPS, "E%d +", edge);
        builder_add(&builder, AMRF_LOOPS, "E%d -", edge);
        builder_add(&builder, AMRF_FACES, "L%d; S%d +", loop, builder_plane(&builder, flat.origin, axis));
    }
    const int sphere = builder_add(&builder, AMRF_SURFACES, "SPHERE; P%d; 5", builder_point(&builder, vec3(0, 0, 0)));
    builder_add(&builder, AMRF_FACES, "L2, L4, L6, L8, L10, L12; S%d -", sphere);
    builder_shell(&builder);
    Job job = {0};
    builder_finish(&builder, "DIE", &job.input);
    job_run_silently(&job, AS_AP242);
    assert_normals_point_outward(job.step, in_die, &frame);
    job_check_volume(&job, sh, 1, 500 * PI / 3 - 6 * 14 * PI / 3, 1e-5);
    job_free(&job);
}

TEST(loops_and_edges_with_wrong_signs_are_put_right_with_a_warning)
{
    Job job = {0};
    job_load_mended_clamp(&job);
    job_edit(&job, "LOP030; EDG017 -", "LOP030; EDG017 +");
    job_edit(&job, "CRV005 +", "CRV005 -");
    assert_true(job_run(&job, AS_AP242));
    assert_int_equal(job.warnings, 3);
    assert_contains(job.messages, "edge EDG017 is used the same way by loops LOP030 and LOP031");
    assert_contains(job.messages, "loop LOP030 of face FAC006 runs the other way round from most in its shell");
    assert_contains(job.messages, "edge EDG005 has the sense '-', but from VTX010 to VTX011 it runs along line CRV005");
    assert_normals_point_outward(job.step, in_pipe_clamp, NULL);
    job_free(&job);
}

SHELL_TEST(a_generated_plate_has_its_volume)
{
    require_step_probe(sh);
    Job job = {0};
    const double volume = generate_amrf_part(&job.input, 1000);
    job_run_silently(&job, AS_1988);
    StepText step = step_text_parse(job.step);
    assert_in_range(step.count, 1000, 1100);
    step_text_free(&step);
    job_run_silently(&job, AS_AP242);
    job_check_volume(&job, sh, 1, volume, 1e-8);
    job_free(&job);
}

SHELL_TEST(units_are_declared_and_are_inches_by_default)
{
    require_step_probe(sh);
    const struct {
        const char *option;
        double millimetres;
    } units[] = {{"", 25.4}, {"--units ft", 304.8}, {"--units cm", 10}, {"--units m", 1000}};
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        assert_runs(sh, 0, "amrf2step --schema ap242 %s $PARTS/hyperbola_test.pm -o part.stp", units[i].option);
        probe_step_file(sh, "part.stp");
        const ProbedPart part = probed_part(sh->out, "HYPERBOLA_TEST");
        assert_true(part.valid);
        assert_near(part.volume / pow(units[i].millimetres, 3), 38.6702, 1e-4);
    }
}

SHELL_TEST(a_parts_name_stays_text)
{
    require_step_probe(sh);
    Job job = {0};
    job_load(&job, "cone_parabola.pm");
    job_edit(&job, "'CONE_PARABOLA'",
             "'Müller''s /* \\ #1; 角 (2'') cone, with a name so long that no record of eighty columns holds it'");
    job_run_silently(&job, AS_AP242);
    job_check_volume(&job, sh, 1, 36 * PI - 48, 1e-6);
    assert_contains(sh->out,
                    "Müller's /* \\ #1; 角 (2') cone, with a name so long that no record of eighty columns holds it\t");
    job_free(&job);
}

SHELL_TEST(the_header_follows_iso_10303_21)
{
    assert_runs(sh, 0, "amrf2step --schema ap242 --author A --company C $PARTS/cone_parabola.pm");
    assert_contains(sh->out, "ISO-10303-21;\nHEADER;\n");
    assert_contains(sh->out, "FILE_NAME('CONE_PARABOLA','1970-01-01T00:00:00',('A'),('C'),");
    assert_contains(sh->out, "'AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 1 1 4 }'");
    assert_contains(sh->out, "ENDSEC;\nEND-ISO-10303-21;\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_samples_normals_point_outward_as_written),
        shell_test(the_samples_are_valid_solids_with_the_volumes_of_their_formulas),
        shell_test(a_parabola_may_be_given_by_a_negative_distance_or_by_its_focus),
        shell_test(edges_may_share_a_b_spline_and_run_against_it),
        shell_test(a_whole_ellipse_needs_no_vertices_and_may_have_its_axes_swapped),
        shell_test(a_cylinder_may_have_a_seam),
        shell_test(a_closed_b_spline_needs_no_vertices),
        shell_test(the_way_its_loops_run_tells_an_octant_from_the_rest_of_the_ball),
        shell_test(a_ball_with_a_horseshoe_groove_is_not_read_as_the_groove),
        shell_test(a_sphere_may_have_many_loops),
        cmocka_unit_test(loops_and_edges_with_wrong_signs_are_put_right_with_a_warning),
        shell_test(a_generated_plate_has_its_volume),
        shell_test(units_are_declared_and_are_inches_by_default),
        shell_test(a_parts_name_stays_text),
        shell_test(the_header_follows_iso_10303_21),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
