#include "base/index_map.h"

static IndexMapSlot *find_slot(const IndexMap *map, uint64_t key)
{
    const size_t mask = map->slot_count - 1;
    size_t at = (size_t)((key * 0x9E3779B97F4A7C15U) >> 32) & mask;
    while (map->slots[at].used && map->slots[at].key != key)
        at = (at + 1) & mask;
    return &map->slots[at];
}

static bool grow(IndexMap *map)
{
    IndexMap grown = {.slot_count = map->slot_count == 0 ? 16 : map->slot_count * 2, .count = map->count};
    grown.slots = NEW_ZEROED(IndexMapSlot, grown.slot_count);
    if (grown.slots == NULL)
        return false;
    for (size_t i = 0; i < map->slot_count; i++)
        if (map->slots[i].used)
            *find_slot(&grown, map->slots[i].key) = map->slots[i];
    free(map->slots);
    *map = grown;
    return true;
}

Index index_map_find(const IndexMap *map, uint64_t key)
{
    if (map->slot_count == 0)
        return NO_INDEX;
    const IndexMapSlot *slot = find_slot(map, key);
    return slot->used ? slot->value : NO_INDEX;
}

bool index_map_put(IndexMap *map, uint64_t key, Index value)
{
    if (map->count * 4 >= map->slot_count * 3 && !grow(map))
        return false;
    IndexMapSlot *slot = find_slot(map, key);
    if (!slot->used)
        map->count++;
    *slot = (IndexMapSlot){key, value, true};
    return true;
}

void index_map_free(IndexMap *map)
{
    free(map->slots);
    *map = (IndexMap){0};
}
