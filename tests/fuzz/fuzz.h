/* What the fuzz targets share. Each defines libFuzzer's entry point; replay.c is another main. */
#ifndef FUZZ_FUZZ_H
#define FUZZ_FUZZ_H

#include "support/ledger.h"
#include "support/saving.h"

#include <crowd/crowd.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

/* More than this is refused, so that a huge plan ends in an error and not in a long run. */
enum {
    MOST_MEMORY = 6 << 20
};

/* The bytes of a test case as a series of choices. Past their end every choice is zero. */
typedef struct choices {
    const uint8_t *next, *end;
} choices;

unsigned choose(choices *from, unsigned count);

/* A value from `least` to `most`, or now and then an extreme or invalid one. */
double choose_number(choices *from, double least, double most);

/* On a lattice of 1/8 m round the origin, so that points often coincide or line up. */
crowd_vec2 choose_point(choices *from);

enum {
    MOST_POINTS = 24,
    MOST_RINGS = 3
};

typedef struct outline {
    crowd_vec2 points[MOST_POINTS];
    uint32_t ring_sizes[MOST_RINGS];
} outline;

crowd_polygon choose_polygon(choices *from, outline *storage);

/* Steps, and aborts if a guarantee is broken. */
crowd_status step_checked(crowd_world *world, double dt);

#endif
