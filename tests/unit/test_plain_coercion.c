/* Headway and right of way on plain arrays give what a world's step does. */
#include "base/random.h"
#include "coercion/plain_coercion.h"
#include "plain_people.h"
#include "support/suite.h"

#include <crowd/crowd.h>

/* A world in which people take their preferred velocity at once, but for steering, headway and
 * right of way.
 */
static crowd_world *world_without(const char *rule)
{
    const char *const others[] = {rule,
                                  "walking.time_horizon",
                                  "walking.variety",
                                  "walking.relaxation_time",
                                  "walking.acceleration",
                                  "walking.contact_guard"};
    crowd_world_def def;
    crowd_world *world;
    ck_assert_int_eq(crowd_world_def_init(&def, sizeof def), CROWD_OK);
    ck_assert_int_eq(crowd_world_create(&def, &world), CROWD_OK);
    for (size_t i = 0; i < COUNT_OF(others); i++)
        ck_assert_int_eq(crowd_world_set_parameter(world, others[i], 0), CROWD_OK);
    return world;
}

static crowd_agent add(crowd_world *world, const plain_person *who, int32_t priority)
{
    crowd_agent_def def;
    crowd_agent agent;
    ck_assert_int_eq(crowd_agent_def_init(&def, sizeof def), CROWD_OK);
    def.position = (crowd_vec2){who->position.x, who->position.y};
    def.velocity = (crowd_vec2){who->velocity.x, who->velocity.y};
    def.radius = who->radius;
    def.priority = priority;
    def.intent = CROWD_INTENT_VELOCITY;
    def.preferred_velocity = (crowd_vec2){who->speed * who->heading.x, who->speed * who->heading.y};
    ck_assert_int_eq(crowd_agent_create(world, &def, &agent), CROWD_OK);
    return agent;
}

static vec2 velocity_of(const crowd_world *world, crowd_agent agent)
{
    crowd_vec2 velocity;
    ck_assert_int_eq(crowd_agent_get_velocity(world, agent, &velocity), CROWD_OK);
    return (vec2){velocity.x, velocity.y};
}

static walking default_rules(void)
{
    walking rules;
    parameters_reset(&rules, walking_parameters);
    return rules;
}

START_TEST(a_counterflow_walks_at_the_speeds_of_headway)
{
    enum {
        COUNT = 100
    };
    crowd_world *world = world_without("walking.right_of_way_range");
    plain_person people[COUNT];
    crowd_agent agents[COUNT];
    for (uint64_t i = 0; i < COUNT; i++) {
        uint64_t row = i / 10;
        double x = (double)(i % 10) + 0.4 * random_uniform(1, i, 0);
        double y = 0.9 * (double)row + 0.3 * random_uniform(1, i, 1);
        people[i] = walking_at(x, y, row % 4 ? east : west, 0);
        people[i].velocity = vec2_scale(people[i].heading, 0.3 + random_uniform(1, i, 2));
        agents[i] = add(world, &people[i], 0);
    }
    walking rules = default_rules();
    stride_result results[COUNT];
    ck_assert(
        plain_stride(&(plain_scene){people, NULL, COUNT, 0}, &rules, &(allocator){0}, results));
    ck_assert_int_eq(crowd_world_step(world, 0.1), CROWD_OK);
    int slowed = 0;
    for (int i = 0; i < COUNT; i++) {
        vec2 expected = vec2_scale(results[i].direction, results[i].speed);
        ck_assert_double_lt(vec2_distance(velocity_of(world, agents[i]), expected), 1e-5);
        slowed += results[i].speed < SPEED - 0.1;
    }
    ck_assert_int_gt(slowed, COUNT / 2);
    crowd_world_destroy(world);
}
END_TEST

START_TEST(two_who_meet_approach_at_the_limits_of_right_of_way)
{
    walking rules = default_rules();
    for (int step = 0; step < 8; step++) {
        crowd_world *world = world_without("walking.time_gap");
        ck_assert_int_eq(crowd_world_set_parameter(world, "walking.personal_space", 0), CROWD_OK);
        ck_assert_int_eq(crowd_world_set_parameter(world, "walking.passing_distance", 0), CROWD_OK);
        plain_person pair[] = {walking_at(0, 0, east, 0),
                               walking_at(2 * RADIUS + step / 64.0, 0.0625, west, 0)};
        pair[0].velocity.x = 0.125;
        pair[1].rank += 1 << TIER_SHIFT;
        const crowd_agent agents[] = {add(world, &pair[0], 1), add(world, &pair[1], 0)};
        right_of_way_result results[2];
        ck_assert(
            plain_right_of_way(&(plain_scene){pair, NULL, 2, 0}, &rules, &(allocator){0}, results));
        ck_assert_int_eq(crowd_world_step(world, 0.1), CROWD_OK);
        /* The first presses on as far as it may. The second, who is in its path, may do less. */
        const approach_limit *first = results[0].limits;
        const approach_limit *second = results[1].limits;
        ck_assert_double_eq_tol(vec2_dot(velocity_of(world, agents[0]), first->normal),
                                first->limit, 1e-5);
        double wished = vec2_dot(results[1].aside, second->normal);
        ck_assert_double_eq_tol(vec2_dot(velocity_of(world, agents[1]), second->normal),
                                fmin(wished, second->limit), 1e-5);
        crowd_world_destroy(world);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_counterflow_walks_at_the_speeds_of_headway);
    tcase_add_test(tests, two_who_meet_approach_at_the_limits_of_right_of_way);
}
