/* The commands that set breakpoints and watchpoints. */
#include <inttypes.h>

#include "cmd/bf-debug/commands/commands.h"

static bool at_condition(CommandText *text)
{
	const char *start = text->next;
	bool is_there = take_keyword(text, "if");

	text->next = start;
	return is_there;
}

static bool parse_condition(Session *session, CommandText *text, Breakpoint *breakpoint)
{
	if (take_keyword(text, "if"))
		breakpoint->condition =
		    parse_expression(text, &session->source->origins, PARSE_CONDITION);
	return !text->problem.count && expect_command_end(text);
}

/* The first step at which a condition such as "$steps > 100" holds; 0 for any other condition. */
static uint64_t first_step_of(const Expression *condition)
{
	if (!condition || condition->kind != EXPRESSION_OPERATION ||
	    condition->left->kind != EXPRESSION_STEPS ||
	    condition->right->kind != EXPRESSION_NUMBER)
		return 0;
	int64_t step =
	    integer_clamp(condition->right->number) + (condition->operation == IS_GREATER);
	bool has_first = condition->operation == IS_EQUAL || condition->operation == IS_AT_LEAST ||
	                 condition->operation == IS_GREATER;

	return has_first && step > 0 ? (uint64_t)step : 0;
}

static bool wants_one_step(const Expression *condition)
{
	return condition &&
	       ((condition->kind == EXPRESSION_OPERATION && condition->operation == IS_EQUAL &&
	         (condition->left->kind == EXPRESSION_STEPS ||
	          condition->right->kind == EXPRESSION_STEPS)) ||
	        wants_one_step(condition->left) || wants_one_step(condition->right));
}

/* A condition that could never be worked out would be a breakpoint that silently never stops. */
static bool check_condition(Session *session, CommandText *text, const Breakpoint *breakpoint)
{
	Timeline *timeline = &session->control.timeline;
	FrameVariables frame = present_variables(timeline);
	const EventList *events = &breakpoint->points.events;
	Integer truth;

	if (wants_one_step(breakpoint->condition))
		return command_problem(text, "the run would hardly be there at that very step; "
		                             "use >=, or 'break if $steps == N' with no place");
	if (!breakpoint->condition || breakpoint->kind == WATCH_VARIABLE)
		return true;
	for (size_t i = 0; i < events->count; i++) {
		frame.variables.scope = timeline->events.items[events->items[i]].point.scope;
		if (evaluate_number(&(Evaluator){&frame, NULL, breakpoint->where},
		                    breakpoint->condition, &truth))
			return true;
	}
	return evaluate_number(&(Evaluator){&frame, text, breakpoint->where}, breakpoint->condition,
	                       &truth);
}

static bool announce(Session *session, Breakpoint breakpoint)
{
	say(&session->console, "%s %u: %s", breakpoint_title(&breakpoint),
	    breakpoints_add(&session->control.breakpoints, breakpoint)->number, breakpoint.where);
	return true;
}

static const char *describe_location(Session *session, const SourceLocation *location)
{
	Buffer where = {0};

	if (location->macro)
		buffer_printf(&where, "%s at ", location->macro);
	buffer_printf(&where, "%s:%" PRIu32, location->file, location->line);
	if (location->column)
		buffer_printf(&where, ":%" PRIu32, location->column);
	const char *kept = arena_copy(&session->arena, where.items, where.count);

	release(where.items);
	return kept;
}

static bool add_breakpoint(Session *session, CommandText *text, SourceLocation location,
                           Breakpoint breakpoint)
{
	if (!find_points(session, text, &location))
		return false;
	breakpoint.points = location.points;
	breakpoint.where = describe_location(session, &location);
	breakpoint.file = location.file;
	breakpoint.line = location.line;
	breakpoint.column = location.column;
	/* A line of raw code may loop for any number of steps without being entered again. */
	if (session->control.timeline.is_inferred && !location.macro && !location.column)
		breakpoint.step = first_step_of(breakpoint.condition);
	return check_condition(session, text, &breakpoint) && announce(session, breakpoint);
}

static bool set_breakpoint(Session *session, CommandText *text, bool is_temporary)
{
	OriginLine here = selected_frame(session).place.line;
	SourceLocation location = {.file = here.file, .line = here.number};
	Breakpoint breakpoint = {.kind = BREAK_AT_POINTS, .is_temporary = is_temporary};
	bool has_place = !at_command_end(text) && !at_condition(text);

	if ((has_place && !parse_location(session, text, &location)) ||
	    !parse_condition(session, text, &breakpoint))
		return false;
	if (has_place || !first_step_of(breakpoint.condition))
		return add_breakpoint(session, text, location, breakpoint);
	char where[32];

	breakpoint.step = first_step_of(breakpoint.condition);
	snprintf(where, sizeof where, "step %" PRIu64, breakpoint.step);
	breakpoint.where = arena_copy(&session->arena, where, strlen(where));
	breakpoint.condition = NULL;
	return announce(session, breakpoint);
}

bool command_break(Session *session, CommandText *text)
{
	if (!take_symbol(text, "#"))
		return set_breakpoint(session, text, false);
	session->control.breakpoints.ignores_hashes = false;
	breakpoints_note_change(&session->control.breakpoints);
	return expect_command_end(text);
}

bool command_tbreak(Session *session, CommandText *text)
{
	return set_breakpoint(session, text, true);
}

void toggle_breakpoint(Session *session, const char *file, uint32_t line)
{
	Breakpoints *breakpoints = &session->control.breakpoints;
	const Breakpoint *breakpoint = find_line_breakpoint(session, file, line);
	CommandText text = {"", &session->arena, {0}};

	if (breakpoint)
		breakpoints_delete(breakpoints, (size_t)(breakpoint - breakpoints->all.items));
	else if (!add_breakpoint(session, &text, (SourceLocation){.file = file, .line = line},
	                         (Breakpoint){.kind = BREAK_AT_POINTS}))
		report_problem(session, &text);
}

/*
 * A name means the variable that the frame sees, or failing that the next to be declared. False if
 * one is of the second kind.
 */
static bool bind_names(Timeline *timeline, DebugScope scope, Expression *watched)
{
	if (!watched)
		return true;
	bool is_visible = bind_names(timeline, scope, watched->left);

	is_visible &= bind_names(timeline, scope, watched->right);
	if (watched->kind != EXPRESSION_VARIABLE)
		return is_visible;
	const SourceVariable *variable = find_variable(&timeline->shapes, scope, watched->name);
	size_t count = timeline->events.count;

	is_visible = variable != NULL;
	for (size_t i = 0; i < count && !variable; i++)
		variable = find_variable(
		    &timeline->shapes,
		    timeline->events.items[(timeline->next_event + i) % count].point.scope,
		    watched->name);
	if (variable)
		watched->name = name_of(variable);
	return is_visible;
}

/* The run compares it with what the innermost frame sees, so that has the last word. */
static void take_first_value(Session *session, Breakpoint *watchpoint)
{
	size_t level = session->frames.level;
	FrameVariables frame = variables_for(session, watchpoint->watched);

	watchpoint_update(&session->control.breakpoints, watchpoint, &frame);
	if (!level)
		return;
	select_frame(&session->frames, 0);
	frame = variables_for(session, watchpoint->watched);
	watchpoint_update(&session->control.breakpoints, watchpoint, &frame);
	select_frame(&session->frames, level);
}

bool command_watch(Session *session, CommandText *text)
{
	Expression *watched = parse_expression(text, &session->source->origins, PARSE_SUBJECT);
	Breakpoint watchpoint = {.kind = WATCH_VARIABLE, .watched = watched};
	Result result;

	if (!watched || !parse_condition(session, text, &watchpoint))
		return false;
	watchpoint.where = watched->text;
	if (!expression_has(watched, EXPRESSION_VARIABLE)) {
		if (watched->kind != EXPRESSION_CELL || watched->left->kind != EXPRESSION_NUMBER)
			return command_problem(text,
			                       "only variables or a numbered cell can be watched%s",
			                       expression_has(watched, EXPRESSION_STEPS)
			                           ? "; try 'break if $steps == N'"
			                           : "");
		if (expression_has(watchpoint.condition, EXPRESSION_VARIABLE))
			return command_problem(
			    text, "a cell changes inside statements, where variables are not held");
		watchpoint.kind = WATCH_CELL;
		watchpoint.cell = integer_clamp(watched->left->number);
	}
	FrameVariables frame = variables_for(session, watched);

	if ((bind_names(&session->control.timeline, frame.variables.scope, watched) &&
	     !evaluate(&(Evaluator){&frame, text, NULL}, watched, &result)) ||
	    !check_condition(session, text, &watchpoint))
		return false;
	take_first_value(session, &watchpoint);
	return announce(session, watchpoint);
}
