/* Touching fresh memory a small page at a time takes a quarter of a run on a large deck. */
#ifndef BASE_LARGE_PAGES_H
#define BASE_LARGE_PAGES_H

#include <stddef.h>

/* Asks for large pages for an allocation that is large enough to waste little by them. It is only a hint. */
void prefer_large_pages(void *memory, size_t size);

#endif
