#include "tests/support/failing_memory.h"

#include <errno.h>
#include <stdatomic.h>

/* The allocator takes no context, so this state has to be static. Negative when no failure is due. */
static atomic_long countdown = -1;

void *real_malloc(size_t size) __asm__("__real_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_realloc(void *memory, size_t size) __asm__("__real_realloc");
void *failing_malloc(size_t size) __asm__("__wrap_malloc");
void *failing_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *failing_realloc(void *memory, size_t size) __asm__("__wrap_realloc");

void fail_allocation_after(size_t successes)
{
    countdown = (long)successes;
}

bool allocation_was_failed(void)
{
    return atomic_exchange(&countdown, -1) < 0;
}

static bool failure_is_due(void)
{
    if (countdown < 0 || countdown-- != 0)
        return false;
    errno = ENOMEM;
    return true;
}

void *failing_malloc(size_t size)
{
    return failure_is_due() ? NULL : real_malloc(size);
}

void *failing_calloc(size_t count, size_t size)
{
    return failure_is_due() ? NULL : real_calloc(count, size);
}

void *failing_realloc(void *memory, size_t size)
{
    return failure_is_due() ? NULL : real_realloc(memory, size);
}
