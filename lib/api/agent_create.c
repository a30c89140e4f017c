/* Adding, changing and removing agents. */
#include "api/batch.h"
#include "api/journey_checks.h"

#include <crowd/bulk.h>

typedef struct newcomer {
    crowd_agent_def def;
    person who;
    vec2 position, velocity, facing;
    errand task;
    programme plan;
} newcomer;

/* On success the errand's destination has one more user. */
static bool check_newcomer(call *c, crowd_world *world, const crowd_agent_def *def, newcomer *n)
{
    return check_person(c, def, &n->def, &n->who) &&
           check_point(c, "position", n->def.position, &n->position) &&
           check_motion(c, &n->def, &n->velocity, &n->facing) &&
           check_programme(c, &n->def, &n->plan) && check_errand(c, world, &n->def, &n->task);
}

static crowd_agent admit(crowd_world *world, const newcomer *n)
{
    uint32_t slot = people_add(&world->people, &n->who, n->position, n->velocity, n->facing);
    people_send(&world->people, slot, n->task);
    itineraries_start_for_host(&world->circulation.itineraries, slot, n->plan);
    return world_agent_handle(world, slot);
}

/* Everything is checked and reserved in one pass, so that the second cannot fail. */
static void create(call *c, crowd_world *world, crowd_agent *handles, size_t count,
                   const crowd_agent_def *defs, size_t stride)
{
    uint64_t last_serial = world->ground.places.last_serial;
    size_t fixed = 0;
    size_t programmes = 0;
    bool capsules = false;
    newcomer n;
    for (size_t i = 0; i < count; i++) {
        c->index = count > 1 ? i : SIZE_MAX;
        if (!check_newcomer(c, world, (const void *)((const char *)defs + i * stride), &n))
            break;
        places_leave(&world->ground.places, n.task.destination);
        if (!check_ground(c, world, "position", n.def.position, &n.position))
            break;
        fixed += n.who.fixed;
        programmes += !programme_is_empty(n.plan);
        capsules |= person_needs_torso(&n.who);
    }
    c->index = SIZE_MAX;
    if (!call_ok(c) ||
        !check_memory(c, people_reserve(&world->people, count, fixed, capsules) &&
                             itineraries_reserve(&world->circulation.itineraries, programmes))) {
        places_undo(&world->ground.places, &world->run.memory, last_serial);
        return;
    }
    call_keep_origin(c, world);
    for (size_t i = 0; i < count; i++) {
        if (!check_newcomer(c, world, (const void *)((const char *)defs + i * stride), &n))
            break;
        crowd_agent handle = admit(world, &n);
        places_leave(&world->ground.places, n.task.destination);
        if (handles)
            handles[i] = handle;
    }
}

crowd_status crowd_agents_create(crowd_world *world, crowd_agent *agents, size_t count,
                                 const crowd_agent_def *defs, size_t stride)
{
    call c = call_begin(world);
    if (count && check_pointer(&c, count > 1 ? "defs" : "def", defs) &&
        check_count(&c, "count", count, 0, MOST_AGENTS - agents_count(&world->agents))) {
        uint32_t size;
        memcpy(&size, defs, sizeof size);
        create(&c, world, agents, count, defs, stride ? stride : size);
    }
    return call_end(&c);
}

crowd_status crowd_agent_create(crowd_world *world, const crowd_agent_def *def, crowd_agent *agent)
{
    return crowd_agents_create(world, agent, 1, def, 0);
}

crowd_status crowd_agents_destroy(crowd_world *world, const crowd_agent *agents, size_t count)
{
    call c = call_begin(world);
    batch all;
    if (check_batch(&c, agents, count, &all))
        while (batch_next(&all))
            if (slots_in_use(&world->agents.slots, all.slot))
                circulation_remove_person(&world->circulation, all.slot);
    return call_end(&c);
}

crowd_status crowd_agent_destroy(crowd_world *world, crowd_agent agent)
{
    return crowd_agents_destroy(world, &agent, 1);
}

crowd_status crowd_agent_configure(crowd_world *world, crowd_agent agent,
                                   const crowd_agent_def *def)
{
    call c = call_begin(world);
    uint32_t slot;
    crowd_agent_def full;
    person who;
    if (!check_agent(&c, "agent", agent, &slot) || !check_person(&c, def, &full, &who) ||
        !check_memory(&c, people_reserve(&world->people, 0, who.fixed, person_needs_torso(&who))))
        return call_end(&c);
    /* A goal is shared as a destination under some navigations and not under others. */
    errand task = {row_intent(&world->agents, world->agents.row_of[slot]),
                   world->agents.goals[slot], NO_SLOT};
    if (check_goal_destination(&c, world, who.navigation, &task)) {
        people_configure(&world->people, slot, &who);
        if (task.intent == CROWD_INTENT_GOAL)
            people_send(&world->people, slot, task);
        places_leave(&world->ground.places, task.destination);
    }
    return call_end(&c);
}
