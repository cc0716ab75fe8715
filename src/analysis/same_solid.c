#include "analysis/same_solid.h"

#include "analysis/beam.h"
#include "analysis/tracer.h"
#include "base/parallel.h"
#include "primitives/tolerances.h"

enum { BEAMS = 6, RAYS_A_BODY = 384, RAYS_A_PART = 3072, FEWEST_RAYS_A_BODY = 48, MANY_BODIES = 20000 };

typedef struct {
    Scene scene;
    double scale;       /* from the first model's unit to this one's */
    double *tolerances; /* by step, in this model's unit */
    double most_tolerance;
} Side;

typedef struct {
    Job job;
    Side sides[2];
    size_t rays; /* in each beam */
    Witness witnesses[BEAMS];
    bool failed[BEAMS];
} Search;

/* One thread's view of the search. Its lengths are in the first model's unit. */
typedef struct {
    const Side *sides;
    Tracer tracers[2];
    Witness witness;
} Probe;

static bool prepare_side(Side *side, const Model *model, Index part, double rounding)
{
    if (!scene_build(&side->scene, model, &part, 1) ||
        (side->tolerances = NEW_ZEROED(double, side->scene.steps.count)) == NULL)
        return false;
    for (size_t s = 0; s < side->scene.steps.count; s++) {
        const Body *body = side->scene.steps.items[s].body;
        side->tolerances[s] = body != NULL ? body->slack + body_rounding(body, rounding + 10 * ARITHMETIC_NOISE) : 0;
        side->most_tolerance = greater(side->most_tolerance, side->tolerances[s]);
    }
    return true;
}

/* The largest tolerance of the bodies whose surfaces could have moved past the point. */
static double tolerance_at(Probe *probe, size_t which, Vec3 point)
{
    const Side *side = &probe->sides[which];
    Tracer *tracer = &probe->tracers[which];
    point = vec3_scale(point, side->scale);
    tracer->met.count = 0;
    if (!box_tree_near(&side->scene.tree, point, side->most_tolerance, &tracer->met))
        tracer->cuts.failed = true;
    double most = 0;
    for (size_t i = 0; i < tracer->met.count; i++) {
        const Body *body = side->scene.steps.items[tracer->met.items[i]].body;
        const double tolerance = side->tolerances[tracer->met.items[i]];
        if (tolerance > most && fabs(body_type(body)->distance(body, point)) <= tolerance)
            most = tolerance;
    }
    return most / side->scale;
}

/* Rounding moves surfaces, but makes none. So it explains a point only if both parts have a surface near it: a void
   smaller than the tolerance still counts, where the other part is solid all round. */
static void try_point(Probe *probe, Vec3 point)
{
    const double tolerance = greater(tolerance_at(probe, 0, point), tolerance_at(probe, 1, point));
    const double reach = 2 * greater(tolerance, probe->sides[0].most_tolerance);
    double distances[2];
    for (size_t i = 0; i < 2; i++) {
        const double scale = probe->sides[i].scale;
        distances[i] = tracer_distance(&probe->tracers[i], vec3_scale(point, scale), reach * scale) / scale;
    }
    if (distances[0] * distances[1] < 0 && greater(fabs(distances[0]), fabs(distances[1])) > tolerance)
        probe->witness = (Witness){true, point, distances[0] < 0 ? 0 : 1};
}

static void try_stretch(Probe *probe, Ray ray, double from, double to)
{
    /* Next to one part's surface the other's is furthest away. */
    static const double fractions[] = {0.5, 0.05, 0.95};
    for (size_t i = 0; i < COUNT_OF(fractions) && !probe->witness.found; i++)
        try_point(probe, ray_at(ray, from + fractions[i] * (to - from)));
}

/* Finds the stretches that are in just one part: they lie between every second pair of all the ends, sorted. */
static void try_ray(Probe *probe, Ray ray, double length, double noise, RealArray *ends)
{
    SpanList lists[2];
    for (size_t i = 0; i < 2; i++) {
        const double scale = probe->sides[i].scale;
        lists[i] = trace(&probe->tracers[i], (Ray){vec3_scale(ray.origin, scale), ray.direction},
                         (Interval){0, length * scale}, noise * scale);
    }
    ends->count = 0;
    if (!ARRAY_RESERVE(ends, 2 * ((size_t)lists[0].count + lists[1].count))) {
        probe->tracers[0].cuts.failed = true;
        return;
    }
    for (size_t i = 0; i < 2; i++) {
        for (Index s = 0; s < lists[i].count; s++) {
            ends->items[ends->count++] =
                clamp(tracer_span(&probe->tracers[i], lists[i], s)->enter / probe->sides[i].scale, 0, length);
            ends->items[ends->count++] =
                clamp(tracer_span(&probe->tracers[i], lists[i], s)->leave / probe->sides[i].scale, 0, length);
        }
    }
    sort_reals(ends);
    for (size_t i = 0; i + 1 < ends->count; i += 2)
        if (ends->items[i + 1] - ends->items[i] > 100 * noise)
            try_stretch(probe, ray, ends->items[i], ends->items[i + 1]);
}

static void aim_at(Probe *probe, const Side *side, const Body *body, uint64_t seed, size_t rays, RealArray *ends)
{
    /* Outside its own part's bounds a body can matter only where the other part's bodies will be aimed at. */
    Hull hull = hull_within(body, ARRAY_LAST(&side->scene.chains).bounds);
    if (!(bounds_volume(hull.bounds) > 0))
        return;
    const Vec3 margin = vec3_scale(bounds_size(hull.bounds), 0.02);
    hull.bounds = bounds_between(vec3_scale(vec3_sub(hull.bounds.low, margin), 1 / side->scale),
                                 vec3_scale(vec3_add(hull.bounds.high, margin), 1 / side->scale));
    hull.frame.origin = vec3_scale(hull.frame.origin, 1 / side->scale);
    const Beam beam = beam_through(&hull, seed);
    for (size_t i = 0; i < rays && !probe->witness.found; i++)
        try_ray(probe, beam_ray(&beam, i), beam.length, beam.noise, ends);
}

static void send_beams(Job *job, size_t which)
{
    Search *search = (Search *)job;
    Probe probe = {.sides = search->sides,
                   .tracers = {{.scene = &search->sides[0].scene}, {.scene = &search->sides[1].scene}}};
    RealArray ends = {0};
    uint64_t seed = which;
    for (const Side *side = search->sides; side < search->sides + 2; side++)
        for (size_t s = 0; s < side->scene.steps.count && !probe.witness.found; s++, seed += BEAMS)
            if (side->scene.steps.items[s].body != NULL)
                aim_at(&probe, side, side->scene.steps.items[s].body, seed, search->rays, &ends);
    search->witnesses[which] = probe.witness;
    search->failed[which] = probe.tracers[0].cuts.failed || probe.tracers[1].cuts.failed;
    tracer_free(&probe.tracers[0]);
    tracer_free(&probe.tracers[1]);
    ARRAY_FREE(&ends);
}

bool find_witness(const Model *const models[2], const Index parts[2], Allowance allowance, Witness *witness)
{
    Search search = {.job = {send_beams}, .sides = {{.scale = 1}, {.scale = models[0]->unit / models[1]->unit}}};
    *witness = (Witness){0};
    bool good = prepare_side(&search.sides[0], models[0], parts[0], allowance.rounding) &&
                prepare_side(&search.sides[1], models[1], parts[1], allowance.rounding);
    if (good) {
        const double bodies = (double)(search.sides[0].scene.body_count + search.sides[1].scene.body_count);
        const double rays =
            greater(RAYS_A_PART / bodies, clamp(RAYS_A_BODY * (MANY_BODIES / bodies), FEWEST_RAYS_A_BODY, RAYS_A_BODY));
        search.rays = (size_t)rays / BEAMS;
        run_in_parallel(&search.job, BEAMS, allowance.threads);
    }
    for (size_t i = BEAMS; i-- > 0;) {
        good = good && !search.failed[i];
        *witness = search.witnesses[i].found ? search.witnesses[i] : *witness;
    }
    for (size_t i = 0; i < 2; i++) {
        scene_free(&search.sides[i].scene);
        free(search.sides[i].tolerances);
    }
    return good;
}
