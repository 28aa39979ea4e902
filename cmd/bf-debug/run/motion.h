/* What moving forwards and moving backwards have in common. */
#ifndef DEBUG_MOTION_H
#define DEBUG_MOTION_H

#include "cmd/bf-debug/run/control.h"

typedef struct {
	int64_t depth; /* a statement is a goal if it is at most this many calls deep */
	int64_t start_depth;
	uint32_t past_line; /* and, in the frame at `depth`, only on a line after this one */
	bool is_stepping_back;
	const StopPoints *points; /* more goals, or NULL */
	int64_t points_depth;     /* the deepest at which those count */
} MotionGoal;

/* Prepares `control->program` and the engine for it. */
MotionGoal begin_motion(RunControl *control, Motion motion);
/* The same, for stops at all statements down to this depth. */
void stop_down_to(RunControl *control, int64_t depth);
/* Whether the present point is a goal, or a '#' that stops the motion; if so, which. */
bool reaches_goal(const RunControl *control, MotionGoal goal, StopCause *cause);
/* Whether the command at `at` carries on a run such as "+++", which is one change to a cell. */
bool continues_run(const Timeline *timeline, Offset at);
/* Collects the breakpoints that wait for the step that has just been taken. */
bool collect_step_hits(RunControl *control);

#endif
