/* The command lines of all three programs. One table names and explains every option, so that they agree. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "base/array.h"
#include "base/require.h"
#include "base/vec3.h"
#include "primitives/assumptions.h"

typedef enum { STATUS_DONE = 0, STATUS_FAILED = 1, STATUS_USAGE = 2, STATUS_PARTLY_DONE = 3 } ExitStatus;

/* In the order of --help. */
typedef enum {
    OPTION_OUTPUT,
    OPTION_DIRECTORY,
    OPTION_JOBS,
    OPTION_SPLIT,
    OPTION_GROUP,
    OPTION_PART,
    OPTION_KEEP_GOING,
    OPTION_UNITS,
    OPTION_MATERIAL,
    OPTION_ARC_FORM,
    OPTION_REV_AXIS,
    OPTION_APPROXIMATE,
    OPTION_SCHEMA,
    OPTION_COMPRESS,
    OPTION_AUTHOR,
    OPTION_COMPANY,
    OPTION_HARDWARE,
    OPTION_OS,
    OPTION_PREPROCESSOR,
    OPTION_DATE,
    OPTION_DISCLAIMER,
    OPTION_TITLE,
    OPTION_INTERACTIVE,
    OPTION_NO_PROMPT,
    OPTION_DIGITS,
    OPTION_COMPACT,
    OPTION_TOLERANCE,
    OPTION_VERIFY,
    OPTION_STATS,
    OPTION_JSON,
    OPTION_SIZE,
    OPTION_VIEW,
    OPTION_CUT,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT
} OptionId;

typedef uint64_t OptionSet;
#define OPTION_BIT(id) ((OptionSet)1 << (id))

/* What every command that reads a CSG model takes. */
#define INPUT_OPTIONS                                                                                                  \
    (OPTION_BIT(OPTION_GROUP) | OPTION_BIT(OPTION_KEEP_GOING) | OPTION_BIT(OPTION_UNITS) |                             \
     OPTION_BIT(OPTION_MATERIAL) | OPTION_BIT(OPTION_ARC_FORM) | OPTION_BIT(OPTION_REV_AXIS) |                         \
     OPTION_BIT(OPTION_APPROXIMATE))

/* What every command that writes CAD*I takes. */
#define CADI_OPTIONS                                                                                                   \
    (OPTION_BIT(OPTION_AUTHOR) | OPTION_BIT(OPTION_COMPANY) | OPTION_BIT(OPTION_HARDWARE) | OPTION_BIT(OPTION_OS) |    \
     OPTION_BIT(OPTION_PREPROCESSOR) | OPTION_BIT(OPTION_DATE) | OPTION_BIT(OPTION_DISCLAIMER) |                       \
     OPTION_BIT(OPTION_TITLE) | OPTION_BIT(OPTION_DIGITS) | OPTION_BIT(OPTION_COMPACT) | OPTION_BIT(OPTION_VERIFY) |   \
     OPTION_BIT(OPTION_STATS))

typedef struct {
    const char *name;     /* as typed: "synth2cadi", "cadi info" */
    const char *operands; /* for the usage line */
    const char *summary;  /* above the options in --help */
    const char *epilogue; /* below them; NULL for the usual exit codes */
    OptionSet options;    /* --help and --version go without saying */
} Command;

typedef enum { SCHEMA_1988, SCHEMA_AP242 } Schema;

typedef struct {
    int32_t code;
    const char *names; /* separated by commas */
} MaterialOption;

typedef struct {
    int axis;          /* 0 to 2 */
    bool has_position; /* if not, through the middle */
    double position;
} CutOption;

/* Strings point into argv. */
typedef struct {
    const Command *command;
    const char *text[OPTION_COUNT]; /* each option's last argument; "" for a flag; NULL if not given */
    ARRAY_OF(const char *) files;
    ARRAY_OF(MaterialOption) materials;
    Assumptions assumptions;
    double unit;                   /* in metres; 0 if not given */
    double approximate, tolerance; /* 0 if not given */
    int digits;
    size_t jobs; /* 0: one a core */
    Schema schema;
    unsigned width, height;
    double azimuth, elevation; /* of the viewer, in degrees */
    CutOption cut;
} Options;

static inline bool option_given(const Options *options, OptionId id)
{
    return options->text[id] != NULL;
}

/* Parses the words after the command's name. False if the program should exit with *status: after help, the version
   or a complaint. Call options_free either way. */
bool options_parse(const Command *command, int count, char *const *words, Options *options, ExitStatus *status);
void options_free(Options *options);

/* The long name, without its dashes. */
const char *option_name(OptionId id);

/* Prints a complaint about the command line, and returns STATUS_USAGE. */
ExitStatus usage_error(const Command *command, const char *format, ...) PRINTF_LIKE(2, 3);

/* Flushes standard output. Returns `status`, or STATUS_FAILED with a message if printing failed. */
ExitStatus finish_printing(const Command *command, ExitStatus status);

#endif
