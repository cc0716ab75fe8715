/* The outputs of `cadi convert` that today's programs read. Each leaves its messages in the input's diagnostics. */
#ifndef CLI_CADI_EXPORT_H
#define CLI_CADI_EXPORT_H

#include "cli/identity.h"
#include "cli/input_file.h"
#include "model/model.h"

ExitStatus export_step(const Options *options, const Identity *identity, InputFile *input, Model *model);
ExitStatus export_stl(const Options *options, const Identity *identity, InputFile *input, Model *model);
ExitStatus export_scad(const Options *options, const Identity *identity, InputFile *input, Model *model);

#endif
