/* The geometry of a right circular cone, which RCC and TRC share. */
#ifndef PRIMITIVES_CONE_H
#define PRIMITIVES_CONE_H

#include "primitives/body.h"

double cone_support(const Cone *cone, Vec3 direction);
void cone_cut(const Cone *cone, Ray ray, Cuts *cuts);
double cone_distance(const Cone *cone, Vec3 point);
Mass cone_mass(const Cone *cone);

/* Of a frustum whose ends are similar, with sizes in this proportion: its volume as a fraction of a prism's of
   size 1, and its centroid as a fraction of its height. */
double frustum_volume(double base, double top);
double frustum_centroid(double base, double top);

#endif
