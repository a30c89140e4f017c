/* The columns of agents and the log of events, with no world. */
#include "../support/ledger.h"
#include "../support/suite.h"
#include "agents/agents_save.h"
#include "agents/roster.h"
#include "agents/sort.h"
#include "people/events.h"

#include <signal.h>

static runtime run;
static agents crowd;

static vec2 place_of(uint64_t name)
{
    return (vec2){floor(100 * random_uniform(1, name, 0)), floor(100 * random_uniform(1, name, 1))};
}

/* Every item of the agent follows from its name, which is its user data. */
static void add(uint64_t name)
{
    ck_assert(agents_reserve(&crowd, &run.memory, 1));
    ck_assert(agents_need(&crowd, &run.memory, COLUMN_TORSOS));
    uint32_t row = agents_append(&crowd);
    ck_assert_int_eq(crowd.flags[row].jam, 0);
    agents_place(&crowd, row, place_of(name));
    crowd.bodies[row].radius = crowd.widest = 0.2F;
    crowd.walk_states[row].facing_x = 1;
    crowd.orders[row].walking_cost = (float)(1 + name % 900);
    crowd.flags[row].jam = name % 16;
    crowd.torsos[row].memory[0] = (float)name;
    crowd.user_data[crowd.orders[row].slot] = name;
}

static void expect_whole(const agents *all)
{
    agents_validate(all);
    for (uint32_t row = 0; row < all->rows; row++) {
        if (row_is_gone(all, row))
            continue;
        uint64_t name = all->user_data[all->orders[row].slot];
        ck_assert(vec2_equal(row_position(all, row), place_of(name)));
        ck_assert_float_eq(all->orders[row].walking_cost, (float)(1 + name % 900));
        ck_assert_int_eq(all->flags[row].jam, name % 16);
        ck_assert_float_eq(all->torsos[row].memory[0], (float)name);
    }
}

static void come_and_go(void)
{
    for (uint64_t name = 1; name <= 2000; name++) {
        add(name);
        uint32_t row = (uint32_t)(random_bits(2, name, 0) % crowd.rows);
        if (name % 3 && !row_is_gone(&crowd, row))
            agents_drop(&crowd, row);
        if (name % 450 == 0)
            agents_sort(&crowd, &run.crew);
    }
}

static void release(void)
{
    agents_release(&crowd, &run.memory);
}

START_TEST(items_stay_with_their_agent_through_growing_sorting_and_closing_up)
{
    come_and_go();
    ck_assert_uint_gt(agents_count(&crowd), 500);
    expect_whole(&crowd);
}
END_TEST

START_TEST(every_saved_column_comes_back)
{
    come_and_go();
    static unsigned char bytes[1 << 20];
    writer out = {.bytes = bytes, .capacity = sizeof bytes};
    agents_save(&crowd, &out);
    reader in = {.bytes = bytes, .size = out.size};
    static surfaces ground;
    agents loaded = {0};
    ck_assert(agents_load(&loaded, &run.memory, &ground, &in));
    ck_assert(!in.failed && in.offset == in.size);
    ck_assert_uint_eq(agents_count(&loaded), agents_count(&crowd));
    expect_whole(&loaded);
    agents_release(&loaded, &run.memory);
}
END_TEST

START_TEST(validation_notices_a_row_that_its_slot_does_not_know)
{
    add(1);
    add(2);
    crowd.row_of[0] = 1;
    agents_validate(&crowd);
}
END_TEST

/* In the second round memory runs out. */
START_TEST(events_beyond_the_expected_are_kept_or_else_counted)
{
    ledger book = {0};
    crowd_world_def def = ledger_world_def(&book);
    runtime limited = {.memory = {def.allocate, def.release, def.allocator_context}};
    events log = {.run = &limited, .crowd = &crowd};
    ck_assert(events_reserve(&log, 3));
    book.most_bytes = _i ? book.bytes : 0;
    for (uint64_t i = 0; i < 100; i++)
        events_raise(&log, CROWD_EVENT_DOOR_SHUT, NO_SLOT, i);
    uint32_t kept = log.count - (uint32_t)_i;
    for (uint32_t i = 0; i < kept; i++)
        ck_assert(log.items[i].type == CROWD_EVENT_DOOR_SHUT && log.items[i].subject == i);
    if (_i) {
        ck_assert_int_eq(log.items[kept].type, CROWD_EVENT_OVERFLOW);
        ck_assert_uint_ge(kept, 3);
    }
    ck_assert_uint_eq(kept + (_i ? log.items[kept].subject : 0), 100);
    events_release(&log);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, release);
    tcase_add_test(tests, items_stay_with_their_agent_through_growing_sorting_and_closing_up);
    tcase_add_test(tests, every_saved_column_comes_back);
    tcase_add_test_raise_signal(tests, validation_notices_a_row_that_its_slot_does_not_know,
                                SIGABRT);
    tcase_add_loop_test(tests, events_beyond_the_expected_are_kept_or_else_counted, 0, 2);
}
