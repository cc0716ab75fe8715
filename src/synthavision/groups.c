/* The GROUPS section. A group may name a later one, so members are looked up at its end. */
#include <string.h>

#include "base/spelling.h"
#include "model/groups.h"
#include "synthavision/parser.h"

typedef struct {
    Arena arena;
    ARRAY_OF(const char *) names; /* one for each member of the model */
} MemberNames;

static void add_member(DeckParser *parser, MemberNames *members, Card card)
{
    const char *name = arena_string(&members->arena, card.text, (size_t)shown_length(card.length));
    if (name == NULL || !ARRAY_PUSH(&members->names, name))
        diag_no_memory(parser->diag);
    else
        model_add_member(parser->model, (Member){.place = card.place}, parser->diag);
}

static void read_cards(DeckParser *parser, MemberNames *members)
{
    Model *model = parser->model;
    bool in_group = false;
    while (deck_next_card(parser)) {
        const Card card = deck_take_card(parser);
        if (card_is(card, "FINISHED")) {
            if (in_group)
                diag_error(parser->diag, card.place, "group %s has no END before FINISHED",
                           ARRAY_LAST(&model->groups).name);
            return;
        }
        if (card_is(card, "END") && !in_group) {
            diag_error(parser->diag, card.place, "this END closes no group");
        } else if (card_is(card, "END")) {
            if (ARRAY_LAST(&model->groups).member_count == 0)
                diag_warning(parser->diag, ARRAY_LAST(&model->groups).place, "group %s is empty",
                             ARRAY_LAST(&model->groups).name);
            in_group = false;
        } else if (in_group) {
            add_member(parser, members, card);
        } else {
            /* A repeated name keeps its first meaning, lest its members seem to contain themselves. */
            const Item old = model_find(model, card.text, card.length);
            deck_check_new_name(parser, card, "group");
            in_group = model_add_group(model, arena_string(&model->arena, card.text, (size_t)shown_length(card.length)),
                                       card.place, parser->diag) != NO_INDEX;
            if (old.index != NO_INDEX && !model_index_name(model, old))
                diag_no_memory(parser->diag);
        }
    }
    deck_cut_short(parser, "GROUPS");
}

/* `holder` has the last group that held each part or group, plus one. */
static void resolve_members(DeckParser *parser, const MemberNames *members, Index *holder)
{
    Model *model = parser->model;
    Index kept = 0;
    for (Index g = 0; g < model->groups.count; g++) {
        Group *group = &model->groups.items[g];
        const Index first = kept;
        for (Index i = group->first_member; i < group->first_member + group->member_count && i < members->names.count;
             i++) {
            const char *name = members->names.items[i];
            const Member member = {model_find(model, name, strlen(name)), model->members.items[i].place};
            if (member.item.index == NO_INDEX) {
                const char *nearest =
                    diag_has_room(parser->diag) ? name_table_nearest(&model->names, name, strlen(name)) : NULL;
                diag_error(parser->diag, member.place,
                           "group %s holds '%s', but no part or group has that name" HINT_FORMAT, group->name, name,
                           HINT(nearest));
            } else if (holder[item_slot(model, member.item)] == g + 1) {
                diag_warning(parser->diag, member.place, "group %s holds %s twice; it is kept once", group->name, name);
            } else {
                holder[item_slot(model, member.item)] = g + 1;
                model->members.items[kept++] = member;
            }
        }
        group->first_member = first;
        group->member_count = kept - first;
    }
    model->members.count = kept;
}

void deck_read_groups(DeckParser *parser)
{
    Model *model = parser->model;
    MemberNames members = {0};
    read_cards(parser, &members);
    Index *holder = NEW_ZEROED(Index, model->parts.count + model->groups.count);
    if (holder == NULL) {
        diag_no_memory(parser->diag);
    } else if (!parser->diag->stopped) {
        resolve_members(parser, &members, holder);
        model_order_groups(model, parser->diag);
    }
    free(holder);
    ARRAY_FREE(&members.names);
    arena_free(&members.arena);
}
