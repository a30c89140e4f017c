/* Any bytes behind a good checksum are refused, or give a world that steps and saves again. */
#include "fuzz.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_READ = 16
};

static void use(crowd_world *world)
{
    crowd_agent agents[MOST_READ];
    size_t count = 0;
    crowd_world_find_agents(world, (crowd_vec2){0, 0}, 1000, agents, MOST_READ, &count);
    for (size_t i = 0; i < count && i < MOST_READ; i++) {
        crowd_vec2 path[MOST_READ];
        crowd_field field;
        size_t points;
        crowd_agent_get_path(world, agents[i], path, MOST_READ, &points);
        crowd_agent_get_field(world, agents[i], &field);
        if (i % 4 == 1)
            crowd_agent_set_goal(world, agents[i], (crowd_vec2){1, 1});
        else if (i % 4 == 2)
            crowd_agent_destroy(world, agents[i]);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    saved snapshot = {malloc(size + !size), size};
    REQUIRE(snapshot.bytes);
    memcpy(snapshot.bytes, bytes, size);
    seal(snapshot);
    ledger book = {.most_bytes = MOST_MEMORY};
    crowd_world_def def = ledger_world_def(&book);
    crowd_world *world;
    crowd_status status = crowd_world_load(&def, snapshot.bytes, size, &world);
    free(snapshot.bytes);
    REQUIRE((status == CROWD_OK) == (world != NULL));
    for (int round = 0; world && round < 3; round++) {
        status = step_checked(world, 0.1);
        REQUIRE(status == CROWD_OK || status == CROWD_ERROR_MEMORY);
        if (round == 0)
            use(world);
    }
    if (world)
        reload(&world, &def);
    crowd_world_destroy(world);
    REQUIRE(book.blocks == 0);
    return 0;
}
