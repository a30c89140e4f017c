/*
 * A torso that goes sideways is routed by its chest, which does not show whether its shoulders can
 * follow round a bend. One that walls hold fast therefore backs out and asks for a route with wider
 * gaps, up to the width of its shoulders, which needs no twisting. If there is none it keeps to the
 * first.
 */
#ifndef NAVIGATION_SNAGS_H
#define NAVIGATION_SNAGS_H

#include "navigation/router.h"

/* Call once a second, the `second`th. Returns whether the row's route_clearance has changed. */
bool snags_review(agents *crowd, const site *walls, uint32_t row, uint64_t second);

/* What a router's answer means to the agent: the lack of a wider route is not the lack of any. */
route_answer snags_steer(agents *crowd, const site *walls, const traveller *who,
                         route_answer answer, steering *way);

static inline void snags_forget(agents *crowd, uint32_t row)
{
    crowd->flags[row].route &=
        (uint16_t) ~(ROUTE_ALLOWANCE | ROUTE_SNAGGED | ROUTE_NONE_WIDER | ROUTE_BACKING);
}

#endif
