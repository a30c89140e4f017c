#include "walk/walk.h"

#ifdef CROWD_HAS_AVX2
#include <cpuid.h>
#endif

enum {
    ROWS_PER_JOB = 512
};

static parallel_task *const kernels[CROWD_INSTRUCTION_SET_NEON + 1] = {
    [CROWD_INSTRUCTION_SET_PLAIN] = kernel_plain,
#ifdef CROWD_HAS_AVX2
    [CROWD_INSTRUCTION_SET_SSE2] = kernel_sse2,     [CROWD_INSTRUCTION_SET_AVX2] = kernel_avx2,
    [CROWD_INSTRUCTION_SET_AVX512] = kernel_avx512,
#endif
#ifdef CROWD_HAS_NEON
    [CROWD_INSTRUCTION_SET_NEON] = kernel_neon,
#endif
};

#ifdef CROWD_HAS_AVX2
/* The processor must have the instructions, and the system must save their registers. */
static bool x86_has(unsigned features, unsigned registers)
{
    unsigned a = 0;
    unsigned b = 0;
    unsigned c = 0;
    unsigned d = 0;
    if (!__get_cpuid(1, &a, &b, &c, &d) || !(c & bit_OSXSAVE))
        return false;
    __asm__("xgetbv" : "=a"(a), "=d"(d) : "c"(0));
    return (a & registers) == registers && __get_cpuid_count(7, 0, &a, &b, &c, &d) &&
           (b & features) == features;
}
#endif

static bool can_run(crowd_instruction_set set)
{
#ifdef CROWD_HAS_AVX2
    if (set == CROWD_INSTRUCTION_SET_AVX2)
        return x86_has(bit_AVX2, 0x06);
    if (set == CROWD_INSTRUCTION_SET_AVX512)
        return x86_has(bit_AVX2 | bit_AVX512F | bit_AVX512DQ, 0xe6);
#endif
    return kernels[set] != NULL;
}

crowd_instruction_set kernel_choose(crowd_instruction_set wanted)
{
    if (wanted != CROWD_INSTRUCTION_SET_BEST)
        return can_run(wanted) ? wanted : 0;
    crowd_instruction_set best = CROWD_INSTRUCTION_SET_NEON;
    while (!can_run(best))
        best--;
    return best;
}

static float fastest_wall(const site *ground)
{
    double fastest = 0;
    const site_layer *restless = &ground->layers[1];
    for (uint32_t i = 0; i < (restless->tree.node_count + 1) / 2; i++) {
        const wall *w = restless->runs[i].first;
        fastest = greater(fastest, vec2_length((vec2){w->velocity_x, w->velocity_y}));
    }
    return (float)fastest;
}

void walk_move(walk *all, bool open_plane, double dt)
{
    const runtime *run = all->scene.run;
    agents *crowd = all->scene.crowd;
    uint32_t watched =
        slots_resolve(&crowd->slots, all->watch.agent, runtime_salt(run, HANDLE_AGENT));
    all->watch.count = 0;
    kernel_job job = {.scene = &all->scene,
                      .watch = &all->watch,
                      .dt = (float)dt,
                      .fastest_wall = fastest_wall(&all->scene.ground->site),
                      .open_plane = open_plane,
                      .watched_row = watched == NO_SLOT ? NO_SLOT : crowd->row_of[watched]};
    parallel_for(&run->crew, crowd->rows, ROWS_PER_JOB, kernels[all->instruction_set], &job);
    double fastest = 0;
    for (uint32_t worker = 0; worker < MOST_WORKERS; worker++)
        fastest = greater(fastest, job.fastest[worker]);
    agents_take_next_bodies(crowd, fastest * dt);
}
