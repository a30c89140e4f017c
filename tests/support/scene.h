/*
 * A world for behaviour tests, built and read through the public interface alone.
 *
 * A test is written in the scene's own coordinates. Its variant picks the model, the seed, and how
 * the scene is turned and mirrored in the world. Every step checks that nobody overlaps or crosses.
 */
#ifndef SUPPORT_SCENE_H
#define SUPPORT_SCENE_H

#include "base/vec2.h"
#include "support/suite.h"
#include "walk/models/table.h"

#include <crowd/crowd.h>

#define OK(call) ck_assert_int_eq(call, CROWD_OK)
#define POINTS(...) (const vec2[]){__VA_ARGS__}, sizeof((const vec2[]){__VA_ARGS__}) / sizeof(vec2)

enum {
    MODELS = MODEL_COUNT,
    VARIANTS = 3 * MODELS /* for tcase_add_loop_test: each model plain, turned, and mirrored */
};

typedef struct scene {
    crowd_world *world;
    crowd_agent_def person; /* the next to be added: radius 0.25 m, 1.3 m/s, the variant's model */
    bool torsos; /* that radius gives a capsule 0.5 m by 0.26 m: manoeuvre, unless seen plain */
    double dt;   /* 0.1 s */
    bool may_overlap; /* set while the test itself has put bodies into something */

    double time;
    int arrived, exited, lost, found; /* events so far */
    double last_exit, longest_pause;  /* between two exits */
    double least_gap, least_wall_gap; /* so far */

    int variant;
    vec2 turn, shift;
    double mirror;
    uint64_t draws;
    struct scene_wall *walls;
    size_t wall_count;
} scene;

scene scene_start(int variant);

/* The same with a world defined by the test, and moved by `shift`. */
scene scene_start_with(int variant, const crowd_world_def *def, vec2 shift);
void scene_end(scene *s);

/* Sets every live parameter that has this name after its dot. */
void scene_set(scene *s, const char *name, double value);

crowd_vec2 scene_point(const scene *s, vec2 point);
crowd_vec2 scene_vector(const scene *s, vec2 vector);
double scene_random(scene *s, double low, double high);

crowd_obstacle scene_obstacle(scene *s, crowd_obstacle_kind kind, double radius, const vec2 *points,
                              size_t count);
crowd_obstacle scene_box(scene *s, vec2 low, vec2 high);
crowd_obstacle scene_room(scene *s, vec2 low, vec2 high);
void scene_enable(scene *s, crowd_obstacle obstacle, bool enabled);
void scene_shift(scene *s, crowd_obstacle obstacle, vec2 shift);
void scene_remove(scene *s, crowd_obstacle obstacle);
crowd_exit scene_exit(scene *s, vec2 low, vec2 high);

crowd_agent scene_stander(scene *s, vec2 at);
crowd_agent scene_walker(scene *s, vec2 at, vec2 goal);
crowd_agent scene_leaver(scene *s, vec2 at, crowd_exit exit);

/* A random place in a box where the next person has room. */
vec2 scene_free_spot(scene *s, vec2 low, vec2 high);

/* Fills a box at random with people who head for `exit`, or who stand if that is null. */
void scene_fill(scene *s, vec2 low, vec2 high, int count, crowd_exit exit);

void scene_step(scene *s);
void scene_run(scene *s, double seconds);

/* Steps until nobody is walking, and fails if that has not happened by `time_limit`. */
void scene_finish(scene *s, double time_limit);

vec2 scene_position(const scene *s, crowd_agent agent);
crowd_agent_state scene_state(const scene *s, crowd_agent agent);
int scene_count(const scene *s, crowd_agent_state state);

/* The least gap between two bodies just now; 1 if none is under that. */
double scene_least_gap(const scene *s);

#endif
