/* Agents in a snapshot, row by row: their order is part of the state, since it breaks ties. */
#include "world/core_stream.h"

/* A little beyond what a host may ask for, since these are rounded or derived from that. */
#define LEAST_RADIUS 0.0099F
#define MOST_RADIUS 10.0F
#define MOST_SPEED 101.0F
#define MOST_TOP_SPEED 151.0F
#define MOST_VELOCITY 200.0F
#define MOST_MEMORY 1e30F

enum {
    MOST_TICKS = 64100 * 16384, /* a little beyond WORLD_REACH */
    LEAST_AGENT_BYTES = 3 * 32,
};

static void write_ticks(writer *out, int32_t x, int32_t y)
{
    write_u32(out, (uint32_t)x);
    write_u32(out, (uint32_t)y);
}

static int32_t read_ticks(reader *in)
{
    uint32_t shifted = read_u32(in) + MOST_TICKS;
    return read_check(in, shifted <= 2U * MOST_TICKS) ? (int32_t)shifted - MOST_TICKS : 0;
}

static void body_save(const body *b, writer *out)
{
    write_ticks(out, b->x, b->y);
    write_float(out, b->velocity_x);
    write_float(out, b->velocity_y);
    write_float(out, b->radius);
    write_u32(out, (uint32_t)b->rank);
    write_u32(out, (uint32_t)b->signs);
    write_u32(out, b->layers);
}

static void body_load(body *b, reader *in)
{
    b->x = read_ticks(in);
    b->y = read_ticks(in);
    b->velocity_x = read_float(in, -MOST_VELOCITY, MOST_VELOCITY);
    b->velocity_y = read_float(in, -MOST_VELOCITY, MOST_VELOCITY);
    b->radius = read_float(in, LEAST_RADIUS, MOST_RADIUS);
    b->rank = (int32_t)read_below(in, TIER_COUNT << TIER_SHIFT);
    b->signs = (int32_t)read_u32(in);
    b->layers = read_u32(in);
    read_check(in, !(b->signs & SIGN_GONE) &&
                       (b->signs & SIGN_MODEL) >> SIGN_MODEL_SHIFT <= CROWD_MODEL_MANOEUVRE);
}

static void self_save(const self *s, bool going, writer *out)
{
    write_float(out, s->rest_x);
    write_float(out, s->rest_y);
    write_float(out, s->facing_x);
    write_float(out, s->facing_y);
    write_float(out, s->energy);
    write_float(out, s->energy_rest);
    if (going) {
        write_float(out, s->progress.stalled);
        write_float(out, s->progress.best_way);
    } else {
        write_ticks(out, s->home.x, s->home.y);
    }
}

static void self_load(self *s, bool going, reader *in)
{
    s->rest_x = read_float(in, -METRES_PER_TICK, METRES_PER_TICK);
    s->rest_y = read_float(in, -METRES_PER_TICK, METRES_PER_TICK);
    s->facing_x = read_float(in, -2, 2);
    s->facing_y = read_float(in, -2, 2);
    read_check(in, vec2_is_unit((vec2){s->facing_x, s->facing_y}));
    s->energy = read_float(in, 0, MOST_MEMORY);
    s->energy_rest = read_float(in, -MOST_MEMORY, MOST_MEMORY);
    float sum = s->energy + s->energy_rest; /* the next step's energy */
    read_check(in, sum >= 0 && sum <= MOST_MEMORY);
    if (going) {
        s->progress.stalled = read_float(in, -MOST_MEMORY, MOST_MEMORY);
        s->progress.best_way = read_float(in, -MOST_MEMORY, INFINITY);
    } else {
        s->home.x = read_ticks(in);
        s->home.y = read_ticks(in);
    }
}

static bool is_steered(crowd_intent intent)
{
    return intent == CROWD_INTENT_VELOCITY || intent == CROWD_INTENT_DRIVEN;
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

errand errand_load(crowd_world *world, reader *in)
{
    errand task = {.intent = (crowd_intent)read_below(in, CROWD_INTENT_DRIVEN + 1)};
    task.destination = read_slot_or_none(in, &world->places.destination_slots);
    if (task.intent != CROWD_INTENT_EXITS)
        task.aim = read_vec2(in, is_steered(task.intent) ? MOST_SPEED : WORLD_REACH);
    read_check(
        in,
        suits(task.destination == NO_SLOT ? NULL : &world->places.destinations[task.destination],
              task));
    places_use(&world->places, task.destination);
    return task;
}

static void traits_save(const traits *t, const dossier *file, writer *out)
{
    write_float(out, t->speed);
    write_float(out, t->top_speed);
    write_float(out, t->walking_cost);
    write_u32(out, (uint32_t)t->control);
    errand task = {t->control & CONTROL_INTENT, file->goal, t->destination};
    if (is_steered(task.intent))
        task.aim = (vec2){t->aim.velocity.x, t->aim.velocity.y};
    errand_save(task, out);
    write_u32(out, file->shape);
    write_user_data(out, file->user_data);
    write_bits(out, file->vigil.x, 2);
    write_bits(out, file->vigil.y, 2);
    write_float(out, file->vigil.seconds);
}

static void traits_load(crowd_world *world, traits *t, dossier *file, reader *in)
{
    t->speed = read_float(in, 0, MOST_SPEED);
    t->top_speed = read_float(in, 0, MOST_TOP_SPEED);
    t->walking_cost = read_float(in, 0.00099F, 1000);
    t->control = (int32_t)read_below(in, INT32_MAX);
    errand task = errand_load(world, in);
    t->destination = task.destination;
    if (is_steered(task.intent)) {
        t->aim.velocity.x = (float)task.aim.x;
        t->aim.velocity.y = (float)task.aim.y;
    } else {
        file->goal = task.aim;
        t->aim.place.x = ticks_of(task.aim.x);
        t->aim.place.y = ticks_of(task.aim.y);
    }
    file->shape = read_slot_or_none(in, &world->site.slots);
    file->user_data = read_u64(in);
    file->vigil.x = (uint16_t)read_bits(in, 2);
    file->vigil.y = (uint16_t)read_bits(in, 2);
    file->vigil.seconds = read_float(in, -60, MOST_MEMORY);
    crowd_navigation navigation = navigation_of(t->control);
    read_check(in, task.intent == (t->control & CONTROL_INTENT) &&
                       navigation <= CROWD_NAVIGATION_ROADMAP &&
                       (t->control & CONTROL_PRIORITY) != CONTROL_PRIORITY &&
                       errand_suits_navigation(task, navigation));
}

/* Whether the world has torsos at all depends on its past, so only a row that uses one has it. */
static void torso_save(const agents *crowd, uint32_t row, writer *out)
{
    const torso *kept = crowd->torsos ? &crowd->torsos[row] : &(const torso){0};
    bool used = kept->half_length > 0 || row_model(crowd, row) == CROWD_MODEL_MANOEUVRE;
    for (size_t i = 0; i < COUNT_OF(kept->memory); i++)
        used |= kept->memory[i] != 0;
    write_u32(out, used);
    if (!used)
        return;
    write_float(out, kept->half_length);
    for (size_t i = 0; i < COUNT_OF(kept->memory); i++)
        write_float(out, kept->memory[i]);
}

static bool torso_load(crowd_world *world, uint32_t row, reader *in)
{
    agents *crowd = &world->agents;
    const body *b = &crowd->bodies[row];
    bool capsule = b->signs & SIGN_CAPSULE;
    if (!read_below(in, 2)) {
        read_check(in, !capsule && row_model(crowd, row) != CROWD_MODEL_MANOEUVRE);
        return true;
    }
    if (!agents_reserve(crowd, &world->memory, 0, true))
        return false;
    torso *loaded = &crowd->torsos[row];
    loaded->half_length = read_float(in, 0, b->radius - LEAST_RADIUS);
    read_check(in, capsule == (loaded->half_length > 0));
    for (size_t i = 0; i < COUNT_OF(loaded->memory); i++)
        loaded->memory[i] = read_float(in, -MOST_MEMORY, MOST_MEMORY);
    return true;
}

void agents_save(const crowd_world *world, writer *out)
{
    const agents *crowd = &world->agents;
    slots_save(&crowd->slots, out);
    for (uint32_t i = 0; i < crowd->age_count; i++)
        if (crowd->by_age[i] != NO_SLOT)
            write_u32(out, crowd->by_age[i]);
    for (uint32_t row = 0; row < crowd->rows; row++) {
        if (row_is_gone(crowd, row))
            continue;
        const traits *t = &crowd->traits[row];
        write_u32(out, t->slot);
        body_save(&crowd->bodies[row], out);
        self_save(&crowd->selves[row], crowd->bodies[row].signs & SIGN_GOING, out);
        traits_save(t, &crowd->dossiers[t->slot], out);
        torso_save(crowd, row, out);
    }
}

/* Each slot is marked as it is listed here, and unmarked when its row is read. */
static void ages_load(agents *crowd, reader *in)
{
    for (uint32_t age = 0; age < agents_count(crowd); age++) {
        uint32_t slot = read_slot(in, &crowd->slots);
        if (in->failed || !read_check(in, crowd->row_of[slot] != NO_SLOT))
            return;
        crowd->row_of[slot] = NO_SLOT;
        crowd->dossiers[slot].seniority = age;
        crowd->by_age[crowd->age_count++] = slot;
    }
}

static bool row_load(crowd_world *world, reader *in)
{
    agents *crowd = &world->agents;
    uint32_t slot = read_slot(in, &crowd->slots);
    if (in->failed || !read_check(in, crowd->row_of[slot] == NO_SLOT))
        return true;
    uint32_t row = crowd->rows++;
    body *b = &crowd->bodies[row];
    crowd->row_of[slot] = row;
    crowd->traits[row].slot = slot;
    body_load(b, in);
    self_load(&crowd->selves[row], b->signs & SIGN_GOING, in);
    traits_load(world, &crowd->traits[row], &crowd->dossiers[slot], in);
    crowd->extent = box_union(crowd->extent, box_around(row_position(crowd, row), METRES_PER_TICK));
    crowd->widest = b->radius > crowd->widest ? b->radius : crowd->widest;
    return torso_load(world, row, in);
}

/* Every body in the site must be the anchor of one fixed agent, which alone will remove it. */
static bool check_anchors(crowd_world *world, reader *in)
{
    const site *ground = &world->site;
    bool *owned = memory_allocate(&world->memory, ground->slots.count, sizeof *owned);
    if (!owned)
        return false;
    const agents *crowd = &world->agents;
    for (uint32_t row = 0; row < crowd->rows; row++) {
        uint32_t anchor = crowd->dossiers[crowd->traits[row].slot].shape;
        bool fixed = crowd->bodies[row].signs & SIGN_FIXED;
        if (read_check(in, fixed == (anchor != NO_SLOT)) && fixed) {
            read_check(in, !owned[anchor] && ground->shapes[anchor].wall_count == 1);
            owned[anchor] = true;
        }
    }
    for (uint32_t slot = 0; slot < ground->slots.count; slot++)
        read_check(in, owned[slot] == (ground->shapes[slot].kind == SHAPE_BODY));
    memory_release(&world->memory, owned);
    return true;
}

bool agents_load(crowd_world *world, reader *in)
{
    agents *crowd = &world->agents;
    if (!slots_load(&crowd->slots, &world->memory, in))
        return false;
    uint32_t count = agents_count(crowd);
    if (!read_check(in,
                    count <= MOST_AGENTS && count <= (in->size - in->offset) / LEAST_AGENT_BYTES))
        return true;
    if (!agents_reserve_loaded(crowd, &world->memory))
        return false;
    crowd->extent = box_empty();
    ages_load(crowd, in);
    while (crowd->rows < count && !in->failed)
        if (!row_load(world, in))
            return false;
    for (uint32_t row = 0; crowd->torsos && row < crowd->rows; row++) {
        crowd->torsos[row].facing_x = crowd->selves[row].facing_x;
        crowd->torsos[row].facing_y = crowd->selves[row].facing_y;
    }
    world->agent_revision++;
    return in->failed || check_anchors(world, in);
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
    person who = {.model = (crowd_model)read_below(in, CROWD_MODEL_MANOEUVRE + 1)};
    who.navigation = (crowd_navigation)read_below(in, CROWD_NAVIGATION_ROADMAP + 1);
    who.radius = read_float(in, LEAST_RADIUS, MOST_RADIUS);
    who.half_length = read_float(in, 0, who.radius - LEAST_RADIUS);
    who.speed = read_float(in, 0, MOST_SPEED);
    who.top_speed = read_float(in, 0, MOST_TOP_SPEED);
    who.walking_cost = read_float(in, 0.00099F, 1000);
    who.fixed = read_below(in, 2);
    who.priority = (int32_t)read_below(in, 2 * HIGHEST_PRIORITY + 1) - HIGHEST_PRIORITY;
    who.options = (int32_t)read_below(in, (CONTROL_OPTIONS >> CONTROL_OPTIONS_SHIFT) + 1);
    who.layers = read_u32(in);
    who.user_data = read_u64(in);
    return who;
}
