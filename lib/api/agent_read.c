/* Reading agents. A call for one agent is a bulk call for one. */
#include "api/batch.h"
#include "base/maths.h"

#include <crowd/bulk.h>

typedef union attribute {
    crowd_vec2 vector;
    double number;
    uint64_t bits;
    crowd_agent_state state;
} attribute;

typedef attribute attribute_fn(const crowd_world *world, uint32_t row);

/* Inlined into each caller, so that the attribute is read in a plain loop. */
static inline crowd_status read_all(const crowd_world *world, const crowd_agent *handles,
                                    size_t count, const char *name, void *values, size_t size,
                                    size_t stride, attribute_fn *read)
{
    call c = call_begin(world);
    batch checked;
    if (check_batch_values(&c, handles, count, name, values, size, stride, &checked)) {
        for (batch all = checked; batch_next(&all);) {
            attribute value = read(world, world->agents.row_of[all.slot]);
            batch_write(&all, values, &value, size);
        }
    }
    return call_end(&c);
}

static attribute handle_of(const crowd_world *world, uint32_t row)
{
    return (attribute){.bits = world_agent_handle(world, world->agents.orders[row].slot)};
}

static attribute position_of(const crowd_world *world, uint32_t row)
{
    vec2 position = vec2_add(world->origin, row_position(&world->agents, row));
    return (attribute){.vector = {position.x, position.y}};
}

static attribute velocity_of(const crowd_world *world, uint32_t row)
{
    vec2 velocity = row_velocity(&world->agents, row);
    return (attribute){.vector = {velocity.x, velocity.y}};
}

static attribute facing_of(const crowd_world *world, uint32_t row)
{
    const walk_state *s = &world->agents.walk_states[row];
    return (attribute){.number = maths_angle((vec2){s->facing_x, s->facing_y})};
}

static attribute state_of(const crowd_world *world, uint32_t row)
{
    crowd_agent_state state = row_state(&world->agents, row);
    bool is_hidden = state == CROWD_AGENT_STUCK && !world->shows_stuck;
    return (attribute){.state = is_hidden ? CROWD_AGENT_WALKING : state};
}

static attribute energy_of(const crowd_world *world, uint32_t row)
{
    const walk_state *s = &world->agents.walk_states[row];
    return (attribute){.number = (double)s->energy + s->energy_rest};
}

static attribute user_data_of(const crowd_world *world, uint32_t row)
{
    return (attribute){.bits = world->agents.user_data[world->agents.orders[row].slot]};
}

static attribute size_of(const crowd_world *world, uint32_t row)
{
    double radius = world->agents.bodies[row].radius;
    double half_length = world->agents.torsos ? world->agents.torsos[row].half_length : 0;
    return (attribute){.vector = {2 * radius, 2 * (radius - half_length)}};
}

crowd_status crowd_world_get_agent_count(const crowd_world *world, size_t *count)
{
    call c = call_begin(world);
    if (check_pointer(&c, "count", count))
        *count = agents_count(&world->agents);
    return call_end(&c);
}

crowd_status crowd_agents_get_handles(const crowd_world *world, const crowd_agent *agents,
                                      size_t count, crowd_agent *handles, size_t stride)
{
    return read_all(world, agents, count, "handles", handles, sizeof *handles, stride, handle_of);
}

crowd_status crowd_agents_get_positions(const crowd_world *world, const crowd_agent *agents,
                                        size_t count, crowd_vec2 *positions, size_t stride)
{
    return read_all(world, agents, count, "positions", positions, sizeof *positions, stride,
                    position_of);
}

crowd_status crowd_agent_get_position(const crowd_world *world, crowd_agent agent,
                                      crowd_vec2 *position)
{
    return read_all(world, &agent, 1, "position", position, sizeof *position, 0, position_of);
}

crowd_status crowd_agents_get_velocities(const crowd_world *world, const crowd_agent *agents,
                                         size_t count, crowd_vec2 *velocities, size_t stride)
{
    return read_all(world, agents, count, "velocities", velocities, sizeof *velocities, stride,
                    velocity_of);
}

crowd_status crowd_agent_get_velocity(const crowd_world *world, crowd_agent agent,
                                      crowd_vec2 *velocity)
{
    return read_all(world, &agent, 1, "velocity", velocity, sizeof *velocity, 0, velocity_of);
}

crowd_status crowd_agents_get_facings(const crowd_world *world, const crowd_agent *agents,
                                      size_t count, double *facings, size_t stride)
{
    return read_all(world, agents, count, "facings", facings, sizeof *facings, stride, facing_of);
}

crowd_status crowd_agent_get_facing(const crowd_world *world, crowd_agent agent, double *facing)
{
    return read_all(world, &agent, 1, "facing", facing, sizeof *facing, 0, facing_of);
}

crowd_status crowd_agents_get_states(const crowd_world *world, const crowd_agent *agents,
                                     size_t count, crowd_agent_state *states, size_t stride)
{
    return read_all(world, agents, count, "states", states, sizeof *states, stride, state_of);
}

crowd_status crowd_agent_get_state(const crowd_world *world, crowd_agent agent,
                                   crowd_agent_state *state)
{
    return read_all(world, &agent, 1, "state", state, sizeof *state, 0, state_of);
}

crowd_status crowd_agents_get_energies(const crowd_world *world, const crowd_agent *agents,
                                       size_t count, double *energies, size_t stride)
{
    return read_all(world, agents, count, "energies", energies, sizeof *energies, stride,
                    energy_of);
}

crowd_status crowd_agent_get_energy(const crowd_world *world, crowd_agent agent, double *energy)
{
    return read_all(world, &agent, 1, "energy", energy, sizeof *energy, 0, energy_of);
}

crowd_status crowd_agents_get_user_data(const crowd_world *world, const crowd_agent *agents,
                                        size_t count, uint64_t *user_data, size_t stride)
{
    return read_all(world, agents, count, "user_data", user_data, sizeof *user_data, stride,
                    user_data_of);
}

crowd_status crowd_agent_get_user_data(const crowd_world *world, crowd_agent agent,
                                       uint64_t *user_data)
{
    return read_all(world, &agent, 1, "user_data", user_data, sizeof *user_data, 0, user_data_of);
}

crowd_status crowd_agents_get_sizes(const crowd_world *world, const crowd_agent *agents,
                                    size_t count, crowd_vec2 *sizes, size_t stride)
{
    return read_all(world, agents, count, "sizes", sizes, sizeof *sizes, stride, size_of);
}

crowd_status crowd_agent_get_exits(const crowd_world *world, crowd_agent agent, crowd_exit *exits,
                                   size_t capacity, size_t *count)
{
    call c = call_begin(world);
    uint32_t slot;
    if (!check_agent(&c, "agent", agent, &slot) || !check_list(&c, "exits", exits, capacity, count))
        return call_end(&c);
    const places *all = &world->ground.places;
    uint32_t target = world->agents.orders[world->agents.row_of[slot]].destination;
    for (uint32_t i = 0; target != NO_SLOT && i < all->destinations[target].area_count; i++) {
        uint32_t area = all->destinations[target].areas[i];
        if (all->areas[area].is_exit && (*count)++ < capacity)
            exits[*count - 1] =
                slots_handle(&all->area_slots, area, world_salt(world, HANDLE_EXIT));
    }
    return call_end(&c);
}
