/* Whether the loops close, and the faces join into closed shells. */
#include "amrf/checks.h"

/* The vertex at which a loop enters (EDGE_START) or leaves (EDGE_END) one of its edges. */
static const AmrfEntity *loop_vertex(const AmrfModel *model, const AmrfEntity *loop, Index which, Index end)
{
    const bool at_start = (end == EDGE_START) != amrf_link(model, loop, which)->reversed;
    return amrf_linked(model, amrf_linked(model, loop, which), at_start ? EDGE_START : EDGE_END);
}

static void check_closed(AmrfModel *model, const AmrfEntity *loop, Diagnostics *diag)
{
    for (Index i = 0; i < loop->link_count; i++) {
        const Index next = i + 1 < loop->link_count ? i + 1 : 0;
        const AmrfEntity *left = loop_vertex(model, loop, i, EDGE_END);
        const AmrfEntity *entered = loop_vertex(model, loop, next, EDGE_START);
        if (left != entered) {
            model->unsound = true;
            diag_warning(diag, amrf_link(model, loop, next)->place,
                         "loop %s does not close: %s ends at vertex %s, but %s then starts at %s", loop->name,
                         amrf_linked(model, loop, i)->name, left->name, amrf_linked(model, loop, next)->name,
                         entered->name);
            return;
        }
    }
}

static Index shell_of_loop(const AmrfModel *model, Index loop)
{
    const Index face = amrf_entity(model, AMRF_LOOPS, loop)->owner;
    return face == NO_INDEX ? NO_INDEX : amrf_entity(model, AMRF_FACES, face)->owner;
}

static void count_uses(AmrfModel *model, Index index)
{
    const AmrfEntity *loop = amrf_entity(model, AMRF_LOOPS, index);
    for (Index i = 0; i < loop->link_count; i++) {
        const AmrfLink *link = amrf_link(model, loop, i);
        AmrfEdgeFacts *facts = &model->edges[link->target];
        if (facts->uses < 2) {
            facts->loops[facts->uses] = index;
            facts->reversed[facts->uses] = link->reversed;
        }
        facts->uses++;
    }
}

static void check_uses(AmrfModel *model, Index index, Diagnostics *diag)
{
    static const char rule[] = "a closed shell uses each edge once each way";
    const AmrfEntity *edge = amrf_entity(model, AMRF_EDGES, index);
    AmrfEdgeFacts *facts = &model->edges[index];
    if (facts->uses == 0) {
        diag_warning(diag, edge->place, "edge %s is not used by any shell; %s", edge->name, rule);
        return;
    }
    const char *first = amrf_entity(model, AMRF_LOOPS, facts->loops[0])->name;
    const char *second = amrf_entity(model, AMRF_LOOPS, facts->loops[1])->name;
    facts->paired = facts->uses == 2 && shell_of_loop(model, facts->loops[0]) == shell_of_loop(model, facts->loops[1]);
    model->unsound = model->unsound || !facts->paired;
    if (facts->uses == 1)
        diag_warning(diag, edge->place, "edge %s is used only once, by loop %s; %s", edge->name, first, rule);
    else if (facts->uses > 2)
        diag_warning(diag, edge->place, "edge %s is used %u times, first by loops %s and %s; %s", edge->name,
                     (unsigned)facts->uses, first, second, rule);
    else if (!facts->paired)
        diag_warning(diag, edge->place, "edge %s is used by loops %s and %s, which are in different shells; %s",
                     edge->name, first, second, rule);
    else if (facts->reversed[0] == facts->reversed[1])
        diag_warning(diag, edge->place, "edge %s is used the same way by loops %s and %s; %s", edge->name, first,
                     second, rule);
}

void amrf_check_topology(AmrfModel *model, Diagnostics *diag)
{
    const bool has_shell = amrf_count(model, AMRF_SHELLS) > 0;
    for (Index i = 0; i < amrf_count(model, AMRF_LOOPS); i++) {
        const AmrfEntity *loop = amrf_entity(model, AMRF_LOOPS, i);
        check_closed(model, loop, diag);
        if (loop->owner == NO_INDEX)
            diag_warning(diag, loop->place, "loop %s is in no face, and so is no part of the solid", loop->name);
        else if (shell_of_loop(model, i) != NO_INDEX)
            count_uses(model, i);
    }
    for (Index i = 0; has_shell && i < amrf_count(model, AMRF_FACES); i++) {
        const AmrfEntity *face = amrf_entity(model, AMRF_FACES, i);
        if (face->owner == NO_INDEX)
            diag_warning(diag, face->place, "face %s is in no shell, and so is no part of the solid", face->name);
    }
    for (Index i = 0; has_shell && i < amrf_count(model, AMRF_EDGES); i++)
        check_uses(model, i, diag);
}
