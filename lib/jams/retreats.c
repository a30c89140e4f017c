#include "jams/retreats.h"

#include "base/maths.h"
#include "jams/jam_timer.h"
#include "surfaces/sight.h"

#define CHANCE 0.7          /* so that the first sometimes gives up, and the others go first */
#define SHORTEST_RETREAT 20 /* s, unless open ground comes sooner */
#define LONGEST_RETREAT 40
#define BACKING_OFF 3     /* s for which the first's own file lets go of whoever it has wedged */
#define WAIT_OUTSIDE 4    /* s */
#define PASSING_ROOM 0.25 /* m beside each of two abreast, under which a passage is narrow */
#define BLOCKING_GAP 0.3  /* m to those whom the first turns back */
#define WARNING_GAP 0.8   /* m to those whom they take along */
#define HEEL_GAP 0.1      /* m */
#define STOPPED 0.05      /* m/s */
#define TRAIL 1.0         /* m by which its spot follows someone, and so leads round bends */
#define STRIDE 1.0        /* m; less than the kernel's LONGEST_RETURN */
#define WALL_BERTH 0.1    /* m, which keeps it out of the outer corner of a bend */
#define LEAST_GAIN 0.2    /* m in a stride, under which the passage has ended */

enum {
    MOST_HANDS = 100, /* through which the word passes in one go */
    DIRECTIONS = 8,
    PACES = 8 /* in a stride */
};

static bool is_in_narrows(const jams *all, uint32_t row)
{
    vec2 here = row_position(all->crowd, row);
    double room = 2 * all->crowd->bodies[row].radius + PASSING_ROOM;
    return make_room(&all->ground->site, &here, room) < room;
}

/* The furthest place from `behind` that it can walk straight to. Trials slide along the walls. */
static vec2 way_on(const jams *all, uint32_t row, vec2 behind)
{
    vec2 here = row_position(all->crowd, row);
    double clearance = row_clearance(all->crowd, row);
    dice luck = dice_of(all, row);
    double turn = roll(&luck);
    vec2 best = here;
    for (int i = 0; i < DIRECTIONS; i++) {
        vec2 direction = maths_direction(2 * PI * (i + turn) / DIRECTIONS);
        vec2 trial = here;
        for (int pace = 0; pace < PACES; pace++) {
            trial = vec2_along(trial, direction, STRIDE / PACES);
            if (make_room(&all->ground->site, &trial, clearance) < clearance)
                break;
            vec2 place = trial;
            make_room(&all->ground->site, &place, clearance + WALL_BERTH);
            if (vec2_distance(place, behind) > vec2_distance(best, behind) &&
                is_straight_walk(all, row, place))
                best = place;
        }
    }
    return best;
}

/* Which way it retreats is kept as a point behind it. */
static vec2 trail_of(const agents *crowd, uint32_t row)
{
    vec2 back = way_to_spot(crowd, row);
    return vec2_along(row_position(crowd, row), vec2_unit(back), lesser(vec2_length(back), TRAIL));
}

static vec2 mirrored_trail(const agents *crowd, uint32_t row)
{
    return vec2_sub(vec2_scale(row_position(crowd, row), 2), trail_of(crowd, row));
}

static bool lies_beyond(const agents *crowd, uint32_t other, uint32_t row, vec2 behind)
{
    return vec2_distance(row_position(crowd, other), behind) >
           vec2_distance(row_position(crowd, row), behind);
}

static bool is_at_dead_end(const jams *all, uint32_t row)
{
    vec2 behind = trail_of(all->crowd, row);
    return vec2_distance(way_on(all, row, behind), behind) <
           vec2_distance(row_position(all->crowd, row), behind) + LEAST_GAIN;
}

/* One who had arrived goes back to its goal afterwards. */
static void turn_back(const jams *all, uint32_t row, vec2 behind, double seconds)
{
    agents *crowd = all->crowd;
    crowd->bodies[row].signs &= ~SIGN_ARRIVED;
    agents_stop_spreading(crowd, row);
    crowd->flags[row].jam |=
        row_travels(crowd, row) ? JAM_MAKING_WAY : JAM_RETREATING | JAM_CLEARING;
    *timer_of(crowd, row) = countdown_at(behind, seconds);
    escape_to(crowd, row, way_on(all, row, behind));
}

/* Of two retreats that meet head on, the one with more time left goes on. */
static bool joins(const agents *crowd, uint32_t other, uint32_t row, double seconds)
{
    if (!may_be_sent_away(crowd, other))
        return false;
    return !(crowd->flags[other].jam & JAM_RETREATING) ||
           (lies_beyond(crowd, row, other, trail_of(crowd, other)) &&
            seconds > 1 - timer_of(crowd, other)->seconds);
}

/* Returns the furthest who turned, or NO_SLOT. */
static uint32_t turn_back_those_beyond(const jams *all, uint32_t row, vec2 behind, double gap,
                                       double seconds)
{
    const agents *crowd = all->crowd;
    vec2 here = row_position(crowd, row);
    uint32_t furthest = NO_SLOT;
    for (row_cursor c = rows_near(crowd, row, gap); row_next(&c);) {
        segment between = {here, row_position(crowd, c.row)};
        if (!is_within(crowd, row, c.row, gap) || !lies_beyond(crowd, c.row, row, behind) ||
            !joins(crowd, c.row, row, seconds) || !is_in_narrows(all, c.row) ||
            !site_is_clear(&all->ground->site, between, 0, WALLS_ALL))
            continue;
        turn_back(all, c.row, vec2_scale(vec2_add(behind, here), 0.5), seconds);
        if (furthest == NO_SLOT || lies_beyond(crowd, c.row, furthest, behind))
            furthest = c.row;
    }
    return furthest;
}

/* The whole file turns at once, since nobody in it can move before the next. Returns its last. */
static uint32_t pass_the_word(const jams *all, uint32_t row)
{
    const agents *crowd = all->crowd;
    double seconds = -timer_of(crowd, row)->seconds;
    for (int hands = 0; hands < MOST_HANDS; hands++) {
        uint32_t next =
            turn_back_those_beyond(all, row, trail_of(crowd, row), WARNING_GAP, seconds);
        if (next == NO_SLOT)
            break;
        row = next;
    }
    return row;
}

bool retreat_begin_before(const jams *all, uint32_t row)
{
    const agents *crowd = all->crowd;
    dice luck = dice_of(all, row);
    if (roll(&luck) > CHANCE)
        return false;
    int32_t signs = crowd->bodies[row].signs;
    vec2 heading = vec2_unit((vec2){(signs & 255) - 127, (signs >> 8 & 255) - 127});
    vec2 here = row_position(crowd, row);
    double seconds = floor(SHORTEST_RETREAT + roll(&luck) * (LONGEST_RETREAT - SHORTEST_RETREAT));
    uint32_t opponent =
        turn_back_those_beyond(all, row, vec2_along(here, heading, -TRAIL), BLOCKING_GAP, seconds);
    if (opponent == NO_SLOT)
        return false;
    uint32_t last = pass_the_word(all, opponent);
    if (is_at_dead_end(all, last)) {
        /* With more time left, this retreat turns the first one round. */
        turn_back(all, last, mirrored_trail(crowd, last), seconds + 2);
        pass_the_word(all, last);
    } else {
        turn_back(all, row, vec2_along(here, heading, TRAIL), BACKING_OFF);
        pass_the_word(all, row);
    }
    return true;
}

/* Whether it has come to a stop against another who retreats, and may be wedging them. */
static bool treads_on_heels(const agents *crowd, uint32_t row, vec2 behind)
{
    const body *b = &crowd->bodies[row];
    if (vec2_length((vec2){b->velocity_x, b->velocity_y}) > STOPPED)
        return false;
    for (row_cursor c = rows_near(crowd, row, HEEL_GAP); row_next(&c);)
        if ((crowd->flags[c.row].jam & JAM_RETREATING) && is_within(crowd, row, c.row, HEEL_GAP) &&
            lies_beyond(crowd, c.row, row, behind))
            return true;
    return false;
}

void retreat_go_on(const jams *all, uint32_t row)
{
    agents *crowd = all->crowd;
    if (!may_be_sent_away(crowd, row))
        return;
    jam_timer *kept = timer_of(crowd, row);
    vec2 behind = trail_of(crowd, row);
    if (is_in_narrows(all, row)) {
        *kept = countdown_at(behind, -kept->seconds);
        pass_the_word(all, row);
        if (treads_on_heels(crowd, row, behind))
            behind = mirrored_trail(crowd, row);
    } else {
        *kept = countdown_at(behind, WAIT_OUTSIDE);
        crowd->flags[row].jam &= (uint16_t)~JAM_RETREATING;
    }
    escape_to(crowd, row, way_on(all, row, behind));
}
