/* The commands that set and remove breakpoints and watchpoints. */
#include <inttypes.h>

#include "cmd/bf-debug/commands/commands.h"
#include "cmd/bf-debug/run/locations.h"

/* Longer spellings come first. */
static const struct {
	const char *spelling;
	unsigned outcomes;
} comparisons[] = {
    {"==", WHEN_EQUAL},
    {"!=", WHEN_LESS | WHEN_GREATER},
    {"<=", WHEN_LESS | WHEN_EQUAL},
    {">=", WHEN_GREATER | WHEN_EQUAL},
    {"<", WHEN_LESS},
    {">", WHEN_GREATER},
};

static bool at_condition(CommandText *text)
{
	return !at_command_end(text) && strncmp(text->next, "if ", 3) == 0;
}

static bool parse_condition(Session *session, CommandText *text, BreakCondition *condition)
{
	if (!at_condition(text))
		return expect_command_end(text);
	take_symbol(text, "if");
	at_command_end(text);
	condition->text = text->next;
	if (!parse_expression(text, &session->source->origins, &condition->left))
		return false;
	for (size_t i = 0; i < COUNT_OF(comparisons) && !condition->test.outcomes; i++)
		if (take_symbol(text, comparisons[i].spelling))
			condition->test.outcomes = comparisons[i].outcomes;
	if (!condition->test.outcomes || !take_integer(text, &condition->test.right))
		return command_problem(
		    text, "a condition is a name or a cell, one of == != < <= > >=, and a number");
	return expect_command_end(text);
}

/* A condition that could never be worked out would be a breakpoint that silently never stops. */
static bool check_condition(Session *session, CommandText *text, const Breakpoint *breakpoint)
{
	const Timeline *timeline = &session->control.timeline;
	const DebugExpression *left = &breakpoint->condition.left;

	if (!breakpoint->condition.text || left->kind != EXPRESSION_VARIABLE)
		return true;
	for (size_t i = 0; i < breakpoint->events.count; i++) {
		DebugScope scope = timeline->events.items[breakpoint->events.items[i]].point.scope;
		const DebugVariable *variable =
		    find_variable(&session->source->origins, scope, left);

		if (variable && variable->bytes)
			return left->selector_count || is_scalar(variable) ||
			       command_problem(text, "'%s' is not a single number", left->name);
	}
	return command_problem(text, "'%s' has no value at %s", left->name, breakpoint->where);
}

static bool add_breakpoint(Session *session, CommandText *text, SourceLocation location)
{
	Breakpoint breakpoint = {.kind = BREAK_AT_EVENTS, .events = location.uses};
	uint32_t asked = location.line;
	Buffer where = {0};

	if (!location.macro)
		breakpoint.events =
		    locate_line(&session->control.timeline, location.file, &location.line);
	if (!breakpoint.events.count)
		return command_problem(text, "%s has no code at or after line %" PRIu32,
		                       location.file, asked);
	buffer_printf(&where, "%s%s%s:%" PRIu32, location.macro ? location.macro : "",
	              location.macro ? " at " : "", location.file, location.line);
	breakpoint.where = arena_copy(&session->arena, where.items, where.count);
	breakpoint.file = location.file;
	breakpoint.line = location.line;
	release(where.items);
	if (!parse_condition(session, text, &breakpoint.condition) ||
	    !check_condition(session, text, &breakpoint))
		return false;
	say(&session->console, "Breakpoint %u: %s",
	    breakpoints_add(&session->control.breakpoints, breakpoint)->number, breakpoint.where);
	return true;
}

static void heed_hashes(Session *session, bool heeded)
{
	session->control.breakpoints.ignores_hashes = !heeded;
	session->control.breakpoints.version++;
}

bool command_break(Session *session, CommandText *text)
{
	OriginLine here = present_frame(&session->control.timeline).place.line;
	SourceLocation location = {.file = here.file, .line = here.number};

	if (take_symbol(text, "#")) {
		heed_hashes(session, true);
		return expect_command_end(text);
	}
	return (at_command_end(text) || at_condition(text) ||
	        parse_location(session, text, &location)) &&
	       add_breakpoint(session, text, location);
}

/* The name means the variable that is in scope now, or failing that the next to be declared. */
static void bind_name(Session *session, DebugExpression *watched)
{
	const Timeline *timeline = &session->control.timeline;
	const DebugVariable *variable = NULL;
	size_t count = timeline->events.count,
	       present = timeline->next_event - (timeline->next_event > 0);

	for (size_t i = 0; i < count && !variable; i++)
		variable = find_variable(&session->source->origins,
		                         timeline->events.items[(present + i) % count].point.scope,
		                         watched);
	watched->is_bound = variable != NULL;
	watched->declaration = variable ? variable->declaration : 0;
}

static bool take_first_value(Session *session, CommandText *text, Breakpoint *watchpoint)
{
	Timeline *timeline = &session->control.timeline;
	Moment now = timeline_now(timeline);
	bool rewound = watchpoint->kind == WATCH_VARIABLE &&
	               rewind_to_statement(&session->control, UINT64_MAX);
	VariableView view = present_variables(timeline);
	DebugVariable found;
	bool is_visible = watchpoint->kind == WATCH_CELL ||
	                  find_variable(view.origins, view.scope, &watchpoint->watched);
	bool good =
	    !is_visible || locate_expression(&view, &watchpoint->watched, &found, &text->problem);

	if (good)
		watchpoint_update(&session->control.breakpoints, watchpoint, timeline);
	if (rewound)
		timeline_seek(timeline, now);
	return good;
}

bool command_watch(Session *session, CommandText *text)
{
	Breakpoint watchpoint = {.kind = WATCH_CELL};
	DebugExpression *watched = &watchpoint.watched;

	if (!parse_expression(text, &session->source->origins, watched) ||
	    !parse_condition(session, text, &watchpoint.condition))
		return false;
	if (watched->kind == EXPRESSION_VARIABLE) {
		watchpoint.kind = WATCH_VARIABLE;
		bind_name(session, watched);
	} else if (watched->kind != EXPRESSION_CELL) {
		return command_problem(text, "only a variable or a numbered cell can be watched");
	} else if (watchpoint.condition.text &&
	           watchpoint.condition.left.kind == EXPRESSION_VARIABLE) {
		return command_problem(
		    text, "a cell changes inside statements, where variables are not held");
	}
	watchpoint.where = watched->text;
	if (!take_first_value(session, text, &watchpoint))
		return false;
	say(&session->console, "Watchpoint %u: %s",
	    breakpoints_add(&session->control.breakpoints, watchpoint)->number, watchpoint.where);
	return true;
}

static bool delete_numbered(Breakpoints *breakpoints, int64_t number)
{
	for (size_t i = 0; i < breakpoints->all.count; i++) {
		if (breakpoints->all.items[i].number == number) {
			breakpoints_delete(breakpoints, i);
			return true;
		}
	}
	return false;
}

bool command_delete(Session *session, CommandText *text)
{
	Breakpoints *breakpoints = &session->control.breakpoints;

	while (at_command_end(text) && breakpoints->all.count)
		breakpoints_delete(breakpoints, breakpoints->all.count - 1);
	for (int64_t number; !at_command_end(text);) {
		if (take_symbol(text, "#"))
			heed_hashes(session, false);
		else if (!take_integer(text, &number))
			return command_problem(
			    text, "expected the number of a breakpoint, not '%s'", text->next);
		else if (!delete_numbered(breakpoints, number))
			return command_problem(text, "there is no breakpoint %" PRId64, number);
	}
	return true;
}

bool info_breakpoints(Session *session, CommandText *text)
{
	const Breakpoints *breakpoints = &session->control.breakpoints;

	(void)text;
	if (!breakpoints->all.count)
		say(&session->console, "No breakpoints or watchpoints.");
	for (size_t i = 0; i < breakpoints->all.count; i++) {
		const Breakpoint *breakpoint = &breakpoints->all.items[i];
		const char *condition = breakpoint->condition.text;

		say(&session->console, "%s %u: %s%s%s, hit %" PRIu64 " time%s",
		    breakpoint->kind == BREAK_AT_EVENTS ? "Breakpoint" : "Watchpoint",
		    breakpoint->number, breakpoint->where, condition ? " if " : "",
		    condition ? condition : "", breakpoint->hits, breakpoint->hits == 1 ? "" : "s");
	}
	return true;
}

const Breakpoint *find_line_breakpoint(const Session *session, const char *file, uint32_t line)
{
	for (size_t i = 0; i < session->control.breakpoints.all.count; i++) {
		const Breakpoint *breakpoint = &session->control.breakpoints.all.items[i];

		if (breakpoint->file && breakpoint->line == line &&
		    strcmp(breakpoint->file, file) == 0)
			return breakpoint;
	}
	return NULL;
}

void toggle_breakpoint(Session *session, const char *file, uint32_t line)
{
	const Breakpoint *breakpoint = find_line_breakpoint(session, file, line);
	CommandText text = {"", &session->arena, {0}};

	if (breakpoint)
		delete_numbered(&session->control.breakpoints, breakpoint->number);
	else if (!add_breakpoint(session, &text, (SourceLocation){.file = file, .line = line}))
		report_problem(session, &text);
}
