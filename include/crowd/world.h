/** @file
 * Creating and stepping a world.
 *
 * Use a world from one thread at a time. Calls that take a const world may run on several threads
 * at once, as long as none of them fails. Some queries take one that is not const, since they
 * may first have to index walls that have changed.
 */
#ifndef CROWD_WORLD_H
#define CROWD_WORLD_H

#include <crowd/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The vector instructions that a world steps with: one of ::crowd_instruction_sets. */
typedef int32_t crowd_instruction_set;

/** Values of ::crowd_instruction_set. All give the same results, bit for bit. */
enum crowd_instruction_sets {
    CROWD_INSTRUCTION_SET_BEST = 0,   /**< The widest that this processor has. */
    CROWD_INSTRUCTION_SET_PLAIN = 1,  /**< Plain C, one agent at a time. */
    CROWD_INSTRUCTION_SET_SSE2 = 2,   /**< x86-64, 4 agents at a time. */
    CROWD_INSTRUCTION_SET_AVX2 = 3,   /**< x86-64, 8 agents at a time. */
    CROWD_INSTRUCTION_SET_AVX512 = 4, /**< x86-64, 16 agents at a time. */
    CROWD_INSTRUCTION_SET_NEON = 5,   /**< aarch64, 4 agents at a time. */
};

/**
 * The host's malloc: returns `size` bytes, of any alignment, or NULL. It is called only on the
 * thread that called the library.
 */
typedef void *(*crowd_allocate_fn)(size_t size, void *context);

/** The host's free. `block` is never NULL. */
typedef void (*crowd_release_fn)(void *block, void *context);

/** A piece of a step, for the host's job system to run. */
typedef void (*crowd_job_fn)(void *argument, uint32_t index);

/**
 * The host's job system: calls `job(argument, i)` once for each i below `count`, in any order and
 * on any threads, and returns when all have finished. Jobs never wait for each other.
 */
typedef void (*crowd_run_jobs_fn)(crowd_job_fn job, void *argument, uint32_t count, void *context);

/** How to create a world. Fill it with crowd_world_def_init(), then change what you need. */
typedef struct crowd_world_def {
    uint32_t size; /**< Set by crowd_world_def_init(). */
    /** Threads in a step, the caller's included; up to 256, or 0 for all processors. Default 1. */
    uint32_t threads;
    uint64_t seed; /**< Random choices are a function of this. Default 1. */
    /**
     * Worlds of different identity refuse each other's handles. The default, 0, picks a new one.
     * Set it where handles or snapshot bytes must agree between machines; no result depends on it.
     */
    uint64_t identity;
    /** Everything must lie within 64 km of this on each axis. Read only if `has_origin`. */
    crowd_vec2 origin;
    /**
     * Default false: the origin is (0, 0) if the first thing placed is within 32 km of there, and
     * otherwise the middle of that thing, to the metre.
     */
    crowd_bool has_origin;
    crowd_instruction_set instruction_set; /**< Default ::CROWD_INSTRUCTION_SET_BEST. */
    crowd_allocate_fn allocate;            /**< Default NULL: malloc. Give both or neither. */
    crowd_release_fn release;              /**< Default NULL: free. */
    void *allocator_context;               /**< Passed to `allocate` and `release`. */
    /** Default NULL: the world starts threads of its own. Gets at most `threads` jobs at a time. */
    crowd_run_jobs_fn run_jobs;
    void *jobs_context; /**< Passed to `run_jobs`. */
    /**
     * Default true. If false, someone who is stuck reads as ::CROWD_AGENT_WALKING; the event is
     * raised all the same. A program built with the headers of 1.0 gets false, since it may take
     * any other state for the end of a walk. @since 1.1
     */
    crowd_bool shows_stuck;
    uint32_t reserved; /**< Zero. @since 1.1 */
} crowd_world_def;

/** Fills `def` with the defaults. `size` is `sizeof *def`. */
CROWD_API crowd_status crowd_world_def_init(crowd_world_def *def, size_t size);

/**
 * Says why crowd_world_create() refuses `def`, since there is then no world to ask.
 * @return A static string that names the member, or NULL if `def` is good.
 */
CROWD_API const char *crowd_world_def_error(const crowd_world_def *def);

/**
 * Creates an open plane with nobody on it. On failure `*world` is NULL.
 * @return ::CROWD_ERROR_UNSUPPORTED if the processor lacks the instruction set.
 */
CROWD_API crowd_status crowd_world_create(const crowd_world_def *def, crowd_world **world);

/** Destroys a world and all that is in it. Accepts NULL. */
CROWD_API void crowd_world_destroy(crowd_world *world);

/**
 * Advances by `dt` seconds, from 0.00001 to 10. A step longer than 0.1 s is cut into equal
 * substeps. It replaces the events of the step before.
 */
CROWD_API crowd_status crowd_world_step(crowd_world *world, double dt);

/**
 * Describes the last call on `world` that failed.
 * @return One line, valid until the next failure; "" if none has failed. Never NULL.
 */
CROWD_API const char *crowd_world_error(const crowd_world *world);

/** The simulated time in seconds: the sum of all steps. */
CROWD_API crowd_status crowd_world_get_time(const crowd_world *world, double *time);

/** The instruction set in use; never ::CROWD_INSTRUCTION_SET_BEST. */
CROWD_API crowd_status crowd_world_get_instruction_set(const crowd_world *world,
                                                       crowd_instruction_set *instruction_set);

/** A part of a step: one of ::crowd_stages. */
typedef int32_t crowd_stage;

/** Values of ::crowd_stage. */
enum crowd_stages {
    CROWD_STAGE_PREPARE = 0, /**< Allocating, and following changes of geometry. */
    CROWD_STAGE_SORT = 1,    /**< Ordering agents by place. */
    CROWD_STAGE_PLAN = 2,    /**< Renewing fields, searching the roadmap and finding clusters. */
    CROWD_STAGE_ROUTE = 3,   /**< Reading each agent's direction from its route. */
    CROWD_STAGE_WALK = 4,    /**< Perceiving, deciding, coercing, guarding and moving. */
    CROWD_STAGE_REPORT = 5,  /**< Exits, events, journeys and sources. */
};

/** The wall-clock seconds that a stage took in the last step. */
CROWD_API crowd_status crowd_world_get_stage_time(const crowd_world *world, crowd_stage stage,
                                                  double *seconds);

#ifdef __cplusplus
}
#endif

#endif
