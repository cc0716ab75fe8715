/* --compress: one order, equal geometry once, and the same solids. */
#include "tests/amrf/step_text.h"
#include "tests/amrf/translation.h"
#include "tests/support/amrf_builder.h"

static const char *const samples[] = SAMPLE_PARTS;

static bool is_topology(const StepEntity *entity)
{
    static const char *const pieces[] = {"VERTEX", "EDGE", "FACE_", "ADVANCED_FACE", "SHELL", "BREP"};
    for (size_t i = 0; i < COUNT_OF(pieces); i++)
        if (strstr(entity->items[0].word, pieces[i]) != NULL)
            return true;
    return step_is(entity, "FACE");
}

static bool same_items(const StepEntity *a, const StepEntity *b)
{
    bool same = a->count == b->count;
    for (size_t i = 0; same && i < a->count; i++)
        same = a->items[i].value == b->items[i].value && strcmp(a->items[i].word, b->items[i].word) == 0;
    return same;
}

/* The pairs of equal entities that a pass of compress-step would find, topology aside. */
static size_t count_twins(const StepText *step)
{
    size_t twins = 0;
    for (size_t i = 0; i < step->count; i++)
        for (size_t k = 0; k < i; k++)
            twins += same_items(&step->items[i], &step->items[k]) && !is_topology(&step->items[i]);
    return twins;
}

static uint64_t mix(uint64_t hash, uint64_t value)
{
    hash = (hash ^ value) * 0x9E3779B97F4A7C15U;
    return hash ^ hash >> 29;
}

/* Sums a hash of each piece of topology with all that it refers to, and how often it is used. Names play no part. */
static uint64_t topology_digest(const StepText *step)
{
    uint64_t *hashes = NEW_ZEROED(uint64_t, step->count);
    uint64_t *uses = NEW_ZEROED(uint64_t, step->count);
    CHECK(hashes != NULL && uses != NULL, "no memory");
    for (size_t i = 0; i < step->count; i++) {
        for (size_t k = 0; k < step->items[i].count; k++) {
            const StepItem *item = &step->items[i].items[k];
            uint64_t value = 0;
            memcpy(&value, &item->value, sizeof value);
            if (item->kind == ITEM_REFERENCE) {
                value = hashes[(size_t)item->value - 1];
                uses[(size_t)item->value - 1]++;
            }
            for (const char *c = item->word; *c != '\0'; c++)
                value = mix(value, (uint64_t)*c);
            hashes[i] = mix(hashes[i], value);
        }
    }
    uint64_t sum = 0;
    for (size_t i = 0; i < step->count; i++)
        sum += is_topology(&step->items[i]) ? mix(hashes[i], uses[i]) : 0;
    free(hashes);
    free(uses);
    return sum;
}

static StepText run_and_parse(Job *job, int mode)
{
    assert_true(job_run(job, mode));
    return step_text_parse(job->step);
}

static void assert_compresses(Job *job, int mode)
{
    StepText plain = run_and_parse(job, mode);
    StepText compressed = run_and_parse(job, mode | COMPRESSED);
    assert_int_equal(count_twins(&compressed), 0);
    assert_int_equal(compressed.count<plain.count, count_twins(&plain)> 0);
    assert_true(topology_digest(&plain) != 0 && topology_digest(&plain) == topology_digest(&compressed));
    step_text_free(&plain);
    step_text_free(&compressed);
}

TEST(the_topology_is_unchanged_and_a_second_pass_would_find_nothing)
{
    Job job = {0};
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        job_load(&job, samples[i]);
        assert_compresses(&job, AS_1988);
        assert_compresses(&job, AS_AP242);
    }
    job_free(&job);
}

TEST(the_equal_curves_and_surfaces_of_a_sample_are_merged)
{
    Job job = {0};
    job_load(&job, "hyperbola_test.pm");
    for (int mode = AS_1988; mode <= AS_AP242; mode++) {
        /* The report: "There are four distinct hyperbolas in the model." It lists six, and its cone twice. */
        StepText step = run_and_parse(&job, mode | COMPRESSED);
        assert_int_equal(step_count(&step, "HYPERBOLA"), 4);
        assert_int_equal(step_count(&step, "CONICAL_SURFACE"), 1);
        step_text_free(&step);
    }
    job_free(&job);
}

TEST(two_vertices_in_one_place_stay_two)
{
    PartBuilder builder = builder_begin();
    for (int i = 0; i < 2; i++) {
        builder_box(&builder, vec3(i, 0, 0), vec3(i + 1, 1, 1), false);
        builder_shell(&builder);
    }
    Job job = {0};
    builder_finish(&builder, "PAIR", &job.input);
    assert_compresses(&job, AS_1988);
    StepText step = step_text_parse(job.step);
    assert_int_equal(step_count(&step, "CARTESIAN_THREE_COORDINATE"), 12);
    assert_int_equal(step_count(&step, "VERTEX"), 16);
    assert_int_equal(step_count(&step, "EDGE"), 24);
    step_text_free(&step);
    job_free(&job);
}

TEST(entities_are_sorted_by_type_and_then_by_attributes)
{
    Job job = {0};
    job_load(&job, "pipe_clamp.pm");
    for (int mode = AS_1988; mode <= AS_AP242; mode++) {
        StepText step = run_and_parse(&job, mode | COMPRESSED);
        size_t run = 1;
        for (size_t i = 1; i < step.count; i++) {
            const StepEntity *a = &step.items[i - 1];
            const StepEntity *b = &step.items[i];
            if (!step_is(a, b->items[0].word)) {
                CHECK(step_count(&step, a->items[0].word) == run, "%s is scattered", a->items[0].word);
                run = 0;
            }
            if (run++ > 0 && b->items[1].kind != ITEM_WORD)
                CHECK(a->items[1].value <= b->items[1].value, "entity %zu is out of order", i + 1);
        }
        step_text_free(&step);
    }
    job_free(&job);
}

SHELL_TEST(the_order_of_the_input_makes_no_difference)
{
    assert_runs(sh, 0,
                "awk '/^\\/END_(POINTS|SURFACES|VERTICES|EDGES|FACES)/ { while (n > 0) print held[n--]; on = 0 }\n"
                "     on { held[++n] = $0; next } /^\\/(POINTS|SURFACES|VERTICES|EDGES|FACES)/ { on = 1 } 1' "
                "$PARTS/ellipse_test.pm > reversed.pm\n"
                "! cmp -s <(amrf2step reversed.pm) <(amrf2step $PARTS/ellipse_test.pm) &&\n"
                "amrf2step --compress reversed.pm -o a && amrf2step --compress $PARTS/ellipse_test.pm | cmp - a");
}

SHELL_TEST(reals_are_compared_as_they_are_written)
{
    shell_write(sh, "near.pm",
                "/PART_MODEL /POINTS A; 1.00001, 0, 0. B; 1.00002, -0.0, 0. /END_POINTS /END_PART_MODEL");
    assert_runs(sh, 0, "amrf2step --compress near.pm");
    assert_contains(sh->out, "@2 = ");
    assert_runs(sh, 0, "amrf2step --compress --digits 4 near.pm");
    assert_lacks(sh->out, "@2 = ");
}

SHELL_TEST(open_cascade_finds_the_same_solids)
{
    require_step_probe(sh);
    Job job = {0};
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        if (strcmp(samples[i], "pipe_clamp.pm") == 0)
            job_load_mended_clamp(&job);
        else
            job_load(&job, samples[i]);
        job_run_silently(&job, AS_AP242);
        shell_write(sh, "plain.stp", job.step);
        probe_step_file(sh, "plain.stp");
        const ProbedPart plain = probed_part(strchr(sh->out, '\t'), "");
        job_run_silently(&job, AS_AP242 | COMPRESSED);
        assert_vec3_near(job_check_volume(&job, sh, 1, plain.volume, 1e-9).centroid, plain.centroid, 1e-8);
    }
    job_free(&job);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_topology_is_unchanged_and_a_second_pass_would_find_nothing),
        cmocka_unit_test(the_equal_curves_and_surfaces_of_a_sample_are_merged),
        cmocka_unit_test(two_vertices_in_one_place_stay_two),
        cmocka_unit_test(entities_are_sorted_by_type_and_then_by_attributes),
        shell_test(the_order_of_the_input_makes_no_difference),
        shell_test(reals_are_compared_as_they_are_written),
        shell_test(open_cascade_finds_the_same_solids),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
