#include "base/float_mode.h"

#if defined(__x86_64__) || defined(_M_X64)

#include <xmmintrin.h>

/* fegetenv also saves the x87 unit, which we never use, and costs ten times as much. */
enum {
    STANDARD_CONTROL = 0x1f80,
    STICKY_FLAGS = 0x3f
};

float_mode float_mode_enter(void)
{
    float_mode host = {_mm_getcsr()};
    if ((host.control & ~(uint32_t)STICKY_FLAGS) != STANDARD_CONTROL)
        _mm_setcsr(STANDARD_CONTROL);
    return host;
}

void float_mode_leave(const float_mode *host)
{
    if (_mm_getcsr() != host->control)
        _mm_setcsr(host->control);
}

#else

float_mode float_mode_enter(void)
{
    float_mode host;
    fegetenv(&host.environment);
    fesetenv(FE_DFL_ENV);
    return host;
}

void float_mode_leave(const float_mode *host)
{
    fesetenv(&host->environment);
}

#endif
