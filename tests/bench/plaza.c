/* Times the plaza: agents on a jittered lattice, each heading for a point 100 m away.
 *
 *   bench_plaza [agents N] [density D] [clumps N] [model N] [set N] [threads N] [steps N] [list 1]
 *
 * `list 1` prints each start and goal instead, so that the peers can walk the same scene. */
#include "base/clock.h"
#include "base/random.h"

#include <crowd/crowd.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    SETTLING_STEPS = 20,
    STAGES = CROWD_STAGE_REPORT + 1,
    STATUS_SKIPPED = 77
};
enum {
    AGENTS,
    DENSITY,
    CLUMPS,
    MODEL,
    SET,
    THREADS,
    STEPS,
    LIST,
    OPTIONS
};
static const char *const option_names[OPTIONS] = {"agents", "density", "clumps", "model",
                                                  "set",    "threads", "steps",  "list"};
static const double radius = 0.2, dt = 0.1, goal_distance = 100, clump_spacing = 5000;

typedef struct ledger {
    size_t bytes, allocations;
} ledger;

static void *allocate(size_t size, void *context)
{
    ledger *held = context;
    size_t *block = malloc(sizeof *block + size);
    if (!block)
        return NULL;
    *block = size;
    held->bytes += size;
    held->allocations++;
    return block + 1;
}

static void release(void *memory, void *context)
{
    size_t *block = (size_t *)memory - 1;
    ((ledger *)context)->bytes -= *block;
    free(block);
}

static void require(crowd_status status, const crowd_world *world)
{
    if (status == CROWD_OK)
        return;
    (void)fprintf(stderr, "%s %s\n", crowd_status_string(status),
                  world ? crowd_world_error(world) : "");
    _Exit(status == CROWD_ERROR_UNSUPPORTED ? STATUS_SKIPPED : EXIT_FAILURE);
}

/* Place `index` of `count` on a square lattice about the origin. */
static crowd_vec2 lattice(size_t index, size_t count, double spacing)
{
    size_t side = (size_t)ceil(sqrt((double)count));
    size_t row = index / side;
    double middle = (double)(side - 1) / 2;
    return (crowd_vec2){((double)(index % side) - middle) * spacing,
                        ((double)row - middle) * spacing};
}

static crowd_agent_def walker(const double *options, size_t index)
{
    size_t clumps = (size_t)options[CLUMPS];
    size_t each = ((size_t)options[AGENTS] + clumps - 1) / clumps;
    double spacing = 1 / sqrt(options[DENSITY]);
    double play = spacing - 2 * radius - 0.02; /* ±0.29 m at 1 person/m² */
    double heading = 2 * acos(-1) * random_uniform(1, index, 2);
    crowd_vec2 clump = lattice(index / each, clumps, clump_spacing);
    crowd_vec2 site = lattice(index % each, each, spacing);

    crowd_agent_def def;
    crowd_agent_def_init(&def, sizeof def);
    def.model = (crowd_model)options[MODEL];
    /* A manoeuvring agent keeps its torso, or it would have nothing to manoeuvre with. */
    def.radius = def.model == CROWD_MODEL_MANOEUVRE ? 0 : radius;
    def.position.x = clump.x + site.x + play * (random_uniform(1, index, 0) - 0.5);
    def.position.y = clump.y + site.y + play * (random_uniform(1, index, 1) - 0.5);
    def.intent = CROWD_INTENT_GOAL;
    def.goal.x = def.position.x + goal_distance * cos(heading);
    def.goal.y = def.position.y + goal_distance * sin(heading);
    return def;
}

static crowd_world *settled_plaza(const double *options, ledger *held)
{
    crowd_world_def def;
    crowd_world_def_init(&def, sizeof def);
    def.threads = (uint32_t)options[THREADS];
    def.instruction_set = (crowd_instruction_set)options[SET];
    def.allocate = allocate;
    def.release = release;
    def.allocator_context = held;
    crowd_world *world;
    require(crowd_world_create(&def, &world), NULL);
    for (size_t i = 0; i < (size_t)options[AGENTS]; i++) {
        crowd_agent_def agent = walker(options, i);
        require(crowd_agent_create(world, &agent, NULL), world);
    }
    for (int step = 0; step < SETTLING_STEPS; step++)
        require(crowd_world_step(world, dt), world);
    return world;
}

static void time_plaza(const double *options)
{
    ledger held = {0};
    crowd_world *world = settled_plaza(options, &held);
    size_t allocations = held.allocations;
    double stages[STAGES] = {0};
    double began = clock_seconds();
    clock_t processor_began = clock();
    for (int step = 0; step < (int)options[STEPS]; step++) {
        require(crowd_world_step(world, dt), world);
        for (crowd_stage stage = 0; stage < STAGES; stage++) {
            double seconds;
            require(crowd_world_get_stage_time(world, stage, &seconds), world);
            stages[stage] += seconds;
        }
    }
    double to_ns = 1e9 / (options[AGENTS] * options[STEPS]);
    printf("ns %g\n", (double)(clock() - processor_began) / CLOCKS_PER_SEC * to_ns);
    printf("wall_ns %g\n", (clock_seconds() - began) * to_ns);
    for (int stage = 0; stage < STAGES; stage++)
        printf("stage_%d %g\n", stage, stages[stage] * to_ns);
    printf("bytes %g\n", (double)held.bytes / options[AGENTS]);
    printf("allocations %zu\n", held.allocations - allocations);
    crowd_world_destroy(world);
}

int main(int count, char **arguments)
{
    double options[OPTIONS] = {
        [AGENTS] = 100000, [DENSITY] = 1, [CLUMPS] = 1, [THREADS] = 1, [STEPS] = 50};
    for (int i = 1; i < count; i += 2) {
        int which = 0;
        while (which < OPTIONS && strcmp(arguments[i], option_names[which]) != 0)
            which++;
        double value = i + 1 < count ? strtod(arguments[i + 1], NULL) : -1;
        if (which == OPTIONS || !(value >= (which == MODEL || which == SET ? 0 : 1))) {
            (void)fprintf(stderr, "%s: unknown option, or a bad value\n", arguments[i]);
            return EXIT_FAILURE;
        }
        options[which] = value;
    }
    if (options[LIST] == 0)
        time_plaza(options);
    for (size_t i = 0; options[LIST] != 0 && i < (size_t)options[AGENTS]; i++) {
        crowd_agent_def def = walker(options, i);
        printf("%.4f %.4f %.4f %.4f\n", def.position.x, def.position.y, def.goal.x, def.goal.y);
    }
    return EXIT_SUCCESS;
}
