/* All that passes between cadi and cadi-kernel, the program that holds Open CASCADE. The kernel's standard input is a
   socket, on which it sends its greeting and then answers each request. A message is a struct followed by lists, each
   a uint64_t count and that many items, all as they lie in memory. Lengths are in millimetres. */
#ifndef EXPORT_PROTOCOL_H
#define EXPORT_PROTOCOL_H

#include "base/version.h"
#include "export/form.h"

/* Raise the last number when a message changes. */
#define KERNEL_GREETING "cadi-kernel " PROJECT_VERSION " 1"

/* Open CASCADE takes points closer than this for one, whatever the size of the part. */
#define KERNEL_RESOLUTION 1e-7

typedef enum { KERNEL_BEGIN, KERNEL_UNITE, KERNEL_SUBTRACT, KERNEL_INTERSECT } KernelOperation;

/* Steps make chains, each from a KERNEL_BEGIN on. The last chain is the part. */
typedef struct {
    KernelOperation operation;
    Index chain; /* the operand: an earlier chain, or NO_INDEX for the form */
    Form form;
} KernelStep;

/* Ways to reach the same solid. Where one fails, another often does not. */
typedef enum {
    METHOD_ONE_BY_ONE = 1, /* a boolean for each step, not one for each run of like steps */
    METHOD_BACKWARDS = 2,  /* each such run from its end */
    METHOD_SPLIT = 4,      /* faces that close on themselves are halved first */
    METHOD_UNMERGED = 8,   /* neighbouring faces of one surface stay apart */
} MethodFlag;

typedef struct {
    unsigned flags;
    double twist; /* how far the seams of round bodies are turned, in radians */
    double fuzz;  /* surfaces this close count as one */
} Method;

/* Then: KernelStep steps; the four lists of a FormStore; Vec3 landmarks, which should lie on the solid's surface. */
typedef struct {
    Method method;
    double tolerance;  /* for the landmarks */
    double deflection; /* of the mesh; 0 asks for STEP instead */
    unsigned seconds;  /* of processor time, after which the kernel dies of SIGXCPU */
} KernelRequest;

typedef enum {
    KERNEL_BUILT, /* perhaps nothing, if the booleans leave nothing */
    KERNEL_BAD_BODY,
    KERNEL_BAD_BOOLEAN,
    KERNEL_INVALID,
    KERNEL_SPOILT_BY_STEP,
    KERNEL_BAD_MESH,
    KERNEL_OUTCOMES
} KernelOutcome;

typedef struct {
    double volume, area;
    Vec3 centroid;
} Properties;

typedef struct {
    Vec3 point, outward;
} FaceSample;

/* As STL holds it: anticlockwise from outside. */
typedef struct {
    float corners[3][3];
} Triangle;

/* Then: Index, the landmarks that the surface misses; FaceSample samples; Triangle mesh; char STEP entities, named
   from #1 on; Index, the names of those that are solids. For STEP, all is measured on the solid as read back. */
typedef struct {
    KernelOutcome outcome;
    Index step; /* that a bad body or boolean was met at */
    Index entity_count;
    double gap;         /* the widest between faces that meet */
    double uncertainty; /* the file must state just this, as readers mend a solid differently with another */
    Properties properties;
} KernelReply;

#endif
