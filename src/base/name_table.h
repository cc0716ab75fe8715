/* Names to indices, by hash. A zeroed table is empty and ignores case. It borrows the names. */
#ifndef BASE_NAME_TABLE_H
#define BASE_NAME_TABLE_H

#include "base/array.h"

typedef struct {
    const char *name;
    Index value;
} NameEntry;

typedef struct {
    uint32_t hash;
    Index entry; /* its position plus one; 0 if the slot is free */
} NameSlot;

typedef struct {
    ARRAY_OF(NameEntry) entries; /* in the order added */
    NameSlot *slots;
    size_t slot_count;
    bool case_matters;
} NameTable;

/* NO_INDEX if the name is not there. */
Index name_table_find(const NameTable *table, const char *name, size_t length);

/* Adds a name, or gives it a new value. False if there is no memory. */
bool name_table_put(NameTable *table, const char *name, Index value);

/* The name that `name` is most likely a misspelling of, or NULL. */
const char *name_table_nearest(const NameTable *table, const char *name, size_t length);

void name_table_free(NameTable *table);

#endif
