/* Moving forwards: the timeline stops at events, and each is held against the goal. */
#include "cmd/bf-debug/run/motion.h"

void control_restart(RunControl *control)
{
	Timeline *timeline = &control->timeline;

	timeline_restart(timeline);
	stop_down_to(control, INT64_MAX);
	while (timeline_advance(timeline, &control->program, control->limit) == HALT_AT_STOP &&
	       !(timeline_event(timeline) && is_statement(timeline_event(timeline)->point.kind)))
		continue;
	control->start = timeline_now(timeline);
	control->is_fresh = true;
	for (size_t i = 0; i < control->breakpoints.all.count; i++)
		control->breakpoints.all.items[i].value.count = 0;
	watchpoints_update(&control->breakpoints, timeline);
}

/* A variable that a watchpoint sees for the first time has not changed. */
static bool collect_hits(RunControl *control)
{
	Timeline *timeline = &control->timeline;
	FrameVariables frame = present_variables(timeline);

	for (size_t i = 0; i < control->breakpoints.all.count; i++) {
		Breakpoint *breakpoint = &control->breakpoints.all.items[i];
		bool fires = breakpoint->kind == BREAK_AT_POINTS
		                 ? breakpoint_fires(&control->breakpoints, breakpoint, timeline)
		                 : watchpoint_update(&control->breakpoints, breakpoint, &frame) &&
		                       breakpoint->old_value.count &&
		                       condition_holds(breakpoint, timeline);

		if (fires)
			PUSH(control->hit, breakpoint);
	}
	return control->hit.count > 0;
}

static bool stops_at_event(RunControl *control, MotionGoal goal, StopCause *cause)
{
	*cause = STOPPED_AT_BREAKPOINT;
	return collect_hits(control) || reaches_goal(control, goal, cause);
}

/* Executes the commands that the engine halted before because they change a watched cell. */
static Halt change_watched_cell(RunControl *control, Moment limit)
{
	Timeline *timeline = &control->timeline;
	ExactEngine *engine = &timeline->engine;
	size_t watched_count = engine->watched_count;
	uint64_t steps;
	Halt halt;

	engine->watched_count = 0;
	do {
		steps = engine->steps + 1;
		halt = timeline_advance(timeline, &control->program, (Moment){steps, 0});
	} while (engine->steps == steps && steps < limit.steps &&
	         continues_run(timeline, engine->at));
	engine->watched_count = watched_count;
	return halt;
}

static StopReport explain_halt(const RunControl *control, Halt halt, Moment limit)
{
	if (timeline_has_failed(&control->timeline))
		return (StopReport){.cause = STOPPED_BY_CHECK};
	if (halt == HALT_OUT_OF_STEPS &&
	    control->timeline.engine.at == control->timeline.engine.text->count)
		halt = HALT_FINISHED;
	else if (halt == HALT_OUT_OF_STEPS && moment_before(limit, control->limit))
		return (StopReport){.cause = STOPPED_AT_GOAL};
	return (StopReport){STOPPED_BY_HALT, .halt = halt};
}

static StopReport move_until(RunControl *control, MotionGoal goal, Moment limit)
{
	Timeline *timeline = &control->timeline;
	StopReport report = {.culprit = NULL};

	for (;;) {
		const DebugEvent *last = timeline_event(timeline);

		if (last && (is_statement(last->point.kind) || last->point.kind == NOTE_RETURN))
			report.culprit = last;
		Halt halt = timeline_advance(timeline, &control->program, limit);

		if (halt == HALT_AT_WATCHED_CELL) {
			halt = change_watched_cell(control, limit);
			if (collect_hits(control))
				return (StopReport){.cause = STOPPED_AT_BREAKPOINT};
			if (halt == HALT_OUT_OF_STEPS)
				continue;
		}
		if (halt != HALT_AT_STOP)
			return explain_halt(control, halt, limit);
		if (stops_at_event(control, goal, &report.cause))
			return report;
	}
}

/* The next step that a breakpoint waits for, or the limit if that comes first. */
static Moment next_awaited_step(const RunControl *control, Moment limit)
{
	for (size_t i = 0; i < control->breakpoints.all.count; i++) {
		uint64_t step = control->breakpoints.all.items[i].step;

		if (step > control->timeline.engine.steps && step < limit.steps)
			limit.steps = step;
	}
	return limit;
}

StopReport move_forwards(RunControl *control, Motion motion)
{
	Timeline *timeline = &control->timeline;
	MotionGoal goal = begin_motion(control, motion);
	Moment limit = control->limit;
	StopReport report = {.culprit = NULL};
	bool checks_here = control->is_fresh && motion.kind == MOTION_CONTINUE && !motion.points &&
	                   timeline_event(timeline);

	control->is_fresh = false;
	if (checks_here && stops_at_event(control, goal, &report.cause))
		return report;
	if (motion.kind == MOTION_COMMAND &&
	    MAX(motion.count, 1) < limit.steps - timeline->engine.steps)
		limit.steps = timeline->engine.steps + MAX(motion.count, 1);
	for (;;) {
		Moment pause = next_awaited_step(control, limit);

		report = move_until(control, goal, pause);
		if (report.cause != STOPPED_AT_GOAL || timeline->engine.steps < pause.steps ||
		    timeline_has_event_ahead(timeline))
			return report;
		if (collect_step_hits(control))
			return (StopReport){.cause = STOPPED_AT_BREAKPOINT};
		if (pause.steps == limit.steps ||
		    (reaches_goal(control, goal, &report.cause) && report.cause == STOPPED_AT_GOAL))
			return (StopReport){.cause = STOPPED_AT_GOAL};
	}
}
