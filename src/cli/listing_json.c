/* The parts and groups as JSON. Its keys are a promise to users' scripts. */
#include <string.h>

#include "base/utf8.h"
#include "cli/listing.h"

static void add_string(Text *out, const char *text)
{
    text_add_char(out, '"');
    while (*text != '\0') {
        const CodePoint character = utf8_next(&text);
        if (character == '"' || character == '\\')
            text_printf(out, "\\%c", (char)character);
        else if (character < ' ' || (character >= 0x7F && character < 0xA0))
            text_printf(out, "\\u%04x", (unsigned)character);
        else
            text_add_code_point(out, character);
    }
    text_add_char(out, '"');
}

static void add_number(Text *out, const char *before, double value)
{
    text_add(out, before);
    const size_t start = out->length;
    if (isfinite(value))
        text_printf(out, "%.14g", value + 0.0);
    else
        text_add(out, "null");
    if (strpbrk(text_string(out) + start, ".en") == NULL)
        text_add(out, ".0");
}

static void add_point(Text *out, const char *before, Vec3 point)
{
    text_add(out, before);
    add_number(out, "[", point.x);
    add_number(out, ", ", point.y);
    add_number(out, ", ", point.z);
    text_add_char(out, ']');
}

static void add_part(const Listing *listing, Index index, Text *out)
{
    const Part *part = &listing->model->parts.items[index];
    const Measurement *mass = &listing->measurements[index];
    text_add(out, "{\"name\": ");
    add_string(out, part->name);
    if (part->material != NO_MATERIAL)
        text_printf(out, ", \"material\": %d", (int)part->material);
    else
        text_add(out, ", \"material\": null");
    add_number(out, ", \"volume\": ", mass->volume);
    add_number(out, ", \"volume_error\": ", mass->volume_error);
    if (mass->volume > 0)
        add_point(out, ",\n   \"centroid\": ", mass->centroid);
    else
        text_add(out, ",\n   \"centroid\": null");
    if (bounds_is_empty(listing->bounds[index])) {
        text_add(out, ", \"bounds\": null}");
        return;
    }
    add_point(out, ", \"bounds\": [", listing->bounds[index].low);
    add_point(out, ", ", listing->bounds[index].high);
    text_add(out, "]}");
}

void list_as_json(const Listing *listing, Text *out)
{
    const Model *model = listing->model;
    text_add(out, "{\"units\": \"");
    add_unit(out, model->unit);
    add_number(out, "\", \"metres_per_unit\": ", model->unit);
    text_add(out, ",\n \"parts\": [");
    const char *separator = "\n  ";
    for (Index p = 0; p < model->parts.count; p++) {
        if (model->parts.items[p].operand_only)
            continue;
        text_add(out, separator);
        add_part(listing, p, out);
        separator = ",\n  ";
    }
    text_add(out, "],\n \"groups\": [");
    for (size_t g = 0; g < model->groups.count; g++) {
        const Group *group = &model->groups.items[g];
        text_add(out, g > 0 ? ",\n  {\"name\": " : "\n  {\"name\": ");
        add_string(out, group->name);
        text_add(out, ", \"members\": [");
        for (Index i = 0; i < group->member_count; i++) {
            text_add(out, i > 0 ? ", " : "");
            add_string(out, item_name(model, model->members.items[group->first_member + i].item));
        }
        text_add(out, "]}");
    }
    text_add(out, "]}\n");
}
