/* Results need round-to-nearest, subnormals and no traps, whatever mode the host has set. */
#ifndef BASE_FLOAT_MODE_H
#define BASE_FLOAT_MODE_H

#include <fenv.h>
#include <stdint.h>

typedef struct float_mode {
#if defined(__x86_64__) || defined(_M_X64)
    uint32_t control;
#else
    fenv_t environment;
#endif
} float_mode;

/* Sets the standard mode and returns the host's, sticky flags included. */
float_mode float_mode_enter(void);
void float_mode_leave(const float_mode *host);

#endif
