/* What markers do not say about a program's functions, worked out from its events. */
#ifndef DEBUG_STRUCTURE_H
#define DEBUG_STRUCTURE_H

#include "cmd/bf-debug/run/timeline.h"

/* By event: whether it is a call that may come back to its caller. */
bool *find_recursive_calls(const Timeline *timeline);
/* By scope: whether the top level sees the entry that it adds. */
bool *find_globals(const Timeline *timeline);

#endif
