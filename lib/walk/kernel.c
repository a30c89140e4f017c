/* One substep for a block of agents, one in each lane. Compiled once for each instruction set. */
#include "coercion/awareness.h"
#include "coercion/headway.h"
#include "coercion/inertia.h"
#include "coercion/steering.h"
#include "decision/least_effort.h"
#include "walk/models/least_effort_lanes.h"
#include "walk/models/manoeuvre_lanes.h"
#include "walk/models/rational_lanes.h"
#include "walk/models/social_force_lanes.h"

/* The compiler sees the whole table, so the loops over it unroll into plain calls. */
#define MODEL_ROW(id, name) [id] = &name##_lanes,
static const model_lanes *const models[MODEL_COUNT] = {EACH_MODEL(MODEL_ROW)};

static void perceive(block *b)
{
    const walker *me = &b->me;
    lanes range = range_of_walls(&b->how, me);
    lanes cone = walls_in_cone(b);
    range = lanes_max(range, cone) + 2 * b->job->fastest_wall;
    notice_surroundings(&b->how, &b->job->scene->ground->site, &b->crowd, me, range, &b->found,
                        &b->walls, &b->around);
    join_walls(me, range, &b->walls, over(cone + MANNER(&b->how, time_gap), 0), &b->around);
    neighbour *others = b->around.neighbours;
    for (int k = 0; k < b->around.neighbour_count; k++)
        others[k].share = share_of_avoiding(me, &others[k]);
    for (int id = 0; id < MODEL_COUNT; id++)
        if (models[id]->perceive && any(b->of_model[id]))
            models[id]->perceive(b, b->of_model[id]);
    for (int k = 0; k < b->around.neighbour_count; k++)
        others[k].alignment = alignment_with(me, &others[k]);
}

/* The velocity at which each would follow its route, among those around it. */
static lanes2 stride(block *b)
{
    const manner *how = &b->how;
    const walker *me = &b->me;
    lane_mask in_the_open = heads_for_goal(me);
    if (!b->job->open_plane && any(in_the_open))
        in_the_open = both(in_the_open, rows_in_the_open(b->job->scene->crowd, b->crowd.block));
    lanes2 direction = steered(how, me, &b->around, in_the_open);
    headway kept = headway_along(how, me, &b->around, direction);
    lanes speed = kept.speed;
    b->queue_gap = kept.queue_gap;
    b->twist = no_twist();
    for (int id = 0; id < MODEL_COUNT; id++)
        if (models[id]->stride && any(b->of_model[id]))
            models[id]->stride(b, b->of_model[id], &direction, &speed);
    if (any(all_but(is_going(me))))
        return pick2(is_going(me), times(direction, speed), homeward(me, &b->own.progress));
    return times(direction, speed);
}

/* The wish as far as it shows in this substep. Only in `free` lanes has the model a say. */
static lanes2 considered(const block *b, lanes2 wished, lane_mask free)
{
    lanes2 shown = relaxed(&b->how, &b->me, wished);
    for (int id = 0; id < MODEL_COUNT; id++)
        if (models[id]->wish && any(both(free, b->of_model[id])))
            shown = models[id]->wish(b, both(free, b->of_model[id]), wished, shown);
    return shown;
}

/* The velocity that each would take in this substep if nothing forbade it. */
static lanes2 wish(block *b, lanes2 wished, lanes step)
{
    const manner *how = &b->how;
    const walker *me = &b->me;
    wished =
        plus(times(wished, 1.0F - b->felt.in_path), no_longer_than(b->felt.aside, me->top_speed));
    if (b->job->fastest_wall > 0) {
        lane_mask threatened = no_lanes();
        lanes2 dodge = dodging(me, &b->around, &threatened);
        wished = pick2(threatened, dodge, wished);
        b->felt.urgent = either(b->felt.urgent, threatened);
    }
    /* The first of a jam who has stalled pushes on, whatever it would rather do. */
    lane_mask insists = unless(has(me->signs, SIGN_STALLED), b->felt.yielding);
    wished = considered(b, wished, unless(is_going(me), either(insists, b->felt.urgent)));

    lane_mask braking = both(heads_for_goal(me), below(me->way_left, 1.5F * me->speed));
    if (any(braking))
        wished = pick2(braking, no_longer_than(wished, arriving_speed(how, me, step)), wished);
    return only2(over(dot(wished, wished), 1e-8F), wished);
}

/* One half-plane for each neighbour. The loops are short so that their rounds overlap in time. */
static void mind_neighbours(block *b)
{
    const manner *how = &b->how;
    const walker *me = &b->me;
    const neighbour *others = b->around.neighbours;
    const int count = b->around.neighbour_count;
    lane_mask near[NEIGHBOURS];
    for (int k = 0; k < count; k++)
        near[k] = at_close_quarters(how, me, &others[k]);

    /* Someone who has stalled relies on right of way alone, if there is any. */
    lane_mask looks_ahead =
        unless(over(b->rate, 0),
               both(has(me->signs, SIGN_STALLED), over(MANNER(how, right_of_way_range), 0)));
    for (int k = 0; k < count; k++) {
        half_plane *plane = &b->planes[k];
        *plane = (half_plane){others[k].normal, all_of(LP_NO_LIMIT), all_of(1)};
        if (!any(looks_ahead))
            continue;
        lane_mask far = unless(both(over(others[k].share, 0), looks_ahead), near[k]);
        lanes2 normal;
        lanes limit = reciprocal_limit(how, me, &others[k], b->rate, &normal);
        plane->normal = pick2(far, normal, plane->normal);
        plane->limit = pick(far, limit, plane->limit);
    }
    for (int k = 0; k < count; k++) {
        if (!any(near[k]))
            continue;
        half_plane *plane = &b->planes[k];
        plane->limit = pick(near[k],
                            lanes_min(closing_limit(me, &others[k], near[k], &b->felt),
                                      queueing_limit(me, b->queue_gap, &others[k])),
                            plane->limit);
        plane->softness = pick(near[k], all_of(0.2F), plane->softness);
    }
}

static void show_half_planes(const block *b, const half_plane *planes, int count)
{
    uint32_t row = b->job->watched_row;
    if (row < b->crowd.block.begin || row >= b->crowd.block.end)
        return;
    int lane = (int)(row - b->crowd.block.begin);
    watch *shown = b->job->watch;
    for (const half_plane *p = planes; p < planes + count; p++)
        if (lanes_at(p->limit, lane) < LP_NO_LIMIT)
            shown->planes[shown->count++] =
                (crowd_half_plane){{lanes_at(p->normal.x, lane), lanes_at(p->normal.y, lane)},
                                   lanes_at(p->limit, lane),
                                   lanes_at(p->softness, lane) == 0,
                                   0};
}

/* What the walker must keep to, and what it feels of those who press on it. */
static void constrain(block *b)
{
    const walker *me = &b->me;
    lanes horizon = MANNER(&b->how, time_horizon);
    b->rate = only(over(horizon, 0), 1.0F / at_least(horizon, b->how.dt));
    b->felt = no_pressure();
    mind_neighbours(b);
    half_plane *planes = b->planes + b->around.neighbour_count;
    lanes margin = margin_to_walls(&b->how, me, &b->around);
    for (const near_wall *w = b->around.walls; w < b->around.walls + b->around.wall_count; w++) {
        *planes++ = wall_half_plane(&b->how, w, margin);
        b->felt.touching = either(b->felt.touching, under(w->gap, TOUCHING_GAP));
        get_clear(&b->felt, under(w->gap, -DEEP_OVERLAP), reversed(w->normal));
    }
    if (any(b->twist.twisted))
        leave_room_to_twist(&b->how, me, &b->around, &b->twist, b->planes);
    half_plane keep = b->own.keep;
    lane_mask keeps = unless(over(dot(keep.normal, keep.normal), 0), has(me->signs, SIGN_STALLED));
    keep.limit = pick(keeps, keep.limit, all_of(LP_NO_LIMIT));
    if (any(keeps))
        *planes++ = keep;
    b->plane_count = (int)(planes - b->planes);
    show_half_planes(b, b->planes, b->plane_count);
}

/* The best velocity within the half-planes. */
static lanes2 decide(const block *b, lanes2 wished)
{
    const walker *me = &b->me;
    lane_mask taken[MOST_PLANES];
    lane_mask by_effort = both(is_going(me), over(b->rate, 0));
    for (int id = 0; id < MODEL_COUNT; id++)
        if (!models[id]->least_effort)
            by_effort = unless(by_effort, b->of_model[id]);
    lp_problem problem = {b->planes, taken, b->plane_count,
                          effort_towards(me, wished, b->rate, by_effort), me->top_speed};
    return lp_solve(&problem).velocity;
}

/* What becomes of the choice, short of the guard: inertia, and the host's say. */
static motion coerce(const block *b, lanes2 chosen, lanes step)
{
    const walker *me = &b->me;
    motion move = {within_step(me, chosen, pick(b->felt.urgent, 3.0F * step, step)), all_of(0)};
    move.velocity = no_longer_than(move.velocity, me->top_speed);
    lane_mask rooted = unless(has(me->signs, SIGN_FIXED), is_going(me));
    move.velocity = only2(all_but(rooted), move.velocity);
    move.velocity =
        pick2(has(me->signs, SIGN_DRIVEN),
              (lanes2){from_bits(b->own.progress.aim_x), from_bits(b->own.progress.aim_y)},
              move.velocity);

    /* The route has a say in the facing, so that someone who is jostled or backs off does not spin.
     */
    lanes forwards = at_least(dot(move.velocity, me->heading), 0);
    lanes2 ahead = unit_of(plus(me->heading, times(move.velocity, 6.0F * forwards)));
    ahead = pick2(b->twist.twisted, b->twist.facing, ahead);
    lanes stepping = within(4.0F * dot(move.velocity, move.velocity), 0.05F, 1);
    lanes most = largest_turn(&b->how) * pick(has(me->signs, SIGN_CAPSULE), all_of(1), stepping);
    move.turn = only(either(is_going(me), b->twist.twisted), turn_towards(me->facing, ahead, most));
    if (any(b->twist.twisted)) {
        lanes2 step_taken = times(move.velocity, all_of(b->how.dt));
        move.turn = pick(b->twist.twisted, turn_with_play(me, &b->around, step_taken, move.turn),
                         move.turn);
    }
    return move;
}

static void advance(block *b, motion move)
{
    walker *me = &b->me;
    own_lanes *own = &b->own;
    const float dt = b->how.dt;
    me->velocity = move.velocity;
    me->facing = facing_turned(me->facing, move.turn);
    lanes2 way = plus(me->rest, times(move.velocity, all_of(dt)));
    lanes2 ticks = {lanes_round(way.x * TICKS_PER_METRE), lanes_round(way.y * TICKS_PER_METRE)};
    me->rest = minus(way, times(ticks, all_of(METRES_PER_TICK)));
    me->x = within_world(me->x + to_ints(ticks.x));
    me->y = within_world(me->y + to_ints(ticks.y));

    lanes power = own->resting_power + own->walking_cost * dot(move.velocity, move.velocity);
    lanes spent = only(is_going(me), power * dt) + own->energy_rest;
    lanes energy = own->energy + spent;
    own->energy_rest = spent - (energy - own->energy);
    own->energy = energy;
}

static void adopt_models(block *b, lane_ints model)
{
    for (int id = 0; id < MODEL_COUNT; id++)
        b->of_model[id] = ints_equal(model, ints_of(id));
    adopt_manner(&b->how, b->settings->walking, MODEL_COUNT, model);
}

static void walk_block(block *b)
{
    agents *crowd = b->job->scene->crowd;
    walker *me = &b->me;
    load_rows(crowd, b->crowd.block, me, &b->own);
    lane_ints model = (me->signs & SIGN_MODEL) >> SIGN_MODEL_SHIFT;
    bool same_models = true;
    for (int id = 1; id < MODEL_COUNT; id++)
        same_models &= mask_bits(ints_equal(model, ints_of(id))) == mask_bits(b->of_model[id]);
    if (!same_models)
        adopt_models(b, model);
    me->weightless = has(me->signs, SIGN_ABRUPT);
    lanes step = velocity_step(&b->how, me);

    perceive(b);
    prefetch_rows(crowd, b->crowd.block.end);
    lanes2 striding = stride(b);
    constrain(b);
    lanes2 chosen = decide(b, wish(b, striding, step));
    hinterland rest = {&b->crowd, &b->found, &b->walls};
    advance(b, guarded(&b->how, me, &b->around, &rest, coerce(b, chosen, step)));
    take_stock(&b->how, me, &b->own.progress, &b->around, &b->felt,
               agents_notes(crowd) + b->crowd.block.begin,
               b->crowd.block.end - b->crowd.block.begin);
    store_rows(crowd, b->crowd.block, me, &b->own);
}

void LANES_NAME(kernel)(void *context, uint32_t begin, uint32_t end, uint32_t worker)
{
    kernel_job *job = context;
    const agents *crowd = job->scene->crowd;
    row_range bookmarks[BOOKMARKS] = {{0}};
    block b;
    b.job = job;
    b.settings = job->scene->settings;
    adopt_models(&b, ints_of(0));
    b.how.dt = job->dt;
    b.crowd = (throng){.bodies = crowd->bodies,
                       .torsos = crowd->torsos,
                       .index = &crowd->index,
                       .bookmarks = bookmarks,
                       .widest = crowd->widest,
                       .motley = crowd->layered || crowd->widest > LARGE_RADIUS,
                       .entry = strips_entry_of(&crowd->index, begin)};
    lanes fastest = all_of(job->fastest[worker]);
    for (uint32_t row = begin; row < end; row = b.crowd.block.end) {
        b.crowd.entry += row == crowd->index.entries[b.crowd.entry + 1].begin;
        uint32_t last = crowd->index.entries[b.crowd.entry + 1].begin;
        last = last < end ? last : end;
        b.crowd.block = (row_range){row, row + LANE_COUNT < last ? row + LANE_COUNT : last};
        walk_block(&b);
        fastest = lanes_max(fastest, lanes_abs(b.me.velocity.x) + lanes_abs(b.me.velocity.y));
    }
    job->fastest[worker] = lanes_largest(fastest);
}
