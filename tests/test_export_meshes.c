/* cadi convert to STL as admesh judges it, and to OpenSCAD as OpenSCAD renders it. */
#include <errno.h>

#include "base/random.h"
#include "export/scad_file.h"
#include "export/shallow.h"
#include "tests/support/failing_memory.h"
#include "tests/support/known_parts.h"
#include "tests/support/models.h"

static void require_programs(Shell *sh, const char *names)
{
    if (shell_run(sh, "for name in %s; do command -v $name || exit; done", names) != 0)
        skip();
}

typedef struct {
    size_t triangles;
    double volume;
    Vec3 centroid;
    double nearest; /* of the facets' middles to the origin */
} Facets;

static Facets read_stl(Shell *sh, const char *name)
{
    enum { HEADER = 84, RECORD = 50 };
    const char *bytes = shell_read(sh, name);
    uint32_t count = 0;
    memcpy(&count, bytes + HEADER - sizeof count, sizeof count);
    assert_int_equal(sh->file_text.length, HEADER + (size_t)RECORD * count);
    Facets facets = {.triangles = count, .nearest = HUGE_VAL};
    for (size_t t = 0; t < count; t++) {
        float numbers[4][3];
        Vec3 corners[3];
        memcpy(numbers, bytes + HEADER + RECORD * t, sizeof numbers);
        for (size_t i = 0; i < 3; i++)
            corners[i] = vec3(numbers[i + 1][0], numbers[i + 1][1], numbers[i + 1][2]);
        const Vec3 sum = vec3_add(vec3_add(corners[0], corners[1]), corners[2]);
        const double volume = vec3_triple(corners[0], corners[1], corners[2]) / 6;
        facets.volume += volume;
        facets.centroid = vec3_along(facets.centroid, sum, volume / 4);
        facets.nearest = lesser(facets.nearest, vec3_length(sum) / 3);
    }
    facets.centroid = vec3_scale(facets.centroid, 1 / facets.volume);
    return facets;
}

static void check_mesh(Shell *sh, const KnownPart *part)
{
    const Facets facets = read_stl(sh, "out.stl");
    CHECK(fabs(facets.volume / part->volume - 1) < 0.01, "%s has volume %g, not %g", part->name, facets.volume,
          part->volume);
    assert_vec3_near(facets.centroid, part->centroid, 0.01 * cbrt(part->volume));
}

static void assert_closed(Shell *sh)
{
    assert_runs(sh, 0, "admesh out.stl | tr -s ' '");
    assert_contains(sh->out, "Binary STL");
    assert_contains(sh->out, "Total disconnected facets : 0 0\n");
    assert_contains(sh->out, "Degenerate facets : 0\nEdges fixed : 0\nFacets removed : 0\nFacets added : 0\n"
                             "Facets reversed : 0\nBackwards edges : 0\nNormals fixed : 0\n");
}

SHELL_TEST(the_stl_of_the_test_part_and_of_every_known_part_is_closed)
{
    require_programs(sh, "cadi-kernel admesh");
    assert_runs(sh, 0, "cadi convert $PARTS/test_part.syn -o out.stl");
    assert_closed(sh);
    assert_contains(sh->out, "Number of parts : 2 ");
    KnownParts parts = known_parts_of_every_body(sh);
    for (const KnownPart *part = parts.items; part < parts.items + parts.count; part++) {
        assert_runs(sh, 0, "cadi convert %s --part %s -o out.stl", part->file, part->name);
        assert_closed(sh);
        check_mesh(sh, part);
    }
    ARRAY_FREE(&parts);
}

SHELL_TEST(the_tolerance_is_in_millimetres_and_is_kept)
{
    require_programs(sh, "cadi-kernel");
    shell_write(sh, "in.syn", "GEOMETRY\nBALL\n+SPH 0 0 0 1\nEND\nFINISHED\n");
    static const double tolerances[] = {1, 0.1, 0.02};
    size_t coarser = 0;
    for (size_t i = 0; i < COUNT_OF(tolerances); i++) {
        assert_runs(sh, 0, "cadi convert --units in --tolerance %g in.syn -o out.stl", tolerances[i]);
        const Facets facets = read_stl(sh, "out.stl");
        assert_near(facets.nearest, 25.4, tolerances[i]);
        assert_true(facets.triangles > coarser);
        coarser = facets.triangles;
    }
}

static void render(Shell *sh, const char *program)
{
    assert_runs(sh, 0, "QT_QPA_PLATFORM=offscreen openscad --hardwarnings --export-format binstl -o out.stl %s",
                program);
}

SHELL_TEST(openscad_renders_the_module_of_every_known_part_to_its_volume)
{
    require_programs(sh, "openscad");
    KnownParts parts = known_parts_of_every_body(sh);
    for (const KnownPart *part = parts.items; part < parts.items + parts.count; part++) {
        if (part == parts.items || strcmp(part->file, part[-1].file) != 0)
            assert_runs(sh, 0, "cadi convert %s -o all.scad", part->file);
        assert_runs(sh, 0, "{ echo '!part_%s();'; cat all.scad; } >one.scad", part->name);
        render(sh, "one.scad");
        check_mesh(sh, part);
    }
    ARRAY_FREE(&parts);
}

SHELL_TEST(openscad_shows_groups_in_millimetres_and_no_mere_operand)
{
    require_programs(sh, "openscad");
    assert_runs(sh, 0, "cadi convert --units cm --group BLOCKS $PARTS/hard_bodies.syn -o all.scad");
    const char *program = shell_read(sh, "all.scad");
    assert_contains(program, "\n\ngroup_BLOCKS();\n\n");
    assert_contains(program,
                    "module group_BLOCKS() {\n    part_LEFTBOX();\n    part_SKEWBOX();\n    part_DRILLED();\n}\n");
    assert_contains(program, "difference() {\n        cube([100, 100, 100]);\n        part_DRILL();\n    }\n");
    assert_runs(sh, 0, "cadi convert --units cm --part DRILLED $PARTS/hard_bodies.syn -o one.scad");
    render(sh, "one.scad");
    check_mesh(sh, &(KnownPart){.name = "DRILLED", .volume = 1000 * (1000 - 40 * PI), .centroid = {50, 50, 50}});
}

SHELL_TEST(names_that_clash_or_hold_code_stay_apart_and_harmless)
{
    require_programs(sh, "openscad");
    shell_write(sh, "in.syn",
                "GEOMETRY\nA-B\n+BOX 0 0 0 1 0 0\n0 1 0 0 0 1\nEND\nA.B\n+BOX 2 0 0 2 0 0\n0 1 0 0 0 1\nEND\n"
                "cube\n+BOX 5 0 0 4 0 0\n0 1 0 0 0 1\nEND\nGONE\n+cube\n-cube\nEND\nFINISHED\n");
    shell_write(sh, "edit.sed", "s|GONE|\\\\X2\\\\000A00E9\\\\X0\\\\ cube(99);|");
    assert_runs(sh, 0, "synth2cadi in.syn | sed -f edit.sed | cadi convert -o all.scad");
    assert_contains(sh->err, "cube(99); has no volume");
    assert_contains(shell_read(sh, "all.scad"), "// Part ?\xC3\xA9 cube(99);\n");
    render(sh, "all.scad");
    assert_near(read_stl(sh, "out.stl").volume, 7, 1e-6);
}

/* Random operations on boxes of whole numbers in a bar 12 long, and a bit for each cell of it that they leave. */
static unsigned random_chain(Text *operands, uint64_t seed, size_t steps)
{
    Random random = {seed};
    unsigned cells = 0;
    for (size_t i = 0; i < steps; i++) {
        const char operation = "+-+-+*"[i == 0 || i + 1 == steps ? 0 : random_bits(&random) % 6];
        const unsigned length = operation == '*' ? 10 : 1 + (unsigned)(random_bits(&random) % 2);
        const unsigned start = (unsigned)(random_bits(&random) % (13 - length));
        const unsigned box = ((1U << length) - 1) << start;
        cells = operation == '+' ? cells | box : operation == '-' ? cells & ~box : cells & box;
        text_printf(operands, "%cBOX %u 0 0 %u 0 0\n0 1 0 0 0 1\n", operation, start, length);
    }
    return cells;
}

static void write_chain(Shell *sh, size_t steps, double *volume)
{
    Text deck = {0};
    text_add(&deck, "GEOMETRY\nP\n");
    *volume = __builtin_popcount(random_chain(&deck, 1, steps));
    text_add(&deck, "END\nFINISHED\n");
    shell_write(sh, "in.syn", text_string(&deck));
    text_free(&deck);
}

typedef struct {
    unsigned cells;
    double depth;
} Evaluated;

static Evaluated evaluate_chain(const Model *model)
{
    Evaluated *all = NEW_ZEROED(Evaluated, model->nodes.count);
    CHECK(all != NULL, "no memory");
    Evaluated last = {0};
    for (size_t n = 0; n < model->nodes.count; all[n++] = last) {
        const Node *node = &model->nodes.items[n];
        if (node->kind == NODE_BODY) {
            const Block *box = model->bodies.items[node->body].block;
            last = (Evaluated){((1U << (unsigned)box->edges[0].x) - 1) << (unsigned)box->corner.x, 0};
            continue;
        }
        const Evaluated left = all[node->left];
        const Evaluated right = all[node->right];
        last.depth = 1 + greater(left.depth, right.depth);
        last.cells = node->kind == NODE_UNION        ? left.cells | right.cells
                     : node->kind == NODE_DIFFERENCE ? left.cells & ~right.cells
                                                     : left.cells & right.cells;
    }
    free(all);
    return last;
}

TEST(regrouping_a_long_chain_keeps_its_shape_and_makes_it_shallow)
{
    for (uint64_t seed = 0; seed < 100; seed++) {
        Text operands = {0};
        const unsigned cells = random_chain(&operands, seed, 150 + 7 * seed);
        Model model = model_of_part(text_string(&operands));
        Model shallow;
        Diagnostics diag = {0};
        assert_true(model_make_shallow(&model, &shallow, &diag));
        const Evaluated result = evaluate_chain(&shallow);
        assert_int_equal(result.cells, cells);
        assert_true(result.depth <= 3 * log2((double)model.nodes.count) + 3);
        model_free(&shallow);
        model_free(&model);
        text_free(&operands);
    }
}

SHELL_TEST(a_long_chain_has_its_volume_in_openscad_and_in_stl)
{
    require_programs(sh, "openscad cadi-kernel");
    double volume = 0;
    write_chain(sh, 120, &volume);
    assert_runs(sh, 0, "cadi convert in.syn -o all.scad && cadi convert in.syn -o kernel.stl");
    assert_near(read_stl(sh, "kernel.stl").volume, volume, 1e-6);
    render(sh, "all.scad");
    assert_near(read_stl(sh, "out.stl").volume, volume, 1e-6);
}

TEST(each_failed_allocation_fails_the_program_and_not_just_a_piece_of_it)
{
    Model model = model_of_file("testparts/hard_bodies.syn");
    bool failed = true;
    for (size_t successes = 0; failed; successes++) {
        Text text = {0};
        Sink sink = sink_to_memory(&text);
        Model shallow;
        Diagnostics diag = {0};
        fail_allocation_after(successes);
        if (model_make_shallow(&model, &shallow, &diag))
            write_scad(&sink, "in.syn", &shallow);
        failed = allocation_was_failed();
        assert_int_equal(diag.out_of_memory || sink.error == ENOMEM, failed);
        model_free(&shallow);
        diag_free(&diag);
        text_free(&text);
    }
    model_free(&model);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        shell_test(the_stl_of_the_test_part_and_of_every_known_part_is_closed),
        shell_test(the_tolerance_is_in_millimetres_and_is_kept),
        shell_test(openscad_renders_the_module_of_every_known_part_to_its_volume),
        shell_test(openscad_shows_groups_in_millimetres_and_no_mere_operand),
        shell_test(names_that_clash_or_hold_code_stay_apart_and_harmless),
        cmocka_unit_test(regrouping_a_long_chain_keeps_its_shape_and_makes_it_shallow),
        shell_test(a_long_chain_has_its_volume_in_openscad_and_in_stl),
        cmocka_unit_test(each_failed_allocation_fails_the_program_and_not_just_a_piece_of_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
