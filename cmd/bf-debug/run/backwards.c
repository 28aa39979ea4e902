/*
 * Moving backwards is a search for the last earlier moment at which something holds. A window of
 * the past is replayed and its last match is noted; if it has none, the window before it is tried,
 * four times as long. The cost is thus proportional to the distance that is covered.
 */
#include "cmd/bf-debug/run/motion.h"
#include "common/exact/interrupt.h"

enum { FIRST_WINDOW = 1 << 14, WINDOW_GROWTH = 4 };

/* Tests the present moment, at which the timeline halted for the given reason. */
typedef bool MomentTest(RunControl *control, const void *goal, Halt halt);

/* Executes the command that a watched cell made the engine halt before. */
static void pass_watched_command(RunControl *control)
{
	ExactEngine *engine = &control->timeline.engine;
	size_t watched_count = engine->watched_count;

	engine->watched_count = 0;
	timeline_advance(&control->timeline, &control->program, (Moment){engine->steps + 1, 0});
	engine->watched_count = watched_count;
}

/* Replays from the present up to `end`, and notes the last match before `now`. */
static bool search_window(RunControl *control, MomentTest *test, const void *goal, Moment end,
                          Moment now, Moment *match)
{
	Timeline *timeline = &control->timeline;
	bool found = false;

	for (;;) {
		Halt halt = timeline_advance(timeline, &control->program, end);

		if (halt != HALT_AT_STOP && halt != HALT_AT_WATCHED_CELL)
			return found && halt != HALT_INTERRUPTED;
		if (moment_before(timeline_now(timeline), now) && test(control, goal, halt)) {
			*match = timeline_now(timeline);
			found = true;
		}
		if (halt == HALT_AT_WATCHED_CELL)
			pass_watched_command(control);
	}
}

/*
 * Goes to the last match. If there is none, or after an interrupt, goes as far as it has searched.
 */
static bool search_backwards(RunControl *control, MomentTest *test, const void *goal,
                             uint64_t most_steps)
{
	Timeline *timeline = &control->timeline;
	Moment now = timeline_now(timeline), end = now, match;

	for (uint64_t window = FIRST_WINDOW;
	     moment_before((Moment){0}, end) && now.steps - end.steps < most_steps;) {
		Moment begin = {end.steps > window ? end.steps - window : 0, 0};

		timeline_seek(timeline, begin);
		if (search_window(control, test, goal, end, now, &match)) {
			timeline_seek(timeline, match);
			return true;
		}
		if (interrupt_pending)
			break;
		end = begin;
		window = window < UINT64_MAX / WINDOW_GROWTH ? window * WINDOW_GROWTH : window;
	}
	timeline_seek(timeline, moment_before(end, control->start) ? control->start : end);
	return false;
}

static bool watches_present_cell(const Breakpoint *breakpoint, Timeline *timeline)
{
	const ExactEngine *engine = &timeline->engine;
	char command = engine->text->items[engine->at];

	return breakpoint->kind == WATCH_CELL && !breakpoint->is_disabled &&
	       breakpoint->cell == engine->pointer &&
	       (command == '+' || command == '-' || command == ',') &&
	       !continues_run(timeline, engine->at) && condition_holds(breakpoint, timeline);
}

static void collect_hits(RunControl *control, bool at_event, bool at_command)
{
	control->hit.count = 0;
	for (size_t i = 0; i < control->breakpoints.all.count; i++) {
		Breakpoint *breakpoint = &control->breakpoints.all.items[i];

		if ((at_event &&
		     breakpoint_fires(&control->breakpoints, breakpoint, &control->timeline)) ||
		    (at_command && watches_present_cell(breakpoint, &control->timeline)))
			PUSH(control->hit, breakpoint);
	}
}

static bool stops_motion(RunControl *control, const void *goal, Halt halt)
{
	StopCause cause;

	collect_hits(control, halt == HALT_AT_STOP, halt == HALT_AT_WATCHED_CELL);
	return control->hit.count ||
	       (halt == HALT_AT_STOP && reaches_goal(control, *(const MotionGoal *)goal, &cause));
}

static StopReport search_for_stop(RunControl *control, MotionGoal goal)
{
	Timeline *timeline = &control->timeline;
	StopReport report = {.cause = STOPPED_AT_BREAKPOINT};

	if (!search_backwards(control, stops_motion, &goal, UINT64_MAX)) {
		control->hit.count = 0;
		return (StopReport){interrupt_pending ? STOPPED_BY_HALT : STOPPED_AT_START,
		                    .halt = HALT_INTERRUPTED};
	}
	collect_hits(control, true, !timeline_has_event_ahead(timeline));
	if (!control->hit.count)
		reaches_goal(control, goal, &report.cause);
	return report;
}

/* Goes forwards again to the last step before `end` that a breakpoint waits for, if there is one.
 */
static bool return_to_awaited_step(RunControl *control, uint64_t end)
{
	Timeline *timeline = &control->timeline;
	uint64_t latest = timeline->engine.steps;

	for (size_t i = 0; i < control->breakpoints.all.count; i++) {
		const Breakpoint *breakpoint = &control->breakpoints.all.items[i];

		if (breakpoint->step < end && !breakpoint->file && !breakpoint->is_disabled)
			latest = MAX(latest, breakpoint->step);
	}
	if (latest == timeline->engine.steps)
		return false;
	timeline_seek(timeline, (Moment){latest, ALL_EVENTS});
	return collect_step_hits(control);
}

/* What a watchpoint last saw lies in the future now. At the start, it may have seen nothing yet. */
static void refresh_watchpoints(RunControl *control, bool is_at_start)
{
	for (size_t i = 0; is_at_start && i < control->breakpoints.all.count; i++)
		control->breakpoints.all.items[i].value.count = 0;
	watchpoints_update(&control->breakpoints, &control->timeline);
}

StopReport move_backwards(RunControl *control, Motion motion)
{
	Timeline *timeline = &control->timeline;
	MotionGoal goal = begin_motion(control, motion);
	StopReport report = {.cause = STOPPED_AT_GOAL};
	uint64_t steps = timeline->engine.steps, count = MAX(motion.count, 1);

	control->is_fresh = false;
	if (motion.kind != MOTION_COMMAND) {
		report = search_for_stop(control, goal);
	} else if (steps >= count && steps - count >= control->start.steps) {
		timeline_seek(timeline, (Moment){steps - count, ALL_EVENTS});
	} else {
		timeline_seek(timeline, control->start);
		report.cause = STOPPED_AT_START;
	}
	if (return_to_awaited_step(control, steps))
		report.cause = STOPPED_AT_BREAKPOINT;
	refresh_watchpoints(control, report.cause == STOPPED_AT_START);
	return report;
}

bool is_between_statements(const Timeline *timeline)
{
	const DebugEvent *event = timeline_event(timeline);

	return event && (event->point.scope || event->point.kind == NOTE_END ||
	                 (is_statement(event->point.kind) && !event->is_hash));
}

static bool began_statement(RunControl *control, const void *depth, Halt halt)
{
	return halt == HALT_AT_STOP && is_between_statements(&control->timeline) &&
	       present_depth(&control->timeline) <= *(const uint32_t *)depth;
}

bool rewind_to_statement(RunControl *control, uint64_t most_steps)
{
	uint32_t depth = present_depth(&control->timeline);

	stop_down_to(control, depth);
	return search_backwards(control, began_statement, &depth, most_steps);
}

typedef struct {
	size_t live_calls;
	uint32_t visible;
} Caller;

static bool is_in_caller(RunControl *control, const void *goal, Halt halt)
{
	const Timeline *timeline = &control->timeline;
	const Caller *caller = goal;

	return halt == HALT_AT_STOP && is_between_statements(timeline) &&
	       timeline->chains.live.count == caller->live_calls &&
	       timeline->chains.inlined[timeline_event(timeline)->origin.call].visible ==
	           caller->visible;
}

bool rewind_to_caller(RunControl *control, size_t live_calls, InlinedCall call)
{
	Caller caller = {live_calls, call.visible};

	stop_down_to(control, call.depth);
	return is_in_caller(control, &caller, HALT_AT_STOP) ||
	       search_backwards(control, is_in_caller, &caller, UINT64_MAX);
}
