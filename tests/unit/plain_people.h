/* People for the tests of modules on plain arrays. */
#ifndef UNIT_PLAIN_PEOPLE_H
#define UNIT_PLAIN_PEOPLE_H

#include "perception/plain_crowd.h"

#define RADIUS 0.25
#define SPEED 1.25

static const vec2 east = {1, 0};
static const vec2 west = {-1, 0};

/* At rest, but with somewhere to go. The lower `place` has right of way. */
static inline plain_person walking_at(double x, double y, vec2 heading, int32_t place)
{
    return (plain_person){.position = {x, y},
                          .radius = RADIUS,
                          .heading = heading,
                          .speed = SPEED,
                          .way_left = 100,
                          .rank = TIER_WALKING << TIER_SHIFT | place << WAY_SHIFT,
                          .signs = SIGN_GOING};
}

static inline plain_person standing_at(double x, double y)
{
    return (plain_person){
        .position = {x, y}, .radius = RADIUS, .rank = TIER_STANDING << TIER_SHIFT};
}

#endif
