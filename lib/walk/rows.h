/* Between the rows of a block and the lanes. */
#ifndef WALK_ROWS_H
#define WALK_ROWS_H

#include "jams/progress.h"

/* Anyone can step aside this fast, unless the host has set a top speed. */
#define SHUFFLING_SPEED 0.6F

/* What the kernel holds of an agent besides the `walker` that the papers' modules read. */
typedef struct own_lanes {
    lanes energy, energy_rest;
    lanes resting_power, walking_cost;
    progress progress;
    half_plane keep; /* from the route */
} own_lanes;

LANE_INLINE void load_rows(const agents *crowd, row_range block, walker *me, own_lanes *own)
{
    lanes words[RECORD_WORDS];
    me->row = ints_min(lane_numbers() + (int32_t)block.begin, ints_of((int32_t)block.end - 1));

    records_run(words, crowd->bodies, block.begin, block.end);
    me->x = bits_of(words[0]);
    me->y = bits_of(words[1]);
    me->velocity = (lanes2){words[2], words[3]};
    me->radius = words[4];
    me->rank = bits_of(words[5]);
    me->signs = bits_of(words[6]);
    me->layers = bits_of(words[7]);

    records_run(words, crowd->walk_states, block.begin, block.end);
    me->rest = (lanes2){words[0], words[1]};
    me->facing = (lanes2){words[2], words[3]};
    own->energy = words[4];
    own->energy_rest = words[5];
    own->progress.stalled = only(is_going(me), words[6]);
    own->progress.best_way = only(is_going(me), words[7]);
    own->progress.home_x = ints_pick(is_going(me), me->x, bits_of(words[6]));
    own->progress.home_y = ints_pick(is_going(me), me->y, bits_of(words[7]));

    records_run(words, crowd->courses, block.begin, block.end);
    me->heading = (lanes2){words[0], words[1]};
    me->speed = words[2];
    me->aim_distance = words[3];
    me->way_left = words[4];
    own->keep = (half_plane){{words[5], words[6]}, words[7], all_of(4)};

    records_run(words, crowd->orders, block.begin, block.end);
    own->progress.aim_x = bits_of(words[0]);
    own->progress.aim_y = bits_of(words[1]);
    own->walking_cost = words[4];
    own->resting_power = words[4] * words[2] * words[2];
    me->choices = bits_of(words[5]);
    /* Multiples of the golden ratio spread evenly, whichever run of slots a crowd has. */
    lanes turns = to_floats(bits_of(words[6]) & 4095) * 0.618034F;
    me->quirk = 2.0F * (turns - lanes_round(turns));
    lane_mask capped = unless(has(me->choices, CHOICE_OWN_TOP_SPEED), has(me->signs, SIGN_DRIVEN));
    me->top_speed =
        pick(capped, words[3], at_least(lanes_max(words[3], me->speed), SHUFFLING_SPEED));
    me->speed = lanes_min(me->speed, me->top_speed);

    me->half_length = all_of(0);
    if (any(has(me->signs, SIGN_CAPSULE))) {
        records_run(words, crowd->torsos, block.begin, block.end);
        me->half_length = words[2];
    }
}

LANE_INLINE lane_mask rows_in_the_open(const agents *crowd, row_range block)
{
    int32_t flags[LANE_COUNT];
    for (uint32_t lane = 0; lane < LANE_COUNT; lane++)
        flags[lane] =
            crowd->flags[block.begin + lane < block.end ? block.begin + lane : block.end - 1].route;
    return has(ints_load(flags), ROUTE_IN_THE_OPEN);
}

/* A block takes so long that the processor does not see the arrays as streams by itself. */
LANE_INLINE void prefetch_rows(const agents *crowd, uint32_t begin)
{
    if (begin + LANE_COUNT > crowd->rows)
        return;
    records_prefetch(crowd->walk_states, begin);
    records_prefetch(crowd->courses, begin);
    records_prefetch(crowd->orders, begin);
}

LANE_INLINE void store_block(void *records, row_range block, const lanes words[RECORD_WORDS])
{
    char *first = (char *)records + (size_t)block.begin * RECORD_BYTES;
    if (block.end - block.begin == LANE_COUNT) {
        records_store(first, words);
        return;
    }
    char all[LANE_COUNT * RECORD_BYTES];
    records_store(all, words);
    memcpy(first, all, (size_t)(block.end - block.begin) * RECORD_BYTES);
}

/* A zero's sign may depend on who shared the block, and must not reach the state. */
LANE_INLINE lanes plain_zero(lanes a)
{
    return a + 0.0F;
}

/* The next bodies go over the courses, since other blocks still read the present ones. */
LANE_INLINE void store_rows(agents *crowd, row_range block, const walker *me, const own_lanes *own)
{
    const lanes next_body[] = {
        from_bits(me->x),           from_bits(me->y),     plain_zero(me->velocity.x),
        plain_zero(me->velocity.y), me->radius,           from_bits(me->rank),
        from_bits(me->signs),       from_bits(me->layers)};
    store_block(crowd->courses, block, next_body);
    const lanes next_self[] = {
        plain_zero(me->rest.x),
        plain_zero(me->rest.y),
        plain_zero(me->facing.x),
        plain_zero(me->facing.y),
        own->energy,
        own->energy_rest,
        pick(is_going(me), own->progress.stalled, from_bits(own->progress.home_x)),
        pick(is_going(me), own->progress.best_way, from_bits(own->progress.home_y))};
    store_block(crowd->walk_states, block, next_self);
}

#endif
