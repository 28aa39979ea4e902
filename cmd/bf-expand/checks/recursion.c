#include "cmd/bf-expand/checks/recursion.h"

#include "cmd/bf-expand/checks/blame.h"
#include "common/base/bounds.h"

/* The first call that closed a cycle. Detection may come some rounds after it. */
static const MacroFrame *first_repeat(const MacroFrame *frame)
{
	const MacroFrame *earlier = frame->checkpoint;

	while (earlier->caller && earlier->caller->macro == frame->caller->macro) {
		earlier = earlier->caller;
		frame = frame->caller;
	}
	return frame;
}

void report_recursion(const Expander *expander, const MacroFrame *frame)
{
	const MacroProgram *program = expander->writer.program;

	frame = first_repeat(frame);
	TokenRange call = users_tokens(expander, call_tokens(expander, frame));
	diag_error(program->diag, expander->tokens[call.start].span,
	           "'%s' calls itself, so it would pass the limit of %d levels",
	           names_text(&program->names, frame->macro->name), MAX_NESTING);
	note_callers(expander, call.frame);
	diag_hint(program->diag, "macros are expanded before the program runs, so no condition can "
	                         "stop this; use a loop");
	diag_fail(program->diag);
}
