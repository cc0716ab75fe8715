#include "primitives/sweep_cards.h"

#include "base/input_limits.h"
#include "primitives/crossing.h"
#include "primitives/profile.h"
#include "primitives/tolerances.h"

enum { FIRST_CARD = 5, FRAME_NUMBERS = 6, POINT_NUMBERS = 4, SHOWN_FORM = 6 };

/* An arc's bulge is very sensitive to its radius near a half circle, so only this much counts as rounding there. */
#define HALF_CIRCLE_TOLERANCE 1e-3

typedef struct {
    Vec2 at;
    double radius, form;
    size_t first, count; /* its numbers */
} ContourPoint;

static size_t left_on_card(const CardReader *cards, size_t from)
{
    size_t end = from;
    while (end < cards->count && cards->numbers[end].place.line == cards->numbers[from].place.line)
        end++;
    return end - from;
}

static bool read_heading(CardReader *cards, SweepCards *sweep, size_t *points)
{
    if (cards->count < FIRST_CARD + FRAME_NUMBERS + 1)
        return cards_error(cards, cards->place, "has too few numbers: %zu, where it needs " SWEEP_LAYOUT, cards->count);
    sweep->frame.origin = read_point(cards);
    sweep->thickness = read_number(cards);
    const double count = read_number(cards);
    const Place count_place = cards_place(cards, FIRST_CARD - 1, 1);
    if (count != floor(count) || count < 2 || count > LIMIT_CONTOUR_POINTS)
        return cards_error(cards, count_place,
                           "has N = %.15g; the count of points must be a whole number from 2 to the limit of %d", count,
                           LIMIT_CONTOUR_POINTS);
    *points = (size_t)count;
    if (left_on_card(cards, FIRST_CARD - 1) == 2 && read_number(cards) != 0)
        return cards_error(cards, cards_place(cards, FIRST_CARD, 1),
                           "has too many numbers on its first card, which holds V, T and N");
    if (left_on_card(cards, cards->next + FRAME_NUMBERS - 1) != 1)
        return cards_error(
            cards, cards_place(cards, cards->next, FRAME_NUMBERS),
            "has too few or too many numbers before its first point: it needs V, T and N, and then X and Y");
    Vec2 lengths;
    if (!read_axes(cards, "axis X", "axis Y", &sweep->frame, &lengths))
        return false;
    if (greater(fabs(lengths.x - 1), fabs(lengths.y - 1)) > ROUGHLY_SQUARE)
        cards_warning(
            cards, cards_place(cards, cards->next - FRAME_NUMBERS, FRAME_NUMBERS),
            "has axes X and Y of length %g and %g; they are taken as unit vectors, and do not scale the contour",
            lengths.x, lengths.y);

    size_t point_cards = 0;
    for (size_t at = cards->next; at < cards->count; at += left_on_card(cards, at))
        point_cards++;
    return point_cards == *points ||
           cards_error(cards, count_place, "has too %s numbers: N = %zu, but %zu cards of points follow",
                       point_cards < *points ? "few" : "many", *points, point_cards);
}

static bool read_contour_point(CardReader *cards, ContourPoint *point)
{
    *point = (ContourPoint){.first = cards->next, .count = left_on_card(cards, cards->next)};
    if (point->count < 2)
        return cards_error(cards, cards_place(cards, point->first, 1),
                           "has too few numbers on this card: a point needs x and y");
    point->at.x = read_number(cards);
    point->at.y = read_number(cards);
    if (point->count > 2 && !read_not_negative(cards, "arc radius", &point->radius))
        return false;
    point->form = point->count > 3 ? read_number(cards) : 0;
    if (point->form != floor(point->form) || point->form < 0 || point->form > ARC_FORMS)
        return cards_error(cards, cards_place(cards, point->first + 3, 1),
                           "has arc form %g; it must be a whole number from 0 to 8", point->form);
    for (size_t i = POINT_NUMBERS; i < point->count; i++)
        if (read_number(cards) != 0 || i >= NUMBERS_ON_A_CARD)
            return cards_error(cards, cards_place(cards, point->first + i, 1),
                               "has too many numbers on this card: a point has x, y, R and F");
    return true;
}

static void warn_of_assumption(CardReader *cards, const ContourPoint *from, ArcForm form, bool half_circle)
{
    if (cards->warned_of_arcs || form.given || (half_circle && from->form == SHOWN_FORM))
        return;
    cards->warned_of_arcs = true;
    cards_warning(
        cards, cards_place(cards, from->first + 3, 1),
        "has arc form %g, which is assumed to mean the %s arc, %s; check such arcs, and correct a form with --arc-form",
        from->form, form.longer ? "longer" : "shorter", form.anticlockwise ? "anticlockwise" : "clockwise");
}

static bool make_arc(CardReader *cards, const ContourPoint *from, const ContourPoint *to, Segment *arc)
{
    const Place place = cards_place(cards, from->first + 2, 1);
    if (from->form == 0)
        return cards_error(cards, place, "has an arc of radius %g with form 0; an arc needs a form from 1 to 8",
                           from->radius);
    const double half = vec2_distance(from->at, to->at) / 2;
    const double tolerance = HALF_CIRCLE_TOLERANCE * from->radius;
    const double rounding =
        cards_rounding(cards, from->first, 2) + cards_rounding(cards, to->first, 2) +
        clamp(0.5 * pow(10, cards->numbers[from->first + 2].decimal.last_place), ARITHMETIC_NOISE * half, tolerance);
    if (from->radius < half - lesser(rounding, half / 10))
        return cards_error(cards, place,
                           "has an arc of radius %g on a chord of %g; the radius must be at least half the chord, %g",
                           from->radius, 2 * half, half);

    /* A radius as short as "10" is exact rather than rounded, unless it would be too small. */
    const double exact = cards_rounding(cards, from->first, 2) + cards_rounding(cards, to->first, 2) +
                         cards_rounding(cards, from->first + 2, 1);
    const bool half_circle = from->radius - half <= lesser(exact, tolerance);
    const ArcForm form = arc_form(cards->assumptions, (int)from->form);
    const double shorter = half_circle ? PI : 2 * asin(half / from->radius);
    const double turn = form.longer ? 2 * PI - shorter : shorter;
    if (form.longer && shorter < SINGLE_NOISE)
        return cards_error(cards, place,
                           "has a longer arc of radius %g on a chord of only %g, which cannot be told from a whole "
                           "circle; give that as two half circles",
                           from->radius, 2 * half);
    warn_of_assumption(cards, from, form, half_circle);
    /* So flat an arc is a line for all purposes but arithmetic, where its distant centre would spoil it. */
    if (turn < SINGLE_NOISE) {
        *arc = segment_line(from->at, to->at);
        return true;
    }
    *arc = segment_arc(from->at, to->at, form.anticlockwise ? turn : -turn);
    if (!half_circle)
        arc->radius = from->radius;
    return true;
}

static bool same_point(Vec2 a, Vec2 b, double reach)
{
    return vec2_distance(a, b) <= SINGLE_NOISE * reach;
}

/* Keeps of `points` those at which a segment begins. */
static bool make_segments(CardReader *cards, ContourPoint *points, size_t count, SweepCards *sweep)
{
    double reach = 0;
    for (size_t i = 0; i < count; i++)
        reach = greater(reach, vec2_distance(points[i].at, points[0].at));
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (!same_point(points[i].at, points[(i + 1) % count].at, reach))
            points[kept++] = points[i];
        else if (points[i].radius != 0 && i + 1 < count)
            return cards_error(cards, cards_place(cards, points[i].first, 3),
                               "has an arc from a point to itself; give a whole circle as two half circles");
    }
    if (kept < 2 || reach < LIMIT_SMALLEST_SIZE)
        return cards_error(cards, cards->place, "has a contour with no area: all its points are the same");
    sweep->count = kept;
    sweep->segments = cards_allocate(cards, kept * sizeof(Segment));
    for (size_t i = 0; i < kept && sweep->segments != NULL; i++) {
        const ContourPoint *to = &points[(i + 1) % kept];
        sweep->segments[i] = segment_line(points[i].at, to->at);
        if (points[i].radius != 0 && !make_arc(cards, &points[i], to, &sweep->segments[i]))
            return false;
    }
    return sweep->segments != NULL;
}

static bool check_simple(CardReader *cards, const ContourPoint *points, const SweepCards *sweep)
{
    Crossing crossing;
    const Index end = (Index)sweep->count;
    const Outcome found = find_crossing(sweep->segments, &end, 1, &crossing);
    if (found == NO_MEMORY)
        return diag_no_memory(cards->diag);
    return found == NOT_POSSIBLE || cards_error(cards, cards_place(cards, points[crossing.second].first, 2),
                                                "has a contour that crosses itself, or touches, at (%g, %g): the "
                                                "segment from this point meets the one from line %u",
                                                crossing.point.x, crossing.point.y,
                                                (unsigned)cards->numbers[points[crossing.first].first].place.line);
}

bool sweep_cards_read(CardReader *cards, SweepCards *sweep)
{
    size_t count = 0;
    *sweep = (SweepCards){0};
    if (!read_heading(cards, sweep, &count))
        return false;
    ContourPoint *points = NEW_ZEROED(ContourPoint, count);
    if (points == NULL)
        return diag_no_memory(cards->diag);
    bool good = true;
    for (size_t i = 0; i < count && good; i++)
        good = read_contour_point(cards, &points[i]);
    good = good && make_segments(cards, points, count, sweep) && check_simple(cards, points, sweep);
    if (good)
        profile_orient(sweep->segments, sweep->count);
    free(points);
    return good;
}

static bool is_half_circle(const Segment *segment)
{
    return fabs(fabs(segment->turn) - PI) < ARITHMETIC_NOISE;
}

/* A reader would take such an arc for a half circle. */
static bool must_be_halved(const Segment *segment)
{
    return !is_half_circle(segment) && 1 - sin(fabs(segment->turn) / 2) < 2 * HALF_CIRCLE_TOLERANCE;
}

static void punch_contour_point(Punch *punch, const Segment *segment, Vec2 at, double turn)
{
    const int form = turn == 0 ? 0 : (turn > 0 ? 6 : 2) + (fabs(turn) > PI && !is_half_circle(segment) ? 1 : 0);
    punch_end_card(punch);
    punch_length(punch, at.x);
    punch_length(punch, at.y);
    punch_length(punch, turn == 0 ? 0 : segment->radius);
    punch_number(punch, form);
}

void sweep_cards_punch(Punch *punch, const char *type, const Frame *frame, double thickness, Profile profile)
{
    size_t points = profile.count + 1;
    for (size_t i = 0; i < profile.count; i++)
        points += must_be_halved(&profile.segments[i]);
    punch_type(punch, type);
    punch_point(punch, frame->origin);
    punch_length(punch, thickness);
    punch_number(punch, (double)points);
    punch_end_card(punch);
    punch_direction(punch, frame->x);
    punch_direction(punch, frame->y);
    for (const Segment *s = profile.segments; s < profile.segments + profile.count; s++) {
        punch_contour_point(punch, s, s->from, must_be_halved(s) ? s->turn / 2 : s->turn);
        if (must_be_halved(s))
            punch_contour_point(punch, s, segment_middle(s), s->turn / 2);
    }
    punch_contour_point(punch, profile.segments, profile.segments[0].from, 0);
}
