/* The models. Each has NAME.c with NAME_model, and NAME_lanes.h with NAME_lanes. */
#ifndef WALK_MODELS_TABLE_H
#define WALK_MODELS_TABLE_H

#include <crowd/agent.h>

#define EACH_MODEL(ROW)                                                                            \
    ROW(CROWD_MODEL_LEAST_EFFORT, least_effort)                                                    \
    ROW(CROWD_MODEL_RATIONAL, rational)                                                            \
    ROW(CROWD_MODEL_MANOEUVRE, manoeuvre)                                                          \
    ROW(CROWD_MODEL_SOCIAL_FORCE, social_force)

#define MODEL_NUMBER(id, name) MODEL_NUMBER_##name,
enum {
    EACH_MODEL(MODEL_NUMBER) MODEL_COUNT
};

#endif
