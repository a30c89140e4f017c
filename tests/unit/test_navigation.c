/* The routers behind their table, with no world: one agent, and a wall between it and its goal. */
#include "../support/suite.h"
#include "agents/roster.h"
#include "agents/sort.h"
#include "people/people.h"

static runtime run;
static surfaces ground;
static agents crowd;
static navigation_settings rules;
static navigation routes;
static people everybody;

static void set_up(void)
{
    for (const parameter_group *group = navigation_parameters; group->name; group++)
        parameters_reset((char *)&rules + group->offset, group->table);
    surfaces_init(&ground);
    navigation_init(&routes, &run, &ground, &crowd, &rules);
    people_init(&everybody, &run, &ground, &crowd, &routes);
    shape wall;
    ck_assert(shape_create(&wall, &run.memory, SHAPE_LINE, &(segment){{4, -30}, {4, 3}}, 1, 0));
    ck_assert(site_reserve(&ground.site, &run.memory, 1, wall.wall_count));
    wall.enabled = true;
    site_add(&ground.site, &wall);
    site_index(&ground.site);
}

static void release(void)
{
    navigation_release(&routes);
    agents_release(&crowd, &run.memory);
    surfaces_release(&ground, &run.memory);
}

static steering way_by(crowd_navigation chosen)
{
    const vec2 none = {0, 0};
    errand task = {CROWD_INTENT_GOAL, {8, 0}, NO_SLOT};
    if (navigation_shares_goals(chosen))
        task.destination = places_use_point(&ground.places, &run.memory, task.aim);
    person who = {.navigation = chosen, .radius = 0.1F, .speed = 1, .walking_cost = 1};
    ck_assert(people_reserve(&everybody, 1, 0, false));
    people_send(&everybody, people_add(&everybody, &who, none, none, none), task);
    ck_assert(navigation_prepare(&routes, 0.1));
    agents_sort(&crowd, &run.crew);
    navigation_update(&routes, 0.1);
    traveller asker = traveller_in(&crowd, 0);
    steering way;
    ck_assert_int_eq(navigation_steer(&routes, &asker, &way), ROUTE_FOUND);
    navigation_validate(&routes);
    people_validate(&everybody);
    return way;
}

/* Round the wall's end are two sides of 5 m; the body's width adds a little. */
START_TEST(each_navigation_that_finds_routes_goes_round_the_wall)
{
    steering way = way_by(_i);
    bool straight = _i == CROWD_NAVIGATION_DIRECT;
    ck_assert(navigation_finds_routes(_i) != straight);
    ck_assert_double_eq_tol(way.way_left, straight ? 8 : 10.5, straight ? 1e-6 : 0.6);
    ck_assert_double_eq_tol(way.heading.y, straight ? 0 : 0.63, 0.08);
}
END_TEST

START_TEST(the_roadmap_serves_whom_the_fields_decline)
{
    rules.field.most_cells = 0;
    ck_assert_double_eq_tol(way_by(CROWD_NAVIGATION_SHORTEST).way_left, 10.5, 0.6);
    ck_assert(planner_routes(&routes.planner, 0));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, release);
    tcase_add_loop_test(tests, each_navigation_that_finds_routes_goes_round_the_wall, 0,
                        NAVIGATION_COUNT);
    tcase_add_test(tests, the_roadmap_serves_whom_the_fields_decline);
}
