/* Level 4: lists. */
#include "writers/lists.h"

#include "base/array.h"

void write_boolean_list(Writer *out, const BooleanStep *steps, size_t count, EntityName *names)
{
    for (const BooleanStep *step = steps; count > 0; step++, count--)
        names[step->result] = write_boolean(out, step->operation, names[step->left], names[step->right]);
}

EntityName write_intersection_list(Writer *out, EntityName first, size_t count)
{
    EntityName result = first;
    for (EntityName i = 1; i < count; i++)
        result = write_boolean(out, BOOLEAN_INTERSECTION, result, first + i);
    return result;
}

void write_component_list(Writer *out, Listed *parts, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (parts[i].user_name == NULL)
            continue;
        const EntityName component = write_component(out);
        write_geometry_association(out, component, parts[i].name);
        parts[i].name = component;
    }
}

EntityName write_assembly(Writer *out, const EntityName *members, size_t count)
{
    const EntityName assembly = write_open(out, ENTITY_ASSEMBLY);
    write_assembly_close(out, assembly, members, count);
    return assembly;
}

void write_index_list(Writer *out, const Listed *entries, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (entries[i].user_name != NULL)
            write_index_entry(out, entries[i].user_name, entries[i].name);
}

/* The place of a component's code among the codes, or code_count if it is in no MATERIAL. */
static size_t material_rank(const uint32_t *codes, size_t code_count, const Listed *component)
{
    if (component->user_name == NULL || component->material == NO_MATERIAL)
        return code_count;
    const uint32_t code = (uint32_t)component->material;
    const uint32_t *found = bsearch(&code, codes, code_count, sizeof code, compare_indices);
    REQUIRE(found != NULL);
    return (size_t)(found - codes);
}

bool write_material_list(Writer *out, const uint32_t *codes, size_t code_count, const Listed *components, size_t count)
{
    if (code_count == 0)
        return true;
    size_t *next = NEW_ZEROED(size_t, code_count + 2);
    EntityName *sorted = NEW_ZEROED(EntityName, count);
    const bool good = next != NULL && sorted != NULL;
    if (good) {
        /* A counting sort, which keeps each material's components in their order. */
        for (size_t i = 0; i < count; i++)
            next[material_rank(codes, code_count, &components[i]) + 1]++;
        for (size_t rank = 0; rank < code_count; rank++)
            next[rank + 1] += next[rank];
        for (size_t i = 0; i < count; i++)
            sorted[next[material_rank(codes, code_count, &components[i])]++] = components[i].name;
        for (size_t rank = 0, start = 0; rank < code_count; start = next[rank++])
            write_material(out, codes[rank], sorted + start, next[rank] - start);
    }
    free(next);
    free(sorted);
    return good;
}
