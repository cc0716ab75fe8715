/* Sends rays through a scene, with booleans on the spans, and finds how deep inside it a point lies. Each thread needs
   its own tracer. It remembers running out of memory, in cuts.failed. */
#ifndef ANALYSIS_TRACER_H
#define ANALYSIS_TRACER_H

#include "analysis/scene.h"

/* A stretch of the tracer's spans, valid until its next ray. Their bodies are steps of the scene. */
typedef struct {
    Index first, count;
} SpanList;

typedef struct {
    Index part;
    SpanList spans;
} PartHit;

/* A step that has yet to be applied. If its operand is a chain, that chain's result comes with it. */
typedef struct {
    Index step;
    SpanList spans;
    double distance;
} PendingStep;

/* Zeroed but for its scene, it is ready. */
typedef struct {
    const Scene *scene;
    Cuts cuts;
    IndexArray met;                /* the steps whose bodies' bounds the last ray or point met */
    ARRAY_OF(PendingStep) pending; /* a heap, the earliest step on top */
    ARRAY_OF(PartHit) hits;        /* the parts that the last ray met */
} Tracer;

/* Fills `hits`, and returns the spans of the last. They are right within `stretch`, and may be wrong beyond it.
   Spans and gaps no longer than `noise` are left out: faces that coincide leave no film between them. */
SpanList trace(Tracer *tracer, Ray ray, Interval stretch, double noise);

/* For more work on the same ray. */
SpanList tracer_cut_body(Tracer *tracer, Index step, Ray ray);
SpanList tracer_combine(Tracer *tracer, NodeKind operation, SpanList left, SpanList right, double noise);

static inline const Span *tracer_span(const Tracer *tracer, SpanList list, Index which)
{
    return &tracer->cuts.spans.items[list.first + which];
}

/* In a scene of one part: negative inside, and never further from zero than `reach`, nor than any surface must move
   to change that sign. */
double tracer_distance(Tracer *tracer, Vec3 point, double reach);

void tracer_free(Tracer *tracer);

#endif
