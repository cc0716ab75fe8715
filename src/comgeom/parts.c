/* From regions to parts: each is a union of terms, and a term is what its positive operands share, less the others. */
#include <stdio.h>
#include <string.h>

#include "base/input_limits.h"
#include "base/spelling.h"
#include "comgeom/tables.h"
#include "model/names.h"
#include "primitives/haf.h"
#include "primitives/polyhedron.h"

typedef struct {
    Tables *tables;
    CardReader cards;
    ARRAY_OF(Bounds) part_bounds; /* kept only if the deck has a half-space */
    bool has_half_spaces;
} Maker;

static Solid *solid_of(const Tables *tables, const Reference *reference)
{
    const Index index =
        reference->is_region ? NO_INDEX : index_map_find(&tables->solid_by_number, (uint64_t)labs(reference->number));
    return index != NO_INDEX ? &tables->solids.items[index] : NULL;
}

static Region *region_of(const Tables *tables, const Reference *reference)
{
    const Index index =
        reference->is_region ? index_map_find(&tables->region_by_number, (uint64_t)labs(reference->number)) : NO_INDEX;
    return index != NO_INDEX ? &tables->regions.items[index] : NULL;
}

static SolidState check_solid(Maker *maker, Solid *solid, const Region *region)
{
    char label[48];
    (void)snprintf(label, sizeof label, "solid %ld (%s)", solid->number, solid->type_name);
    CardReader *cards = &maker->cards;
    cards->numbers = solid->number_count > 0 ? &maker->tables->numbers.items[solid->first_number] : NULL;
    cards->count = solid->number_count;
    cards->place = solid->place;
    cards->type = label;
    cards->part = region->name;
    SolidState state = SOLID_REFUSED;
    if (solid->fault != NULL) {
        cards_error(cards, solid->fault_place, "%s", solid->fault);
    } else if (solid->type != NULL) {
        state = body_read(solid->type, cards, &solid->body) ? SOLID_BODY : SOLID_REFUSED;
    } else if (strcmp(solid->type_name, "HAF") == 0) {
        state = haf_read(cards, &solid->half_space) ? SOLID_HALF_SPACE : SOLID_REFUSED;
    } else if (strcmp(solid->type_name, "ARS") == 0) {
        cards_error(cards, solid->place,
                    "is a surface of triangles, which cannot be converted; -k converts the other regions");
    } else {
        const char *nearest = card_type_nearest(maker->tables->version, solid->type_name, strlen(solid->type_name));
        cards_error(cards, solid->place, "is of a type that cannot be converted" HINT_FORMAT, HINT(nearest));
    }
    cards->type = NULL;
    return state;
}

static bool check_reference(Maker *maker, const Region *region, const Reference *reference)
{
    Diagnostics *diag = maker->tables->diag;
    Solid *solid = solid_of(maker->tables, reference);
    const Region *other = region_of(maker->tables, reference);
    if (other != NULL)
        return other->part != NO_INDEX ||
               diag_error(diag, reference->place, "part %s contains itself, by way of region %ld", region->name,
                          other->number);
    if (solid == NULL)
        return diag_error(diag, reference->place, "part %s uses %s %ld, which the deck does not have", region->name,
                          reference->is_region ? "region" : "solid", labs(reference->number));
    if (solid->state == SOLID_REFUSED)
        return diag_error(diag, reference->place, "part %s also uses solid %ld (%s), which is refused on line %u",
                          region->name, solid->number, solid->type_name, (unsigned)solid->place.line);
    if (solid->state == SOLID_UNCHECKED)
        solid->state = check_solid(maker, solid, region);
    return solid->state != SOLID_REFUSED;
}

typedef struct {
    const Reference *references;
    size_t count;
} Term;

static const Plane *half_space_of(const Maker *maker, const Reference *reference)
{
    const Solid *solid = solid_of(maker->tables, reference);
    return solid != NULL && solid->state == SOLID_HALF_SPACE ? &solid->half_space : NULL;
}

/* Of its positive operands that are bounded, the bounds of the smallest. False if there is none. */
static bool term_bounds(const Maker *maker, Term term, Bounds *bounds)
{
    bool found = false;
    for (const Reference *reference = term.references; reference < term.references + term.count; reference++) {
        if (reference->number < 0 || half_space_of(maker, reference) != NULL)
            continue;
        if (!maker->has_half_spaces)
            return true;
        const Region *other = region_of(maker->tables, reference);
        const Bounds own = other != NULL ? maker->part_bounds.items[other->part]
                                         : body_bounds(&solid_of(maker->tables, reference)->body);
        *bounds = !found || bounds_diagonal(own) < bounds_diagonal(*bounds) ? own : *bounds;
        found = true;
    }
    return found;
}

/* A term's half-spaces may enclose a space by themselves. */
static Outcome enclose(const Maker *maker, Term term, Body *body)
{
    Arena *arena = &maker->tables->model->arena;
    Plane *planes = NEW_ZEROED(Plane, term.count);
    if (planes == NULL)
        return NO_MEMORY;
    size_t count = 0;
    double size = 0;
    for (size_t i = 0; i < term.count; i++) {
        const Plane *plane = half_space_of(maker, &term.references[i]);
        if (plane != NULL) {
            planes[count++] = (Plane){plane->centre, vec3_scale(plane->inward, term.references[i].number > 0 ? 1 : -1)};
            size = greater(size, 10 * vec3_length(plane->centre));
        }
    }
    Outcome outcome = count >= 4 && count <= LIMIT_POLYHEDRON_FACES && size > LIMIT_SMALLEST_SIZE
                          ? polyhedron_make(planes, count, size, arena, body)
                          : NOT_POSSIBLE;
    if (outcome == MADE) {
        /* Now that it is known where the body is, the cylinders can stand there and be no larger than need be. */
        const Bounds bounds = polyhedron_bounds(body->polyhedron);
        for (size_t i = 0; i < count; i++)
            planes[i].centre = vec3_add(
                planes[i].centre, vec3_across(vec3_sub(bounds_centre(bounds), planes[i].centre), planes[i].inward));
        outcome = polyhedron_make(planes, count, bounds_diagonal(bounds), arena, body);
    }
    free(planes);
    return outcome;
}

static Index add_operand(const Maker *maker, const Reference *reference, Bounds bounds)
{
    const Tables *tables = maker->tables;
    const Solid *solid = solid_of(tables, reference);
    if (solid == NULL)
        return model_add_node(tables->model, (Node){.kind = NODE_PART, .part = region_of(tables, reference)->part},
                              tables->diag);
    if (solid->state == SOLID_BODY)
        return model_add_body_node(tables->model, &solid->body, tables->diag);
    Body box = {.place = solid->place};
    if (!haf_as_box(solid->half_space, bounds, &tables->model->arena, &box))
        diag_no_memory(tables->diag);
    return model_add_body_node(tables->model, &box, tables->diag);
}

static Index add_term(const Maker *maker, const Region *region, Term term, Bounds *bounds)
{
    const Tables *tables = maker->tables;
    Index root = NO_INDEX;
    const bool bounded = term_bounds(maker, term, bounds);
    if (!bounded) {
        Body body = {.place = term.references->place};
        const Outcome outcome = enclose(maker, term, &body);
        const Solid *solid = solid_of(tables, term.references);
        if (outcome == NO_MEMORY)
            diag_no_memory(tables->diag);
        else if (outcome == NOT_POSSIBLE)
            diag_error(tables->diag, body.place,
                       "part %s is unbounded: its term with %s %ld (%s) needs a positive solid that is no half-space",
                       region->name, solid != NULL ? "solid" : "region", labs(term.references->number),
                       solid != NULL ? solid->type_name : "RG");
        if (outcome != MADE)
            return NO_INDEX;
        *bounds = body_bounds(&body);
        root = model_add_body_node(tables->model, &body, tables->diag);
    }
    for (int positive = 1; positive >= 0; positive--)
        for (const Reference *reference = term.references; reference < term.references + term.count; reference++)
            if ((reference->number > 0) == positive && (bounded || half_space_of(maker, reference) == NULL))
                root = model_combine(tables->model, positive ? NODE_INTERSECTION : NODE_DIFFERENCE, root,
                                     add_operand(maker, reference, *bounds), tables->diag);
    return root;
}

static bool add_terms(Maker *maker, const Region *region, Bounds *all)
{
    const Tables *tables = maker->tables;
    if (region->reference_count == 0)
        return diag_error(tables->diag, region->place, "part %s is empty; a region needs at least one solid",
                          region->name);
    const Reference *references = &tables->references.items[region->first_reference];
    bool good = true;
    for (Index i = 0; i < region->reference_count; i++)
        good = check_reference(maker, region, &references[i]) && good;
    Index root = NO_INDEX;
    for (size_t first = 0, end = 1; first < region->reference_count && good; first = end++) {
        while (end < region->reference_count && !references[end].begins_term)
            end++;
        Bounds bounds = bounds_empty();
        const Index term = add_term(maker, region, (Term){references + first, end - first}, &bounds);
        root = model_combine(tables->model, NODE_UNION, root, term, tables->diag);
        *all = bounds_union(*all, bounds);
        good = root != NO_INDEX;
    }
    return good;
}

static void make_part(Maker *maker, Region *region)
{
    Tables *tables = maker->tables;
    Text name = {0};
    text_printf(&name, "R%ld%s", region->number, region->description[0] != '\0' ? "_" : "");
    name_append_plain(&name, region->description, strlen(region->description));
    region->name = name.failed ? NULL : arena_string(&tables->model->arena, text_string(&name), name.length);
    text_free(&name);
    const Index part = model_add_part(tables->model, region->name, region->place, tables->diag);
    if (part == NO_INDEX)
        return;
    Bounds bounds = bounds_empty();
    tables->diag->in_part = true;
    const bool good = !region->failed && add_terms(maker, region, &bounds);
    tables->diag->in_part = false;
    tables->model->parts.items[part].failed = !good;
    tables->model->parts.items[part].material = region->material;
    region->part = part;
    if (maker->has_half_spaces && !ARRAY_PUSH(&maker->part_bounds, bounds))
        diag_no_memory(tables->diag);
}

/* A region may use a later one, which is then made first. */
typedef struct {
    bool entered;
    Index references_seen;
    Region *waiting;
} Visit;

void make_parts(Tables *tables, const Assumptions *assumptions)
{
    Maker maker = {.tables = tables,
                   .cards = {.assumptions = assumptions, .arena = &tables->model->arena, .diag = tables->diag}};
    Region *const regions = tables->regions.items;
    Visit *visits = NEW_ZEROED(Visit, tables->regions.count);
    if (visits == NULL) {
        diag_no_memory(tables->diag);
        return;
    }
    for (size_t i = 0; i < tables->solids.count; i++)
        maker.has_half_spaces = maker.has_half_spaces || strcmp(tables->solids.items[i].type_name, "HAF") == 0;
    for (size_t start = 0; start < tables->regions.count; start++) {
        for (Region *region = visits[start].entered ? NULL : &regions[start];
             region != NULL && !tables->diag->stopped;) {
            Visit *visit = &visits[region - regions];
            visit->entered = true;
            if (visit->references_seen == region->reference_count) {
                make_part(&maker, region);
                region = visit->waiting;
                continue;
            }
            Region *other =
                region_of(tables, &tables->references.items[region->first_reference + visit->references_seen++]);
            if (other != NULL && !visits[other - regions].entered) {
                visits[other - regions].waiting = region;
                region = other;
            }
        }
    }
    free(visits);
    ARRAY_FREE(&maker.part_bounds);
}
