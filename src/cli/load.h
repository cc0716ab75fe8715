/* From an input file to the model that a command works on: read, given its materials, and narrowed to the group or
   part asked for and to the parts without errors. */
#ifndef CLI_LOAD_H
#define CLI_LOAD_H

#include "cli/formats.h"
#include "cli/input_file.h"
#include "cli/options.h"

typedef struct {
    bool decks_only;
    bool for_cadi;       /* bodies that CAD*I lacks are errors, unless they may be approximated */
    bool one_of_several; /* an option that does not fit this input may be meant for another */
} Purpose;

typedef struct {
    Model *model; /* the last of the stages that was needed */
    Model as_read, sound, selected, kept;
    bool partial; /* -k has passed over errors */
} Loaded;

/* False, with errors in input->diag, if there is nothing to work on. Call loaded_free either way. */
bool load_model(InputFile *input, const Options *options, Purpose purpose, Loaded *loaded);
void loaded_free(Loaded *loaded);

/* The status of a command that has done its work, or failed to. */
static inline ExitStatus loaded_status(const Loaded *loaded, bool done)
{
    return !done ? STATUS_FAILED : loaded->partial ? STATUS_PARTLY_DONE : STATUS_DONE;
}

#endif
