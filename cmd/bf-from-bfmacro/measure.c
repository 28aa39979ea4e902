/*
 * Sizes each macro in a memoized depth-first search of the call graph, which finds recursion and
 * runaway expansion before any code is made. bfmacro has no conditionals, so a macro takes the same
 * number of steps whatever its arguments.
 *
 * The sizes also map the number of a step back to its chain of calls, as in an order-statistic
 * tree, so the expander can remember a place as one integer.
 */
#include "cmd/bf-from-bfmacro/program.h"
#include "common/frontend/budget.h"

/* A step, such as a command written or an argument passed, is quick here. */
enum { MAX_STEPS = 7 * MAX_IDLE_STEPS };

/* A body's size stops growing here, well past both limits. */
#define BOUNDLESS (UINT64_C(1) << 40)

static uint64_t bounded_sum(uint64_t a, uint64_t b)
{
	return a + b < BOUNDLESS ? a + b : BOUNDLESS;
}

static ExpansionSize add_sizes(ExpansionSize a, ExpansionSize b)
{
	return (ExpansionSize){bounded_sum(a.steps, b.steps), bounded_sum(a.commands, b.commands)};
}

static ExpansionSize size_of_statement(const BfmacroProgram *program, const Statement *statement)
{
	if (statement->kind == STATEMENT_COMMENT)
		return (ExpansionSize){0};
	if (statement->kind == STATEMENT_COMMANDS)
		return (ExpansionSize){statement->span.length, statement->span.length};
	return add_sizes((ExpansionSize){call_steps(statement), 0},
	                 macro_named(program, statement->name)->size);
}

static void measure_callee(BfmacroProgram *program, const Stack *stack, const Statement *statement,
                           Call *caller, size_t depth)
{
	if (statement->kind != STATEMENT_CALL)
		return;
	BfmacroDefinition *macro = macro_named(program, statement->name);
	Call call = {caller, names_text(&program->names, statement->name), statement->span, 0};

	if (macro->kind != MACRO_DEFINED || macro->state == MEASURED)
		return;
	if (macro->state == BEING_MEASURED)
		diag_fatal(
		    program->diag, call.site, caller,
		    "'%s' calls itself, so it would pass the limit of %d levels of macro calls",
		    call.name, MAX_NESTING);
	check_nesting(stack, depth, "macro calls", call.site, caller);
	macro->state = BEING_MEASURED;
	for (uint32_t i = 0; i < macro->body.count; i++) {
		measure_callee(program, stack, body_at(program, macro, i), &call, depth + 1);
		macro->size =
		    add_sizes(macro->size, size_of_statement(program, body_at(program, macro, i)));
	}
	macro->state = MEASURED;
}

void measure(BfmacroProgram *program, const Stack *stack, Output *output)
{
	Budget budget = {program->diag, .free_steps = MAX_STEPS};
	uint64_t commands = 0;

	for (size_t i = 0; i < program->top_level.count; i++) {
		const Statement *statement = &program->top_level.items[i];

		measure_callee(program, stack, statement, NULL, 1);
		ExpansionSize size = size_of_statement(program, statement);
		if ((commands += size.commands) > MAX_TEXT)
			output_too_large(output, statement->span, NULL);
		budget_spend(&budget, size.steps, statement->span, NULL);
	}
}

/* It stops at a call of a predefined macro, whose inside would tell the user nothing. */
ExpansionPoint locate(const BfmacroProgram *program, uint64_t step)
{
	const Statement *statement = program->top_level.items;

	for (Call *caller = NULL;;) {
		for (; step >= size_of_statement(program, statement).steps; statement++)
			step -= size_of_statement(program, statement).steps;
		if (statement->kind == STATEMENT_COMMANDS)
			return (ExpansionPoint){{statement->span.start + (Offset)step, 1}, caller};
		const BfmacroDefinition *macro = macro_named(program, statement->name);
		if (step < call_steps(statement) || is_predefined(program, macro->span))
			return (ExpansionPoint){statement->span, caller};
		Call *call = NEW(Call);
		*call = (Call){caller, names_text(&program->names, statement->name),
		               statement->span, 0};
		caller = call;
		step -= call_steps(statement);
		statement = body_at(program, macro, 0);
	}
}
