/* The attributes of a statement, by their types. */
#include "cadi/reader.h"
#include "primitives/tolerances.h"

Attributes attributes_of(CadiReader *reader, const Value *list)
{
    return (Attributes){reader, list, (Index)(list - reader->statement.values.items) + 1};
}

bool attributes_remain(const Attributes *from)
{
    return from->next < from->list->end;
}

static const Value *peek(const Attributes *from)
{
    return &from->reader->statement.values.items[from->next];
}

Place last_place(const Attributes *from)
{
    return (peek(from) - 1)->place;
}

bool reader_error(CadiReader *reader, Place place, const char *format, ...)
{
    const Statement *statement = &reader->statement;
    const Index construct = reader->scopes.count > 0 ? ARRAY_LAST(&reader->scopes).construct : NO_INDEX;
    Text message = {0};
    text_printf(&message, "%.72s", value_text(statement, &statement->values.items[0]));
    if (statement->has_name)
        text_printf(&message, " #%u", (unsigned)statement->name);
    if (construct != NO_INDEX)
        text_printf(&message, " in CONSTRUCT #%u", (unsigned)reader->entities.items[construct].name);
    text_add_char(&message, ' ');
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&message, format, arguments);
    va_end(arguments);
    if (message.failed)
        diag_no_memory(reader->diag);
    diag_error(reader->diag, place, "%s", text_string(&message));
    text_free(&message);
    return false;
}

const Value *take_value(Attributes *from, ValueKind kind, const char *what, const char *wanted)
{
    if (!attributes_remain(from)) {
        reader_error(from->reader, last_place(from), "has too few attributes: its %s, %s, is missing", what, wanted);
        return NULL;
    }
    const Value *value = peek(from);
    from->next = value->end;
    if (value->kind == kind)
        return value;
    reader_error(from->reader, value->place, "must have %s here, as its %s", wanted, what);
    return NULL;
}

Entity *entity_in_scope(const CadiReader *reader, EntityName name)
{
    const Index index = index_map_find(&reader->names, name);
    return index < reader->entities.count && reader->entities.items[index].name == name ? &reader->entities.items[index]
                                                                                        : NULL;
}

Entity *take_name(Attributes *from, const char *what, const char *wanted)
{
    CadiReader *reader = from->reader;
    const Value *value = take_value(from, VALUE_NAME, what, wanted);
    if (value == NULL)
        return NULL;
    const unsigned name = (unsigned)value->number;
    Entity *entity = entity_in_scope(reader, name);
    if (entity == NULL)
        reader_error(reader, value->place,
                     index_map_find(&reader->names, name) == NO_INDEX ? "uses #%u, which is not defined before it"
                                                                      : "uses #%u, whose scope has ended",
                     name);
    else if (entity->open)
        reader_error(reader, value->place, "uses #%u, which is still open, and so would contain itself", name);
    return entity != NULL && !entity->open && !entity->failed ? entity : NULL;
}

Entity *take_entity(Attributes *from, KindSet kinds, const char *what, const char *wanted)
{
    Entity *entity = take_name(from, what, wanted);
    if (entity == NULL)
        return NULL;
    entity->used = true;
    if ((kinds & KIND(entity->kind)) != 0)
        return entity;
    reader_error(from->reader, last_place(from), "has the %s #%u as its %s, which must be %s",
                 entity_keywords[entity->kind], (unsigned)entity->name, what, wanted);
    return NULL;
}

bool take_real(Attributes *from, const char *what, double *value)
{
    const Value *number = take_value(from, VALUE_NUMBER, what, "a number");
    *value = number != NULL ? number->number : 0;
    return number != NULL;
}

bool take_size(Attributes *from, const char *what, bool may_be_zero, double *value)
{
    return take_real(from, what, value) && (*value >= (may_be_zero ? 0 : LIMIT_SMALLEST_SIZE / 100) ||
                                            reader_error(from->reader, last_place(from), "has %s %g; it must %s", what,
                                                         *value, may_be_zero ? "not be negative" : "be positive"));
}

/* A list with the given keyword, which may be "". */
static bool take_bracketed(Attributes *from, const char *keyword, const char *what, const char *wanted,
                           Attributes *items)
{
    const Value *list = take_value(from, VALUE_LIST, what, wanted);
    if (list == NULL)
        return false;
    *items = attributes_of(from->reader, list);
    const char *found = value_text(&from->reader->statement, list);
    return strcmp(found, keyword) == 0 ||
           reader_error(from->reader, list->place, "has %.72s(...) as its %s, which must be %s", found, what, wanted);
}

bool take_list(Attributes *from, const char *what, Attributes *items)
{
    return take_bracketed(from, "", what, "a list", items);
}

bool take_end(Attributes *from)
{
    return !attributes_remain(from) || reader_error(from->reader, peek(from)->place, "has too many attributes");
}

bool take_coordinates(Attributes *from, Vec3 *vector)
{
    /* The report's sweeps may have points in two dimensions. Elsewhere a missing z is more likely a lost number. */
    const CadiReader *reader = from->reader;
    const EntityKind scope = reader->entities.items[ARRAY_LAST(&reader->scopes).entity].kind;
    const bool plane = (scope == ENTITY_LINEAR_SWEEP || scope == ENTITY_ROTATIONAL_SWEEP) &&
                       ARRAY_LAST(&reader->scopes).phase == PHASE_IN_SCOPE;
    vector->z = 0;
    return take_real(from, "x", &vector->x) && take_real(from, "y", &vector->y) &&
           ((plane && !attributes_remain(from)) || take_real(from, "z", &vector->z)) && take_end(from);
}

static bool take_vector(Attributes *from, EntityKind kind, const char *what, Vec3 *vector)
{
    const char *wanted = kind == ENTITY_POINT ? "a POINT" : "a DIRECTION";
    if (attributes_remain(from) && peek(from)->kind == VALUE_NAME) {
        const Entity *entity = take_entity(from, KIND(kind), what, wanted);
        if (entity != NULL)
            *vector = entity->vector;
        return entity != NULL;
    }
    Attributes coordinates;
    return take_bracketed(from, entity_keywords[kind], what, wanted, &coordinates) &&
           take_coordinates(&coordinates, vector);
}

bool take_point(Attributes *from, const char *what, Vec3 *point)
{
    return take_vector(from, ENTITY_POINT, what, point);
}

bool take_direction(Attributes *from, const char *what, Vec3 *direction)
{
    const Place place = attributes_remain(from) ? peek(from)->place : WHOLE_FILE;
    if (!take_vector(from, ENTITY_DIRECTION, what, direction))
        return false;
    if (vec3_largest(*direction) < LIMIT_SMALLEST_SIZE / 100)
        return reader_error(from->reader, place, "has a %s of length zero", what);
    *direction = vec3_unit(*direction);
    return true;
}

bool take_frame(Attributes *from, Frame *frame)
{
    Vec3 origin;
    Vec3 dir_x;
    Vec3 dir_xz;
    if (!take_point(from, "origin", &origin) || !take_direction(from, "dir_x", &dir_x) ||
        !take_direction(from, "dir_xz", &dir_xz))
        return false;
    *frame = frame_from_xz(origin, dir_x, dir_xz);
    return vec3_length(vec3_cross(dir_x, dir_xz)) > SQUARE_TOLERANCE ||
           reader_error(from->reader, last_place(from), "has dir_x and dir_xz in line; they must span a plane");
}
