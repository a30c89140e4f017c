/* Finding somewhere for a body to be. */
#ifndef PEOPLE_ROOM_H
#define PEOPLE_ROOM_H

#include "people/people.h"

/* Moves those on whom an obstacle has come down to the nearest walkable ground. */
void people_dig_out(people *all);

/* The nearest place within `reach` where the body touches nothing. The site must be indexed. */
bool people_find_room(const people *all, const person *who, vec2 near, double reach, vec2 *found);

#endif
