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

void probe_step_tree(Shell *sh, const char *file)
{
    assert_runs(sh, 0, PROBE " --tree '%s'", file);
}

const char *probed_line(const char *listing, const char *name)
{
    const size_t length = strlen(name);
    const char *line = listing;
    while (strncmp(line, name, length) != 0 || line[length] != '\t') {
        line = strchr(line, '\n');
        CHECK(line != NULL, "no part %s in:\n%.4000s", name, listing);
        line++;
    }
    return line + length + 1;
}

ProbedPart probed_part(const char *listing, const char *name)
{
    char *at = NULL;
    ProbedPart part = {.valid = strtol(probed_line(listing, name), &at, 10) == 1};
    part.solids = (int)strtol(at, &at, 10);
    part.volume = strtod(at, &at);
    part.centroid.x = strtod(at, &at);
    part.centroid.y = strtod(at, &at);
    part.centroid.z = strtod(at, &at);
    return part;
}
