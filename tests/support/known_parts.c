#include "tests/support/known_parts.h"

#include <stdio.h>

#include "base/number_format.h"
#include "tests/support/models.h"

static char *take_field(char *line, char *field, size_t room)
{
    const int length = (int)strcspn(line, "\t");
    (void)snprintf(field, room, "%.*s", length, line);
    return line + length + 1;
}

KnownParts expected_parts(void)
{
    KnownParts parts = {0};
    Text table = {0};
    read_whole_file("testparts/expected.tsv", &table);
    for (char *line = strchr(text_string(&table), '\n'); line[1] != '\0'; line = strchr(line, '\n')) {
        KnownPart part;
        line = take_field(take_field(line + 1, part.file, sizeof part.file), part.name, sizeof part.name);
        double values[4];
        for (size_t i = 0; i < COUNT_OF(values); i++)
            values[i] = strtod(line, &line);
        part.volume = values[0];
        part.centroid = vec3(values[1], values[2], values[3]);
        CHECK(ARRAY_PUSH(&parts, part), "no memory");
    }
    assert_int_equal(parts.count, 24);
    text_free(&table);
    return parts;
}

/* R1 an ellipsoid, R2 a slanted elliptic cylinder, R3 a slanted elliptic cone, R4 half of R1. */
static const char elliptic_deck[] = "mm elliptic bodies\n"
                                    "    4    4\n"
                                    "    1ELLG         1.        2.        3.        0.        3.        4.\n"
                                    "    1             2.        0.        0.        0.       2.4      -1.8\n"
                                    "    2REC          0.        0.        0.        1.        2.        6.\n"
                                    "    2             0.        2.        0.        3.        0.        0.\n"
                                    "    3TEC          0.        0.        0.        0.        2.        7.\n"
                                    "    3             4.        0.        0.        0.        2.        0.\n"
                                    "    3             2.\n"
                                    "    4RPP          1.        9.       -9.        9.       -9.        9.\n"
                                    "    1       1\n    2       2\n    3       3\n    4       1      4\n   -1\n";

static void add_sweep(Model *model, const char *name, Body body)
{
    Diagnostics diag = {0};
    model_add_part(model, name, WHOLE_FILE, &diag);
    model_add_body_node(model, &body, &diag);
    assert_int_equal(diag.errors, 0);
}

/* Half a disc of radius 3, pushed aslant; and a square of side 2, turned three quarters of the way round. */
static void write_sweeps(Shell *sh)
{
    const Segment half[] = {segment_arc(vec2(3, 0), vec2(-3, 0), PI), segment_line(vec2(-3, 0), vec2(3, 0))};
    const Segment square[] = {segment_line(vec2(2, 0), vec2(4, 0)), segment_line(vec2(4, 0), vec2(4, 2)),
                              segment_line(vec2(4, 2), vec2(2, 2)), segment_line(vec2(2, 2), vec2(2, 0))};
    const Extrusion slanted = {world_frame, {half, COUNT_OF(half)}, vec3(2, -4, 6)};
    const Revolution partial = {world_frame, {square, COUNT_OF(square)}, 1.5 * PI};
    Model model = {.unit = 1e-3};
    add_sweep(&model, "SLANTED", (Body){.kind = BODY_EXTRUSION, .extrusion = &slanted});
    add_sweep(&model, "PARTIAL", (Body){.kind = BODY_REVOLUTION, .revolution = &partial});
    Text text = {0};
    cadi_text_of(&model, DEFAULT_DIGITS, 0, &text);
    shell_write(sh, "sweeps.cad", text_string(&text));
    text_free(&text);
    model_free(&model);
}

KnownParts known_parts_of_every_body(Shell *sh)
{
    /* The turned square's moment about each axis across is 2 * (4^3 - 2^3) / 3, over a volume of 18 pi. */
    const double off_axis = 112.0 / 3 / (18 * PI);
    const KnownPart others[] = {
        {"elliptic.cg", "R1", 40 * PI, {1, 2, 3}},
        {"elliptic.cg", "R2", 36 * PI, {0.5, 1, 3}},
        {"elliptic.cg", "R3", 8 * PI * 7 * 7 / 12, {0, 2 * 11.0 / 28, 7 * 11.0 / 28}},
        {"elliptic.cg", "R4", 20 * PI, {1 + 2 * 3.0 / 8, 2, 3}},
        {"sweeps.cad", "SLANTED", 27 * PI, {1, 4 / PI - 2, 3}},
        {"sweeps.cad", "PARTIAL", 18 * PI, {-off_axis, 1, -off_axis}},
    };
    assert_runs(sh, 0, "cp $PARTS/*.syn .");
    shell_write(sh, "elliptic.cg", elliptic_deck);
    write_sweeps(sh);
    KnownParts parts = expected_parts();
    for (size_t i = 0; i < COUNT_OF(others); i++)
        CHECK(ARRAY_PUSH(&parts, others[i]), "no memory");
    return parts;
}
