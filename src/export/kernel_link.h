/* Runs cadi-kernel, and passes requests to it (export/protocol.h). Its output goes nowhere, and its death or silence
   is only the failure of one request: the next starts it again. */
#ifndef EXPORT_KERNEL_LINK_H
#define EXPORT_KERNEL_LINK_H

#include <sys/types.h>

#include "base/text.h"
#include "export/recipe.h"

/* Zeroed but for its path, it is ready. It belongs to one thread, whose end also ends the program. */
typedef struct {
    const char *path; /* borrowed */
    pid_t process;    /* 0 if it is not running */
    int socket;
    int wait_seconds;
    int last_status; /* as waitpid gave it */
} Kernel;

typedef ARRAY_OF(Vec3) PointArray;
typedef ARRAY_OF(Triangle) Mesh;

/* Zeroed, it is empty. */
typedef struct {
    KernelReply reply;
    IndexArray missed;
    ARRAY_OF(FaceSample) samples;
    Mesh mesh;
    ARRAY_OF(char) entities;
    IndexArray solids;
} Solid;

typedef enum { LINK_ANSWERED, LINK_CRASHED, LINK_TIMED_OUT, LINK_NO_START, LINK_NO_MEMORY } LinkOutcome;

/* Looks beside the running program, and then in ../libexec/synth2cadi/. */
bool kernel_find(Text *path);

/* Replaces `solid`, which is for solid_free whatever the outcome. */
LinkOutcome kernel_build(Kernel *kernel, const KernelRequest *request, const Recipe *recipe,
                         const PointArray *landmarks, Solid *solid);
void kernel_stop(Kernel *kernel);

void solid_free(Solid *solid);

#endif
