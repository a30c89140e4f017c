/** @file
 * Sources, which emit people at a rate or by a timetable.
 */
#ifndef CROWD_SOURCE_H
#define CROWD_SOURCE_H

#include <crowd/agent.h>
#include <crowd/distribution.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Handle of a source. */
typedef uint64_t crowd_source;

/** A line of a timetable, such as a train. */
typedef struct crowd_batch {
    double time;       /**< When the first is due, on the world's clock; 0 to 1e9 s. */
    double duration;   /**< One is due every `duration` / `count` seconds; 0 to 1e9 s. */
    uint32_t count;    /**< People. */
    uint32_t reserved; /**< Zero. */
} crowd_batch;

/**
 * How to create a source. Fill it with crowd_source_def_init().
 *
 * People appear at the end of the substep in which they are due, at a random spot where they touch
 * no wall and nobody. While there is none they wait their turn; nobody is dropped.
 */
typedef struct crowd_source_def {
    uint32_t size;        /**< Set by crowd_source_def_init(). */
    uint32_t batch_count; /**< Entries in `timetable`; up to 1,000,000. */
    /** Where centres appear. With no points: at `agent->position`, or within 0.5 m of it. */
    crowd_polygon area;
    /** What each person is and does, but for what is drawn below. The library copies it. */
    const crowd_agent_def *agent;
    const crowd_batch *timetable; /**< In order of time. These come on top of `rate`. */
    double rate;                  /**< People per second, 0 to 10,000. Default 0. */
    double start; /**< When `rate` begins, on the world's clock. Default 0; the past means now. */
    double end;   /**< When `rate` ends; nobody is due at this very time. Default INFINITY. */
    /** Default false: even gaps, with the first at `start`. True: a Poisson process. */
    crowd_bool random_gaps;
    uint32_t reserved;                /**< Zero. */
    uint64_t limit;                   /**< The most that it ever emits. Default 0: no limit. */
    crowd_distribution speed;         /**< Replaces the agent's. Default: none. */
    crowd_distribution radius;        /**< Makes discs. Default: none. */
    crowd_distribution shoulders;     /**< Makes capsules, with `chest` from here or the agent. */
    crowd_distribution chest;         /**< A draw beyond the shoulders is cut to them. */
    crowd_distribution reaction_time; /**< Counts from appearing. Default: none. */
    uint64_t user_data;               /**< The host's own. */
} crowd_source_def;

/** Fills `def` with the defaults. `size` is `sizeof *def`. */
CROWD_API crowd_status crowd_source_def_init(crowd_source_def *def, size_t size);

/**
 * Adds a source. Each person raises ::CROWD_EVENT_EMITTED. `source` may be NULL.
 * @return ::CROWD_ERROR_GEOMETRY for rings that cross or have no area.
 */
CROWD_API crowd_status crowd_source_create(crowd_world *world, const crowd_source_def *def,
                                           crowd_source *source);

/** Removes a source, with those who still wait to appear. Those whom it emitted go on. */
CROWD_API crowd_status crowd_source_destroy(crowd_world *world, crowd_source source);

/**
 * How many a source has emitted, and how many are due but have found no room. Either may be NULL.
 */
CROWD_API crowd_status crowd_source_get_counts(const crowd_world *world, crowd_source source,
                                               uint64_t *emitted, uint64_t *waiting);

/** Whether a source has emitted everyone that it ever will. */
CROWD_API crowd_status crowd_source_is_finished(const crowd_world *world, crowd_source source,
                                                crowd_bool *finished);

/** The `user_data` of its definition. */
CROWD_API crowd_status crowd_source_get_user_data(const crowd_world *world, crowd_source source,
                                                  uint64_t *user_data);

#ifdef __cplusplus
}
#endif

#endif
