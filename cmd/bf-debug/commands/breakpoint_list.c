/* The commands that list, switch and remove breakpoints and watchpoints. */
#include <inttypes.h>

#include "cmd/bf-debug/commands/commands.h"

const char *breakpoint_title(const Breakpoint *breakpoint)
{
	return breakpoint->kind != BREAK_AT_POINTS ? "Watchpoint"
	       : breakpoint->is_temporary          ? "Temporary breakpoint"
	                                           : "Breakpoint";
}

bool take_number_range(CommandText *text, int64_t *first, int64_t *last)
{
	if (!take_integer(text, first))
		return command_problem(text, "expected a number, not '%s'", text->next);
	*last = *first;
	return !take_symbol(text, "-") || take_integer(text, last) ||
	       command_problem(text, "expected a number after '-'");
}

/* A watchpoint does not report what changed while it was disabled. */
static void change(Session *session, size_t index, ListChange what)
{
	Breakpoints *breakpoints = &session->control.breakpoints;
	Breakpoint *breakpoint = &breakpoints->all.items[index];

	if (what == CHANGE_DELETE) {
		breakpoints_delete(breakpoints, index);
		return;
	}
	if (breakpoint->is_disabled)
		breakpoint->value.count = 0;
	breakpoint->is_disabled = what == CHANGE_DISABLE;
	breakpoints_note_change(breakpoints);
	watchpoints_update(breakpoints, &session->control.timeline);
}

static bool change_range(Session *session, int64_t first, int64_t last, ListChange what)
{
	const Breakpoints *breakpoints = &session->control.breakpoints;
	bool found = false;

	for (size_t i = breakpoints->all.count; i--;) {
		if (breakpoints->all.items[i].number >= first &&
		    breakpoints->all.items[i].number <= last) {
			change(session, i, what);
			found = true;
		}
	}
	return found;
}

static bool change_listed(Session *session, CommandText *text, ListChange what)
{
	if (take_keyword(text, "display"))
		return change_displays(session, text, what);
	take_keyword(text, "breakpoints");
	if (at_command_end(text))
		change_range(session, 0, INT64_MAX, what);
	for (int64_t first = 0, last = 0; !at_command_end(text);) {
		if (take_symbol(text, "#")) {
			session->control.breakpoints.ignores_hashes = what != CHANGE_ENABLE;
			breakpoints_note_change(&session->control.breakpoints);
		} else if (!take_number_range(text, &first, &last)) {
			return false;
		} else if (!change_range(session, first, last, what)) {
			return command_problem(text, "there is no breakpoint %" PRId64, first);
		}
	}
	return true;
}

bool command_delete(Session *session, CommandText *text)
{
	return change_listed(session, text, CHANGE_DELETE);
}

bool command_disable(Session *session, CommandText *text)
{
	return change_listed(session, text, CHANGE_DISABLE);
}

bool command_enable(Session *session, CommandText *text)
{
	return change_listed(session, text, CHANGE_ENABLE);
}

static bool is_on_line(const Breakpoint *breakpoint, const char *file, uint32_t line)
{
	return breakpoint->file && breakpoint->line == line && strcmp(breakpoint->file, file) == 0;
}

bool command_clear(Session *session, CommandText *text)
{
	Breakpoints *breakpoints = &session->control.breakpoints;
	OriginLine here = selected_frame(session).place.line;
	SourceLocation location = {.file = here.file, .line = here.number};
	size_t count = breakpoints->all.count;

	if ((!at_command_end(text) && !parse_location(session, text, &location)) ||
	    !expect_command_end(text) || !find_points(session, text, &location))
		return false;
	release(location.points.events.items);
	release(location.points.commands.items);
	for (size_t i = 0; i < breakpoints->all.count;) {
		const Breakpoint *breakpoint = &breakpoints->all.items[i];

		if (is_on_line(breakpoint, location.file, location.line) &&
		    (!location.column || location.column == breakpoint->column)) {
			say(&session->console, "Deleted breakpoint %u.", breakpoint->number);
			breakpoints_delete(breakpoints, i);
		} else {
			i++;
		}
	}
	return breakpoints->all.count < count ||
	       command_problem(text, "there is no breakpoint at %s:%" PRIu32, location.file,
	                       location.line);
}

bool info_breakpoints(Session *session, CommandText *text)
{
	const Breakpoints *breakpoints = &session->control.breakpoints;

	(void)text;
	if (!breakpoints->all.count)
		say(&session->console, "No breakpoints or watchpoints.");
	for (size_t i = 0; i < breakpoints->all.count; i++) {
		const Breakpoint *breakpoint = &breakpoints->all.items[i];
		const Expression *condition = breakpoint->condition;

		say(&session->console, "%s %u: %s%s%s, hit %" PRIu64 " time%s%s",
		    breakpoint_title(breakpoint), breakpoint->number, breakpoint->where,
		    condition ? " if " : "", condition ? condition->text : "", breakpoint->hits,
		    breakpoint->hits == 1 ? "" : "s", breakpoint->is_disabled ? ", disabled" : "");
	}
	return true;
}

const Breakpoint *find_line_breakpoint(const Session *session, const char *file, uint32_t line)
{
	for (size_t i = 0; i < session->control.breakpoints.all.count; i++)
		if (is_on_line(&session->control.breakpoints.all.items[i], file, line))
			return &session->control.breakpoints.all.items[i];
	return NULL;
}
