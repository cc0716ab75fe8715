/* synth2cadi -d: many decks, several at a time. Files, messages and exit status are the same for any -j. */
#ifndef CLI_BATCH_H
#define CLI_BATCH_H

#include "cli/identity.h"

ExitStatus run_batch(const Options *options, const Identity *identity);

#endif
