/* The arguments of options: from their text into Options. */
#ifndef CLI_OPTION_VALUES_H
#define CLI_OPTION_VALUES_H

#include "cli/options.h"

void options_set_defaults(Options *options);

/* Returns NULL, or what the argument should have been. --material needs room reserved in its array. */
const char *option_take_value(Options *options, OptionId id, const char *text);

#endif
