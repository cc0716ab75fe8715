#include "base/large_pages.h"

#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

enum { WORTHWHILE_BYTES = 4 << 20 };

void prefer_large_pages(void *memory, size_t size)
{
#ifdef MADV_HUGEPAGE
    if (memory == NULL || size < WORTHWHILE_BYTES)
        return;
    /* From the start of its first page: advice on part of a mapping would split it, and realloc would have to copy. */
    const size_t lead = (uintptr_t)memory % (size_t)sysconf(_SC_PAGESIZE);
    (void)madvise((char *)memory - lead, size + lead, MADV_HUGEPAGE);
#else
    (void)memory, (void)size;
#endif
}
