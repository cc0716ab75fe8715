#include "export/stl_file.h"

#include <errno.h>
#include <string.h>

#include "export/mesh.h"

enum { HEADER_BYTES = 80, BLOCK_BYTES = 1 << 16 };

static void add_word(Text *out, uint32_t word)
{
    for (unsigned shift = 0; shift < 32; shift += 8)
        text_add_char(out, (char)(word >> shift & 0xFFU));
}

static void add_vector(Text *out, Vec3 vector)
{
    for (int axis = 0; axis < 3; axis++) {
        const float value = (float)vec3_component(vector, axis);
        uint32_t word = 0;
        memcpy(&word, &value, sizeof word);
        add_word(out, word);
    }
}

static void add_triangle(Text *out, const Triangle *triangle)
{
    const Vec3 first = triangle_corner(triangle, 0);
    add_vector(out, vec3_unit(vec3_cross(vec3_sub(triangle_corner(triangle, 1), first),
                                         vec3_sub(triangle_corner(triangle, 2), first))));
    for (size_t i = 0; i < 3; i++)
        add_vector(out, triangle_corner(triangle, i));
    text_append(out, "\0", 2);
}

void write_stl(Sink *sink, const Product *products, size_t count)
{
    uint64_t triangles = 0;
    for (size_t p = 0; p < count; p++)
        triangles += products[p].solid.mesh.count;
    if (triangles > UINT32_MAX) {
        sink_fail(sink, EFBIG);
        return;
    }
    Text out = {0};
    /* Readers take a header that begins with "solid" for the text form. */
    text_printf(&out, "%-*s", HEADER_BYTES, "Binary STL in millimetres, from cadi " PROJECT_VERSION);
    add_word(&out, (uint32_t)triangles);
    for (size_t p = 0; p < count; p++) {
        for (size_t t = 0; t < products[p].solid.mesh.count; t++) {
            add_triangle(&out, &products[p].solid.mesh.items[t]);
            if (out.length >= BLOCK_BYTES)
                sink_drain(sink, &out);
        }
    }
    sink_drain(sink, &out);
    text_free(&out);
}
