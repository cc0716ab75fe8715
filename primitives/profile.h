/* The plane figures that sweeps are made from. */
#ifndef PRIMITIVES_PROFILE_H
#define PRIMITIVES_PROFILE_H

#include "primitives/body.h"

/* Positive if the contour runs anticlockwise. */
double profile_area(Profile profile);

/* Makes a closed contour run anticlockwise, from the same first point. */
void profile_orient(Segment *segments, size_t count);

/* Reflects it in the line x = y, and orients it again. */
void profile_swap_xy(Segment *segments, size_t count);

bool profile_contains(Profile profile, Vec2 point);

/* Negative inside. For a revolution, segments on the y axis are no surface, and `skip_axis` leaves them out. */
double profile_distance(Profile profile, Vec2 point, bool skip_axis);

double profile_support(Profile profile, Vec2 direction);

/* The largest coordinate, by magnitude, of the ends of its segments. */
double profile_reach(Profile profile);

/* Readies a contour that lies on either side of the y axis for a revolution: if need be, it and the frame turn
   half-way round the axis. False if it crosses the axis by more than rounding explains. */
bool profile_settle_beside_axis(Segment *segments, size_t count, Frame *frame);

#endif
