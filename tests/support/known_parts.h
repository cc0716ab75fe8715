/* Parts whose volumes and centroids are known from formulas. */
#ifndef TESTS_SUPPORT_KNOWN_PARTS_H
#define TESTS_SUPPORT_KNOWN_PARTS_H

#include "base/array.h"
#include "tests/support/shell.h"

typedef struct {
    char file[32], name[32];
    double volume;
    Vec3 centroid;
} KnownPart;

typedef ARRAY_OF(KnownPart) KnownParts;

/* The rows of testparts/expected.tsv, whose files are in testparts/. For ARRAY_FREE. */
KnownParts expected_parts(void);

/* Those, and the bodies that no Synthavision deck can hold, with all their files put in the shell's folder. */
KnownParts known_parts_of_every_body(Shell *sh);

#endif
