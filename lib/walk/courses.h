/* Turns each agent's orders and route into the course that the kernel follows. */
#ifndef WALK_COURSES_H
#define WALK_COURSES_H

#include "jams/jams.h"
#include "walk/models/model.h"

/* Fills the course of every row, and the heading and rank of every body. */
void courses_set(const walk_scene *all, const jams *crowding, double dt);

/* The flags of someone new. Without a facing it takes that of its route. */
static inline void course_begin(agents *crowd, uint32_t row, bool has_facing, bool has_velocity)
{
    crowd->flags[row].course =
        (uint16_t)((has_facing ? 0 : COURSE_UNFACED) | (has_velocity ? 0 : COURSE_NEW));
}

/* The agent has new orders. */
static inline void course_forget(agents *crowd, uint32_t row)
{
    crowd->flags[row].course &= (uint16_t) ~(COURSE_NO_ROUTE | COURSE_SPREADING);
}

/* Someone told to stand first walks straight to its goal. */
static inline void course_spread(agents *crowd, uint32_t row)
{
    crowd->flags[row].course |= COURSE_SPREADING;
}

#endif
