/* Level 3: the header of an AP242 file. */
#include "writers/step_header.h"

static void put_string_list(Sequence *out, const char *text)
{
    sequence_begin(out, "");
    sequence_string(out, text, '\'');
    sequence_end(out);
}

void write_ap242_header(Sequence *out, const StepHeader *header, const char *description, const char *origin)
{
    REQUIRE(out->style.guarded);
    sequence_finish_with(out, "ISO-10303-21");
    sequence_finish_with(out, "HEADER");
    sequence_begin(out, "FILE_DESCRIPTION");
    put_string_list(out, description);
    sequence_string(out, "2;1", '\'');
    sequence_finish_with(out, ")");
    sequence_begin(out, "FILE_NAME");
    sequence_string(out, header->name, '\'');
    sequence_string(out, header->date, '\'');
    put_string_list(out, header->author);
    put_string_list(out, header->company);
    sequence_string(out, header->preprocessor, '\'');
    sequence_string(out, origin, '\'');
    sequence_string(out, "", '\'');
    sequence_finish_with(out, ")");
    sequence_begin(out, "FILE_SCHEMA");
    put_string_list(out, "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 1 1 4 }");
    sequence_finish_with(out, ")");
    sequence_finish_with(out, "ENDSEC");
}
