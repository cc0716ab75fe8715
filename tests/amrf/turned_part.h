/* Solids of revolution, as part models and as formulas. */
#ifndef TESTS_AMRF_TURNED_PART_H
#define TESTS_AMRF_TURNED_PART_H

#include "tests/support/amrf_builder.h"

enum { MOST_PROFILE_POINTS = 12 };

/* A corner of a profile. The side that leaves it is straight, or an arc about a point of the axis. */
typedef struct {
    double r, z;
    bool arc;
} ProfilePoint;

/* With r to the right and z up, a solid's profile runs anticlockwise and a void's clockwise. */
typedef struct {
    int count;
    ProfilePoint points[MOST_PROFILE_POINTS];
} Profile;

typedef enum { SIGNS_TRUE, SIGNS_ALL_PLUS, SIGNS_FALSE } FaceSigns;

typedef struct {
    int sectors; /* 1 for faces that go all the way round */
    FaceSigns signs;
    bool inside_out; /* every loop runs the wrong way */
} Turning;

/* Adds the faces, about the z axis of the builder's frame. */
void turn_profile(PartBuilder *builder, const Profile *profile, Turning turning);

double profile_volume(const Profile *profile);

/* Whether a point, in that frame, is inside the surface. */
bool profile_encloses(const Profile *profile, Vec3 point);

#endif
