#include "analysis/tracer.h"

static void push_pending(Tracer *tracer, PendingStep entry)
{
    if (!ARRAY_RESERVE(&tracer->pending, 1)) {
        tracer->cuts.failed = true;
        return;
    }
    PendingStep *heap = tracer->pending.items;
    size_t at = tracer->pending.count++;
    for (; at > 0 && heap[(at - 1) / 2].step > entry.step; at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = entry;
}

static PendingStep pop_pending(Tracer *tracer)
{
    PendingStep *heap = tracer->pending.items;
    const PendingStep top = heap[0];
    const size_t count = --tracer->pending.count;
    size_t at = 0;
    for (size_t child = 1; child < count; at = child, child = 2 * child + 1) {
        child += child + 1 < count && heap[child + 1].step < heap[child].step;
        if (heap[child].step > heap[count].step)
            break;
        heap[at] = heap[child];
    }
    heap[at] = heap[count];
    return top;
}

/* A walk over the steps that were met. The others' operands are empty here: they add and remove nothing, but an
   intersection with one wipes out all before it. */
typedef struct {
    Index narrowings; /* those of the chain in hand that have been applied */
    PendingStep pending;
    const Step *step;
    bool wiped_before; /* the chain's result so far must be dropped first */
    bool ends_chain, wiped_after;
} Walk;

static Walk begin_walk(Tracer *tracer)
{
    tracer->pending.count = 0;
    for (size_t i = 0; i < tracer->met.count; i++)
        push_pending(tracer, (PendingStep){.step = tracer->met.items[i]});
    return (Walk){.ends_chain = true};
}

static bool walk_on(Tracer *tracer, Walk *walk)
{
    const Scene *scene = tracer->scene;
    if (tracer->pending.count == 0)
        return false;
    walk->pending = pop_pending(tracer);
    walk->step = &scene->steps.items[walk->pending.step];
    walk->wiped_before = walk->ends_chain || walk->step->narrowings != walk->narrowings;
    walk->narrowings = walk->step->narrowings + (walk->step->operation == NODE_INTERSECTION);
    walk->ends_chain =
        tracer->pending.count == 0 || scene->steps.items[tracer->pending.items[0].step].chain != walk->step->chain;
    walk->wiped_after = walk->ends_chain && walk->narrowings != scene->chains.items[walk->step->chain].narrowings;
    return true;
}

static void pass_on(Tracer *tracer, const Chain *chain, PendingStep result)
{
    for (result.step = chain->first_use; result.step != NO_INDEX;
         result.step = tracer->scene->steps.items[result.step].next_use)
        push_pending(tracer, result);
}

SpanList tracer_cut_body(Tracer *tracer, Index step, Ray ray)
{
    const Body *body = tracer->scene->steps.items[step].body;
    const size_t first = tracer->cuts.spans.count;
    body_type(body)->cut(body, ray, &tracer->cuts);
    for (size_t i = first; i < tracer->cuts.spans.count; i++)
        tracer->cuts.spans.items[i].enter_body = tracer->cuts.spans.items[i].leave_body = step;
    return (SpanList){(Index)first, (Index)(tracer->cuts.spans.count - first)};
}

/* Ends 0, 2, 4... of a list are entries, and the odd ones exits. */
static double end_at(const Span *spans, size_t count, size_t end)
{
    return end >= 2 * count ? HUGE_VAL : end % 2 == 0 ? spans[end / 2].enter : spans[end / 2].leave;
}

SpanList tracer_combine(Tracer *tracer, NodeKind operation, SpanList left, SpanList right, double noise)
{
    if (left.count == 0 || right.count == 0)
        return operation == NODE_INTERSECTION               ? (SpanList){0, 0}
               : left.count == 0 && operation == NODE_UNION ? right
                                                            : left;
    if (!ARRAY_RESERVE(&tracer->cuts.spans, (size_t)left.count + right.count)) {
        tracer->cuts.failed = true;
        return (SpanList){0, 0};
    }
    const Span *a = tracer_span(tracer, left, 0);
    const Span *b = tracer_span(tracer, right, 0);
    Span *out = tracer->cuts.spans.items + tracer->cuts.spans.count;
    Index count = 0;
    bool was_inside = false;
    for (size_t i = 0, j = 0; i < 2 * (size_t)left.count || j < 2 * (size_t)right.count;) {
        const bool from_left = end_at(a, left.count, i) <= end_at(b, right.count, j);
        const size_t end = from_left ? i++ : j++;
        const Span *span = &(from_left ? a : b)[end / 2];
        const bool in_left = i % 2 != 0;
        const bool in_right = j % 2 != 0;
        const bool inside =
            operation == NODE_UNION ? in_left || in_right : in_left && in_right == (operation == NODE_INTERSECTION);
        if (inside == was_inside)
            continue;
        was_inside = inside;
        const double t = end % 2 == 0 ? span->enter : span->leave;
        const Index body = end % 2 == 0 ? span->enter_body : span->leave_body;
        if (inside && count > 0 && t - out[count - 1].leave <= noise) {
            count--;
        } else if (inside) {
            out[count] = (Span){t, t, body, body};
        } else if (t - out[count].enter > noise) {
            out[count].leave = t;
            out[count++].leave_body = body;
        }
    }
    const SpanList result = {(Index)tracer->cuts.spans.count, count};
    tracer->cuts.spans.count += count;
    return result;
}

/* Moves a list down to `floor`, and frees all above it: a long chain would otherwise keep every partial result. */
static SpanList settle(Tracer *tracer, SpanList list, size_t floor)
{
    if (list.count == 0 || list.first < floor) {
        tracer->cuts.spans.count = floor;
        return list;
    }
    for (Index i = 0; i < list.count; i++)
        tracer->cuts.spans.items[floor + i] = *tracer_span(tracer, list, i);
    tracer->cuts.spans.count = floor + list.count;
    return (SpanList){(Index)floor, list.count};
}

SpanList trace(Tracer *tracer, Ray ray, Interval stretch, double noise)
{
    const SpanList nothing = {0, 0};
    tracer->met.count = tracer->hits.count = tracer->cuts.spans.count = 0;
    if (!box_tree_along(&tracer->scene->tree, ray, stretch, &tracer->met))
        tracer->cuts.failed = true;
    SpanList result = nothing;
    size_t floor = 0;
    for (Walk walk = begin_walk(tracer); walk_on(tracer, &walk);) {
        result = walk.wiped_before || walk.wiped_after ? nothing : result;
        if (!walk.wiped_after && (result.count > 0 || walk.step->operation == NODE_UNION)) {
            const SpanList operand =
                walk.step->body != NULL ? tracer_cut_body(tracer, walk.pending.step, ray) : walk.pending.spans;
            result = settle(tracer, tracer_combine(tracer, walk.step->operation, result, operand, noise), floor);
        }
        if (!walk.ends_chain || result.count == 0)
            continue;
        const Chain *chain = &tracer->scene->chains.items[walk.step->chain];
        floor = tracer->cuts.spans.count;
        pass_on(tracer, chain, (PendingStep){.spans = result});
        if (chain->part != NO_INDEX && !ARRAY_PUSH(&tracer->hits, (PartHit){chain->part, result}))
            tracer->cuts.failed = true;
    }
    return tracer->hits.count > 0 ? ARRAY_LAST(&tracer->hits).spans : nothing;
}

double tracer_distance(Tracer *tracer, Vec3 point, double reach)
{
    tracer->met.count = 0;
    if (!box_tree_near(&tracer->scene->tree, point, reach, &tracer->met))
        tracer->cuts.failed = true;
    double result = reach;
    for (Walk walk = begin_walk(tracer); walk_on(tracer, &walk);) {
        const Body *body = walk.step->body;
        const double operand =
            body != NULL ? clamp(body_type(body)->distance(body, point), -reach, reach) : walk.pending.distance;
        result = walk.wiped_before ? reach : result;
        result = walk.step->operation == NODE_UNION
                     ? lesser(result, operand)
                     : greater(result, walk.step->operation == NODE_DIFFERENCE ? -operand : operand);
        if (!walk.ends_chain || walk.wiped_after)
            continue;
        const Chain *chain = &tracer->scene->chains.items[walk.step->chain];
        if (chain->part != NO_INDEX)
            return result;
        pass_on(tracer, chain, (PendingStep){.distance = result});
    }
    return reach;
}

void tracer_free(Tracer *tracer)
{
    cuts_free(&tracer->cuts);
    ARRAY_FREE(&tracer->met);
    ARRAY_FREE(&tracer->pending);
    ARRAY_FREE(&tracer->hits);
}
