/* The table of models, and what follows from it. */
#ifndef WALK_MODELS_MODELS_H
#define WALK_MODELS_MODELS_H

#include "walk/models/model.h"

extern const model *const models[MODEL_COUNT];

/* A bit for each model that twists. */
uint32_t models_twisting(void);

/* Whether it differs in the constant of that name, among those that all models have. */
bool model_has_own_default(crowd_model id, const char *name);

void model_usual_body(const model_settings *settings, crowd_model id, double *shoulders,
                      double *chest);

#endif
