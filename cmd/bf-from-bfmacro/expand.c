/*
 * A walk through the calls, depth first. Arguments are only ever constants, so a call pushes
 * pointers to them on one stack and its body reads them by position. Steps are counted just as
 * measure.c counts them.
 */
#include "cmd/bf-from-bfmacro/expand.h"

#include "cmd/bf-from-bfmacro/pointer.h"

typedef struct {
	Program *program;
	Layout *layout;
	Stack stack;
	Pointer pointer;
	uint64_t step;
	ARRAY(const Argument *) passed;
} Expander;

/* The call whose body is being expanded; all zero at the top level. */
typedef struct {
	Call *call;
	size_t depth, first_argument;
} Frame;

static void expand_statement(Expander *expander, const Frame *frame, const Statement *statement);

static void mark_origin(const Expander *expander, Offset at, Call *call)
{
	if (expander->layout->output->marks_origins)
		output_origin(expander->layout->output, at, call);
}

static void expand_commands(Expander *expander, const Frame *frame, Span span)
{
	const char *text = text_at(expander->program, span);

	for (uint32_t start = 0, end; start < span.length; start = end) {
		mark_origin(expander, span.start + start, frame->call);
		for (end = start; end < span.length && text[end] != '[' && text[end] != ']'; end++)
			pointer_move(&expander->pointer, (text[end] == '>') - (text[end] == '<'));
		if (end > start) {
			layout_commands(expander->layout, frame->depth, text + start, end - start);
			continue;
		}
		if (text[end] == '[')
			pointer_open_loop(&expander->pointer, expander->step + end);
		else
			pointer_close_loop(&expander->pointer, expander->step + end);
		layout_bracket(expander->layout, frame->depth, text[end++]);
	}
	expander->step += span.length;
}

static void move(Expander *expander, size_t depth, int64_t distance)
{
	layout_repeat(expander->layout, depth, distance < 0 ? '<' : '>',
	              (uint64_t)(distance < 0 ? -distance : distance));
	pointer_move(&expander->pointer, distance);
}

static void expand_builtin(Expander *expander, MacroKind kind, size_t depth, int64_t value)
{
	if (kind == MACRO_TO)
		move(expander, depth, pointer_distance(&expander->pointer, value, expander->step));
	else if (kind == MACRO_AT)
		pointer_anchor(&expander->pointer, value);
	else if (kind == MACRO_LEFT || kind == MACRO_RIGHT)
		move(expander, depth, kind == MACRO_LEFT ? -value : value);
	else
		layout_repeat(expander->layout, depth, kind == MACRO_PLUS ? '+' : '-',
		              (uint64_t)value);
}

static void pass_arguments(Expander *expander, const Frame *frame, Range arguments)
{
	for (uint32_t i = 0; i < arguments.count; i++) {
		const Argument *argument = argument_at(expander->program, arguments, i);

		if (argument->kind == ARGUMENT_PARAMETER)
			argument =
			    expander->passed.items[frame->first_argument + (size_t)argument->value];
		PUSH(expander->passed, argument);
	}
}

static void expand_call(Expander *expander, const Frame *frame, const Statement *statement)
{
	const Program *program = expander->program;
	const Macro *macro = macro_named(program, statement->name);
	Call call = {frame->call, names_text(&program->names, statement->name), statement->span, 0};
	Frame inner = {&call, frame->depth + 1, expander->passed.count};

	pass_arguments(expander, frame, statement->arguments);
	if (expander->layout->annotated)
		annotate_call(expander->layout, frame->depth, statement,
		              &expander->passed.items[inner.first_argument]);
	if (macro->kind == MACRO_DEFINED) {
		check_nesting(&expander->stack, inner.depth, "macro calls", call.site, call.caller);
	} else {
		mark_origin(expander, call.site.start, call.caller);
		expand_builtin(expander, macro->kind, inner.depth, LAST(expander->passed)->value);
	}
	expander->step += call_steps(statement);
	for (uint32_t i = 0; i < macro->body.count; i++)
		expand_statement(expander, &inner, body_at(program, macro, i));
	expander->passed.count = inner.first_argument;
	if (expander->layout->annotated)
		layout_break(expander->layout);
}

static void expand_statement(Expander *expander, const Frame *frame, const Statement *statement)
{
	Site outer = expander->layout->site;

	if (!is_predefined(expander->program, statement->span))
		expander->layout->site = (Site){statement->span, frame->call};
	if (statement->kind == STATEMENT_CALL)
		expand_call(expander, frame, statement);
	else if (statement->kind == STATEMENT_COMMANDS)
		expand_commands(expander, frame, statement->span);
	else
		annotate_comment(expander->layout, statement->span);
	expander->layout->site = outer;
}

static void expand_top_level(void *state)
{
	Expander *expander = state;
	Program *program = expander->program;

	measure(program, &expander->stack, expander->layout->output);
	RESERVE(expander->passed, 1);
	for (size_t i = 0; i < program->top_level.count; i++)
		expand_statement(expander, &(Frame){0}, &program->top_level.items[i]);
	pointer_finish(&expander->pointer);
}

void expand(Program *program, Layout *layout)
{
	Expander expander = {.program = program, .layout = layout, .pointer.program = program};

	run_on_deep_stack(&expander.stack, program->diag, expand_top_level, &expander);
}
