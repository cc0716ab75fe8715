/* Level 5. ARB: a convex polyhedron, from eight vertices and six face codes. ARB4 to ARB8: the same with fixed faces.
 */
#include "primitives/arb_faces.h"
#include "primitives/polyhedron.h"
#include "primitives/polytope.h"
#include "primitives/tolerances.h"

static bool is_face_code(double value)
{
    if (value != floor(value) || value < 111 || value > 8888)
        return value == 0;
    int vertices = 0;
    for (int rest = (int)value; rest > 0; rest /= 10) {
        if (rest % 10 > ARB_VERTICES)
            return false;
        vertices += rest % 10 != 0;
    }
    return vertices >= 3;
}

static bool arb_read(CardReader *cards, Body *body)
{
    ArbCards arb;
    for (size_t i = 0; i < ARB_VERTICES; i++) {
        arb.numbers[i] = cards->next;
        arb.vertices[i] = read_point(cards);
    }
    for (size_t i = 0; i < ARB_FACES; i++) {
        const double code = read_number(cards);
        if (!is_face_code(code))
            return cards_error(
                cards, cards_place(cards, cards->next - 1, 1),
                "has face code %g; it must be 0, or four vertex numbers from 1 to 8, such as 1234 or 1231", code);
        arb.codes[i] = (int)code;
    }
    return arb_build(cards, &arb, body);
}

/* The count of the numbers tells which of ARB4 to ARB8 it is. */
static bool arbn_read(CardReader *cards, Body *body)
{
    static const char *const repeats[] = {"12334444", "12345555", "12345566", "12345675", "12345678"};
    ArbCards arb = {.codes = {1234, 5678, 1265, 2376, 3487, 4158}};
    for (size_t i = 0; i < ARB_VERTICES; i++) {
        cards->next = arb.numbers[i] = 3 * (size_t)(repeats[cards->count / 3 - 4][i] - '1');
        arb.vertices[i] = read_point(cards);
    }
    return arb_build(cards, &arb, body);
}

static bool fits_an_arb(const Polytope *polytope)
{
    if (polytope->corners.count > ARB_VERTICES || polytope->faces.count > ARB_FACES)
        return false;
    for (size_t i = 0; i < polytope->faces.count; i++)
        if (polytope->faces.items[i].count > FACE_VERTICES)
            return false;
    /* Euler's formula fails if welding has torn the surface. */
    return 2 * (polytope->corners.count + polytope->faces.count) == polytope->rims.count + 4;
}

static void punch_polytope(Punch *punch, const Polytope *polytope)
{
    punch_type(punch, "ARB");
    for (size_t i = 0; i < ARB_VERTICES; i++)
        punch_point(punch, i < polytope->corners.count ? polytope->corners.items[i] : vec3(0, 0, 0));
    punch_end_card(punch);
    for (size_t i = 0; i < ARB_FACES; i++) {
        Index code = 0;
        for (Index k = 0; k < FACE_VERTICES && i < polytope->faces.count; k++) {
            const PolytopeFace *face = &polytope->faces.items[i];
            code = code * 10 + polytope->rims.items[face->first + k % face->count] + 1;
        }
        punch_number(punch, code);
    }
}

static bool arb_punch(Punch *punch, const Body *body)
{
    const Polyhedron *arb = body->polyhedron;
    if (arb->plane_count > ARB_FACES)
        return false;
    /* Four planes that met in one corner may miss it after rounding, and leave a tiny edge there. */
    const double welds[] = {ARITHMETIC_NOISE * arb->span, body_rounding(body, punch->rounding) / 4};
    Polytope polytope = {0};
    bool fits = false;
    for (size_t i = 0; i < COUNT_OF(welds) && !fits; i++) {
        const Outcome outcome =
            polytope_build(&polytope, arb->planes, arb->plane_count, arb->span, greater(welds[0], welds[i]));
        punch->text->failed = punch->text->failed || outcome == NO_MEMORY;
        fits = outcome == MADE && fits_an_arb(&polytope);
    }
    if (fits) {
        /* The corners are computed, and their last digits are noise. */
        const double grid = pow(10, ceil(log10(1e-13 * (arb->span + bounds_reach(polyhedron_bounds(arb))))));
        for (Vec3 *c = polytope.corners.items; c < polytope.corners.items + polytope.corners.count; c++)
            *c = vec3_scale(vec3(round(c->x / grid), round(c->y / grid), round(c->z / grid)), grid);
        punch_polytope(punch, &polytope);
    }
    polytope_free(&polytope);
    return fits;
}

static const CardType arb_cards[] = {{"ARB", IN_SYNTHAVISION, 30, "8 vertices, 6 face codes", arb_read},
                                     {"ARB4", IN_COMGEOM, 12, "4 vertices", arbn_read},
                                     {"ARB5", IN_COMGEOM, 15, "5 vertices", arbn_read},
                                     {"ARB6", IN_COMGEOM, 18, "6 vertices", arbn_read},
                                     {"ARB7", IN_COMGEOM, 21, "7 vertices", arbn_read},
                                     {"ARB8", IN_COMGEOM, 24, "8 vertices", arbn_read},
                                     {0}};

const BodyType arb_type = {.name = "polyhedron",
                           .cards = arb_cards,
                           .support = polyhedron_support,
                           .frame = polyhedron_frame,
                           .cut = polyhedron_cut,
                           .distance = polyhedron_distance,
                           .write = polyhedron_write,
                           .punch = arb_punch};
