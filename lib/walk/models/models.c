#include "walk/models/models.h"

_Static_assert(MODEL_COUNT - 1 <= SIGN_MODEL >> SIGN_MODEL_SHIFT, "a body's signs hold its model");

#define MODEL_ROW(id, name) [id] = &name##_model,
const model *const models[MODEL_COUNT] = {EACH_MODEL(MODEL_ROW)};

uint32_t models_twisting(void)
{
    uint32_t bits = 0;
    for (crowd_model id = 0; id < MODEL_COUNT; id++)
        bits |= (uint32_t)models[id]->twists << id;
    return bits;
}

bool model_has_own_default(crowd_model id, const char *name)
{
    for (const parameter_default *own = models[id]->defaults; own && own->name; own++)
        if (strcmp(own->name, name) == 0)
            return true;
    return false;
}

void model_usual_body(const model_settings *settings, crowd_model id, double *shoulders,
                      double *chest)
{
    *shoulders = *chest = 2.0 * settings->walking[id].radius;
    if (models[id]->usual_body)
        models[id]->usual_body(settings->own[id], shoulders, chest);
}
