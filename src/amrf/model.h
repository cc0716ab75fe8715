/* An AMRF part model: a boundary representation, as nine sections of named entities. Every entity has one form, its
   numbers and its links to others, both in the file's order. Plain data with one owner; a zeroed model is empty.

   entity             links                            numbers
   point, unit vector                                  x, y, z
   line               point, direction
   circle             centre, normal, start point
   ellipse, hyperbola centre, major axis, normal       major radius, minor radius
   parabola           vertex, axis, normal             focal distance
   B-spline           control points                   degree
   plane              normal                           distance from the origin
   cylinder           point, axis                      radius
   cone               apex, axis                       cosine of the half angle
   sphere             centre                           radius
   vertex             point
   edge               start, end, signed curve
   loop               signed edges
   face               loops, signed surface
   shell              faces */
#ifndef AMRF_MODEL_H
#define AMRF_MODEL_H

#include "base/arena.h"
#include "base/diagnostics.h"
#include "base/vec3.h"

/* The format comes from machines with single precision. Within these bounds no volume overflows or vanishes. */
#define AMRF_LARGEST_NUMBER 1e30
#define AMRF_SMALLEST_SIZE 1e-30

enum { AMRF_HIGHEST_DEGREE = 25 }; /* as in CAD kernels */

/* An entity links only to sections before its own. */
typedef enum {
    AMRF_POINTS,
    AMRF_VECTORS,
    AMRF_CURVES,
    AMRF_SURFACES,
    AMRF_VERTICES,
    AMRF_EDGES,
    AMRF_LOOPS,
    AMRF_FACES,
    AMRF_SHELLS,
    AMRF_SECTIONS
} AmrfSection;

typedef enum {
    AMRF_NO_SHAPE,
    AMRF_LINE,
    AMRF_CIRCLE,
    AMRF_ELLIPSE,
    AMRF_HYPERBOLA,
    AMRF_PARABOLA,
    AMRF_SPLINE,
    AMRF_PLANE,
    AMRF_CYLINDER,
    AMRF_CONE,
    AMRF_SPHERE,
    AMRF_SHAPES
} AmrfShape;

enum { EDGE_START, EDGE_END, EDGE_CURVE };

typedef struct {
    Index target;
    Place place;
    uint8_t section; /* an AmrfSection */
    bool reversed;   /* it has a minus sign */
} AmrfLink;

typedef struct {
    const char *name;
    Place place;
    double numbers[3];
    Index first_link, link_count;
    Index owner;   /* a loop's face, or a face's shell; else NO_INDEX */
    uint8_t shape; /* an AmrfShape */
    bool faulty;   /* it, or what it is built on, had an error */
} AmrfEntity;

/* What the reader's checks find out about an edge. */
typedef struct {
    double from, to;  /* the curve's parameters at its start and end */
    Index uses;       /* by the loops of shells */
    Index loops[2];   /* the first two of those */
    bool reversed[2]; /* and their signs */
    bool paired;      /* just two uses, in one shell */
    bool off_curve;
} AmrfEdgeFacts;

typedef struct {
    const char *name;
    ARRAY_OF(AmrfEntity) sections[AMRF_SECTIONS];
    ARRAY_OF(AmrfLink) links;
    AmrfEdgeFacts *edges;
    double size;      /* roughly, the diagonal of the part's box */
    double reach;     /* its largest coordinate */
    double tolerance; /* a wider gap between a vertex, a curve and a surface is a fault */
    double gap;       /* the widest that is not */
    bool unsound;     /* it has such a fault, or a loop or shell that is open */
    Arena arena;
} AmrfModel;

void amrf_model_free(AmrfModel *model);

/* For messages: "unit vector". */
const char *amrf_section_noun(AmrfSection section);

/* For messages: "ellipse", or the section's noun for an entity that has no shape. */
const char *amrf_entity_noun(AmrfSection section, const AmrfEntity *entity);

static inline Index amrf_count(const AmrfModel *model, AmrfSection section)
{
    return (Index)model->sections[section].count;
}

static inline AmrfEntity *amrf_entity(const AmrfModel *model, AmrfSection section, Index index)
{
    return &model->sections[section].items[index];
}

static inline AmrfLink *amrf_link(const AmrfModel *model, const AmrfEntity *entity, Index which)
{
    return &model->links.items[entity->first_link + which];
}

static inline AmrfEntity *amrf_linked(const AmrfModel *model, const AmrfEntity *entity, Index which)
{
    const AmrfLink *link = amrf_link(model, entity, which);
    return amrf_entity(model, (AmrfSection)link->section, link->target);
}

/* Of a point or a unit vector. */
static inline Vec3 amrf_coordinates(const AmrfEntity *entity)
{
    return vec3(entity->numbers[0], entity->numbers[1], entity->numbers[2]);
}

static inline Vec3 amrf_linked_vec3(const AmrfModel *model, const AmrfEntity *entity, Index which)
{
    return amrf_coordinates(amrf_linked(model, entity, which));
}

/* Where an edge has its EDGE_START or its EDGE_END. */
static inline Vec3 amrf_edge_point(const AmrfModel *model, const AmrfEntity *edge, Index end)
{
    return amrf_linked_vec3(model, amrf_linked(model, edge, end), 0);
}

/* Also which of the face's links is its surface. */
static inline Index amrf_loop_count(const AmrfEntity *face)
{
    return face->link_count - 1;
}

#endif
