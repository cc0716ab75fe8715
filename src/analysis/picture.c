#include "analysis/picture.h"

#include <stdatomic.h>

#include "analysis/tracer.h"
#include "base/parallel.h"
#include "model/colours.h"
#include "primitives/tolerances.h"

enum { BAND_ROWS = 8, EDGE_SAMPLES = 4, EDGE_CONTRAST = 10 };

#define FILLED_FRACTION 0.9

typedef struct {
    Job job;
    const Model *model;
    const View *view;
    Scene scene;
    Colour *colours; /* by part */
    Frame camera;    /* x to the right, y up, z towards the viewer; its origin is in the middle of the model */
    double pixel_size, noise;
    Plane kept; /* by a cut */
    Pixel *first_pass, *pixels;
    atomic_bool failed;
} Painter;

/* The gradient of the body's distance, which every kind of body has. */
static Vec3 surface_normal(const Painter *painter, const Body *body, Vec3 point)
{
    double (*const distance)(const Body *, Vec3) = body_type(body)->distance;
    const double step = greater(1e-4 * painter->pixel_size, 10 * painter->noise);
    const double here = distance(body, point);
    return vec3_unit(vec3(distance(body, vec3_add(point, vec3(step, 0, 0))) - here,
                          distance(body, vec3_add(point, vec3(0, step, 0))) - here,
                          distance(body, vec3_add(point, vec3(0, 0, step))) - here));
}

static Colour shade(const Painter *painter, Colour colour, Vec3 normal)
{
    static const Vec3 key = {-0.42, 0.66, 0.62};
    static const Vec3 fill = {0.8, -0.1, 0.59};
    Vec3 n = frame_vector_to_local(&painter->camera, normal);
    n = n.z < 0 ? vec3_negate(n) : n;
    const double light = 0.36 + 0.58 * greater(vec3_dot(n, key), 0) + 0.2 * greater(vec3_dot(n, fill), 0) + 0.08 * n.z;
    double gloss = greater(vec3_dot(n, vec3_unit(vec3_add(key, vec3(0, 0, 1)))), 0);
    for (int i = 0; i < 5; i++)
        gloss *= gloss;
    return (Colour){colour.red * light + 0.16 * gloss, colour.green * light + 0.16 * gloss,
                    colour.blue * light + 0.16 * gloss};
}

static Colour sample(const Painter *painter, Tracer *tracer, double column, double row)
{
    const View *view = painter->view;
    const Vec3 across =
        vec3((column - view->width / 2.0) * painter->pixel_size, (view->height / 2.0 - row) * painter->pixel_size, 0);
    const Ray ray = {frame_point_to_world(&painter->camera, across), vec3_negate(painter->camera.z)};
    Interval kept = WHOLE_RAY;
    if (view->cut)
        clip_positive(&kept, vec3_dot(vec3_sub(ray.origin, painter->kept.centre), painter->kept.inward),
                      vec3_dot(ray.direction, painter->kept.inward));
    trace(tracer, ray, kept, painter->noise);

    /* Where parts share a surface the first wins, rather than whichever arithmetic favours. */
    double nearest = kept.leave;
    const Span *seen = NULL;
    Index part = 0;
    for (size_t h = 0; h < tracer->hits.count; h++) {
        for (Index i = 0; i < tracer->hits.items[h].spans.count; i++) {
            const Span *span = tracer_span(tracer, tracer->hits.items[h].spans, i);
            if (span->leave > kept.enter + painter->noise &&
                greater(span->enter, kept.enter) < nearest - painter->noise) {
                nearest = greater(span->enter, kept.enter);
                seen = span;
                part = tracer->hits.items[h].part;
            }
        }
    }
    if (seen == NULL)
        return (Colour){1, 1, 1};
    const Vec3 normal =
        seen->enter < kept.enter
            ? painter->kept.inward
            : surface_normal(painter, painter->scene.steps.items[seen->enter_body].body, ray_at(ray, nearest));
    return shade(painter, painter->colours[part], normal);
}

static uint8_t to_byte(double value)
{
    return (uint8_t)(255 * (value > 0 ? lesser(value, 1) : 0) + 0.5);
}

static Pixel paint_pixel(const Painter *painter, Tracer *tracer, size_t column, size_t row, int samples)
{
    Colour sum = {0, 0, 0};
    for (int i = 0; i < samples; i++) {
        for (int j = 0; j < samples; j++) {
            /* A sheared grid, so that level and upright edges get every grade too. */
            const double x = (i + (j + 0.5) / samples) / samples;
            const double y = (j + (samples - i - 0.5) / samples) / samples;
            const Colour colour = sample(painter, tracer, (double)column + x, (double)row + y);
            sum = (Colour){sum.red + colour.red, sum.green + colour.green, sum.blue + colour.blue};
        }
    }
    const double count = samples * samples;
    return (Pixel){to_byte(sum.red / count), to_byte(sum.green / count), to_byte(sum.blue / count)};
}

static bool contrast(const Pixel *a, const Pixel *b)
{
    return abs(a->red - b->red) + abs(a->green - b->green) + abs(a->blue - b->blue) > 3 * EDGE_CONTRAST;
}

static bool is_on_edge(const Painter *painter, size_t column, size_t row)
{
    const size_t width = painter->view->width;
    const Pixel *pixel = &painter->first_pass[row * width + column];
    return (column > 0 && contrast(pixel, pixel - 1)) || (column + 1 < width && contrast(pixel, pixel + 1)) ||
           (row > 0 && contrast(pixel, pixel - width)) ||
           (row + 1 < painter->view->height && contrast(pixel, pixel + width));
}

/* The first pass takes one sample a pixel, and the second many where neighbours differ. */
static void paint_band(Job *job, size_t band)
{
    Painter *painter = (Painter *)job;
    Tracer tracer = {.scene = &painter->scene};
    for (size_t row = band * BAND_ROWS; row < (band + 1) * BAND_ROWS && row < painter->view->height; row++) {
        for (size_t column = 0; column < painter->view->width; column++) {
            const size_t at = row * painter->view->width + column;
            if (painter->pixels == NULL)
                painter->first_pass[at] = paint_pixel(painter, &tracer, column, row, 1);
            else
                painter->pixels[at] = is_on_edge(painter, column, row)
                                          ? paint_pixel(painter, &tracer, column, row, EDGE_SAMPLES)
                                          : painter->first_pass[at];
        }
    }
    if (tracer.cuts.failed)
        painter->failed = true;
    tracer_free(&tracer);
}

static bool bounds_of_components(const Model *model, const Frame *frame, Bounds *all)
{
    Bounds *bounds = model_part_bounds(model, frame);
    if (bounds == NULL)
        return false;
    *all = bounds_empty();
    for (size_t p = 0; p < model->parts.count; p++)
        if (!model->parts.items[p].operand_only)
            *all = bounds_union(*all, bounds[p]);
    if (bounds_is_empty(*all))
        *all = bounds_between(vec3(-1, -1, -1), vec3(1, 1, 1));
    free(bounds);
    return true;
}

static bool place_camera(Painter *painter)
{
    const View *view = painter->view;
    const double azimuth = view->azimuth * PI / 180;
    const double elevation = view->elevation * PI / 180;
    const Vec3 towards = vec3(cos(azimuth) * cos(elevation), sin(azimuth) * cos(elevation), sin(elevation));
    painter->camera = frame_from_xz(vec3(0, 0, 0), vec3(-sin(azimuth), cos(azimuth), 0), towards);
    Bounds seen;
    Bounds world;
    if (!bounds_of_components(painter->model, &painter->camera, &seen) ||
        !bounds_of_components(painter->model, &world_frame, &world))
        return false;
    painter->camera.origin = frame_point_to_world(&painter->camera, bounds_centre(seen));
    painter->pixel_size =
        greater(bounds_size(seen).x / view->width, bounds_size(seen).y / view->height) / FILLED_FRACTION;
    painter->noise = ARITHMETIC_NOISE * bounds_reach(world);

    const Vec3 axis = vec3(view->cut_axis == 0, view->cut_axis == 1, view->cut_axis == 2);
    painter->kept.centre = view->cut_has_position ? vec3_scale(axis, view->cut_position) : bounds_centre(world);
    painter->kept.inward = vec3_dot(axis, towards) > -ARITHMETIC_NOISE ? vec3_negate(axis) : axis;
    return true;
}

static bool build_scene(Painter *painter)
{
    const Model *model = painter->model;
    IndexArray parts = {0};
    painter->colours = NEW_ZEROED(Colour, model->parts.count);
    bool good = painter->colours != NULL;
    for (Index p = 0; p < model->parts.count && good; p++) {
        painter->colours[p] = part_colour(model, p);
        good = model->parts.items[p].operand_only || ARRAY_PUSH(&parts, p);
    }
    good = good && scene_build(&painter->scene, model, parts.items, parts.count);
    ARRAY_FREE(&parts);
    return good;
}

Pixel *draw_model(const Model *model, const View *view)
{
    const size_t count = (size_t)view->width * view->height;
    const size_t bands = (view->height + BAND_ROWS - 1) / BAND_ROWS;
    Painter painter = {.job = {paint_band}, .model = model, .view = view, .first_pass = NEW_ZEROED(Pixel, count)};
    if (painter.first_pass != NULL && build_scene(&painter) && place_camera(&painter)) {
        run_in_parallel(&painter.job, bands, view->threads);
        painter.pixels = NEW_ZEROED(Pixel, count);
        if (painter.pixels != NULL)
            run_in_parallel(&painter.job, bands, view->threads);
    }
    free(painter.first_pass);
    free(painter.colours);
    scene_free(&painter.scene);
    if (!painter.failed)
        return painter.pixels;
    free(painter.pixels);
    return NULL;
}
