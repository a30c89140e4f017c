/* Guy et al. (2010). The defaults in the shared tables are this model's. */
#include "walk/models/model.h"

const model least_effort_model = {.name = "least_effort"};
