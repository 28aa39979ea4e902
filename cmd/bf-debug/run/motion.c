#include "cmd/bf-debug/run/motion.h"

enum { NO_STATEMENT = -1 };

static Origin present_origin(const Timeline *timeline)
{
	const DebugEvent *event = timeline_event(timeline);

	return event ? event->origin
	             : origins_at(&timeline->chains.source->origins, timeline->engine.at);
}

StackFrame present_frame(const Timeline *timeline)
{
	const DebugEvent *event = timeline_event(timeline);
	/* The start of a line of raw code is less telling than the very command. */
	Offset at = event && event->is_hash ? event->written : timeline->engine.at;

	return innermost_frame(&timeline->chains, present_origin(timeline), at);
}

uint32_t present_depth(const Timeline *timeline)
{
	return call_depth(&timeline->chains, present_origin(timeline));
}

/* A statement is never less deep than its origin says, so deeper ones need no stop. */
static void build_program(RunControl *control, int64_t depth)
{
	Timeline *timeline = &control->timeline;
	const DebugEvents *events = &timeline->events;
	StopRequest *requests = allocate(events->count, sizeof *requests);

	for (size_t i = 0; i < events->count; i++)
		if (timeline->chains.inlined[events->items[i].origin.call].depth <= depth)
			requests[i].when = STOP_ALWAYS;
	breakpoints_request_stops(&control->breakpoints, timeline, requests);
	engine_place(&timeline->engine, &timeline->bare, timeline->engine.at);
	release_blocks(&control->program);
	control->program = timeline_build(timeline, requests);
	control->program_depth = depth;
	control->program_version = control->breakpoints.version;
	release(requests);
}

MotionGoal begin_motion(RunControl *control, MotionKind motion)
{
	ExactEngine *engine = &control->timeline.engine;
	int64_t depth = present_depth(&control->timeline);
	MotionGoal goal = {motion == MOTION_STEP     ? INT64_MAX
	                   : motion == MOTION_NEXT   ? depth
	                   : motion == MOTION_FINISH ? depth - 1
	                                             : NO_STATEMENT,
	                   depth};

	if (!control->program.blocks.count || control->program_depth != goal.depth ||
	    control->program_version != control->breakpoints.version)
		build_program(control, goal.depth);
	engine->watched_cells = control->breakpoints.watched_cells.items;
	engine->watched_count = control->breakpoints.watched_cells.count;
	control->hit.count = 0;
	return goal;
}

bool reaches_goal(const RunControl *control, MotionGoal goal, StopCause *cause)
{
	const DebugEvent *event = timeline_event(&control->timeline);
	int64_t depth = present_depth(&control->timeline);
	bool is_stop = is_statement(event->point.kind) ||
	               ((event->point.kind == NOTE_RETURN || event->point.kind == NOTE_RESUME) &&
	                depth < goal.start_depth);

	*cause = is_stop && depth <= goal.depth ? STOPPED_AT_GOAL : STOPPED_AT_HASH;
	return *cause == STOPPED_AT_GOAL ||
	       (event->is_hash && !control->breakpoints.ignores_hashes);
}

bool continues_run(const Timeline *timeline, Offset at)
{
	const char *text = timeline->engine.text->items;
	size_t event = first_event_from(&timeline->events, at);

	return at && text[at] != ',' && text[at] == text[at - 1] &&
	       (event == timeline->events.count || timeline->events.items[event].at != at);
}
