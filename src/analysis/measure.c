#include "analysis/measure.h"

#include <stdatomic.h>

#include "analysis/beam.h"
#include "analysis/tracer.h"
#include "base/parallel.h"

/* Independent beams, whose spread gives the error. With 11 degrees of freedom, 4 standard errors cover 99.8 %. */
enum {
    BEAMS = 12,
    STANDARD_ERRORS = 4,
    FIRST_RAYS = 512,
    FEWEST_RAYS = 8,
    MANY_CELLS = 4096,
    MOST_RAYS = 1 << 18,
    MOST_RAYS_IN_VAIN = 1 << 15
};

/* Less than this share of the hulls is the noise of faces that coincide. */
#define NO_VOLUME 1e-11

/* A part lies within a few of its bodies. Each is measured through its own hull, and keeps what no earlier one has. */
typedef struct {
    Index step;
    Hull hull;
    size_t rays, rays_wanted; /* in each beam */
    double volumes[BEAMS];    /* sums over the rays */
    Vec3 moments[BEAMS];
    double volume, variance;
} Cell;

typedef struct {
    Job job;
    Scene scene;
    Vec3 centre;   /* moments are about it */
    bool *is_cell; /* by step */
    ARRAY_OF(Cell) cells;
    Tracer tracers[BEAMS];
} Survey;

/* For each chain, finds the step from which on its unions hold all of it, with the least volume of hulls. */
static void find_starts(const Scene *scene, Bounds limit, Index *starts, double *costs)
{
    for (size_t c = 0; c < scene->chains.count; c++) {
        const Chain *chain = &scene->chains.items[c];
        starts[c] = chain->first_step;
        for (Index s = chain->first_step; s < chain->first_step + chain->step_count; s++) {
            const Step *step = &scene->steps.items[s];
            if (step->operation == NODE_DIFFERENCE)
                continue;
            const double cost =
                step->body != NULL ? bounds_volume(hull_within(step->body, limit).bounds) : costs[step->operand];
            if (step->operation == NODE_UNION) {
                costs[c] += cost;
            } else if (cost < costs[c]) {
                costs[c] = cost;
                starts[c] = s;
            }
        }
    }
}

static bool find_cells(Survey *survey)
{
    const Scene *scene = &survey->scene;
    const Bounds limit = ARRAY_LAST(&scene->chains).bounds;
    Index *starts = NEW_ZEROED(Index, scene->chains.count);
    double *costs = NEW_ZEROED(double, scene->chains.count);
    bool *needed = NEW_ZEROED(bool, scene->chains.count);
    survey->is_cell = NEW_ZEROED(bool, scene->steps.count);
    bool good = starts != NULL && costs != NULL && needed != NULL && survey->is_cell != NULL;
    if (good) {
        find_starts(scene, limit, starts, costs);
        needed[scene->chains.count - 1] = true;
    }
    for (size_t s = scene->steps.count; s-- > 0 && good;) {
        const Step *step = &scene->steps.items[s];
        if (!needed[step->chain] || s < starts[step->chain] ||
            (s > starts[step->chain] && step->operation != NODE_UNION))
            continue;
        if (step->body == NULL) {
            needed[step->operand] = true;
            continue;
        }
        const Cell cell = {.step = (Index)s, .hull = hull_within(step->body, limit)};
        survey->is_cell[s] = bounds_volume(cell.hull.bounds) > 0;
        good = !survey->is_cell[s] || ARRAY_PUSH(&survey->cells, cell);
    }
    free(starts);
    free(costs);
    free(needed);
    return good;
}

static void send_ray(const Survey *survey, Tracer *tracer, Cell *cell, size_t which, const Beam *beam, Ray ray)
{
    SpanList own = trace(tracer, ray, (Interval){0, beam->length}, beam->noise);
    if (own.count > 0 && survey->cells.count > 1)
        own = tracer_combine(tracer, NODE_INTERSECTION, own, tracer_cut_body(tracer, cell->step, ray), 0);
    for (size_t i = 0; i < tracer->met.count && own.count > 0; i++)
        if (tracer->met.items[i] < cell->step && survey->is_cell[tracer->met.items[i]])
            own = tracer_combine(tracer, NODE_DIFFERENCE, own, tracer_cut_body(tracer, tracer->met.items[i], ray), 0);
    for (Index i = 0; i < own.count; i++) {
        const double enter = clamp(tracer_span(tracer, own, i)->enter, 0, beam->length);
        const double leave = clamp(tracer_span(tracer, own, i)->leave, 0, beam->length);
        const double volume = beam->area * (leave - enter);
        cell->volumes[which] += volume;
        cell->moments[which] =
            vec3_along(cell->moments[which], vec3_sub(ray_at(ray, (enter + leave) / 2), survey->centre), volume);
    }
}

static void send_beams(Job *job, size_t which)
{
    Survey *survey = (Survey *)job;
    Tracer tracer = survey->tracers[which];
    for (size_t c = 0; c < survey->cells.count; c++) {
        Cell *cell = &survey->cells.items[c];
        if (cell->rays == cell->rays_wanted)
            continue;
        /* A copy, as threads that added to neighbouring sums would fight over their cache line. */
        Cell sums = {.step = cell->step};
        const Beam beam = beam_through(&cell->hull, c * BEAMS + which);
        for (size_t i = cell->rays; i < cell->rays_wanted; i++)
            send_ray(survey, &tracer, &sums, which, &beam, beam_ray(&beam, i));
        cell->volumes[which] += sums.volumes[which];
        cell->moments[which] = vec3_add(cell->moments[which], sums.moments[which]);
    }
    survey->tracers[which] = tracer;
}

/* Works in shares of `whole`, whose square might overflow. */
static void estimate(Cell *cell, double whole)
{
    const double rays = (double)(cell->rays = cell->rays_wanted);
    cell->volume = 0;
    for (size_t i = 0; i < BEAMS; i++)
        cell->volume += cell->volumes[i] / rays / BEAMS / whole;
    /* No spread shows a feature that every ray missed: allow for a lump that just fits between them. */
    const double unseen = bounds_volume(cell->hull.bounds) / whole * pow(rays * BEAMS, -1.5);
    cell->variance = unseen * unseen;
    for (size_t i = 0; i < BEAMS; i++)
        cell->variance += pow(cell->volumes[i] / rays / whole - cell->volume, 2) / (BEAMS * (BEAMS - 1));
}

/* Doubles the rays of the cells that are least sure, until the sum is sure enough or the rays are used up. */
static Measurement refine(Survey *survey, double precision, size_t threads)
{
    Cell *const cells = survey->cells.items;
    const size_t count = survey->cells.count;
    const size_t fewest = count < MANY_CELLS ? FEWEST_RAYS : 1;
    double whole = 0;
    for (size_t c = 0; c < count; c++)
        whole += bounds_volume(cells[c].hull.bounds);
    if (!isfinite(whole))
        return (Measurement){HUGE_VAL, HUGE_VAL, survey->centre};
    for (size_t c = 0; c < count; c++) {
        const double share = greater(bounds_volume(cells[c].hull.bounds) / whole, 0.5 / (double)count);
        for (cells[c].rays_wanted = fewest; (double)cells[c].rays_wanted < FIRST_RAYS * share;)
            cells[c].rays_wanted *= 2;
    }
    for (;;) {
        run_in_parallel(&survey->job, BEAMS, threads);
        double volume = 0;
        double variance = 0;
        size_t rays = 0;
        Vec3 moment = vec3(0, 0, 0);
        for (Cell *cell = cells; cell < cells + count; cell++) {
            estimate(cell, whole);
            volume += cell->volume;
            variance += cell->variance;
            rays += cell->rays;
            for (size_t i = 0; i < BEAMS; i++)
                moment = vec3_along(moment, cell->moments[i], 1 / ((double)cell->rays * BEAMS * whole));
        }
        const double error = STANDARD_ERRORS * sqrt(variance);
        const bool found = volume > NO_VOLUME;
        if (!(error > precision * volume) || (found && precision >= ANY_VOLUME) ||
            rays >= (found ? MOST_RAYS : MOST_RAYS_IN_VAIN) + count * fewest)
            return (Measurement){found ? volume * whole : 0, error * whole,
                                 vec3_along(survey->centre, moment, found ? 1 / volume : 0)};
        for (size_t c = 0; c < count; c++)
            if (cells[c].variance * 2 * (double)count >= variance)
                cells[c].rays_wanted *= 2;
    }
}

static bool measure_part(const Model *model, Index index, double precision, size_t threads, Measurement *result)
{
    const Part *part = &model->parts.items[index];
    const Node *root = &model->nodes.items[part_root(part)];
    if (root->kind == NODE_BODY && body_type(&model->bodies.items[root->body])->mass != NULL) {
        const Mass mass = body_type(&model->bodies.items[root->body])->mass(&model->bodies.items[root->body]);
        *result = (Measurement){mass.volume, 0, mass.centroid};
        return true;
    }
    Survey survey = {.job = {send_beams}};
    bool good = scene_build(&survey.scene, model, &index, 1) && find_cells(&survey);
    for (size_t i = 0; i < BEAMS; i++)
        survey.tracers[i].scene = &survey.scene;
    if (good && survey.cells.count > 0) {
        survey.centre = bounds_centre(ARRAY_LAST(&survey.scene.chains).bounds);
        *result = refine(&survey, precision, threads);
    }
    for (size_t i = 0; i < BEAMS; i++) {
        good = good && !survey.tracers[i].cuts.failed;
        tracer_free(&survey.tracers[i]);
    }
    free(survey.is_cell);
    ARRAY_FREE(&survey.cells);
    scene_free(&survey.scene);
    return good;
}

typedef struct {
    Job job;
    const Model *model;
    double precision;
    size_t inner_threads;
    Measurement *results;
    atomic_bool failed;
} Measuring;

/* The earlier part that this one merely is, if that is measured too; else NO_INDEX. */
static Index same_as(const Model *model, size_t part)
{
    const Node *root = &model->nodes.items[part_root(&model->parts.items[part])];
    return root->kind == NODE_PART && !model->parts.items[root->part].operand_only ? root->part : NO_INDEX;
}

/* What adds a whole body last has volume, and no ray is needed to tell. False if there is no memory. */
static bool mark_surely_solid(const Model *model, Measurement *results)
{
    bool *solid = NEW_ZEROED(bool, model->nodes.count);
    if (solid == NULL)
        return false;
    for (size_t n = 0; n < model->nodes.count; n++) {
        const Node *node = &model->nodes.items[n];
        solid[n] = node->kind == NODE_BODY ||
                   (node->kind == NODE_PART && solid[part_root(&model->parts.items[node->part])]) ||
                   (node->kind == NODE_UNION && (solid[node->left] || solid[node->right]));
    }
    for (size_t p = 0; p < model->parts.count; p++)
        if (solid[part_root(&model->parts.items[p])] && !model->parts.items[p].operand_only)
            results[p] = (Measurement){.volume = 1, .volume_error = HUGE_VAL};
    free(solid);
    return true;
}

static void measure_task(Job *job, size_t part)
{
    Measuring *all = (Measuring *)job;
    if (all->model->parts.items[part].operand_only || all->results[part].volume > 0 ||
        same_as(all->model, part) != NO_INDEX)
        return;
    if (!measure_part(all->model, (Index)part, all->precision, all->inner_threads, &all->results[part]))
        all->failed = true;
}

Measurement *measure_parts(const Model *model, double precision, size_t threads)
{
    const bool by_part = many_tasks(model->parts.count, threads);
    Measuring all = {
        {measure_task}, model, precision, by_part ? 1 : threads, NEW_ZEROED(Measurement, model->parts.count), false};
    const bool ready = all.results != NULL && (precision < ANY_VOLUME || mark_surely_solid(model, all.results));
    if (ready)
        run_in_parallel(&all.job, model->parts.count, by_part ? threads : 1);
    if (!ready || all.failed) {
        free(all.results);
        return NULL;
    }
    for (size_t p = 0; p < model->parts.count; p++)
        if (same_as(model, p) != NO_INDEX && !model->parts.items[p].operand_only)
            all.results[p] = all.results[same_as(model, p)];
    return all.results;
}
