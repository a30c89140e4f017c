/* The planner's serial work in a substep: it surveys the traffic, hears news and runs searches. */
#include "navigation/roadmap/planner.h"

enum {
    LEAST_PAYERS = 4000, /* a small crowd gets the search allowance of this many */
    LEG_WORK = 4,        /* to check one leg of a path, in node expansions */
    MOST_SWITCHES = 15
};

news planner_news(const planner *p)
{
    const box everywhere = box_around((vec2){0, 0}, 4 * WORLD_REACH);
    uint64_t changes = p->unheard.changes + (p->ground->site.revision - p->site_heard);
    news all = {p->unheard.changes ? p->unheard.where : box_empty(), (uint32_t)changes};
    if (changes > SITE_LOG_LENGTH || p->ground->zones.revision != p->zones_heard)
        return (news){everywhere, SITE_LOG_LENGTH + 1};
    for (uint64_t revision = p->site_heard; revision < p->ground->site.revision; revision++) {
        box changed = site_change(&p->ground->site, revision);
        all.where = box_union(all.where, isfinite(changed.low.x) ? changed : everywhere);
    }
    return all;
}

void planner_set_kind(planner *p, plan *mine, plan_kind kind)
{
    if (mine->kind == PLAN_PATH)
        path_at(&p->pool, mine->place)->owner = NO_SLOT;
    mine->kind = (uint8_t)kind;
}

/* A path outlives a change of goal: one who chases a moving goal must not stop for each search. */
void planner_forget(void *state, uint32_t slot)
{
    planner *p = state;
    p->crowd->flags[p->crowd->row_of[slot]].route &= (uint16_t)~ROUTE_IN_THE_OPEN;
    if (slot >= p->plan_capacity)
        return;
    plan *mine = &p->plans[slot];
    if (mine->kind != PLAN_PATH)
        planner_set_kind(p, mine, PLAN_UNKNOWN);
    mine->need = NEED_FIRST;
    mine->switches = mine->endured = 0;
}

static double distance_to_box(box b, vec2 point)
{
    return vec2_distance(
        point, (vec2){clamped(point.x, b.low.x, b.high.x), clamped(point.y, b.low.y, b.high.y)});
}

static plan_need need_after_change(const planner *p, const traveller *who, box where)
{
    const plan *mine = &p->plans[who->slot];
    where = box_grown(where, 2 * who->clearance);
    if (mine->kind == PLAN_STRAIGHT) {
        box_query line = box_query_along((segment){who->position, who->goal}, 1e-6);
        if (box_query_meets(&line, where))
            return NEED_REPAIR;
        return zones_least_cost(&p->ground->zones) < 1 ? NEED_BETTER : NEED_NOTHING;
    }
    if (mine->kind != PLAN_PATH)
        return mine->kind == PLAN_LOST ? NEED_REPAIR : NEED_NOTHING;
    const path *way = path_at(&p->pool, mine->place);
    if (path_meets(way, who->position, where))
        return NEED_REPAIR;
    /* No way through what changed can be shorter than this. */
    double through =
        distance_to_box(where, who->position) +
        (heads_for_areas(&p->ground->places, who) ? 0 : distance_to_box(where, who->goal));
    double left =
        vec2_distance(who->position, path_point(way, way->next)) + way->points[way->next].length;
    return through * zones_least_cost(&p->ground->zones) + planner_switch_gain(p, mine) < left
               ? NEED_BETTER
               : NEED_NOTHING;
}

static void change_prices(planner *p)
{
    p->edition += p->edition == UINT32_MAX ? 2 : 1;
}

static void hear_news(planner *p)
{
    const agents *crowd = p->crowd;
    news heard = planner_news(p);
    p->unheard.changes = 0;
    p->site_heard = p->ground->site.revision;
    p->zones_heard = p->ground->zones.revision;
    traffic_rules rules = {p->settings->least_pace, p->settings->crowded_density};
    if (heard.changes || !p->edition || rules.least_pace != p->rules.least_pace ||
        rules.crowded != p->rules.crowded)
        change_prices(p);
    p->rules = rules;
    if (!heard.changes)
        return;
    if (!p->active) {
        if (p->plans)
            memset(p->plans, 0, p->plan_capacity * sizeof *p->plans);
        p->pool.used = 0;
        return;
    }
    for (uint32_t row = 0; row < crowd->rows; row++) {
        traveller who = traveller_in(crowd, row);
        if (who.slot >= p->slot_limit || p->plans[who.slot].need <= NEED_REPAIR)
            continue;
        plan *mine = &p->plans[who.slot];
        if (!row_travels(crowd, row)) {
            planner_set_kind(p, mine, PLAN_UNKNOWN);
            continue;
        }
        plan_need need = need_after_change(p, &who, heard.where);
        mine->need = need < mine->need ? (uint8_t)need : mine->need;
    }
}

/* Progress, not speed: somebody who is shoved to and fro in a jam is not getting through it. */
static double pace_in(const agents *crowd, uint32_t row)
{
    const body *b = &crowd->bodies[row];
    if (!(b->signs & SIGN_GOING) || crowd->orders[row].speed <= 0)
        return 0;
    vec2 heading = {(b->signs & 0xff) - 127, (b->signs >> 8 & 0xff) - 127};
    return vec2_dot(row_velocity(crowd, row), heading) / (127 * crowd->orders[row].speed);
}

static void survey_traffic(planner *p)
{
    const agents *crowd = p->crowd;
    traffic_clear(&p->traffic, p->people);
    for (uint32_t row = 0; row < crowd->rows && p->settings->live_weights != 0; row++) {
        int32_t signs = crowd->bodies[row].signs;
        if (signs & SIGN_FIXED && !(signs & SIGN_GOING))
            continue; /* a wall */
        double pace = pace_in(crowd, row);
        if (pace < FREE_PACE) {
            vec2 at = row_position(crowd, row);
            traffic_note(&p->traffic, &p->ground->site, at,
                         pace / zones_speed_at(&p->ground->zones, at));
        }
    }
}

static void adopt_search(planner *p, const traveller *who, const follower *me)
{
    plan *mine = &p->plans[who->slot];
    const route_search *found = &p->search;
    bool straight = found->point_count == 2 && !heads_for_areas(&p->ground->places, who) &&
                    vec2_equal(found->points[1], who->goal) &&
                    site_is_clear(&p->ground->site, (segment){who->position, who->goal},
                                  who->clearance, WALLS_ALL);
    planner_set_kind(p, mine, straight ? PLAN_STRAIGHT : PLAN_PATH);
    if (!straight) {
        mine->place = path_store(&p->pool, who->slot, found->points, found->point_count);
        path_look(path_at(&p->pool, mine->place), me);
    }
    planner_note_ground(p, who);
}

/* Whether the route just found is enough better than the open one that the agent has. */
static bool decide_to_switch(planner *p, const traveller *who, const prices *costs)
{
    plan *mine = &p->plans[who->slot];
    if (p->search.cost > planner_price(p, who, costs) - planner_switch_gain(p, mine))
        return false;
    if (mine->switches < MOST_SWITCHES)
        mine->switches++;
    return true;
}

static bool way_is_open(const planner *p, const traveller *who, const follower *me, uint32_t *work)
{
    const plan *mine = &p->plans[who->slot];
    *work += LEG_WORK;
    if (mine->kind == PLAN_STRAIGHT)
        return site_is_clear(&p->ground->site, (segment){who->position, who->goal},
                             who->clearance - 2e-3, WALLS_ALL);
    if (mine->kind != PLAN_PATH)
        return false;
    /* Had it lost the path it would ask for a repair. Grazing a corner is no reason to switch. */
    if (mine->need == NEED_BETTER)
        return true;
    const path *way = path_at(&p->pool, mine->place);
    *work += LEG_WORK * (way->count - way->next);
    return path_is_open(way, me);
}

/* Returns the work that it took. */
static uint32_t serve(planner *p, const traveller *who, const tariff *costs)
{
    plan *mine = &p->plans[who->slot];
    follower me = planner_follower(p, who, costs);
    uint32_t work = 0;
    if (heads_for_areas(&p->ground->places, who) && !planner_areas(p, who).count) {
        mine->need = NEED_NOTHING;
        return work;
    }
    bool open = mine->need != NEED_FIRST && way_is_open(p, who, &me, &work);
    if (open && mine->need == NEED_REPAIR) {
        mine->need = NEED_BETTER;
        return work;
    }
    route_request request = {who->position, who->clearance, who->goal, planner_areas(p, who)};
    bool found = route_search_run(&p->search, &p->maps[roadmap_class(who->clearance)],
                                  &p->ground->site, &costs->live, &request);
    mine->need = NEED_NOTHING;
    if (found && (!open || decide_to_switch(p, who, &costs->live)))
        adopt_search(p, who, &me);
    else if (!found && !open)
        planner_set_kind(p, mine, PLAN_LOST);
    return work + p->search.work;
}

/* Whether the slot holds somebody whom the roadmap steers. If not, drops what it has. */
static bool is_client(planner *p, uint32_t slot)
{
    const agents *crowd = p->crowd;
    plan *mine = &p->plans[slot];
    if (slots_in_use(&crowd->slots, slot) && planner_routes(p, crowd->row_of[slot]))
        return true;
    planner_set_kind(p, mine, PLAN_UNKNOWN);
    mine->need = NEED_NOTHING;
    return false;
}

/* Serves one queue until the allowance is spent, and returns what is left of it. */
static double serve_queue(planner *p, plan_need need, double allowance)
{
    tariff costs = planner_tariff(p);
    uint32_t slot = p->cursors[need];
    for (uint32_t left = p->slot_limit; left && allowance > 0; left--, slot++) {
        slot = slot < p->slot_limit ? slot : 0;
        if (p->plans[slot].need != need || !is_client(p, slot))
            continue;
        if (p->pool.used >= p->pool_limit)
            break;
        traveller who = traveller_in(p->crowd, p->crowd->row_of[slot]);
        if (p->classes >> roadmap_class(who.clearance) & 1U)
            allowance -= serve(p, &who, &costs);
    }
    p->cursors[need] = slot;
    return allowance;
}

static uint32_t timer(double time, double interval)
{
    double turns = time / interval;
    return (uint32_t)((turns - floor(turns)) * 0x1p32);
}

static uint32_t timer_advance(double dt, double interval)
{
    return (uint32_t)lesser(dt / interval * 0x1p32, UINT32_MAX);
}

void planner_update(void *state, double dt)
{
    planner *p = state;
    const planning *rules = p->settings;
    if (!p->step_begun)
        hear_news(p);
    p->step_begun = true;
    if (!p->active)
        return;
    p->dt = dt;
    p->clock += dt;
    p->look_time = timer(p->clock, rules->look_interval);
    p->look_advance = timer_advance(dt, rules->look_interval);
    p->review_time = timer(p->clock, rules->review_interval);
    p->review_advance = timer_advance(dt, rules->review_interval);
    if (!p->classes)
        return;
    if (timer(p->clock, rules->survey_interval) <= timer_advance(dt, rules->survey_interval)) {
        survey_traffic(p);
        change_prices(p);
    }
    double share = dt * greater(p->people, LEAST_PAYERS);
    serve_queue(p, NEED_FIRST, share * rules->first_search_rate);
    double allowance = share * rules->search_rate;
    double left = serve_queue(p, NEED_REPAIR, allowance);
    /* However many are lost or cut off, the others still get a search. */
    serve_queue(p, NEED_BETTER, clamped(left, 1, allowance / 3));
}
