/* Breakpoints and watchpoints, and whether one of them stops the run at the present moment. */
#ifndef DEBUG_BREAKPOINTS_H
#define DEBUG_BREAKPOINTS_H

#include "cmd/bf-debug/run/expression.h"
#include "cmd/bf-debug/run/timeline.h"

typedef struct {
	const char *text; /* NULL if there is no condition */
	DebugExpression left;
	NumberTest test;
} BreakCondition;

typedef ARRAY(uint32_t) EventList; /* indices into the timeline's events, in order */

typedef struct {
	unsigned number;
	enum { BREAK_AT_EVENTS, WATCH_VARIABLE, WATCH_CELL } kind;
	const char *where;
	BreakCondition condition;
	uint64_t hits;

	EventList events;
	const char *file; /* of the first of them; NULL for a watchpoint */
	uint32_t line;

	DebugExpression watched;
	Buffer value, old_value; /* as last seen, which is empty if never, and before that */
} Breakpoint;

typedef struct {
	ARRAY(Breakpoint) all;
	unsigned last_number;
	bool ignores_hashes;
	uint64_t version; /* changes whenever they do */
	ARRAY(int64_t) watched_cells;
	Buffer scratch;
} Breakpoints;

Breakpoint *breakpoints_add(Breakpoints *breakpoints, Breakpoint breakpoint);
void breakpoints_delete(Breakpoints *breakpoints, size_t index);
/* Adds to `requests`, which go by event, the stops at which the run has to be looked at. */
void breakpoints_request_stops(const Breakpoints *breakpoints, const Timeline *timeline,
                               StopRequest *requests);

/* The variables at the timeline's event; the scope is empty if it is at none. */
VariableView present_variables(const Timeline *timeline);
bool condition_holds(const BreakCondition *condition, const Timeline *timeline);
/* Whether it is a breakpoint at the present event, or a watchpoint that sees a new value there. */
bool breakpoint_fires(Breakpoints *breakpoints, const Breakpoint *breakpoint,
                      const Timeline *timeline);
/* Takes what a watchpoint sees now as its value. True if that differs from the last one. */
bool watchpoint_update(Breakpoints *breakpoints, Breakpoint *watchpoint, const Timeline *timeline);

#endif
