#include "agents/errand.h"

errand row_errand(const agents *crowd, uint32_t row)
{
    const orders *told = &crowd->orders[row];
    errand task = {row_intent(crowd, row), crowd->goals[told->slot], told->destination};
    if (intent_is_steered(task.intent))
        task.aim = (vec2){told->aim.velocity.x, told->aim.velocity.y};
    return task;
}

void row_set_aim(agents *crowd, uint32_t row, crowd_intent intent, vec2 aim)
{
    orders *told = &crowd->orders[row];
    if (intent_is_steered(intent)) {
        told->aim.velocity.x = (float)aim.x;
        told->aim.velocity.y = (float)aim.y;
    } else {
        crowd->goals[told->slot] = aim;
        told->aim.place.x = ticks_of(aim.x);
        told->aim.place.y = ticks_of(aim.y);
    }
}

void errand_save(errand task, writer *out)
{
    write_u32(out, (uint32_t)task.intent);
    write_u32(out, task.destination);
    if (task.intent != CROWD_INTENT_EXITS)
        write_vec2(out, task.aim);
}

static bool suits(const destination *target, errand task)
{
    if (task.intent == CROWD_INTENT_EXITS)
        return target && !target->is_point;
    return !target || (task.intent == CROWD_INTENT_GOAL && target->is_point &&
                       vec2_equal(target->point, task.aim));
}

void errand_accept(places *all, errand task, reader *in)
{
    read_check(
        in, suits(task.destination == NO_SLOT ? NULL : &all->destinations[task.destination], task));
    places_use(all, task.destination);
}

errand errand_load(places *all, reader *in)
{
    errand task = {.intent = (crowd_intent)read_below(in, CROWD_INTENT_DRIVEN + 1)};
    task.destination = read_slot_or_none(in, &all->destination_slots);
    if (task.intent != CROWD_INTENT_EXITS)
        task.aim = read_vec2(in, intent_is_steered(task.intent) ? FASTEST + 1 : WORLD_REACH);
    errand_accept(all, task, in);
    return task;
}
