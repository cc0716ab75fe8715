#include "tests/amrf/turned_part.h"

enum { MOST_SECTORS = 4 };

typedef struct {
    ProfilePoint from, to;
    double centre, radius; /* of an arc */
} Side;

static Side side_of(const Profile *profile, int index)
{
    Side side = {profile->points[index], profile->points[(index + 1) % profile->count], 0, 0};
    if (side.from.arc) {
        side.centre = (side.from.z + side.to.z) / 2 +
                      (side.to.r * side.to.r - side.from.r * side.from.r) / (2 * (side.to.z - side.from.z));
        side.radius = hypot(side.from.r, side.from.z - side.centre);
    }
    return side;
}

double profile_volume(const Profile *profile)
{
    double volume = 0;
    for (int i = 0; i < profile->count; i++) {
        const Side side = side_of(profile, i);
        const double a = side.from.r;
        const double b = side.to.r;
        const double h = side.to.z - side.from.z;
        volume += side.from.arc ? PI * h * (3 * a * a + 3 * b * b + h * h) / 6 : PI * h * (a * a + a * b + b * b) / 3;
    }
    return volume;
}

bool profile_encloses(const Profile *profile, Vec3 point)
{
    bool inside = false;
    for (int i = 0; i < profile->count; i++) {
        const Side side = side_of(profile, i);
        if ((side.from.z > point.z) == (side.to.z > point.z))
            continue;
        const double share = (point.z - side.from.z) / (side.to.z - side.from.z);
        const double r = side.from.arc ? sqrt(side.radius * side.radius - pow(point.z - side.centre, 2))
                                       : side.from.r + share * (side.to.r - side.from.r);
        inside = inside != (r > hypot(point.x, point.y));
    }
    return inside;
}

/* What a corner of the profile sweeps. On the axis it has no arcs. */
typedef struct {
    int points[MOST_SECTORS], vertices[MOST_SECTORS], arcs[MOST_SECTORS];
} Ring;

typedef struct {
    PartBuilder *builder;
    Turning turning;
    int axis;
} Lathe;

static Vec3 around(const Lathe *lathe, int sector, double r, double z)
{
    const double angle = 2 * PI * sector / lathe->turning.sectors;
    return vec3(r * cos(angle), r * sin(angle), z);
}

static Ring add_ring(const Lathe *lathe, ProfilePoint corner)
{
    PartBuilder *builder = lathe->builder;
    const int sectors = lathe->turning.sectors;
    Ring ring = {0};
    for (int i = 0; i < sectors; i++) {
        const bool again = i > 0 && corner.r == 0;
        ring.points[i] = again ? ring.points[0] : builder_point(builder, around(lathe, i, corner.r, corner.z));
        ring.vertices[i] = again ? ring.vertices[0] : builder_add(builder, AMRF_VERTICES, "P%d", ring.points[i]);
    }
    if (corner.r == 0)
        return ring;
    const int circle = builder_add(builder, AMRF_CURVES, "CIRCLE; P%d; U%d; P%d",
                                   builder_point(builder, vec3(0, 0, corner.z)), lathe->axis, ring.points[0]);
    for (int i = 0; i < sectors; i++)
        ring.arcs[i] = builder_add(builder, AMRF_EDGES, "V%d, V%d; C%d +", ring.vertices[i],
                                   ring.vertices[(i + 1) % sectors], circle);
    return ring;
}

static int add_surface(const Lathe *lathe, const Side *side)
{
    PartBuilder *builder = lathe->builder;
    const double dr = side->to.r - side->from.r;
    const double dz = side->to.z - side->from.z;
    if (side->from.arc)
        return builder_add(builder, AMRF_SURFACES, "SPHERE; P%d; %.10f",
                           builder_point(builder, vec3(0, 0, side->centre)), side->radius);
    if (dz == 0)
        return builder_plane(builder, vec3(0, 0, side->from.z), vec3(0, 0, 1));
    if (dr == 0)
        return builder_add(builder, AMRF_SURFACES, "CYLINDER; P%d; U%d; %.10f", builder_point(builder, vec3(0, 0, 0)),
                           lathe->axis, side->from.r);
    const int apex = builder_point(builder, vec3(0, 0, side->from.z - side->from.r * dz / dr));
    return builder_add(builder, AMRF_SURFACES, "CONE; P%d; U%d; %.14f", apex, lathe->axis, dz / hypot(dr, dz));
}

static int add_meridian(const Lathe *lathe, const Side *side, const Ring *from, const Ring *to, int sector)
{
    PartBuilder *builder = lathe->builder;
    int curve = 0;
    if (side->from.arc) {
        const int centre = builder_point(builder, vec3(0, 0, side->centre));
        const int normal = builder_vector(builder, vec3_cross(around(lathe, sector, 1, 0), vec3(0, 0, 1)));
        curve = builder_add(builder, AMRF_CURVES, "CIRCLE; P%d; U%d; P%d", centre, normal, from->points[sector]);
    } else {
        const Vec3 along = around(lathe, sector, side->to.r - side->from.r, side->to.z - side->from.z);
        curve =
            builder_add(builder, AMRF_CURVES, "LINE; P%d; U%d", from->points[sector], builder_vector(builder, along));
    }
    return builder_add(builder, AMRF_EDGES, "V%d, V%d; C%d %c", from->vertices[sector], to->vertices[sector], curve,
                       side->from.arc && side->to.z < side->from.z ? '-' : '+');
}

/* Adds a loop of signed edge numbers, unless all are 0, and its name to a list. */
static void add_loop(const Lathe *lathe, const int *edges, int count, Text *loops)
{
    const bool backward = lathe->turning.inside_out;
    Text list = {0};
    for (int i = 0; i < count; i++) {
        const int edge = backward ? -edges[count - 1 - i] : edges[i];
        if (edge != 0)
            text_printf(&list, "%sE%d %c", list.length > 0 ? ", " : "", abs(edge), edge > 0 ? '+' : '-');
    }
    if (list.length > 0)
        text_printf(loops, "%sL%d", loops->length > 0 ? ", " : "",
                    builder_add(lathe->builder, AMRF_LOOPS, "%s", text_string(&list)));
    text_free(&list);
}

static void add_faces(const Lathe *lathe, const Side *side, const Ring *from, const Ring *to)
{
    const int sectors = lathe->turning.sectors;
    const int surface = add_surface(lathe, side);
    const bool agrees = side->to.z == side->from.z ? side->to.r < side->from.r : side->to.z > side->from.z;
    const bool plus = lathe->turning.signs == SIGNS_ALL_PLUS || agrees == (lathe->turning.signs == SIGNS_TRUE);
    int meridians[MOST_SECTORS] = {0};
    for (int i = 0; sectors > 1 && i < sectors; i++)
        meridians[i] = add_meridian(lathe, side, from, to, i);
    for (int i = 0; i < sectors; i++) {
        const int edges[] = {from->arcs[i], meridians[(i + 1) % sectors], -to->arcs[i], -meridians[i]};
        Text loops = {0};
        add_loop(lathe, edges, sectors > 1 ? 4 : 2, &loops);
        add_loop(lathe, edges + 2, sectors > 1 ? 0 : 2, &loops);
        builder_add(lathe->builder, AMRF_FACES, "%s; S%d %c", text_string(&loops), surface, plus ? '+' : '-');
        text_free(&loops);
    }
}

void turn_profile(PartBuilder *builder, const Profile *profile, Turning turning)
{
    REQUIRE(turning.sectors >= 1 && turning.sectors <= MOST_SECTORS);
    const Lathe lathe = {builder, turning, builder_vector(builder, vec3(0, 0, 1))};
    Ring rings[MOST_PROFILE_POINTS] = {0};
    for (int i = 0; i < profile->count; i++)
        rings[i] = add_ring(&lathe, profile->points[i]);
    for (int i = 0; i < profile->count; i++) {
        const Side side = side_of(profile, i);
        if (side.from.r > 0 || side.to.r > 0 || side.from.arc)
            add_faces(&lathe, &side, &rings[i], &rings[(i + 1) % profile->count]);
    }
}
