#include "cmd/bf-debug/run/expression.h"

#include <inttypes.h>

#include "common/base/nearest.h"

#define NAME_ENDERS "()[].,;=!<>"

static bool is_variable_name(const Origins *origins, const char *name)
{
	for (size_t i = 0; i < origins->variables.count; i++)
		if (strcmp(origins->variables.items[i].name, name) == 0)
			return true;
	return false;
}

static bool require_variable(CommandText *command, const Origins *origins, const char *name)
{
	Nearest nearest = {.word = name};

	if (!*name)
		return command_problem(command, "expected a variable or the number of a cell");
	if (is_variable_name(origins, name))
		return true;
	if (!origins->variables.count)
		return command_problem(command,
		                       "no variable '%s': the program names none, so give a cell's "
		                       "number, or compile it with -g",
		                       name);
	for (size_t i = 0; i < origins->variables.count; i++)
		nearest_offer(&nearest, origins->variables.items[i].name);
	if (nearest.best)
		return command_problem(command, "no variable '%s'; did you mean '%s'?", name,
		                       nearest.best);
	return command_problem(command, "no variable '%s'", name);
}

static Selector *add_selector(CommandText *command, DebugExpression *expression)
{
	if (expression->selector_count < MAX_SELECTORS)
		return &expression->selectors[expression->selector_count++];
	command_problem(command, "the limit is %d subscripts and fields", MAX_SELECTORS);
	return NULL;
}

static bool parse_subscripts(CommandText *command, const Origins *origins,
                             DebugExpression *expression, const char *closer)
{
	do {
		Selector *selector = add_selector(command, expression);

		if (!selector)
			return false;
		selector->kind =
		    take_integer(command, &selector->index) ? SELECT_ITEM : SELECT_ITEM_BY_NAME;
		if (selector->kind == SELECT_ITEM)
			continue;
		selector->name = take_token(command, NAME_ENDERS);
		if (!require_variable(command, origins, selector->name))
			return false;
	} while (take_symbol(command, ";") || take_symbol(command, ","));
	return take_symbol(command, closer) ||
	       command_problem(command,
	                       "expected '%s' after the subscript, which is one number or name",
	                       closer);
}

static bool parse_selectors(CommandText *command, const Origins *origins,
                            DebugExpression *expression)
{
	for (bool good = true; good;) {
		if (take_symbol(command, "(")) {
			good = parse_subscripts(command, origins, expression, ")");
		} else if (take_symbol(command, "[")) {
			good = parse_subscripts(command, origins, expression, "]");
		} else if (take_symbol(command, ".")) {
			Selector *selector = add_selector(command, expression);

			good = selector != NULL;
			if (good)
				*selector =
				    (Selector){SELECT_FIELD, take_token(command, NAME_ENDERS), 0};
		} else {
			return true;
		}
	}
	return false;
}

/* A name in a macro program may hold punctuation, so the whole word is tried first. */
static const char *take_variable_name(CommandText *command, const Origins *origins)
{
	const char *start = command->next, *word = take_token(command, "(;)");

	if (is_variable_name(origins, word))
		return word;
	command->next = start;
	return take_token(command, NAME_ENDERS);
}

bool parse_expression(CommandText *command, const Origins *origins, DebugExpression *expression)
{
	at_command_end(command);
	const char *start = command->next;

	*expression = (DebugExpression){.kind = EXPRESSION_VARIABLE};
	if (take_symbol(command, "$cell")) {
		expression->kind = EXPRESSION_CURRENT_CELL;
	} else if (take_symbol(command, "$pointer")) {
		expression->kind = EXPRESSION_POINTER;
	} else if (take_symbol(command, "$steps")) {
		expression->kind = EXPRESSION_STEPS;
	} else if (take_integer(command, &expression->cell)) {
		expression->kind = EXPRESSION_CELL;
	} else {
		expression->name = take_variable_name(command, origins);
		if (!require_variable(command, origins, expression->name) ||
		    !parse_selectors(command, origins, expression))
			return false;
	}
	size_t length = (size_t)(command->next - start);
	while (start[length - 1] == ' ')
		length--;
	Buffer text = {0};
	buffer_printf(&text, "%s%.*s", expression->kind == EXPRESSION_CELL ? "cell " : "",
	              (int)length, start);
	expression->text = arena_copy(command->arena, text.items, text.count);
	release(text.items);
	return true;
}

const DebugVariable *find_variable(const Origins *origins, DebugScope scope,
                                   const DebugExpression *expression)
{
	for (; scope; scope = scope_variable(origins, scope)->outer) {
		const DebugVariable *variable = scope_variable(origins, scope);

		if ((!expression->is_bound || variable->declaration == expression->declaration) &&
		    strcmp(variable->name, expression->name) == 0)
			return variable;
	}
	return NULL;
}

static bool explain(Buffer *problem, const char *before, const char *name, const char *after)
{
	if (problem)
		buffer_printf(problem, "%s'%s'%s", before, name, after);
	return false;
}

static bool select_field(const VariableView *view, const char *name, DebugVariable *found,
                         Buffer *problem)
{
	const DebugVariable *field = find_variable(
	    view->origins, found->counts[0] ? 0 : found->fields, &(DebugExpression){.name = name});

	if (!field)
		return explain(problem, "there is no field ", name, "");
	*found = shift_variable(*field, found->cells[0]);
	return true;
}

static bool select_item(const VariableView *view, const Selector *selector, DebugVariable *found,
                        Buffer *problem)
{
	int64_t index = selector->index;

	if (!found->counts[0])
		return explain(problem, "too many subscripts for ", found->name, "");
	if (selector->kind == SELECT_ITEM_BY_NAME &&
	    !evaluate_number(view, &(DebugExpression){.name = selector->name}, &index))
		return explain(problem, "the subscript ", selector->name, " holds no number here");
	if (index >= 0 && index < found->counts[0]) {
		*found = variable_item(*found, (uint32_t)index);
		return true;
	}
	if (problem)
		buffer_printf(problem, "the subscript %" PRId64 " is not in 0 to %" PRIu32, index,
		              found->counts[0] - 1);
	return false;
}

bool locate_expression(const VariableView *view, const DebugExpression *expression,
                       DebugVariable *found, Buffer *problem)
{
	if (expression->kind != EXPRESSION_VARIABLE) {
		int64_t cell =
		    expression->kind == EXPRESSION_CELL ? expression->cell : view->engine->pointer;

		*found = (DebugVariable){expression->text, .bytes = 1, .cells = {cell}};
		return range_has(view->engine->allowed, cell) ||
		       explain(problem, "", expression->text, " is off the tape");
	}
	const DebugVariable *variable = find_variable(view->origins, view->scope, expression);

	if (!variable)
		return explain(problem, "", expression->name, " is not in scope here");
	*found = shift_variable(*variable, view->shift);
	for (size_t i = 0; found->bytes && i < expression->selector_count; i++) {
		const Selector *selector = &expression->selectors[i];

		if (selector->kind == SELECT_FIELD
		        ? !select_field(view, selector->name, found, problem)
		        : !select_item(view, selector, found, problem))
			return false;
	}
	return true;
}

bool evaluate_number(const VariableView *view, const DebugExpression *expression, int64_t *value)
{
	DebugVariable found;

	if (expression->kind == EXPRESSION_POINTER || expression->kind == EXPRESSION_STEPS) {
		*value = expression->kind == EXPRESSION_POINTER ? view->engine->pointer
		                                                : (int64_t)view->engine->steps;
		return true;
	}
	/* A condition may be tested millions of times. */
	if (expression->kind == EXPRESSION_CELL &&
	    range_has(view->engine->allowed, expression->cell)) {
		*value = engine_cell(view->engine, expression->cell);
		return true;
	}
	return locate_expression(view, expression, &found, NULL) && is_scalar(&found) &&
	       read_scalar(view->engine, &found, value);
}
