/* Turns the names in links into positions, once every section has been read. */
#include <string.h>

#include "amrf/parser.h"
#include "base/spelling.h"

/* Names in a model are serial numbers, so many are near any one. Those that nothing refers to are the likely ones. */
static const char *nearest_name(AmrfParser *parser, AmrfSection section, const char *name)
{
    const AmrfModel *model = parser->model;
    bool *used = NEW_ZEROED(bool, amrf_count(model, section));
    if (used == NULL) {
        diag_no_memory(parser->diag);
        return NULL;
    }
    for (const AmrfLink *link = model->links.items; link < model->links.items + model->links.count; link++)
        if (link->section == section && link->target != NO_INDEX)
            used[link->target] = true;
    Spelling spelling = spelling_begin(name, strlen(name));
    for (int pass = 0; pass < 2; pass++)
        for (Index i = 0; i < amrf_count(model, section); i++)
            if (used[i] == (pass == 1))
                spelling_offer(&spelling, amrf_entity(model, section, i)->name);
    free(used);
    return spelling.nearest;
}

typedef struct {
    AmrfParser *parser;
    bool said_empty[AMRF_SECTIONS];
} Resolver;

static void report_undefined(Resolver *resolver, const char *noun, const AmrfEntity *user, Index position)
{
    AmrfParser *parser = resolver->parser;
    const AmrfLink *link = &parser->model->links.items[position];
    const AmrfSection section = (AmrfSection)link->section;
    const char *wanted = amrf_section_noun(section);
    const char *name = parser->link_names.items[position];
    if (resolver->said_empty[section] || name_table_find(&parser->excused, name, strlen(name)) != NO_INDEX)
        return;
    if (!name_table_put(&parser->excused, name, 0))
        diag_no_memory(parser->diag);

    AmrfSection home = 0;
    while (home < AMRF_SECTIONS && name_table_find(&parser->names[home], name, strlen(name)) == NO_INDEX)
        home++;
    if (amrf_count(parser->model, section) == 0) {
        resolver->said_empty[section] = true;
        diag_error(parser->diag, link->place, "%s %s refers to %s %s, but the file defines no %s at all", noun,
                   user->name, wanted, name, wanted);
    } else if (home < AMRF_SECTIONS) {
        diag_error(parser->diag, link->place, "%s %s refers to %s %s, which is not defined; there is only the %s %s",
                   noun, user->name, wanted, name, amrf_section_noun(home), name);
    } else {
        const char *nearest = diag_has_room(parser->diag) ? nearest_name(parser, section, name) : NULL;
        diag_error(parser->diag, link->place, "%s %s refers to %s %s, which is not defined" HINT_FORMAT, noun,
                   user->name, wanted, name, HINT(nearest));
    }
}

void amrf_resolve(AmrfParser *parser)
{
    AmrfModel *model = parser->model;
    const char *const *names = parser->link_names.items;
    for (size_t i = 0; i < model->links.count; i++) {
        AmrfLink *link = &model->links.items[i];
        if (names[i] != NULL)
            link->target = name_table_find(&parser->names[link->section], names[i], strlen(names[i]));
    }
    Resolver resolver = {.parser = parser};
    for (AmrfSection section = 0; section < AMRF_SECTIONS; section++) {
        for (Index i = 0; i < amrf_count(model, section) && !parser->diag->stopped; i++) {
            AmrfEntity *entity = amrf_entity(model, section, i);
            for (Index at = entity->first_link; at < entity->first_link + entity->link_count; at++) {
                if (names[at] != NULL && model->links.items[at].target == NO_INDEX) {
                    entity->faulty = true;
                    report_undefined(&resolver, amrf_entity_noun(section, entity), entity, at);
                }
            }
        }
    }
}
