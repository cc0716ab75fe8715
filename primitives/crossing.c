#include "primitives/crossing.h"

#include <float.h>
#include <string.h>

#include "primitives/profile.h"
#include "primitives/tolerances.h"

enum { FEW_SEGMENTS = 16, MOST_CANDIDATES = 8 };

/* Where two neighbours leave their joint in the same direction, rounding makes them cross just beside it. */
#define JOINT_FRACTION 0.01

/* Relative to its radius: how well arithmetic can place a point on an arc, whose centre may be far beyond the contour.
 */
#define ARC_NOISE (16 * DBL_EPSILON)

/* A stretch of a segment that has one y for each x, in the turned plane of the sweep line. */
typedef struct {
    Vec2 left, right, centre;
    double radius; /* negative for the lower half of a circle; 0 for a line */
    Index segment;
} Piece;

typedef struct {
    double x;
    bool begins;
    Index piece;
} Event;

typedef struct {
    const Segment *segments;
    const Index *ends;
    size_t contours;
    double noise;
    Crossing *crossing;
    ARRAY_OF(Piece) pieces;
    ARRAY_OF(Event) events;
    IndexArray active; /* the pieces under the sweep line, from the lowest up */
} Search;

static size_t following(const Search *search, size_t segment)
{
    size_t low = 0;
    for (size_t high = search->contours - 1; low < high;) {
        const size_t middle = (low + high) / 2;
        if (search->ends[middle] > segment)
            high = middle;
        else
            low = middle + 1;
    }
    return segment + 1 < search->ends[low] ? segment + 1 : low > 0 ? search->ends[low - 1] : 0;
}

/* Where the whole lines or circles meet, or come nearest to it. */
static size_t carrier_meetings(const Segment *a, const Segment *b, Vec2 points[2])
{
    /* Of two circles the smaller is cut, since their radical line may all but touch the larger. */
    const bool b_is_cut = segment_is_arc(b) && (!segment_is_arc(a) || b->radius <= a->radius);
    const Segment *other = b_is_cut ? b : a;
    const Segment *one = b_is_cut ? a : b;
    Vec2 from = one->from;
    Vec2 step = vec2_sub(one->to, one->from);
    if (!segment_is_arc(other)) {
        const Vec2 chord = vec2_sub(other->to, other->from);
        points[0] = vec2_along(from, step, vec2_cross(vec2_sub(other->from, from), chord) / vec2_cross(step, chord));
        return vec2_cross(step, chord) != 0;
    }
    if (segment_is_arc(one)) { /* two circles meet on their radical line */
        const Vec2 between = vec2_sub(other->centre, one->centre);
        const double square = vec2_dot(between, between);
        if (square == 0)
            return 0;
        from = vec2_along(one->centre, between,
                          0.5 + (one->radius - other->radius) * (one->radius + other->radius) / (2 * square));
        step = vec2_left(between);
    }
    double t[2];
    line_meets_circle(from, step, other->centre, other->radius, t);
    points[0] = vec2_along(from, step, t[0]);
    points[1] = vec2_along(from, step, t[1]);
    return 2;
}

static bool wholly_on_one_side(const Segment *line, const Segment *other, double noise)
{
    const Vec2 step = vec2_sub(line->to, line->from);
    const double margin = noise * (fabs(step.x) + fabs(step.y));
    const double a = vec2_cross(step, vec2_sub(other->from, line->from));
    const double b = vec2_cross(step, vec2_sub(other->to, line->from));
    return lesser(a, b) > margin || greater(a, b) < -margin;
}

/* The quick answer for most pairs of lines. */
static bool lines_are_apart(const Segment *a, const Segment *b, bool joined, double noise)
{
    if (!joined)
        return wholly_on_one_side(a, b, noise) || wholly_on_one_side(b, a, noise);
    const Vec2 first = vec2_sub(a->to, a->from);
    const Vec2 second = vec2_sub(b->to, b->from);
    return vec2_dot(first, second) > -1e3 * fabs(vec2_cross(first, second));
}

static bool meet(const Search *search, size_t i, size_t j)
{
    const Segment *a = &search->segments[i];
    const Segment *b = &search->segments[j];
    const bool a_leads = following(search, i) == j;
    const bool b_leads = following(search, j) == i;
    if (i == j ||
        (!segment_is_arc(a) && !segment_is_arc(b) && lines_are_apart(a, b, a_leads || b_leads, search->noise)))
        return false;
    const double noise = greater(search->noise, ARC_NOISE * greater(a->radius, b->radius));
    const double joint =
        greater(2 * noise, JOINT_FRACTION * lesser(vec2_distance(a->from, a->to), vec2_distance(b->from, b->to)));
    Vec2 points[MOST_CANDIDATES] = {a->from, a->to, b->from, b->to, segment_middle(a), segment_middle(b)};
    for (size_t k = 6 + carrier_meetings(a, b, points + 6); k-- > 0;) {
        if ((a_leads && vec2_distance(points[k], a->to) <= joint) ||
            (b_leads && vec2_distance(points[k], a->from) <= joint))
            continue;
        if (segment_distance(a, points[k]) <= noise && segment_distance(b, points[k]) <= noise) {
            *search->crossing = (Crossing){i < j ? i : j, i < j ? j : i, points[k]};
            return true;
        }
    }
    return false;
}

/* By an angle that no drawing has, so that no line is upright. */
static Vec2 turned(Vec2 point)
{
    static const Vec2 axis = {0.8253356149096783, 0.5646424733950354};
    return vec2(vec2_dot(axis, point), vec2_cross(axis, point));
}

static bool add_piece(Search *search, Piece piece)
{
    if (piece.left.x > piece.right.x)
        piece = (Piece){piece.right, piece.left, piece.centre, piece.radius, piece.segment};
    const Index index = (Index)search->pieces.count;
    return !(piece.left.x < piece.right.x) ||
           (ARRAY_PUSH(&search->pieces, piece) && ARRAY_PUSH(&search->events, (Event){piece.left.x, true, index}) &&
            ARRAY_PUSH(&search->events, (Event){piece.right.x, false, index}));
}

static bool add_pieces(Search *search, Index index)
{
    const Segment *given = &search->segments[index];
    const Segment s = given->turn < 0 ? segment_reversed(given) : *given;
    Piece piece = {turned(s.from), turned(s.to), turned(s.centre), 0, index};
    if (!segment_is_arc(&s))
        return add_piece(search, piece);
    const Vec2 end = piece.right;
    double angle = atan2(piece.left.y - piece.centre.y, piece.left.x - piece.centre.x);
    const double last = angle + s.turn;
    for (int half = angle < 0 ? -1 : 0; angle < last; half++) {
        angle = (half + 1) * PI;
        piece.radius = half % 2 == 0 ? s.radius : -s.radius;
        piece.right = angle < last ? vec2(piece.centre.x - piece.radius, piece.centre.y) : end;
        if (!add_piece(search, piece))
            return false;
        piece.left = piece.right;
    }
    return true;
}

static double height_at(const Piece *piece, double x)
{
    if (x <= piece->left.x || x >= piece->right.x)
        return x <= piece->left.x ? piece->left.y : piece->right.y;
    if (piece->radius == 0)
        return piece->left.y +
               (piece->right.y - piece->left.y) * ((x - piece->left.x) / (piece->right.x - piece->left.x));
    const double across = x - piece->centre.x;
    return piece->centre.y + copysign(sqrt(greater(piece->radius * piece->radius - across * across, 0)), piece->radius);
}

/* Pieces that have not crossed keep their order, so it is judged half-way along what they share: clear of joints. */
static bool is_below(const Piece *a, const Piece *b, double x)
{
    const double gap = height_at(b, x) - height_at(a, x);
    const double middle = (greater(a->left.x, b->left.x) + lesser(a->right.x, b->right.x)) / 2;
    return gap != 0 ? gap > 0 : height_at(a, middle) < height_at(b, middle);
}

static size_t rank_at(const Search *search, const Event *event)
{
    size_t low = 0;
    for (size_t high = search->active.count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (is_below(&search->pieces.items[search->active.items[middle]], &search->pieces.items[event->piece],
                     event->x))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool neighbours_meet(const Search *search, size_t upper)
{
    const Piece *pieces = search->pieces.items;
    return upper > 0 && upper < search->active.count &&
           meet(search, pieces[search->active.items[upper - 1]].segment, pieces[search->active.items[upper]].segment);
}

static int by_x(const void *left, const void *right)
{
    const Event *a = left;
    const Event *b = right;
    if (a->x != b->x)
        return a->x < b->x ? -1 : 1;
    return a->begins != b->begins ? a->begins - b->begins : compare_indices(&a->piece, &b->piece);
}

/* Shamos and Hoey's sweep: the first crossing is between pieces that were neighbours under the sweep line. */
static Outcome sweep(Search *search, size_t count)
{
    for (Index i = 0; i < count; i++)
        if (!add_pieces(search, i))
            return NO_MEMORY;
    if (!ARRAY_RESERVE(&search->active, search->pieces.count))
        return NO_MEMORY;
    ARRAY_SORT(&search->events, by_x);
    Index *active = search->active.items;
    for (size_t e = 0; e < search->events.count; e++) {
        const Event *event = &search->events.items[e];
        size_t at = rank_at(search, event);
        if (event->begins) {
            memmove(active + at + 1, active + at, (search->active.count++ - at) * sizeof *active);
            active[at] = event->piece;
        } else {
            /* Rounding may have put it a place or two from where the search ends. */
            const size_t guess = at;
            for (size_t step = 1; at >= search->active.count || active[at] != event->piece; step++)
                at = step % 2 == 0 ? guess + step / 2 : guess - (step + 1) / 2;
            memmove(active + at, active + at + 1, (--search->active.count - at) * sizeof *active);
        }
        if (neighbours_meet(search, at) || (event->begins && neighbours_meet(search, at + 1)))
            return MADE;
    }
    return NOT_POSSIBLE;
}

Outcome find_crossing(const Segment *segments, const Index *ends, size_t contours, Crossing *crossing)
{
    const size_t count = ends[contours - 1];
    Search search = {.segments = segments, .ends = ends, .contours = contours, .crossing = crossing};
    search.noise = ARITHMETIC_NOISE * profile_reach((Profile){segments, count});
    if (count <= FEW_SEGMENTS) {
        for (size_t i = 0; i < count; i++)
            for (size_t j = i + 1; j < count; j++)
                if (meet(&search, i, j))
                    return MADE;
        return NOT_POSSIBLE;
    }
    const Outcome outcome = sweep(&search, count);
    ARRAY_FREE(&search.pieces);
    ARRAY_FREE(&search.events);
    ARRAY_FREE(&search.active);
    return outcome;
}
