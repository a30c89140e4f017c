/*
 * Backing out of a narrow passage. Nobody can be pushed round a bend: the push drives them into its
 * outer corner. So those before a walker who cannot push on turn round and walk to open ground, and
 * take along whoever they meet.
 */
#ifndef JAMS_RETREATS_H
#define JAMS_RETREATS_H

#include "jams/jams.h"

/* For the first of a jam, who cannot push on. Whether those before it have now turned back. */
bool retreat_begin_before(const jams *all, uint32_t row);

/* Once a second, for someone with JAM_RETREATING. */
void retreat_go_on(const jams *all, uint32_t row);

#endif
