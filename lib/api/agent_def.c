/* Between crowd_agent_def and what the world keeps. */
#include "api/call.h"
#include "base/maths.h"
#include "decision/rational_settings.h"
#include "walk/models/models.h"

#include <crowd/bulk.h>

static const crowd_agent_def default_def = {
    .speed = 1.33, .walking_cost = 1.26, .layers = 1, .mask = 0xffff};

crowd_status crowd_agent_def_init(crowd_agent_def *def, size_t size)
{
    return def_write(def, size, &default_def, sizeof default_def);
}

static bool check_body(call *c, const crowd_agent_def *def, person *who)
{
    double shoulders = def->shoulders;
    double chest = def->chest;
    if (shoulders == 0 && chest == 0) {
        if (def->radius != 0 && !check_number(c, "radius", def->radius, 0.01F, 10))
            return false;
        shoulders = chest = 2 * def->radius;
        if (def->radius == 0)
            model_usual_body(&c->world->settings.models, def->model, &shoulders, &chest);
    } else if (def->radius != 0) {
        return call_fail(c, CROWD_ERROR_ARGUMENT,
                         "radius is %.10g, but shoulders and chest make a capsule, which has none",
                         def->radius);
    } else if (!check_number(c, "chest", chest, 0.02F, 20) ||
               !check_number(c, "shoulders", shoulders, chest, 20)) {
        return false;
    }
    who->radius = (float)(shoulders / 2);
    who->half_length = (float)((shoulders - chest) / 2);
    return true;
}

static bool check_pace(call *c, const crowd_agent_def *def, person *who)
{
    if (!check_number(c, "walking_cost", def->walking_cost, 0.001, 1000) ||
        !check_number(c, "resting_power", def->resting_power, 0,
                      def->walking_cost * FASTEST * FASTEST) ||
        !check_number(c, "speed", def->speed, 0, FASTEST) ||
        !check_number(c, "top_speed", def->top_speed, 0, 1.5 * FASTEST))
        return false;
    who->speed =
        (float)(def->resting_power > 0 ? sqrt(def->resting_power / def->walking_cost) : def->speed);
    who->top_speed = (float)def->top_speed;
    who->walking_cost = (float)def->walking_cost;
    return true;
}

bool check_person(call *c, const crowd_agent_def *def, crowd_agent_def *full, person *who)
{
    *full = default_def;
    if (!check_def(c, full, sizeof *full, def))
        return false;
    *who = (person){.model = full->model,
                    .navigation = full->navigation,
                    .fixed = full->fixed != 0,
                    .priority = full->priority,
                    .options = full->potential | (full->formulation ? RATIONAL_ARGMIN : 0),
                    .layers = full->layers | full->mask << 16,
                    .user_data = full->user_data};
    return check_number(c, "model", full->model, 0, MODEL_COUNT - 1) &&
           check_number(c, "navigation", full->navigation, 0, NAVIGATION_COUNT - 1) &&
           check_number(c, "potential", full->potential, 0, CROWD_POTENTIAL_DISTANCE) &&
           check_number(c, "formulation", full->formulation, 0, CROWD_FORMULATION_ARGMIN) &&
           check_body(c, full, who) && check_pace(c, full, who) &&
           check_number(c, "priority", full->priority, -7, 7) &&
           check_number(c, "layers", full->layers, 0, 0xffff) &&
           check_number(c, "mask", full->mask, 0, 0xffff);
}

bool check_motion(call *c, const crowd_agent_def *def, vec2 *velocity, vec2 *facing)
{
    if (!check_velocity(c, "velocity", def->velocity, velocity) ||
        !check_number(c, "facing", def->has_facing ? def->facing : 0, -1e6, 1e6))
        return false;
    *facing = def->has_facing ? maths_direction(def->facing) : (vec2){0, 0};
    return true;
}

bool check_exits(call *c, crowd_world *world, const crowd_exit *exits, size_t count, errand *task)
{
    uint32_t areas[MOST_AREAS_IN_DESTINATION];
    if (!check_count(c, "the count of exits", count, 1, COUNT_OF(areas)) ||
        !check_pointer(c, "exits", exits))
        return false;
    for (size_t i = 0; i < count; i++)
        if (!check_exit(c, "exits: the handle", exits[i], &areas[i]))
            return false;
    *task = (errand){.intent = CROWD_INTENT_EXITS};
    task->destination =
        places_use_areas(&world->ground.places, &world->run.memory, areas, (uint32_t)count);
    return check_memory(c, task->destination != NO_SLOT);
}

bool check_goal_destination(call *c, crowd_world *world, crowd_navigation navigation, errand *task)
{
    if (task->intent != CROWD_INTENT_GOAL)
        return call_ok(c);
    task->destination = NO_SLOT;
    if (!navigation_shares_goals(navigation))
        return call_ok(c);
    task->destination = places_use_point(&world->ground.places, &world->run.memory, task->aim);
    return check_memory(c, task->destination != NO_SLOT);
}

bool check_errand(call *c, crowd_world *world, const crowd_agent_def *def, errand *task)
{
    *task =
        (errand){.intent = def->journey ? CROWD_INTENT_STAND : def->intent, .destination = NO_SLOT};
    switch (task->intent) {
    case CROWD_INTENT_GOAL:
        return check_point(c, "goal", def->goal, &task->aim) &&
               check_goal_destination(c, world, def->navigation, task);
    case CROWD_INTENT_EXITS:
        return check_exits(c, world, def->exits, def->exit_count, task);
    case CROWD_INTENT_VELOCITY:
    case CROWD_INTENT_DRIVEN:
        return check_velocity(c, "preferred_velocity", def->preferred_velocity, &task->aim);
    default:
        return check_number(c, "intent", task->intent, 0, CROWD_INTENT_DRIVEN);
    }
}

static crowd_agent_def describe(const call *c, uint32_t slot)
{
    const agents *crowd = &c->world->agents;
    uint32_t row = crowd->row_of[slot];
    const orders *t = &crowd->orders[row];
    person who = people_describe(&c->world->people, slot);
    bool capsule = who.half_length > 0;
    crowd_agent_def def = {
        .model = who.model,
        .position = call_outward(c, row_position(crowd, row)),
        .velocity = {crowd->bodies[row].velocity_x, crowd->bodies[row].velocity_y},
        .facing =
            maths_angle((vec2){crowd->walk_states[row].facing_x, crowd->walk_states[row].facing_y}),
        .has_facing = !(crowd->flags[row].course & COURSE_UNFACED),
        .potential = who.options & RATIONAL_POTENTIAL,
        .formulation = (who.options & RATIONAL_ARGMIN) != 0,
        .navigation = who.navigation,
        .radius = capsule ? 0 : who.radius,
        .shoulders = capsule ? 2.0 * who.radius : 0,
        .chest = capsule ? greater(0.02, 2.0 * who.radius - 2.0 * who.half_length) : 0,
        .speed = who.speed,
        .top_speed = who.top_speed,
        .walking_cost = who.walking_cost,
        .intent = t->choices & CHOICE_INTENT,
        .fixed = who.fixed,
        .priority = who.priority,
        .layers = who.layers & 0xffff,
        .mask = who.layers >> 16,
        .user_data = who.user_data};
    const itinerary *entry = itinerary_of(&c->world->circulation.itineraries, slot);
    def.journey = itinerary_journey_handle(&c->world->circulation.itineraries, entry);
    if (entry && entry->reacting)
        def.reaction_time = greater(0, entry->reaction_end - c->world->run.time);
    if (def.intent == CROWD_INTENT_GOAL)
        def.goal = call_outward(c, crowd->goals[slot]);
    else if (def.intent >= CROWD_INTENT_VELOCITY)
        def.preferred_velocity = (crowd_vec2){t->aim.velocity.x, t->aim.velocity.y};
    return def;
}

crowd_status crowd_agent_get_def(const crowd_world *world, crowd_agent agent, crowd_agent_def *def,
                                 size_t size)
{
    call c = call_begin(world);
    uint32_t slot;
    if (check_agent(&c, "agent", agent, &slot) && check_pointer(&c, "def", def)) {
        crowd_agent_def full = describe(&c, slot);
        if (def_write(def, size, &full, sizeof full) != CROWD_OK)
            check_number(&c, "size", (double)size, 8, 4096);
    }
    return call_end(&c);
}
