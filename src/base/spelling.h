/* Finds the known word that a misspelt one is nearest to. It borrows all the words. */
#ifndef BASE_SPELLING_H
#define BASE_SPELLING_H

#include <stddef.h>

typedef struct {
    const char *word;
    size_t length;
    const char *nearest; /* NULL while nothing is near enough */
    size_t cost;
} Spelling;

Spelling spelling_begin(const char *word, size_t length);
void spelling_offer(Spelling *spelling, const char *known);

/* For the end of a message: printf("no part %s" HINT_FORMAT, name, HINT(nearest)). */
#define HINT_FORMAT "%s%s%s"
#define HINT(nearest)                                                                                                  \
    (nearest) != NULL ? "; did you mean " : "", (nearest) != NULL ? (nearest) : "", (nearest) != NULL ? "?" : ""

#endif
