/* One agent's use of its plan. This runs on many threads, and writes only that plan and its path.
 */
#include "navigation/roadmap/planner.h"

#define NEAR_TURN 0.6 /* m from a turn within which an agent looks every substep */

/* A delay must grow by this factor to call for another search. That bar sinks at each review, so
 * that someone in a steady jam still notices, after a while, that another way has cleared. */
#define WORSE 1.25
#define FADING 0.92

area_set planner_areas(const planner *p, const traveller *who)
{
    const places *all = &p->ground->places;
    if (!heads_for_areas(all, who) || !all->destinations[who->destination].area_count)
        return (area_set){0};
    const destination *target = &all->destinations[who->destination];
    return (area_set){all->areas, target->areas, target->area_count};
}

static double calm_cost(const void *context, segment line)
{
    const planner *p = context;
    return p->ground->zones.costly ? zones_path_cost(&p->ground->zones, line)
                                   : vec2_distance(line.a, line.b);
}

static double live_cost(const void *context, segment line)
{
    const planner *p = context;
    return calm_cost(context, line) +
           traffic_surcharge(&p->traffic, &p->ground->site, p->rules, line);
}

tariff planner_tariff(const planner *p)
{
    prices calm = {p->ground->zones.costly ? calm_cost : NULL, p,
                   zones_least_cost(&p->ground->zones), p->edition};
    tariff costs = {calm, calm};
    if (p->traffic.count)
        costs.live.cost = live_cost;
    return costs;
}

follower planner_follower(const planner *p, const traveller *who, const tariff *costs)
{
    double step = p->crowd->orders[who->row].speed * p->dt;
    return (follower){&p->ground->site,   who->position,
                      who->clearance,     who->clearance + 1e-3 + p->settings->corner_margin,
                      greater(step, 0.1), &costs->live,
                      &costs->calm};
}

double planner_price(const planner *p, const traveller *who, const prices *costs)
{
    const plan *mine = &p->plans[who->slot];
    if (mine->kind == PLAN_PATH)
        return path_price(path_at(&p->pool, mine->place), who->position, costs);
    return price_of(costs, (segment){who->position, who->goal});
}

double planner_switch_gain(const planner *p, const plan *mine)
{
    return (double)p->settings->switch_gain * (1 + mine->switches);
}

static void ask_for(plan *mine, plan_need need)
{
    mine->need = need < mine->need ? (uint8_t)need : mine->need;
}

/* The golden ratio spreads the agents' turns evenly, however many there are. */
static bool is_due(uint32_t slot, uint32_t time, uint32_t advance)
{
    return time + slot * 0x9e3779b9U <= advance;
}

void planner_note_ground(planner *p, const traveller *who)
{
    const double reach = 16; /* m ahead, and to each side: room for people to veer in */
    const double width = 2.5;
    const plan *mine = &p->plans[who->slot];
    bool open = mine->kind == PLAN_STRAIGHT;
    if (open) {
        vec2 way = vec2_sub(who->goal, who->position);
        double ahead = clamped(vec2_length(way) - width, 0, reach);
        segment line = {vec2_along(who->position, vec2_unit(way), lesser(width, ahead)),
                        vec2_along(who->position, vec2_unit(way), ahead)};
        open = site_is_clear(&p->ground->site, line, width, WALLS_BUILT);
    }
    uint16_t *flags = &p->crowd->flags[who->row].route;
    *flags = (uint16_t)((*flags & ~ROUTE_IN_THE_OPEN) | (open ? ROUTE_IN_THE_OPEN : 0));
}

/* A path is kept unless it has worsened by more than a switch would have to save (2010, 4.1). */
static void review(planner *p, const traveller *who, plan *mine)
{
    planner_note_ground(p, who);
    tariff costs = planner_tariff(p);
    double delay = p->traffic.count
                       ? planner_price(p, who, &costs.live) - planner_price(p, who, &costs.calm)
                       : 0;
    double endured = mine->endured * mine->endured / 64.0;
    mine->endured = (uint8_t)(mine->endured * FADING);
    if (delay > endured + planner_switch_gain(p, mine)) {
        ask_for(mine, NEED_BETTER);
        mine->endured = (uint8_t)lesser(8 * sqrt(WORSE * delay), UINT8_MAX);
    } else if (delay < p->settings->switch_gain / 4) {
        mine->switches = 0;
    }
    /* Following forgives a little, which must not keep it at a gap that is a little too narrow. */
    if (p->crowd->bodies[who->row].signs & SIGN_STALLED && mine->kind == PLAN_PATH) {
        follower me = planner_follower(p, who, &costs);
        if (!path_is_open(path_at(&p->pool, mine->place), &me))
            ask_for(mine, NEED_REPAIR);
    }
}

static route_answer go_straight(vec2 from, vec2 to, steering *result)
{
    double distance = vec2_distance(from, to);
    *result = (steering){vec2_scale(vec2_sub(to, from), distance > 0 ? 1 / distance : 0), distance,
                         distance};
    return ROUTE_FOUND;
}

static bool sees_goal(const planner *p, const traveller *who)
{
    return site_is_clear(&p->ground->site, (segment){who->position, who->goal},
                         who->clearance - 2e-3, WALLS_ALL);
}

static bool look(planner *p, const traveller *who, path *way)
{
    tariff costs = planner_tariff(p);
    follower me = planner_follower(p, who, &costs);
    if (heads_for_areas(&p->ground->places, who)) {
        area_set areas = planner_areas(p, who);
        path_renew_entry(way, &me, &areas);
    }
    return path_look(way, &me);
}

static route_answer follow(planner *p, const traveller *who, plan *mine, steering *result)
{
    path *way = path_at(&p->pool, mine->place);
    double near = NEAR_TURN + p->crowd->orders[who->row].speed * p->dt;
    vec2 offset = vec2_sub(path_point(way, way->next), who->position);
    if (((way->next + 1 < way->count && vec2_dot(offset, offset) < near * near) ||
         is_due(who->slot, p->look_time, p->look_advance)) &&
        !look(p, who, way))
        ask_for(mine, NEED_REPAIR);
    double distance = vec2_distance(who->position, path_point(way, way->next));
    double left = distance + way->points[way->next].length;
    *result = (steering){path_direction(way, who->position), left, left};
    return ROUTE_FOUND;
}

/* Whether a path to a former goal is a fair way towards the new one until that is searched. */
static bool still_serves(planner *p, const traveller *who, path *way)
{
    double left =
        vec2_distance(who->position, path_point(way, way->next)) + way->points[way->next].length;
    return !heads_for_areas(&p->ground->places, who) &&
           vec2_distance(path_point(way, way->count - 1), who->goal) < left / 2 &&
           look(p, who, way);
}

/* For those whose search has not come round yet. */
static void begin(planner *p, const traveller *who, plan *mine)
{
    if (mine->kind == PLAN_PATH && still_serves(p, who, path_at(&p->pool, mine->place)))
        return;
    if (mine->kind != PLAN_WAITING && !heads_for_areas(&p->ground->places, who) &&
        sees_goal(p, who)) {
        planner_set_kind(p, mine, PLAN_STRAIGHT);
        mine->need = p->ground->zones.costly ? NEED_BETTER : NEED_NOTHING;
    } else {
        planner_set_kind(p, mine, PLAN_WAITING);
        mine->need = NEED_FIRST;
    }
    planner_note_ground(p, who);
}

route_answer planner_steer(void *state, const traveller *who, steering *result)
{
    planner *p = state;
    if (!p->active)
        return ROUTE_DECLINED;
    if (heads_for_areas(&p->ground->places, who) && !planner_areas(p, who).count)
        return ROUTE_NONE;
    if (who->slot >= p->slot_limit)
        return ROUTE_PENDING;
    plan *mine = &p->plans[who->slot];
    if (mine->need == NEED_FIRST || mine->kind == PLAN_UNKNOWN)
        begin(p, who, mine);
    if (mine->kind == PLAN_WAITING)
        return ROUTE_PENDING;
    bool reviews = is_due(who->slot, p->review_time, p->review_advance);
    if (mine->kind == PLAN_LOST) {
        if (reviews) /* it may have been pushed out of a tight spot */
            ask_for(mine, NEED_BETTER);
        return ROUTE_NONE;
    }
    if (reviews)
        review(p, who, mine);
    if (mine->kind == PLAN_PATH)
        return follow(p, who, mine, result);
    if (is_due(who->slot, p->look_time, p->look_advance) && !sees_goal(p, who))
        ask_for(mine, NEED_REPAIR);
    return go_straight(who->position, who->goal, result);
}

bool planner_waypoint(const planner *p, const traveller *who, uint32_t index, vec2 *point)
{
    const plan *mine = who->slot < p->plan_capacity ? &p->plans[who->slot] : &(plan){0};
    if (mine->kind == PLAN_PATH) {
        const path *way = path_at(&p->pool, mine->place);
        if (mine->need == NEED_FIRST || index >= way->count - way->next)
            return false;
        *point = path_point(way, way->next + index);
        return true;
    }
    bool open_plane = !p->ground->site.wall_count && !p->ground->zones.costly &&
                      who->navigation == CROWD_NAVIGATION_ROADMAP;
    area_set areas = planner_areas(p, who);
    *point = areas.count ? nearest_entry(&areas, who->position) : who->goal;
    return index == 0 && (mine->kind == PLAN_STRAIGHT || open_plane) &&
           (areas.count || !heads_for_areas(&p->ground->places, who));
}
