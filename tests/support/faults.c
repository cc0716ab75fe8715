#include "tests/support/faults.h"

/* A misread operator, sign or contour changes far more than this, and finer sampling is slow. */
#define PRECISION 3e-3

/* Takes the marks out, and gives each line of the wording its mark's place. */
static void unmark(const char *marked, const char *wording, Text *text, Text *expected)
{
    size_t line = 1;
    size_t column = 1;
    for (const char *at = marked; *at != '\0'; at++) {
        if (*at == '@') {
            const size_t length = strcspn(wording, "\n");
            text_printf(expected, "%zu:%zu: %.*s\n", line, column, (int)length, wording);
            wording += length + (wording[length] == '\n');
        } else {
            text_add_char(text, *at);
            line += *at == '\n';
            column = *at == '\n' ? 1 : column + 1;
        }
    }
    CHECK(*wording == '\0', "no mark for \"%s\"", wording);
}

static bool lines_match(const char *actual, const char *expected)
{
    while (*actual != '\0' && *expected != '\0') {
        const size_t length = strcspn(expected, "\n");
        const bool only_start = length > 3 && strncmp(expected + length - 3, "...", 3) == 0;
        if (strncmp(actual, expected, only_start ? length - 3 : length + 1) != 0)
            return false;
        actual += strcspn(actual, "\n") + 1;
        expected += length + 1;
    }
    return *actual == *expected;
}

void assert_faults(const char *before, const Fault *faults, size_t count, const char *after)
{
    size_t wrong = 0;
    for (size_t i = 0; i < count; i++) {
        Text marked = {0};
        Text text = {0};
        Text expected = {0};
        Text actual = {0};
        text_printf(&marked, "%s%s%s", before, faults[i].text, after);
        unmark(text_string(&marked), faults[i].messages, &text, &expected);
        messages_of(text_string(&text), &actual);
        if (!lines_match(text_string(&actual), text_string(&expected))) {
            print_error("for: %.300s\nwanted: %s", faults[i].text, text_string(&expected));
            print_error("got:    %s\n", text_string(&actual));
            wrong++;
        }
        text_free(&marked);
        text_free(&text);
        text_free(&expected);
        text_free(&actual);
    }
    assert_int_equal(wrong, 0);
}

void assert_part_measures(const char *text, const char *part, double volume, Vec3 centroid)
{
    Model model = model_of(text);
    const Item item = model_find(&model, part, strlen(part));
    CHECK(item.index != NO_INDEX && !item.is_group, "there is no part %s", part);
    for (size_t p = 0; p < model.parts.count; p++)
        model.parts.items[p].operand_only = model.parts.items[p].operand_only || p != item.index;
    Measurement *all = measure_parts(&model, PRECISION, 1);
    CHECK(all != NULL, "no memory");
    const Measurement found = all[item.index];
    free(all);
    model_free(&model);
    CHECK(fabs(found.volume / volume - 1) < 2 * PRECISION &&
              vec3_distance(found.centroid, centroid) < 3 * PRECISION * cbrt(volume),
          "%s has volume %g about (%g, %g, %g), not %g about (%g, %g, %g)", part, found.volume, found.centroid.x,
          found.centroid.y, found.centroid.z, volume, centroid.x, centroid.y, centroid.z);
}

void assert_members(const Model *model, const char *group, const char *members)
{
    const Item item = model_find(model, group, strlen(group));
    CHECK(item.index != NO_INDEX && item.is_group, "there is no group %s", group);
    const Group *found = &model->groups.items[item.index];
    Text names = {0};
    for (Index i = 0; i < found->member_count; i++)
        text_printf(&names, "%s ", item_name(model, model->members.items[found->first_member + i].item));
    assert_string_equal(text_string(&names), members);
    text_free(&names);
}
