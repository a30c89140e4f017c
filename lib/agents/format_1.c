#include "agents/format_1.h"

#include "agents/errand.h"
#include "agents/format_2.h"

/* A field of bits: where the format has it, and its mask in memory. */
typedef struct bit_field {
    int first, width;
    int32_t mask;
} bit_field;

/* Each list ends with a row of zeros. Bit 21 of the signs is never set, and bit 31 is dropped. */
static const bit_field sign_bits[] = {
    {0, 16, SIGN_HEADING}, {16, 1, SIGN_GOING},     {17, 1, SIGN_ARRIVED}, {18, 1, SIGN_FIXED},
    {19, 1, SIGN_DRIVEN},  {20, 1, SIGN_CAPSULE},   {21, 1, SIGN_GONE},    {22, 1, SIGN_PRESSED},
    {23, 1, SIGN_STALLED}, {24, 2, SIGN_MODEL},     {26, 1, SIGN_ABRUPT},  {27, 1, SIGN_DISPLACED},
    {28, 1, SIGN_CROWDED}, {29, 1, SIGN_THREADING}, {30, 1, SIGN_SIDLING}, {0}};

/* These share one word with bit 13, which repeats a sign and is not read. */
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

enum {
    TIERS = 19 /* the last two are now one */
};

static uint32_t lowest_bit(int32_t mask)
{
    return (uint32_t)mask & (0 - (uint32_t)mask);
}

static int32_t unpacked(const bit_field *fields, uint32_t bits)
{
    uint32_t word = 0;
    for (; fields->width; fields++)
        word |= (bits >> fields->first & ((1U << fields->width) - 1)) * lowest_bit(fields->mask);
    return (int32_t)word;
}

static void read_body(loading *into, reader *in)
{
    body *b = &into->crowd->bodies[into->row];
    b->x = read_ticks(in);
    b->y = read_ticks(in);
    b->velocity_x = read_float(in, -MOST_VELOCITY, MOST_VELOCITY);
    b->velocity_y = read_float(in, -MOST_VELOCITY, MOST_VELOCITY);
    b->radius = read_float(in, LEAST_RADIUS, MOST_RADIUS);
    b->rank = (int32_t)read_below(in, TIERS << TIER_SHIFT);
    if (b->rank >= TIER_COUNT << TIER_SHIFT)
        b->rank -= 1 << TIER_SHIFT;
    b->signs = unpacked(sign_bits, read_u32(in));
    if (!(b->signs & SIGN_GOING)) /* the bit had another meaning for someone who stood */
        b->signs &= ~SIGN_STALLED;
    b->layers = read_u32(in);
    read_check(in, !(b->signs & SIGN_GONE));
}

static void read_walk_state(loading *into, reader *in)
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
        s->progress.stalled = (float)greater(read_float(in, -MOST_MEMORY, MOST_MEMORY), 0);
        s->progress.best_way = read_float(in, -MOST_MEMORY, INFINITY);
    } else {
        s->home.x = read_ticks(in);
        s->home.y = read_ticks(in);
    }
}

static void read_orders(loading *into, reader *in)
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
                      (uint16_t)unpacked(route_bits, bits), 0};
    errand task = errand_load(&into->ground->places, in);
    told->destination = task.destination;
    row_set_aim(crowd, into->row, task.intent, task.aim);
    read_check(in, task.intent == row_intent(crowd, into->row) &&
                       (told->choices & CHOICE_PRIORITY) != CHOICE_PRIORITY);
}

/* Whoever was in a jam is found to be held up again, so its flags and timer are dropped. */
static void skip_jam_timer(reader *in)
{
    read_u32(in);
    read_float(in, -60, MOST_MEMORY);
}

/* Anchors, user data and torsos are laid out as in format 2. */
void format_1_load_agent(loading *into, reader *in)
{
    read_body(into, in);
    read_walk_state(into, in);
    read_orders(into, in);
    anchor_load(into, in);
    user_data_load(into, in);
    skip_jam_timer(in);
    torso_load(into, in);
}
