#include "base/array.h"

enum { FIRST_CAPACITY = 8, SHORT_LIST = 12 };

void *array_grow(void *items, size_t *capacity, size_t needed, size_t item_size)
{
    if (needed > SIZE_MAX / 2 / item_size)
        return items;
    size_t wanted = *capacity < FIRST_CAPACITY ? FIRST_CAPACITY : *capacity * 2;
    if (wanted < needed)
        wanted = needed;
    void *grown = realloc(items, wanted * item_size);
    if (grown == NULL)
        return items;
    *capacity = wanted;
    return grown;
}

void array_sort(void *items, size_t count, size_t item_size, int (*compare)(const void *, const void *))
{
    if (count > 1)
        qsort(items, count, item_size, compare);
}

int compare_indices(const void *left, const void *right)
{
    const Index a = *(const Index *)left;
    const Index b = *(const Index *)right;
    return (a > b) - (a < b);
}

int compare_reals(const void *left, const void *right)
{
    const double a = *(const double *)left;
    const double b = *(const double *)right;
    return (a > b) - (a < b);
}

void sort_reals(RealArray *reals)
{
    if (reals->count > SHORT_LIST) {
        ARRAY_SORT(reals, compare_reals);
        return;
    }
    for (size_t i = 1; i < reals->count; i++) {
        const double t = reals->items[i];
        size_t at = i;
        for (; at > 0 && reals->items[at - 1] > t; at--)
            reals->items[at] = reals->items[at - 1];
        reals->items[at] = t;
    }
}
