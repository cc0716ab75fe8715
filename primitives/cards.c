#include "primitives/cards.h"

#include "base/input_limits.h"
#include "primitives/tolerances.h"

PRINTF_LIKE(4, 0)
static void complain(CardReader *cards, Severity severity, Place place, const char *format, va_list arguments)
{
    Text message = {0};
    text_printf(&message, "%s in part %s ", cards->type, cards->part);
    text_vprintf(&message, format, arguments);
    if (message.failed)
        diag_no_memory(cards->diag);
    else
        diag_add(cards->diag, severity, place, "%s", text_string(&message));
    text_free(&message);
}

bool cards_error(CardReader *cards, Place place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    complain(cards, SEVERITY_ERROR, place, format, arguments);
    va_end(arguments);
    return false;
}

void cards_warning(CardReader *cards, Place place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    complain(cards, SEVERITY_WARNING, place, format, arguments);
    va_end(arguments);
}

static size_t card_start(const CardReader *cards, size_t number)
{
    while (number > 0 && cards->numbers[number - 1].place.line == cards->numbers[number].place.line)
        number--;
    return number;
}

/* Padding would hide a number that is missing from an earlier card: every later one would move up unnoticed. */
static void check_padding(CardReader *cards, size_t last_card)
{
    for (size_t end = last_card; end > 0;) {
        const size_t start = card_start(cards, end - 1);
        if (end - start < cards->count - last_card) {
            cards_warning(cards, cards->numbers[end - 1].place,
                          "has only %zu numbers on this card, yet a longer last card; if a number is missing here, the "
                          "shape is wrong",
                          end - start);
            return;
        }
        end = start;
    }
}

bool cards_expect(CardReader *cards, size_t wanted, const char *layout)
{
    if (cards->count == wanted)
        return true;
    if (cards->count < wanted)
        return cards_error(cards, cards->count > 0 ? cards->numbers[cards->count - 1].place : cards->place,
                           "has too few numbers: %zu, where it needs %zu (%s)", cards->count, wanted, layout);
    const size_t last_card = card_start(cards, wanted - 1);
    for (size_t i = wanted; i < cards->count; i++) {
        const CardNumber *extra = &cards->numbers[i];
        if (extra->decimal.value != 0 || extra->place.line != cards->numbers[last_card].place.line ||
            i - last_card >= NUMBERS_ON_A_CARD)
            return cards_error(cards, extra->place, "has too many numbers: %zu, where it needs %zu (%s)", cards->count,
                               wanted, layout);
    }
    check_padding(cards, last_card);
    return true;
}

void *cards_allocate(CardReader *cards, size_t size)
{
    void *shape = arena_allocate(cards->arena, size);
    if (shape == NULL)
        diag_no_memory(cards->diag);
    return shape;
}

Place cards_place(const CardReader *cards, size_t first, size_t count)
{
    const Place start = cards->numbers[first].place;
    while (cards->numbers[first + count - 1].place.line != start.line)
        count--;
    const Place end = cards->numbers[first + count - 1].place;
    return place_at(start.line, start.column, (size_t)end.column + end.length - start.column);
}

double cards_rounding(const CardReader *cards, size_t first, size_t count)
{
    /* A short number such as "12." is more likely exact than rounded to a whole unit, hence the cap. */
    double largest = 0;
    int last_place = INT16_MIN;
    for (size_t i = first; i < first + count; i++) {
        const Decimal *number = &cards->numbers[i].decimal;
        largest = greater(largest, fabs(number->value));
        if (number->value != 0 && number->last_place > last_place)
            last_place = number->last_place;
    }
    return clamp(0.5 * pow(10, last_place), ARITHMETIC_NOISE * largest, CARD_ROUNDING * largest);
}

bool read_nonzero_vector(CardReader *cards, const char *what, Vec3 *vector)
{
    *vector = read_point(cards);
    return vec3_largest(*vector) >= LIMIT_SMALLEST_SIZE ||
           cards_error(cards, cards_place(cards, cards->next - 3, 3),
                       "has %s (%g, %g, %g); its length must not be zero", what, vector->x, vector->y, vector->z);
}

bool read_positive(CardReader *cards, const char *what, double *value)
{
    *value = read_number(cards);
    return *value >= LIMIT_SMALLEST_SIZE ||
           cards_error(cards, cards_place(cards, cards->next - 1, 1), "has %s %g; it must be positive", what, *value);
}

bool read_not_negative(CardReader *cards, const char *what, double *value)
{
    *value = read_number(cards);
    return *value >= 0 || cards_error(cards, cards_place(cards, cards->next - 1, 1),
                                      "has %s %g; it must not be negative", what, *value);
}

bool read_axes(CardReader *cards, const char *first, const char *second, Frame *frame, Vec2 *lengths)
{
    Vec3 a;
    Vec3 b;
    if (!read_nonzero_vector(cards, first, &a) || !read_nonzero_vector(cards, second, &b))
        return false;
    *lengths = vec2(vec3_length(a), vec3_length(b));
    a = vec3_unit(a);
    b = vec3_unit(b);
    const double cosine = clamp(vec3_dot(a, b), -1, 1);
    const Place place = cards_place(cards, cards->next - 3, 3);
    if (fabs(cosine) > ROUGHLY_SQUARE)
        return cards_error(cards, place, "has %s and %s at %.6g degrees; they must be at right angles", first, second,
                           acos(cosine) * 180 / PI);
    if (fabs(cosine) > SQUARE_TOLERANCE)
        cards_warning(cards, place, "has %s and %s at %.6g degrees; the second is turned to a right angle", first,
                      second, acos(cosine) * 180 / PI);
    *frame = frame_from_xz(frame->origin, a, vec3_cross(a, b));
    return true;
}
