/* Judges a kernel's mesh as STL will hold it, in single precision. */
#ifndef EXPORT_MESH_H
#define EXPORT_MESH_H

#include "export/truth.h"

typedef enum { MESH_GOOD, MESH_FAULTY, MESH_NO_MEMORY } MeshVerdict;

/* Drops the triangles that have two corners in one place. The rest must be closed, hold the solid's volume, and keep
   within `tolerance` of the part; else `fault` gets the reason. */
MeshVerdict mesh_settle(Solid *solid, Truth *truth, double tolerance, Text *fault);

static inline Vec3 triangle_corner(const Triangle *triangle, size_t which)
{
    const float *corner = triangle->corners[which % 3];
    return vec3(corner[0], corner[1], corner[2]);
}

#endif
