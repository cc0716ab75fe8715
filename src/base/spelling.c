#include "base/spelling.h"

#include <string.h>

#include "base/input_limits.h"
#include "base/text.h"

enum { LONGEST = LIMIT_NAME_LENGTH + 8, EDIT = 2, LOOK_ALIKE = 1 };

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Scanning mistakes these digits for letters, so such a slip counts for less than another. */
static char scanned_as(char c)
{
    static const char digits[] = "0158";
    const char *digit = strchr(digits, c);
    return (char)(digit != NULL ? "OISB"[digit - digits] : c);
}

static size_t change_cost(char a, char b)
{
    a = upper_case(a);
    b = upper_case(b);
    return a == b ? 0 : scanned_as(a) == scanned_as(b) ? LOOK_ALIKE : EDIT;
}

/* Insertions, deletions, changes and swaps of neighbours. */
static size_t edit_cost(const char *a, size_t a_length, const char *b, size_t b_length)
{
    size_t rows[3][LONGEST + 1] = {{0}};
    for (size_t j = 0; j <= b_length; j++)
        rows[0][j] = j * EDIT;
    for (size_t i = 1; i <= a_length; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i + 2) % 3];
        row[0] = i * EDIT;
        for (size_t j = 1; j <= b_length; j++) {
            row[j] = smaller(smaller(above[j], row[j - 1]) + EDIT, above[j - 1] + change_cost(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && change_cost(a[i - 1], b[j - 2]) == 0 && change_cost(a[i - 2], b[j - 1]) == 0)
                row[j] = smaller(row[j], rows[(i + 1) % 3][j - 2] + EDIT);
        }
    }
    return rows[a_length % 3][b_length];
}

Spelling spelling_begin(const char *word, size_t length)
{
    const size_t edits = length < 5 ? 1 : length < 10 ? 2 : 3;
    return (Spelling){word, length, NULL, edits * EDIT + 1};
}

void spelling_offer(Spelling *spelling, const char *known)
{
    const size_t length = strlen(known);
    const size_t gap = length > spelling->length ? length - spelling->length : spelling->length - length;
    if (length > LONGEST || spelling->length > LONGEST || gap * EDIT >= spelling->cost)
        return;
    const size_t cost = edit_cost(spelling->word, spelling->length, known, length);
    if (cost < spelling->cost) {
        spelling->cost = cost;
        spelling->nearest = known;
    }
}
