/* What a host brings along: its job system, its threads and its floating-point mode. */
#include "base/memory.h"
#include "support/concourse.h"
#include "support/saving.h"
#include "support/suite.h"
#include "support/tour.h"

#include <fenv.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

/* Enough people that every stage of a step is cut into several jobs. */
enum {
    SIDE = 66,
    STEPS = 8,
    THREADS = 4
};

static uint64_t crowd_hash(crowd_world_def def)
{
    crowd_world *world = concourse_create(&def, SIDE, EVERY_KIND, EVERY_KIND);
    uint64_t hash = concourse_run(world, STEPS);
    crowd_world_destroy(world);
    return hash;
}

/* Rounding, sticky flags and, on x86, flushing to zero and traps. */
static unsigned float_state(void)
{
#ifdef __x86_64__
    return _mm_getcsr();
#else
    return (unsigned)fegetround() | (unsigned)fetestexcept(FE_ALL_EXCEPT);
#endif
}

static void set_hostile_float_mode(int rounding)
{
    fesetround(rounding);
    feclearexcept(FE_ALL_EXCEPT);
#ifdef __x86_64__
    const unsigned flush_to_zero = 0x8040;
    const unsigned traps = _MM_MASK_INVALID | _MM_MASK_DIV_ZERO | _MM_MASK_OVERFLOW;
    _mm_setcsr((_mm_getcsr() | flush_to_zero) & ~traps);
#endif
}

typedef struct job {
    crowd_job_fn run;
    void *argument;
    uint32_t index;
} job;

static void *run_job(void *given)
{
    const job *task = given;
    set_hostile_float_mode(FE_UPWARD);
    unsigned before = float_state();
    task->run(task->argument, task->index);
    REQUIRE(float_state() == before);
    return NULL;
}

static void run_on_new_threads(crowd_job_fn run, void *argument, uint32_t count, void *calls)
{
    job jobs[THREADS];
    pthread_t threads[THREADS];
    REQUIRE(count <= THREADS);
    ++*(int *)calls;
    for (uint32_t i = 0; i < count; i++) {
        jobs[i] = (job){run, argument, i};
        REQUIRE(pthread_create(&threads[i], NULL, run_job, &jobs[i]) == 0);
    }
    for (uint32_t i = 0; i < count; i++)
        pthread_join(threads[i], NULL);
}

static void run_backwards(crowd_job_fn run, void *argument, uint32_t count, void *calls)
{
    ++*(int *)calls;
    while (count-- > 0)
        run(argument, count);
}

START_TEST(our_threads_and_any_job_system_give_the_result_of_one_thread)
{
    crowd_world_def def = tour_plain().def;
    uint64_t expected = crowd_hash(def);
    def.threads = THREADS;
    ck_assert_uint_eq(crowd_hash(def), expected);
    const crowd_run_jobs_fn systems[] = {run_on_new_threads, run_backwards};
    for (size_t i = 0; i < COUNT_OF(systems); i++) {
        int calls = 0;
        def.run_jobs = systems[i];
        def.jobs_context = &calls;
        ck_assert_uint_eq(crowd_hash(def), expected);
        ck_assert_int_ge(calls, STEPS);
    }
}
END_TEST

static void *run_tour(void *t)
{
    tour_run(t);
    return NULL;
}

START_TEST(separate_worlds_run_on_separate_threads)
{
    tour alone = tour_plain();
    uint64_t expected = tour_run(&alone);
    tour tours[THREADS];
    pthread_t threads[THREADS];
    for (uint32_t i = 0; i < THREADS; i++) {
        tours[i] = tour_plain();
        tours[i].def.threads = 1 + i % 2;
        ck_assert_int_eq(pthread_create(&threads[i], NULL, run_tour, &tours[i]), 0);
    }
    for (int i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        ck_assert_uint_eq(tours[i].digest, expected);
    }
}
END_TEST

static void *read_world(void *world)
{
    size_t count;
    REQUIRE(crowd_world_find_agents(world, (crowd_vec2){2, 2}, 3, NULL, 0, &count) == CROWD_OK);
    REQUIRE(count > 0);
    return save(world).bytes;
}

START_TEST(a_const_world_is_read_from_several_threads_at_once)
{
    crowd_world_def def = tour_plain().def;
    crowd_world *world = concourse_create(&def, 10, EVERY_KIND, EVERY_KIND);
    concourse_run(world, 5);
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, read_world, world), 0);
    saved expected = save(world);
    for (int i = 0; i < THREADS; i++) {
        void *bytes;
        pthread_join(threads[i], &bytes);
        ck_assert_int_eq(memcmp(bytes, expected.bytes, expected.size), 0);
        free(bytes);
    }
    free(expected.bytes);
    crowd_world_destroy(world);
}
END_TEST

static bool watch_float_state(tour *t, crowd_status status, const char *call)
{
    (void)status;
    if (float_state() != *(unsigned *)t->context)
        give_up(__FILE__, __LINE__, call);
    return false;
}

START_TEST(the_floating_point_mode_is_left_as_found_and_changes_no_result)
{
    static const int roundings[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    tour t = tour_plain();
    uint64_t expected = tour_run(&t);
    fenv_t usual;
    fegetenv(&usual);
    set_hostile_float_mode(roundings[_i]);
    unsigned hostile = float_state();
    t.guide = watch_float_state;
    t.context = &hostile;
    uint64_t digest = tour_run(&t);
    fesetenv(&usual);
    ck_assert_uint_eq(digest, expected);
}
END_TEST

START_TEST(every_instruction_set_gives_the_same_result)
{
    tour t = tour_plain();
    uint64_t expected = tour_run(&t);
    for (t.def.instruction_set = CROWD_INSTRUCTION_SET_PLAIN;
         t.def.instruction_set <= CROWD_INSTRUCTION_SET_NEON; t.def.instruction_set++)
        if (!crowd_world_def_error(&t.def))
            ck_assert_uint_eq(tour_run(&t), expected);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, our_threads_and_any_job_system_give_the_result_of_one_thread);
    tcase_add_test(tests, separate_worlds_run_on_separate_threads);
    tcase_add_test(tests, a_const_world_is_read_from_several_threads_at_once);
    tcase_add_loop_test(tests, the_floating_point_mode_is_left_as_found_and_changes_no_result, 0,
                        4);
    tcase_add_test(tests, every_instruction_set_gives_the_same_result);
}
