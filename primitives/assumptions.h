/* What a deck does not say and the report does not settle, and users may therefore override (doc/formats.md). */
#ifndef PRIMITIVES_ASSUMPTIONS_H
#define PRIMITIVES_ASSUMPTIONS_H

#include <stdbool.h>

enum { ARC_FORMS = 8 };

typedef struct {
    bool given; /* by the user; if not, the rest is unused */
    bool anticlockwise;
    bool longer;
} ArcForm;

/* Zeroed, it overrides nothing. */
typedef struct {
    ArcForm arc_forms[ARC_FORMS + 1]; /* by the card's F */
    bool revolve_about_x;
} Assumptions;

/* The meaning of a form from 1 to ARC_FORMS. */
static inline ArcForm arc_form(const Assumptions *assumptions, int form)
{
    const ArcForm assumed = {false, form >= 5, (form - 1) % 4 >= 2};
    return assumptions->arc_forms[form].given ? assumptions->arc_forms[form] : assumed;
}

#endif
