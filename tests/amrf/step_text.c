#include "tests/amrf/step_text.h"

#include "base/text.h"
#include "tests/support/check.h"

static const char *read_item(const char *at, size_t name, StepEntity *entity)
{
    StepItem item = {.kind = ITEM_WORD};
    char *end = NULL;
    size_t length = 0;
    if (*at == '#') {
        item = (StepItem){.kind = ITEM_REFERENCE, .value = (double)strtol(at + 1, &end, 10)};
        CHECK(item.value >= 1 && item.value < (double)name, "entity %zu refers to %g", name, item.value);
        length = (size_t)(end - at);
    } else if (is_digit(*at) || *at == '+' || *at == '-') {
        item = (StepItem){.kind = ITEM_NUMBER, .value = strtod(at, &end)};
        length = (size_t)(end - at);
    } else if (is_letter(*at) || *at == '.') {
        length = strspn(at, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_.0123456789");
        CHECK(length < sizeof item.word, "a long word in entity %zu", name);
        memcpy(item.word, at, length);
    } else {
        return *at == '\'' ? strchr(at + 1, '\'') + 1 : at + 1;
    }
    CHECK(length > 0 && ARRAY_PUSH(entity, item), "cannot read entity %zu at: %.40s", name, at);
    return at + length;
}

StepText step_text_parse(const char *text)
{
    StepText step = {0};
    const char *at = strstr(text, "\nDATA;");
    CHECK(at != NULL, "no data section in:\n%.1000s", text);
    while (*(at += strcspn(at, "@#")) != '\0') {
        char *end = NULL;
        assert_int_equal(strtol(at + 1, &end, 10), step.count + 1);
        StepEntity entity = {0};
        for (at = end; *at != ';';) {
            CHECK(*at != '\0', "the last entity has no end");
            at = read_item(at, step.count + 1, &entity);
        }
        CHECK(entity.count > 0 && ARRAY_PUSH(&step, entity), "entity %zu is empty", step.count + 1);
    }
    return step;
}

void step_text_free(StepText *step)
{
    for (size_t i = 0; i < step->count; i++)
        ARRAY_FREE(&step->items[i]);
    ARRAY_FREE(step);
}

bool step_is(const StepEntity *entity, const char *keyword)
{
    return strcmp(entity->items[0].word, keyword) == 0;
}

size_t step_count(const StepText *step, const char *keyword)
{
    size_t count = 0;
    for (size_t i = 0; i < step->count; i++)
        count += step_is(&step->items[i], keyword);
    return count;
}

const StepEntity *step_follow(const StepText *step, const StepEntity *entity, size_t item)
{
    CHECK(item < entity->count && entity->items[item].kind == ITEM_REFERENCE, "item %zu of %s is no reference", item,
          entity->items[0].word);
    return &step->items[(size_t)entity->items[item].value - 1];
}

bool step_last_flag(const StepEntity *entity)
{
    const char *flag = ARRAY_LAST(entity).word;
    CHECK(strcmp(flag, ".T.") == 0 || strcmp(flag, ".F.") == 0, "%s ends in no flag", entity->items[0].word);
    return flag[1] == 'T';
}
