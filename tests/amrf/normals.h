/* Checks the faces of an AP242 file as they are written, since a kernel may repair them while it reads. */
#ifndef TESTS_AMRF_NORMALS_H
#define TESTS_AMRF_NORMALS_H

#include "base/vec3.h"

/* The true solid, by a formula. */
typedef bool (*InsideTest)(Vec3 point, const void *context);

/* Goes a little way into each face, on the left of each of its straight and circular edges. The test fails unless
   the solid is there, behind the face's normal and not before it; or if a face with edges has none of those. */
void assert_normals_point_outward(const char *step_file, InsideTest inside, const void *context);

#endif
