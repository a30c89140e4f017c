/* The walking constants of each lane's model, and the length of the substep. */
#ifndef COERCION_MANNER_H
#define COERCION_MANNER_H

#include "coercion/walking.h"
#include "perception/surroundings.h"

enum {
    WALKING_CONSTANTS = sizeof(walking) / sizeof(float)
};

typedef struct manner {
    lanes constants[WALKING_CONSTANTS]; /* the members of `walking` */
    float dt;
} manner;

#define MANNER(how, member) ((how)->constants[offsetof(walking, member) / sizeof(float)])

/* `models` are the constants of `count` models, and `model` says which each lane has. */
static inline void adopt_manner(manner *how, const walking *models, int count, lane_ints model)
{
    for (int m = 0; m < count; m++) {
        float values[WALKING_CONSTANTS];
        memcpy(values, &models[m], sizeof values);
        lane_mask has_it = ints_equal(model, ints_of(m));
        for (int i = 0; i < WALKING_CONSTANTS && (m == 0 || any(has_it)); i++)
            how->constants[i] =
                m == 0 ? all_of(values[i]) : pick(has_it, all_of(values[i]), how->constants[i]);
    }
}

/* The pace for which the constants hold; those who are faster look further and brake harder. */
#define WALKING_PACE 1.33F

/* The tangent of the angle by which a facing can turn in this substep. */
LANE_INLINE lanes largest_turn(const manner *how)
{
    return at_most(MANNER(how, turning_rate) * how->dt, 1);
}

LANE_INLINE lane_mask is_going(const walker *me)
{
    return has(me->signs, SIGN_GOING);
}

/* Zero for someone who stands, or whose heading is that of a push and not of its route. */
LANE_INLINE lanes alignment_with(const walker *me, const neighbour *other)
{
    return only(ints_equal(other->signs & (SIGN_GOING | SIGN_PRESSED), ints_of(SIGN_GOING)),
                dot(me->heading, other->heading));
}

/* Whether the other walks roughly the walker's way. */
LANE_INLINE lane_mask goes_along(const neighbour *other)
{
    return over(other->alignment, 0.5F);
}

/* 1 if the other is on its way straight against the walker's, falling to 0 at a right angle. */
LANE_INLINE lanes opposition(const neighbour *other)
{
    return at_least(-other->alignment, 0);
}

/* 1 in contact, falling smoothly to 0 at a gap of 1 / `per_range`. */
LANE_INLINE lanes nearness(lanes gap, lanes per_range)
{
    lanes near = within(1.0F - gap * per_range, 0, 1);
    return near * near;
}

#endif
