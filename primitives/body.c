#include "primitives/body.h"

#include <float.h>

#include "base/spelling.h"

const BodyType *const body_types[BODY_KINDS] = {
    [BODY_BOX] = &box_type,       [BODY_POLYHEDRON] = &arb_type,        [BODY_WEDGE] = &raw_type,
    [BODY_SPHERE] = &sph_type,    [BODY_CYLINDER] = &rcc_type,          [BODY_CONE] = &trc_type,
    [BODY_TORUS] = &tor_type,     [BODY_EXTRUSION] = &asl_type,         [BODY_REVOLUTION] = &rev_type,
    [BODY_ELLIPSOID] = &ell_type, [BODY_ELLIPTIC_CYLINDER] = &rec_type, [BODY_ELLIPTIC_CONE] = &tec_type,
};

const Frame world_frame = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

const CardType *card_type_find(DeckFormats format, const char *name, size_t length)
{
    for (BodyKind kind = 0; kind < BODY_KINDS && length > 0; kind++)
        for (const CardType *type = body_types[kind]->cards; type->name != NULL; type++)
            if (type->name[0] == upper_case(name[0]) && (type->formats & format) != 0 &&
                same_word(name, length, type->name))
                return type;
    return NULL;
}

const char *card_type_nearest(DeckFormats format, const char *name, size_t length)
{
    Spelling spelling = spelling_begin(name, length);
    for (BodyKind kind = 0; kind < BODY_KINDS; kind++)
        for (const CardType *type = body_types[kind]->cards; type->name != NULL; type++)
            if ((type->formats & format) != 0)
                spelling_offer(&spelling, type->name);
    return spelling.nearest;
}

bool body_read(const CardType *type, CardReader *cards, Body *body)
{
    *body = (Body){.place = cards->place};
    cards->next = 0;
    return (type->numbers == 0 || cards_expect(cards, type->numbers, type->layout)) && type->read(cards, body);
}

Bounds body_bounds_in(const Body *body, const Frame *frame)
{
    double (*const support)(const Body *, Vec3) = body_type(body)->support;
    const Vec3 origin = frame_vector_to_local(frame, frame->origin);
    const Vec3 high = vec3(support(body, frame->x), support(body, frame->y), support(body, frame->z));
    const Vec3 low = vec3(-support(body, vec3_negate(frame->x)), -support(body, vec3_negate(frame->y)),
                          -support(body, vec3_negate(frame->z)));
    return bounds_between(vec3_sub(low, origin), vec3_sub(high, origin));
}

Bounds body_bounds(const Body *body)
{
    return body_bounds_in(body, &world_frame);
}

Hull body_hull(const Body *body)
{
    const Frame frame = body_type(body)->frame(body);
    return (Hull){frame, body_bounds_in(body, &frame)};
}

double body_rounding(const Body *body, double rounding)
{
    /* The origin moves with its distance from zero. Directions and lengths act on the lever from there. */
    enum { LEVERS = 3 };
    const Hull hull = body_hull(body);
    const double lever = vec3_length(vec3_greater(hull.bounds.high, vec3_negate(hull.bounds.low)));
    return rounding * (vec3_length(hull.frame.origin) + LEVERS * lever);
}

void body_allow_slack(Body *body, double slack)
{
    const float rounded_up = (float)lesser(slack * (1 + 2 * (double)FLT_EPSILON), (double)FLT_MAX);
    if (rounded_up > body->slack)
        body->slack = rounded_up;
}
