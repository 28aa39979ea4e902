/* Breakpoints and watchpoints, and whether one of them stops the run at the present moment. */
#ifndef DEBUG_BREAKPOINTS_H
#define DEBUG_BREAKPOINTS_H

#include "cmd/bf-debug/expression/expression.h"
#include "cmd/bf-debug/run/timeline.h"

typedef struct {
	unsigned number;
	enum { BREAK_AT_POINTS, WATCH_VARIABLE, WATCH_CELL } kind;
	const char *where;
	const Expression *condition; /* or NULL */
	bool is_temporary, is_disabled;
	uint64_t hits;

	StopPoints points;
	const char *file; /* of the first of them; NULL if it has none */
	uint32_t line, column;
	/* If not 0, it also stops after this very step, provided that any line of its is running.
	 */
	uint64_t step;

	const Expression *watched;
	int64_t cell;
	Buffer value, old_value; /* as last seen, which is empty if never, and before that */
	Buffer cells;            /* the numbers that `value` was made from */
} Breakpoint;

typedef struct {
	ARRAY(Breakpoint) all;
	unsigned last_number;
	bool ignores_hashes;
	uint64_t version; /* changes whenever they do */
	ARRAY(int64_t) watched_cells;
	Buffer scratch, scratch_cells;
} Breakpoints;

Breakpoint *breakpoints_add(Breakpoints *breakpoints, Breakpoint breakpoint);
void breakpoints_delete(Breakpoints *breakpoints, size_t index);
/* Call it after changing one. */
void breakpoints_note_change(Breakpoints *breakpoints);
/* Adds the stops at which the run has to be looked at, in the form that timeline_build takes. */
void breakpoints_request_stops(const Breakpoints *breakpoints, const Timeline *timeline,
                               StopRequest *requests, bool *commands);

/* The variables at the timeline's event; the scope is empty if it is at none. */
FrameVariables present_variables(Timeline *timeline);
bool condition_holds(const Breakpoint *breakpoint, Timeline *timeline);
/* Whether it is a breakpoint at the present point, or a watchpoint that sees a new value there. */
bool breakpoint_fires(Breakpoints *breakpoints, const Breakpoint *breakpoint, Timeline *timeline);
/* Takes what a watchpoint sees in the frame as its value. True if that differs from the last. */
bool watchpoint_update(Breakpoints *breakpoints, Breakpoint *watchpoint,
                       const FrameVariables *frame);
void watchpoints_update(Breakpoints *breakpoints, Timeline *timeline);

#endif
