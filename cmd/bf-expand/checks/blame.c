#include "cmd/bf-expand/checks/blame.h"

static bool holds_directive(const MacroProgram *program, const Macro *macro)
{
	for (uint32_t at = macro->body; at < macro->end;) {
		const Token *token = &program->tokens.items[at];

		if (token->kind == TOKEN_DIRECTIVE)
			return true;
		at = token->kind == TOKEN_DEFINITION ? program->macros.items[token->value].end
		                                     : at + 1;
	}
	return false;
}

void mark_library_macros(MacroProgram *program)
{
	for (size_t i = TOP_LEVEL + 1; i < program->macros.count; i++) {
		Macro *macro = &program->macros.items[i];

		macro->is_library =
		    is_library_file(
		        source_place(program->diag->source, macro->span.start).line.file) ||
		    holds_directive(program, macro);
	}
}

TokenRange call_tokens(const Expander *expander, const MacroFrame *frame)
{
	uint32_t name = frame->open - 1;
	bool named = frame->open && (expander->tokens[name].kind == TOKEN_MACRO ||
	                             expander->tokens[name].kind == TOKEN_PARAMETER);

	return (TokenRange){named ? name : frame->open,
	                    group_close(expander->tokens, frame->open) + 1, frame->caller};
}

/* The argument as the call spells it, which may be another parameter. */
static TokenRange written_argument(const Expander *expander, TokenRange use)
{
	const Token *tokens = expander->tokens;
	const Parameter *parameter = &expander->parameters[tokens[use.start].value];
	const MacroFrame *frame = frame_at(use.frame, parameter->level);
	uint32_t before = frame->open;

	if (!frame->caller)
		return (TokenRange){use.start, use.end, frame};
	for (uint32_t i = 0; i < parameter->position; i++)
		before = tokens[before].value;
	return (TokenRange){before + 1, tokens[before].value, frame->caller};
}

TokenRange users_tokens(const Expander *expander, TokenRange range)
{
	while (range.frame->caller && range.frame->macro->is_library) {
		if (range.end == range.start + 1 &&
		    expander->tokens[range.start].kind == TOKEN_PARAMETER)
			range = written_argument(expander, range);
		else
			range = call_tokens(expander, range.frame);
	}
	return range;
}

static bool same_range(TokenRange a, TokenRange b)
{
	return a.start == b.start && a.end == b.end && a.frame == b.frame;
}

/* The nearest use of a parameter whose argument is just these tokens, or NULL. */
static const ParameterUse *use_of(const ParameterUse *use, TokenRange argument)
{
	enum { USES_SEARCHED = 32 };

	for (int searched = 0; use && searched < USES_SEARCHED; searched++, use = use->outer)
		if (same_range(use->argument, argument))
			return use;
	return NULL;
}

TokenRange users_name_for(const Expander *expander, TokenRange range, bool through_any_call)
{
	const ParameterUse *use = expander->parameter_use;

	for (range = users_tokens(expander, range);;) {
		const MacroFrame *frame = range.frame;
		const ParameterUse *match = use_of(use, range);

		if (match) {
			range = users_tokens(expander, match->parameter);
			use = match->outer;
		} else if (frame->caller &&
		           same_range((TokenRange){frame->macro->body, frame->macro->end, frame},
		                      range) &&
		           (through_any_call ||
		            expander->tokens[frame->open + 1].kind == TOKEN_CLOSE)) {
			range = users_tokens(expander, call_tokens(expander, frame));
		} else {
			return range;
		}
	}
}

/* An empty argument is shown at the ';' or ')' that ends it. */
Span range_span(const Expander *expander, TokenRange range)
{
	Span first = expander->tokens[range.start].span;

	if (range.end == range.start)
		return first;
	return span_between(first.start, span_end(expander->tokens[range.end - 1].span));
}

void note_callers(const Expander *expander, const MacroFrame *frame)
{
	const MacroProgram *program = expander->writer.program;
	ARRAY(Call) calls = {0};

	for (; frame->caller; frame = frame->caller)
		PUSH(calls,
		     (Call){.name = names_text(&program->names, frame->macro->name),
		            .site = expander->tokens[call_tokens(expander, frame).start].span});
	for (size_t i = 1; i < calls.count; i++)
		calls.items[i - 1].caller = &calls.items[i];
	diag_calls(program->diag, calls.items);
	release(calls.items);
}
