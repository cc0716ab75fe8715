#include "export/truth.h"

#include "analysis/beam.h"
#include "base/units.h"
#include "model/copy.h"
#include "primitives/tolerances.h"

enum { BEAMS_A_BODY = 3, RAYS_A_BEAM = 96, LANDMARKS_A_BEAM = 16 };

/* The landmarks see small faults better than more rays for the volume would. */
#define VOLUME_PRECISION 2e-3

/* Twice the measure's own error bound, which one part in 500 exceeds by chance. */
#define ERROR_MARGIN 2

/* Relative: how well the kernel integrates over faces with splines for edges. */
#define INTEGRATION_ERROR 1e-5

static Vec3 in_model(const Truth *truth, Vec3 point)
{
    return vec3_scale(point, 1 / truth->scale);
}

static bool measure(Truth *truth, const Model *model, Index part)
{
    Model alone;
    Diagnostics diag = {0};
    const Item item = {false, part};
    Measurement *all =
        model_copy_items(model, &item, 1, &alone, &diag) ? measure_parts(&alone, VOLUME_PRECISION, 1) : NULL;
    const bool good = all != NULL;
    if (good) {
        const Measurement own = all[alone.parts.count - 1];
        const double cube = pow(truth->scale, 3);
        truth->measurement =
            (Measurement){own.volume * cube, own.volume_error * cube, vec3_scale(own.centroid, truth->scale)};
    }
    free(all);
    model_free(&alone);
    diag_free(&diag);
    return good;
}

/* Keeps the places where rays enter or leave the part through this body. */
static bool mark_body(Truth *truth, Index step, const Beam *beam)
{
    const size_t enough = truth->landmarks.count + LANDMARKS_A_BEAM;
    for (size_t r = 0; r < RAYS_A_BEAM && truth->landmarks.count < enough; r++) {
        const Ray ray = beam_ray(beam, r);
        const SpanList spans = trace(&truth->tracer, ray, (Interval){0, beam->length}, beam->noise);
        for (Index end = 0; end < 2 * spans.count; end++) {
            const Span *span = tracer_span(&truth->tracer, spans, end / 2);
            const double t = end % 2 == 0 ? span->enter : span->leave;
            if ((end % 2 == 0 ? span->enter_body : span->leave_body) == step && t > 0 && t < beam->length &&
                !ARRAY_PUSH(&truth->landmarks, vec3_scale(ray_at(ray, t), truth->scale)))
                return false;
        }
    }
    return true;
}

static bool find_landmarks(Truth *truth, Bounds bounds)
{
    for (Index s = 0; s < truth->scene.steps.count; s++) {
        const Body *body = truth->scene.steps.items[s].body;
        Hull hull = body != NULL ? hull_within(body, bounds) : (Hull){world_frame, bounds_empty()};
        if (!(bounds_volume(hull.bounds) > 0))
            continue;
        const Vec3 margin = vec3_scale(bounds_size(hull.bounds), 0.02);
        hull.bounds = bounds_between(vec3_sub(hull.bounds.low, margin), vec3_add(hull.bounds.high, margin));
        for (uint64_t b = 0; b < BEAMS_A_BODY; b++) {
            const Beam beam = beam_through(&hull, (uint64_t)s * BEAMS_A_BODY + b);
            if (!mark_body(truth, s, &beam))
                return false;
        }
    }
    return !truth->tracer.cuts.failed;
}

bool truth_gather(Truth *truth, const Model *model, Index part)
{
    *truth = (Truth){.tracer = {.scene = &truth->scene}, .scale = model->unit / MILLIMETRE};
    if (!scene_build(&truth->scene, model, &part, 1))
        return false;
    const Bounds bounds = ARRAY_LAST(&truth->scene.chains).bounds;
    truth->size = bounds_diagonal(bounds) * truth->scale;
    truth->reach = bounds_reach(bounds) * truth->scale;
    return measure(truth, model, part) && find_landmarks(truth, bounds);
}

void truth_free(Truth *truth)
{
    scene_free(&truth->scene);
    tracer_free(&truth->tracer);
    ARRAY_FREE(&truth->landmarks);
}

double truth_distance(Truth *truth, Vec3 point, double reach)
{
    return fabs(tracer_distance(&truth->tracer, in_model(truth, point), reach / truth->scale)) * truth->scale;
}

void text_add_point(Text *text, Vec3 point)
{
    text_printf(text, "(%.6g, %.6g, %.6g) mm", point.x, point.y, point.z);
}

typedef struct {
    size_t entries, exits;
    double spread; /* from the first to the last */
} Crossings;

/* Those within `reach` of the ray's origin. */
static Crossings crossings_near(Truth *truth, Ray ray, double reach)
{
    const double far = reach / truth->scale;
    const SpanList spans = trace(&truth->tracer, (Ray){in_model(truth, ray.origin), ray.direction},
                                 (Interval){-far, far}, ARITHMETIC_NOISE / 1e4 * truth->reach / truth->scale);
    Crossings near = {0};
    double first = 0;
    for (Index end = 0; end < 2 * spans.count; end++) {
        const Span *span = tracer_span(&truth->tracer, spans, end / 2);
        const double t = end % 2 == 0 ? span->enter : span->leave;
        if (fabs(t) > far)
            continue;
        first = near.entries + near.exits == 0 ? t : first;
        near.spread = (t - first) * truth->scale;
        near.entries += end % 2 == 0;
        near.exits += end % 2 != 0;
    }
    return near;
}

/* Of the film or gap that a landmark is on, from above; infinite unless that is within the tolerance. One of three
   directions at right angles crosses any film with less than twice its thickness. */
static double film_thickness(Truth *truth, Vec3 landmark, double tolerance)
{
    const Frame slanted = frame_about(landmark, vec3(0.31, 0.53, 0.79));
    const Vec3 directions[] = {slanted.x, slanted.y, slanted.z};
    double least = HUGE_VAL;
    for (size_t i = 0; i < COUNT_OF(directions); i++) {
        const Crossings near = crossings_near(truth, (Ray){landmark, directions[i]}, tolerance);
        /* A lone crossing is the landmark itself. None means a film too thin for arithmetic. */
        if (near.entries + near.exits != 1)
            least = lesser(least, near.spread);
    }
    return least;
}

static bool has_all_faces(Truth *truth, const Solid *solid, double tolerance, Text *fault)
{
    double thickest = 0;
    Vec3 place = vec3(0, 0, 0);
    for (size_t i = 0; i < solid->missed.count; i++) {
        const Vec3 landmark = truth->landmarks.items[solid->missed.items[i]];
        const double thickness = film_thickness(truth, landmark, tolerance);
        place = thickness > thickest ? landmark : place;
        thickest = greater(thickest, thickness);
    }
    if (thickest <= 10 * KERNEL_RESOLUTION)
        return true;
    if (isfinite(thickest))
        text_printf(fault, "a film or gap at most %.2g mm thick is lost at ", thickest);
    else
        text_add(fault, "the solid lacks the part's surface at ");
    text_add_point(fault, place);
    return isfinite(thickest);
}

static bool has_no_other_faces(Truth *truth, const Solid *solid, double tolerance, Text *fault)
{
    for (size_t i = 0; i < solid->samples.count; i++) {
        const FaceSample *sample = &solid->samples.items[i];
        if (crossings_near(truth, (Ray){sample->point, sample->outward}, tolerance).exits == 0) {
            text_add(fault, "the solid has a face that the part has not, at ");
            text_add_point(fault, sample->point);
            return false;
        }
    }
    return true;
}

static bool has_same_mass(const Truth *truth, const Properties *built, double tolerance, Text *fault)
{
    const Measurement *rays = &truth->measurement;
    const double allowed =
        ERROR_MARGIN * rays->volume_error + INTEGRATION_ERROR * rays->volume + tolerance * built->area;
    if (!(fabs(built->volume - rays->volume) <= allowed) || built->volume < 0 ||
        (built->volume == 0 && rays->volume > 0)) {
        text_printf(fault, "the solid has a volume of %.6g mm^3, but rays measure %.6g", built->volume, rays->volume);
        return false;
    }
    /* As far as that much volume could move it from one end of the part to the other. */
    if (built->volume == 0 ||
        vec3_distance(built->centroid, rays->centroid) * rays->volume <= 2 * allowed * truth->size)
        return true;
    text_add(fault, "the solid has its centroid at ");
    text_add_point(fault, built->centroid);
    text_add(fault, ", but rays find it at ");
    text_add_point(fault, rays->centroid);
    return false;
}

bool truth_accepts(Truth *truth, const Solid *solid, double tolerance, Text *fault)
{
    return has_same_mass(truth, &solid->reply.properties, tolerance, fault) &&
           has_no_other_faces(truth, solid, tolerance, fault) && has_all_faces(truth, solid, tolerance, fault);
}
