/* Bodies as modellers build them: in millimetres, each in a frame of its own, and flat-faced ones by their faces. */
#ifndef EXPORT_FORM_H
#define EXPORT_FORM_H

#include "primitives/shapes.h"

typedef enum {
    FORM_FACES,         /* has no frame */
    FORM_SPHERE,        /* radii.x */
    FORM_CONE,          /* radii.x at z = 0 and radii.y at shift.z; they may be equal */
    FORM_TORUS,         /* about z; radii.x is the large one */
    FORM_EXTRUSION,     /* segments, shift */
    FORM_REVOLUTION,    /* segments, angle; about y */
    FORM_ELLIPSOID,     /* radii */
    FORM_ELLIPTIC_CONE, /* radii.x, radii.y, shift, top_scale */
} FormKind;

typedef struct {
    FormKind kind;
    Frame frame;
    Vec3 radii;
    Vec3 shift; /* in the frame's coordinates */
    double angle, top_scale;
    Index first, count; /* its stretch of the store's faces or segments */
    Index first_corner, corner_count;
} Form;

typedef struct {
    Plane plane;
    Index first, count; /* its stretch of the store's rims */
} FormFace;

/* The lists that forms point into. Zeroed, it is empty. */
typedef struct {
    ARRAY_OF(Segment) segments;
    ARRAY_OF(FormFace) faces;
    IndexArray rims; /* anticlockwise from outside, counted from the form's first corner */
    ARRAY_OF(Vec3) corners;
} FormStore;

/* `scale` is millimetres for each of the body's units. Corners of a polyhedron within `weld` millimetres of each
   other become one, unless that would flatten it. False if there is no memory. */
bool form_of_body(const Body *body, double scale, double weld, FormStore *store, Form *form);

void form_store_clear(FormStore *store);
void form_store_free(FormStore *store);

#endif
