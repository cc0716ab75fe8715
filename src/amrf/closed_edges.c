/* An edge with no vertices runs all round its curve, from the vertex at the curve's start point. If the file has no
   such vertex, one is added after its own, under the curve's name. */
#include "amrf/checks.h"
#include "amrf/curves.h"
#include "base/index_map.h"

static Index add_entity(AmrfModel *model, AmrfSection section, AmrfEntity entity)
{
    return ARRAY_PUSH(&model->sections[section], entity) ? amrf_count(model, section) - 1 : NO_INDEX;
}

static Index start_point(AmrfModel *model, const AmrfEntity *curve)
{
    if (curve->shape != AMRF_ELLIPSE)
        return amrf_link(model, curve, curve->shape == AMRF_CIRCLE ? 2 : 0)->target;
    const AmrfCurve ellipse = amrf_curve(model, curve);
    const Vec3 at = amrf_curve_point(&ellipse, 0);
    return add_entity(
        model, AMRF_POINTS,
        (AmrfEntity){.name = curve->name, .place = curve->place, .numbers = {at.x, at.y, at.z}, .owner = NO_INDEX});
}

static Index start_vertex(AmrfModel *model, const AmrfEntity *curve, IndexMap *vertex_at)
{
    const Index point = start_point(model, curve);
    Index vertex = index_map_find(vertex_at, point);
    if (point == NO_INDEX || vertex != NO_INDEX)
        return vertex;
    const AmrfEntity added = {.name = curve->name,
                              .place = curve->place,
                              .first_link = (Index)model->links.count,
                              .link_count = 1,
                              .owner = NO_INDEX};
    if (ARRAY_PUSH(&model->links, (AmrfLink){point, curve->place, AMRF_POINTS, false}))
        vertex = add_entity(model, AMRF_VERTICES, added);
    return vertex != NO_INDEX && index_map_put(vertex_at, point, vertex) ? vertex : NO_INDEX;
}

/* Of two vertices at one point, the first counts. */
static bool map_vertices(const AmrfModel *model, IndexMap *vertex_at)
{
    for (Index i = amrf_count(model, AMRF_VERTICES); i-- > 0;)
        if (!index_map_put(vertex_at, amrf_link(model, amrf_entity(model, AMRF_VERTICES, i), 0)->target, i))
            return false;
    return true;
}

bool amrf_close_edges(AmrfModel *model, Diagnostics *diag)
{
    IndexMap vertex_at = {0};
    bool good = true;
    for (Index i = 0; good && i < amrf_count(model, AMRF_EDGES); i++) {
        const AmrfEntity *edge = amrf_entity(model, AMRF_EDGES, i);
        if (amrf_link(model, edge, EDGE_START)->target != NO_INDEX)
            continue;
        good = vertex_at.count > 0 || map_vertices(model, &vertex_at);
        const Index vertex = good ? start_vertex(model, amrf_linked(model, edge, EDGE_CURVE), &vertex_at) : NO_INDEX;
        amrf_link(model, edge, EDGE_START)->target = amrf_link(model, edge, EDGE_END)->target = vertex;
        good = vertex != NO_INDEX;
    }
    index_map_free(&vertex_at);
    return good || diag_no_memory(diag);
}
