#include "world/people.h"

#include "world/navigation.h"

#define TOP_SPEED_FACTOR 1.3F

enum {
    CONTROL_OF_PERSON =
        CONTROL_NAVIGATION | CONTROL_PRIORITY | CONTROL_OWN_TOP_SPEED | CONTROL_OPTIONS,
    CONTROL_OF_ERRAND = CONTROL_INTENT | CONTROL_NO_ROUTE | CONTROL_REACHED | CONTROL_TOLD_ARRIVED |
                        CONTROL_TOLD_NO_ROUTE | CONTROL_SPREADING | CONTROL_MAKING_WAY
};

bool people_reserve(crowd_world *world, size_t extra, bool capsules)
{
    return agents_reserve(&world->agents, &world->memory, extra, capsules);
}

static void reroute(crowd_world *world, uint32_t slot)
{
    navigation_forget(world, slot);
    world->agent_revision++;
}

uint32_t people_add(crowd_world *world, const person *who, vec2 position, vec2 velocity,
                    vec2 facing)
{
    agents *crowd = &world->agents;
    uint32_t row = agents_append(crowd);
    agents_place(crowd, row, position);
    agents_halt(crowd, row, position);
    crowd->bodies[row].velocity_x = (float)velocity.x;
    crowd->bodies[row].velocity_y = (float)velocity.y;
    bool unfaced = vec2_equal(facing, (vec2){0, 0});
    crowd->selves[row].facing_x = unfaced ? 1 : (float)facing.x;
    crowd->selves[row].facing_y = (float)facing.y;
    crowd->traits[row].control =
        (unfaced ? CONTROL_UNFACED : 0) | (vec2_equal(velocity, (vec2){0, 0}) ? CONTROL_NEW : 0);
    uint32_t slot = crowd->traits[row].slot;
    people_configure(world, slot, who);
    return slot;
}

void people_remove(crowd_world *world, uint32_t slot)
{
    uint32_t row = world->agents.row_of[slot];
    navigation_forget(world, slot);
    itineraries_forget(world, slot);
    anchors_remove(world, slot);
    places_leave(&world->places, world->agents.traits[row].destination);
    agents_drop(&world->agents, row);
}

person people_describe(const crowd_world *world, uint32_t slot)
{
    const agents *crowd = &world->agents;
    uint32_t row = crowd->row_of[slot];
    const body *b = &crowd->bodies[row];
    const traits *t = &crowd->traits[row];
    return (person){.model = row_model(crowd, row),
                    .navigation = (t->control & CONTROL_NAVIGATION) >> CONTROL_NAVIGATION_SHIFT,
                    .radius = b->radius,
                    .half_length = b->signs & SIGN_CAPSULE ? crowd->torsos[row].half_length : 0,
                    .speed = t->speed,
                    .top_speed = t->control & CONTROL_OWN_TOP_SPEED ? t->top_speed : 0,
                    .walking_cost = t->walking_cost,
                    .fixed = b->signs & SIGN_FIXED,
                    .priority = HIGHEST_PRIORITY -
                                ((t->control & CONTROL_PRIORITY) >> CONTROL_PRIORITY_SHIFT),
                    .options = (t->control & CONTROL_OPTIONS) >> CONTROL_OPTIONS_SHIFT,
                    .layers = b->layers,
                    .user_data = crowd->dossiers[slot].user_data};
}

void people_configure(crowd_world *world, uint32_t slot, const person *who)
{
    agents *crowd = &world->agents;
    uint32_t row = crowd->row_of[slot];
    body *b = &crowd->bodies[row];
    traits *t = &crowd->traits[row];
    double clearance = row_clearance(crowd, row);
    crowd_navigation navigation = navigation_of(t->control);

    b->radius = who->radius;
    b->layers = who->layers;
    b->signs = (b->signs & ~(SIGN_MODEL | SIGN_FIXED | SIGN_CAPSULE)) |
               who->model << SIGN_MODEL_SHIFT | (who->fixed ? SIGN_FIXED : 0) |
               (who->half_length > 0 ? SIGN_CAPSULE : 0);
    if (crowd->torsos) {
        crowd->torsos[row].half_length = who->half_length;
        crowd->torsos[row].facing_x = crowd->selves[row].facing_x;
        crowd->torsos[row].facing_y = crowd->selves[row].facing_y;
    }
    crowd->widest = b->radius > crowd->widest ? b->radius : crowd->widest;

    t->control = (t->control & ~CONTROL_OF_PERSON) | who->navigation << CONTROL_NAVIGATION_SHIFT |
                 (HIGHEST_PRIORITY - who->priority) << CONTROL_PRIORITY_SHIFT |
                 (who->top_speed > 0 ? CONTROL_OWN_TOP_SPEED : 0) |
                 who->options << CONTROL_OPTIONS_SHIFT;
    t->top_speed = who->top_speed;
    t->walking_cost = who->walking_cost;
    people_set_speed(world, slot, who->speed);
    crowd->dossiers[slot].user_data = who->user_data;

    if (clearance != row_clearance(crowd, row) || navigation != navigation_of(t->control))
        reroute(world, slot);
    anchors_update(world, slot);
}

void people_set_speed(crowd_world *world, uint32_t slot, double speed)
{
    traits *t = &world->agents.traits[world->agents.row_of[slot]];
    t->speed = (float)speed;
    if (!(t->control & CONTROL_OWN_TOP_SPEED))
        t->top_speed = TOP_SPEED_FACTOR * t->speed;
}

void people_teleport(crowd_world *world, uint32_t slot, vec2 position)
{
    agents *crowd = &world->agents;
    uint32_t row = crowd->row_of[slot];
    agents_place(crowd, row, position);
    agents_halt(crowd, row, position);
    body *b = &crowd->bodies[row];
    b->velocity_x = b->velocity_y = 0;
    b->signs &= ~(SIGN_ARRIVED | SIGN_PRESSED);
    crowd->traits[row].control &=
        ~(CONTROL_REACHED | CONTROL_TOLD_ARRIVED | CONTROL_SPREADING | CONTROL_MAKING_WAY);
    reroute(world, slot);
    anchors_update(world, slot);
}

static bool has_errand(const agents *crowd, uint32_t slot, errand task)
{
    const traits *t = &crowd->traits[crowd->row_of[slot]];
    if (task.intent != (t->control & CONTROL_INTENT) || task.destination != t->destination)
        return false;
    if (task.intent == CROWD_INTENT_GOAL)
        return vec2_equal(task.aim, crowd->dossiers[slot].goal);
    return !(t->control & CONTROL_REACHED);
}

void people_send(crowd_world *world, uint32_t slot, errand task)
{
    agents *crowd = &world->agents;
    uint32_t row = crowd->row_of[slot];
    traits *t = &crowd->traits[row];
    bool steered = task.intent == CROWD_INTENT_VELOCITY || task.intent == CROWD_INTENT_DRIVEN;
    bool unchanged = has_errand(crowd, slot, task);
    if (steered) {
        t->aim.velocity.x = (float)task.aim.x;
        t->aim.velocity.y = (float)task.aim.y;
    }
    if (unchanged)
        return;
    if (!steered) {
        vec2 goal = task.intent == CROWD_INTENT_GOAL ? task.aim : (vec2){0, 0};
        crowd->dossiers[slot].goal = goal;
        t->aim.place.x = ticks_of(goal.x);
        t->aim.place.y = ticks_of(goal.y);
    }
    places_use(&world->places, task.destination);
    places_leave(&world->places, t->destination);
    t->destination = task.destination;
    t->control = (t->control & ~CONTROL_OF_ERRAND) | task.intent;
    crowd->bodies[row].signs &= ~(SIGN_ARRIVED | SIGN_DRIVEN);
    agents_halt(crowd, row, row_position(crowd, row));
    reroute(world, slot);
    anchors_update(world, slot);
}

void people_spread_to(crowd_world *world, uint32_t slot, vec2 spot)
{
    people_send(world, slot, (errand){CROWD_INTENT_STAND, {0, 0}, NO_SLOT});
    traits *t = &world->agents.traits[world->agents.row_of[slot]];
    world->agents.dossiers[slot].goal = spot;
    t->aim.place.x = ticks_of(spot.x);
    t->aim.place.y = ticks_of(spot.y);
    t->control |= CONTROL_SPREADING;
}

void people_hold(crowd_world *world, uint32_t slot, bool held)
{
    agents *crowd = &world->agents;
    uint32_t row = crowd->row_of[slot];
    int32_t *control = &crowd->traits[row].control;
    if (held && !(*control & CONTROL_HELD))
        agents_halt(crowd, row, row_position(crowd, row));
    *control = held ? *control | CONTROL_HELD : *control & ~CONTROL_HELD;
    anchors_update(world, slot);
}
