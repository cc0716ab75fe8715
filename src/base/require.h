/* An assertion that stays on in release builds: stopping is better than writing a wrong shape. */
#ifndef BASE_REQUIRE_H
#define BASE_REQUIRE_H

#undef NDEBUG
#include <assert.h>

#define REQUIRE(condition) assert(condition)

/* For the few tiny functions that every token passes through, whose arguments are mostly constants. A build that is
   not optimised keeps them whole, so that a debugger can stop in them and gcov counts each branch once. */
#ifdef __OPTIMIZE__
#define ALWAYS_INLINE inline __attribute__((always_inline))
#else
#define ALWAYS_INLINE inline
#endif

/* Lets the compiler check the arguments of a function that formats as printf does. */
#define PRINTF_LIKE(format_index, first_argument) __attribute__((format(printf, format_index, first_argument)))

#endif
