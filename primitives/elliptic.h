/* What REC and TEC share: a cone over an ellipse, whose axis may slant. */
#ifndef PRIMITIVES_ELLIPTIC_H
#define PRIMITIVES_ELLIPTIC_H

#include "primitives/body.h"

/* Reads V, H, A and B, and leaves the top as large as the base. */
bool elliptic_read_base(CardReader *cards, EllipticCone *cone);

/* Makes the simplest body that the cone is, within the rounding of its cards. */
bool elliptic_make_body(CardReader *cards, EllipticCone cone, Body *body);

double elliptic_support(const Body *body, Vec3 direction);
Frame elliptic_frame(const Body *body);
void elliptic_cut(const Body *body, Ray ray, Cuts *cuts);
double elliptic_distance(const Body *body, Vec3 point);
Mass elliptic_mass(const Body *body);
const char *elliptic_label(const Body *body);

#endif
