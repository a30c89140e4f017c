/* The clock of someone who is held up. It counts until they get further than they have been. */
#ifndef JAMS_TIMER_H
#define JAMS_TIMER_H

#include "agents/agents.h"

enum {
    MOST_SETBACKS = 12 /* claims that someone has a part in, and gets no further by */
};

static inline jam_timer *timer_of(const agents *crowd, uint32_t row)
{
    return &crowd->jam_timers[crowd->orders[row].slot];
}

/* As the kernel last noted it; infinite for someone who stands. */
static inline float way_left(const agents *crowd, uint32_t row)
{
    return crowd->bodies[row].signs & SIGN_GOING ? crowd->walk_states[row].progress.best_way
                                                 : INFINITY;
}

/* Does nothing if it runs already. */
void timer_start(agents *crowd, uint32_t row);

/* Counts one tick for someone on its way. Returns whether it is still to be watched. */
bool timer_count(agents *crowd, uint32_t row);

/* It has a part in one more claim. */
void timer_note_setback(agents *crowd, uint32_t row);

/* That part is over, and its patience begins anew. */
void timer_restart(agents *crowd, uint32_t row);

/* A claim that it had a part in has come to nothing. The claimant then rests. */
void timer_note_failure(agents *crowd, uint32_t row, bool is_claimant);

#endif
