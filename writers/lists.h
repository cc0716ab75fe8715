/* Level 4: lists of entities and properties. */
#ifndef WRITERS_LISTS_H
#define WRITERS_LISTS_H

#include "writers/entities.h"

/* An operand is a place in a table of names, since a boolean may use the result of an earlier one. */
typedef struct {
    BooleanOperator operation;
    uint32_t left, right, result;
} BooleanStep;

/* Writes the steps in order, and puts each one's name into names[result]. */
void write_boolean_list(Writer *out, const BooleanStep *steps, size_t count, EntityName *names);

/* Intersects the `count` entities named from `first` on, and returns the result. */
EntityName write_intersection_list(Writer *out, EntityName first, size_t count);

#define NO_MATERIAL (-1)

/* A part or a group. */
typedef struct {
    const char *user_name; /* NULL for one that the lists pass over */
    EntityName name;
    int32_t material;
} Listed;

/* Gives each CONSTRUCT a COMPONENT, whose name then replaces it in the list. */
void write_component_list(Writer *out, Listed *parts, size_t count);

EntityName write_assembly(Writer *out, const EntityName *members, size_t count);
void write_index_list(Writer *out, const Listed *entries, size_t count);

/* A MATERIAL for each code, which must rise and include all that the components have. False if there is no memory. */
bool write_material_list(Writer *out, const uint32_t *codes, size_t code_count, const Listed *components, size_t count);

#endif
