#include "tests/support/step_probe.h"

#define PROBE "\"${BUILD_DIR:-$TOP/build}/tests/step_probe\""

void require_step_probe(Shell *sh)
{
    if (shell_run(sh, "test -x " PROBE) != 0)
        skip();
}

void probe_step_file(Shell *sh, const char *file)
{
    assert_runs(sh, 0, PROBE " '%s'", file);
}

ProbedPart probed_part(const char *listing, const char *name)
{
    const size_t length = strlen(name);
    const char *line = listing;
    while (strncmp(line, name, length) != 0 || line[length] != '\t') {
        line = strchr(line, '\n');
        CHECK(line != NULL, "no part %s in:\n%.4000s", name, listing);
        line++;
    }
    char *at = NULL;
    ProbedPart part = {.valid = strtol(line + length, &at, 10) == 1};
    part.solids = (int)strtol(at, &at, 10);
    part.volume = strtod(at, &at);
    part.centroid.x = strtod(at, &at);
    part.centroid.y = strtod(at, &at);
    part.centroid.z = strtod(at, &at);
    return part;
}
