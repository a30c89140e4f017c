/* Times steps of a saved world, each followed by reading every position, as a C host would.
 *
 *   bench_step_and_read SNAPSHOT STEPS */
#include <crowd/crowd.h>

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum {
    MOST_BYTES = 1 << 26,
    MOST_AGENTS = 100000
};

int main(int count, char **arguments)
{
    static unsigned char snapshot[MOST_BYTES];
    static crowd_vec2 positions[MOST_AGENTS];
    FILE *file = count == 3 ? fopen(arguments[1], "rb") : NULL;
    if (!file)
        return EXIT_FAILURE;
    size_t size = fread(snapshot, 1, sizeof snapshot, file);
    fclose(file);

    crowd_world_def def;
    crowd_world_def_init(&def, sizeof def);
    crowd_world *world;
    size_t agents;
    if (crowd_world_load(&def, snapshot, size, &world) ||
        crowd_world_get_agent_count(world, &agents) || agents > MOST_AGENTS ||
        crowd_world_step(world, 0.1))
        return EXIT_FAILURE;

    int steps = (int)strtol(arguments[2], NULL, 10);
    clock_t began = clock();
    for (int step = 0; step < steps; step++)
        if (crowd_world_step(world, 0.1) ||
            crowd_agents_get_positions(world, NULL, agents, positions, 0))
            return EXIT_FAILURE;
    printf("seconds %g\n", (double)(clock() - began) / CLOCKS_PER_SEC);
    crowd_world_destroy(world);
    return EXIT_SUCCESS;
}
