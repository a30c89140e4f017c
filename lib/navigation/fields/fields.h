/* The router of the `shortest` and `quickest` navigations. */
#ifndef NAVIGATION_FIELDS_FIELDS_H
#define NAVIGATION_FIELDS_FIELDS_H

#include "navigation/fields/field_set.h"

extern const parameter field_parameters[];

/* Its state is a field_set. */
extern const router fields_router;

#endif
