/* The groups of a COMGEOM deck: AIR, and the folders of descriptions that are paths. */
#include <string.h>

#include "comgeom/tables.h"
#include "model/groups.h"
#include "model/names.h"

typedef struct {
    Index group, order;
    Member member;
} Link;

typedef struct {
    Tables *tables;
    NameTable folders; /* by "parent's index/name" */
    Namer namer;
    ARRAY_OF(Link) links;
    Text text;
} Grouper;

static void add_link(Grouper *grouper, Index group, Item item, Place place)
{
    const Link link = {group, (Index)grouper->links.count, {item, place}};
    if (group != NO_INDEX && !ARRAY_PUSH(&grouper->links, link))
        diag_no_memory(grouper->tables->diag);
}

static Index add_group(Grouper *grouper, const char *name, size_t length, Place place)
{
    Model *model = grouper->tables->model;
    text_truncate(&grouper->text, 0);
    name_append_plain(&grouper->text, name, length);
    return model_add_group(model, namer_unique(&grouper->namer, &grouper->text, &model->names, &model->arena), place,
                           grouper->tables->diag);
}

static Index enter_folder(Grouper *grouper, Index parent, const char *name, size_t length, Place place)
{
    Text *key = &grouper->text;
    text_truncate(key, 0);
    text_printf(key, "%u/%.*s", (unsigned)parent, (int)length, name);
    const Index known = name_table_find(&grouper->folders, text_string(key), key->length);
    if (known != NO_INDEX)
        return known;
    const char *kept = arena_string(&grouper->tables->arena, text_string(key), key->length);
    const Index group = add_group(grouper, name, length, place);
    if (kept == NULL || !name_table_put(&grouper->folders, kept, group))
        diag_no_memory(grouper->tables->diag);
    add_link(grouper, parent, (Item){true, group}, place);
    return group;
}

/* A description with blanks, such as "IN/OUT VALVE", is prose. */
static void file_by_path(Grouper *grouper, const Region *region)
{
    Index folder = NO_INDEX;
    const char *path = strchr(region->description, ' ') == NULL ? region->description : "";
    for (size_t length = strcspn(path, "/"); path[length] == '/' && !grouper->tables->diag->stopped;
         length = strcspn(path, "/")) {
        folder = length > 0 ? enter_folder(grouper, folder, path, length, region->place) : folder;
        path += length + 1;
    }
    add_link(grouper, folder, (Item){false, region->part}, region->place);
}

static int by_group(const void *left, const void *right)
{
    const Link *a = left;
    const Link *b = right;
    return a->group != b->group ? compare_indices(&a->group, &b->group) : compare_indices(&a->order, &b->order);
}

void make_groups(Tables *tables)
{
    Model *model = tables->model;
    Grouper grouper = {.tables = tables, .folders.case_matters = true};
    Index air = NO_INDEX;
    for (size_t i = 0; i < tables->regions.count && !tables->diag->stopped; i++) {
        const Region *region = &tables->regions.items[i];
        air = region->is_air && air == NO_INDEX ? add_group(&grouper, "AIR", 3, region->place) : air;
        add_link(&grouper, region->is_air ? air : NO_INDEX, (Item){false, region->part}, region->place);
    }
    for (size_t i = 0; i < tables->regions.count && !tables->diag->stopped; i++)
        file_by_path(&grouper, &tables->regions.items[i]);

    ARRAY_SORT(&grouper.links, by_group);
    for (size_t i = 0; i < grouper.links.count && !tables->diag->stopped; i++) {
        Group *group = &model->groups.items[grouper.links.items[i].group];
        if (group->member_count++ == 0)
            group->first_member = (Index)i;
        if (!ARRAY_PUSH(&model->members, grouper.links.items[i].member))
            diag_no_memory(tables->diag);
    }
    if (!tables->diag->stopped)
        model_order_groups(model, tables->diag);
    name_table_free(&grouper.folders);
    namer_free(&grouper.namer);
    ARRAY_FREE(&grouper.links);
    text_free(&grouper.text);
}
