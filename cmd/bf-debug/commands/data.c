/* The commands that show and change variables and cells. */
#include <inttypes.h>

#include "cmd/bf-debug/commands/commands.h"
#include "common/exact/tape_table.h"

enum { PRINTED_BYTES = 1 << 20, LISTED_BYTES = 2000 };

#define BEFORE_STATEMENT "before this statement"

static bool format_expression(const VariableView *view, const DebugExpression *expression,
                              CommandText *text, Buffer *line)
{
	DebugVariable found;
	int64_t number;

	buffer_printf(line, "%s = ", expression->text);
	if (expression->kind == EXPRESSION_POINTER || expression->kind == EXPRESSION_STEPS) {
		evaluate_number(view, expression, &number);
		buffer_printf(line, "%" PRId64, number);
		return true;
	}
	if (!locate_expression(view, expression, &found, &text->problem))
		return false;
	format_value(view, &found, PRINTED_BYTES, line);
	return true;
}

bool command_print(Session *session, CommandText *text)
{
	Timeline *timeline = &session->control.timeline;
	Moment now = timeline_now(timeline);
	DebugExpression expression;
	Buffer line = {0};

	if (!parse_expression(text, &session->source->origins, &expression) ||
	    !expect_command_end(text))
		return false;
	bool rewound = expression.kind == EXPRESSION_VARIABLE &&
	               rewind_to_statement(&session->control, UINT64_MAX);
	VariableView view = present_variables(timeline);
	bool good = format_expression(&view, &expression, text, &line);

	if (rewound) {
		buffer_puts(&line, " (" BEFORE_STATEMENT ")");
		timeline_seek(timeline, now);
	}
	if (good)
		say_text(session->console.out, &line);
	release(line.items);
	return good;
}

bool info_locals(Session *session, CommandText *text)
{
	Timeline *timeline = &session->control.timeline;
	Moment now = timeline_now(timeline);
	bool rewound = rewind_to_statement(&session->control, UINT64_MAX);
	VariableView view = present_variables(timeline);

	(void)text;
	if (rewound && view.scope)
		say(&session->console, "As they were " BEFORE_STATEMENT ":");
	if (!print_variables(session->console.out, &view, "", LISTED_BYTES))
		say(&session->console, "No variables here.");
	if (rewound)
		timeline_seek(timeline, now);
	return true;
}

static void store_cell(Timeline *timeline, int64_t cell, uint32_t value)
{
	if (range_has(timeline->engine.allowed, cell))
		timeline_set_cell(timeline, cell, value);
}

static bool store_number(Timeline *timeline, const DebugVariable *scalar, CommandText *text)
{
	bool is_signed = scalar->format == FORMAT_SIGNED,
	     is_cell = scalar->bytes == 1 && !is_signed;
	int64_t count = INT64_C(1) << (is_cell ? timeline->engine.cell_bits : 8 * scalar->bytes);
	int64_t lowest = is_signed ? -count / 2 : 0, value;

	if (!take_integer(text, &value))
		return command_problem(text, "expected a number or a character in single quotes");
	if (!expect_command_end(text))
		return false;
	if (value < lowest || value >= lowest + count)
		return command_problem(text, "%s holds %" PRId64 " to %" PRId64, scalar->name,
		                       lowest, lowest + count - 1);
	for (uint32_t i = 0; i < scalar->bytes; i++)
		store_cell(timeline, scalar->cells[i],
		           is_cell ? (uint32_t)value : (uint32_t)value >> 8 * i & 0xff);
	return true;
}

static bool store_text(Timeline *timeline, const DebugVariable *variable, CommandText *text)
{
	Buffer bytes = {0};
	bool good = take_quoted(text, &bytes) && expect_command_end(text) &&
	            (bytes.count <= variable->counts[0] ||
	             command_problem(text, "%s holds at most %" PRIu32 " bytes", variable->name,
	                             variable->counts[0]));

	for (uint32_t i = 0; good && i < variable->counts[0] && i <= UINT16_MAX; i++)
		store_cell(timeline, variable_item(*variable, i).cells[0],
		           i < bytes.count ? (unsigned char)bytes.items[i] : 0);
	if (good && variable->format == FORMAT_TEXT)
		store_cell(timeline, variable->length_cell, (uint32_t)bytes.count);
	release(bytes.items);
	return good;
}

/* gdb wants the word "var" first, which may also be the name of the variable. */
static void skip_var(CommandText *text)
{
	const char *start = text->next, *word = take_token(text, "");

	if ((strcmp(word, "var") != 0 && strcmp(word, "variable") != 0) || take_symbol(text, "="))
		text->next = start;
}

bool command_set(Session *session, CommandText *text)
{
	Timeline *timeline = &session->control.timeline;
	Breakpoints *breakpoints = &session->control.breakpoints;
	VariableView view = present_variables(timeline);
	DebugExpression expression;
	DebugVariable found;

	skip_var(text);
	if (!parse_expression(text, view.origins, &expression))
		return false;
	take_symbol(text, "=");
	if (expression.kind == EXPRESSION_POINTER || expression.kind == EXPRESSION_STEPS)
		return command_problem(text, "only variables and cells can be set");
	if (expression.kind == EXPRESSION_VARIABLE && !is_between_statements(timeline))
		return command_problem(
		    text,
		    "variables can be set only between statements; use step or reverse-step first");
	if (!locate_expression(&view, &expression, &found, &text->problem))
		return false;
	if (!found.bytes)
		return command_problem(text, "%s is not held here", expression.text);
	bool is_text = found.format == FORMAT_TEXT || found.format == FORMAT_STRING;
	if (!is_text && !is_scalar(&found))
		return command_problem(text, "%s has several parts; set them one at a time",
		                       expression.text);
	if (!(is_text ? store_text : store_number)(timeline, &found, text))
		return false;
	for (size_t i = 0; i < breakpoints->all.count; i++)
		watchpoint_update(breakpoints, &breakpoints->all.items[i], timeline);
	return true;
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
