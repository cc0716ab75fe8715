/* Who and when, for file headers: from the options, the config file, the system, and prompts. */
#ifndef CLI_IDENTITY_H
#define CLI_IDENTITY_H

#include <time.h>

#include "base/arena.h"
#include "cli/options.h"

enum { HEADER_OPTIONS = OPTION_TITLE - OPTION_AUTHOR + 1 };

typedef struct {
    const char *fields[HEADER_OPTIONS]; /* see identity_field */
    struct tm time;                     /* SOURCE_DATE_EPOCH in UTC, or else the local time */
    Arena arena;
} Identity;

/* Prints its own errors. Asks only if the command has --interactive. Call identity_free either way. */
ExitStatus identity_gather(const Options *options, Identity *identity);
void identity_free(Identity *identity);

/* The text for an option from OPTION_AUTHOR to OPTION_TITLE; never NULL. The default date is yyyymmddhhnnss. */
static inline const char *identity_field(const Identity *identity, OptionId id)
{
    return identity->fields[id - OPTION_AUTHOR];
}

#endif
