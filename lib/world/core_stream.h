/*
 * The core of a world as sections of a snapshot. Loading is into a new world, in the order below.
 * It is false when out of memory; bad data fails the reader.
 */
#ifndef WORLD_CORE_STREAM_H
#define WORLD_CORE_STREAM_H

#include "world/people.h"

void basics_save(const crowd_world *world, writer *out);
bool basics_load(crowd_world *world, reader *in);

/* By name, so that parameters can be added. One that is missing keeps its default. */
void settings_save(const crowd_world *world, writer *out);
bool settings_load(crowd_world *world, reader *in);

void obstacles_save(const crowd_world *world, writer *out);
bool obstacles_load(crowd_world *world, reader *in);

void places_save(const crowd_world *world, writer *out);
bool places_load(crowd_world *world, reader *in);

void agents_save(const crowd_world *world, writer *out);
bool agents_load(crowd_world *world, reader *in);

void events_save(const crowd_world *world, writer *out);
bool events_load(crowd_world *world, reader *in);

/* What a source keeps of its people. A loaded errand counts as a user of its destination. */
void person_save(const person *who, writer *out);
person person_load(reader *in);
void errand_save(errand task, writer *out);
errand errand_load(crowd_world *world, reader *in);

#endif
