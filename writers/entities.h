/* Level 3: whole CAD*I entities. Each function that defines an entity gives it the next name, and returns that. */
#ifndef WRITERS_ENTITIES_H
#define WRITERS_ENTITIES_H

#include "base/segment.h"
#include "writers/sequence.h"

typedef enum {
    ENTITY_WORLD,
    ENTITY_CONSTRUCT,
    ENTITY_BOX,
    ENTITY_SOLID_SPHERE,
    ENTITY_SOLID_CYLINDER,
    ENTITY_TRUNCATED_CONE,
    ENTITY_SOLID_TORUS,
    ENTITY_LINEAR_SWEEP,
    ENTITY_ROTATIONAL_SWEEP,
    ENTITY_POINT,
    ENTITY_DIRECTION,
    ENTITY_LINE,
    ENTITY_CIRCLE,
    ENTITY_CONTOUR_ELEMENT,
    ENTITY_BOOLEAN,
    ENTITY_COMPONENT,
    ENTITY_GEOMETRY_ASSOCIATION,
    ENTITY_ASSEMBLY,
    ENTITY_INDEX_ENTRY,
    ENTITY_MATERIAL,
    ENTITY_KINDS
} EntityKind;

extern const char *const entity_keywords[ENTITY_KINDS];

typedef enum { BOOLEAN_UNION, BOOLEAN_DIFFERENCE, BOOLEAN_INTERSECTION, BOOLEAN_OPERATORS } BooleanOperator;

extern const char *const boolean_keywords[BOOLEAN_OPERATORS];

/* What has been written so far. */
typedef struct {
    EntityName last_name;
    uint64_t counts[ENTITY_KINDS];
    double largest_real, smallest_real; /* by magnitude, zero apart */
} Tally;

/* The header must state the longest number in the file before any is written. So a file is written twice: first by
   a writer with no sink, which only keeps its tally. */
typedef struct {
    bool silent;
    Tally tally;
    Sequence sequence;
} Writer;

void writer_open(Writer *out, Sink *sink, int digits, bool compact);
void writer_close(Writer *out);

typedef struct {
    const char *author, *company, *hardware, *system, *preprocessor, *date, *disclaimer;
    const char *title; /* see title_fits */
} HeaderText;

typedef struct {
    int integer_digits, exponent_digits;
    double unit; /* in metres */
    double world_size;
} HeaderFacts;

/* The title shares one record with a file bracket. */
enum { TITLE_COLUMNS = 52 };
bool title_fits(const char *title);

/* From the opening brackets to the world's SCOPE, and from its END_SCOPE to the closing brackets. */
EntityName write_file_begin(Writer *out, const HeaderText *text, const HeaderFacts *facts);
void write_file_end(Writer *out, const HeaderText *text, EntityName world);

/* KEYWORD(#n:OPEN); SCOPE; */
EntityName write_open(Writer *out, EntityKind kind);
void write_construct_close(Writer *out, EntityName construct, EntityName result);
void write_assembly_close(Writer *out, EntityName assembly, const EntityName *members, size_t count);

EntityName write_box(Writer *out, Vec3 origin, Vec3 dir_x, Vec3 dir_xz, Vec3 size);
EntityName write_solid_sphere(Writer *out, Vec3 centre, double radius);
EntityName write_solid_cylinder(Writer *out, Vec3 base, Vec3 axis, double radius, double height);
EntityName write_truncated_cone(Writer *out, Vec3 base, Vec3 axis, double base_radius, double top_radius,
                                double height);
EntityName write_solid_torus(Writer *out, Vec3 centre, Vec3 axis, double large_radius, double small_radius);
EntityName write_boolean(Writer *out, BooleanOperator operation, EntityName left, EntityName right);

/* The shift is in the frame's coordinates. The contour is written clockwise, as in the report. */
EntityName write_linear_sweep(Writer *out, Profile profile, Vec3 shift, const Frame *frame);
EntityName write_rotational_sweep(Writer *out, Profile profile, double angle, const Frame *frame);

EntityName write_component(Writer *out);
void write_geometry_association(Writer *out, EntityName component, EntityName construct);
void write_index_entry(Writer *out, const char *user_name, EntityName entity);
void write_material(Writer *out, uint32_t code, const EntityName *components, size_t count);

#endif
