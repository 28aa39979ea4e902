/* The commands that move the program, and what is said when it stops. */
#include <inttypes.h>

#include "cmd/bf-debug/commands/commands.h"
#include "common/exact/fault.h"
#include "common/exact/interrupt.h"

enum { SHOWN_VALUE_BYTES = 500 };

bool has_finished(const Session *session)
{
	return session->last_stop.cause == STOPPED_BY_HALT &&
	       session->last_stop.halt == HALT_FINISHED;
}

static void say_value(Session *session, const char *label, Buffer *value)
{
	say(&session->console, "%s = %.*s%s", label, SHOWN_VALUE_BYTES,
	    value->count ? buffer_string(value) : "<not in scope>",
	    value->count > SHOWN_VALUE_BYTES ? "..." : "");
}

/* The values are given in the program's order, whichever way it was moving. */
static void report_watchpoint(Session *session, Breakpoint *watchpoint, const StopReport *stop)
{
	Console *console = &session->console;

	if (stop->culprit && watchpoint->kind == WATCH_VARIABLE) {
		OriginLine line = event_place(session->source, stop->culprit).line;

		say(console, "Watchpoint %u: %s changed at %s:%" PRIu32, watchpoint->number,
		    watchpoint->where, line.file, line.number);
	} else {
		say(console, "Watchpoint %u: %s %s", watchpoint->number, watchpoint->where,
		    stop->went_back ? "changes here" : "changed");
	}
	say_value(session, "Old value",
	          stop->went_back ? &watchpoint->value : &watchpoint->old_value);
	say_value(session, "New value",
	          stop->went_back ? &watchpoint->old_value : &watchpoint->value);
}

static void report_hits(Session *session, const StopReport *stop)
{
	char lead[32] = "";

	for (size_t i = 0; i < session->control.hit.count; i++) {
		Breakpoint *breakpoint = session->control.hit.items[i];

		breakpoint->hits++;
		if (breakpoint->kind != BREAK_AT_EVENTS)
			report_watchpoint(session, breakpoint, stop);
		else if (!*lead)
			snprintf(lead, sizeof lead, "Breakpoint %u, ", breakpoint->number);
	}
	show_place(session, lead);
}

static void report_halt(Session *session, Halt halt)
{
	const ExactEngine *engine = &session->control.timeline.engine;
	Buffer why = {0};

	if (halt == HALT_FINISHED) {
		say(&session->console, "The program finished after %" PRIu64 " step%s.",
		    engine->steps, engine->steps == 1 ? "" : "s");
		return;
	}
	describe_halt(engine, halt, &why);
	say(&session->console, "Stopped: %s.", buffer_string(&why));
	release(why.items);
	show_place(session, "");
}

static void report_stop(Session *session)
{
	const StopReport *stop = &session->last_stop;

	console_flush(&session->console);
	session->list_file = NULL;
	session->stops++;
	if (stop->cause == STOPPED_AT_BREAKPOINT) {
		report_hits(session, stop);
	} else if (stop->cause == STOPPED_BY_HALT) {
		report_halt(session, stop->halt);
	} else {
		if (stop->cause == STOPPED_BY_CHECK)
			say(&session->console, "Stopped: %s.",
			    timeline_event(&session->control.timeline)->point.text);
		if (stop->cause == STOPPED_AT_START)
			say(&session->console, "This is the start of the run.");
		show_place(session, stop->cause == STOPPED_AT_HASH ? "Debug point, " : "");
	}
}

static void move(Session *session, MotionKind motion, bool backwards, int64_t count)
{
	RunControl *control = &session->control;
	StopReport *stop = &session->last_stop;

	session->is_running = true;
	do
		*stop = (backwards ? move_backwards : move_forwards)(control, motion);
	while (--count && !interrupt_pending &&
	       (motion == MOTION_CONTINUE
	            ? stop->cause == STOPPED_AT_BREAKPOINT || stop->cause == STOPPED_AT_HASH
	            : stop->cause == STOPPED_AT_GOAL));
	session->is_running = false;
	stop->went_back = backwards;
	report_stop(session);
}

bool command_move(Session *session, CommandText *text, MotionKind motion, bool backwards)
{
	int64_t count = 1;

	if (take_integer(text, &count) && count < 1)
		return command_problem(text, "the count must be 1 or more");
	if (!expect_command_end(text))
		return false;
	if (motion == MOTION_FINISH &&
	    (has_finished(session) || !present_depth(&session->control.timeline)))
		return command_problem(text, "this is the top level, so there is no call to leave");
	move(session, motion, backwards, count);
	return true;
}

static bool restart(Session *session, CommandText *text)
{
	if (take_symbol(text, "<"))
		return command_problem(text, "give the program its input with bf-debug -i FILE");
	if (!expect_command_end(text))
		return false;
	restart_program(session);
	return true;
}

bool command_run(Session *session, CommandText *text)
{
	if (!restart(session, text))
		return false;
	move(session, MOTION_CONTINUE, false, 1);
	return true;
}

bool command_start(Session *session, CommandText *text)
{
	if (!restart(session, text))
		return false;
	report_stop(session);
	return true;
}
