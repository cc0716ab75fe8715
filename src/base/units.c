#include "base/units.h"

#include <math.h>

#include "base/array.h"
#include "base/text.h"

static const struct {
    const char *name;
    double metres;
} units[] = {{"mm", MILLIMETRE}, {"cm", 1e-2}, {"m", 1}, {"in", INCH}, {"ft", 0.3048}};

bool unit_from_name(const char *name, size_t length, double *metres)
{
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        if (same_word(name, length, units[i].name)) {
            *metres = units[i].metres;
            return true;
        }
    }
    return false;
}

const char *unit_name(double metres)
{
    for (size_t i = 0; i < COUNT_OF(units); i++)
        if (fabs(metres / units[i].metres - 1) < 1e-12)
            return units[i].name;
    return NULL;
}
