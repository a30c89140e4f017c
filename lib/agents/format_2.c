#include "agents/format_2.h"

#include "agents/errand.h"

static void write_ticks(writer *out, int32_t x, int32_t y)
{
    write_u32(out, (uint32_t)x);
    write_u32(out, (uint32_t)y);
}

void body_save(const agents *crowd, uint32_t row, writer *out)
{
    const body *b = &crowd->bodies[row];
    write_ticks(out, b->x, b->y);
    write_float(out, b->velocity_x);
    write_float(out, b->velocity_y);
    write_float(out, b->radius);
    write_u32(out, (uint32_t)b->rank);
    write_u32(out, (uint32_t)b->signs);
    write_u32(out, b->layers);
}

void body_load(loading *into, reader *in)
{
    body *b = &into->crowd->bodies[into->row];
    b->x = read_ticks(in);
    b->y = read_ticks(in);
    b->velocity_x = read_float(in, -MOST_VELOCITY, MOST_VELOCITY);
    b->velocity_y = read_float(in, -MOST_VELOCITY, MOST_VELOCITY);
    b->radius = read_float(in, LEAST_RADIUS, MOST_RADIUS);
    b->rank = (int32_t)read_below(in, TIER_COUNT << TIER_SHIFT);
    b->signs = (int32_t)read_u32(in);
    b->layers = read_u32(in);
    read_check(in, !(b->signs & SIGN_GONE));
}

void walk_state_save(const agents *crowd, uint32_t row, writer *out)
{
    const walk_state *s = &crowd->walk_states[row];
    write_float(out, s->rest_x);
    write_float(out, s->rest_y);
    write_float(out, s->facing_x);
    write_float(out, s->facing_y);
    write_float(out, s->energy);
    write_float(out, s->energy_rest);
    if (crowd->bodies[row].signs & SIGN_GOING) {
        write_float(out, s->progress.stalled);
        write_float(out, s->progress.best_way);
    } else {
        write_ticks(out, s->home.x, s->home.y);
    }
}

void walk_state_load(loading *into, reader *in)
{
    walk_state *s = &into->crowd->walk_states[into->row];
    s->rest_x = read_float(in, -METRES_PER_TICK, METRES_PER_TICK);
    s->rest_y = read_float(in, -METRES_PER_TICK, METRES_PER_TICK);
    s->facing_x = read_float(in, -2, 2);
    s->facing_y = read_float(in, -2, 2);
    read_check(in, vec2_is_unit((vec2){s->facing_x, s->facing_y}));
    s->energy = read_float(in, 0, MOST_MEMORY);
    s->energy_rest = read_float(in, -MOST_MEMORY, MOST_MEMORY);
    float sum = s->energy + s->energy_rest; /* the next step's energy */
    read_check(in, sum >= 0 && sum <= MOST_MEMORY);
    if (into->crowd->bodies[into->row].signs & SIGN_GOING) {
        s->progress.stalled = read_float(in, 0, MOST_MEMORY);
        s->progress.best_way = read_float(in, -MOST_MEMORY, INFINITY);
    } else {
        s->home.x = read_ticks(in);
        s->home.y = read_ticks(in);
    }
}

/* The ticks of a goal are left out: they follow from the column of goals. */
void orders_save(const agents *crowd, uint32_t row, writer *out)
{
    const orders *told = &crowd->orders[row];
    write_float(out, told->speed);
    write_float(out, told->top_speed);
    write_float(out, told->walking_cost);
    write_u32(out, (uint32_t)told->choices);
    write_u32(out, told->destination);
    if (intent_is_steered(row_intent(crowd, row))) {
        write_float(out, told->aim.velocity.x);
        write_float(out, told->aim.velocity.y);
    }
}

void orders_load(loading *into, reader *in)
{
    orders *told = &into->crowd->orders[into->row];
    told->speed = read_float(in, 0, MOST_SPEED);
    told->top_speed = read_float(in, 0, MOST_TOP_SPEED);
    told->walking_cost = read_float(in, LEAST_WALKING_COST, MOST_WALKING_COST);
    told->choices = (int32_t)read_below(in, INT32_MAX);
    told->destination = read_slot_or_none(in, &into->ground->places.destination_slots);
    crowd_intent intent = row_intent(into->crowd, into->row);
    read_check(in, intent <= CROWD_INTENT_DRIVEN &&
                       (told->choices & CHOICE_PRIORITY) != CHOICE_PRIORITY);
    if (intent_is_steered(intent)) {
        told->aim.velocity.x = read_float(in, -MOST_SPEED, MOST_SPEED);
        told->aim.velocity.y = read_float(in, -MOST_SPEED, MOST_SPEED);
    }
}

void flags_save(const agents *crowd, uint32_t row, writer *out)
{
    const agent_flags *flags = &crowd->flags[row];
    write_bits(out, flags->errand, 2);
    write_bits(out, flags->course, 2);
    write_bits(out, flags->route, 2);
    write_bits(out, flags->jam, 2);
}

void flags_load(loading *into, reader *in)
{
    agent_flags *flags = &into->crowd->flags[into->row];
    flags->errand = (uint16_t)read_bits(in, 2);
    flags->course = (uint16_t)read_bits(in, 2);
    flags->route = (uint16_t)read_bits(in, 2);
    flags->jam = (uint16_t)read_bits(in, 2);
}

void goal_save(const agents *crowd, uint32_t row, writer *out)
{
    write_vec2(out, crowd->goals[crowd->orders[row].slot]);
}

/* The goal completes the errand, of which the orders have brought the rest. */
void goal_load(loading *into, reader *in)
{
    into->crowd->goals[into->slot] = read_vec2(in, WORLD_REACH);
    errand task = row_errand(into->crowd, into->row);
    row_set_aim(into->crowd, into->row, task.intent, task.aim);
    errand_accept(&into->ground->places, task, in);
}

void anchor_save(const agents *crowd, uint32_t row, writer *out)
{
    write_u32(out, crowd->anchors[crowd->orders[row].slot]);
}

void anchor_load(loading *into, reader *in)
{
    into->crowd->anchors[into->slot] = read_slot_or_none(in, &into->ground->site.slots);
}

void user_data_save(const agents *crowd, uint32_t row, writer *out)
{
    write_user_data(out, crowd->user_data[crowd->orders[row].slot]);
}

void user_data_load(loading *into, reader *in)
{
    into->crowd->user_data[into->slot] = read_u64(in);
}

/* Which record of a claim is its own is left to lib/jams. */
void jam_timer_save(const agents *crowd, uint32_t row, writer *out)
{
    if (!(crowd->flags[row].jam & JAM_WATCHED))
        return;
    const jam_timer *timer = &crowd->jam_timers[crowd->orders[row].slot];
    write_bits(out, timer->ticks, 2);
    write_bits(out, timer->x, 2);
    write_bits(out, timer->y, 2);
    write_float(out, timer->way);
    write_float(out, timer->best_way);
    write_bits(out, timer->rest, 1);
    write_bits(out, timer->setbacks, 1);
    write_bits(out, timer->failures, 1);
    write_bits(out, (uint8_t)(timer->settled + 128), 1);
}

void jam_timer_load(loading *into, reader *in)
{
    if (!(into->crowd->flags[into->row].jam & JAM_WATCHED))
        return;
    jam_timer *timer = &into->crowd->jam_timers[into->slot];
    timer->ticks = (uint16_t)read_bits(in, 2);
    timer->x = (uint16_t)read_bits(in, 2);
    timer->y = (uint16_t)read_bits(in, 2);
    timer->way = read_float(in, -MOST_MEMORY, INFINITY);
    timer->best_way = read_float(in, -MOST_MEMORY, INFINITY);
    timer->rest = (uint8_t)read_bits(in, 1);
    timer->setbacks = (uint8_t)read_bits(in, 1);
    timer->failures = (uint8_t)read_bits(in, 1);
    timer->settled = (int8_t)((int)read_bits(in, 1) - 128);
}

/* Whether the world has torsos at all depends on its past, so only a row that uses one has it. */
void torso_save(const agents *crowd, uint32_t row, writer *out)
{
    const torso *kept = crowd->torsos ? &crowd->torsos[row] : &(const torso){0};
    bool used = kept->half_length > 0 || row_twists(crowd, row);
    for (size_t i = 0; i < COUNT_OF(kept->memory); i++)
        used |= kept->memory[i] != 0;
    write_u32(out, used);
    if (!used)
        return;
    write_float(out, kept->half_length);
    for (size_t i = 0; i < COUNT_OF(kept->memory); i++)
        write_float(out, kept->memory[i]);
}

void torso_load(loading *into, reader *in)
{
    agents *crowd = into->crowd;
    const body *b = &crowd->bodies[into->row];
    bool capsule = b->signs & SIGN_CAPSULE;
    agents_show_facing(crowd, into->row);
    into->has_torso = read_below(in, 2);
    if (!into->has_torso) {
        read_check(in, !capsule && !row_twists(crowd, into->row));
        return;
    }
    torso *loaded = &crowd->torsos[into->row];
    loaded->half_length = read_float(in, 0, b->radius - LEAST_RADIUS);
    read_check(in, capsule == (loaded->half_length > 0));
    for (size_t i = 0; i < COUNT_OF(loaded->memory); i++)
        loaded->memory[i] = read_float(in, -MOST_MEMORY, MOST_MEMORY);
}
