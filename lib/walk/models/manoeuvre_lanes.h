/* The manoeuvre model's part in the kernel. */
#ifndef WALK_MODELS_MANOEUVRE_LANES_H
#define WALK_MODELS_MANOEUVRE_LANES_H

#include "decision/wriggle.h"
#include "perception/enclosure.h"
#include "walk/models/coerced.h"
#include "walk/models/manoeuvre_openings.h"

/* The estimate of a dense cell's area is seldom more than this many times the true one. */
#define AREA_ALLOWANCE 1.3F

/* Marks those who have someone to pass and may be in a dense crowd, for openings_steer. */
static inline void notice_crowding(const manoeuvring *rules, walker *me, const surroundings *around,
                                   lane_mask manoeuvring_lanes)
{
    lane_mask hindered = no_lanes();
    for (int k = 0; k < around->neighbour_count; k++) {
        const neighbour *other = &around->neighbours[k];
        lane_mask near =
            both(under(other->gap, rules->plan_ahead), over(dot(other->offset, me->heading), 0));
        /* The paper's crowd stands. Openings between walkers move, and aiming at them breaks lanes.
         */
        near = rules->follow > 0 ? unless(near, has(other->signs, SIGN_GOING)) : near;
        hindered = either(hindered, near);
    }
    hindered = both(hindered, manoeuvring_lanes);
    if (!any(hindered))
        return;
    lanes largest =
        at_least(only(has(me->signs, SIGN_THREADING), all_of(rules->open_area)), rules->dense_area);
    lane_mask crowded = both(hindered, below(enclosed_area(me, around), AREA_ALLOWANCE * largest));
    me->signs = ints_pick(crowded, me->signs | SIGN_CROWDED, me->signs);
}

/* Whether a wall starts behind the walker and goes on for `length` in the direction `along`. */
LANE_INLINE lane_mask runs_beside(const near_wall *w, lanes2 along, lanes length)
{
    return both(both(w->present, under(lanes_min(dot(w->a, along), dot(w->b, along)), 0)),
                above(lanes_max(dot(w->a, along), dot(w->b, along)), length));
}

/*
 * Routes lean steeply towards the middle of a corridor. Where two can pass only by twisting, each
 * needs its own side, so there the heading runs along the walls.
 */
static inline void follow_corridor(block *b, lane_mask mine)
{
    walker *me = &b->me;
    surroundings *around = &b->around;
    if (around->wall_count < 2)
        return;
    const near_wall *nearest = &around->walls[0];
    lanes2 along = unit_of(minus(nearest->b, nearest->a));
    along = pick2(under(dot(along, me->heading), 0), reversed(along), along);
    lane_mask narrow = no_lanes();
    for (int k = 1; k < around->wall_count; k++) {
        const near_wall *w = &around->walls[k];
        lane_mask opposite = both(under(dot(w->normal, nearest->normal), -0.95F),
                                  below(w->gap + nearest->gap, 3.0F * me->radius));
        narrow = either(narrow, both(opposite, runs_beside(w, along, me->radius)));
    }
    lane_mask routed = both(both(mine, has(me->signs, SIGN_CAPSULE)),
                            both(over(dot(along, me->heading), 0.1F), over(me->way_left, 1)));
    narrow = both(both(narrow, routed), runs_beside(nearest, along, me->radius));
    /* Half-planes would send the walker to the right of someone who stands, room or not. And
     * where a fixed person bars the walker's side, only the route knows the way. */
    lane_mask barred = no_lanes();
    for (int k = 0; k < around->neighbour_count && any(narrow); k++) {
        neighbour *other = &around->neighbours[k];
        lane_mask stands = unless(both(other->present, over(dot(other->offset, along), 0)),
                                  has(other->signs, SIGN_GOING));
        other->share = only(all_but(both(stands, narrow)), other->share);
        lane_mask fixed = both(stands, has(other->signs, SIGN_FIXED));
        lanes room = wall_depth(nearest, nearest->normal) - dot(other->offset, nearest->normal) -
                     axis_extent(axis_across(other->facing, other->half_length), nearest->normal) -
                     (other->radius - other->half_length);
        barred = either(barred, both(fixed, below(room, 2.0F * (me->radius - me->half_length))));
    }
    narrow = unless(narrow, barred);
    me->heading = pick2(narrow, along, me->heading);
    me->signs = ints_pick(narrow, with_heading(me->signs, along) | SIGN_SIDLING, me->signs);
}

static inline void manoeuvre_stride(block *b, lane_mask mine, lanes2 *direction, lanes *speed)
{
    walker *me = &b->me;
    const surroundings *around = &b->around;
    const manoeuvring *rules = (const void *)b->settings->own[CROWD_MODEL_MANOEUVRE];
    lane_mask active = unless(both(mine, is_going(me)), has(me->signs, SIGN_DRIVEN));
    notice_crowding(rules, me, around, active);
    /* An opening is already the middle way, from which there is no edging aside. */
    *direction = pick2(has(me->signs, SIGN_THREADING), me->heading, *direction);
    lane_mask twisting = both(active, has(me->signs, SIGN_CAPSULE));
    twist chosen = twist_to_pass(rules, me, around, NULL, *direction, twisting);
    untwist_gradually(me, has(me->signs, SIGN_CROWDED | SIGN_THREADING), b->how.dt, &chosen);
    int32_t attempt = (int32_t)((uint64_t)(b->job->scene->run->time / WRIGGLING_TIME) % 4096);
    wriggle(rules, me, around, &b->walls, b->own.progress.stalled, attempt, twisting, &chosen);
    lane_mask standing = unless(both(mine, has(me->signs, SIGN_CAPSULE)),
                                has(me->signs, SIGN_GOING | SIGN_FIXED | SIGN_DRIVEN));
    if (any(standing)) {
        lanes words[RECORD_WORDS];
        records_gather(words, b->crowd.torsos, me->row);
        lanes2 before = unit_of(
            (lanes2){words[TORSO_MEMORY_WORD + STANCE_X], words[TORSO_MEMORY_WORD + STANCE_Y]});
        twist_to_make_room(rules, me, around, before,
                           both(standing, over(dot(before, before), 0.5F)), &chosen);
    }
    *direction = chosen.direction;
    *speed = pick(mine, lanes_min(*speed, me->speed * chosen.pace), *speed);
    b->twist = chosen;
}

static inline lanes2 manoeuvre_wish(const block *b, lane_mask mine, lanes2 wished, lanes2 plain)
{
    return coerced_wish(b, CROWD_MODEL_MANOEUVRE, mine, wished, plain);
}

static const model_lanes manoeuvre_lanes = {.perceive = follow_corridor,
                                            .stride = manoeuvre_stride,
                                            .wish = manoeuvre_wish,
                                            .least_effort = true};

#endif
