#include "model/writable.h"

#include "primitives/sector.h"
#include "primitives/tolerances.h"

static Body *body_at(const Model *model, Index node)
{
    return model->nodes.items[node].kind == NODE_BODY ? &model->bodies.items[model->nodes.items[node].body] : NULL;
}

static bool has_unwritable(const Model *model)
{
    for (BodyKind kind = 0; kind < BODY_KINDS; kind++)
        if (model_has(model, kind) && body_types[kind]->write == NULL)
            return true;
    return false;
}

void model_refuse_unwritable(Model *model, Diagnostics *diag)
{
    if (!has_unwritable(model))
        return;
    diag->in_part = true;
    for (size_t p = 0; p < model->parts.count; p++) {
        Part *part = &model->parts.items[p];
        for (Index n = 0; n < part->node_count; n++) {
            const Body *body = body_at(model, part->first_node + n);
            if (body == NULL || body_type(body)->write != NULL)
                continue;
            diag_error(diag, body->place,
                       "%s in part %s is an %s, which CAD*I lacks; --approximate TOL writes a shape within TOL of it",
                       body_type(body)->label(body), part->name, body_type(body)->name);
            part->failed = true;
        }
    }
    diag->in_part = false;
}

typedef struct {
    Model *model;
    double tolerance;
    Replacements *replacements;
    IndexMap approximated; /* from a body's place to its stand-in, as many parts may use one solid */
    Diagnostics *diag;
} Planner;

/* The opposite sides of a stand-in for anything thinner would touch, for any reader. */
static bool check_thickness(const Planner *planner, const Part *part, const Body *body)
{
    const Vec3 size = bounds_size(body_hull(body).bounds);
    return vec3_smallest(size) > SINGLE_NOISE * vec3_largest(size) ||
           diag_error(planner->diag, body->place,
                      "%s in part %s is too thin to approximate: it is %g long and only %g thick",
                      body_type(body)->label(body), part->name, vec3_largest(size), vec3_smallest(size));
}

static void approximate(Planner *planner, const Part *part, Index node, const Body *body)
{
    Replacements *replacements = planner->replacements;
    const Index known = index_map_find(&planner->approximated, body->place.line);
    Body stand_in = known != NO_INDEX ? replacements->bodies.items[known] : (Body){.place = body->place};
    const Outcome outcome =
        known != NO_INDEX ? MADE
                          : body_type(body)->approximate(body, planner->tolerance, &replacements->arena, &stand_in);
    if (outcome == NOT_POSSIBLE)
        diag_error(planner->diag, body->place,
                   "%s in part %s would need too many faces to stay within %g; give --approximate a larger tolerance",
                   body_type(body)->label(body), part->name, planner->tolerance);
    else if (outcome == NO_MEMORY ||
             !index_map_put(&planner->approximated, body->place.line, (Index)replacements->bodies.count) ||
             !replacements_add(replacements, node, &stand_in, 1))
        diag_no_memory(planner->diag);
    else
        diag_note(planner->diag, WHOLE_FILE, "part %s is changed by up to %g: its %s, %s, is written as a %s",
                  part->name, planner->tolerance, body_type(body)->name, body_type(body)->label(body),
                  body_type(&stand_in)->name);
}

static void fuse(const Planner *planner, Index node, Body *rev, Body *asl)
{
    if (rev == NULL || asl == NULL || rev->kind != BODY_REVOLUTION || asl->kind != BODY_EXTRUSION)
        return;
    Body sweep;
    double slack = 0;
    const double rounding = greater(planner->model->rounding, ARITHMETIC_NOISE / 100);
    const Outcome outcome = sector_fuse(rev, asl, rounding, &planner->replacements->arena, &sweep, &slack);
    if (outcome == NOT_POSSIBLE)
        return;
    if (outcome == NO_MEMORY || !replacements_add(planner->replacements, node, &sweep, 1))
        diag_no_memory(planner->diag);
    body_allow_slack(rev, slack);
    body_allow_slack(asl, slack);
}

static void plan(Model *model, double tolerance, bool only_slack, Replacements *replacements, Diagnostics *diag)
{
    if (!has_unwritable(model) && !model_has(model, BODY_REVOLUTION))
        return;
    Planner planner = {model, tolerance, replacements, {0}, diag};
    for (size_t p = 0; p < model->parts.count && !diag->stopped; p++) {
        const Part *part = &model->parts.items[p];
        for (Index n = part->first_node; n <= part_root(part) && !diag->stopped; n++) {
            const Node *node = &model->nodes.items[n];
            Body *body = body_at(model, n);
            if (body != NULL && body_type(body)->write == NULL) {
                body_allow_slack(body, tolerance);
                if (!only_slack && check_thickness(&planner, part, body))
                    approximate(&planner, part, n, body);
            } else if (node->kind == NODE_INTERSECTION) {
                fuse(&planner, n, body_at(model, node->left), body_at(model, node->right));
                fuse(&planner, n, body_at(model, node->right), body_at(model, node->left));
            }
        }
    }
    index_map_free(&planner.approximated);
}

bool model_make_writable(Model *source, double tolerance, Derived *writable, Diagnostics *diag)
{
    const size_t old_errors = diag->errors;
    *writable = (Derived){0};
    plan(source, tolerance, false, &writable->replacements, diag);
    return diag->errors == old_errors && derived_finish(writable, source, diag);
}

bool model_allow_for_writing(Model *model, double tolerance, Diagnostics *diag)
{
    Replacements unused = {0};
    plan(model, tolerance, true, &unused, diag);
    replacements_free(&unused);
    return !diag->stopped;
}

void model_warn_of_rounding(const Model *model, double rounding, Diagnostics *diag)
{
    for (size_t p = 0; p < model->parts.count; p++) {
        const Part *part = &model->parts.items[p];
        for (Index n = part->first_node; n <= part_root(part); n++) {
            const Body *body = body_at(model, n);
            /* Other bodies are written with the very numbers that they were read with. */
            if (body == NULL ||
                (rounding <= model->rounding && body->kind != BODY_POLYHEDRON && body->kind != BODY_BOX))
                continue;
            const double thickness = vec3_smallest(bounds_size(body_hull(body).bounds));
            if (body_rounding(body, rounding) > thickness / 2) {
                diag_warning(diag, body->place,
                             "this %s in part %s is only %.3g thick, and so few digits may move its faces by %.3g; "
                             "raise --digits",
                             body_type(body)->name, part->name, thickness, body_rounding(body, rounding));
                return;
            }
        }
    }
}
