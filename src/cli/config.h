/* The user's file of header defaults, $XDG_CONFIG_HOME/synth2cadi/config: lines of `key = value`, and # comments. */
#ifndef CLI_CONFIG_H
#define CLI_CONFIG_H

#include "cli/identity.h"

/* Sets the fields that the file names. No file is no fault; a line that cannot be understood is a warning, so that
   a file written for another release still works. Prints its own messages, and is false after an error. */
bool config_read(Identity *identity);

#endif
