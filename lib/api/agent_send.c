/* Telling agents what to do. A call for one agent is a bulk call for one. */
#include "api/batch.h"

#include <crowd/bulk.h>

/* An order from the host itself. */
static void order(crowd_world *world, uint32_t slot, errand task)
{
    itineraries_abandon_journey(&world->circulation.itineraries, slot);
    people_send(&world->people, slot, task);
    places_leave(&world->ground.places, task.destination);
}

static bool check_aim(call *c, crowd_world *world, const batch *all, const crowd_vec2 *aims,
                      errand *task)
{
    crowd_vec2 aim;
    batch_read(all, aims, &aim, sizeof aim);
    batch_blame(c, all);
    if (task->intent != CROWD_INTENT_GOAL)
        return check_velocity(c, "velocity", aim, &task->aim);
    int32_t choices = world->agents.orders[world->agents.row_of[all->slot]].choices;
    return check_point(c, "goal", aim, &task->aim) &&
           check_goal_destination(c, world, navigation_of(choices & CHOICE_NAVIGATION), task);
}

/* The first pass checks, and adds any destinations, so that the second cannot fail. */
static crowd_status send_all(crowd_world *world, const crowd_agent *handles, size_t count,
                             const crowd_vec2 *aims, size_t stride, crowd_intent intent)
{
    call c = call_begin(world);
    batch checked;
    if (!check_batch_values(&c, handles, count,
                            intent == CROWD_INTENT_GOAL ? "goals" : "velocities", aims,
                            sizeof *aims, stride, &checked))
        return call_end(&c);
    uint64_t last_serial = world->ground.places.last_serial;
    errand task = {.intent = intent, .destination = NO_SLOT};
    for (batch all = checked; batch_next(&all) && check_aim(&c, world, &all, aims, &task);)
        places_leave(&world->ground.places, task.destination);
    if (!call_ok(&c))
        places_undo(&world->ground.places, &world->run.memory, last_serial);
    for (batch all = checked; batch_next(&all) && check_aim(&c, world, &all, aims, &task);)
        order(world, all.slot, task);
    return call_end(&c);
}

crowd_status crowd_agents_set_goals(crowd_world *world, const crowd_agent *agents, size_t count,
                                    const crowd_vec2 *goals, size_t stride)
{
    return send_all(world, agents, count, goals, stride, CROWD_INTENT_GOAL);
}

crowd_status crowd_agent_set_goal(crowd_world *world, crowd_agent agent, crowd_vec2 goal)
{
    return crowd_agents_set_goals(world, &agent, 1, &goal, 0);
}

crowd_status crowd_agents_set_preferred_velocities(crowd_world *world, const crowd_agent *agents,
                                                   size_t count, const crowd_vec2 *velocities,
                                                   size_t stride)
{
    return send_all(world, agents, count, velocities, stride, CROWD_INTENT_VELOCITY);
}

crowd_status crowd_agent_set_preferred_velocity(crowd_world *world, crowd_agent agent,
                                                crowd_vec2 velocity)
{
    return crowd_agents_set_preferred_velocities(world, &agent, 1, &velocity, 0);
}

crowd_status crowd_agents_drive(crowd_world *world, const crowd_agent *agents, size_t count,
                                const crowd_vec2 *velocities, size_t stride)
{
    return send_all(world, agents, count, velocities, stride, CROWD_INTENT_DRIVEN);
}

crowd_status crowd_agent_drive(crowd_world *world, crowd_agent agent, crowd_vec2 velocity)
{
    return crowd_agents_drive(world, &agent, 1, &velocity, 0);
}

crowd_status crowd_agent_set_exits(crowd_world *world, crowd_agent agent, const crowd_exit *exits,
                                   size_t count)
{
    call c = call_begin(world);
    uint32_t slot;
    errand task;
    if (check_agent(&c, "agent", agent, &slot) && check_exits(&c, world, exits, count, &task))
        order(world, slot, task);
    return call_end(&c);
}

crowd_status crowd_agent_stop(crowd_world *world, crowd_agent agent)
{
    call c = call_begin(world);
    uint32_t slot;
    if (check_agent(&c, "agent", agent, &slot))
        order(world, slot, (errand){.intent = CROWD_INTENT_STAND, .destination = NO_SLOT});
    return call_end(&c);
}

static bool check_speed(call *c, const batch *all, const double *speeds, double *speed)
{
    batch_read(all, speeds, speed, sizeof *speed);
    batch_blame(c, all);
    return check_number(c, "speed", *speed, 0, FASTEST);
}

crowd_status crowd_agents_set_speeds(crowd_world *world, const crowd_agent *agents, size_t count,
                                     const double *speeds, size_t stride)
{
    call c = call_begin(world);
    batch checked;
    double speed;
    if (!check_batch_values(&c, agents, count, "speeds", speeds, sizeof *speeds, stride, &checked))
        return call_end(&c);
    for (batch all = checked; batch_next(&all);)
        check_speed(&c, &all, speeds, &speed);
    for (batch all = checked; batch_next(&all) && check_speed(&c, &all, speeds, &speed);)
        people_set_speed(&world->people, all.slot, speed);
    return call_end(&c);
}

crowd_status crowd_agent_set_speed(crowd_world *world, crowd_agent agent, double speed)
{
    return crowd_agents_set_speeds(world, &agent, 1, &speed, 0);
}

crowd_status crowd_agent_teleport(crowd_world *world, crowd_agent agent, crowd_vec2 position)
{
    call c = call_begin(world);
    uint32_t slot;
    vec2 local;
    if (check_agent(&c, "agent", agent, &slot) &&
        check_ground(&c, world, "position", position, &local))
        people_teleport(&world->people, slot, local);
    return call_end(&c);
}
