/* The simple solids, and booleans. */
#include "cadi/reader.h"

void *copy_shape(CadiReader *reader, const void *shape, size_t size)
{
    void *copy = arena_copy(&reader->model->arena, shape, size);
    if (copy == NULL)
        diag_no_memory(reader->diag);
    return copy;
}

bool add_solid_body(CadiReader *reader, Entity *entity, Body body)
{
    body.place = entity->place;
    if (entity->solid.count++ == 0)
        entity->solid.first = (Index)reader->bodies.count;
    if (reader->bodies.count == LIMIT_BODIES)
        return diag_fatal(reader->diag, entity->place, "the model has more bodies than the limit of %d", LIMIT_BODIES);
    return !reader->diag->stopped && (ARRAY_PUSH(&reader->bodies, body) || diag_no_memory(reader->diag));
}

bool read_vector(Attributes *from, Entity *entity)
{
    return take_coordinates(from, &entity->vector);
}

bool read_box(Attributes *from, Entity *entity)
{
    Frame frame;
    Vec3 size;
    if (!take_frame(from, &frame) || !take_size(from, "dimension_x", false, &size.x) ||
        !take_size(from, "dimension_y", false, &size.y) || !take_size(from, "dimension_z", false, &size.z))
        return false;
    const Block box = {frame.origin,
                       {vec3_scale(frame.x, size.x), vec3_scale(frame.y, size.y), vec3_scale(frame.z, size.z)}};
    return ADD_SOLID(from->reader, entity, BODY_BOX, block, box);
}

bool read_sphere(Attributes *from, Entity *entity)
{
    Sphere ball;
    return take_point(from, "centre", &ball.centre) && take_size(from, "radius", false, &ball.radius) &&
           ADD_SOLID(from->reader, entity, BODY_SPHERE, sphere, ball);
}

static bool take_height(Attributes *from, Vec3 *axis)
{
    double height = 0;
    if (!take_size(from, "height", false, &height))
        return false;
    *axis = vec3_scale(*axis, height);
    return true;
}

bool read_cylinder(Attributes *from, Entity *entity)
{
    Cylinder rcc;
    return take_point(from, "origin", &rcc.base) && take_direction(from, "dir_z", &rcc.height) &&
           take_size(from, "radius", false, &rcc.radius) && take_height(from, &rcc.height) &&
           ADD_SOLID(from->reader, entity, BODY_CYLINDER, cylinder, rcc);
}

bool read_cone(Attributes *from, Entity *entity)
{
    Cone trc;
    return take_point(from, "origin", &trc.base) && take_direction(from, "dir_z", &trc.height) &&
           take_size(from, "radius1", true, &trc.base_radius) &&
           take_size(from, "radius2", trc.base_radius >= LIMIT_SMALLEST_SIZE, &trc.top_radius) &&
           take_height(from, &trc.height) && ADD_SOLID(from->reader, entity, BODY_CONE, cone, trc);
}

bool read_torus(Attributes *from, Entity *entity)
{
    Torus tor;
    if (!take_point(from, "origin", &tor.centre) || !take_direction(from, "dir_z", &tor.axis) ||
        !take_size(from, "radius_large", false, &tor.large_radius) ||
        !take_size(from, "radius_small", false, &tor.small_radius))
        return false;
    if (tor.small_radius > tor.large_radius)
        return reader_error(from->reader, last_place(from),
                            "has radius_small %g and radius_large %g, and so crosses its axis", tor.small_radius,
                            tor.large_radius);
    return ADD_SOLID(from->reader, entity, BODY_TORUS, torus, tor);
}

bool read_boolean(Attributes *from, Entity *entity)
{
    static const char wanted[] = "UNION, DIFFERENCE or INTERSECTION";
    CadiReader *reader = from->reader;
    const Value *word = take_value(from, VALUE_WORD, "operator", wanted);
    if (word == NULL)
        return false;
    BooleanOperator operation = 0;
    while (operation < BOOLEAN_OPERATORS &&
           strcmp(value_text(&reader->statement, word), boolean_keywords[operation]) != 0)
        operation++;
    if (operation == BOOLEAN_OPERATORS)
        return reader_error(reader, word->place, "has the operator %.72s; it must be %s",
                            value_text(&reader->statement, word), wanted);
    const Entity *left = take_entity(from, SOLID_KINDS, "first operand", "a solid");
    const Entity *right = left != NULL ? take_entity(from, SOLID_KINDS, "second operand", "a solid") : NULL;
    if (right == NULL)
        return false;
    entity->boolean.operation = (NodeKind)operation;
    entity->boolean.left = (Index)(left - reader->entities.items);
    entity->boolean.right = (Index)(right - reader->entities.items);
    return true;
}
