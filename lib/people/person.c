#include "people/person.h"

#include "agents/loading.h"
#include "navigation/navigation.h"
#include "walk/models/models.h"

bool person_needs_torso(const person *who)
{
    return who->half_length > 0 || models[who->model]->twists;
}

bool errand_suits_navigation(errand task, crowd_navigation chosen)
{
    return task.intent != CROWD_INTENT_GOAL ||
           navigation_shares_goals(chosen) == (task.destination != NO_SLOT);
}

void person_save(const person *who, writer *out)
{
    write_u32(out, (uint32_t)who->model);
    write_u32(out, (uint32_t)who->navigation);
    write_float(out, who->radius);
    write_float(out, who->half_length);
    write_float(out, who->speed);
    write_float(out, who->top_speed);
    write_float(out, who->walking_cost);
    write_u32(out, who->fixed);
    write_u32(out, (uint32_t)(who->priority + HIGHEST_PRIORITY));
    write_u32(out, (uint32_t)who->options);
    write_u32(out, who->layers);
    write_user_data(out, who->user_data);
}

person person_load(reader *in)
{
    person who = {.model = (crowd_model)read_below(in, MODEL_COUNT)};
    who.navigation = (crowd_navigation)read_below(in, NAVIGATION_COUNT);
    who.radius = read_float(in, LEAST_RADIUS, MOST_RADIUS);
    who.half_length = read_float(in, 0, who.radius - LEAST_RADIUS);
    who.speed = read_float(in, 0, MOST_SPEED);
    who.top_speed = read_float(in, 0, MOST_TOP_SPEED);
    who.walking_cost = read_float(in, LEAST_WALKING_COST, MOST_WALKING_COST);
    who.fixed = read_below(in, 2);
    who.priority = (int32_t)read_below(in, 2 * HIGHEST_PRIORITY + 1) - HIGHEST_PRIORITY;
    who.options = (int32_t)read_below(in, (CHOICE_OPTIONS >> CHOICE_OPTIONS_SHIFT) + 1);
    who.layers = read_u32(in);
    who.user_data = read_u64(in);
    return who;
}
