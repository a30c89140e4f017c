/* What a model is outside the kernel: its parameters, its body and its own stage. */
#ifndef WALK_MODELS_MODEL_H
#define WALK_MODELS_MODEL_H

#include "agents/agents.h"
#include "base/runtime.h"
#include "coercion/environment_settings.h"
#include "coercion/walking.h"
#include "surfaces/surfaces.h"
#include "walk/models/table.h"

enum {
    MOST_OWN_PARAMETERS = 32
};

/* Floats only, by crowd_model. */
typedef struct model_settings {
    walking walking[MODEL_COUNT];
    environment_settings environment[MODEL_COUNT];
    float own[MODEL_COUNT][MOST_OWN_PARAMETERS]; /* the struct of the model's `parameters` */
} model_settings;

/* What walking is handed. */
typedef struct walk_scene {
    const runtime *run;
    const surfaces *ground;
    agents *crowd;
    const model_settings *settings;
} walk_scene;

/* Any pointer but the name may be NULL. */
typedef struct model {
    const char *name;
    const parameter *parameters;       /* its own, besides those that all have */
    const parameter_default *defaults; /* where it differs in those that all have */
    const char *const *unused;         /* those of them that are always 0 for it; ends with NULL */
    bool twists;                       /* its agents have torsos, and turn sideways to pass */
    /* Of someone who is created without a size, in metres. NULL gives a disc of `radius`. */
    void (*usual_body)(const void *own_settings, double *shoulders, double *chest);
    /* Every substep, between routing and the kernel: may change the courses of its agents. */
    void (*steer)(const walk_scene *scene, double dt);
} model;

#define MODEL_DECLARATION(id, name) extern const model name##_model;
EACH_MODEL(MODEL_DECLARATION)

#endif
