#include "tests/support/random_deck.h"

#include <stdio.h>
#include <stdlib.h>

static size_t pick(Random *random, size_t choices)
{
    return (size_t)(random_bits(random) % choices);
}

Vec3 random_point(Random *random, double reach)
{
    const double x = random_between(random, -reach, reach);
    const double y = random_between(random, -reach, reach);
    return vec3(x, y, random_between(random, -reach, reach));
}

Frame random_axes(Random *random, Vec3 origin)
{
    const Vec3 x = vec3_unit(random_point(random, 1));
    const Vec3 y = vec3_unit(vec3_cross(x, random_point(random, 1)));
    return (Frame){origin, x, y, vec3_scale(vec3_cross(x, y), pick(random, 2) == 0 ? 1 : -1)};
}

static void put(RandomBody *body, double value)
{
    char text[32];
    (void)snprintf(text, sizeof text, "%.4E", value);
    body->numbers[body->count++] = strtod(text, NULL);
}

static void put_vector(RandomBody *body, Vec3 v)
{
    put(body, v.x);
    put(body, v.y);
    put(body, v.z);
}

static Vec3 random_size(Random *random)
{
    return vec3_add(random_point(random, 10), vec3(15, 15, 15));
}

static void make_block(Random *random, const Frame *axes, RandomBody *body)
{
    const Vec3 size = random_size(random);
    const Vec3 skew = pick(random, 4) == 0 ? random_point(random, 5) : vec3(0, 0, 0);
    put_vector(body, frame_point_to_world(axes, vec3_scale(size, -0.4)));
    put_vector(body, frame_vector_to_world(axes, vec3(size.x, 0, 0)));
    put_vector(body, frame_vector_to_world(axes, vec3(skew.x, size.y, 0)));
    put_vector(body, frame_vector_to_world(axes, vec3(skew.y, skew.z, size.z)));
}

static double reversed_code(double code)
{
    int reversed = 0;
    for (int rest = (int)code; rest > 0; rest /= 10)
        reversed = reversed * 10 + rest % 10;
    return reversed;
}

static void make_arb(Random *random, const Frame *axes, RandomBody *body)
{
    static const struct {
        Vec3 vertices[8];
        size_t count;
        double codes[6];
    } shapes[] = {
        {{{-1, -1, -1}, {1, -1, -1}, {0, 1, -1}, {0.2, 0, 1}}, 4, {1231, 1241, 2342, 3143, 0, 0}},
        {{{-1, -1, -1}, {1, -1, -1}, {1, 1, -1}, {-1, 1, -1}, {0.3, 0.1, 1}}, 5, {1234, 1251, 2352, 3453, 4154, 0}},
        {{{-1, -1, -1}, {1, -1, -1}, {0, 1, -1}, {-1, -1, 1}, {1, -1, 0.5}, {0, 1, 0.8}},
         6,
         {1231, 4564, 1254, 2365, 3146, 0}},
        {{{-1, -1, -1},
          {1, -1, -1},
          {1, 1, -1},
          {-1, 1, -1},
          {-0.4, -0.5, 1},
          {0.7, -0.5, 1},
          {0.7, 0.6, 1},
          {-0.4, 0.6, 1}},
         8,
         {1234, 5678, 1265, 2376, 3487, 4158}},
    };
    const size_t shape = pick(random, 4);
    const Vec3 half = vec3_scale(random_size(random), 0.6);
    for (size_t i = 0; i < 8; i++) {
        const Vec3 v = shapes[shape].vertices[i];
        put_vector(body, i < shapes[shape].count
                             ? frame_point_to_world(axes, vec3(v.x * half.x, v.y * half.y, v.z * half.z))
                             : vec3(0, 0, 0));
    }
    for (size_t i = 0; i < 6; i++)
        put(body, pick(random, 2) == 0 ? shapes[shape].codes[i] : reversed_code(shapes[shape].codes[i]));
}

typedef struct {
    double x, y, radius;
    int form; /* as if the contour ran anticlockwise */
} Corner;

/* A rectangle with a random side on top: straight, bulging, hollow, a half circle, or more than one. */
static size_t make_contour(Random *random, Corner corners[5])
{
    const double w = random_between(random, 4, 10);
    const double h = random_between(random, 6, 14);
    const Corner tops[] = {{w, h, 0, 0}, {w, h, 0.8 * w, 5}, {w, h, 0.7 * w, 2}, {w, h, w / 2, 6}, {w, h, 0.56 * w, 8}};
    corners[0] = (Corner){0, 0, 0, 0};
    corners[1] = (Corner){w / 2, random_between(random, -3, 2), 0, 0};
    corners[2] = (Corner){w, 0, 0, 0};
    corners[3] = tops[pick(random, 5)];
    corners[4] = (Corner){0, h, 0, 0};
    return 5;
}

static void make_sweep(Random *random, const Frame *axes, RandomBody *body)
{
    Corner corners[5];
    const size_t count = make_contour(random, corners);
    const bool touches_axis =
        body->kind == CARD_REV && corners[3].form != 8 && corners[3].form != 6 && pick(random, 3) == 0;
    const double shift = touches_axis ? 0 : body->kind == CARD_REV ? random_between(random, 2, 8) : -4;
    const double mirror = pick(random, 2) == 0 ? 1 : -1;
    const bool backwards = pick(random, 2) == 0;
    const size_t points = count + pick(random, 2); /* the last may repeat the first */
    const double thickness = random_between(random, 4, 20);
    put_vector(body, axes->origin);
    put(body, body->kind == CARD_REV ? 0 : pick(random, 2) == 0 ? thickness : -thickness);
    put(body, (double)points);
    put_vector(body, axes->x);
    put_vector(body, axes->y);
    for (size_t i = 0; i < points; i++) {
        const size_t at = (backwards ? count - i : i) % count;
        const Corner *side = &corners[backwards ? (at + count - 1) % count : at];
        put(body, mirror * (corners[at].x + shift));
        put(body, corners[at].y - 5);
        put(body, side->radius);
        put(body, side->form == 0 || backwards == (mirror < 0) ? side->form : (side->form + 3) % 8 + 1);
    }
}

RandomBody random_body(Random *random, CardKind kind, Vec3 centre)
{
    RandomBody body = {.kind = kind};
    const Frame axes = random_axes(random, vec3_add(centre, random_point(random, 5)));
    const Vec3 size = random_size(random);
    if (kind == CARD_BOX || kind == CARD_RAW) {
        make_block(random, &axes, &body);
    } else if (kind == CARD_ARB) {
        make_arb(random, &axes, &body);
    } else if (kind == CARD_ASL || kind == CARD_REV) {
        make_sweep(random, &axes, &body);
    } else {
        put_vector(&body, axes.origin);
        if (kind != CARD_SPH)
            put_vector(&body, vec3_scale(axes.z, kind == CARD_STO ? 1 : size.z));
        put(&body, size.x / 2 + (kind == CARD_STO ? 5 : 0));
        if (kind == CARD_TRC)
            put(&body, pick(random, 5) == 0 ? 0 : size.y / 2);
        for (int i = 0; i < 2 && kind == CARD_STO; i++)
            put(&body, size.y / 4);
    }
    return body;
}

void add_body_cards(Text *deck, char operation, const RandomBody *body)
{
    static const char *const types[CARD_TYPES] = {"BOX", "SPH", "RCC", "TRC", "ARB", "RAW", "STO", "ASL", "REV"};
    const bool is_sweep = body->kind == CARD_ASL || body->kind == CARD_REV;
    text_printf(deck, "%c%-9s", operation, types[body->kind]);
    for (size_t i = 0; i < body->count; i++) {
        char field[32];
        if (is_sweep ? i == 5 || (i >= SWEEP_HEADING && (i - SWEEP_HEADING) % 4 == 0) : i > 0 && i % 6 == 0)
            text_add(deck, "\n          ");
        text_append(deck, field, (size_t)snprintf(field, sizeof field, "%11.4E", body->numbers[i]));
    }
    text_add_char(deck, '\n');
}

size_t random_deck(Text *deck, uint64_t seed, size_t parts, size_t kinds)
{
    Random random = {seed};
    size_t bodies = 0;
    Vec3 centre = vec3(0, 0, 0);
    text_add(deck, "GEOMETRY\n");
    for (size_t p = 1; p <= parts; p++) {
        const bool built_on_last = p % 8 == 0;
        centre = built_on_last ? centre : random_point(&random, 100);
        text_printf(deck, "P%zu\n", p);
        for (size_t i = 0, count = 1 + pick(&random, 5); i < count; i++, bodies++) {
            const char operation = "++--*"[i == 0 ? 0 : pick(&random, 5)];
            const RandomBody body = random_body(&random, (CardKind)pick(&random, kinds), centre);
            add_body_cards(deck, operation, &body);
        }
        if (built_on_last)
            text_printf(deck, "%cP%zu\n", "+-"[pick(&random, 2)], p - 1);
        text_add(deck, "END\n");
    }
    text_add(deck, "FINISHED\n");
    if (parts >= 3)
        text_add(deck, "GROUPS\nOUTER\nINNER\nP3\nEND\nINNER\nP1\nP2\nEND\nFINISHED\n");
    return bodies;
}
