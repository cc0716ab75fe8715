#include "analysis/compare.h"

#include <stdatomic.h>
#include <string.h>

#include "base/parallel.h"
#include "base/utf8.h"
#include "model/groups.h"
#include "model/polyhedra.h"

typedef struct {
    Job job;
    const Model *models[2];
    const Comparison *comparison;
    Allowance allowance;
    Witness *witnesses; /* by part of the first model */
    atomic_bool failed;
    Text *out;
} Comparer;

PRINTF_LIKE(2, 3) static void say(const Comparer *comparer, const char *format, ...)
{
    Text line = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&line, format, arguments);
    va_end(arguments);
    text_add_printable(comparer->out, text_string(&line));
    text_add_char(comparer->out, '\n');
    comparer->out->failed = comparer->out->failed || line.failed;
    text_free(&line);
}

static bool is_listed(const Model *model, Item item)
{
    return item.index != NO_INDEX && (item.is_group || !model->parts.items[item.index].operand_only);
}

/* The same kind of item with the same name in the other model; its index is NO_INDEX if there is none. */
static Item twin_of(const Comparer *comparer, size_t side, Item item)
{
    const char *name = item_name(comparer->models[side], item);
    const Item twin = model_find(comparer->models[1 - side], name, strlen(name));
    const bool match = twin.is_group == item.is_group && is_listed(comparer->models[side], item) &&
                       is_listed(comparer->models[1 - side], twin);
    return match ? twin : (Item){item.is_group, NO_INDEX};
}

static void compare_part(Job *job, size_t part)
{
    Comparer *comparer = (Comparer *)job;
    const Index parts[2] = {(Index)part, twin_of(comparer, 0, (Item){false, (Index)part}).index};
    if (parts[1] != NO_INDEX && !find_witness(comparer->models, parts, comparer->allowance, &comparer->witnesses[part]))
        comparer->failed = true;
}

static void report_part(const Comparer *comparer, Index index, Index twin)
{
    const Part *part = &comparer->models[0]->parts.items[index];
    const Witness *witness = &comparer->witnesses[index];
    if (witness->found)
        say(comparer, "part %s differs: the point (%.9g, %.9g, %.9g) is inside it only in %s", part->name,
            witness->point.x, witness->point.y, witness->point.z, comparer->comparison->labels[witness->inside]);
    if (comparer->comparison->materials_too && part->material != comparer->models[1]->parts.items[twin].material)
        say(comparer, "part %s differs in its material", part->name);
}

/* `holder` has, for each item of the other model, the last of its groups that was seen to hold it, plus one. */
static void report_group(const Comparer *comparer, size_t side, Index index, Index twin, Index *holder)
{
    const Model *own = comparer->models[side];
    const Model *other = comparer->models[1 - side];
    const Group *group = &other->groups.items[twin];
    for (Index i = 0; i < group->member_count; i++)
        holder[item_slot(other, other->members.items[group->first_member + i].item)] = twin + 1;
    group = &own->groups.items[index];
    for (Index i = 0; i < group->member_count; i++) {
        const Item member = own->members.items[group->first_member + i].item;
        const Item counterpart = twin_of(comparer, side, member);
        if (counterpart.index == NO_INDEX || holder[item_slot(other, counterpart)] != twin + 1)
            say(comparer, "group %s differs: it holds %s only in %s", group->name, item_name(own, member),
                comparer->comparison->labels[side]);
    }
}

static bool report_side(const Comparer *comparer, size_t side)
{
    const Model *own = comparer->models[side];
    const Model *other = comparer->models[1 - side];
    Index *holder = NEW_ZEROED(Index, other->parts.count + other->groups.count);
    if (holder == NULL)
        return false;
    for (size_t slot = 0; slot < own->parts.count + own->groups.count; slot++) {
        const Item item = slot_item(own, slot);
        const Item twin = twin_of(comparer, side, item);
        if (twin.index == NO_INDEX && is_listed(own, item))
            say(comparer, "%s %s is only in %s", item.is_group ? "group" : "part", item_name(own, item),
                comparer->comparison->labels[side]);
        else if (item.is_group)
            report_group(comparer, side, item.index, twin.index, holder);
        else if (side == 0 && twin.index != NO_INDEX)
            report_part(comparer, item.index, twin.index);
    }
    free(holder);
    return true;
}

bool compare_models(const Model *first, const Model *second, const Comparison *comparison, Text *differences)
{
    Diagnostics diag = {0};
    Derived recovered[2] = {{0}};
    Comparer comparer = {
        .job = {compare_part}, .comparison = comparison, .allowance = comparison->allowance, .out = differences};
    comparer.witnesses = NEW_ZEROED(Witness, first->parts.count);
    bool good = comparer.witnesses != NULL && model_recover_polyhedra(first, &recovered[0], &diag) &&
                model_recover_polyhedra(second, &recovered[1], &diag);
    if (good) {
        const bool by_part = many_tasks(first->parts.count, comparison->allowance.threads);
        comparer.models[0] = recovered[0].model;
        comparer.models[1] = recovered[1].model;
        comparer.allowance.threads = by_part ? 1 : comparison->allowance.threads;
        run_in_parallel(&comparer.job, first->parts.count, by_part ? comparison->allowance.threads : 1);
        good = !comparer.failed && report_side(&comparer, 0) && report_side(&comparer, 1) && !differences->failed;
    }
    free(comparer.witnesses);
    derived_free(&recovered[0]);
    derived_free(&recovered[1]);
    diag_free(&diag);
    return good;
}
