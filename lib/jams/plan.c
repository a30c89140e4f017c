#include "jams/plan.h"

#include "jams/members.h"
#include "jams/route_ahead.h"

#define REFUGE_GAP 0.08        /* m that a refuge must leave beside the claimant's way */
#define AMPLE_GAP 0.3          /* m that it should leave */
#define RUN_OUT 1.5            /* m of open ground that end a stretch */
#define DEEPEST_CROWD 4.0      /* m of a standing crowd that one claim goes through */
#define SHORTEST_EXTENSION 1.5 /* m */
#define CALLING_RANGE 5.0      /* m within which those bound for a place on the stretch wait */

/* What is wrong with a refuge, in metres that someone would walk to avoid it. */
#define COST_OF_A_BODY 1.0
#define COST_OF_A_TRAIL 1.5
#define COST_OF_NARROWS 5.0
#define COST_OF_A_CLAIM 2.0

enum {
    EXTENSIONS = 5, /* each twice as long as the last */
    VARIANTS = 1 + 2 * EXTENSIONS,
    PLAN_WORK = 24000 /* cells, after which a plan is given up */
};

typedef struct asked {
    uint32_t row;
    double order;
    bool follows;
} asked;

/* A plan in the making. Its records lie after the last of `jams.members`, until it is adopted. */
typedef struct draft {
    jams *all;
    claim claim;
    uint32_t index;
    uint32_t claimant;    /* a row, or NO_SLOT once it has passed */
    double from;          /* how much of the route is behind the claimant */
    uint32_t first_valid; /* the trails of earlier members no longer count */
    bool backs_off;       /* the claimant is not yet at the start of its route */
    bool is_last_resort;  /* torsos may turn sideways, and people pass the claimant's goal */
    uint32_t work_limit;
    asked people[MOST_ASKED];
    uint32_t asked_count, record_count;
} draft;

static double width_of(const draft *d, uint32_t row)
{
    const agents *crowd = d->all->crowd;
    return d->is_last_resort ? row_clearance(crowd, row) : crowd->bodies[row].radius;
}

static bool is_asked(const draft *d, uint32_t row)
{
    for (uint32_t i = 0; i < d->asked_count; i++)
        if (d->people[i].row == row)
            return true;
    return false;
}

bool is_home_in_narrows(const jams *all, const claim *c, vec2 home, double radius)
{
    trail_place near = trail_nearest(&c->route, home, 0, c->stretch);
    return near.distance < c->radius + radius && is_narrow(all, home, greater(radius, c->radius)) &&
           is_in_sight(all, home, trail_at(&c->route, near.along));
}

static bool will_block(const draft *d, uint32_t row)
{
    const agents *crowd = d->all->crowd;
    return has_goal(crowd, row) &&
           (d->claimant == NO_SLOT || !shares_goal(d->all, row, d->claimant)) &&
           is_home_in_narrows(d->all, &d->claim, goal_of(crowd, row), crowd->bodies[row].radius);
}

/* An older claim keeps its members. A younger one loses them only where there is no way round. */
static bool is_free_to_ask(const draft *d, uint32_t row)
{
    const agents *crowd = d->all->crowd;
    if (row == d->claimant || !may_be_asked(crowd, row) || is_asked(d, row))
        return false;
    if (d->claimant != NO_SLOT &&
        (!can_collide(crowd, d->claimant, row) ||
         ((crowd->bodies[row].signs & SIGN_ARRIVED) && shares_goal(d->all, row, d->claimant))))
        return false;
    const member *m = member_in(d->all, row);
    if (!m)
        return true;
    if (m->claim == d->index)
        return m->role == ROLE_WAITING || m < d->all->members + d->first_valid;
    return m->claim > d->index &&
           (d->claim.attempts > 0 ||
            is_narrow(d->all, row_position(crowd, row), crowd->bodies[row].radius));
}

/* Part of a trail, and who on it is to be asked. */
typedef struct sweep {
    const trail *way;
    double from, to, radius;
    bool only_in_narrows; /* on open ground, right of way moves them */
    bool
        spares_residents; /* once the claimant is through, those who go back to their places stay */
    bool spares_followers, innermost_last;
} sweep;

static void ask(draft *d, const sweep *s, uint32_t row, uint32_t first)
{
    const agents *crowd = d->all->crowd;
    vec2 position = row_position(crowd, row);
    trail_place near = trail_nearest(s->way, position, s->from, s->to);
    if (near.distance >= s->radius + width_of(d, row) + ON_TRAIL_GAP || !is_free_to_ask(d, row) ||
        !is_in_sight(d->all, position, trail_at(s->way, near.along)) ||
        (s->only_in_narrows && !is_narrow(d->all, position, crowd->bodies[row].radius)))
        return;
    const trail *route = &d->claim.route;
    vec2 onward = trail_direction(route, trail_nearest(route, position, 0, INFINITY).along);
    const member *m = member_in(d->all, row);
    bool follows = m && m->claim == d->index
                       ? m->follows
                       : vec2_dot(heading_of(d->all, row), onward) > 0 && !will_block(d, row);
    if (follows && !m && s->spares_followers)
        return;
    bool belongs = !m && (!is_under_way(crowd, row) || will_block(d, row)) &&
                   is_narrow(d->all, position, crowd->bodies[row].radius);
    if (s->spares_residents && (belongs || (crowd->bodies[row].signs & SIGN_ARRIVED)))
        return;
    asked added = {row, s->innermost_last ? near.along : -near.along, follows};
    uint32_t at = d->asked_count++;
    for (; at > first && d->people[at - 1].order > added.order; at--)
        d->people[at] = d->people[at - 1];
    d->people[at] = added;
}

/* Adds them to those who are asked, in the order in which they lie on the trail. */
static void ask_those_on(draft *d, sweep s)
{
    const double piece = 2; /* m */
    const agents *crowd = d->all->crowd;
    uint32_t first = d->asked_count;
    s.to = lesser(s.to, trail_length(s.way));
    for (int i = 0; i == 0 || s.from + i * piece < s.to; i++) {
        box near = box_around(trail_at(s.way, s.from + (i + 0.5) * piece),
                              piece / 2 + s.radius + crowd->widest + ON_TRAIL_GAP);
        for (row_cursor c = agents_within(crowd, near);
             d->asked_count < MOST_ASKED && row_next(&c);)
            ask(d, &s, c.row, first);
    }
}

static double cost_of_bodies(const draft *d, uint32_t row, vec2 place)
{
    const agents *crowd = d->all->crowd;
    double radius = width_of(d, row);
    double cost = 0;
    for (row_cursor c = agents_within(crowd, box_around(place, radius + crowd->widest));
         row_next(&c);) {
        if (!can_collide(crowd, row, c.row) || c.row == d->claimant || is_asked(d, c.row) ||
            vec2_distance(place, row_position(crowd, c.row)) >= radius + width_of(d, c.row))
            continue;
        const member *m = member_in(d->all, c.row);
        if (!may_be_asked(crowd, c.row) || (m && m->role == ROLE_WAITING))
            return INFINITY;
        cost += COST_OF_A_BODY;
    }
    return cost;
}

/* Those who were given a trail earlier come behind, so nobody may stop on theirs in narrows. */
static double cost_of_refuge(const draft *d, uint32_t row, vec2 place)
{
    const jams *all = d->all;
    double radius = width_of(d, row);
    double gap =
        trail_nearest(&d->claim.route, place, 0, INFINITY).distance - d->claim.radius - radius;
    if (gap < (d->is_last_resort ? 1.5 * ON_TRAIL_GAP : REFUGE_GAP))
        return INFINITY;
    bool is_on_a_trail = false;
    for (uint32_t i = d->first_valid; i < all->member_count + d->record_count; i++) {
        const member *m = &all->members[i];
        if (m->claim != d->index || m->role != ROLE_GIVING_WAY ||
            (i < all->member_count && member_row(all, m) == NO_SLOT))
            continue;
        double contact = radius + width_of(d, all->crowd->row_of[m->slot]);
        if (vec2_distance(place, trail_end(&m->way)) < contact + ON_TRAIL_GAP)
            return INFINITY;
        is_on_a_trail =
            is_on_a_trail || trail_nearest(&m->way, place, m->along, INFINITY).distance < contact;
    }
    double cost = 3 * greater(AMPLE_GAP - gap, 0) + (is_on_a_trail ? COST_OF_A_TRAIL : 0);
    if (is_narrow(all, place, radius))
        cost += is_on_a_trail ? INFINITY : COST_OF_NARROWS;
    for (uint32_t i = 0; i < all->claim_count && cost < INFINITY; i++) {
        const claim *other = &all->claims[i];
        if (i != d->index && vec2_distance(place, other->route.points[0]) < other->stretch + 1 &&
            trail_nearest(&other->route, place, 0, other->stretch).distance <
                other->radius + radius)
            cost += COST_OF_A_CLAIM;
    }
    return cost < INFINITY ? cost + cost_of_bodies(d, row, place) : cost;
}

/*
 * Nobody gets past the place where the claimant waits. Nor should anyone go past its goal, and so
 * be shut in, or shut out, when it arrives.
 */
static barriers barriers_for(const draft *d, const asked *who)
{
    const agents *crowd = d->all->crowd;
    const trail *route = &d->claim.route;
    if (d->claimant == NO_SLOT)
        return (barriers){0};
    double contact = d->claim.radius + width_of(d, who->row);
    barriers barred = {.solid = trail_at(route, d->from), .pocket = trail_end(route)};
    double apart = vec2_distance(row_position(crowd, who->row), barred.solid);
    if (!d->backs_off || !(who->follows || apart < contact))
        barred.solid_radius = contact;
    bool stops = d->claim.overshoots || (d->claim.ends && has_goal(crowd, d->claimant));
    if (stops && !d->is_last_resort && !who->follows) {
        barred.pocket_radius = contact + ON_TRAIL_GAP;
        barred.mouth = vec2_unit(
            vec2_sub(trail_at(route, trail_length(route) - barred.pocket_radius), barred.pocket));
    }
    return barred;
}

/* NULL if there is no room for another. */
static member *add_record(draft *d, uint32_t row, member_role role)
{
    jams *all = d->all;
    if (all->member_count + d->record_count >= all->member_room)
        return NULL;
    d->claim.turns += d->claim.turns < MOST_TURNS;
    member *m = &all->members[all->member_count + d->record_count++];
    *m = (member){.slot = all->crowd->orders[row].slot,
                  .claim = d->index,
                  .role = role,
                  .turn = d->claim.turns};
    return m;
}

static bool find_refuge(draft *d, const asked *who)
{
    const agents *crowd = d->all->crowd;
    search *s = &d->all->search;
    search_begin(s, &d->all->ground->site, row_position(crowd, who->row),
                 row_clearance(crowd, who->row), barriers_for(d, who));
    const search_cell *best = NULL;
    double least = INFINITY;
    for (const search_cell *cell;
         s->work < d->work_limit && (cell = search_next(s)) && cell->distance < least;) {
        double cost = cell->distance + cost_of_refuge(d, who->row, cell->place);
        best = cost < least ? cell : best;
        least = lesser(cost, least);
    }
    member *m = best ? add_record(d, who->row, ROLE_GIVING_WAY) : NULL;
    if (!m)
        return false;
    m->follows = who->follows;
    search_trail(s, best, &m->way);
    ask_those_on(d, (sweep){&m->way, 0, INFINITY, width_of(d, who->row), .only_in_narrows = true,
                            .innermost_last = true});
    return true;
}

/* Those who would walk in and stop on the stretch wait where they are, and go in in their turn. */
static void hold_those_bound_for_it(draft *d)
{
    const agents *crowd = d->all->crowd;
    for (row_cursor c = agents_within(crowd, box_around(d->claim.route.points[0], CALLING_RANGE));
         row_next(&c);)
        if (!member_in(d->all, c.row) && is_under_way(crowd, c.row) && will_block(d, c.row) &&
            is_free_to_ask(d, c.row) &&
            !is_narrow(d->all, row_position(crowd, c.row), crowd->bodies[c.row].radius))
            add_record(d, c.row, ROLE_WAITING);
}

/* Returns the length of the trails of new members. Sending an old one again gains nothing. */
static double adopt(draft *d)
{
    jams *all = d->all;
    hold_those_bound_for_it(d);
    all->claims[d->index] = d->claim;
    for (member *m = all->members; m < all->members + d->first_valid; m++)
        if (m->claim == d->index && member_row(all, m) != NO_SLOT)
            member_set_role(all, m, ROLE_WAITING);
    double length = 0;
    for (uint32_t i = 0; i < d->record_count; i++) {
        const member *added = &all->members[all->member_count];
        const member *before = member_in(all, all->crowd->row_of[added->slot]);
        if (!before || before->claim != d->index)
            length += trail_length(&added->way);
        member_enlist(all);
    }
    members_tidy(all);
    return length;
}

/* A way that leads `distance` further from the start of the route, or from its end. */
static bool find_extension(const draft *d, bool from_end, double distance, trail *way)
{
    search *s = &d->all->search;
    const trail *route = &d->claim.route;
    double radius = d->claim.radius;
    double along = from_end ? trail_length(route) : 0;
    vec2 tip = trail_at(route, along);
    vec2 inward = vec2_unit(vec2_sub(trail_at(route, along + (from_end ? -radius : radius)), tip));
    search_begin(
        s, &d->all->ground->site, tip, row_clearance(d->all->crowd, d->claimant),
        (barriers){.solid = vec2_along(tip, inward, 3 * radius), .solid_radius = 2 * radius});
    /* In a dead end it goes as far as it can. */
    const search_cell *furthest = NULL;
    for (const search_cell *cell; (!furthest || furthest->distance < distance) &&
                                  s->work < d->work_limit && (cell = search_next(s));)
        if (fabs(trail_nearest(route, cell->place, 0, INFINITY).along - along) < radius)
            furthest = cell;
    if (!furthest || furthest->distance < distance / 2)
        return false;
    search_trail(s, furthest, way);
    return true;
}

/* The claimant first walks back, so that others can come out of a dead end ahead of it. */
static bool back_off(draft *d, member *claimant, double distance)
{
    const trail ahead = d->claim.route;
    if (!find_extension(d, false, distance, &claimant->way))
        return false;
    claimant->role = ROLE_GIVING_WAY;
    d->backs_off = true;
    d->claim.route.count = 0;
    for (uint32_t i = claimant->way.count; i-- > 1;)
        trail_append(&d->claim.route, claimant->way.points[i]);
    for (uint32_t i = 0; i < ahead.count; i++)
        if (!trail_append(&d->claim.route, ahead.points[i]))
            d->claim.ends = false;
    d->claim.stretch =
        lesser(d->claim.stretch + trail_length(&claimant->way), trail_length(&d->claim.route));
    return true;
}

/* It walks on past its goal, so that others can get into a dead end behind it. */
static bool overshoot(draft *d, double distance)
{
    trail beyond;
    if (!d->claim.ends || !has_goal(d->all->crowd, d->claimant) ||
        !find_extension(d, true, distance, &beyond))
        return false;
    for (uint32_t i = 1; i < beyond.count; i++)
        if (!trail_append(&d->claim.route, beyond.points[i]))
            return false;
    d->claim.stretch = trail_length(&d->claim.route);
    d->claim.ends = false;
    d->claim.overshoots = true;
    return true;
}

/* Variant 0 takes the route as it is. The next back off further and further, and then overshoot. */
static bool try_plan(draft *d, uint32_t variant)
{
    member *claimant = add_record(d, d->claimant, ROLE_WAITING);
    if (!claimant)
        return false;
    if (variant > 0) {
        double distance = SHORTEST_EXTENSION * (1 << ((variant - 1) % EXTENSIONS));
        if (!(variant <= EXTENSIONS ? back_off(d, claimant, distance) : overshoot(d, distance)))
            return false;
    }
    d->claim.is_strict = variant > 0 || d->claim.attempts > 0;
    /* Whoever is furthest from the way out chooses first, and the others go beyond its refuge. */
    ask_those_on(d,
                 (sweep){&d->claim.route, 0, d->claim.stretch, d->claim.radius,
                         .spares_followers = !d->claim.is_strict, .innermost_last = !d->backs_off});
    for (uint32_t i = 0; i < d->asked_count; i++)
        if (!find_refuge(d, &d->people[i]))
            return false;
    return true;
}

static bool has_stander_at(const agents *crowd, vec2 place, double radius)
{
    for (row_cursor c = agents_within(crowd, box_around(place, radius + crowd->widest));
         row_next(&c);)
        if (!(crowd->bodies[c.row].signs & SIGN_GOING) &&
            vec2_distance(place, row_position(crowd, c.row)) < radius + crowd->bodies[c.row].radius)
            return true;
    return false;
}

/* To the end of the narrows, and of a crowd that stands in the way. */
static double stretch_of(const jams *all, const claim *c, double least)
{
    const double step = 0.4; /* m */
    double length = trail_length(&c->route);
    double stretch = least;
    for (int i = 0; i * step < lesser(stretch, length); i++) {
        vec2 place = trail_at(&c->route, i * step);
        if (is_narrow(all, place, c->radius) ||
            (i * step < DEEPEST_CROWD && has_stander_at(all->crowd, place, c->radius)))
            stretch = greater(stretch, i * step + RUN_OUT);
    }
    return lesser(stretch, length);
}

bool plan_claim(jams *all, uint32_t index, double least_stretch)
{
    draft blank = {.all = all,
                   .claim = all->claims[index],
                   .index = index,
                   .claimant = all->crowd->row_of[all->claims[index].claimant],
                   .first_valid = all->member_count};
    claim *c = &blank.claim;
    c->radius = width_of(&blank, blank.claimant);
    c->ends = route_ahead(all, blank.claimant, &c->route);
    if (!c->ends && c->route.count < 2)
        return false;
    c->stretch = stretch_of(all, c, least_stretch);
    c->turns = 0;
    c->overshoots = false;
    /* Each attempt after the second starts from further back, so that none repeats another. */
    uint32_t first = c->attempts > 1 ? c->attempts - 1 : 0;
    for (int resort = 0; resort < 2; resort++) {
        blank.is_last_resort = resort;
        blank.work_limit = all->search.work + PLAN_WORK;
        c->radius = width_of(&blank, blank.claimant);
        for (uint32_t i = 0; i < VARIANTS; i++) {
            draft d = blank;
            if (try_plan(&d, (first + i) % VARIANTS)) {
                adopt(&d);
                return true;
            }
        }
    }
    return false;
}

double plan_newcomers(jams *all, uint32_t index, double from)
{
    const agents *crowd = all->crowd;
    const claim *c = &all->claims[index];
    draft d = {.all = all,
               .claim = *c,
               .index = index,
               .claimant = c->phase == CLAIM_RETURNING ? NO_SLOT : crowd->row_of[c->claimant],
               .from = from,
               .work_limit = all->search.work + SEARCH_CELLS};
    if (d.claimant != NO_SLOT) {
        d.backs_off = member_in(all, d.claimant)->role == ROLE_GIVING_WAY;
        d.is_last_resort = c->radius < crowd->bodies[d.claimant].radius;
    }
    if (from < c->stretch)
        ask_those_on(&d, (sweep){&c->route, from, c->stretch, c->radius, .innermost_last = true,
                                 .spares_residents = c->phase == CLAIM_RETURNING,
                                 .spares_followers = !c->is_strict || c->phase != CLAIM_CLEARING});
    for (const member *m = all->members; m < all->members + all->member_count; m++) {
        uint32_t row =
            m->claim == index && m->role == ROLE_GIVING_WAY ? member_row(all, m) : NO_SLOT;
        if (row != NO_SLOT && (crowd->bodies[row].signs & SIGN_STALLED))
            ask_those_on(&d, (sweep){&m->way, m->along, m->along + 1, width_of(&d, row),
                                     .innermost_last = true});
    }
    for (uint32_t i = 0; i < d.asked_count; i++)
        find_refuge(&d, &d.people[i]);
    return adopt(&d);
}
