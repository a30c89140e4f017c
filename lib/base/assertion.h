/* Invariants, checked only in a build with CROWD_ASSERTS. A release never prints or aborts. */
#ifndef BASE_ASSERTION_H
#define BASE_ASSERTION_H

#ifdef CROWD_ASSERTS
#include <stdio.h>
#include <stdlib.h>

enum {
    ASSERTS_ARE_ON = 1
};

_Noreturn static inline void assertion_failed(const char *file, int line, const char *condition)
{
    (void)fprintf(stderr, "libcrowd: %s:%d: this does not hold: %s\n", file, line, condition);
    abort();
}

#define ASSERT(condition) ((condition) ? (void)0 : assertion_failed(__FILE__, __LINE__, #condition))
#else
enum {
    ASSERTS_ARE_ON = 0
};

/* Compiled, so that it cannot go stale, but never run. */
#define ASSERT(condition) ((void)(0 && (condition)))
#endif

#endif
