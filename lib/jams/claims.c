#include "jams/claims.h"

#include "jams/members.h"
#include "jams/plan.h"
#include "jams/route_ahead.h"
#include "jams/watch.h"

#define LEAST_STRETCH 2.0 /* m */
#define LEAST_GAIN 0.1    /* m that a claim's members must cover in IDLE_TICKS */
#define RIVAL_RANGE 6.0   /* m */
#define BARRING_GAP 0.3   /* m */
#define CLAIM_SPACING 2.5 /* m */
#define WAKE_GAP 0.5      /* m beside the stretch, within which someone follows the claimant */

enum {
    IDLE_TICKS = 6,      /* without gain, after which a plan has failed */
    PHASE_TICKS = 360,   /* the longest that a phase lasts */
    WAKE_TICKS = 60,     /* for which others may follow the claimant through */
    ENTERING_TICKS = 30, /* that the next waits for someone who goes back into the narrows */
    MOST_RIVALS = 32
};

/* for (member *m = NULL; next_member(all, index, &m);) visits those who have a part in a claim. */
static bool next_member(const jams *all, uint32_t index, member **m)
{
    for (*m = *m ? *m + 1 : all->members; *m < all->members + all->member_count; ++*m)
        if ((*m)->claim == index && member_row(all, *m) != NO_SLOT)
            return true;
    return false;
}

static void enter_phase(claim *c, claim_phase phase)
{
    c->phase = phase;
    c->ticks = c->idle = 0;
    c->least_left = INFINITY;
}

/*
 * Whoever has a goal in narrows lets those go first who must get past that goal, and of them the
 * one who goes furthest. Sets `stretch` to how far that one is from the goal.
 */
static uint32_t choose_claimant(jams *all, uint32_t row, double *stretch)
{
    const agents *crowd = all->crowd;
    double radius = crowd->bodies[row].radius;
    vec2 goal = goal_of(crowd, row);
    if (!has_goal(crowd, row) || !is_narrow(all, goal, radius))
        return row;
    uint32_t chosen = row;
    double furthest = radius;
    int rivals = 0;
    for (row_cursor c = rows_near(crowd, row, RIVAL_RANGE); rivals < MOST_RIVALS && row_next(&c);) {
        if (!can_collide(crowd, row, c.row) ||
            !(watch_may_claim(all, c.row) ||
              (member_in(all, c.row) && is_under_way(crowd, c.row))) ||
            shares_goal(all, row, c.row))
            continue;
        rivals++;
        trail route;
        route_ahead(all, c.row, &route);
        trail_place near = trail_nearest(&route, goal, 0, INFINITY);
        double beyond = trail_length(&route) - near.along;
        if (near.distance < radius + crowd->bodies[c.row].radius && beyond > furthest &&
            is_in_sight(all, goal, trail_at(&route, near.along))) {
            chosen = c.row;
            furthest = beyond;
            *stretch = near.along + LEAST_STRETCH;
        }
    }
    return chosen;
}

/* Two claims that share their open ground would only undo each other's order. */
static bool is_near_a_claim(const jams *all, uint32_t row)
{
    vec2 here = row_position(all->crowd, row);
    for (const claim *c = all->claims; c < all->claims + all->claim_count; c++)
        if (trail_nearest(&c->route, here, 0, c->stretch).distance < CLAIM_SPACING)
            return true;
    return false;
}

void claim_begin(jams *all, uint32_t row)
{
    if (all->claim_count >= all->claim_room || all->member_count > MOST_MEMBERS ||
        is_near_a_claim(all, row))
        return;
    double stretch = LEAST_STRETCH;
    row = choose_claimant(all, row, &stretch);
    if (member_in(all, row)) /* it will come when its present claim lets it */
        return;
    claim *c = &all->claims[all->claim_count];
    *c = (claim){.claimant = all->crowd->orders[row].slot};
    enter_phase(c, CLAIM_CLEARING);
    if (plan_claim(all, all->claim_count, stretch))
        all->claim_count++;
    else
        timer_note_failure(all->crowd, row, true);
}

/* NULL if it has gone, or an older claim has taken it. */
static member *claimant_of(const jams *all, uint32_t index)
{
    uint32_t slot = all->claims[index].claimant;
    member *m =
        slots_in_use(&all->crowd->slots, slot) ? member_in(all, all->crowd->row_of[slot]) : NULL;
    return m && m->claim == index ? m : NULL;
}

static bool is_on_stretch(const jams *all, const claim *c, uint32_t row, trail_place *near)
{
    *near = trail_nearest(&c->route, row_position(all->crowd, row), 0, c->stretch);
    return near->distance < c->radius + all->crowd->bodies[row].radius;
}

static bool is_in_narrows(const jams *all, uint32_t row)
{
    return is_narrow(all, row_position(all->crowd, row), all->crowd->bodies[row].radius);
}

/* Those who are still on open ground, further on, will be gone when the claimant gets there. */
static bool is_cleared(const jams *all, uint32_t index)
{
    const claim *c = &all->claims[index];
    for (member *m = NULL; next_member(all, index, &m);) {
        uint32_t row = member_row(all, m);
        trail_place near;
        if (m->role == ROLE_GIVING_WAY && is_on_stretch(all, c, row, &near) &&
            (near.along < LEAST_STRETCH || is_in_narrows(all, row)))
            return false;
    }
    return true;
}

/* Someone who is held up short of its refuge, but out of everybody's way, waits there instead. */
static double left_to_walk(const jams *all, uint32_t index)
{
    double left = 0;
    for (member *m = NULL; next_member(all, index, &m);) {
        uint32_t row = member_row(all, m);
        trail_place near;
        if (m->role == ROLE_GIVING_WAY && (all->crowd->bodies[row].signs & SIGN_STALLED) &&
            !is_on_stretch(all, &all->claims[index], row, &near) && !is_in_narrows(all, row))
            member_set_role(all, m, ROLE_WAITING);
        if (m->role != ROLE_WAITING)
            left += trail_length(&m->way) - m->along;
    }
    return left;
}

static void end_passing(jams *all, uint32_t index)
{
    claim *c = &all->claims[index];
    enter_phase(c, CLAIM_RETURNING);
    for (member *m = NULL; next_member(all, index, &m);) {
        bool is_claimant = m->slot == c->claimant;
        if (is_claimant && c->overshoots && is_under_way(all->crowd, member_row(all, m)))
            member_set_role(all, m, ROLE_WAITING);
        else if (is_claimant || m->follows)
            member_dismiss(all, m);
    }
}

static bool is_through(const jams *all, const claim *c, const member *claimant)
{
    if (!claimant || !is_under_way(all->crowd, member_row(all, claimant)) ||
        (all->crowd->flags[member_row(all, claimant)].route & ROUTE_BACKING))
        return true;
    bool must_arrive = c->ends && c->stretch > trail_length(&c->route) - 0.5;
    return c->phase == CLAIM_PASSING && !must_arrive && claimant->along > c->stretch - 0.3;
}

/* No other plan will move someone who cannot be asked. */
static bool is_barred(const jams *all, uint32_t row)
{
    const agents *crowd = all->crowd;
    for (row_cursor c = rows_near(crowd, row, BARRING_GAP); row_next(&c);) {
        vec2 towards = vec2_unit(vec2_sub(row_position(crowd, c.row), row_position(crowd, row)));
        if (row_intent(crowd, c.row) >= CROWD_INTENT_VELOCITY &&
            is_beside(all, row, c.row, BARRING_GAP) &&
            vec2_dot(towards, heading_of(all, row)) > 0.5)
            return true;
    }
    return false;
}

static void clear_and_pass(jams *all, uint32_t index)
{
    claim *c = &all->claims[index];
    member *claimant = claimant_of(all, index);
    if (is_through(all, c, claimant)) {
        end_passing(all, index);
        return;
    }
    uint32_t row = member_row(all, claimant);
    if (c->phase == CLAIM_CLEARING && claimant->role == ROLE_WAITING && is_cleared(all, index)) {
        enter_phase(c, CLAIM_PASSING);
        claimant->way = c->route;
        member_set_role(all, claimant, ROLE_PASSING);
    }
    double passed = c->phase == CLAIM_PASSING ? claimant->along : 0;
    double left = left_to_walk(all, index);
    if (left < c->least_left - LEAST_GAIN) {
        c->least_left = left;
        c->idle = 0;
    }
    if (c->idle < IDLE_TICKS && c->ticks < PHASE_TICKS) {
        double added = plan_newcomers(all, index, passed);
        c->least_left += added;
        return;
    }
    if (c->attempts < MOST_ATTEMPTS && !is_barred(all, row)) {
        c->attempts++;
        enter_phase(c, CLAIM_CLEARING);
        double ahead = trail_nearest(&c->route, row_position(all->crowd, row), 0, c->stretch).along;
        if (plan_claim(all, index, greater(c->stretch - ahead, LEAST_STRETCH)))
            return;
    }
    c->overshoots = false;
    for (member *m = NULL; next_member(all, index, &m);)
        timer_note_failure(all->crowd, member_row(all, m), m->slot == c->claimant);
    end_passing(all, index);
}

/* Whether others are using the stretch behind the claimant. */
static bool has_wake(const jams *all, const claim *c)
{
    const agents *crowd = all->crowd;
    box near = box_grown(box_around(trail_at(&c->route, c->stretch / 2), c->stretch / 2), 1);
    for (row_cursor at = agents_within(crowd, near); row_next(&at);) {
        const body *b = &crowd->bodies[at.row];
        if (member_in(all, at.row) || (b->signs & (SIGN_GOING | SIGN_STALLED)) != SIGN_GOING)
            continue;
        trail_place on = trail_nearest(&c->route, body_position(b), 0, c->stretch);
        if (on.distance < c->radius + b->radius + WAKE_GAP && on.along < c->stretch - 1 &&
            vec2_dot(heading_of(all, at.row), trail_direction(&c->route, on.along)) > 0.5 &&
            is_in_sight(all, body_position(b), trail_at(&c->route, on.along)) &&
            (on.distance < c->radius || is_in_narrows(all, at.row)))
            return true;
    }
    return false;
}

/* A walker's route takes it on. Someone who stood is led back to where it stood. */
static void send_back(jams *all, member *m)
{
    const agents *crowd = all->crowd;
    uint32_t row = member_row(all, m);
    member_set_role(all, m, ROLE_RETURNING);
    m->way.count = 0;
    if (is_under_way(crowd, row)) {
        navigation_forget(all->routes, m->slot);
        return;
    }
    search *s = &all->search;
    double clearance = row_clearance(crowd, row);
    search_begin(s, &all->ground->site, row_position(crowd, row), clearance, (barriers){0});
    bool has_home = !has_goal(crowd, row);
    for (const search_cell *cell; has_home && (cell = search_next(s));) {
        if (vec2_distance(cell->place, m->home) < greater(clearance, 0.1) &&
            is_in_sight(all, cell->place, m->home)) {
            search_trail(s, cell, &m->way);
            trail_append(&m->way, m->home);
            return;
        }
    }
    member_dismiss(all, m);
}

/* How deep in the narrows its home is, seen from the end at which it waits; negative if not in. */
static double depth_of_home(const jams *all, const claim *c, const member *m)
{
    uint32_t row = member_row(all, m);
    if (row_intent(all->crowd, row) == CROWD_INTENT_EXITS && is_under_way(all->crowd, row))
        return -1;
    if (!is_home_in_narrows(all, c, m->home, all->crowd->bodies[row].radius))
        return -1;
    double home = trail_nearest(&c->route, m->home, 0, c->stretch).along;
    double here = trail_nearest(&c->route, row_position(all->crowd, row), 0, INFINITY).along;
    return here < home ? home : c->stretch - home;
}

static bool is_back(const jams *all, const claim *c, const member *m)
{
    const agents *crowd = all->crowd;
    uint32_t row = member_row(all, m);
    bool gives_up = (crowd->bodies[row].signs & SIGN_GOING) &&
                    crowd->walk_states[row].progress.stalled > ENTERING_TICKS * JAM_TICK / 2;
    if (m->way.count)
        return gives_up || m->along > trail_length(&m->way) - 0.1;
    return gives_up || c->idle > ENTERING_TICKS || !is_under_way(crowd, row) ||
           depth_of_home(all, c, m) < 0;
}

/*
 * Those whose homes are in the narrows go in one at a time, the deepest first. Until they are in,
 * the stretch is kept clear and the rest wait, or somebody would be pushed in ahead of them.
 */
static void go_back(jams *all, uint32_t index)
{
    claim *c = &all->claims[index];
    bool waits = c->ticks < WAKE_TICKS && has_wake(all, c);
    bool is_entering = false;
    member *deepest = NULL;
    double most = 0;
    for (member *m = NULL; next_member(all, index, &m);) {
        uint32_t row = member_row(all, m);
        trail_place near;
        double depth = depth_of_home(all, c, m);
        if (c->ticks >= PHASE_TICKS || (m->role == ROLE_RETURNING && is_back(all, c, m))) {
            member_dismiss(all, m);
        } else if (m->role == ROLE_RETURNING) {
            is_entering =
                is_entering ||
                (depth >= 0 && !(is_on_stretch(all, c, row, &near) && is_in_narrows(all, row)));
        } else if (depth >= most) {
            deepest = m;
            most = depth;
        }
    }
    is_entering = is_entering && c->idle < ENTERING_TICKS;
    for (member *m = NULL; !waits && next_member(all, index, &m);) {
        bool may_go = !(deepest || is_entering) ||
                      (m->role == ROLE_WAITING && is_in_narrows(all, member_row(all, m)));
        if (m->role != ROLE_RETURNING && may_go && depth_of_home(all, c, m) < 0)
            send_back(all, m);
    }
    if (deepest && !waits && !is_entering) {
        c->idle = 0;
        send_back(all, deepest);
    }
    if (c->ticks < PHASE_TICKS && (waits || deepest || is_entering))
        plan_newcomers(all, index, 0);
}

static void drop_claim(jams *all, uint32_t index)
{
    members_tidy(all);
    all->claim_count--;
    for (uint32_t i = index; i < all->claim_count; i++)
        all->claims[i] = all->claims[i + 1];
    for (member *m = all->members; m < all->members + all->member_count; m++)
        m->claim -= m->claim > index;
}

void claims_advance(jams *all)
{
    members_tidy(all);
    for (uint32_t index = 0; index < all->claim_count;) {
        member *any = NULL;
        if (!next_member(all, index, &any)) {
            drop_claim(all, index);
            continue;
        }
        claim *c = &all->claims[index];
        c->ticks++;
        c->idle++;
        if (c->phase == CLAIM_RETURNING)
            go_back(all, index);
        else
            clear_and_pass(all, index);
        index++;
    }
}
