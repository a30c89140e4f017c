/* Between routing and the kernel: manoeuvring agents in a dense crowd turn towards an opening. */
#ifndef WALK_MODELS_MANOEUVRE_OPENINGS_H
#define WALK_MODELS_MANOEUVRE_OPENINGS_H

#include "walk/models/model.h"

/* The words of a torso's memory. */
enum {
    WAY_X, /* the direction of the chosen opening; zero in the open */
    WAY_Y,
    TIME_TO_CHOICE,
    STANCE_X, /* the facing that someone who made room turns back to; else zero */
    STANCE_Y,
    TORSO_MEMORY_WORD = offsetof(torso, memory) / sizeof(float)
};

/* Changes their courses. */
void openings_steer(const walk_scene *all, double dt);

#endif
