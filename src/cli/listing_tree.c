/* The tree of groups and parts, for people. */
#include "base/units.h"
#include "base/utf8.h"
#include "cli/listing.h"
#include "model/groups.h"

enum { DEEPEST_INDENT = 20 };

void add_unit(Text *out, double metres)
{
    if (unit_name(metres) != NULL)
        text_add(out, unit_name(metres));
    else
        text_printf(out, "%.15g m", metres);
}

/* Rounds to the last digit that `precision` leaves meaningful. */
static double rounded(double value, double precision)
{
    const double step = pow(10, floor(log10(precision)));
    return precision > 0 && isfinite(value / step) ? round(value / step) * step + 0.0 : value;
}

static void add_point(Text *out, Vec3 point, double precision)
{
    text_printf(out, "(%.10g, %.10g, %.10g)", rounded(point.x, precision), rounded(point.y, precision),
                rounded(point.z, precision));
}

static void add_part(const Listing *listing, Index index, int indent, Text *out)
{
    const Part *part = &listing->model->parts.items[index];
    const Measurement *mass = &listing->measurements[index];
    const Bounds bounds = listing->bounds[index];
    if (part->material != NO_MATERIAL)
        text_printf(out, ", material %d", (int)part->material);
    if (mass->volume == 0) {
        text_printf(out, "\n%*s  no volume\n", indent, "");
        return;
    }
    const double size = bounds_diagonal(bounds);
    text_printf(out, "\n%*s  volume    %.7g", indent, "", rounded(mass->volume, mass->volume_error / 10));
    if (mass->volume_error > 0)
        text_printf(out, " +/- %.2g", mass->volume_error);
    text_printf(out, "\n%*s  centroid  ", indent, "");
    add_point(out, mass->centroid, size * greater(1e-6, 2 * mass->volume_error / mass->volume));
    text_printf(out, "\n%*s  bounds    ", indent, "");
    add_point(out, bounds.low, 1e-6 * size);
    text_add(out, " to ");
    add_point(out, bounds.high, 1e-6 * size);
    text_add_char(out, '\n');
}

typedef struct {
    Item item;
    int depth;
} Entry;

typedef ARRAY_OF(Entry) Entries;

/* What two groups share is listed in full only once. */
static void add_entry(const Listing *listing, Entry entry, bool *shown, Entries *waiting, Text *out)
{
    const Model *model = listing->model;
    const int indent = 2 * (entry.depth < DEEPEST_INDENT ? entry.depth : DEEPEST_INDENT);
    text_printf(out, "%*s%s ", indent, "", entry.item.is_group ? "group" : "part");
    text_add_printable(out, item_name(model, entry.item));
    if (shown[item_slot(model, entry.item)]) {
        text_add(out, " (as above)\n");
    } else if (entry.item.is_group) {
        const Group *group = &model->groups.items[entry.item.index];
        text_add_char(out, '\n');
        for (Index i = group->member_count; i-- > 0;)
            if (!ARRAY_PUSH(waiting, (Entry){model->members.items[group->first_member + i].item, entry.depth + 1}))
                out->failed = true;
    } else {
        add_part(listing, entry.item.index, indent, out);
    }
    shown[item_slot(model, entry.item)] = true;
}

void list_as_tree(const Listing *listing, Text *out)
{
    const Model *model = listing->model;
    const size_t count = model->parts.count + model->groups.count;
    size_t parts = 0;
    for (size_t p = 0; p < model->parts.count; p++)
        parts += !model->parts.items[p].operand_only;
    text_printf(out, "%zu part%s, %zu group%s; lengths in ", parts, parts == 1 ? "" : "s", model->groups.count,
                model->groups.count == 1 ? "" : "s");
    add_unit(out, model->unit);
    text_add_char(out, '\n');

    bool *grouped = model_grouped_items(model);
    bool *shown = NEW_ZEROED(bool, count);
    Entries waiting = {0};
    for (size_t i = 0; i < count && grouped != NULL && shown != NULL; i++) {
        const Item item = slot_item(model, (i + model->parts.count) % count); /* groups first */
        if (!grouped[item_slot(model, item)] && (item.is_group || !model->parts.items[item.index].operand_only))
            add_entry(listing, (Entry){item, 0}, shown, &waiting, out);
        while (waiting.count > 0)
            add_entry(listing, waiting.items[--waiting.count], shown, &waiting, out);
    }
    out->failed = out->failed || grouped == NULL || shown == NULL;
    free(grouped);
    free(shown);
    ARRAY_FREE(&waiting);
}
