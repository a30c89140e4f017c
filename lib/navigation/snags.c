#include "navigation/snags.h"

enum {
    ONE_SECOND = 1 << ROUTE_SNAGGED_SHIFT,
    PATIENCE = 4 * ONE_SECOND,
    MOST_ALLOWANCE = ROUTE_ALLOWANCE >> ROUTE_ALLOWANCE_SHIFT,
    FADING_PERIOD = 4 /* s of freedom that make up for one of being held */
};

/* Waiting behind somebody is not being snagged. */
static bool is_snagged(const agents *crowd, const site *walls, uint32_t row)
{
    const body *me = &crowd->bodies[row];
    vec2 centre = row_position(crowd, row);
    bool held_up = (me->signs & SIGN_STALLED) || (crowd->flags[row].jam & JAM_FIRST);
    if (!held_up || site_is_clear(walls, (segment){centre, centre}, me->radius, WALLS_ALL))
        return false;
    double reach = 2 * (double)me->radius;
    for (row_cursor c = agents_within(crowd, box_around(centre, reach + crowd->widest));
         row_next(&c);) {
        const body *other = &crowd->bodies[c.row];
        vec2 offset = vec2_sub(row_position(crowd, c.row), centre);
        if ((other->layers & me->layers >> 16) && !(other->signs & SIGN_FIXED) &&
            vec2_dot(offset, heading_shown(me)) > 0 && vec2_length(offset) < reach + other->radius)
            return false;
    }
    return true;
}

static bool has_room_for_wider(const agents *crowd, const site *walls, uint32_t row, vec2 point)
{
    int allowance = route_allowance(crowd, row);
    return allowance < MOST_ALLOWANCE &&
           site_is_clear(walls, (segment){point, point}, route_clearance(crowd, row, allowance + 1),
                         WALLS_ALL);
}

/* A router would take a goal that is too cramped for the nearest place that is not. */
static bool may_widen(const agents *crowd, const site *walls, uint32_t row)
{
    return !(crowd->flags[row].route & ROUTE_NONE_WIDER) &&
           route_allowance(crowd, row) < MOST_ALLOWANCE &&
           (row_intent(crowd, row) != CROWD_INTENT_GOAL ||
            has_room_for_wider(crowd, walls, row, traveller_in(crowd, row).goal));
}

static void count_second(uint16_t *flags, bool snagged, uint64_t second)
{
    int so_far = *flags & ROUTE_SNAGGED;
    if (snagged && so_far < ROUTE_SNAGGED)
        *flags += ONE_SECOND;
    else if (!snagged && so_far == 0)
        *flags &= (uint16_t)~ROUTE_NONE_WIDER;
    else if (!snagged && second % FADING_PERIOD == 0)
        *flags -= ONE_SECOND;
}

/* Asked from where the wider body does not fit, a router's "none" says nothing of other ways. */
static void give_up_widening(agents *crowd, const site *walls, uint32_t row)
{
    uint16_t *flags = &crowd->flags[row].route;
    vec2 here = row_position(crowd, row);
    double clearance = route_clearance(crowd, row, route_allowance(crowd, row));
    if (site_is_clear(walls, (segment){here, here}, clearance, WALLS_ALL))
        *flags = (uint16_t)((*flags & ~(ROUTE_ALLOWANCE | ROUTE_BACKING)) | ROUTE_SNAGGED);
    else
        snags_forget(crowd, row);
}

bool snags_review(agents *crowd, const site *walls, uint32_t row, uint64_t second)
{
    uint16_t *flags = &crowd->flags[row].route;
    if ((*flags & ROUTE_ALLOWANCE) && (*flags & ROUTE_NONE_WIDER)) {
        give_up_widening(crowd, walls, row);
        return true;
    }
    bool backing = *flags & ROUTE_BACKING;
    count_second(flags,
                 backing ? crowd->bodies[row].signs & SIGN_STALLED : is_snagged(crowd, walls, row),
                 second);
    bool held = (*flags & ROUTE_SNAGGED) >= (backing ? ROUTE_SNAGGED : PATIENCE);
    if (!backing && !(held && may_widen(crowd, walls, row)))
        return false;
    if (!backing)
        *flags = (uint16_t)((*flags & ~ROUTE_SNAGGED) | ROUTE_BACKING);
    /* Someone who cannot back out either tries from where it is. */
    if (!(backing && held) && !has_room_for_wider(crowd, walls, row, row_position(crowd, row)))
        return false;
    *flags &= (uint16_t) ~(ROUTE_BACKING | ROUTE_SNAGGED);
    if (may_widen(crowd, walls, row))
        *flags += 1 << ROUTE_ALLOWANCE_SHIFT;
    return true;
}

/* Parallel to the nearest wall within `reach` that the heading runs into: the torso lines up too.
 */
static vec2 along_wall(const site *walls, vec2 point, vec2 heading, double reach)
{
    vec2 along = heading;
    for (wall_cursor c = site_walls(walls, box_query_in(box_around(point, reach)), WALLS_ALL);
         wall_next(&c);) {
        vec2 normal = vec2_unit(vec2_sub(segment_nearest(c.wall->line, point), point));
        if (wall_distance(c.wall, point) < reach && vec2_dot(normal, heading) > 0) {
            reach = wall_distance(c.wall, point);
            along = vec2_scale(vec2_left(normal), vec2_cross(normal, heading) > 0 ? 1 : -1);
        }
    }
    return along;
}

route_answer snags_steer(agents *crowd, const site *walls, const traveller *who,
                         route_answer answer, steering *way)
{
    uint16_t *flags = &crowd->flags[who->row].route;
    if (answer == ROUTE_NONE && (*flags & ROUTE_ALLOWANCE)) {
        *flags |= ROUTE_NONE_WIDER;
        return ROUTE_PENDING;
    }
    if (answer == ROUTE_FOUND && (*flags & ROUTE_BACKING)) {
        const double far = 1000; /* m; counted down, so that backing out shows as progress */
        way->heading = along_wall(walls, who->position, vec2_scale(way->heading, -1),
                                  crowd->bodies[who->row].radius);
        way->aim_distance = way->way_left = greater(far - way->way_left, 1);
    }
    return answer;
}
