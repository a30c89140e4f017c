/** @file
 * The whole of libcrowd: one header per topic.
 */
#ifndef CROWD_CROWD_H
#define CROWD_CROWD_H

#include <crowd/agent.h>
#include <crowd/body.h>
#include <crowd/bulk.h>
#include <crowd/coercion.h>
#include <crowd/counting_line.h>
#include <crowd/distribution.h>
#include <crowd/door.h>
#include <crowd/event.h>
#include <crowd/exit.h>
#include <crowd/field.h>
#include <crowd/guard.h>
#include <crowd/journey.h>
#include <crowd/lp.h>
#include <crowd/obstacle.h>
#include <crowd/parameter.h>
#include <crowd/path.h>
#include <crowd/perception.h>
#include <crowd/potential.h>
#include <crowd/query.h>
#include <crowd/snapshot.h>
#include <crowd/source.h>
#include <crowd/types.h>
#include <crowd/voronoi.h>
#include <crowd/world.h>
#include <crowd/zone.h>

#endif
