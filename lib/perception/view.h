/* The field of view and the cone of vision: Bailo, Carrillo and Degond (2018), eqs. 7 and 33. */
#ifndef PERCEPTION_VIEW_H
#define PERCEPTION_VIEW_H

#include "base/lanes.h"
#include "base/maths.h"

#define HUMAN_FIELD_OF_VIEW (7 * PI / 6)

/* A full circle gets a value below −1, so that rounding leaves no blind spot straight behind. */
static inline float view_cosine_of(float field_of_view)
{
    return field_of_view > 6.283F ? -2 : (float)maths_direction(0.5 * field_of_view).x;
}

/* Eq. 7, with both sides squared under their signs to spare the root. Nobody sees themselves. */
LANE_INLINE lane_mask in_view(lanes2 offset, lanes2 heading, float view_cosine)
{
    lanes ahead = dot(offset, heading);
    return above(ahead * lanes_abs(ahead),
                 dot(offset, offset) * (view_cosine * fabsf(view_cosine)));
}

/* `turn` is (cos, sin) of the angle; if it is not of unit length it also scales. */
LANE_INLINE lanes2 turned_by(lanes2 a, vec2 turn)
{
    return plus(times(a, all_of((float)turn.x)), times(left_of(a), all_of((float)turn.y)));
}

typedef struct cone {
    float radius; /* m */
    float view_cosine;
    float area; /* A_c, m² */
} cone;

static inline cone cone_of(float radius, float field_of_view)
{
    return (cone){radius, view_cosine_of(field_of_view), 0.5F * field_of_view * radius * radius};
}

LANE_INLINE lane_mask in_cone(const cone *view, lanes2 offset, lanes2 heading)
{
    return both(under(dot(offset, offset), view->radius * view->radius),
                in_view(offset, heading, view->view_cosine));
}

#endif
