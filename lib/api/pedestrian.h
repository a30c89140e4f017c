/* What the perception, potential and coercion modules share: argument checks and conversions. */
#ifndef API_PEDESTRIAN_H
#define API_PEDESTRIAN_H

#include "api/call.h"
#include "perception/encounter.h"

#include <crowd/perception.h>

#define FURTHEST_COORDINATE 1e9
#define FASTEST_COMPONENT 1e3

/* Like all the checks here, false for NaN. */
static inline bool is_between(double value, double least, double most)
{
    return value >= least && value <= most;
}

bool points_valid(const crowd_vec2 *points, size_t count, double limit);
bool pedestrians_valid(const crowd_pedestrian *people, size_t count);

/* A member of a definition, and what to say if it is out of its range. */
typedef struct bounded {
    double value, least, most;
    const char *fault;
} bounded;

#define BOUNDED(def, member, least, most)                                                          \
    {                                                                                              \
        (def).member, least, most, #member " must be from " #least " to " #most                    \
    }

#define RESERVED(def) ((bounded){(def).reserved, 0, 0, RESERVED_FAULT})

/* The fault of the first member that has one, or NULL. */
const char *first_fault(const bounded *members, size_t count);

static inline crowd_status worldless_end(const float_mode *host, bool valid)
{
    float_mode_leave(host);
    return valid ? CROWD_OK : CROWD_ERROR_ARGUMENT;
}

/* One pedestrian among others. */
typedef struct gathering {
    crowd_perception_def def;
    attention limits;
    const crowd_pedestrian *viewer, *others;
    size_t other_count;
} gathering;

bool gathering_read(gathering *people, const crowd_perception_def *def,
                    const crowd_pedestrian *viewer, const crowd_pedestrian *others,
                    size_t other_count);

/* `index` receives that of the person found, and is otherwise left alone. */
first_encounter gathering_first_encounter(const gathering *people, const outlook *viewer,
                                          int32_t *index);

static inline lanes2 lanes_of_vec2(crowd_vec2 a)
{
    return all_of2((float)a.x, (float)a.y);
}

static inline lanes2 offset_between(crowd_vec2 from, crowd_vec2 to)
{
    return lanes_of_vec2((crowd_vec2){to.x - from.x, to.y - from.y});
}

#endif
