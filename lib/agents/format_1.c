#include "agents/format_1.h"

#include "agents/errand.h"

#define MOST_VELOCITY 200.0F
#define MOST_MEMORY 1e30F

enum {
    MOST_TICKS = 64100 * 16384 /* a little beyond WORLD_REACH */
};

/* A field of bits: where the format has it, and its mask in memory. */
typedef struct bit_field {
    int first, width;
    int32_t mask;
} bit_field;

/* Each list ends with a row of zeros. Bit 21 of the signs is never set. */
static const bit_field sign_bits[] = {{0, 16, SIGN_HEADING},
                                      {16, 1, SIGN_GOING},
                                      {17, 1, SIGN_ARRIVED},
                                      {18, 1, SIGN_FIXED},
                                      {19, 1, SIGN_DRIVEN},
                                      {20, 1, SIGN_CAPSULE},
                                      {21, 1, SIGN_GONE},
                                      {22, 1, SIGN_PRESSED},
                                      {23, 1, SIGN_STALLED},
                                      {24, 2, SIGN_MODEL},
                                      {26, 1, SIGN_ABRUPT},
                                      {27, 1, SIGN_DISPLACED},
                                      {28, 1, SIGN_CROWDED},
                                      {29, 1, SIGN_THREADING},
                                      {30, 1, SIGN_SIDLING},
                                      {31, 1, SIGN_CORNERED},
                                      {0}};

/* These share one word with ARRIVED_BIT, which repeats a sign and is not read. */
static const bit_field choice_bits[] = {{0, 3, CHOICE_INTENT},   {3, 3, CHOICE_NAVIGATION},
                                        {6, 4, CHOICE_PRIORITY}, {16, 1, CHOICE_OWN_TOP_SPEED},
                                        {20, 7, CHOICE_OPTIONS}, {0}};
static const bit_field errand_bits[] = {
    {10, 1, ERRAND_HELD}, {12, 1, ERRAND_REACHED}, {14, 1, ERRAND_TOLD_NO_ROUTE}, {0}};
static const bit_field course_bits[] = {{11, 1, COURSE_NO_ROUTE},
                                        {15, 1, COURSE_UNFACED},
                                        {17, 1, COURSE_NEW},
                                        {19, 1, COURSE_SPREADING},
                                        {0}};
static const bit_field route_bits[] = {{18, 1, ROUTE_IN_THE_OPEN}, {0}};
static const bit_field jam_bits[] = {
    {27, 1, JAM_RETREATING}, {28, 1, JAM_CLEARING}, {29, 1, JAM_PAUSED}, {30, 1, JAM_WATCHED}, {0}};
enum {
    ARRIVED_BIT = 1 << 13
};

static uint32_t lowest_bit(int32_t mask)
{
    return (uint32_t)mask & (0 - (uint32_t)mask);
}

static uint32_t packed(const bit_field *fields, int32_t word)
{
    uint32_t bits = 0;
    for (; fields->width; fields++)
        bits |= (uint32_t)(word & fields->mask) / lowest_bit(fields->mask) << fields->first;
    return bits;
}

static int32_t unpacked(const bit_field *fields, uint32_t bits)
{
    uint32_t word = 0;
    for (; fields->width; fields++)
        word |= (bits >> fields->first & ((1U << fields->width) - 1)) * lowest_bit(fields->mask);
    return (int32_t)word;
}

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

void body_save(const agents *crowd, uint32_t row, writer *out)
{
    const body *b = &crowd->bodies[row];
    write_ticks(out, b->x, b->y);
    write_float(out, b->velocity_x);
    write_float(out, b->velocity_y);
    write_float(out, b->radius);
    write_u32(out, (uint32_t)b->rank);
    write_u32(out, packed(sign_bits, b->signs));
    write_u32(out, b->layers);
}

void body_load(loading *into, reader *in)
{
    body *b = &into->crowd->bodies[into->row];
    b->x = read_ticks(in);
    b->y = read_ticks(in);
    b->velocity_x = read_float(in, -MOST_VELOCITY, MOST_VELOCITY);
    b->velocity_y = read_float(in, -MOST_VELOCITY, MOST_VELOCITY);
    b->radius = read_float(in, LEAST_RADIUS, MOST_RADIUS);
    b->rank = (int32_t)read_below(in, TIER_COUNT << TIER_SHIFT);
    b->signs = unpacked(sign_bits, read_u32(in));
    b->layers = read_u32(in);
    read_check(in, !(b->signs & SIGN_GONE));
}

void walk_state_save(const agents *crowd, uint32_t row, writer *out)
{
    const walk_state *s = &crowd->walk_states[row];
    write_float(out, s->rest_x);
    write_float(out, s->rest_y);
    write_float(out, s->facing_x);
    write_float(out, s->facing_y);
    write_float(out, s->energy);
    write_float(out, s->energy_rest);
    if (crowd->bodies[row].signs & SIGN_GOING) {
        write_float(out, s->progress.stalled);
        write_float(out, s->progress.best_way);
    } else {
        write_ticks(out, s->home.x, s->home.y);
    }
}

void walk_state_load(loading *into, reader *in)
{
    walk_state *s = &into->crowd->walk_states[into->row];
    s->rest_x = read_float(in, -METRES_PER_TICK, METRES_PER_TICK);
    s->rest_y = read_float(in, -METRES_PER_TICK, METRES_PER_TICK);
    s->facing_x = read_float(in, -2, 2);
    s->facing_y = read_float(in, -2, 2);
    read_check(in, vec2_is_unit((vec2){s->facing_x, s->facing_y}));
    s->energy = read_float(in, 0, MOST_MEMORY);
    s->energy_rest = read_float(in, -MOST_MEMORY, MOST_MEMORY);
    float sum = s->energy + s->energy_rest; /* the next step's energy */
    read_check(in, sum >= 0 && sum <= MOST_MEMORY);
    if (into->crowd->bodies[into->row].signs & SIGN_GOING) {
        s->progress.stalled = read_float(in, -MOST_MEMORY, MOST_MEMORY);
        s->progress.best_way = read_float(in, -MOST_MEMORY, INFINITY);
    } else {
        s->home.x = read_ticks(in);
        s->home.y = read_ticks(in);
    }
}

void orders_save(const agents *crowd, uint32_t row, writer *out)
{
    const orders *told = &crowd->orders[row];
    agent_flags flags = crowd->flags[row];
    write_float(out, told->speed);
    write_float(out, told->top_speed);
    write_float(out, told->walking_cost);
    write_u32(out, packed(choice_bits, told->choices) | packed(errand_bits, flags.errand) |
                       packed(course_bits, flags.course) | packed(route_bits, flags.route) |
                       packed(jam_bits, flags.jam) |
                       (crowd->bodies[row].signs & SIGN_ARRIVED ? ARRIVED_BIT : 0));
    errand_save(row_errand(crowd, row), out);
}

void orders_load(loading *into, reader *in)
{
    agents *crowd = into->crowd;
    orders *told = &crowd->orders[into->row];
    told->speed = read_float(in, 0, MOST_SPEED);
    told->top_speed = read_float(in, 0, MOST_TOP_SPEED);
    told->walking_cost = read_float(in, LEAST_WALKING_COST, MOST_WALKING_COST);
    uint32_t bits = read_below(in, INT32_MAX);
    told->choices = unpacked(choice_bits, bits);
    crowd->flags[into->row] =
        (agent_flags){(uint16_t)unpacked(errand_bits, bits), (uint16_t)unpacked(course_bits, bits),
                      (uint16_t)unpacked(route_bits, bits), (uint16_t)unpacked(jam_bits, bits)};
    errand task = errand_load(&into->ground->places, in);
    told->destination = task.destination;
    row_set_aim(crowd, into->row, task.intent, task.aim);
    read_check(in, task.intent == row_intent(crowd, into->row) &&
                       (told->choices & CHOICE_PRIORITY) != CHOICE_PRIORITY);
}

void anchor_save(const agents *crowd, uint32_t row, writer *out)
{
    write_u32(out, crowd->anchors[crowd->orders[row].slot]);
}

void anchor_load(loading *into, reader *in)
{
    into->crowd->anchors[into->slot] = read_slot_or_none(in, &into->ground->site.slots);
}

void user_data_save(const agents *crowd, uint32_t row, writer *out)
{
    write_user_data(out, crowd->user_data[crowd->orders[row].slot]);
}

void user_data_load(loading *into, reader *in)
{
    into->crowd->user_data[into->slot] = read_u64(in);
}

void jam_timer_save(const agents *crowd, uint32_t row, writer *out)
{
    const jam_timer *timer = &crowd->jam_timers[crowd->orders[row].slot];
    write_bits(out, timer->x, 2);
    write_bits(out, timer->y, 2);
    write_float(out, timer->seconds);
}

void jam_timer_load(loading *into, reader *in)
{
    jam_timer *timer = &into->crowd->jam_timers[into->slot];
    timer->x = (uint16_t)read_bits(in, 2);
    timer->y = (uint16_t)read_bits(in, 2);
    timer->seconds = read_float(in, -60, MOST_MEMORY);
}

/* Whether the world has torsos at all depends on its past, so only a row that uses one has it. */
void torso_save(const agents *crowd, uint32_t row, writer *out)
{
    const torso *kept = crowd->torsos ? &crowd->torsos[row] : &(const torso){0};
    bool used = kept->half_length > 0 || row_twists(crowd, row);
    for (size_t i = 0; i < COUNT_OF(kept->memory); i++)
        used |= kept->memory[i] != 0;
    write_u32(out, used);
    if (!used)
        return;
    write_float(out, kept->half_length);
    for (size_t i = 0; i < COUNT_OF(kept->memory); i++)
        write_float(out, kept->memory[i]);
}

void torso_load(loading *into, reader *in)
{
    agents *crowd = into->crowd;
    const body *b = &crowd->bodies[into->row];
    bool capsule = b->signs & SIGN_CAPSULE;
    agents_show_facing(crowd, into->row);
    into->has_torso = read_below(in, 2);
    if (!into->has_torso) {
        read_check(in, !capsule && !row_twists(crowd, into->row));
        return;
    }
    torso *loaded = &crowd->torsos[into->row];
    loaded->half_length = read_float(in, 0, b->radius - LEAST_RADIUS);
    read_check(in, capsule == (loaded->half_length > 0));
    for (size_t i = 0; i < COUNT_OF(loaded->memory); i++)
        loaded->memory[i] = read_float(in, -MOST_MEMORY, MOST_MEMORY);
}
