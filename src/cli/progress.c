#include "cli/progress.h"

#include <stdio.h>
#include <unistd.h>

enum { LINE_WIDTH = 40 };

Progress progress_begin(const char *things)
{
    return (Progress){things, isatty(STDERR_FILENO) != 0, false};
}

void progress_show(Progress *progress, size_t done, size_t total)
{
    if (progress->enabled)
        (void)fprintf(stderr, "\r%zu/%zu %s", done, total, progress->things);
    progress->visible = progress->enabled;
}

void progress_hide(Progress *progress)
{
    if (progress->visible)
        (void)fprintf(stderr, "\r%*s\r", LINE_WIDTH, "");
    progress->visible = false;
}
