#include "base/name_table.h"

#include <string.h>

#include "base/spelling.h"
#include "base/text.h"

/* FNV-1a, but the last character is only added. Names mostly count upward, and so find their slots in memory that
   their neighbours have just brought into the cache. */
static uint32_t hash_name(const char *name, size_t length)
{
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i + 1 < length; i++)
        hash = (hash ^ (unsigned char)upper_case(name[i])) * 16777619U;
    return (hash ^ hash >> 16) + (length > 0 ? (unsigned char)upper_case(name[length - 1]) : 0);
}

static bool matches(const NameTable *table, const NameEntry *entry, const char *name, size_t length)
{
    return same_word(name, length, entry->name) && (!table->case_matters || memcmp(name, entry->name, length) == 0);
}

/* The slot that holds the name, or the free one where it belongs. */
static NameSlot *find_slot(const NameTable *table, const char *name, size_t length, uint32_t hash)
{
    const size_t mask = table->slot_count - 1;
    for (size_t at = hash & mask;; at = (at + 1) & mask) {
        NameSlot *slot = &table->slots[at];
        if (slot->entry == 0 ||
            (slot->hash == hash && matches(table, &table->entries.items[slot->entry - 1], name, length)))
            return slot;
    }
}

static bool reserve_slots(NameTable *table, size_t names)
{
    if (names * 3 < table->slot_count * 2)
        return true;
    size_t count = 16;
    while (names * 3 >= count * 2)
        count *= 2;
    NameSlot *slots = NEW_ZEROED(NameSlot, count);
    if (slots == NULL)
        return false;
    for (size_t i = 0; i < table->slot_count; i++) {
        if (table->slots[i].entry == 0)
            continue;
        size_t at = table->slots[i].hash & (count - 1);
        while (slots[at].entry != 0)
            at = (at + 1) & (count - 1);
        slots[at] = table->slots[i];
    }
    free(table->slots);
    table->slots = slots;
    table->slot_count = count;
    return true;
}

Index name_table_find(const NameTable *table, const char *name, size_t length)
{
    if (table->slot_count == 0)
        return NO_INDEX;
    const Index entry = find_slot(table, name, length, hash_name(name, length))->entry;
    return entry == 0 ? NO_INDEX : table->entries.items[entry - 1].value;
}

bool name_table_put(NameTable *table, const char *name, Index value)
{
    if (!reserve_slots(table, table->entries.count))
        return false;
    const size_t length = strlen(name);
    const uint32_t hash = hash_name(name, length);
    NameSlot *slot = find_slot(table, name, length, hash);
    if (slot->entry != 0) {
        table->entries.items[slot->entry - 1].value = value;
        return true;
    }
    if (!ARRAY_PUSH(&table->entries, (NameEntry){name, value}))
        return false;
    *slot = (NameSlot){hash, (Index)table->entries.count};
    return true;
}

const char *name_table_nearest(const NameTable *table, const char *name, size_t length)
{
    Spelling spelling = spelling_begin(name, length);
    for (size_t i = 0; i < table->entries.count; i++)
        spelling_offer(&spelling, table->entries.items[i].name);
    return spelling.nearest;
}

void name_table_free(NameTable *table)
{
    ARRAY_FREE(&table->entries);
    free(table->slots);
    table->slots = NULL;
    table->slot_count = 0;
}
