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

	StackFrame frame = innermost_frame(&timeline->chains, present_origin(timeline), at);

	while (frame.name && is_library_file(frame.place.line.file)) {
		const char *function = frame.name;

		frame.caller = user_origin(&timeline->chains, frame.caller);
		outer_frame(&timeline->chains, &frame);
		frame.library = function;
	}
	return frame;
}

uint32_t present_depth(const Timeline *timeline)
{
	return call_depth(&timeline->chains, present_origin(timeline));
}

/* A statement is never less deep than its origin says, so deeper ones need no stop. */
static void build_program(RunControl *control, int64_t depth, const StopPoints *goals)
{
	Timeline *timeline = &control->timeline;
	const DebugEvents *events = &timeline->events;
	StopRequest *requests = allocate(events->count, sizeof *requests);
	bool *commands = allocate(timeline->engine.text->count + 1, sizeof *commands);

	for (size_t i = 0; i < events->count; i++)
		if (timeline->chains.inlined[events->items[i].origin.call].depth <= depth)
			requests[i].when = STOP_ALWAYS;
	for (size_t i = 0; goals && i < goals->events.count; i++)
		requests[goals->events.items[i]].when = STOP_ALWAYS;
	for (size_t i = 0; goals && i < goals->commands.count; i++)
		commands[goals->commands.items[i]] = true;
	breakpoints_request_stops(&control->breakpoints, timeline, requests, commands);
	engine_place(&timeline->engine, &timeline->bare, timeline->engine.at);
	release_blocks(&control->program);
	control->program = timeline_build(timeline, requests, commands);
	control->program_depth = depth;
	control->program_version = control->breakpoints.version;
	control->program_has_goals = goals != NULL;
	release(requests);
	release(commands);
}

void stop_down_to(RunControl *control, int64_t depth)
{
	if (!control->program.blocks.count || control->program_depth != depth ||
	    control->program_version != control->breakpoints.version || control->program_has_goals)
		build_program(control, depth, NULL);
	control->timeline.engine.watched_count = 0;
}

MotionGoal begin_motion(RunControl *control, Motion motion)
{
	ExactEngine *engine = &control->timeline.engine;
	int64_t depth = present_depth(&control->timeline) - (int64_t)motion.level;
	const int64_t depths[] = {
	    [MOTION_CONTINUE] = NO_STATEMENT,
	    [MOTION_STEP] = INT64_MAX,
	    [MOTION_NEXT] = depth,
	    [MOTION_FINISH] = depth - 1,
	    [MOTION_LATER_LINE] = depth,
	    [MOTION_COMMAND] = NO_STATEMENT,
	};
	MotionGoal goal = {depths[motion.kind],
	                   depth,
	                   motion.kind == MOTION_LATER_LINE ? motion.line : 0,
	                   motion.kind == MOTION_STEP && motion.backwards,
	                   motion.points,
	                   motion.passes_over_calls ? depth : INT64_MAX};

	if (motion.points)
		build_program(control, goal.depth, motion.points);
	else
		stop_down_to(control, goal.depth);
	engine->watched_cells = control->breakpoints.watched_cells.items;
	engine->watched_count = control->breakpoints.watched_cells.count;
	control->hit.count = 0;
	return goal;
}

/*
 * The rest of a statement after a call is a stop for a motion that comes out of that call. Stepping
 * backwards has to retrace that, without having come from there.
 */
static bool ends_call(const Timeline *timeline, MotionGoal goal, int64_t depth)
{
	const DebugEvent *event = timeline_event(timeline);
	const InlinedCall *inlined = timeline->chains.inlined;

	if (event->point.kind == NOTE_RETURN)
		return !event->point.text && (goal.is_stepping_back || depth < goal.start_depth);
	if (event->point.kind != NOTE_RESUME)
		return false;
	return goal.is_stepping_back
	           ? timeline->next_event > 1 &&
	                 inlined[event[-1].origin.call].depth > inlined[event->origin.call].depth
	           : depth < goal.start_depth;
}

static bool is_goal(const Timeline *timeline, MotionGoal goal)
{
	const DebugEvent *event = timeline_event(timeline);
	int64_t depth = present_depth(timeline);

	if (goal.points && depth <= goal.points_depth && timeline_is_at(timeline, goal.points))
		return true;
	if (!event || depth > goal.depth ||
	    !(is_statement(event->point.kind) || ends_call(timeline, goal, depth)))
		return false;
	return !goal.past_line || depth < goal.depth ||
	       present_frame(timeline).place.line.number > goal.past_line;
}

bool reaches_goal(const RunControl *control, MotionGoal goal, StopCause *cause)
{
	const DebugEvent *event = timeline_event(&control->timeline);

	*cause = is_goal(&control->timeline, goal) ? STOPPED_AT_GOAL : STOPPED_AT_HASH;
	return *cause == STOPPED_AT_GOAL ||
	       (event && event->is_hash && !control->breakpoints.ignores_hashes);
}

bool collect_step_hits(RunControl *control)
{
	OriginLine here = present_frame(&control->timeline).place.line;

	control->hit.count = 0;
	for (size_t i = 0; i < control->breakpoints.all.count; i++) {
		Breakpoint *breakpoint = &control->breakpoints.all.items[i];

		if (breakpoint->step && breakpoint->step == control->timeline.engine.steps &&
		    !breakpoint->is_disabled &&
		    (!breakpoint->file ||
		     (breakpoint->line == here.number && strcmp(breakpoint->file, here.file) == 0)))
			PUSH(control->hit, breakpoint);
	}
	return control->hit.count > 0;
}

bool continues_run(const Timeline *timeline, Offset at)
{
	const char *text = timeline->engine.text->items;
	size_t event = first_event_from(&timeline->events, at);

	return at && text[at] != ',' && text[at] == text[at - 1] &&
	       (event == timeline->events.count || timeline->events.items[event].at != at);
}
