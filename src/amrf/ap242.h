/* What the files of the AP242 writer share: ap242_geometry.c, ap242_topology.c, and write_ap242.c for the product. */
#ifndef AMRF_AP242_H
#define AMRF_AP242_H

#include "amrf/schemas.h"

/* Geometry comes first, and each type after those that it refers to. */
/* clang-format off */
#define AP242_TYPES(KEYWORD, COMPLEX)                                                                                  \
    KEYWORD(CARTESIAN_POINT) KEYWORD(DIRECTION) KEYWORD(VECTOR) KEYWORD(AXIS2_PLACEMENT_3D)                            \
    KEYWORD(LINE) KEYWORD(CIRCLE) KEYWORD(ELLIPSE) KEYWORD(HYPERBOLA) KEYWORD(PARABOLA)                                \
    KEYWORD(B_SPLINE_CURVE_WITH_KNOTS)                                                                                 \
    KEYWORD(PLANE) KEYWORD(CYLINDRICAL_SURFACE) KEYWORD(CONICAL_SURFACE) KEYWORD(SPHERICAL_SURFACE)                    \
    KEYWORD(VERTEX_POINT) KEYWORD(EDGE_CURVE) KEYWORD(ORIENTED_EDGE) KEYWORD(EDGE_LOOP) KEYWORD(VERTEX_LOOP)           \
    KEYWORD(FACE_OUTER_BOUND) KEYWORD(FACE_BOUND) KEYWORD(ADVANCED_FACE) KEYWORD(CLOSED_SHELL)                         \
    KEYWORD(ORIENTED_CLOSED_SHELL) KEYWORD(MANIFOLD_SOLID_BREP) KEYWORD(BREP_WITH_VOIDS)                               \
    COMPLEX(SI_UNIT) KEYWORD(DIMENSIONAL_EXPONENTS) KEYWORD(LENGTH_MEASURE_WITH_UNIT) COMPLEX(CONVERSION_BASED_UNIT)   \
    KEYWORD(UNCERTAINTY_MEASURE_WITH_UNIT) COMPLEX(REPRESENTATION_CONTEXT)                                             \
    KEYWORD(ADVANCED_BREP_SHAPE_REPRESENTATION)                                                                        \
    KEYWORD(APPLICATION_CONTEXT) KEYWORD(APPLICATION_PROTOCOL_DEFINITION) KEYWORD(PRODUCT_CONTEXT) KEYWORD(PRODUCT)    \
    KEYWORD(PRODUCT_RELATED_PRODUCT_CATEGORY) KEYWORD(PRODUCT_DEFINITION_FORMATION)                                    \
    KEYWORD(PRODUCT_DEFINITION_CONTEXT) KEYWORD(PRODUCT_DEFINITION) KEYWORD(PRODUCT_DEFINITION_SHAPE)                  \
    KEYWORD(SHAPE_DEFINITION_REPRESENTATION)
/* clang-format on */

#define AP242_ENUMERATOR(name) AP_##name,
typedef enum { AP242_TYPES(AP242_ENUMERATOR, AP242_ENUMERATOR) } Ap242Type;

typedef struct {
    const AmrfModel *model;
    const AmrfSolids *solids;
    StepData data;
    EntityName *names[AMRF_SECTIONS]; /* of what has been written for each of the model's entities; else 0 */
    EntityName *skin_names;
} Ap242Writer;

/* Each of these writes what it needs, unless that has been written, and returns a name. */
EntityName ap242_point(Ap242Writer *writer, Vec3 point);
EntityName ap242_model_point(Ap242Writer *writer, Index point);
EntityName ap242_placement(Ap242Writer *writer, const Frame *frame);
EntityName ap242_curve(Ap242Writer *writer, Index curve);

/* The surface of a face. Also gives the apex of a cone, or a pole of a sphere. */
EntityName ap242_surface(Ap242Writer *writer, Index index, Vec3 *pole);

/* Writes every solid, and leaves its name in skin_names under its outer skin. */
void ap242_solids(Ap242Writer *writer);

/* Begins an entity whose first attribute is its label. */
static inline void ap242_entity(Ap242Writer *writer, Ap242Type type, const char *label)
{
    data_entity(&writer->data, type);
    data_label(&writer->data, label);
}

#endif
