#include "world/kernel.h"

#include "base/lanes.h"

void LANES_NAME(kernel)(void *context, uint32_t begin, uint32_t end, uint32_t worker)
{
    (void)worker;
    const kernel_job *job = context;
    agents *crowd = &job->world->agents;
    for (uint32_t row = begin; row < end; row++) {
        course c = crowd->courses[row];
        body b = crowd->bodies[row];
        b.velocity_x = c.heading_x * c.speed;
        b.velocity_y = c.heading_y * c.speed;
        b.x += ticks_of(b.velocity_x * job->dt);
        b.y += ticks_of(b.velocity_y * job->dt);
        memcpy(&crowd->courses[row], &b, sizeof b);
    }
}
