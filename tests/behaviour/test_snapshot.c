#include "support/concourse.h"
#include "support/saving.h"
#include "support/suite.h"
#include "support/tour.h"

#include <stdlib.h>
#include <string.h>

static bool reload_each_time(tour *t, crowd_status status, const char *call)
{
    (void)status;
    uint64_t before = hash_of(t->world);
    ck_assert(reload(&t->world, &t->def));
    ck_assert_msg(hash_of(t->world) == before, "loading changed the hash after %s", call);
    return false;
}

START_TEST(a_world_that_is_restored_after_every_call_goes_on_bit_for_bit)
{
    tour t = tour_plain();
    uint64_t expected = tour_run(&t);
    t.guide = reload_each_time;
    ck_assert_uint_eq(tour_run(&t), expected);
}
END_TEST

START_TEST(a_crowd_that_is_restored_now_and_then_goes_on_bit_for_bit)
{
    crowd_world_def def = tour_plain().def;
    crowd_world *steady = concourse_create(&def, 12, EVERY_KIND, _i ? _i : EVERY_KIND);
    crowd_world *restored = concourse_create(&def, 12, EVERY_KIND, _i ? _i : EVERY_KIND);
    for (int round = 0; round < samples(20); round++) {
        ck_assert(reload(&restored, &def));
        ck_assert_msg(concourse_run(steady, 7) == concourse_run(restored, 7), "round %d", round);
    }
    crowd_world_destroy(steady);
    crowd_world_destroy(restored);
}
END_TEST

static saved small_snapshot(void)
{
    crowd_world_def def = tour_plain().def;
    def.identity = 1;
    crowd_world *world = concourse_create(&def, 3, EVERY_KIND, CROWD_NAVIGATION_ROADMAP);
    concourse_run(world, 1);
    saved snapshot = save(world);
    crowd_world_destroy(world);
    return snapshot;
}

/* A world that is accepted must also step. */
static crowd_status try_loading(saved snapshot)
{
    crowd_world_def def = tour_plain().def;
    crowd_world *world;
    crowd_status status = crowd_world_load(&def, snapshot.bytes, snapshot.size, &world);
    REQUIRE((status == CROWD_OK) == (world != NULL));
    if (world)
        concourse_run(world, 2);
    crowd_world_destroy(world);
    return status;
}

START_TEST(every_truncation_and_every_damaged_byte_is_refused)
{
    saved whole = small_snapshot();
    ck_assert_int_eq(try_loading(whole), CROWD_OK);
    for (size_t i = 0; i < whole.size; i++) {
        REQUIRE(try_loading((saved){whole.bytes, i}) == CROWD_ERROR_SNAPSHOT);
        whole.bytes[i] ^= 1U << i % 8;
        REQUIRE(try_loading(whole) == CROWD_ERROR_SNAPSHOT);
        whole.bytes[i] ^= 1U << i % 8;
    }
    free(whole.bytes);
}
END_TEST

START_TEST(damage_behind_a_good_checksum_is_refused_or_harmless)
{
    saved whole = small_snapshot();
    saved altered = {malloc(whole.size), whole.size};
    size_t refused = 0;
    for (size_t i = 0; i < whole.size; i++) {
        memcpy(altered.bytes, whole.bytes, whole.size);
        altered.bytes[i] ^= i % 2 ? 0x40 : 0x01;
        seal(altered);
        refused += try_loading(altered) != CROWD_OK;
    }
    ck_assert_uint_gt(refused, whole.size / 4);
    ck_assert_uint_lt(refused, whole.size);
    free(whole.bytes);
    free(altered.bytes);
}
END_TEST

START_TEST(a_buffer_that_is_too_small_is_left_alone)
{
    crowd_world_def def = tour_plain().def;
    crowd_world *world;
    ck_assert_int_eq(crowd_world_create(&def, &world), CROWD_OK);
    char room[8] = "as was";
    size_t size;
    ck_assert_int_eq(crowd_world_save(world, room, sizeof room, &size), CROWD_ERROR_LIMIT);
    ck_assert_str_eq(room, "as was");
    ck_assert_uint_gt(size, sizeof room);
    ck_assert_int_eq(crowd_world_save(world, NULL, 0, NULL), CROWD_ERROR_ARGUMENT);
    crowd_world_destroy(world);
    ck_assert_int_eq(crowd_world_load(&def, NULL, 100, &world), CROWD_ERROR_ARGUMENT);
    ck_assert_ptr_null(world);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_world_that_is_restored_after_every_call_goes_on_bit_for_bit);
    tcase_add_loop_test(tests, a_crowd_that_is_restored_now_and_then_goes_on_bit_for_bit, 0, 5);
    tcase_add_test(tests, every_truncation_and_every_damaged_byte_is_refused);
    tcase_add_test(tests, damage_behind_a_good_checksum_is_refused_or_harmless);
    tcase_add_test(tests, a_buffer_that_is_too_small_is_left_alone);
}
