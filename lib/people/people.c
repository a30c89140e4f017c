#include "people/people.h"

#include "agents/roster.h"
#include "jams/jams.h"
#include "walk/courses.h"

#define TOP_SPEED_FACTOR 1.3F

void people_init(people *all, const runtime *run, surfaces *ground, agents *crowd,
                 navigation *routes)
{
    *all = (people){run,
                    ground,
                    crowd,
                    routes,
                    {.memory = &run->memory, .walls = &ground->site, .crowd = crowd}};
}

bool people_reserve(people *all, size_t extra, size_t fixed, bool torsos)
{
    return agents_reserve(all->crowd, &all->run->memory, extra) &&
           (!torsos || agents_need(all->crowd, &all->run->memory, COLUMN_TORSOS)) &&
           anchors_reserve(&all->anchors, fixed);
}

uint32_t people_add(people *all, const person *who, vec2 position, vec2 velocity, vec2 facing)
{
    agents *crowd = all->crowd;
    uint32_t row = agents_append(crowd);
    agents_place(crowd, row, position);
    agents_halt(crowd, row, position);
    crowd->bodies[row].velocity_x = (float)velocity.x;
    crowd->bodies[row].velocity_y = (float)velocity.y;
    bool unfaced = vec2_equal(facing, (vec2){0, 0});
    crowd->walk_states[row].facing_x = unfaced ? 1 : (float)facing.x;
    crowd->walk_states[row].facing_y = (float)facing.y;
    course_begin(crowd, row, !unfaced, !vec2_equal(velocity, (vec2){0, 0}));
    uint32_t slot = crowd->orders[row].slot;
    people_configure(all, slot, who);
    return slot;
}

void people_remove(people *all, uint32_t slot)
{
    uint32_t row = all->crowd->row_of[slot];
    navigation_forget(all->routes, slot);
    anchors_remove(&all->anchors, slot);
    places_leave(&all->ground->places, all->crowd->orders[row].destination);
    agents_drop(all->crowd, row);
}

person people_describe(const people *all, uint32_t slot)
{
    const agents *crowd = all->crowd;
    uint32_t row = crowd->row_of[slot];
    const body *b = &crowd->bodies[row];
    const orders *t = &crowd->orders[row];
    return (person){.model = row_model(crowd, row),
                    .navigation = (t->choices & CHOICE_NAVIGATION) >> CHOICE_NAVIGATION_SHIFT,
                    .radius = b->radius,
                    .half_length = b->signs & SIGN_CAPSULE ? crowd->torsos[row].half_length : 0,
                    .speed = t->speed,
                    .top_speed = t->choices & CHOICE_OWN_TOP_SPEED ? t->top_speed : 0,
                    .walking_cost = t->walking_cost,
                    .fixed = b->signs & SIGN_FIXED,
                    .priority = HIGHEST_PRIORITY -
                                ((t->choices & CHOICE_PRIORITY) >> CHOICE_PRIORITY_SHIFT),
                    .options = (t->choices & CHOICE_OPTIONS) >> CHOICE_OPTIONS_SHIFT,
                    .layers = b->layers,
                    .user_data = crowd->user_data[slot]};
}

void people_configure(people *all, uint32_t slot, const person *who)
{
    agents *crowd = all->crowd;
    uint32_t row = crowd->row_of[slot];
    body *b = &crowd->bodies[row];
    orders *t = &crowd->orders[row];
    double clearance = row_clearance(crowd, row);
    crowd_navigation before = navigation_of(t->choices);

    b->radius = who->radius;
    b->layers = who->layers;
    b->signs = (b->signs & ~(SIGN_MODEL | SIGN_FIXED | SIGN_CAPSULE)) |
               who->model << SIGN_MODEL_SHIFT | (who->fixed ? SIGN_FIXED : 0) |
               (who->half_length > 0 ? SIGN_CAPSULE : 0);
    if (crowd->torsos) {
        crowd->torsos[row].half_length = who->half_length;
        agents_show_facing(crowd, row);
    }
    crowd->widest = b->radius > crowd->widest ? b->radius : crowd->widest;

    t->choices = (t->choices & CHOICE_INTENT) | who->navigation << CHOICE_NAVIGATION_SHIFT |
                 (HIGHEST_PRIORITY - who->priority) << CHOICE_PRIORITY_SHIFT |
                 (who->top_speed > 0 ? CHOICE_OWN_TOP_SPEED : 0) |
                 who->options << CHOICE_OPTIONS_SHIFT;
    t->top_speed = who->top_speed;
    t->walking_cost = who->walking_cost;
    people_set_speed(all, slot, who->speed);
    crowd->user_data[slot] = who->user_data;

    if (clearance != row_clearance(crowd, row) || before != navigation_of(t->choices))
        navigation_forget(all->routes, slot);
    anchors_update(&all->anchors, slot);
}

void people_set_speed(people *all, uint32_t slot, double speed)
{
    orders *t = &all->crowd->orders[all->crowd->row_of[slot]];
    t->speed = (float)speed;
    if (!(t->choices & CHOICE_OWN_TOP_SPEED))
        t->top_speed = TOP_SPEED_FACTOR * t->speed;
}

void people_teleport(people *all, uint32_t slot, vec2 position)
{
    agents *crowd = all->crowd;
    uint32_t row = crowd->row_of[slot];
    agents_place(crowd, row, position);
    agents_halt(crowd, row, position);
    body *b = &crowd->bodies[row];
    b->velocity_x = b->velocity_y = 0;
    b->signs &= ~(SIGN_ARRIVED | SIGN_PRESSED);
    crowd->flags[row].errand &= (uint16_t)~ERRAND_REACHED;
    agents_stop_spreading(crowd, row);
    jams_forget(crowd, row);
    navigation_forget(all->routes, slot);
    anchors_update(&all->anchors, slot);
}

static bool has_errand(const agents *crowd, uint32_t row, errand task)
{
    errand present = row_errand(crowd, row);
    if (task.intent != present.intent || task.destination != present.destination)
        return false;
    if (task.intent == CROWD_INTENT_GOAL)
        return vec2_equal(task.aim, present.aim);
    return !(crowd->flags[row].errand & ERRAND_REACHED);
}

void people_send(people *all, uint32_t slot, errand task)
{
    agents *crowd = all->crowd;
    uint32_t row = crowd->row_of[slot];
    orders *t = &crowd->orders[row];
    bool steered = intent_is_steered(task.intent);
    bool unchanged = has_errand(crowd, row, task);
    if (steered || !unchanged)
        row_set_aim(crowd, row, task.intent,
                    steered || task.intent == CROWD_INTENT_GOAL ? task.aim : (vec2){0, 0});
    if (unchanged)
        return;
    places_use(&all->ground->places, task.destination);
    places_leave(&all->ground->places, t->destination);
    t->destination = task.destination;
    t->choices = (t->choices & ~CHOICE_INTENT) | task.intent;
    crowd->flags[row].errand &= ERRAND_HELD;
    course_forget(crowd, row);
    jams_forget(crowd, row);
    crowd->bodies[row].signs &= ~(SIGN_ARRIVED | SIGN_DRIVEN);
    agents_halt(crowd, row, row_position(crowd, row));
    navigation_forget(all->routes, slot);
    anchors_update(&all->anchors, slot);
}

void people_spread_to(people *all, uint32_t slot, vec2 spot)
{
    people_send(all, slot, (errand){CROWD_INTENT_STAND, {0, 0}, NO_SLOT});
    uint32_t row = all->crowd->row_of[slot];
    row_set_aim(all->crowd, row, CROWD_INTENT_STAND, spot);
    course_spread(all->crowd, row);
}

void people_hold(people *all, uint32_t slot, bool held)
{
    agents *crowd = all->crowd;
    uint32_t row = crowd->row_of[slot];
    uint16_t *flags = &crowd->flags[row].errand;
    if (held && !(*flags & ERRAND_HELD))
        agents_halt(crowd, row, row_position(crowd, row));
    *flags = (uint16_t)(held ? *flags | ERRAND_HELD : *flags & ~ERRAND_HELD);
    anchors_update(&all->anchors, slot);
}
