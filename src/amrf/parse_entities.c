/* The entries of the sections: the grammar of each entity, and the constraints on its numbers. */
#include <string.h>

#include "amrf/parser.h"
#include "base/number_parse.h"
#include "base/spelling.h"
#include "base/text.h"

typedef enum {
    FIELD_NONE,
    FIELD_POINT,
    FIELD_VECTOR,
    FIELD_NUMBER,
    FIELD_SIZE,
    FIELD_COSINE,
    FIELD_FOCUS,
    FIELD_SPLINE,
} FieldKind;

typedef struct {
    FieldKind kind;
    const char *role;
} Field;

enum { MOST_FIELDS = 5 };

typedef struct {
    const char *keyword;
    AmrfSection section;
    AmrfShape shape;
    Field fields[MOST_FIELDS];
} ShapeGrammar;

/* clang-format off */
static const ShapeGrammar grammars[] = {
    {"LINE", AMRF_CURVES, AMRF_LINE, {{FIELD_POINT, "its point"}, {FIELD_VECTOR, "its direction"}}},
    {"CIRCLE", AMRF_CURVES, AMRF_CIRCLE,
     {{FIELD_POINT, "its centre"}, {FIELD_VECTOR, "its normal"}, {FIELD_POINT, "its start point"}}},
    {"ELLIPSE", AMRF_CURVES, AMRF_ELLIPSE,
     {{FIELD_POINT, "its centre"}, {FIELD_VECTOR, "its major axis"}, {FIELD_VECTOR, "its normal"},
      {FIELD_SIZE, "its major radius"}, {FIELD_SIZE, "its minor radius"}}},
    {"HYPERBOLA", AMRF_CURVES, AMRF_HYPERBOLA,
     {{FIELD_POINT, "its centre"}, {FIELD_VECTOR, "its major axis"}, {FIELD_VECTOR, "its normal"},
      {FIELD_SIZE, "its major radius"}, {FIELD_SIZE, "its minor radius"}}},
    {"PARABOLA", AMRF_CURVES, AMRF_PARABOLA,
     {{FIELD_POINT, "its centre"}, {FIELD_VECTOR, "its focal direction"}, {FIELD_VECTOR, "its normal"},
      {FIELD_FOCUS, "its focal distance"}}},
    {"BSPLINE", AMRF_CURVES, AMRF_SPLINE, {{FIELD_SPLINE, "its degree"}}},
    {"B-SPLINE", AMRF_CURVES, AMRF_SPLINE, {{FIELD_SPLINE, "its degree"}}},
    {"PLANE", AMRF_SURFACES, AMRF_PLANE,
     {{FIELD_VECTOR, "its normal"}, {FIELD_NUMBER, "its distance from the origin"}}},
    {"CYLINDER", AMRF_SURFACES, AMRF_CYLINDER,
     {{FIELD_POINT, "its point"}, {FIELD_VECTOR, "its axis"}, {FIELD_SIZE, "its radius"}}},
    {"CONE", AMRF_SURFACES, AMRF_CONE,
     {{FIELD_POINT, "its apex"}, {FIELD_VECTOR, "its axis"}, {FIELD_COSINE, "the cosine of its half angle"}}},
    {"SPHERE", AMRF_SURFACES, AMRF_SPHERE, {{FIELD_POINT, "its centre"}, {FIELD_SIZE, "its radius"}}},
};
/* clang-format on */

static bool add_link(AmrfParser *parser, AmrfSection section, const char *name, Place place)
{
    if (parser->model->links.count >= LIMIT_NODES)
        return diag_fatal(parser->diag, place, "the model has more references than the limit of %d", LIMIT_NODES);
    return (ARRAY_PUSH(&parser->link_names, name) &&
            ARRAY_PUSH(&parser->model->links, (AmrfLink){NO_INDEX, place, (uint8_t)section, false})) ||
           diag_no_memory(parser->diag);
}

static bool read_link(AmrfParser *parser, AmrfSection section, const char *role)
{
    const Place place = parser->token.place;
    const char *name = amrf_take_name(parser, &parser->arena, role);
    return name != NULL && add_link(parser, section, name, place);
}

static bool read_signed_link(AmrfParser *parser, AmrfSection section, const char *role)
{
    if (!read_link(parser, section, role))
        return false;
    ARRAY_LAST(&parser->model->links).reversed = amrf_at_mark(parser, '-');
    return amrf_accept(parser, '+') || amrf_accept(parser, '-') ||
           amrf_unexpected(parser, "'+' or '-' for the sense of ", ARRAY_LAST(&parser->link_names));
}

static bool read_list(AmrfParser *parser, AmrfSection section, const char *role)
{
    do {
        if (!(section == AMRF_EDGES ? read_signed_link(parser, section, role) : read_link(parser, section, role)))
            return false;
    } while (amrf_accept(parser, ','));
    return true;
}

static bool read_number(AmrfParser *parser, const char *role, double *value)
{
    const AmrfToken *token = &parser->token;
    Decimal number;
    if (token->kind != AMRF_TOKEN_NUMBER || !parse_decimal(token->text, token->length, &number))
        return amrf_unexpected(parser, "a number for ", role);
    if (fabs(number.value) > AMRF_LARGEST_NUMBER)
        return diag_error(parser->diag, token->place, "in %s %s, %s is %.*s; the limit is %g", parser->noun,
                          parser->entry, role, shown_length(token->length), token->text, AMRF_LARGEST_NUMBER);
    *value = number.value;
    amrf_advance(parser);
    return true;
}

/* After a number that no comma may follow. */
static bool no_more_numbers(AmrfParser *parser)
{
    const Place comma = parser->token.place;
    if (!amrf_accept(parser, ','))
        return true;
    const bool touches = is_digit(parser->token.text[0]) && parser->token.place.line == comma.line &&
                         parser->token.place.column == comma.column + 1;
    return diag_error(parser->diag, comma, "in %s %s, no ',' belongs here: %s", parser->noun, parser->entry,
                      touches ? "there is a number too many, or a decimal comma where a point is needed"
                              : "there is a number too many, or it stands for ';' or '.'");
}

/* For the number that was just read. The rest of the entity can still be understood. */
static void bad_value(AmrfParser *parser, AmrfEntity *entity, const char *role, double value, const char *rule)
{
    entity->faulty = true;
    diag_error(parser->diag, parser->previous, "in %s %s, %s is %.10g; it must be %s", parser->noun, parser->entry,
               role, value, rule);
}

/* Blanks may stand for both commas, but not for one: "1,5 2" is not three numbers. */
static bool read_coordinates(AmrfParser *parser, AmrfEntity *entity)
{
    static const char *const roles[] = {"its x", "its y", "its z"};
    bool commas = false;
    for (size_t i = 0; i < COUNT_OF(roles); i++) {
        const bool touches = parser->token.place.line == parser->previous.line &&
                             parser->token.place.column == parser->previous.column + parser->previous.length;
        if (i == 1)
            commas = amrf_at_mark(parser, ',') || touches;
        if (commas && !amrf_accept(parser, ','))
            return amrf_unexpected(parser, "',' (not a decimal comma) and then ", roles[i]);
        if (!commas && i == 2 && touches && parser->token.kind == AMRF_TOKEN_NUMBER)
            return amrf_unexpected(parser, "a blank before ", roles[i]);
        if (!read_number(parser, roles[i], &entity->numbers[i]))
            return false;
    }
    return no_more_numbers(parser);
}

static bool read_spline(AmrfParser *parser, AmrfEntity *entity)
{
    static const char count_role[] = "its number of control points";
    double degree = 0;
    double count = 0;
    if (!read_number(parser, "its degree", &degree))
        return false;
    if (degree < 0 || degree != floor(degree) || degree > AMRF_HIGHEST_DEGREE)
        bad_value(parser, entity, "its degree", degree, "a whole number from 0 to 25");
    entity->numbers[0] = degree;
    if (!amrf_expect_semicolon(parser, count_role) || !read_number(parser, count_role, &count))
        return false;
    const Place count_place = parser->previous;
    if (count != floor(count) || (!entity->faulty && count <= degree))
        bad_value(parser, entity, count_role, count, "a whole number greater than the degree");
    if (!amrf_expect_semicolon(parser, "its control points") || !read_list(parser, AMRF_POINTS, "a control point"))
        return false;
    const size_t listed = parser->model->links.count - entity->first_link;
    if (!entity->faulty && amrf_at_mark(parser, '.') && (double)listed != count) {
        entity->faulty = true;
        diag_error(parser->diag, count_place, "B-spline %s declares %.10g control points, but lists %zu", parser->entry,
                   count, listed);
    }
    return true;
}

static bool read_value(AmrfParser *parser, AmrfEntity *entity, const Field *field, double *value)
{
    if (!read_number(parser, field->role, value) || !no_more_numbers(parser))
        return false;
    const double size = fabs(*value);
    if (field->kind == FIELD_SIZE && *value < AMRF_SMALLEST_SIZE)
        bad_value(parser, entity, field->role, *value, *value > 0 ? "at least 1e-30" : "positive");
    else if (field->kind == FIELD_FOCUS && size < AMRF_SMALLEST_SIZE)
        bad_value(parser, entity, field->role, *value, size > 0 ? "at least 1e-30 in size" : "other than zero");
    else if (field->kind == FIELD_COSINE && (size < AMRF_SMALLEST_SIZE || size >= 1))
        bad_value(parser, entity, field->role, *value, "between -1 and 1, and not zero");
    return true;
}

static bool read_fields(AmrfParser *parser, AmrfEntity *entity, const ShapeGrammar *grammar)
{
    double *value = entity->numbers;
    bool good = true;
    for (const Field *field = grammar->fields;
         good && field < grammar->fields + MOST_FIELDS && field->kind != FIELD_NONE; field++) {
        if (!amrf_expect_semicolon(parser, field->role))
            return false;
        /* The report's grammar ends a parabola with a number, but its one example ends with a point. */
        if (field->kind == FIELD_POINT || (field->kind == FIELD_FOCUS && parser->token.kind == AMRF_TOKEN_NAME))
            good = read_link(parser, AMRF_POINTS, field->role);
        else if (field->kind == FIELD_VECTOR)
            good = read_link(parser, AMRF_VECTORS, field->role);
        else if (field->kind == FIELD_SPLINE)
            good = read_spline(parser, entity);
        else
            good = read_value(parser, entity, field, value++);
    }
    return good;
}

static bool read_shape(AmrfParser *parser, AmrfSection section, AmrfEntity *entity)
{
    const AmrfToken *token = &parser->token;
    const char *types = section == AMRF_CURVES ? "LINE, CIRCLE, ELLIPSE, HYPERBOLA, PARABOLA or BSPLINE"
                                               : "PLANE, CYLINDER, CONE or SPHERE";
    if (token->kind != AMRF_TOKEN_NAME)
        return amrf_unexpected(parser, "", types);
    for (const ShapeGrammar *grammar = grammars; grammar < grammars + COUNT_OF(grammars); grammar++) {
        if (grammar->section == section && same_word(token->text, token->length, grammar->keyword)) {
            entity->shape = (uint8_t)grammar->shape;
            parser->noun = amrf_entity_noun(section, entity);
            amrf_advance(parser);
            return read_fields(parser, entity, grammar);
        }
    }
    Spelling spelling = spelling_begin(token->text, token->length);
    for (size_t i = 0; i < COUNT_OF(grammars); i++)
        if (grammars[i].section == section)
            spelling_offer(&spelling, grammars[i].keyword);
    return diag_error(parser->diag, token->place, "%s %s has the type %.*s, which is not %s" HINT_FORMAT, parser->noun,
                      parser->entry, shown_length(token->length), token->text, types, HINT(spelling.nearest));
}

static bool read_edge(AmrfParser *parser)
{
    if (amrf_at_mark(parser, ';')) {
        for (Index end = EDGE_START; end <= EDGE_END; end++)
            if (!add_link(parser, AMRF_VERTICES, NULL, parser->token.place))
                return false;
    } else if (!read_link(parser, AMRF_VERTICES, "its start vertex") ||
               !(amrf_accept(parser, ',') || amrf_unexpected(parser, "',' before ", "its end vertex")) ||
               !read_link(parser, AMRF_VERTICES, "its end vertex")) {
        return false;
    }
    return amrf_expect_semicolon(parser, "its curve") && read_signed_link(parser, AMRF_CURVES, "its curve");
}

static bool read_body(AmrfParser *parser, AmrfSection section, AmrfEntity *entity)
{
    switch (section) {
    case AMRF_POINTS:
    case AMRF_VECTORS:
        return read_coordinates(parser, entity);
    case AMRF_VERTICES:
        return read_link(parser, AMRF_POINTS, "its point");
    case AMRF_EDGES:
        return read_edge(parser);
    case AMRF_LOOPS:
        return read_list(parser, AMRF_EDGES, "an edge");
    case AMRF_FACES:
        return (amrf_at_mark(parser, ';') || read_list(parser, AMRF_LOOPS, "a loop")) &&
               amrf_expect_semicolon(parser, "its surface") && read_signed_link(parser, AMRF_SURFACES, "its surface");
    case AMRF_SHELLS:
        return read_list(parser, AMRF_FACES, "a face");
    default:
        return read_shape(parser, section, entity);
    }
}

static void define(AmrfParser *parser, AmrfSection section, AmrfEntity entity)
{
    AmrfModel *model = parser->model;
    const Index earlier = name_table_find(&parser->names[section], entity.name, strlen(entity.name));
    if (earlier != NO_INDEX) {
        amrf_entity(model, section, earlier)->faulty = entity.faulty = true;
        diag_error(parser->diag, entity.place, "%s %s is defined again; the first is on line %u",
                   amrf_section_noun(section), entity.name, (unsigned)amrf_entity(model, section, earlier)->place.line);
    } else if (!name_table_put(&parser->names[section], entity.name, amrf_count(model, section))) {
        diag_no_memory(parser->diag);
    }
    if (++parser->entities > LIMIT_BODIES)
        diag_fatal(parser->diag, entity.place, "the model has more entities than the limit of %d", LIMIT_BODIES);
    else if (!ARRAY_PUSH(&model->sections[section], entity))
        diag_no_memory(parser->diag);
}

void amrf_parse_entity(AmrfParser *parser, AmrfSection section)
{
    AmrfModel *model = parser->model;
    AmrfEntity entity = {.place = parser->token.place, .first_link = (Index)model->links.count, .owner = NO_INDEX};
    parser->noun = "this";
    parser->entry = "section";
    entity.name = amrf_take_name(parser, &model->arena, "an entity");
    if (entity.name == NULL) {
        amrf_skip_entry(parser);
        return;
    }
    parser->noun = amrf_section_noun(section);
    parser->entry = entity.name;
    if (!amrf_expect_semicolon(parser, "its definition") || !read_body(parser, section, &entity) ||
        !amrf_expect_full_stop(parser)) {
        /* After a slip, its names may not be what they seemed. */
        model->links.count = parser->link_names.count = entity.first_link;
        entity.faulty = true;
        amrf_skip_entry(parser);
    }
    entity.link_count = (Index)model->links.count - entity.first_link;
    define(parser, section, entity);
}
