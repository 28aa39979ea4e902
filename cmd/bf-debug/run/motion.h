/* What moving forwards and moving backwards have in common. */
#ifndef DEBUG_MOTION_H
#define DEBUG_MOTION_H

#include "cmd/bf-debug/run/control.h"

/* A statement is a goal if it is at most `depth` calls deep. */
typedef struct {
	int64_t depth, start_depth;
} MotionGoal;

/* Prepares `control->program` and the engine for it. */
MotionGoal begin_motion(RunControl *control, MotionKind motion);
/* Whether the present event is a goal, or a '#' that stops the motion; if so, which. */
bool reaches_goal(const RunControl *control, MotionGoal goal, StopCause *cause);
/* Whether the command at `at` carries on a run such as "+++", which is one change to a cell. */
bool continues_run(const Timeline *timeline, Offset at);

#endif
