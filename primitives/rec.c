/* Level 5. REC: an elliptic cylinder, from its base centre, height vector and two semi-axes. CAD*I has none, so it
   is approximated by a linear sweep of arcs. */
#include "primitives/ellipse.h"
#include "primitives/elliptic.h"

static bool rec_read(CardReader *cards, Body *body)
{
    EllipticCone rec;
    return elliptic_read_base(cards, &rec) && elliptic_make_body(cards, rec, body);
}

static Outcome rec_approximate(const Body *body, double tolerance, Arena *arena, Body *result)
{
    Extrusion *sweep = ARENA_NEW(arena, Extrusion, 1);
    if (sweep == NULL)
        return NO_MEMORY;
    *sweep = (Extrusion){.frame = body->elliptic->frame, .shift = body->elliptic->height};
    result->kind = BODY_EXTRUSION;
    result->extrusion = sweep;
    return ellipse_as_arcs(body->elliptic->radii, tolerance, false, arena, &sweep->profile);
}

static const CardType rec_cards[] = {{"REC", IN_COMGEOM, 12, "V, H, A, B", rec_read}, {0}};

const BodyType rec_type = {.name = "elliptic cylinder",
                           .cards = rec_cards,
                           .support = elliptic_support,
                           .frame = elliptic_frame,
                           .cut = elliptic_cut,
                           .distance = elliptic_distance,
                           .mass = elliptic_mass,
                           .approximate = rec_approximate,
                           .label = elliptic_label};
