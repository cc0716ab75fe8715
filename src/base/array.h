/* Typed growing arrays. A zeroed array is empty; its owner calls ARRAY_FREE. Growth can fail, and then loses nothing.
 */
#ifndef BASE_ARRAY_H
#define BASE_ARRAY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#define ARRAY_OF(Type)                                                                                                 \
    struct {                                                                                                           \
        Type *items;                                                                                                   \
        size_t count;                                                                                                  \
        size_t capacity;                                                                                               \
    }

/* Returns the items, moved if need be. *capacity stays below `needed` if there is no memory. */
void *array_grow(void *items, size_t *capacity, size_t needed, size_t item_size);

/* qsort, but an empty array may have no storage. */
void array_sort(void *items, size_t count, size_t item_size, int (*compare)(const void *, const void *));

/* Zeroed room for `count` items, for free(). NULL only if there is no memory, even for a count of zero. */
#define NEW_ZEROED(Type, count) ((Type *)calloc((size_t)(count) + 1, sizeof(Type)))

/* Makes room for `extra` more items; false if there is no memory. */
#define ARRAY_RESERVE(array, extra)                                                                                    \
    (((array)->items != NULL && (array)->capacity - (array)->count >= (size_t)(extra)) ||                              \
     ((array)->items = array_grow((array)->items, &(array)->capacity, (array)->count + (size_t)(extra),                \
                                  sizeof(__typeof__(*(array)->items))),                                                \
      (array)->items != NULL && (array)->capacity - (array)->count >= (size_t)(extra)))

/* Appends a value; false if there is no memory. The value must not read the array itself. */
#define ARRAY_PUSH(array, ...) (ARRAY_RESERVE(array, 1) && ((array)->items[(array)->count++] = (__VA_ARGS__), true))

#define ARRAY_LAST(array) ((array)->items[(array)->count - 1])
#define ARRAY_SORT(array, compare)                                                                                     \
    array_sort((array)->items, (array)->count, sizeof(__typeof__(*(array)->items)), compare)
#define ARRAY_FREE(array) (free((array)->items), (array)->items = NULL, (array)->count = 0, (array)->capacity = 0)

#define COUNT_OF(table) (sizeof(table) / sizeof((table)[0]))

/* A position in one of these arrays. 32 bits keep a model smaller than its deck. */
typedef uint32_t Index;
#define NO_INDEX UINT32_MAX

typedef ARRAY_OF(Index) IndexArray;
typedef ARRAY_OF(double) RealArray;

/* Orders for ARRAY_SORT. */
int compare_indices(const void *left, const void *right);
int compare_reals(const void *left, const void *right);

/* Rising; quick for the short lists that rays make. */
void sort_reals(RealArray *reals);

#endif
