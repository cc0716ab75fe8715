#include "amrf/step_data.h"

#include "base/input_limits.h"
#include "base/number_parse.h"

StepData step_data_open(Sequence *out, const DataSchema *schema, bool compress)
{
    return (StepData){.out = out, .schema = schema, .compress = compress};
}

static void write_opening(const StepData *data, EntityName name, unsigned type)
{
    char digits[NUMBER_ROOM];
    sequence_mark(data->out, data->schema->name_mark);
    record_add(&data->out->record, digits, format_whole(name, digits));
    sequence_mark(data->out, data->schema->equals);
    sequence_begin(data->out, data->schema->keywords[type]);
}

static void write_closing(const StepData *data)
{
    sequence_end(data->out);
    sequence_finish(data->out);
}

static void write_label(Sequence *out, const char *name)
{
    char capitals[LIMIT_NAME_LENGTH + 1] = "";
    for (size_t i = 0; i < LIMIT_NAME_LENGTH && name[i] != '\0'; i++)
        capitals[i] = upper_case(name[i]);
    sequence_string(out, capitals, '\'');
}

static void write_token(Sequence *out, const DataToken *token)
{
    switch (token->kind) {
    case DATA_REAL:
        sequence_real(out, token->real);
        break;
    case DATA_INTEGER:
        sequence_integer(out, token->whole);
        break;
    case DATA_NAME:
        sequence_name(out, token->whole);
        break;
    case DATA_WORD:
        sequence_word(out, token->text);
        break;
    case DATA_STRING:
        sequence_string(out, token->text, '\'');
        break;
    case DATA_LABEL:
        write_label(out, token->text);
        break;
    case DATA_PART:
        sequence_mark(out, "");
        sequence_begin(out, token->text);
        break;
    case DATA_BEGIN:
        sequence_begin(out, token->text);
        break;
    case DATA_LINE:
        sequence_new_line(out);
        break;
    case DATA_END:
        sequence_end(out);
        break;
    }
}

static void add_token(StepData *data, DataToken token)
{
    if (!data->compress)
        write_token(data->out, &token);
    else if (!data->failed && ARRAY_PUSH(&data->tokens, token))
        ARRAY_LAST(&data->entities).token_count++;
    else
        data->failed = true;
}

void data_entity(StepData *data, unsigned type)
{
    const DataEntity entity = {.first_token = data->tokens.count, .name = ++data->count, .type = type};
    if (!data->compress)
        write_opening(data, entity.name, type);
    else
        data->failed = data->failed || !ARRAY_PUSH(&data->entities, entity);
}

EntityName data_finish(StepData *data)
{
    if (!data->compress)
        write_closing(data);
    return data->count;
}

double round_to_digits(double value, int digits)
{
    char text[NUMBER_ROOM];
    Decimal rounded = {0};
    if (value != 0)
        parse_decimal(text, format_scientific(value, digits, text), &rounded);
    return rounded.value;
}

void data_real(StepData *data, double value)
{
    if (data->compress)
        value = round_to_digits(value, data->out->style.digits);
    add_token(data, (DataToken){.kind = DATA_REAL, .real = value});
}

void data_vec3(StepData *data, Vec3 value)
{
    for (int axis = 0; axis < 3; axis++)
        data_real(data, vec3_component(value, axis));
}

void data_integer(StepData *data, Index value)
{
    add_token(data, (DataToken){.kind = DATA_INTEGER, .whole = value});
}

void data_name(StepData *data, EntityName name)
{
    add_token(data, (DataToken){.kind = DATA_NAME, .whole = name});
}

void data_flag(StepData *data, bool value)
{
    data_word(data, value ? ".T." : ".F.");
}

void data_word(StepData *data, const char *word)
{
    add_token(data, (DataToken){.kind = DATA_WORD, .text = word});
}

void data_string(StepData *data, const char *text)
{
    add_token(data, (DataToken){.kind = DATA_STRING, .text = text});
}

void data_label(StepData *data, const char *name)
{
    add_token(data, (DataToken){.kind = DATA_LABEL, .text = name});
}

void data_begin(StepData *data, const char *keyword)
{
    add_token(data, (DataToken){.kind = DATA_BEGIN, .text = keyword});
}

void data_part(StepData *data, const char *keyword)
{
    add_token(data, (DataToken){.kind = DATA_PART, .text = keyword});
}

void data_end(StepData *data)
{
    add_token(data, (DataToken){.kind = DATA_END, .text = ""});
}

void data_new_line(StepData *data)
{
    add_token(data, (DataToken){.kind = DATA_LINE, .text = ""});
}

static int compare_tokens(const DataToken *a, const DataToken *b)
{
    if (a->kind != b->kind)
        return a->kind == DATA_END ? -1 : b->kind == DATA_END ? 1 : (int)a->kind - (int)b->kind;
    if (a->kind == DATA_REAL)
        return compare_reals(&a->real, &b->real);
    if (a->kind == DATA_INTEGER || a->kind == DATA_NAME)
        return compare_indices(&a->whole, &b->whole);
    return a->kind == DATA_LABEL || a->text == b->text ? 0 : strcmp(a->text, b->text);
}

static int compare_attributes(const DataEntity *a, const DataEntity *b)
{
    for (Index i = 0; i < a->token_count && i < b->token_count; i++) {
        const int order = compare_tokens(&a->tokens[i], &b->tokens[i]);
        if (order != 0)
            return order;
    }
    return compare_indices(&a->token_count, &b->token_count);
}

static int by_attributes(const void *left, const void *right)
{
    const DataEntity *a = left;
    const DataEntity *b = right;
    const int order = compare_attributes(a, b);
    return order != 0 ? order : compare_indices(&a->name, &b->name);
}

static int by_type(const void *left, const void *right)
{
    const DataEntity *a = left;
    const DataEntity *b = right;
    return (a->type > b->type) - (a->type < b->type);
}

/* What these entities refer to has its new name already. */
static void write_one_type(StepData *data, DataEntity *entities, size_t count, EntityName *new_names)
{
    for (DataEntity *entity = entities; entity < entities + count; entity++) {
        DataToken *tokens = data->tokens.items + entity->first_token;
        for (DataToken *token = tokens; token < tokens + entity->token_count; token++) {
            if (token->kind == DATA_NAME) {
                token->whole = new_names[token->whole];
                REQUIRE(token->whole != 0);
            }
        }
        entity->tokens = tokens;
    }
    array_sort(entities, count, sizeof *entities, by_attributes);
    const bool merges = entities->type < data->schema->geometry_count;
    for (const DataEntity *entity = entities; entity < entities + count; entity++) {
        if (!merges || entity == entities || compare_attributes(entity - 1, entity) != 0) {
            write_opening(data, ++data->count, entity->type);
            for (Index i = 0; i < entity->token_count; i++)
                write_token(data->out, &entity->tokens[i]);
            write_closing(data);
        }
        new_names[entity->name] = data->count;
    }
}

static bool write_compressed(StepData *data)
{
    EntityName *new_names = NEW_ZEROED(EntityName, data->count);
    if (new_names == NULL)
        return false;
    ARRAY_SORT(&data->entities, by_type);
    DataEntity *entities = data->entities.items;
    data->count = 0;
    for (size_t first = 0, end = 0; first < data->entities.count; first = end) {
        while (end < data->entities.count && entities[end].type == entities[first].type)
            end++;
        write_one_type(data, entities + first, end - first, new_names);
    }
    free(new_names);
    return true;
}

bool step_data_close(StepData *data)
{
    const bool good = !data->compress || (!data->failed && write_compressed(data));
    ARRAY_FREE(&data->tokens);
    ARRAY_FREE(&data->entities);
    return good;
}
