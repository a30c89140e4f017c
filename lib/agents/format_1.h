/* Reads agents in snapshot format 1, which release 1.0 wrote. Nothing writes it any more. */
#ifndef AGENTS_FORMAT_1_H
#define AGENTS_FORMAT_1_H

#include "agents/loading.h"

void format_1_load_agent(loading *into, reader *in);

#endif
