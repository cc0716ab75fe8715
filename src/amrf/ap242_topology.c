/* Vertices, edges, faces, shells and solids in AP242, labelled with their names in the model. */
#include "amrf/ap242.h"

static EntityName write_wrapper(Ap242Writer *writer, Ap242Type type, const char *label, EntityName inner)
{
    ap242_entity(writer, type, label);
    data_name(&writer->data, inner);
    return data_finish(&writer->data);
}

static EntityName write_vertex(Ap242Writer *writer, Index index)
{
    const AmrfEntity *vertex = amrf_entity(writer->model, AMRF_VERTICES, index);
    EntityName *name = &writer->names[AMRF_VERTICES][index];
    if (*name == 0)
        *name = write_wrapper(writer, AP_VERTEX_POINT, vertex->name,
                              ap242_model_point(writer, amrf_link(writer->model, vertex, 0)->target));
    return *name;
}

static void write_edge(Ap242Writer *writer, Index index)
{
    const AmrfEntity *edge = amrf_entity(writer->model, AMRF_EDGES, index);
    const AmrfLink *links = amrf_link(writer->model, edge, 0);
    const EntityName start = write_vertex(writer, links[EDGE_START].target);
    const EntityName end = write_vertex(writer, links[EDGE_END].target);
    const EntityName curve = ap242_curve(writer, links[EDGE_CURVE].target);
    ap242_entity(writer, AP_EDGE_CURVE, edge->name);
    data_name(&writer->data, start);
    data_name(&writer->data, end);
    data_name(&writer->data, curve);
    data_flag(&writer->data, writer->model->edges[index].from <= writer->model->edges[index].to);
    writer->names[AMRF_EDGES][index] = data_finish(&writer->data);
}

/* An oriented edge or shell; `derived` is how many of its attributes follow from the one that it wraps. */
static EntityName write_oriented(Ap242Writer *writer, Ap242Type type, int derived, EntityName inner, bool same_way)
{
    ap242_entity(writer, type, "");
    for (int i = 0; i < derived; i++)
        data_word(&writer->data, "*");
    data_name(&writer->data, inner);
    data_flag(&writer->data, same_way);
    return data_finish(&writer->data);
}

static EntityName write_loop(Ap242Writer *writer, const AmrfEntity *loop)
{
    const AmrfLink *links = amrf_link(writer->model, loop, 0);
    const EntityName *edges = writer->names[AMRF_EDGES];
    for (Index i = 0; i < loop->link_count; i++)
        if (edges[links[i].target] == 0)
            write_edge(writer, links[i].target);
    const EntityName first = writer->data.count + 1;
    for (Index i = 0; i < loop->link_count; i++)
        write_oriented(writer, AP_ORIENTED_EDGE, 2, edges[links[i].target], !links[i].reversed);
    ap242_entity(writer, AP_EDGE_LOOP, loop->name);
    data_begin(&writer->data, "");
    for (Index i = 0; i < loop->link_count; i++)
        data_name(&writer->data, first + i);
    data_end(&writer->data);
    return data_finish(&writer->data);
}

/* A face needs some bound, and a cone's apex is one. */
static EntityName write_pole_bound(Ap242Writer *writer, Vec3 pole)
{
    const EntityName vertex = write_wrapper(writer, AP_VERTEX_POINT, "", ap242_point(writer, pole));
    return write_oriented(writer, AP_FACE_BOUND, 0, write_wrapper(writer, AP_VERTEX_LOOP, "", vertex), true);
}

static EntityName write_face(Ap242Writer *writer, Index index)
{
    const AmrfEntity *face = amrf_entity(writer->model, AMRF_FACES, index);
    const AmrfFace *facts = &writer->solids->faces[index];
    const AmrfLink *loops = amrf_link(writer->model, face, 0);
    EntityName *bounds = writer->names[AMRF_LOOPS];
    for (Index i = 0; i < amrf_loop_count(face); i++) {
        const Index loop = loops[i].target;
        const bool outer = loop == facts->shape.outer_loop && !facts->shape.holds_apex;
        bounds[loop] = write_oriented(writer, outer ? AP_FACE_OUTER_BOUND : AP_FACE_BOUND, 0,
                                      write_loop(writer, amrf_linked(writer->model, face, i)),
                                      amrf_loop_runs_as_written(writer->solids, index, loop));
    }
    Vec3 pole;
    const EntityName surface = ap242_surface(writer, index, &pole);
    const bool needs_pole = facts->shape.holds_apex || amrf_loop_count(face) == 0;
    const EntityName pole_bound = needs_pole ? write_pole_bound(writer, pole) : 0;
    ap242_entity(writer, AP_ADVANCED_FACE, face->name);
    data_begin(&writer->data, "");
    for (Index i = 0; i < amrf_loop_count(face); i++)
        data_name(&writer->data, bounds[loops[i].target]);
    if (needs_pole)
        data_name(&writer->data, pole_bound);
    data_end(&writer->data);
    data_name(&writer->data, surface);
    data_flag(&writer->data, facts->sense > 0);
    return data_finish(&writer->data);
}

static const char *skin_label(const Ap242Writer *writer, const AmrfSkin *skin)
{
    return amrf_entity(writer->model, AMRF_SHELLS, skin->shell)->name;
}

static EntityName write_shell(Ap242Writer *writer, const AmrfSkin *skin)
{
    const Index *faces = writer->solids->faces_by_skin + skin->first_face;
    for (Index i = 0; i < skin->face_count; i++)
        writer->names[AMRF_FACES][faces[i]] = write_face(writer, faces[i]);
    ap242_entity(writer, AP_CLOSED_SHELL, skin_label(writer, skin));
    data_begin(&writer->data, "");
    for (Index i = 0; i < skin->face_count; i++)
        data_name(&writer->data, writer->names[AMRF_FACES][faces[i]]);
    data_end(&writer->data);
    return data_finish(&writer->data);
}

static EntityName write_solid(Ap242Writer *writer, const AmrfSkin *outer)
{
    const AmrfSkin *skins = writer->solids->skins.items;
    const EntityName shell = write_shell(writer, outer);
    if (outer->first_void == NO_INDEX)
        return write_wrapper(writer, AP_MANIFOLD_SOLID_BREP, skin_label(writer, outer), shell);
    for (Index i = outer->first_void; i != NO_INDEX; i = skins[i].next_void)
        writer->skin_names[i] =
            write_oriented(writer, AP_ORIENTED_CLOSED_SHELL, 1, write_shell(writer, &skins[i]), false);
    ap242_entity(writer, AP_BREP_WITH_VOIDS, skin_label(writer, outer));
    data_name(&writer->data, shell);
    data_begin(&writer->data, "");
    for (Index i = outer->first_void; i != NO_INDEX; i = skins[i].next_void)
        data_name(&writer->data, writer->skin_names[i]);
    data_end(&writer->data);
    return data_finish(&writer->data);
}

void ap242_solids(Ap242Writer *writer)
{
    for (size_t i = 0; i < writer->solids->skins.count; i++)
        if (writer->solids->skins.items[i].parent == NO_INDEX)
            writer->skin_names[i] = write_solid(writer, &writer->solids->skins.items[i]);
}
