#include "tests/support/amrf_builder.h"

PartBuilder builder_begin(void)
{
    return (PartBuilder){.frame = frame_about(vec3(0, 0, 0), vec3(0, 0, 1))};
}

void builder_finish(PartBuilder *builder, const char *name, Text *text)
{
    static const char *const keywords[AMRF_SECTIONS] = {"POINTS", "UNIT_VECTORS", "CURVES", "SURFACES", "VERTICES",
                                                        "EDGES",  "LOOPS",        "FACES",  "SHELLS"};
    text_printf(text, "/PART_MODEL\n/HEADER\nPART_NAME = '%s' .\n/END_HEADER\n/TOPOLOGY\n", name);
    for (int section = AMRF_SHELLS; section >= 0; section--) {
        Text *entries = &builder->sections[section];
        text_printf(text, "%s/%s\n", section == AMRF_SURFACES ? "/END_TOPOLOGY\n/GEOMETRY\n" : "", keywords[section]);
        text_append(text, text_string(entries), entries->length);
        text_printf(text, "/END_%s\n", keywords[section]);
        text->failed = text->failed || entries->failed;
        text_free(entries);
    }
    text_add(text, "/END_GEOMETRY\n/END_PART_MODEL\n");
}

int builder_add(PartBuilder *builder, AmrfSection section, const char *format, ...)
{
    Text *entries = &builder->sections[section];
    static const char letters[] = "PUCSVELFH";
    text_printf(entries, "%c%d; ", letters[section], ++builder->counts[section]);
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(entries, format, arguments);
    va_end(arguments);
    text_add(entries, " .\n");
    return builder->counts[section];
}

int builder_point(PartBuilder *builder, Vec3 point)
{
    const Vec3 at = frame_point_to_world(&builder->frame, point);
    return builder_add(builder, AMRF_POINTS, "%.10f, %.10f, %.10f", at.x, at.y, at.z);
}

int builder_vector(PartBuilder *builder, Vec3 direction)
{
    const Vec3 along = frame_vector_to_world(&builder->frame, vec3_unit(direction));
    return builder_add(builder, AMRF_VECTORS, "%.12f, %.12f, %.12f", along.x, along.y, along.z);
}

int builder_plane(PartBuilder *builder, Vec3 point, Vec3 normal)
{
    const double distance = vec3_dot(frame_point_to_world(&builder->frame, point),
                                     frame_vector_to_world(&builder->frame, vec3_unit(normal)));
    return builder_add(builder, AMRF_SURFACES, "PLANE; U%d; %.10f", builder_vector(builder, normal), distance);
}

void builder_shell(PartBuilder *builder)
{
    Text faces = {0};
    while (builder->faces_in_shells < builder->counts[AMRF_FACES]) {
        const char *separator = faces.length == 0 ? "" : builder->faces_in_shells % 8 == 0 ? ",\n" : ", ";
        text_printf(&faces, "%sF%d", separator, ++builder->faces_in_shells);
    }
    builder_add(builder, AMRF_SHELLS, "%s", text_string(&faces));
    text_free(&faces);
}

typedef struct {
    Vec3 at;
    int point, vertex;
} Corner;

static int add_line(PartBuilder *builder, const Corner *from, const Corner *to)
{
    const int direction = builder_vector(builder, vec3_sub(to->at, from->at));
    const int line = builder_add(builder, AMRF_CURVES, "LINE; P%d; U%d", from->point, direction);
    return builder_add(builder, AMRF_EDGES, "V%d, V%d; C%d +", from->vertex, to->vertex, line);
}

WallLoops builder_wall(PartBuilder *builder, Vec3 low, Vec3 high, bool inward)
{
    Corner corners[2][4];
    for (int level = 0; level < 2; level++) {
        for (int i = 0; i < 4; i++) {
            Corner *corner = &corners[level][inward ? 3 - i : i];
            corner->at = vec3(i == 1 || i == 2 ? high.x : low.x, i >= 2 ? high.y : low.y, level ? high.z : low.z);
            corner->point = builder_point(builder, corner->at);
            corner->vertex = builder_add(builder, AMRF_VERTICES, "P%d", corner->point);
        }
    }
    int lower[4];
    int upper[4];
    int upright[4];
    for (int i = 0; i < 4; i++) {
        lower[i] = add_line(builder, &corners[0][i], &corners[0][(i + 1) % 4]);
        upper[i] = add_line(builder, &corners[1][i], &corners[1][(i + 1) % 4]);
        upright[i] = add_line(builder, &corners[0][i], &corners[1][i]);
    }
    for (int i = 0; i < 4; i++) {
        const Vec3 along = vec3_sub(corners[0][(i + 1) % 4].at, corners[0][i].at);
        const int plane = builder_plane(builder, corners[0][i].at, vec3_cross(along, vec3(0, 0, 1)));
        const int loop = builder_add(builder, AMRF_LOOPS, "E%d +, E%d +, E%d -, E%d -", lower[i], upright[(i + 1) % 4],
                                     upper[i], upright[i]);
        builder_add(builder, AMRF_FACES, "L%d; S%d +", loop, plane);
    }
    const int bottom =
        builder_add(builder, AMRF_LOOPS, "E%d -, E%d -, E%d -, E%d -", lower[3], lower[2], lower[1], lower[0]);
    return (WallLoops){
        bottom, builder_add(builder, AMRF_LOOPS, "E%d +, E%d +, E%d +, E%d +", upper[0], upper[1], upper[2], upper[3])};
}

void builder_box(PartBuilder *builder, Vec3 low, Vec3 high, bool inward)
{
    const WallLoops loops = builder_wall(builder, low, high, inward);
    const double up = inward ? -1 : 1;
    builder_add(builder, AMRF_FACES, "L%d; S%d +", loops.bottom, builder_plane(builder, low, vec3(0, 0, -up)));
    builder_add(builder, AMRF_FACES, "L%d; S%d +", loops.top, builder_plane(builder, high, vec3(0, 0, up)));
}
