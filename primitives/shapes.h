/* The bodies, as plain data. A Body borrows its shape from the arena of the model that read it. */
#ifndef PRIMITIVES_SHAPES_H
#define PRIMITIVES_SHAPES_H

#include "base/diagnostics.h"
#include "base/segment.h"

/* A box, or the wedge that is half of it. The edges may be skewed, and of either hand. */
typedef struct {
    Vec3 corner;
    Vec3 edges[3];
} Block;

typedef struct {
    Vec3 centre; /* of a face */
    Vec3 inward; /* unit */
} Plane;

/* What is on the inner side of all the planes: convex, bounded and not empty. */
typedef struct {
    const Plane *planes;
    const Vec3 *corners;
    Index plane_count, corner_count;
    double span; /* the radius and height of the cylinders that stand for its faces */
} Polyhedron;

typedef struct {
    Vec3 centre;
    double radius;
} Sphere;

typedef struct {
    Vec3 base, height;
    double radius;
} Cylinder;

/* Either radius may be the larger, or zero. */
typedef struct {
    Vec3 base, height;
    double base_radius, top_radius;
} Cone;

typedef struct {
    Vec3 centre, axis; /* the axis need not be a unit vector */
    double large_radius, small_radius;
} Torus;

/* A profile in the frame's xy plane, moved along `shift`, which is in the frame's coordinates and may slant. */
typedef struct {
    Frame frame;
    Profile profile;
    Vec3 shift;
} Extrusion;

/* A profile in the frame's xy plane with x >= 0, turned right-handedly about its y axis. A full turn is 2 * PI. */
typedef struct {
    Frame frame;
    Profile profile;
    double angle;
} Revolution;

typedef struct {
    Frame frame;
    Vec3 radii;
    const char *label; /* as messages call it */
} Ellipsoid;

/* An ellipse in the frame's xy plane, and a copy scaled by top_scale at `height`, which is in the frame's
   coordinates, has z > 0 and may slant. */
typedef struct {
    Frame frame;
    Vec2 radii;
    Vec3 height;
    double top_scale;
    const char *label;
} EllipticCone;

typedef enum {
    BODY_BOX,
    BODY_POLYHEDRON,
    BODY_WEDGE,
    BODY_SPHERE,
    BODY_CYLINDER,
    BODY_CONE,
    BODY_TORUS,
    BODY_EXTRUSION,
    BODY_REVOLUTION,
    BODY_ELLIPSOID,
    BODY_ELLIPTIC_CYLINDER,
    BODY_ELLIPTIC_CONE,
    BODY_KINDS
} BodyKind;

typedef struct {
    BodyKind kind;
    float slack; /* how far its CAD*I form is meant to stray from it: by squaring, fusing or approximating */
    Place place;
    union {
        const Block *block; /* box and wedge */
        const Polyhedron *polyhedron;
        const Sphere *sphere;
        const Cylinder *cylinder;
        const Cone *cone;
        const Torus *torus;
        const Extrusion *extrusion;
        const Revolution *revolution;
        const Ellipsoid *ellipsoid;
        const EllipticCone *elliptic; /* cylinder and cone */
    };
} Body;

#endif
