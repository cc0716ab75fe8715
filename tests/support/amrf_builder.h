/* Writes the text of AMRF part models. An entity's name is a letter and its number in its section: P for points, U
   unit vectors, C curves, S surfaces, V vertices, E edges, L loops, F faces and H shells. */
#ifndef TESTS_SUPPORT_AMRF_BUILDER_H
#define TESTS_SUPPORT_AMRF_BUILDER_H

#include "amrf/model.h"
#include "base/text.h"

typedef struct {
    Frame frame; /* that places what is added next */
    Text sections[AMRF_SECTIONS];
    int counts[AMRF_SECTIONS];
    int faces_in_shells;
} PartBuilder;

PartBuilder builder_begin(void);

/* Appends the model to `text`, and frees the builder. */
void builder_finish(PartBuilder *builder, const char *name, Text *text);

/* Each adds an entity and returns its number. The format gives what stands between the name and the full stop. */
int builder_add(PartBuilder *builder, AmrfSection section, const char *format, ...) PRINTF_LIKE(3, 4);
int builder_point(PartBuilder *builder, Vec3 point);
int builder_vector(PartBuilder *builder, Vec3 direction);
int builder_plane(PartBuilder *builder, Vec3 point, Vec3 normal);

/* Makes a shell of the faces that are in none yet. */
void builder_shell(PartBuilder *builder);

/* The loops that a wall leaves for the faces below and above it. */
typedef struct {
    int bottom, top;
} WallLoops;

/* Adds four faces on the sides of a box. They point outward, or with `inward` into it. */
WallLoops builder_wall(PartBuilder *builder, Vec3 low, Vec3 high, bool inward);

/* Adds all six. */
void builder_box(PartBuilder *builder, Vec3 low, Vec3 high, bool inward);

#endif
