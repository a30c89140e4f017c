/*
 * Two scenes whose hashes are pinned in scene.pin. The crush is short, and has enough people to
 * keep all threads busy. The long scene lasts four minutes, and uses every feature.
 *
 * Each run prints a line. The crush runs with every instruction set, and with 2 and 7 threads; with
 * --thorough, so does the long scene. A run with two threads goes on from each of its snapshots.
 */
#include <crowd/crowd.h>

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    COLUMNS = 24,
    ROWS = 26,
    SURGE_SIDE = 66,
    CRUSH_STEPS = 80,
    LONG_STEPS = 2120,
    HASHES_PER_RUN = 4,
    SHUTTLERS = 12,
    BYSTANDERS = 30,
};

typedef struct scene {
    crowd_world_def def;
    crowd_world *world;
    crowd_exit exits[2];
    crowd_obstacle cart, door, pillar;
    crowd_zone sand;
    crowd_waypoint lounge;
    crowd_journey round_trip;
    crowd_source sources[12];
    crowd_counting_line line;
    crowd_agent player, shuttlers[SHUTTLERS], bystanders[BYSTANDERS];
    uint64_t tracks;      /* a hash of all positions and events so far */
    uint32_t event_types; /* a bit for each that was raised */
} scene;

typedef struct script {
    const char *name;
    int steps;
    void (*set_up)(scene *s);
    void (*act)(scene *s, int step_number);
    uint32_t event_types; /* a bit for each that it must raise */
} script;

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
    s->pillar = add_obstacle(s, CROWD_OBSTACLE_CIRCLE, (crowd_polygon){&pillar, NULL, 1, 0}, 0.6);
    s->cart = add_obstacle(s, CROWD_OBSTACLE_POLYGON, box(corners, 22, 1, 1.5, 1), 0);

    const crowd_door_change changes[] = {{0, 0, 0}, {4.05, 1, 0}, {7, 0, 0}};
    s->door = add_obstacle(s, CROWD_OBSTACLE_POLYGON, box(corners, 20.1, 9, 0.2, 2), 0);
    check(s, crowd_obstacle_set_schedule(s->world, s->door, changes, 3, 0));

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
    check(s, crowd_zone_create(s->world, &zone, &s->sand));
}

/* Every model meets every navigation, on the way to an exit and to a goal. */
static void add_people(scene *s)
{
    for (int i = 0; i < COLUMNS * ROWS; i++) {
        const int column = i % COLUMNS, row = i / COLUMNS;
        crowd_agent_def def;
        crowd_agent_def_init(&def, sizeof def);
        def.position = at(3 + 0.7 * column + 0.01 * (i % 7), 1 + 0.7 * row + 0.01 * (i % 11));
        def.model = (column + row) % 4;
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
        def.model = i % 11 < 4 ? i % 11 : CROWD_MODEL_LEAST_EFFORT;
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

static double now(const scene *s)
{
    double time;
    check(s, crowd_world_get_time(s->world, &time));
    return time;
}

/* The cart rolls for `steps` steps, and then stands. */
static void roll_cart(scene *s, int number, int steps, double speed)
{
    const crowd_vec2 shift = {0, speed * now(s)}, velocity = {0, number < steps ? speed : 0};
    if (number < steps)
        check(s, crowd_obstacle_set_pose(s->world, s->cart, shift, 0.2 * now(s)));
    if (number <= steps)
        check(s, crowd_obstacle_set_velocity(s->world, s->cart, velocity));
}

static void set_up_crush(scene *s)
{
    add_places(s);
    add_people(s);
    add_source(s);
}

static void act_in_crush(scene *s, int number)
{
    if (number == CRUSH_STEPS - 1)
        add_surge(s);
    roll_cart(s, number, 25, 0.6);
    check(s, crowd_agent_drive(s->world, s->player, (crowd_vec2){-0.6, 0.05 * now(s)}));
}

/* Shuttlers go in and out of a side room, through a winding passage one body wide. */
static crowd_vec2 shuttler_place(int i, int inside)
{
    const int column = i % 3, row = i / 3;
    return at((inside ? 0.8 : 10.5) + 1.1 * column, 15.8 + 1.1 * row);
}

static void add_side_room(scene *s)
{
    const crowd_vec2 south[] = {at(0, 15),      at(4, 15),      at(4, 15.6),
                                at(7.05, 15.6), at(7.05, 18.5), at(9.5, 18.5)};
    const crowd_vec2 north[] = {at(4, 20), at(4, 16.15), at(6.5, 16.15), at(6.5, 19.05),
                                at(9.5, 19.05)};
    add_obstacle(s, CROWD_OBSTACLE_POLYLINE, (crowd_polygon){south, NULL, 6, 0}, 0);
    add_obstacle(s, CROWD_OBSTACLE_POLYLINE, (crowd_polygon){north, NULL, 5, 0}, 0);
    crowd_agent_def defs[SHUTTLERS];
    for (int i = 0; i < SHUTTLERS; i++) {
        crowd_agent_def_init(&defs[i], sizeof defs[i]);
        defs[i].model = i % 3;
        defs[i].navigation = i % 4 ? CROWD_NAVIGATION_ROADMAP : CROWD_NAVIGATION_SHORTEST;
        defs[i].position = shuttler_place(i, i % 2);
        defs[i].intent = CROWD_INTENT_GOAL;
        defs[i].goal = shuttler_place(i, i % 2 == 0);
        defs[i].radius = i % 6 == 5 ? 0 : 0.2;
        defs[i].reaction_time = 0.3 * i;
    }
    check(s, crowd_agents_create(s->world, s->shuttlers, SHUTTLERS, defs, 0));
}

/* They stand close enough to be seen as one cluster. */
static void add_bystanders(scene *s)
{
    for (int i = 0; i < BYSTANDERS; i++) {
        const int column = i % 6, row = i / 6;
        crowd_agent_def def;
        crowd_agent_def_init(&def, sizeof def);
        def.position = at(9 + 0.55 * column, 8 + 0.55 * row + 0.01 * (i % 7));
        def.model = i % 4;
        def.fixed = i % 10 == 9;
        def.has_facing = 1;
        def.facing = 0.2 * i;
        check(s, crowd_agent_create(s->world, &def, &s->bystanders[i]));
    }
}

/* To a lounge, which holds people, then to a kiosk, and for some round again. */
static void add_round_trip(scene *s)
{
    crowd_vec2 corners[4];
    crowd_waypoint_def stop;
    crowd_waypoint_def_init(&stop, sizeof stop);
    stop.centre = at(16, 12);
    stop.radius = 1.5;
    stop.wait = (crowd_distribution){CROWD_DISTRIBUTION_EXPONENTIAL, 0, 2, 0, 0, 0};
    crowd_waypoint kiosk;
    check(s, crowd_waypoint_create(s->world, &stop, &kiosk));
    stop.area = box(corners, 7, 1, 3, 3);
    stop.holding = 1;
    check(s, crowd_waypoint_create(s->world, &stop, &s->lounge));

    const crowd_branch branches[] = {{0, 0, 1}, {2, 0, 3}, {3, 0, 1}};
    const crowd_leg legs[] = {
        {&s->lounge, NULL, 1, 0}, {&kiosk, branches, 1, 3}, {s->exits, NULL, 2, 0}};
    crowd_journey_def journey;
    crowd_journey_def_init(&journey, sizeof journey);
    journey.legs = legs;
    journey.leg_count = 3;
    check(s, crowd_journey_create(s->world, &journey, &s->round_trip));
}

/* One source for each model and navigation. */
static void add_entrances(scene *s)
{
    for (int i = 0; i < 12; i++) {
        crowd_agent_def person;
        crowd_agent_def_init(&person, sizeof person);
        person.position = at(1, 2 + i);
        person.model = i % 4;
        person.navigation = CROWD_NAVIGATION_DIRECT + i / 3;
        person.potential = i / 4;
        person.formulation = i == 9 ? CROWD_FORMULATION_ARGMIN : CROWD_FORMULATION_GRADIENT;
        person.intent = CROWD_INTENT_EXITS;
        person.exits = s->exits;
        person.exit_count = 2;
        person.journey = i % 5 == 4 ? s->round_trip : 0;
        person.priority = i % 4 - 1;

        const crowd_batch trains[] = {{5, 3, 4, 0}, {100 + i, 0, 4, 0}};
        crowd_source_def source;
        crowd_source_def_init(&source, sizeof source);
        source.agent = &person;
        source.timetable = trains;
        source.batch_count = 2;
        source.rate = 0.04;
        source.start = 2 * i;
        source.limit = 14;
        source.random_gaps = i % 2 == 1;
        source.reaction_time = (crowd_distribution){CROWD_DISTRIBUTION_CONSTANT, 0, 0.5, 0, 0, 0};
        const crowd_distribution size = {CROWD_DISTRIBUTION_UNIFORM, 0, 0, 0, 0.19, 0.22};
        if (i % 4 == 2) {
            source.chest = size;
            source.shoulders = (crowd_distribution){CROWD_DISTRIBUTION_NORMAL, 0, 0.42, 0.01, 0, 0};
        } else if (i % 4 == 3) {
            source.radius = size;
        }
        check(s, crowd_source_create(s->world, &source, &s->sources[i]));
    }
}

static void set_up_long_scene(scene *s)
{
    check(s, crowd_world_set_parameter(s->world, "quickest.interval", 1));
    add_places(s);
    const crowd_door_change changes[] = {{0, 0, 0}, {31.05, 1, 0}};
    check(s, crowd_obstacle_set_schedule(s->world, s->door, changes, 2, 45));
    crowd_counting_line_def line;
    crowd_counting_line_def_init(&line, sizeof line);
    line.left = at(6, 20);
    line.right = at(6.2, 0);
    check(s, crowd_counting_line_create(s->world, &line, &s->line));
    add_side_room(s);
    add_bystanders(s);
    add_round_trip(s);
    add_entrances(s);
    add_source(s);
}

static void change_people(scene *s, int number)
{
    crowd_world *world = s->world;
    const crowd_agent *who = s->bystanders;
    const crowd_vec2 west[] = {{-0.5, 0.1}, {-0.7, -0.2}}, goals[] = {at(20.3, 6), at(28, 18)};
    const double speeds[] = {0.8, 1.7};
    crowd_agent_def def;
    switch (number) {
    case 500:
        check(s, crowd_agent_drive(world, who[0], (crowd_vec2){0.9, 0.4}));
        check(s, crowd_agents_drive(world, &who[1], 2, west, 0));
        check(s, crowd_agent_set_preferred_velocity(world, who[3], (crowd_vec2){0.3, -1}));
        check(s, crowd_agents_set_preferred_velocities(world, &who[4], 2, west, 0));
        break;
    case 650:
        check(s, crowd_agent_stop(world, who[0]));
        check(s, crowd_agents_destroy(world, &who[1], 2));
        check(s, crowd_agent_set_exits(world, who[3], s->exits, 1));
        check(s, crowd_agents_set_goals(world, &who[4], 2, goals, 0)); /* one is in a wall */
        check(s, crowd_agents_set_speeds(world, &who[4], 2, speeds, 0));
        break;
    case 810: /* Someone is shut in the side room until the barrier opens. */
        check(s, crowd_agent_teleport(world, who[7], at(2, 19.5)));
        check(s, crowd_agent_set_goal(world, who[7], at(15, 17)));
        break;
    case 1200:
        check(s, crowd_agent_get_def(world, who[6], &def, sizeof def));
        def.model = CROWD_MODEL_MANOEUVRE;
        def.layers = def.mask = 2;
        def.resting_power = 3;
        def.top_speed = 1.6;
        check(s, crowd_agent_configure(world, who[6], &def));
        check(s, crowd_agent_set_journey(world, who[6], s->round_trip));
        check(s, crowd_agent_set_reaction_time(world, who[6], 4));
        check(s, crowd_agent_teleport(world, who[4], at(15, 9)));
        check(s, crowd_agent_set_speed(world, who[4], 1.5));
        check(s, crowd_agent_destroy(world, who[9]));
        break;
    case 1400: /* Someone who makes way for nobody plugs the passage. */
        check(s, crowd_agent_teleport(world, who[0], at(4.3, 15.875)));
        check(s, crowd_agent_drive(world, who[0], (crowd_vec2){0, 0}));
        break;
    case 1800:
        check(s, crowd_agent_set_goal(world, who[0], at(2, 19.5)));
        break;
    default:
        break;
    }
}

static void change_places(scene *s, int number)
{
    crowd_world *world = s->world;
    crowd_vec2 corners[4];
    switch (number) {
    case 800: /* The pillar gives way to a barrier, which cuts the side room off. */
        check(s, crowd_obstacle_destroy(world, s->pillar));
        s->pillar = add_obstacle(s, CROWD_OBSTACLE_POLYGON, box(corners, 9.5, 18.3, 0.2, 1), 0);
        check(s, crowd_zone_set_effect(world, s->sand, 1.2, 0.6));
        break;
    case 900:
        check(s, crowd_obstacle_set_enabled(world, s->pillar, 0));
        break;
    case 1400:
        check(s, crowd_waypoint_set_holding(world, s->lounge, 0));
        check(s, crowd_source_destroy(world, s->sources[3]));
        check(s, crowd_exit_destroy(world, s->exits[0]));
        break;
    case 1900:
        check(s, crowd_zone_destroy(world, s->sand));
        check(s, crowd_waypoint_destroy(world, s->lounge));
        check(s, crowd_counting_line_destroy(world, s->line));
        check(s, crowd_journey_destroy(world, s->round_trip));
        break;
    default:
        break;
    }
}

static void act_in_long_scene(scene *s, int number)
{
    roll_cart(s, number, 20, 1.1);
    change_people(s, number);
    change_places(s, number);
    if (number % 200 == 0 && number < 1400)
        check(s, crowd_waypoint_release(s->world, s->lounge, 6, NULL));
    for (int i = 0; number % 700 == 0 && i < SHUTTLERS; i++) {
        const crowd_vec2 goal = shuttler_place(i, (i + number / 700) % 2 == 0);
        check(s, crowd_agent_set_goal(s->world, s->shuttlers[i], goal));
    }
}

#define EMPTY_HASH UINT64_C(0xcbf29ce484222325)

/* FNV-1a, going on from `hash`. */
static uint64_t hash_of(uint64_t hash, const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ ((const unsigned char *)bytes)[i]) * UINT64_C(0x100000001b3);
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
    printf(" %016" PRIx64 "/%08" PRIx32, hash, (uint32_t)(hash_of(EMPTY_HASH, bytes, size) >> 32));
    if (restore) {
        crowd_world_destroy(s->world);
        check(s, crowd_world_load(&s->def, bytes, size, &s->world));
    }
    free(bytes);
}

/* Unlike the state hash, this one stays the same when only the format of snapshots changes. */
static void hash_tracks(scene *s)
{
    size_t count;
    check(s, crowd_world_get_agent_count(s->world, &count));
    crowd_vec2 *positions = malloc(count * sizeof *positions);
    check(s, positions ? crowd_agents_get_positions(s->world, NULL, count, positions, 0)
                       : CROWD_ERROR_MEMORY);
    s->tracks = hash_of(s->tracks, positions, count * sizeof *positions);
    free(positions);

    check(s, crowd_world_get_event_count(s->world, &count));
    for (size_t i = 0; i < count; i++) {
        crowd_event event;
        check(s, crowd_world_get_events(s->world, i, 1, &event, sizeof event));
        s->tracks = hash_of(s->tracks, &event.type, sizeof event.type);
        s->tracks = hash_of(s->tracks, &event.time, sizeof event.time);
        s->event_types |= UINT32_C(1) << event.type;
    }
}

/* Prints nothing if this build or processor lacks the instruction set. */
static void run(const script *play, crowd_instruction_set instruction_set, uint32_t threads)
{
    static const char *const names[] = {"", "plain", "sse2", "avx2", "avx512", "neon"};
    static const double step_lengths[] = {0.1, 0.1, 1.0 / 60, 0.25, 0.1};
    scene s = {.tracks = EMPTY_HASH};
    crowd_world_def_init(&s.def, sizeof s.def);
    s.def.identity = 1;
    s.def.seed = 7;
    s.def.threads = threads;
    s.def.instruction_set = instruction_set;
    const crowd_status status = crowd_world_create(&s.def, &s.world);
    if (status == CROWD_ERROR_UNSUPPORTED)
        return;
    check(&s, status);
    play->set_up(&s);

    check(&s, crowd_world_get_instruction_set(s.world, &instruction_set));
    printf("%s %" PRIu32 " %s", names[instruction_set], threads, play->name);
    for (int number = 1; number <= play->steps; number++) {
        play->act(&s, number);
        check(&s, crowd_world_step(s.world, step_lengths[number % 5]));
        hash_tracks(&s);
        if (number % (play->steps / HASHES_PER_RUN) == 0)
            print_hashes(&s, threads == 2);
    }
    uint64_t left;
    check(&s, crowd_exit_get_count(s.world, s.exits[1], &left));
    printf(" tracks=%016" PRIx64 " left=%" PRIu64 "\n", s.tracks, left);
    crowd_world_destroy(s.world);
    if (play->event_types & ~s.event_types) {
        fprintf(stderr, "The %s scene raised no event of the types in the bits %#" PRIx32 ".\n",
                play->name, play->event_types & ~s.event_types);
        _Exit(EXIT_FAILURE);
    }
}

static void run_every_way(const script *play)
{
    for (int set = CROWD_INSTRUCTION_SET_PLAIN; set <= CROWD_INSTRUCTION_SET_NEON; set++)
        run(play, set, 1);
    run(play, CROWD_INSTRUCTION_SET_BEST, 2);
    run(play, CROWD_INSTRUCTION_SET_BEST, 7);
}

int main(int argc, char **argv)
{
    const uint32_t all_types = (UINT32_C(2) << CROWD_EVENT_DOOR_OPENED) - 2;
    const script crush = {"crush", CRUSH_STEPS, set_up_crush, act_in_crush, 0};
    const script long_scene = {"long", LONG_STEPS, set_up_long_scene, act_in_long_scene, all_types};
    run_every_way(&crush);
    if (argc > 1 && strcmp(argv[1], "--thorough") == 0)
        run_every_way(&long_scene);
    else
        run(&long_scene, CROWD_INSTRUCTION_SET_BEST, 2);
    return 0;
}
