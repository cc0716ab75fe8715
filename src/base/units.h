/* Length units, as metres for each unit. */
#ifndef BASE_UNITS_H
#define BASE_UNITS_H

#include <stdbool.h>
#include <stddef.h>

#define MILLIMETRE 1e-3
#define INCH 0.0254

/* mm, cm, m, in or ft, in either case. */
bool unit_from_name(const char *name, size_t length, double *metres);

/* NULL for a unit that is none of those. */
const char *unit_name(double metres);

#endif
