#include "base/name_table.h"

#include <string.h>

#include "base/spelling.h"
#include "base/text.h"

static uint32_t hash_name(const char *name, size_t length)
{
    uint32_t hash = 2166136261U; /* FNV-1a */
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (unsigned char)upper_case(name[i])) * 16777619U;
    return hash ^ hash >> 16;
}

static bool matches(const NameTable *table, const NameEntry *entry, const char *name, size_t length)
{
    return same_word(name, length, entry->name) && (!table->case_matters || memcmp(name, entry->name, length) == 0);
}

/* The slot that holds the name, or the free one where it belongs. */
static Index *find_slot(const NameTable *table, const char *name, size_t length, uint32_t hash)
{
    const size_t mask = table->slot_count - 1;
    size_t at = hash & mask;
    for (; table->slots[at] != 0; at = (at + 1) & mask) {
        const NameEntry *entry = &table->entries.items[table->slots[at] - 1];
        if (entry->hash == hash && matches(table, entry, name, length))
            break;
    }
    return &table->slots[at];
}

static bool grow(NameTable *table)
{
    const size_t count = table->slot_count == 0 ? 16 : table->slot_count * 2;
    Index *slots = NEW_ZEROED(Index, count);
    if (slots == NULL)
        return false;
    for (size_t i = 0; i < table->entries.count; i++) {
        size_t at = table->entries.items[i].hash & (count - 1);
        while (slots[at] != 0)
            at = (at + 1) & (count - 1);
        slots[at] = (Index)i + 1;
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
    const Index slot = *find_slot(table, name, length, hash_name(name, length));
    return slot == 0 ? NO_INDEX : table->entries.items[slot - 1].value;
}

bool name_table_put(NameTable *table, const char *name, Index value)
{
    if (table->entries.count * 2 >= table->slot_count && !grow(table))
        return false;
    const size_t length = strlen(name);
    const uint32_t hash = hash_name(name, length);
    Index *slot = find_slot(table, name, length, hash);
    if (*slot != 0) {
        table->entries.items[*slot - 1].value = value;
        return true;
    }
    if (!ARRAY_PUSH(&table->entries, (NameEntry){name, value, hash}))
        return false;
    *slot = (Index)table->entries.count;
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
