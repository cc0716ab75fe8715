#include "tests/support/vehicle_deck.h"

#include "tests/support/random_deck.h"

typedef struct {
    Random random;
    Text solids, regions, identities;
    unsigned solid_count;
    Frame frame; /* of the region in hand */
    size_t on_card;
} Vehicle;

static unsigned begin_solid(Vehicle *vehicle, const char *type)
{
    text_printf(&vehicle->solids, "%s%5u%-5s", vehicle->solid_count > 0 ? "\n" : "", vehicle->solid_count + 1, type);
    vehicle->on_card = 0;
    return ++vehicle->solid_count;
}

static void put(Vehicle *vehicle, double value)
{
    if (vehicle->on_card++ == 6) {
        text_printf(&vehicle->solids, "\n%5u     ", vehicle->solid_count);
        vehicle->on_card = 1;
    }
    text_printf(&vehicle->solids, "%10.4f", value);
}

static void put_local(Vehicle *vehicle, bool is_point, double x, double y, double z)
{
    const Vec3 v = (is_point ? frame_point_to_world : frame_vector_to_world)(&vehicle->frame, vec3(x, y, z));
    put(vehicle, v.x);
    put(vehicle, v.y);
    put(vehicle, v.z);
}

static unsigned add_rcc(Vehicle *vehicle, Vec3 base, Vec3 height, double radius)
{
    const unsigned solid = begin_solid(vehicle, "rcc");
    put_local(vehicle, true, base.x, base.y, base.z);
    put_local(vehicle, false, height.x, height.y, height.z);
    put(vehicle, radius);
    return solid;
}

static void refer(Vehicle *vehicle, const char *operation, int sign, unsigned solid)
{
    text_printf(&vehicle->regions, "%2s%5d", operation, sign * (int)solid);
}

static void add_plate(Vehicle *vehicle, double size)
{
    const double thickness = random_between(&vehicle->random, 0.05, 2);
    refer(vehicle, "", 1, begin_solid(vehicle, "arb8"));
    for (int i = 0; i < 8; i++)
        put_local(vehicle, true, i % 4 == 1 || i % 4 == 2 ? 3 * size : -3 * size,
                  i % 4 >= 2 ? size * (1 + i % 2) : -size, i >= 4 ? thickness : 0);
    refer(vehicle, "", -1, add_rcc(vehicle, vec3(size, 0, -5), vec3(0, 0, 10), size / 5));
}

static void add_bracket(Vehicle *vehicle, double size)
{
    static const Vec3 vertices[] = {{0, 0, 0}, {0, 1, 0}, {0, 1, 1}, {0, 0, 1}, {2, 0.3, 0}, {2, 0.3, 1}};
    refer(vehicle, "", 1, begin_solid(vehicle, "arb6"));
    for (size_t i = 0; i < 6; i++)
        put_local(vehicle, true, size * vertices[i].x, size * vertices[i].y, size * vertices[i].z);
}

static void add_wheel(Vehicle *vehicle, double size)
{
    for (int sign = 1; sign >= -1; sign -= 2) {
        refer(vehicle, "", sign, begin_solid(vehicle, "tor"));
        put_local(vehicle, true, 0, 0, 0);
        put_local(vehicle, false, 0, 0, 1);
        put(vehicle, size);
        put(vehicle, size / 3 + sign);
    }
}

static void add_pipe(Vehicle *vehicle, double size)
{
    const Vec3 runs[] = {{4 * size, 0, 0}, {0, 3 * size, size}};
    for (size_t i = 0; i < 2; i++) {
        refer(vehicle, "or", 1, add_rcc(vehicle, vec3(0, 0, 0), runs[i], 12));
        refer(vehicle, "", -1, add_rcc(vehicle, vec3(0, 0, 0), runs[i], 11));
    }
}

static void add_tank(Vehicle *vehicle, double size, bool has_three_axes)
{
    refer(vehicle, "", 1, begin_solid(vehicle, has_three_axes ? "ellg" : "ell1"));
    put_local(vehicle, true, 0, 0, 0);
    put_local(vehicle, false, size, 0, 0);
    if (has_three_axes) {
        put_local(vehicle, false, 0, 0.7 * size, 0);
        put_local(vehicle, false, 0, 0, 0.4 * size);
    } else {
        put(vehicle, 0.6 * size);
    }
}

void vehicle_deck(Text *deck, uint64_t seed, unsigned regions)
{
    static const char *const folders[] = {"hull", "hull/side", "bed", "running/wheels", "engine/pipes", "engine/tanks"};
    static const size_t kinds[20] = {0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 4, 5, 5};
    Vehicle vehicle = {.random = {seed}};
    for (unsigned r = 1; r <= regions; r++) {
        const size_t kind = kinds[r % 20];
        const Vec3 at = random_point(&vehicle.random, 1);
        const double size = random_between(&vehicle.random, 30, 120);
        vehicle.frame = random_axes(&vehicle.random, vec3(2500 * at.x, 1000 * at.y, 1000 + 800 * at.z));
        text_printf(&vehicle.regions, "%5u ", r);
        if (kind == 5)
            add_tank(&vehicle, size, r % 40 == 19);
        else
            (kind < 2 ? add_plate : kind == 2 ? add_bracket : kind == 3 ? add_wheel : add_pipe)(&vehicle, size);
        text_add_char(&vehicle.regions, '\n');
        const bool is_air = r % 100 == 18;
        text_printf(&vehicle.identities, "%5u%5u%5d%5zu%5d     all/%s/r%u\n", r, 1000 + r, is_air,
                    is_air ? 0 : kind + 1, 100, folders[kind], r);
    }
    text_printf(deck, "mm   generated vehicle\n%5u%5u\n%s\n%s   -1\n%s", vehicle.solid_count, regions,
                text_string(&vehicle.solids), text_string(&vehicle.regions), text_string(&vehicle.identities));
    text_free(&vehicle.solids);
    text_free(&vehicle.regions);
    text_free(&vehicle.identities);
}
