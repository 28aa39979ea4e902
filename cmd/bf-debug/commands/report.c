/* What is said when the program stops. */
#include <inttypes.h>

#include "cmd/bf-debug/commands/commands.h"
#include "common/exact/fault.h"
#include "common/exact/interrupt.h"

enum { SHOWN_VALUE_BYTES = 500, SHOWN_BEFORE_CHANGE = 100 };

bool has_finished(const Session *session)
{
	return session->last_stop.cause == STOPPED_BY_HALT &&
	       session->last_stop.halt == HALT_FINISHED;
}

/* Shows the part of a long value that starts at `skipped`. */
static void say_value(Session *session, const char *label, Buffer *value, size_t skipped)
{
	OriginLine text = {.text = buffer_string(value), .length = (uint32_t)value->count};
	size_t first = line_character_start(&text, skipped);
	size_t end = line_character_start(&text, MIN(first + SHOWN_VALUE_BYTES, value->count));

	if (!value->count)
		say(&session->console, "%s = <not in scope>", label);
	else
		say(&session->console, "%s = %s%.*s%s", label, first ? "..." : "",
		    (int)(end - first), text.text + first, end < value->count ? "..." : "");
}

/* The values are given in the program's order, whichever way it was moving. */
static void report_watchpoint(Session *session, Breakpoint *watchpoint, const StopReport *stop)
{
	Console *console = &session->console;
	Buffer *before = stop->went_back ? &watchpoint->value : &watchpoint->old_value;
	Buffer *after = stop->went_back ? &watchpoint->old_value : &watchpoint->value;
	size_t same = 0;

	if (stop->culprit && watchpoint->kind == WATCH_VARIABLE) {
		OriginLine line = event_place(session->source, stop->culprit).line;

		say(console, "Watchpoint %u: %s changed at %s:%" PRIu32, watchpoint->number,
		    watchpoint->where, line.file, line.number);
	} else {
		say(console, "Watchpoint %u: %s %s", watchpoint->number, watchpoint->where,
		    stop->went_back ? "changes here" : "changed");
	}
	while (same < MIN(before->count, after->count) && before->items[same] == after->items[same])
		same++;
	same = same + SHOWN_BEFORE_CHANGE > SHOWN_VALUE_BYTES ? same - SHOWN_BEFORE_CHANGE : 0;
	say_value(session, "Old value", before, same);
	say_value(session, "New value", after, same);
}

static void report_hits(Session *session, const StopReport *stop)
{
	Breakpoints *breakpoints = &session->control.breakpoints;
	char lead[48] = "";

	for (size_t i = 0; i < session->control.hit.count; i++) {
		Breakpoint *breakpoint = session->control.hit.items[i];

		breakpoint->hits++;
		if (breakpoint->kind != BREAK_AT_POINTS)
			report_watchpoint(session, breakpoint, stop);
		else if (!*lead)
			snprintf(lead, sizeof lead, "%s %u, ", breakpoint_title(breakpoint),
			         breakpoint->number);
	}
	show_place(session, lead);
	session->control.hit.count = 0;
	for (size_t i = breakpoints->all.count; i--;)
		if (breakpoints->all.items[i].is_temporary && breakpoints->all.items[i].hits)
			breakpoints_delete(breakpoints, i);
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

static void report_result(Session *session)
{
	FrameVariables frame = present_variables(&session->control.timeline);
	const SourceVariable *result =
	    find_variable(frame.shapes, frame.variables.scope, (VariableName){.name = RESULT_NAME});
	Buffer line = {0};

	if (!result || timeline_event(&session->control.timeline)->point.kind != NOTE_RETURN)
		return;
	buffer_puts(&line, "Value returned is ");
	format_value(frame_value(&frame, result), AS_NATURAL, SHOWN_VALUE_BYTES, &line);
	say_text(session->console.out, &line);
	release(line.items);
}

void report_stop(Session *session)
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
	if (stop->shows_result)
		report_result(session);
	/* Finding variables may take a replay, which the interrupt that stopped the run would end.
	 */
	interrupt_pending = 0;
	show_displays(session);
}
