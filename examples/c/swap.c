/* Two people swap places.  cc swap.c $(pkg-config --cflags --libs crowd) */
#include <crowd/crowd.h>
#include <stdio.h>

int main(void)
{
    crowd_world_def world_def;
    crowd_world_def_init(&world_def, sizeof world_def);
    crowd_world *world;
    if (crowd_world_create(&world_def, &world) != CROWD_OK)
        return 1;

    crowd_agent agents[2];
    for (int i = 0; i < 2; i++) {
        crowd_agent_def def;
        crowd_agent_def_init(&def, sizeof def);
        def.position = (crowd_vec2){i ? 5 : -5, 0};
        crowd_agent_create(world, &def, &agents[i]);
        crowd_agent_set_goal(world, agents[i], (crowd_vec2){-def.position.x, 0});
    }
    for (int step = 1; step <= 100; step++) {
        crowd_vec2 at[2];
        crowd_world_step(world, 0.1);
        crowd_agents_get_positions(world, agents, 2, at, 0);
        printf("%4.1f s  %5.2f %5.2f  %5.2f %5.2f\n", step * 0.1, at[0].x, at[0].y, at[1].x,
               at[1].y);
    }
    crowd_world_destroy(world);
}
