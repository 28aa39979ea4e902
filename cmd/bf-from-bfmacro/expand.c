/*
 * Macro expansion, depth first. Arguments are only ever constants, so a call pushes pointers to
 * them on one stack and its body reads them by position. Steps are counted just as measure.c counts
 * them.
 */
#include "cmd/bf-from-bfmacro/expand.h"

#include "cmd/bf-from-bfmacro/statements.h"

typedef struct {
	BfmacroProgram *program;
	CodePrinter *printer;
	Stack stack;
	PointerTracker pointer;
	Annotator annotator;
	uint64_t step;
	ARRAY(const BfmacroArgument *) passed;
} BfmacroExpander;

/* The call whose body is being expanded; all zero at the top level. */
typedef struct {
	Call *call;
	size_t depth, first_argument;
	BodyProgress progress;
} Invocation;

static void expand_statement(BfmacroExpander *expander, Invocation *invocation,
                             const Statement *statement);

static void mark_origin(const BfmacroExpander *expander, Offset at, Call *call)
{
	if (expander->printer->output->marks_origins)
		output_origin(expander->printer->output, at, call);
}

static void expand_commands(BfmacroExpander *expander, const Invocation *invocation, Span span)
{
	const char *text = text_at(expander->program, span);

	for (uint32_t start = 0, end; start < span.length; start = end) {
		mark_origin(expander, span.start + start, invocation->call);
		for (end = start; end < span.length && text[end] != '[' && text[end] != ']'; end++)
			pointer_move(&expander->pointer, (text[end] == '>') - (text[end] == '<'));
		if (end > start) {
			printer_commands(expander->printer, invocation->depth, text + start,
			                 end - start);
			continue;
		}
		if (text[end] == '[')
			pointer_open_loop(&expander->pointer, expander->step + end);
		else
			pointer_close_loop(&expander->pointer, expander->step + end);
		mark_bracket(&expander->annotator, text[end]);
		printer_bracket(expander->printer, invocation->depth, text[end++]);
	}
	expander->step += span.length;
}

static void move(BfmacroExpander *expander, size_t depth, int64_t distance)
{
	printer_repeat(expander->printer, depth, distance < 0 ? '<' : '>',
	               (uint64_t)(distance < 0 ? -distance : distance));
	pointer_move(&expander->pointer, distance);
}

static void expand_builtin(BfmacroExpander *expander, MacroKind kind, size_t depth, int64_t value)
{
	if (kind == MACRO_TO)
		move(expander, depth, pointer_distance(&expander->pointer, value, expander->step));
	else if (kind == MACRO_AT)
		pointer_anchor(&expander->pointer, value);
	else if (kind == MACRO_LEFT || kind == MACRO_RIGHT)
		move(expander, depth, kind == MACRO_LEFT ? -value : value);
	else
		printer_repeat(expander->printer, depth, kind == MACRO_PLUS ? '+' : '-',
		               (uint64_t)value);
}

static void pass_arguments(BfmacroExpander *expander, const Invocation *invocation,
                           ItemSlice arguments)
{
	for (uint32_t i = 0; i < arguments.count; i++) {
		const BfmacroArgument *argument = argument_at(expander->program, arguments, i);

		if (argument->kind == ARGUMENT_PARAMETER)
			argument = expander->passed
			               .items[invocation->first_argument + (size_t)argument->value];
		PUSH(expander->passed, argument);
	}
}

static void expand_call(BfmacroExpander *expander, const Invocation *invocation,
                        const Statement *statement)
{
	const BfmacroProgram *program = expander->program;
	const BfmacroDefinition *macro = macro_named(program, statement->name);
	Call call = {invocation->call, names_text(&program->names, statement->name),
	             statement->span, 0};
	Invocation inner = {&call, invocation->depth + 1, expander->passed.count, {0}};

	pass_arguments(expander, invocation, statement->arguments);
	if (expander->printer->annotated)
		annotate_call(expander->printer, invocation->depth, statement,
		              &expander->passed.items[inner.first_argument]);
	if (macro->kind == MACRO_DEFINED) {
		check_nesting(&expander->stack, inner.depth, "macro calls", call.site, call.caller);
	} else {
		mark_origin(expander, call.site.start, call.caller);
		if (macro->kind == MACRO_TO || macro->kind == MACRO_AT)
			mark_cell(&expander->annotator, LAST(expander->passed),
			          macro->kind == MACRO_AT);
		expand_builtin(expander, macro->kind, inner.depth, LAST(expander->passed)->value);
	}
	expander->step += call_steps(statement);
	for (uint32_t i = 0; i < macro->body.count; i++)
		expand_statement(expander, &inner, body_at(program, macro, i));
	expander->passed.count = inner.first_argument;
	if (expander->printer->annotated)
		printer_break(expander->printer);
}

static void expand_statement(BfmacroExpander *expander, Invocation *invocation,
                             const Statement *statement)
{
	ExpansionPoint outer = expander->printer->site;

	if (!is_predefined(expander->program, statement->span))
		expander->printer->site = (ExpansionPoint){statement->span, invocation->call};
	mark_statement(&expander->annotator, &invocation->progress, statement, invocation->call);
	if (statement->kind == STATEMENT_CALL)
		expand_call(expander, invocation, statement);
	else if (statement->kind == STATEMENT_COMMANDS)
		expand_commands(expander, invocation, statement->span);
	else
		annotate_comment(expander->printer, statement->span);
	expander->printer->site = outer;
}

static void expand_top_level(void *state)
{
	BfmacroExpander *expander = state;
	BfmacroProgram *program = expander->program;
	Invocation top = {0};

	measure(program, &expander->stack, expander->printer->output);
	RESERVE(expander->passed, 1);
	for (size_t i = 0; i < program->top_level.count; i++)
		expand_statement(expander, &top, &program->top_level.items[i]);
	pointer_finish(&expander->pointer);
	mark_end(&expander->annotator);
}

void expand(BfmacroProgram *program, CodePrinter *printer)
{
	BfmacroExpander expander = {
	    .program = program, .printer = printer, .pointer.program = program};

	expander.annotator = (Annotator){.output = printer->output, .pointer = &expander.pointer};
	run_on_deep_stack(&expander.stack, program->diag, expand_top_level, &expander);
}
