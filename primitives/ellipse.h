/* Ellipses as arcs and as polygons, for the bodies that CAD*I lacks. All lie along the axes, about the origin. */
#ifndef PRIMITIVES_ELLIPSE_H
#define PRIMITIVES_ELLIPSE_H

#include "primitives/body.h"

/* The part of a tolerance that an approximation uses; the rest covers the sampling of its error. */
#define TOLERANCE_USED 0.97

/* Few arcs within `tolerance` of the ellipse, anticlockwise from its lowest point. `half` keeps the side x >= 0,
   closed along the y axis. NOT_POSSIBLE if the tolerance is too fine. */
Outcome ellipse_as_arcs(Vec2 radii, double tolerance, bool half, Arena *arena, Profile *profile);

/* The nearest point of an ellipsoid to a point outside it. */
Vec3 ellipsoid_nearest(Vec3 radii, Vec3 point);

/* How far tangents may be moved inward so that the error falls on both sides: the tolerance, or the least radius
   of curvature if that is less, lest a sharp rim be cut off. */
double tangent_inset(double smallest_radius, double largest_radius, double tolerance);

/* The parameters from 0 to a quarter turn of few tangents that meet at most `excess` outside the ellipse. */
Outcome ellipse_tangents(Vec2 radii, double excess, RealArray *parameters);

static inline Vec2 ellipse_point(Vec2 radii, double parameter)
{
    return parameter == PI / 2 ? vec2(0, radii.y) : vec2(radii.x * cos(parameter), radii.y * sin(parameter));
}

#endif
