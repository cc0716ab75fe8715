/* What the files of the neutral-file reader share. */
#ifndef CADI_READER_H
#define CADI_READER_H

#include "base/index_map.h"
#include "cadi/neutral_file.h"
#include "cadi/statement.h"

/* The kind of an entity that the reader does not know. */
#define ENTITY_UNKNOWN ENTITY_KINDS

typedef uint32_t KindSet;
#define KIND(kind) ((KindSet)1 << (kind))
#define SOLID_KINDS                                                                                                    \
    (KIND(ENTITY_BOX) | KIND(ENTITY_SOLID_SPHERE) | KIND(ENTITY_SOLID_CYLINDER) | KIND(ENTITY_TRUNCATED_CONE) |        \
     KIND(ENTITY_SOLID_TORUS) | KIND(ENTITY_LINEAR_SWEEP) | KIND(ENTITY_ROTATIONAL_SWEEP) | KIND(ENTITY_BOOLEAN) |     \
     KIND(ENTITY_CONSTRUCT))

typedef struct {
    EntityKind kind;
    EntityName name;
    Place place;
    bool open;   /* between its OPEN and CLOSE */
    bool failed; /* an error has been given; what uses it fails without another */
    bool used;
    Index seen_by; /* the last part that was made from it, plus one */
    Index node;    /* in that part */
    union {
        Vec3 vector; /* POINT, DIRECTION */
        struct {
            Vec2 point, direction;
        } line;
        struct {
            Vec2 centre;
            double radius;
            bool anticlockwise;
        } circle;
        Segment element; /* a whole circle turns through 2 pi */
        struct {
            Index first, count; /* among the reader's bodies: the solid, then its holes */
        } solid;
        struct {
            NodeKind operation;
            Index left, right; /* entities */
        } boolean;
        Index part; /* CONSTRUCT */
        Index component, group;
    };
} Entity;

typedef enum { PHASE_OPENED, PHASE_HEADED, PHASE_IN_SCOPE, PHASE_SCOPE_ENDED, PHASE_COMPLETE } Phase;

typedef struct {
    Index entity;
    Phase phase;
    Index construct; /* the innermost CONSTRUCT that is open, or NO_INDEX */
} Scope;

typedef struct {
    EntityName entity;
    Place place;
    Index part; /* NO_INDEX until it has geometry */
    const char *name;
    int32_t material;
} Component;

typedef struct {
    CadiScanner scanner;
    Statement statement;
    Model *model;
    Diagnostics *diag;
    ARRAY_OF(Entity) entities; /* a stack: closing a scope takes its entities off */
    IndexMap names;            /* to entities, perhaps to places that they have left */
    ARRAY_OF(Scope) scopes;
    ARRAY_OF(Body) bodies;
    ARRAY_OF(Component) components;           /* until the end, the members of groups that are no groups are these */
    IndexArray part_entities, group_entities; /* their #names, for those that get no other */
    IndexArray reached;
    double angle_unit;
} CadiReader;

/* Takes the items of a list one by one. The functions that do so report their own errors. */
typedef struct {
    CadiReader *reader;
    const Value *list;
    Index next;
} Attributes;

Attributes attributes_of(CadiReader *reader, const Value *list);
bool attributes_remain(const Attributes *from);

/* An error about the statement in hand, after its keyword, its name and its CONSTRUCT. */
bool reader_error(CadiReader *reader, Place place, const char *format, ...) PRINTF_LIKE(3, 4);

/* NULL if the name means nothing here. */
Entity *entity_in_scope(const CadiReader *reader, EntityName name);

/* NULL if the next is missing, of another kind, or has failed. `wanted` says what it should be. Unlike take_entity,
   take_name only mentions an entity, and does not count as a use. */
const Value *take_value(Attributes *from, ValueKind kind, const char *what, const char *wanted);
Entity *take_name(Attributes *from, const char *what, const char *wanted);
Entity *take_entity(Attributes *from, KindSet kinds, const char *what, const char *wanted);

bool take_real(Attributes *from, const char *what, double *value);
bool take_size(Attributes *from, const char *what, bool may_be_zero, double *value);
bool take_list(Attributes *from, const char *what, Attributes *items);
bool take_coordinates(Attributes *from, Vec3 *vector);

/* In place or by name. A direction comes back as a unit vector. */
bool take_point(Attributes *from, const char *what, Vec3 *point);
bool take_direction(Attributes *from, const char *what, Vec3 *direction);
bool take_frame(Attributes *from, Frame *frame);
bool take_end(Attributes *from);

/* Of the value that was taken last. */
Place last_place(const Attributes *from);

/* Each of these reads the attributes of one kind of entity, or of its _RESULT, into `entity`. */
typedef bool EntityReader(Attributes *from, Entity *entity);
EntityReader read_vector, read_box, read_sphere, read_cylinder, read_cone, read_torus, read_boolean;
EntityReader read_line, read_circle, read_contour_element, read_linear_sweep, read_rotational_sweep;
EntityReader read_construct, read_component, read_association, read_assembly, read_index_entry, read_material;

/* Adds a body to a solid entity. False if there is no memory, now or when its shape was copied. */
bool add_solid_body(CadiReader *reader, Entity *entity, Body body);
void *copy_shape(CadiReader *reader, const void *shape, size_t size);

#define ADD_SOLID(reader, entity, body_kind, member, shape)                                                            \
    add_solid_body(reader, entity, (Body){.kind = (body_kind), .member = copy_shape(reader, &(shape), sizeof(shape))})

/* Makes a part of a solid entity; a failed one if `root` is NULL. NO_INDEX after a fatal error. */
Index make_part(CadiReader *reader, const Entity *owner, Entity *root);

/* Gives the model's parts and groups their names, materials and members. */
void finish_structure(CadiReader *reader);

#endif
