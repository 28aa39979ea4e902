/* The commands that show values: once, or at every stop. */
#include <inttypes.h>

#include "cmd/bf-debug/commands/commands.h"
#include "common/exact/tape_table.h"

enum { PRINTED_BYTES = 1 << 20, LISTED_BYTES = 2000 };

#define BEFORE_STATEMENT "before this statement"

FrameVariables variables_for(Session *session, const Expression *expression)
{
	return expression_has(expression, EXPRESSION_VARIABLE)
	           ? *frame_variables(&session->frames, UINT64_MAX)
	           : present_variables(&session->control.timeline);
}

static bool take_style(CommandText *text, ValueStyle *style)
{
	const char *letter = take_symbol(text, "/") ? take_token(text, "($") : NULL;

	*style = letter ? (ValueStyle)(unsigned char)*letter : AS_NATURAL;
	return !letter || (*letter && !letter[1] && strchr("xtodcs", *letter)) ||
	       command_problem(text, "the formats are /x, /t, /o, /d, /c and /s");
}

static bool parse_shown(Session *session, CommandText *text, ShownValue *shown)
{
	if (take_style(text, &shown->style))
		shown->expression =
		    parse_expression(text, &session->source->origins, PARSE_SUBJECT);
	return shown->expression && expect_command_end(text);
}

static bool show_value(Session *session, CommandText *text, const ShownValue *shown)
{
	FrameVariables frame = variables_for(session, shown->expression);
	Buffer line = {0};
	Result result;

	if (!evaluate(&(Evaluator){&frame, text, NULL}, shown->expression, &result))
		return false;
	if (shown->number)
		buffer_printf(&line, "%u: ", shown->number);
	buffer_printf(&line, "%s = ", shown->expression->text);
	format_result(&result, shown->style, shown->number ? LISTED_BYTES : PRINTED_BYTES, &line);
	if (expression_has(shown->expression, EXPRESSION_VARIABLE) &&
	    session->frames.is_inside_statement)
		buffer_puts(&line, " (" BEFORE_STATEMENT ")");
	say_text(session->console.out, &line);
	release(line.items);
	return true;
}

bool command_print(Session *session, CommandText *text)
{
	ShownValue shown = {0};

	return parse_shown(session, text, &shown) && show_value(session, text, &shown);
}

static bool is_in_scope(const FrameVariables *frame, const Expression *expression)
{
	return !expression ||
	       (expression->kind == EXPRESSION_VARIABLE
	            ? find_variable(frame->shapes, frame->variables.scope, expression->name) != NULL
	            : is_in_scope(frame, expression->left) &&
	                  is_in_scope(frame, expression->right));
}

static void show_display(Session *session, const ShownValue *display)
{
	FrameVariables frame = variables_for(session, display->expression);
	CommandText text = {"", &session->arena, {0}};

	if (is_in_scope(&frame, display->expression) && !show_value(session, &text, display))
		say(&session->console, "%u: %s = <%s>", display->number, display->expression->text,
		    buffer_string(&text.problem));
	release(text.problem.items);
}

void show_displays(Session *session)
{
	for (size_t i = 0; i < session->displays.count; i++)
		if (!session->displays.items[i].is_disabled)
			show_display(session, &session->displays.items[i]);
}

bool command_display(Session *session, CommandText *text)
{
	ShownValue display = {0};

	if (at_command_end(text)) {
		show_displays(session);
		return true;
	}
	if (!parse_shown(session, text, &display))
		return false;
	FrameVariables frame = variables_for(session, display.expression);

	display.number = ++session->last_display;
	PUSH(session->displays, display);
	if (!is_in_scope(&frame, display.expression))
		say(&session->console, "%u: %s is shown when it is in scope", display.number,
		    display.expression->text);
	show_display(session, &display);
	return true;
}

bool change_displays(Session *session, CommandText *text, ListChange change)
{
	int64_t first = 0, last = INT64_MAX;

	do {
		size_t kept = 0, found = 0;

		if (!at_command_end(text) && !take_number_range(text, &first, &last))
			return false;
		for (size_t i = 0; i < session->displays.count; i++) {
			ShownValue display = session->displays.items[i];
			bool is_meant = display.number >= first && display.number <= last;

			found += is_meant;
			display.is_disabled =
			    is_meant ? change == CHANGE_DISABLE : display.is_disabled;
			if (!is_meant || change != CHANGE_DELETE)
				session->displays.items[kept++] = display;
		}
		session->displays.count = kept;
		if (!found && last != INT64_MAX)
			return command_problem(text, "there is no display %" PRId64, first);
	} while (!at_command_end(text));
	return true;
}

bool command_undisplay(Session *session, CommandText *text)
{
	return change_displays(session, text, CHANGE_DELETE);
}

bool info_display(Session *session, CommandText *text)
{
	(void)text;
	if (!session->displays.count)
		say(&session->console, "No displays.");
	for (size_t i = 0; i < session->displays.count; i++) {
		const ShownValue *display = &session->displays.items[i];
		char style[] = {display->style ? '/' : '\0', (char)display->style, ' ', '\0'};

		say(&session->console, "%u: %s%s%s", display->number, style,
		    display->expression->text, display->is_disabled ? ", disabled" : "");
	}
	return true;
}

void print_variable(FILE *stream, const FrameVariables *frame, const SourceVariable *variable,
                    size_t limit)
{
	Buffer line = {0};

	buffer_printf(&line, "%s = ", variable->name);
	format_value(frame_value(frame, variable), AS_NATURAL, limit, &line);
	say_text(stream, &line);
	release(line.items);
}

static bool list_variables(Session *session, bool only_arguments)
{
	const FrameVariables *frame = frame_variables(&session->frames, UINT64_MAX);
	VariableList list = visible_variables(frame->shapes, frame->variables.scope);
	size_t shown = 0;

	for (size_t i = 0; i < list.count; i++) {
		if (only_arguments && !is_argument(&session->frames, list.items[i]))
			continue;
		if (!shown++ && session->frames.is_inside_statement)
			say(&session->console, "As they were " BEFORE_STATEMENT ":");
		print_variable(session->console.out, frame, list.items[i], LISTED_BYTES);
	}
	if (!shown)
		say(&session->console, only_arguments ? "No arguments." : "No variables here.");
	release(list.items);
	return true;
}

bool info_locals(Session *session, CommandText *text)
{
	(void)text;
	return list_variables(session, false);
}

bool info_args(Session *session, CommandText *text)
{
	(void)text;
	return list_variables(session, true);
}

bool command_tape(Session *session, CommandText *text)
{
	const ExactEngine *engine = &session->control.timeline.engine;
	CellRange cells =
	    clip_range((CellRange){engine->pointer - NEAR_CELLS, engine->pointer + NEAR_CELLS},
	               engine->visited);
	bool is_near = at_command_end(text);

	if (take_symbol(text, "all"))
		cells = engine->visited;
	else if (take_integer(text, &cells.first) && !take_integer(text, &cells.last))
		cells.last = cells.first + ROW_CELLS - 1;
	if (!expect_command_end(text))
		return false;
	cells = clip_range(cells, engine->allowed);
	if (cells.first > cells.last)
		return command_problem(text, "there are no such cells on the tape");
	(is_near ? print_cell_row : print_cells)(session->console.out, engine, cells);
	return true;
}
