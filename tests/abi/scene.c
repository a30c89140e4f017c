/*
 * One scene with every model and navigation, run with each instruction set and 1, 2 and 7 threads.
 * It prints one line of hashes for each run; .ci/checks/platforms compares them between builds.
 */
#include <crowd/crowd.h>

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    COLUMNS = 24,
    ROWS = 26,
    SURGE_SIDE = 66,
    STEPS = 80,
    STEPS_PER_HASH = 20,
};

typedef struct scene {
    crowd_world_def def;
    crowd_world *world;
    crowd_exit exits[2];
    crowd_obstacle cart;
    crowd_agent player;
} scene;

static void check(const scene *s, crowd_status status)
{
    if (status == CROWD_OK)
        return;
    fprintf(stderr, "%s: %s\n", crowd_status_string(status),
            s->world ? crowd_world_error(s->world) : "");
    _Exit(EXIT_FAILURE);
}

/* Surveyed coordinates, so that the origin takes part. */
static crowd_vec2 at(double x, double y)
{
    return (crowd_vec2){395000 + x, 5268000 + y};
}

/* Its east side slants, so that no result is exact by accident. */
static crowd_polygon box(crowd_vec2 corners[4], double x, double y, double width, double height)
{
    corners[0] = at(x, y);
    corners[1] = at(x + width, y);
    corners[2] = at(x + width + 0.13, y + height);
    corners[3] = at(x, y + height);
    return (crowd_polygon){corners, NULL, 4, 0};
}

static crowd_obstacle add_obstacle(scene *s, crowd_obstacle_kind kind, crowd_polygon outline,
                                   double radius)
{
    crowd_obstacle_def def;
    crowd_obstacle_def_init(&def, sizeof def);
    def.kind = kind;
    def.outline = outline;
    def.radius = radius;
    crowd_obstacle obstacle;
    check(s, crowd_obstacle_create(s->world, &def, &obstacle));
    return obstacle;
}

static void add_places(scene *s)
{
    crowd_vec2 corners[4];
    add_obstacle(s, CROWD_OBSTACLE_BOUNDARY, box(corners, 0, 0, 30, 20), 0);
    add_obstacle(s, CROWD_OBSTACLE_POLYGON, box(corners, 20, 4, 0.5, 5), 0);
    const crowd_vec2 fence[] = {at(20.3, 11), at(20.9, 15), at(20.1, 18.5)}, pillar = at(23, 9.7);
    add_obstacle(s, CROWD_OBSTACLE_POLYLINE, (crowd_polygon){fence, NULL, 3, 0}, 0.05);
    add_obstacle(s, CROWD_OBSTACLE_CIRCLE, (crowd_polygon){&pillar, NULL, 1, 0}, 0.6);
    s->cart = add_obstacle(s, CROWD_OBSTACLE_POLYGON, box(corners, 22, 1, 1.5, 1), 0);

    const crowd_door_change changes[] = {{0, 0, 0}, {4.05, 1, 0}, {7, 0, 0}};
    crowd_obstacle door = add_obstacle(s, CROWD_OBSTACLE_POLYGON, box(corners, 20.1, 9, 0.2, 2), 0);
    check(s, crowd_obstacle_set_schedule(s->world, door, changes, 3, 0));

    crowd_exit_def exit;
    crowd_exit_def_init(&exit, sizeof exit);
    for (int i = 0; i < 2; i++) {
        exit.area = box(corners, 25, 3 + 10 * i, 1, 4);
        check(s, crowd_exit_create(s->world, &exit, &s->exits[i]));
    }

    crowd_zone_def zone;
    crowd_zone_def_init(&zone, sizeof zone);
    zone.area = box(corners, 14, 2, 4, 6);
    zone.speed_factor = 0.7;
    zone.route_cost = 1.4;
    check(s, crowd_zone_create(s->world, &zone, NULL));
}

/* Every model meets every navigation, on the way to an exit and to a goal. */
static void add_people(scene *s)
{
    for (int i = 0; i < COLUMNS * ROWS; i++) {
        const int column = i % COLUMNS, row = i / COLUMNS;
        crowd_agent_def def;
        crowd_agent_def_init(&def, sizeof def);
        def.position = at(3 + 0.7 * column + 0.01 * (i % 7), 1 + 0.7 * row + 0.01 * (i % 11));
        def.model = (column + row) % 3;
        def.navigation = CROWD_NAVIGATION_DIRECT + i / 3 % 4;
        def.potential = i / 7 % 3;
        def.formulation = i % 19 ? CROWD_FORMULATION_GRADIENT : CROWD_FORMULATION_ARGMIN;
        def.speed = 1.0 + 0.05 * (i % 13);
        def.intent = i % 5 ? CROWD_INTENT_EXITS : CROWD_INTENT_GOAL;
        def.exits = s->exits;
        def.exit_count = 2;
        def.goal = i % 2 ? at(1, 10) : at(28, 10);
        if (i % 37 == 0) {
            def.intent = CROWD_INTENT_STAND;
            def.fixed = i % 2 == 1;
        }
        def.priority = i % 17 == 0;
        check(s, crowd_agent_create(s->world, &def, i == 300 ? &s->player : NULL));
    }
}

/* Most stages share out rows by the thousand, so the scene ends with enough for all to do so. */
static void add_surge(scene *s)
{
    for (int i = 0; i < SURGE_SIDE * SURGE_SIDE; i++) {
        const int column = i % SURGE_SIDE, row = i / SURGE_SIDE;
        crowd_agent_def def;
        crowd_agent_def_init(&def, sizeof def);
        def.position = at(1 + 0.27 * column, 1 + 0.27 * row + 0.003 * (i % 7));
        def.model = i % 11 < 3 ? i % 11 : CROWD_MODEL_LEAST_EFFORT;
        def.navigation = i % 13 ? CROWD_NAVIGATION_QUICKEST : CROWD_NAVIGATION_ROADMAP;
        def.intent = CROWD_INTENT_EXITS;
        def.exits = s->exits;
        def.exit_count = 2;
        check(s, crowd_agent_create(s->world, &def, NULL));
    }
}

static void add_source(scene *s)
{
    crowd_vec2 corners[4];
    crowd_waypoint_def stop;
    crowd_waypoint_def_init(&stop, sizeof stop);
    stop.area = box(corners, 27, 5, 2, 3);
    stop.wait = (crowd_distribution){CROWD_DISTRIBUTION_LOGNORMAL, 0, 1, 0.5, 0, 3};
    crowd_waypoint waypoint;
    check(s, crowd_waypoint_create(s->world, &stop, &waypoint));

    const crowd_branch branches[] = {{1, 0, 2}, {2, 0, 1}};
    const crowd_leg legs[] = {
        {&waypoint, branches, 1, 2}, {&s->exits[0], NULL, 1, 0}, {&s->exits[1], NULL, 1, 0}};
    crowd_journey_def journey;
    crowd_journey_def_init(&journey, sizeof journey);
    journey.legs = legs;
    journey.leg_count = 3;
    crowd_agent_def person;
    crowd_agent_def_init(&person, sizeof person);
    check(s, crowd_journey_create(s->world, &journey, &person.journey));

    crowd_source_def source;
    crowd_source_def_init(&source, sizeof source);
    source.area = box(corners, 27, 1, 2, 2);
    source.agent = &person;
    source.rate = 2;
    source.random_gaps = 1;
    source.speed = (crowd_distribution){CROWD_DISTRIBUTION_NORMAL, 0, 1.3, 0.2, 0.6, 2};
    check(s, crowd_source_create(s->world, &source, NULL));
}

/* FNV-1a. */
static uint64_t hash_of(const unsigned char *bytes, size_t size)
{
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ bytes[i]) * UINT64_C(0x100000001b3);
    return hash;
}

/* Prints the hash of the state and of a snapshot's bytes, and may go on from that snapshot. */
static void print_hashes(scene *s, int restore)
{
    uint64_t hash;
    size_t size;
    check(s, crowd_world_get_hash(s->world, &hash));
    check(s, crowd_world_save(s->world, NULL, 0, &size));
    unsigned char *bytes = malloc(size);
    check(s, bytes ? crowd_world_save(s->world, bytes, size, &size) : CROWD_ERROR_MEMORY);
    printf(" %016" PRIx64 "/%08" PRIx32, hash, (uint32_t)(hash_of(bytes, size) >> 32));
    if (restore) {
        crowd_world_destroy(s->world);
        check(s, crowd_world_load(&s->def, bytes, size, &s->world));
    }
    free(bytes);
}

static void step(scene *s, int number)
{
    static const double lengths[] = {0.1, 0.1, 1.0 / 60, 0.25, 0.1};
    double time;
    check(s, crowd_world_get_time(s->world, &time));
    /* The cart rolls across the first snapshot, and then stands. */
    const crowd_vec2 shift = {0, 0.6 * time}, velocity = {0, number < 25 ? 0.6 : 0};
    if (number < 25)
        check(s, crowd_obstacle_set_pose(s->world, s->cart, shift, 0.2 * time));
    if (number <= 25)
        check(s, crowd_obstacle_set_velocity(s->world, s->cart, velocity));
    check(s, crowd_agent_drive(s->world, s->player, (crowd_vec2){-0.6, 0.05 * time}));
    check(s, crowd_world_step(s->world, lengths[number % 5]));
}

/* Prints nothing if this build or processor lacks the instruction set. */
static void run(crowd_instruction_set instruction_set, uint32_t threads)
{
    static const char *const names[] = {"", "plain", "sse2", "avx2", "avx512", "neon"};
    scene s = {0};
    crowd_world_def_init(&s.def, sizeof s.def);
    s.def.identity = 1;
    s.def.seed = 7;
    s.def.threads = threads;
    s.def.instruction_set = instruction_set;
    const crowd_status status = crowd_world_create(&s.def, &s.world);
    if (status == CROWD_ERROR_UNSUPPORTED)
        return;
    check(&s, status);
    add_places(&s);
    add_people(&s);
    add_source(&s);

    check(&s, crowd_world_get_instruction_set(s.world, &instruction_set));
    printf("%s %" PRIu32, names[instruction_set], threads);
    for (int number = 1; number <= STEPS; number++) {
        if (number == STEPS - 1)
            add_surge(&s);
        step(&s, number);
        if (number % STEPS_PER_HASH == 0)
            print_hashes(&s, threads == 2);
    }
    uint64_t left;
    check(&s, crowd_exit_get_count(s.world, s.exits[1], &left));
    printf(" left=%" PRIu64 "\n", left);
    crowd_world_destroy(s.world);
}

int main(void)
{
    for (int set = CROWD_INSTRUCTION_SET_PLAIN; set <= CROWD_INSTRUCTION_SET_NEON; set++)
        run(set, 1);
    run(CROWD_INSTRUCTION_SET_BEST, 2);
    run(CROWD_INSTRUCTION_SET_BEST, 7);
    return 0;
}
