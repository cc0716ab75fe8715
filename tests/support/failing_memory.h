/* Makes one allocation of the code under test fail. The linker sends malloc, calloc and realloc here. */
#ifndef TESTS_SUPPORT_FAILING_MEMORY_H
#define TESTS_SUPPORT_FAILING_MEMORY_H

#include <stdbool.h>
#include <stddef.h>

/* Lets so many allocations succeed, and fails the next. */
void fail_allocation_after(size_t successes);

/* Ends the trial, and tells whether an allocation was failed. */
bool allocation_was_failed(void);

#endif
