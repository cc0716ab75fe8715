/* What the readers refuse. No table has these sizes; they stop endless input. doc/limits.md lists them for users. */
#ifndef BASE_INPUT_LIMITS_H
#define BASE_INPUT_LIMITS_H

enum {
    LIMIT_FILE_GIB = 4,
    LIMIT_LINE_BYTES = 1 << 20,
    LIMIT_BLANK_BYTES = 16 << 20,   /* with no printing character */
    LIMIT_PREAMBLE_BYTES = 1 << 20, /* before the format shows */
    LIMIT_NAME_LENGTH = 64,
    LIMIT_BODIES = 10000000,
    LIMIT_NODES = 40000000, /* operands and operations, or group members */
    LIMIT_CONTOUR_POINTS = 100000,
    LIMIT_SWEEP_HOLES = 1000,
    LIMIT_POLYHEDRON_FACES = 10000,
    LIMIT_ERRORS = 50,
    LIMIT_WARNINGS = 1000,
};

/* The square of a length must stay finite, and above zero. */
#define LIMIT_LARGEST_NUMBER 1e120
#define LIMIT_SMALLEST_SIZE 1e-120

#endif
