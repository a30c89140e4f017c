#include "walk/facing.h"

enum {
    ROWS_PER_JOB = 2048
};

typedef struct facing_job {
    const walk_scene *all;
    bool turned[MOST_WORKERS];
} facing_job;

/* Whether it could turn right round, however the others turn. */
static bool has_room_to_turn(const walk_scene *all, uint32_t row)
{
    const agents *crowd = all->crowd;
    vec2 centre = row_position(crowd, row);
    double radius = crowd->bodies[row].radius;
    for (row_cursor c = agents_within(crowd, box_around(centre, radius + crowd->widest));
         row_next(&c);)
        if (c.row != row && vec2_distance(centre, row_position(crowd, c.row)) <
                                radius + crowd->bodies[c.row].radius)
            return false;
    return site_is_clear(&all->ground->site, (segment){centre, centre}, radius, WALLS_BUILT);
}

/* With no room it takes the nearer of the two facings that leave its outline as it is. */
static void face_route(const walk_scene *all, uint32_t row)
{
    walk_state *own = &all->crowd->walk_states[row];
    const course *route = &all->crowd->courses[row];
    if (has_room_to_turn(all, row)) {
        own->facing_x = route->heading_x;
        own->facing_y = route->heading_y;
    } else if (own->facing_x * route->heading_x + own->facing_y * route->heading_y < 0) {
        own->facing_x = -own->facing_x;
        own->facing_y = -own->facing_y;
    }
}

/* Someone on their very goal has no heading to face. */
static bool sets_off(const agents *crowd, uint32_t row)
{
    const int32_t both = SIGN_CAPSULE | SIGN_GOING;
    const course *route = &crowd->courses[row];
    return (crowd->bodies[row].signs & both) == both &&
           (crowd->flags[row].course & COURSE_UNFACED) &&
           vec2_is_unit((vec2){route->heading_x, route->heading_y});
}

static void choose_rows(void *context, uint32_t begin, uint32_t end, uint32_t worker)
{
    facing_job *job = context;
    for (uint32_t row = begin; row < end; row++) {
        if (sets_off(job->all->crowd, row)) {
            face_route(job->all, row);
            job->turned[worker] = true;
        }
    }
}

bool facing_choose(const walk_scene *all)
{
    if (!all->crowd->torsos)
        return false;
    facing_job job = {.all = all};
    parallel_for(&all->run->crew, all->crowd->rows, ROWS_PER_JOB, choose_rows, &job);
    bool turned = false;
    for (size_t i = 0; i < COUNT_OF(job.turned); i++)
        turned = turned || job.turned[i];
    return turned;
}

void facing_show(const walk_scene *all)
{
    for (uint32_t row = 0; row < all->crowd->rows; row++) {
        if (sets_off(all->crowd, row)) {
            agents_show_facing(all->crowd, row);
            all->crowd->flags[row].course &= (uint16_t)~COURSE_UNFACED;
        }
    }
}
