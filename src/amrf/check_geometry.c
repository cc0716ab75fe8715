/* Whether the vertices lie on their curves, and the edges on their surfaces. One wrong number spoils every place
   where its entity is used, so each vertex, curve and surface is blamed at most once. */
#include "amrf/checks.h"
#include "amrf/curves.h"
#include "amrf/surfaces.h"
#include "base/bounds.h"

/* A gap is a fault if it is wider than a share of the part's size, or than both of the others: the last digit of a
   number typed by hand, and a few roundings of a coordinate in single precision. */
#define SHARE_OF_SIZE 1e-4
#define TYPED_DIGIT 1e-3
#define SHARE_OF_REACH 1e-6

/* Two vertices nearer than this share of the tolerance are at one place. */
#define COINCIDENT 1e-3

enum { CHECK_PIECES = 4 }; /* eight points: a conic that is not on a quadric meets it in at most four */

typedef struct {
    AmrfModel *model;
    Diagnostics *diag;
    bool *blamed[AMRF_SECTIONS]; /* for curves, surfaces and vertices */
    Index *misses;               /* for each vertex, the edges whose curve it is off */
} Checker;

/* The vertices alone would miss most of a round part. */
static void measure_model(AmrfModel *model)
{
    Bounds box = bounds_empty();
    for (Index i = 0; i < amrf_count(model, AMRF_EDGES); i++) {
        const AmrfEntity *edge = amrf_entity(model, AMRF_EDGES, i);
        const AmrfEntity *curve = amrf_linked(model, edge, EDGE_CURVE);
        const Vec3 start = amrf_edge_point(model, edge, EDGE_START);
        box = bounds_with_point(bounds_with_point(box, start), amrf_edge_point(model, edge, EDGE_END));
        if (curve->shape == AMRF_SPLINE) {
            box = bounds_with_point(box, amrf_linked_vec3(model, curve, curve->link_count / 2));
        } else if (amrf_linked(model, edge, EDGE_START) == amrf_linked(model, edge, EDGE_END)) {
            const Vec3 centre = amrf_linked_vec3(model, curve, 0);
            box = bounds_with_point(box, vec3_add(centre, vec3_sub(centre, start)));
        }
    }
    for (Index i = 0; i < amrf_count(model, AMRF_FACES); i++) {
        const AmrfEntity *face = amrf_entity(model, AMRF_FACES, i);
        if (amrf_loop_count(face) == 0) {
            const AmrfSurface ball = amrf_face_surface(model, face);
            box = bounds_union(box, bounds_widened(bounds_between(ball.frame.origin, ball.frame.origin), ball.radius));
        }
    }
    model->size = bounds_diagonal(box);
    model->reach = bounds_reach(box);
    model->tolerance = lesser(SHARE_OF_SIZE * model->size, greater(TYPED_DIGIT, SHARE_OF_REACH * model->reach));
}

static bool is_fault(AmrfModel *model, double gap)
{
    const bool fault = !(gap <= model->tolerance);
    if (fault)
        model->unsound = true;
    else
        model->gap = greater(model->gap, gap);
    return fault;
}

static bool blame_first(Checker *checker, const AmrfLink *link)
{
    bool *blamed = &checker->blamed[link->section][link->target];
    const bool first = !*blamed;
    *blamed = true;
    return first;
}

static double end_gap(const AmrfModel *model, const AmrfCurve *curve, Index edge, Index end)
{
    const AmrfEdgeFacts *facts = &model->edges[edge];
    return vec3_distance(amrf_edge_point(model, amrf_entity(model, AMRF_EDGES, edge), end),
                         amrf_curve_point(curve, end == EDGE_START ? facts->from : facts->to));
}

/* On a closed curve the edge's sign chooses between two arcs. On an open one its vertices decide alone. */
static void find_range(Checker *checker, Index index)
{
    AmrfModel *model = checker->model;
    const AmrfEntity *edge = amrf_entity(model, AMRF_EDGES, index);
    const AmrfLink *link = amrf_link(model, edge, EDGE_CURVE);
    const AmrfCurve curve = amrf_curve(model, amrf_linked(model, edge, EDGE_CURVE));
    const Vec3 start = amrf_edge_point(model, edge, EDGE_START);
    const Vec3 end = amrf_edge_point(model, edge, EDGE_END);
    const bool ends_meet = vec3_distance(start, end) <= COINCIDENT * model->tolerance;
    AmrfEdgeFacts *facts = &model->edges[index];
    facts->from = amrf_curve_parameter(&curve, start);
    facts->to = ends_meet ? facts->from : amrf_curve_parameter(&curve, end);
    if (curve.period > 0) {
        const double sign = link->reversed ? -1 : 1;
        const double turns = sign * (facts->to - facts->from) / curve.period;
        facts->to = facts->from + sign * curve.period * (ends_meet ? 1 : turns - floor(turns));
    }
    for (Index which = EDGE_START; which <= EDGE_END; which++) {
        if (is_fault(model, end_gap(model, &curve, index, which))) {
            facts->off_curve = true;
            checker->misses[amrf_link(model, edge, which)->target] += which == EDGE_START || !ends_meet;
        }
    }
    const char *noun = amrf_entity_noun(AMRF_CURVES, curve.entity);
    if (curve.period == 0 && ends_meet)
        diag_warning(checker->diag, edge->place, "edge %s has no length: its vertices are at one place on %s %s",
                     edge->name, noun, curve.entity->name);
    else if (!facts->off_curve && link->reversed != (facts->to < facts->from))
        diag_warning(checker->diag, link->place, "edge %s has the sense '%c', but from %s to %s it runs %s %s %s",
                     edge->name, link->reversed ? '-' : '+', amrf_linked(model, edge, EDGE_START)->name,
                     amrf_linked(model, edge, EDGE_END)->name, link->reversed ? "along" : "against", noun,
                     curve.entity->name);
}

/* A vertex that is off several curves is at fault itself. Otherwise the curve is. */
static void report_off_curve(Checker *checker, Index index)
{
    const AmrfModel *model = checker->model;
    const AmrfEntity *edge = amrf_entity(model, AMRF_EDGES, index);
    const AmrfCurve curve = amrf_curve(model, amrf_linked(model, edge, EDGE_CURVE));
    const char *noun = amrf_entity_noun(AMRF_CURVES, curve.entity);
    for (Index which = EDGE_START; which <= EDGE_END; which++) {
        const double gap = end_gap(model, &curve, index, which);
        const AmrfLink *link = amrf_link(model, edge, which);
        const AmrfEntity *vertex = amrf_linked(model, edge, which);
        const Index misses = checker->misses[link->target];
        if (gap <= model->tolerance)
            continue;
        if (misses > 1 && blame_first(checker, link))
            diag_warning(checker->diag, vertex->place,
                         "vertex %s, at point %s, lies off the curves of %u edges; it is %g from %s %s of edge %s",
                         vertex->name, amrf_linked(model, vertex, 0)->name, (unsigned)misses, gap, noun,
                         curve.entity->name, edge->name);
        else if (misses <= 1 && blame_first(checker, amrf_link(model, edge, EDGE_CURVE)))
            diag_warning(checker->diag, curve.entity->place, "%s %s misses vertex %s of its edge %s by %g", noun,
                         curve.entity->name, vertex->name, edge->name, gap);
    }
}

/* Whether the middle of another edge lies on an edge that is an arc of a circle or an ellipse. */
static bool arc_covers(const AmrfModel *model, Index arc, Index other)
{
    const AmrfCurve curve = amrf_curve(model, amrf_linked(model, amrf_entity(model, AMRF_EDGES, arc), EDGE_CURVE));
    const AmrfEdgeFacts *facts = &model->edges[arc];
    const Vec3 middle = amrf_edge_middle(model, other);
    const double t = amrf_curve_parameter(&curve, middle);
    const double turns = (t - lesser(facts->from, facts->to)) / curve.period;
    return (turns - floor(turns)) * curve.period < fabs(facts->to - facts->from) &&
           vec3_distance(amrf_curve_point(&curve, t), middle) <= model->tolerance;
}

static bool is_sound_arc(const AmrfModel *model, Index edge)
{
    const AmrfEntity *curve = amrf_linked(model, amrf_entity(model, AMRF_EDGES, edge), EDGE_CURVE);
    return (curve->shape == AMRF_CIRCLE || curve->shape == AMRF_ELLIPSE) && !model->edges[edge].off_curve;
}

/* An arc with the wrong sense is still on its curve and its surfaces, but runs back over the rest of its circle. */
static void check_arcs(Checker *checker, const AmrfEntity *loop)
{
    AmrfModel *model = checker->model;
    for (Index i = 0; i < loop->link_count; i++) {
        const AmrfLink *before = amrf_link(model, loop, i == 0 ? loop->link_count - 1 : i - 1);
        const AmrfLink *link = amrf_link(model, loop, i);
        if (before->target != link->target && is_sound_arc(model, before->target) &&
            is_sound_arc(model, link->target) &&
            (arc_covers(model, before->target, link->target) || arc_covers(model, link->target, before->target))) {
            model->unsound = true;
            diag_warning(checker->diag, link->place, "in loop %s, the arcs %s and %s overlap; has one the wrong sense?",
                         loop->name, amrf_entity(model, AMRF_EDGES, before->target)->name,
                         amrf_linked(model, loop, i)->name);
            return;
        }
    }
}

typedef struct {
    double height; /* the greatest in size */
    Index edge;
} Stray;

static void find_stray(const AmrfModel *model, const AmrfSurface *surface, Index edge, Stray *worst)
{
    AmrfWalk walk;
    for (amrf_walk_begin(&walk, model, edge, CHECK_PIECES); amrf_walk_next(&walk);) {
        const Vec3 points[] = {walk.first, walk.middle, walk.last};
        for (size_t i = walk.next == 1 ? 0 : 1; i < COUNT_OF(points); i++) {
            const double height = amrf_surface_height(surface, points[i]);
            if (fabs(height) > fabs(worst->height))
                *worst = (Stray){height, edge};
        }
    }
}

static void check_face(Checker *checker, const AmrfEntity *face)
{
    AmrfModel *model = checker->model;
    const AmrfSurface surface = amrf_face_surface(model, face);
    Stray worst = {0, NO_INDEX};
    for (Index i = 0; i < amrf_loop_count(face); i++) {
        const AmrfEntity *loop = amrf_linked(model, face, i);
        for (Index k = 0; k < loop->link_count; k++)
            if (!model->edges[amrf_link(model, loop, k)->target].off_curve)
                find_stray(model, &surface, amrf_link(model, loop, k)->target, &worst);
    }
    if (!is_fault(model, fabs(worst.height)) || !blame_first(checker, amrf_link(model, face, amrf_loop_count(face))))
        return;
    const AmrfEntity *entity = amrf_linked(model, face, amrf_loop_count(face));
    const AmrfEntity *edge = amrf_entity(model, AMRF_EDGES, worst.edge);
    const char *noun = amrf_entity_noun(AMRF_SURFACES, entity);
    const double found = surface.radius + worst.height;
    if (surface.radius > 0)
        diag_warning(checker->diag, entity->place,
                     "%s %s has radius %g, but edge %s of its face %s lies %g from its %s%s", noun, entity->name,
                     surface.radius, edge->name, face->name, found, surface.shape == AMRF_SPHERE ? "centre" : "axis",
                     fabs(2 * found - surface.radius) <= model->tolerance ? "; is that the diameter?" : "");
    else
        diag_warning(checker->diag, entity->place, "%s %s misses edge %s of its face %s by %g", noun, entity->name,
                     edge->name, face->name, fabs(worst.height));
}

void amrf_check_geometry(AmrfModel *model, Diagnostics *diag)
{
    Checker checker = {.model = model, .diag = diag, .misses = NEW_ZEROED(Index, amrf_count(model, AMRF_VERTICES))};
    bool good = checker.misses != NULL;
    for (AmrfSection section = AMRF_CURVES; good && section <= AMRF_VERTICES; section++) {
        checker.blamed[section] = NEW_ZEROED(bool, amrf_count(model, section));
        good = checker.blamed[section] != NULL;
    }
    if (good) {
        measure_model(model);
        for (Index i = 0; i < amrf_count(model, AMRF_EDGES); i++)
            find_range(&checker, i);
        for (Index i = 0; i < amrf_count(model, AMRF_EDGES); i++)
            if (model->edges[i].off_curve)
                report_off_curve(&checker, i);
        for (Index i = 0; i < amrf_count(model, AMRF_LOOPS); i++)
            check_arcs(&checker, amrf_entity(model, AMRF_LOOPS, i));
        for (Index i = 0; i < amrf_count(model, AMRF_FACES); i++)
            check_face(&checker, amrf_entity(model, AMRF_FACES, i));
    } else {
        diag_no_memory(diag);
    }
    for (AmrfSection section = AMRF_CURVES; section <= AMRF_VERTICES; section++)
        free(checker.blamed[section]);
    free(checker.misses);
}
