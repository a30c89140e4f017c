/* The router of the `direct` navigation, and of last resort: it ignores walls. */
#ifndef NAVIGATION_STRAIGHT_H
#define NAVIGATION_STRAIGHT_H

#include "navigation/router.h"

/* Its state is the `places`. */
extern const router straight_router;

#endif
