/* The geometry of a model's curves and edges. All of it borrows the model. */
#ifndef AMRF_CURVES_H
#define AMRF_CURVES_H

#include "amrf/model.h"

/* A curve as STEP has it. In its frame, a line is (0, 0, t); a circle or an ellipse (a cos t, b sin t) with a >= b; a
   hyperbola (a cosh t, b sinh t); a parabola (a t^2, 2 a t) with a > 0. A B-spline has its knots at the whole numbers
   from 0 to `spans`, and is clamped at both. */
typedef struct {
    AmrfShape shape;
    Frame frame;
    double a, b;
    double period; /* 0 unless it is closed */
    Index degree, spans;
    const AmrfModel *model;
    const AmrfEntity *entity;
} AmrfCurve;

AmrfCurve amrf_curve(const AmrfModel *model, const AmrfEntity *entity);
Vec3 amrf_curve_point(const AmrfCurve *curve, double t);

/* The parameter of the curve's point that is nearest to `point`, if that is near the curve at all. */
double amrf_curve_parameter(const AmrfCurve *curve, Vec3 point);

/* Steps through an edge in smooth pieces, each known by three points, in the direction of its curve. */
typedef struct {
    Vec3 first, middle, last;
    bool backward; /* the edge runs the other way */
    AmrfCurve curve;
    Vec3 end;
    double low, high, origin, step;
    size_t next, count;
} AmrfWalk;

/* A whole circle gets `pieces`. Needs the edge's range in model->edges. */
void amrf_walk_begin(AmrfWalk *walk, const AmrfModel *model, Index edge, unsigned pieces);

/* Moves to the next piece; false after the last. */
bool amrf_walk_next(AmrfWalk *walk);

/* A point of the edge between its vertices. */
Vec3 amrf_edge_middle(const AmrfModel *model, Index edge);

#endif
