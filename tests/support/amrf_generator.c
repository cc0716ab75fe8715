#include "tests/support/amrf_generator.h"

#include "base/random.h"
#include "tests/support/amrf_builder.h"

#define THICKNESS 0.5

enum { ENTITIES_A_HOLE = 32 }; /* fewer than the mean, so that the plate has room for all */

static size_t entities_in(const PartBuilder *builder)
{
    size_t count = 0;
    for (int section = 0; section < AMRF_SECTIONS; section++)
        count += (size_t)builder->counts[section];
    return count;
}

static WallLoops add_round_hole(PartBuilder *builder, Vec3 centre, double radius, int axis)
{
    int edges[2];
    int middle = 0;
    for (int level = 0; level < 2; level++) {
        middle = builder_point(builder, vec3(centre.x, centre.y, level * THICKNESS));
        const int start = builder_point(builder, vec3(centre.x + radius, centre.y, level * THICKNESS));
        builder_add(builder, AMRF_VERTICES, "P%d", start);
        const int circle = builder_add(builder, AMRF_CURVES, "CIRCLE; P%d; U%d; P%d", middle, axis, start);
        edges[level] = builder_add(builder, AMRF_EDGES, "; C%d +", circle);
    }
    const int cylinder = builder_add(builder, AMRF_SURFACES, "CYLINDER; P%d; U%d; %.10f", middle, axis, radius);
    const int lower = builder_add(builder, AMRF_LOOPS, "E%d -", edges[0]);
    const int upper = builder_add(builder, AMRF_LOOPS, "E%d +", edges[1]);
    builder_add(builder, AMRF_FACES, "L%d, L%d; S%d -", lower, upper, cylinder);
    const int bottom = builder_add(builder, AMRF_LOOPS, "E%d +", edges[0]);
    return (WallLoops){bottom, builder_add(builder, AMRF_LOOPS, "E%d -", edges[1])};
}

double generate_amrf_part(Text *text, size_t entities)
{
    const double side = ceil(sqrt((double)entities / ENTITIES_A_HOLE + 1));
    PartBuilder builder = builder_begin();
    Random random = {1988};
    const int axis = builder_vector(&builder, vec3(0, 0, 1));
    WallLoops loops = builder_wall(&builder, vec3(0, 0, 0), vec3(side, side, THICKNESS), false);
    Text bottom = {0};
    Text top = {0};
    text_printf(&bottom, "L%d", loops.bottom);
    text_printf(&top, "L%d", loops.top);
    double area = side * side;
    for (size_t hole = 0; entities_in(&builder) < entities; hole++) {
        const Vec3 centre = vec3(fmod((double)hole, side) + 0.5, floor((double)hole / side) + 0.5, 0);
        const double half = random_between(&random, 0.1, 0.4);
        const bool round = hole % 2 == 0;
        loops = round ? add_round_hole(&builder, centre, half, axis)
                      : builder_wall(&builder, vec3_sub(centre, vec3(half, half, 0)),
                                     vec3_add(centre, vec3(half, half, THICKNESS)), true);
        area -= (round ? PI : 4) * half * half;
        text_printf(&bottom, ",%cL%d", hole % 8 == 7 ? '\n' : ' ', loops.bottom);
        text_printf(&top, ",%cL%d", hole % 8 == 7 ? '\n' : ' ', loops.top);
    }
    builder_add(&builder, AMRF_FACES, "%s; S%d -", text_string(&bottom),
                builder_plane(&builder, vec3(0, 0, 0), vec3(0, 0, 1)));
    builder_add(&builder, AMRF_FACES, "%s; S%d +", text_string(&top),
                builder_plane(&builder, vec3(0, 0, THICKNESS), vec3(0, 0, 1)));
    builder_shell(&builder);
    builder_finish(&builder, "PLATE", text);
    text_free(&bottom);
    text_free(&top);
    return area * THICKNESS;
}
