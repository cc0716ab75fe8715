#include "amrf/reader.h"

#include "amrf/checks.h"
#include "amrf/parser.h"

bool amrf_read(Source *source, AmrfModel *model, Diagnostics *diag)
{
    *model = (AmrfModel){0};
    if (!amrf_parse(source, model, diag))
        return false;
    amrf_check_constraints(model, diag);
    if (diag->errors > 0 || !amrf_close_edges(model, diag))
        return false;
    if (amrf_count(model, AMRF_POINTS) == 0 && amrf_count(model, AMRF_VECTORS) == 0)
        return diag_error(diag, WHOLE_FILE, "the model is empty: it has no geometry and no topology");
    if (model->name == NULL) {
        model->name = "UNNAMED";
        diag_warning(diag, WHOLE_FILE, "there is no header with a PART_NAME, so the part is called %s", model->name);
    }
    model->edges = NEW_ZEROED(AmrfEdgeFacts, amrf_count(model, AMRF_EDGES));
    if (model->edges == NULL)
        return diag_no_memory(diag);
    amrf_check_topology(model, diag);
    amrf_check_geometry(model, diag);
    return diag->errors == 0;
}
