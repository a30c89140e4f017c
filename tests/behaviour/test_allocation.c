#include "support/concourse.h"
#include "support/ledger.h"
#include "support/saving.h"
#include "support/suite.h"
#include "support/tour.h"
#include "walk/models/table.h"

enum {
    MOST_CALLS = 1024
};

/* The linker sends the library's calls of calloc here. */
static ledger system_heap;
void *__real_calloc(size_t count, size_t size);
void *__wrap_calloc(size_t count, size_t size)
{
    return ++system_heap.requests == system_heap.failing ? NULL : __real_calloc(count, size);
}

typedef struct trial {
    ledger book;
    uint64_t hashes[MOST_CALLS]; /* after each call of an undisturbed tour */
    size_t errors;
} trial;

static bool record(tour *t, crowd_status status, const char *call)
{
    (void)status;
    (void)call;
    ck_assert_uint_lt(t->calls, MOST_CALLS);
    ((trial *)t->context)->hashes[t->calls] = hash_of(t->world);
    return false;
}

static bool retry(tour *t, crowd_status status, const char *call)
{
    trial *run = t->context;
    if (status == CROWD_OK && run->errors == run->book.refusals)
        return false;
    ck_assert_msg(status == CROWD_ERROR_MEMORY, "%s gave %s when allocation %zu failed", call,
                  crowd_status_string(status), run->book.failing);
    ck_assert_msg(++run->errors == 1, "%s failed again", call);
    ck_assert_msg(!t->world || hash_of(t->world) == run->hashes[t->calls - 1],
                  "%s (call %zu) changed the world when allocation %zu failed", call, t->calls,
                  run->book.failing);
    return true;
}

START_TEST(each_allocation_can_fail_and_leaves_no_trace)
{
    static trial run;
    tour t = {.def = ledger_world_def(&run.book), .guide = record, .context = &run};
    uint64_t undisturbed = tour_run(&t);
    size_t allocations = run.book.requests;
    ck_assert_uint_gt(allocations, 200);
    t.guide = retry;
    for (size_t failing = 1; failing <= allocations; failing++) {
        run.book = (ledger){.failing = failing};
        run.errors = 0;
        ck_assert_msg(tour_run(&t) == undisturbed, "allocation %zu changed what followed", failing);
        ck_assert_uint_eq(run.errors, 1);
        ck_assert_msg(run.book.blocks == 0, "allocation %zu leaked", failing);
    }
}
END_TEST

START_TEST(a_world_whose_threads_have_no_memory_is_not_created)
{
    crowd_status status = CROWD_ERROR_MEMORY;
    for (size_t failing = 1; status != CROWD_OK; failing++) {
        ledger book = {.failing = failing};
        crowd_world_def def = ledger_world_def(&book);
        def.threads = 3;
        crowd_world *world;
        status = crowd_world_create(&def, &world);
        ck_assert_int_eq(status, book.refusals ? CROWD_ERROR_MEMORY : CROWD_OK);
        crowd_world_destroy(world);
        ck_assert_uint_eq(book.blocks, 0);
    }
}
END_TEST

START_TEST(the_hosts_allocator_replaces_ours_and_changes_no_result)
{
    tour ours = tour_plain();
    size_t before = system_heap.requests;
    uint64_t expected = tour_run(&ours);
    size_t allocations = system_heap.requests - before;

    ledger book = {0};
    tour hosts = {.def = ledger_world_def(&book)};
    before = system_heap.requests;
    uint64_t digest = tour_run(&hosts);
    ck_assert_uint_eq(system_heap.requests - before, 0);
    ck_assert_uint_eq(book.requests, allocations);
    ck_assert_uint_eq(digest, expected);
}
END_TEST

START_TEST(a_steady_step_allocates_nothing)
{
    ledger book = {0};
    crowd_world_def def = ledger_world_def(&book);
    crowd_world *world = concourse_create(&def, 6, _i % MODEL_COUNT, 1 + _i / MODEL_COUNT);
    concourse_run(world, 400);
    size_t settled = book.requests;
    concourse_run(world, 400);
    ck_assert_uint_eq(book.requests, settled);
    crowd_world_destroy(world);
}
END_TEST

START_TEST(fast_marching_by_itself_reports_a_lack_of_memory)
{
    const double speeds[4] = {1, 1, 1, 1};
    double times[4] = {-1, -1, -1, -1};
    crowd_travel_time_def map;
    crowd_travel_time_def_init(&map, sizeof map);
    map.columns = map.rows = 2;
    map.speeds = speeds;
    map.targets = (const uint8_t[]){1, 0, 0, 0};
    size_t failures = 0;
    for (bool refused = true; refused; failures += refused) {
        system_heap = (ledger){.failing = failures + 1};
        crowd_status status = crowd_travel_time(&map, times);
        refused = system_heap.requests >= system_heap.failing;
        system_heap.failing = 0;
        ck_assert_int_eq(status, refused ? CROWD_ERROR_MEMORY : CROWD_OK);
        ck_assert_double_eq(times[0], refused ? -1 : 0);
    }
    ck_assert_uint_gt(failures, 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, each_allocation_can_fail_and_leaves_no_trace);
    tcase_add_test(tests, a_world_whose_threads_have_no_memory_is_not_created);
    tcase_add_test(tests, the_hosts_allocator_replaces_ours_and_changes_no_result);
    tcase_add_loop_test(tests, a_steady_step_allocates_nothing, 0, 4 * MODEL_COUNT);
    tcase_add_test(tests, fast_marching_by_itself_reports_a_lack_of_memory);
}
