/* Numbers to indices, by hash. A zeroed map is empty. */
#ifndef BASE_INDEX_MAP_H
#define BASE_INDEX_MAP_H

#include "base/array.h"

typedef struct {
    uint64_t key;
    Index value;
    bool used;
} IndexMapSlot;

typedef struct {
    IndexMapSlot *slots;
    size_t slot_count;
    size_t count;
} IndexMap;

/* NO_INDEX if the key is not there. */
Index index_map_find(const IndexMap *map, uint64_t key);

/* Adds a key, or gives it a new value. False if there is no memory. */
bool index_map_put(IndexMap *map, uint64_t key, Index value);

void index_map_free(IndexMap *map);

#endif
