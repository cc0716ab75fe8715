#include "analysis/box_tree.h"

#include <limits.h>

static double key(const BoxItem *item, int axis)
{
    return vec3_component(item->bounds.low, axis) + vec3_component(item->bounds.high, axis);
}

/* Hoare's selection: afterwards nothing before the middle item is beyond it along the axis. */
static void split_in_half(BoxItem *items, size_t count, int axis)
{
    const ptrdiff_t middle = (ptrdiff_t)count / 2;
    for (ptrdiff_t low = 0, high = (ptrdiff_t)count - 1; low < high;) {
        const double pivot = key(&items[low + (high - low) * 3 / 7], axis);
        ptrdiff_t i = low;
        ptrdiff_t j = high;
        while (i <= j) {
            while (key(&items[i], axis) < pivot)
                i++;
            while (key(&items[j], axis) > pivot)
                j--;
            if (i <= j) {
                const BoxItem item = items[i];
                items[i++] = items[j];
                items[j--] = item;
            }
        }
        low = j < middle ? i : low;
        high = middle < i ? j : high;
    }
}

bool box_tree_build(BoxTree *tree, BoxItem *items, size_t count)
{
    typedef struct {
        BoxItem *items;
        size_t count;
    } Range;
    Range waiting[sizeof(size_t) * CHAR_BIT]; /* one for each halving */
    size_t depth = 0;
    *tree = (BoxTree){NEW_ZEROED(BoxNode, 2 * count), 0};
    if (count > 0)
        waiting[depth++] = (Range){items, count};
    while (tree->nodes != NULL && depth > 0) {
        const Range range = waiting[--depth];
        Bounds bounds = bounds_empty();
        Bounds centres = bounds_empty();
        for (size_t i = 0; i < range.count; i++) {
            bounds = bounds_union(bounds, range.items[i].bounds);
            centres = bounds_with_point(centres, bounds_centre(range.items[i].bounds));
        }
        tree->nodes[tree->count] = (BoxNode){bounds, (Index)(tree->count + 2 * range.count - 1),
                                             range.count == 1 ? range.items->id : NO_INDEX};
        tree->count++;
        if (range.count > 1) {
            const Vec3 size = bounds_size(centres);
            split_in_half(range.items, range.count,
                          size.x >= size.y && size.x >= size.z ? 0
                          : size.y >= size.z                   ? 1
                                                               : 2);
            waiting[depth++] = (Range){range.items + range.count / 2, range.count - range.count / 2};
            waiting[depth++] = (Range){range.items, range.count / 2};
        }
    }
    return tree->nodes != NULL;
}

void box_tree_free(BoxTree *tree)
{
    free(tree->nodes);
    *tree = (BoxTree){0};
}

/* Finite even for a ray along an axis, so that zero times it is no NaN. */
static double inverse(double value)
{
    return fabs(value) > 1e-150 ? 1 / value : 1e150;
}

static inline void clip_slab(Interval *inside, double low, double high, double origin, double inverse_rate)
{
    const double a = (low - origin) * inverse_rate;
    const double b = (high - origin) * inverse_rate;
    inside->enter = greater(inside->enter, lesser(a, b));
    inside->leave = lesser(inside->leave, greater(a, b));
}

bool box_tree_along(const BoxTree *tree, Ray ray, Interval stretch, IndexArray *found)
{
    const Vec3 rates = vec3(inverse(ray.direction.x), inverse(ray.direction.y), inverse(ray.direction.z));
    for (size_t at = 0; at < tree->count;) {
        const BoxNode *node = &tree->nodes[at];
        Interval inside = stretch;
        clip_slab(&inside, node->bounds.low.x, node->bounds.high.x, ray.origin.x, rates.x);
        clip_slab(&inside, node->bounds.low.y, node->bounds.high.y, ray.origin.y, rates.y);
        clip_slab(&inside, node->bounds.low.z, node->bounds.high.z, ray.origin.z, rates.z);
        const bool met = inside.enter <= inside.leave;
        if (met && node->id != NO_INDEX && !ARRAY_PUSH(found, node->id))
            return false;
        at = met ? at + 1 : node->after;
    }
    return true;
}

bool box_tree_near(const BoxTree *tree, Vec3 point, double reach, IndexArray *found)
{
    const Bounds around = bounds_widened(bounds_between(point, point), reach);
    for (size_t at = 0; at < tree->count;) {
        const BoxNode *node = &tree->nodes[at];
        const bool met = !bounds_is_empty(bounds_intersection(node->bounds, around));
        if (met && node->id != NO_INDEX && !ARRAY_PUSH(found, node->id))
            return false;
        at = met ? at + 1 : node->after;
    }
    return true;
}
