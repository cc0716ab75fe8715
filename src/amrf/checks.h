/* The reader's checks of a parsed model, in the order in which they must run. */
#ifndef AMRF_CHECKS_H
#define AMRF_CHECKS_H

#include "amrf/model.h"

/* Errors: what an entity requires of those that it links to. Gives loops and faces their owners. */
void amrf_check_constraints(AmrfModel *model, Diagnostics *diag);

/* Gives vertices to the edges that have none. This and the rest need a model without errors. */
bool amrf_close_edges(AmrfModel *model, Diagnostics *diag);

/* Warnings: loops that do not close, and edges that are not used once each way. Fills in the edges' uses. */
void amrf_check_topology(AmrfModel *model, Diagnostics *diag);

/* Warnings: vertices and edges off their curves and surfaces. Fills in the model's measures and the edges' ranges. */
void amrf_check_geometry(AmrfModel *model, Diagnostics *diag);

#endif
