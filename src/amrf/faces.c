/* Areas are integrals along the loops. Each is taken over the chords of an edge's pieces and over their halves, and
   the two are combined so that the error of fourth order is left (Richardson). */
#include "amrf/faces.h"

#include "amrf/curves.h"

enum { PIECES = 24, SPHERE_PIECES = 96 };

/* More than chords can fall short of their curves, as a share of a face's diagonal. */
#define CHORD_MARGIN 0.02

/* A loop on a sphere that encloses less, in steradians, is only a seam. */
#define SEAM_AREA 1e-11

/* Steps through all of a loop's pieces. */
typedef struct {
    const AmrfModel *model;
    const AmrfEntity *loop;
    unsigned pieces;
    Index next;
    double sign; /* -1 where the loop runs from walk.last to walk.first */
    AmrfWalk walk;
} Tour;

static Tour tour_of(const AmrfModel *model, const AmrfEntity *loop, const AmrfSurface *surface)
{
    return (Tour){.model = model, .loop = loop, .pieces = surface->shape == AMRF_SPHERE ? SPHERE_PIECES : PIECES};
}

static bool tour_next(Tour *tour)
{
    while (!amrf_walk_next(&tour->walk)) {
        if (tour->next == tour->loop->link_count)
            return false;
        const AmrfLink *link = amrf_link(tour->model, tour->loop, tour->next++);
        amrf_walk_begin(&tour->walk, tour->model, link->target, tour->pieces);
        tour->sign = link->reversed != tour->walk.backward ? -1 : 1;
    }
    return true;
}

/* Coordinates for the areas of one face. */
typedef struct {
    const AmrfSurface *surface;
    Vec3 origin; /* near the face */
    Vec3 pole;   /* on a sphere, the direction opposite a point that the area leaves out */
    double apex_radius;
} Chart;

/* The angle about the axis from one point to another. */
static double sweep(const AmrfSurface *surface, Vec3 from, Vec3 to)
{
    const Vec3 axis = surface->frame.z;
    const Vec3 a = vec3_across(vec3_sub(from, surface->frame.origin), axis);
    const Vec3 b = vec3_across(vec3_sub(to, surface->frame.origin), axis);
    return atan2(vec3_triple(a, b, axis), vec3_dot(a, b));
}

static bool at_apex(const Chart *chart, Vec3 point)
{
    return chart->surface->shape == AMRF_CONE &&
           vec3_distance(point, chart->surface->frame.origin) <= chart->apex_radius;
}

/* The area below a point of a cylinder or a cone, for each radian about the axis. */
static double area_below(const Chart *chart, Vec3 point)
{
    const AmrfSurface *surface = chart->surface;
    if (surface->shape == AMRF_CYLINDER)
        return surface->radius * vec3_dot(vec3_sub(point, chart->origin), surface->frame.z);
    const Vec3 slant = vec3_sub(point, surface->frame.origin);
    return surface->sine * vec3_dot(slant, slant) / 2;
}

/* Of the triangle that two points of the sphere make with the pole (Van Oosterom and Strackee, 1983). */
static double solid_angle(const Chart *chart, Vec3 from, Vec3 to)
{
    const Vec3 a = amrf_surface_normal(chart->surface, from);
    const Vec3 b = amrf_surface_normal(chart->surface, to);
    return 2 * atan2(vec3_triple(a, b, chart->pole), 1 + vec3_dot(a, b) + vec3_dot(vec3_add(a, b), chart->pole));
}

typedef struct {
    Vec3 vector;  /* half the integral of x cross dx */
    double area;  /* positive if it runs anticlockwise about the surface's normal; on a sphere, in steradians */
    double angle; /* about the axis */
    bool meets_apex;
    Bounds bounds;
} LoopMeasure;

static void add_piece(const Chart *chart, const AmrfWalk *walk, double sign, LoopMeasure *sum)
{
    const AmrfShape shape = chart->surface->shape;
    const Vec3 a = walk->first;
    const Vec3 m = walk->middle;
    const Vec3 b = walk->last;
    const Vec3 chord = vec3_cross(vec3_sub(a, chart->origin), vec3_sub(b, chart->origin));
    const Vec3 bulge = vec3_cross(vec3_sub(m, a), vec3_sub(b, a));
    sum->vector = vec3_along(sum->vector, vec3_along(chord, bulge, 4.0 / 3), sign / 2);
    sum->bounds = bounds_with_point(bounds_with_point(bounds_with_point(sum->bounds, a), m), b);
    if (shape == AMRF_PLANE) {
        sum->area = vec3_dot(sum->vector, chart->surface->frame.z);
    } else if (shape == AMRF_SPHERE) {
        const double fine = solid_angle(chart, a, m) + solid_angle(chart, m, b);
        sum->area += sign * (fine + remainder(fine - solid_angle(chart, a, b), 4 * PI) / 3);
    } else if (at_apex(chart, a) || at_apex(chart, b)) {
        sum->meets_apex = true;
    } else {
        const double angles[2] = {sweep(chart->surface, a, m), sweep(chart->surface, m, b)};
        const double below[3] = {area_below(chart, a), area_below(chart, m), area_below(chart, b)};
        const double fine = (angles[0] * (below[0] + below[1]) + angles[1] * (below[1] + below[2])) / 2;
        const double coarse = (angles[0] + angles[1]) * (below[0] + below[2]) / 2;
        sum->area -= sign * (fine + (fine - coarse) / 3);
        sum->angle += sign * (angles[0] + angles[1]);
    }
}

static LoopMeasure measure_loop(const AmrfModel *model, const AmrfEntity *loop, const Chart *chart)
{
    LoopMeasure sum = {.bounds = bounds_empty()};
    for (Tour tour = tour_of(model, loop, chart->surface); tour_next(&tour);)
        add_piece(chart, &tour.walk, tour.sign, &sum);
    return sum;
}

static int8_t sign_of(double value)
{
    return value < 0 ? -1 : 1;
}

/* One loop of a face, kept because it may turn out not to be a hole. */
typedef struct {
    Index loop;
    LoopMeasure measure;
} Rim;

typedef struct {
    const AmrfModel *model;
    const AmrfEntity *face;
    int8_t *turns;
    Chart chart;
    AmrfFaceShape shape;
    double area; /* of the face */
    Rim largest;
    Rim winding[2]; /* those that go round the axis */
    size_t winding_count;
} Survey;

static void add_loop(Survey *survey, const Rim *rim, double times)
{
    survey->shape.area = vec3_along(survey->shape.area, rim->measure.vector, times);
    survey->area += times * rim->measure.area;
}

static void set_turn(Survey *survey, const Rim *rim, int8_t turn)
{
    add_loop(survey, rim, turn - survey->turns[rim->loop]);
    survey->turns[rim->loop] = turn;
}

/* Takes every loop for a hole. On a sphere that is the truth, if the hole is the side away from another loop. */
static void survey_loops(Survey *survey)
{
    const AmrfModel *model = survey->model;
    const Index count = amrf_loop_count(survey->face);
    for (Index i = 0; i < count; i++) {
        if (survey->chart.surface->shape == AMRF_SPHERE && count > 1) {
            const AmrfEntity *other = amrf_linked(model, survey->face, i == 0 ? 1 : 0);
            const Vec3 point = amrf_edge_middle(model, amrf_link(model, other, 0)->target);
            survey->chart.pole = vec3_negate(amrf_surface_normal(survey->chart.surface, point));
        }
        const Rim rim = {amrf_link(model, survey->face, i)->target,
                         measure_loop(model, amrf_linked(model, survey->face, i), &survey->chart)};
        survey->turns[rim.loop] = 0;
        set_turn(survey, &rim, sign_of(-rim.measure.area));
        survey->shape.bounds = bounds_union(survey->shape.bounds, rim.measure.bounds);
        if (i == 0 || fabs(rim.measure.area) > fabs(survey->largest.measure.area))
            survey->largest = rim;
        if (fabs(rim.measure.angle) > PI && !rim.measure.meets_apex && survey->winding_count++ < 2)
            survey->winding[survey->winding_count - 1] = rim;
    }
}

/* The lower loop of a band has the face on its left if it runs anticlockwise about the axis. */
static void settle_band(Survey *survey)
{
    const Rim *rims = survey->winding;
    const bool first_is_lower =
        rims[0].measure.area / rims[0].measure.angle > rims[1].measure.area / rims[1].measure.angle;
    for (int i = 0; i < 2; i++)
        set_turn(survey, &rims[i],
                 sign_of(first_is_lower == (i == 0) ? rims[i].measure.angle : -rims[i].measure.angle));
}

static void settle_sphere(Survey *survey)
{
    const AmrfSurface *sphere = survey->chart.surface;
    AmrfFaceShape *shape = &survey->shape;
    const double ball = 4 * PI / 3 * sphere->radius * sphere->radius * sphere->radius;
    const double enclosed = remainder(survey->largest.measure.area, 4 * PI);
    shape->bounds = bounds_widened(bounds_between(sphere->frame.origin, sphere->frame.origin), sphere->radius);
    shape->two_sided = amrf_loop_count(survey->face) < 2;
    shape->whole = shape->two_sided && fabs(enclosed) < SEAM_AREA;
    shape->axis = shape->whole ? vec3(0, 0, 0) : vec3_unit(survey->largest.measure.vector);
    if (amrf_loop_count(survey->face) == 1)
        set_turn(survey, &survey->largest, 1);
    if (shape->two_sided) {
        shape->swing = shape->whole ? ball : ball / 2;
        survey->area = shape->whole ? 0 : enclosed - copysign(2 * PI, enclosed);
    } else {
        survey->area += 4 * PI;
    }
    shape->bounded = shape->two_sided || survey->area > 0;
    survey->area *= sphere->radius * sphere->radius;
}

/* Only by their boxes, which is enough to tell a second island from a hole. */
static bool holes_are_inside(const Survey *survey)
{
    const Bounds outer = survey->largest.measure.bounds;
    const Bounds room = bounds_widened(outer, CHORD_MARGIN * bounds_diagonal(outer));
    return bounds_diagonal(bounds_union(room, survey->shape.bounds)) <= bounds_diagonal(room);
}

static void settle_loops(Survey *survey)
{
    const AmrfSurface *surface = survey->chart.surface;
    AmrfFaceShape *shape = &survey->shape;
    if (survey->winding_count == 2) {
        settle_band(survey);
    } else {
        set_turn(survey, &survey->largest, sign_of(survey->largest.measure.area));
        shape->outer_loop = survey->largest.loop;
    }
    shape->holds_apex =
        surface->shape == AMRF_CONE && survey->winding_count == 1 && survey->winding[0].loop == survey->largest.loop;
    if (shape->holds_apex)
        shape->bounds = bounds_with_point(shape->bounds, surface->frame.origin);
    const bool round_cone = surface->shape == AMRF_CONE && survey->winding_count == 1;
    shape->bounded = survey->area > 0 && (survey->winding_count == 0 || survey->winding_count == 2 || round_cone);
    shape->bounded = shape->bounded && (surface->shape != AMRF_PLANE || holes_are_inside(survey));
    shape->bounds = bounds_widened(shape->bounds, CHORD_MARGIN * bounds_diagonal(shape->bounds));
}

static Chart chart_of(const AmrfModel *model, const AmrfEntity *face, const AmrfSurface *surface)
{
    /* The pole is any direction on which a loop is unlikely to fall. */
    Chart chart = {surface, surface->frame.origin, vec3_unit(vec3(0.3719, 0.5923, 0.7147)), model->tolerance};
    if (amrf_loop_count(face) > 0)
        chart.origin = amrf_edge_point(model, amrf_linked(model, amrf_linked(model, face, 0), 0), EDGE_START);
    return chart;
}

AmrfFaceShape amrf_measure_face(const AmrfModel *model, const AmrfEntity *face, int8_t *turns)
{
    const AmrfSurface surface = amrf_face_surface(model, face);
    Survey survey = {.model = model,
                     .face = face,
                     .chart = chart_of(model, face, &surface),
                     .shape = {.bounds = bounds_empty(), .outer_loop = NO_INDEX}};
    survey.turns = turns;
    survey_loops(&survey);
    if (surface.shape == AMRF_SPHERE)
        settle_sphere(&survey);
    else
        settle_loops(&survey);

    /* Seen from the anchor, every point of the surface is `radius` out along its normal. */
    Vec3 anchor = surface.shape == AMRF_PLANE ? survey.chart.origin : surface.frame.origin;
    if (surface.shape == AMRF_CYLINDER)
        anchor = vec3_sub(survey.chart.origin, vec3_across(vec3_sub(survey.chart.origin, anchor), surface.frame.z));
    const Vec3 arm = vec3_sub(anchor, bounds_centre(survey.shape.bounds));
    survey.shape.volume = (vec3_dot(arm, survey.shape.area) + surface.radius * survey.area) / 3;
    return survey.shape;
}

/* Whether a chord crosses the ray that runs from the point along the plane's y, or up the cylinder or cone. */
static bool crosses_ray(const Chart *chart, Vec3 point, Vec3 from, Vec3 to)
{
    const AmrfSurface *surface = chart->surface;
    if (at_apex(chart, from) || at_apex(chart, to))
        return false;
    const bool flat = surface->shape == AMRF_PLANE;
    const Vec3 a = frame_vector_to_local(&surface->frame, vec3_sub(from, point));
    const Vec3 b = frame_vector_to_local(&surface->frame, vec3_sub(to, point));
    const Vec2 p = flat ? vec2(a.x, a.y) : vec2(sweep(surface, point, from), a.z);
    const Vec2 q = flat ? vec2(b.x, b.y) : vec2(sweep(surface, point, to), b.z);
    if ((p.x > 0) == (q.x > 0) || (!flat && fabs(p.x - q.x) > PI))
        return false;
    return p.y + (q.y - p.y) * p.x / (p.x - q.x) > 0;
}

bool amrf_region_contains(AmrfRegion *region, Vec3 point)
{
    const AmrfModel *model = region->model;
    const AmrfEntity *face = region->face;
    const AmrfSurface *surface = &region->surface;
    Chart chart = chart_of(model, face, surface);
    chart.pole = vec3_negate(amrf_surface_normal(surface, point));
    /* On a sphere the loops enclose the face if the point is outside it, and else the rest, with the other sign. */
    double enclosed = 0;
    bool odd = false;
    for (Index i = 0; i < amrf_loop_count(face); i++) {
        for (Tour tour = tour_of(model, amrf_linked(model, face, i), surface); tour_next(&tour); region->work++) {
            const AmrfWalk *walk = &tour.walk;
            if (surface->shape == AMRF_SPHERE)
                enclosed += tour.sign * region->turns[amrf_link(model, face, i)->target] *
                            solid_angle(&chart, walk->first, walk->last);
            else if (crosses_ray(&chart, point, walk->first, walk->middle) !=
                     crosses_ray(&chart, point, walk->middle, walk->last))
                odd = !odd;
        }
    }
    return odd || region->side * enclosed < 0;
}
