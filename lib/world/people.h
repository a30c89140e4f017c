/* Adding, changing and removing agents, with all that depends on them. Arguments are valid. */
#ifndef WORLD_PEOPLE_H
#define WORLD_PEOPLE_H

#include "world/world.h"

enum {
    MOST_AGENTS = 16000000,
    HIGHEST_PRIORITY = 7
};

/* What an agent is, with the defaults filled in. */
typedef struct person {
    crowd_model model;
    crowd_navigation navigation;
    float radius, half_length; /* as in `body` and `torso` */
    float speed, top_speed;    /* a top speed of zero follows the speed */
    float walking_cost;
    bool fixed;
    int32_t priority;
    int32_t options; /* the model's own, seven bits */
    uint32_t layers; /* as in `body` */
    uint64_t user_data;
} person;

/* A capsule keeps its shape in a torso record, and a manoeuvring disc its memory. */
static inline bool person_needs_torso(const person *who)
{
    return who->half_length > 0 || who->model == CROWD_MODEL_MANOEUVRE;
}

/* What an agent is to do. */
typedef struct errand {
    crowd_intent intent;
    vec2 aim; /* the goal, or the velocity */
    /* For EXITS, and for a GOAL where goal_needs_destination; else NO_SLOT. */
    uint32_t destination;
} errand;

static inline bool goal_needs_destination(crowd_navigation navigation)
{
    return navigation == CROWD_NAVIGATION_SHORTEST || navigation == CROWD_NAVIGATION_QUICKEST;
}

static inline bool errand_suits_navigation(errand task, crowd_navigation navigation)
{
    return task.intent != CROWD_INTENT_GOAL ||
           goal_needs_destination(navigation) == (task.destination != NO_SLOT);
}

/* Makes room for `extra` more agents. Nothing below allocates. */
bool people_reserve(crowd_world *world, size_t extra, bool capsules);

/* Adds someone who stands, and returns the slot. A zero `facing` follows the first heading. */
uint32_t people_add(crowd_world *world, const person *who, vec2 position, vec2 velocity,
                    vec2 facing);
void people_remove(crowd_world *world, uint32_t slot);

person people_describe(const crowd_world *world, uint32_t slot);
void people_configure(crowd_world *world, uint32_t slot, const person *who);
void people_set_speed(crowd_world *world, uint32_t slot, double speed);
void people_teleport(crowd_world *world, uint32_t slot, vec2 position);

/* Counts the agent as one more user of the errand's destination. */
void people_send(crowd_world *world, uint32_t slot, errand task);

/* Has the agent stand at `spot`, which it can see, or as near as others let it come. */
void people_spread_to(crowd_world *world, uint32_t slot, vec2 spot);

/* A held agent stands, as CROWD_AGENT_WAITING, and keeps its errand for when it is let go. */
void people_hold(crowd_world *world, uint32_t slot, bool held);

/* Moves those on whom an obstacle has come down to the nearest walkable ground. */
void people_dig_out(crowd_world *world);

/* The nearest place within `reach` where the body touches nothing. The site must be indexed. */
bool people_find_room(const crowd_world *world, const person *who, vec2 near, double reach,
                      vec2 *found);

#endif
