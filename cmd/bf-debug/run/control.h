/* Run control: moving forwards or backwards until a goal, a breakpoint or a fault is reached. */
#ifndef DEBUG_CONTROL_H
#define DEBUG_CONTROL_H

#include "cmd/bf-debug/run/breakpoints.h"

typedef enum {
	MOTION_CONTINUE,
	MOTION_STEP,   /* to a statement */
	MOTION_NEXT,   /* to one that is in no deeper call */
	MOTION_FINISH, /* to one outside the present call */
	MOTION_COMMAND,
} MotionKind;

typedef enum {
	STOPPED_AT_GOAL,
	STOPPED_AT_BREAKPOINT, /* or watchpoint: see `hit` */
	STOPPED_AT_HASH,
	STOPPED_AT_START, /* of the run, going backwards */
	STOPPED_BY_CHECK,
	STOPPED_BY_HALT, /* see `halt` */
} StopCause;

typedef struct {
	StopCause cause;
	Halt halt;
	const DebugEvent
	    *culprit; /* the statement that changed a watched variable, if it is known */
	bool went_back;
} StopReport;

typedef struct {
	Timeline timeline;
	Breakpoints breakpoints;
	Moment limit;  /* -s */
	Moment start;  /* the first statement */
	bool is_fresh; /* still there, and its breakpoints have not been looked at */
	ARRAY(Breakpoint *) hit;

	/* Blocks with just the stops that the last motion needed, which keeps loops fast. */
	ExactProgram program;
	int64_t program_depth;
	uint64_t program_version;
} RunControl;

/* Starts the run afresh, and leaves it at its first statement. */
void control_restart(RunControl *control);
StopReport move_forwards(RunControl *control, MotionKind motion);
StopReport move_backwards(RunControl *control, MotionKind motion);

/*
 * Variables are in their cells only between statements. Inside one, this goes back to its start and
 * is true; timeline_seek returns from there. It gives up after about `most_steps`.
 */
bool rewind_to_statement(RunControl *control, uint64_t most_steps);
bool is_between_statements(const Timeline *timeline);

/* Where the program is now. */
StackFrame present_frame(const Timeline *timeline);
uint32_t present_depth(const Timeline *timeline);

#endif
