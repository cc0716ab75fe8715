/* The constraints that join entities. An entity that is built on a faulty one is not judged. */
#include "amrf/checks.h"
#include "amrf/curves.h"
#include "base/input_limits.h"

/* Of a unit vector's length, or of a right angle in radians: what rounding to three decimals can do. */
#define DIRECTION_SLACK 2e-3

typedef struct {
    AmrfModel *model;
    Diagnostics *diag;
    size_t spline_work;
} Judge;

static double degrees_between(Vec3 a, Vec3 b)
{
    return atan2(vec3_length(vec3_cross(a, b)), vec3_dot(a, b)) * 180 / PI;
}

static bool check_vector(Judge *judge, const AmrfEntity *vector)
{
    const double length = vec3_length(amrf_coordinates(vector));
    if (length < AMRF_SMALLEST_SIZE)
        return diag_error(judge->diag, vector->place, "unit vector %s has length %g; it must be 1", vector->name,
                          length);
    if (fabs(length - 1) > DIRECTION_SLACK)
        diag_warning(judge->diag, vector->place, "unit vector %s has length %g; it should be 1", vector->name, length);
    return true;
}

static bool check_circle(Judge *judge, const AmrfEntity *circle)
{
    const AmrfModel *model = judge->model;
    const Vec3 spoke = vec3_sub(amrf_linked_vec3(model, circle, 2), amrf_linked_vec3(model, circle, 0));
    const Vec3 normal = vec3_unit(amrf_linked_vec3(model, circle, 1));
    const Place place = amrf_link(model, circle, 2)->place;
    const char *start = amrf_linked(model, circle, 2)->name;
    if (vec3_length(vec3_across(spoke, normal)) < greater(AMRF_SMALLEST_SIZE, DIRECTION_SLACK * vec3_length(spoke)))
        return diag_error(judge->diag, place, "circle %s has no radius: its start point %s lies on its axis",
                          circle->name, start);
    if (fabs(vec3_dot(vec3_unit(spoke), normal)) > DIRECTION_SLACK)
        diag_warning(judge->diag, place, "circle %s has its start point %s %g off its plane", circle->name, start,
                     fabs(vec3_dot(spoke, normal)));
    return true;
}

/* Replaces a parabola's fourth link with the distance that its grammar asks for. */
static bool take_focus(Judge *judge, AmrfEntity *parabola)
{
    const AmrfModel *model = judge->model;
    const Vec3 axis = vec3_unit(amrf_linked_vec3(model, parabola, 1));
    const Vec3 offset = vec3_sub(amrf_linked_vec3(model, parabola, 3), amrf_linked_vec3(model, parabola, 0));
    const Place place = amrf_link(model, parabola, 3)->place;
    const char *point = amrf_linked(model, parabola, 3)->name;
    const double distance = vec3_dot(offset, axis);
    if (fabs(distance) < AMRF_SMALLEST_SIZE ||
        vec3_length(vec3_across(offset, axis)) > DIRECTION_SLACK * fabs(distance))
        return diag_error(judge->diag, place,
                          "parabola %s has the point %s for its focal distance, which must be a number; nor can that "
                          "point be its focus",
                          parabola->name, point);
    diag_warning(judge->diag, place, "parabola %s has the point %s for its focal distance; it is taken as the focus",
                 parabola->name, point);
    parabola->numbers[0] = distance;
    parabola->link_count--;
    return true;
}

static bool check_curve(Judge *judge, AmrfEntity *curve)
{
    const AmrfModel *model = judge->model;
    if (curve->shape == AMRF_LINE || curve->shape == AMRF_SPLINE)
        return true;
    if (curve->shape == AMRF_CIRCLE)
        return check_circle(judge, curve);
    const Vec3 axis = vec3_unit(amrf_linked_vec3(model, curve, 1));
    const Vec3 normal = vec3_unit(amrf_linked_vec3(model, curve, 2));
    if (fabs(vec3_dot(axis, normal)) > DIRECTION_SLACK)
        return diag_error(judge->diag, amrf_link(model, curve, 2)->place,
                          "%s %s has its axis %s at %.4g degrees to its normal %s; they must be perpendicular",
                          amrf_entity_noun(AMRF_CURVES, curve), curve->name, amrf_linked(model, curve, 1)->name,
                          degrees_between(axis, normal), amrf_linked(model, curve, 2)->name);
    return curve->link_count == 3 || take_focus(judge, curve);
}

/* The checks go along a B-spline once for each edge on it, and for each use of such an edge. */
static bool count_spline_work(Judge *judge, const AmrfEntity *edge, Place place)
{
    const AmrfEntity *curve = amrf_linked(judge->model, edge, EDGE_CURVE);
    judge->spline_work += curve->shape == AMRF_SPLINE ? curve->link_count : 0;
    return judge->spline_work <= LIMIT_NODES ||
           diag_fatal(judge->diag, place,
                      "the control points of the edges' B-splines add up to more than the limit of %d", LIMIT_NODES);
}

static bool check_loop(Judge *judge, const AmrfEntity *loop)
{
    for (Index i = 0; i < loop->link_count; i++)
        if (!count_spline_work(judge, amrf_linked(judge->model, loop, i), loop->place))
            return false;
    return true;
}

static bool check_edge(Judge *judge, const AmrfEntity *edge)
{
    const AmrfModel *model = judge->model;
    const AmrfEntity *curve = amrf_linked(model, edge, EDGE_CURVE);
    if (!count_spline_work(judge, edge, edge->place))
        return false;
    if (amrf_link(model, edge, EDGE_START)->target != NO_INDEX || amrf_curve(model, curve).period > 0)
        return true;
    return diag_error(judge->diag, amrf_link(model, edge, EDGE_START)->place,
                      "edge %s has no vertices, but its %s %s is not closed; it needs a start and an end vertex",
                      edge->name, amrf_entity_noun(AMRF_CURVES, curve), curve->name);
}

static bool claim_members(Judge *judge, AmrfSection section, Index owner, Index count)
{
    const AmrfModel *model = judge->model;
    const AmrfEntity *entity = amrf_entity(model, section, owner);
    const char *noun = amrf_section_noun(section);
    bool good = true;
    for (Index i = 0; i < count; i++) {
        const AmrfLink *link = amrf_link(model, entity, i);
        AmrfEntity *member = amrf_linked(model, entity, i);
        if (member->owner == NO_INDEX)
            member->owner = owner;
        else
            good = diag_error(judge->diag, link->place, "%s %s lists %s %s, which is already in %s %s", noun,
                              entity->name, amrf_section_noun((AmrfSection)link->section), member->name, noun,
                              amrf_entity(model, section, member->owner)->name);
    }
    return good;
}

static bool check_face(Judge *judge, Index index)
{
    const AmrfEntity *face = amrf_entity(judge->model, AMRF_FACES, index);
    const AmrfEntity *surface = amrf_linked(judge->model, face, amrf_loop_count(face));
    if (amrf_loop_count(face) == 0 && surface->shape != AMRF_SPHERE)
        return diag_error(judge->diag, face->place, "face %s has no loop to bound its %s %s; only a sphere needs none",
                          face->name, amrf_entity_noun(AMRF_SURFACES, surface), surface->name);
    return claim_members(judge, AMRF_FACES, index, amrf_loop_count(face));
}

static bool check_entity(Judge *judge, AmrfSection section, Index index)
{
    AmrfEntity *entity = amrf_entity(judge->model, section, index);
    for (Index i = 0; i < entity->link_count; i++)
        if (amrf_link(judge->model, entity, i)->target != NO_INDEX && amrf_linked(judge->model, entity, i)->faulty)
            return false;
    switch (section) {
    case AMRF_VECTORS:
        return check_vector(judge, entity);
    case AMRF_CURVES:
        return check_curve(judge, entity);
    case AMRF_EDGES:
        return check_edge(judge, entity);
    case AMRF_LOOPS:
        return check_loop(judge, entity);
    case AMRF_FACES:
        return check_face(judge, index);
    case AMRF_SHELLS:
        return claim_members(judge, section, index, entity->link_count);
    default:
        return true;
    }
}

void amrf_check_constraints(AmrfModel *model, Diagnostics *diag)
{
    Judge judge = {model, diag, 0};
    for (AmrfSection section = 0; section < AMRF_SECTIONS; section++) {
        for (Index i = 0; i < amrf_count(model, section); i++) {
            AmrfEntity *entity = amrf_entity(model, section, i);
            entity->faulty = entity->faulty || !check_entity(&judge, section, i);
        }
    }
}
