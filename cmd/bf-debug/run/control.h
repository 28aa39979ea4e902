/* Run control: moving forwards or backwards until a goal, a breakpoint or a fault is reached. */
#ifndef DEBUG_CONTROL_H
#define DEBUG_CONTROL_H

#include "cmd/bf-debug/run/breakpoints.h"

typedef enum {
	MOTION_CONTINUE,
	MOTION_STEP,       /* to a statement */
	MOTION_NEXT,       /* to one that is in no deeper call */
	MOTION_FINISH,     /* to one outside the present call */
	MOTION_LATER_LINE, /* to one further down in the present call, or outside it */
	MOTION_COMMAND,
} MotionKind;

typedef struct {
	MotionKind kind;
	bool backwards;
	uint64_t count;           /* of commands; 0 is 1 */
	size_t level;             /* of the frame that counts as the present call */
	uint32_t line;            /* where that frame is */
	const StopPoints *points; /* at which it also ends, or NULL */
	bool passes_over_calls;   /* in which those points do not count */
} Motion;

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
	bool went_back, shows_result;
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
	bool program_has_goals; /* stops that only one motion needed */
} RunControl;

/* Starts the run afresh, and leaves it at its first statement. */
void control_restart(RunControl *control);
StopReport move_forwards(RunControl *control, Motion motion);
StopReport move_backwards(RunControl *control, Motion motion);

static inline StopReport move_run(RunControl *control, Motion motion)
{
	return (motion.backwards ? move_backwards : move_forwards)(control, motion);
}

/*
 * Variables are in their cells only between statements. This goes back to the start of the
 * present one, unless that is over about `most_steps` away; timeline_seek returns from there.
 */
bool rewind_to_statement(RunControl *control, uint64_t most_steps);
/* The same, for the last statement directly in `call` while so many calls were live. */
bool rewind_to_caller(RunControl *control, size_t live_calls, InlinedCall call);
bool is_between_statements(const Timeline *timeline);

/* Where the program is now. */
StackFrame present_frame(const Timeline *timeline);
uint32_t present_depth(const Timeline *timeline);

#endif
