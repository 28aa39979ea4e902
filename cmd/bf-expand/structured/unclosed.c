/*
 * When a ')' is missing deep in a loop, each later one closes the wrong '(', and it is the
 * outermost that stays open. The indentation shows better where the slip is: at the first line that
 * is indented no further than the line of a '(' which is still open.
 */
#include "cmd/bf-expand/structured/habits.h"

typedef struct {
	Span span;
	size_t indentation; /* of its line */
} OpenParenthesis;

static size_t indentation_at(const MacroProgram *program, Offset at)
{
	const char *text = program->diag->source->text.items;

	while (at && text[at - 1] != '\n')
		at--;
	return strspn(text + at, " \t");
}

bool blame_by_indentation(const MacroProgram *program, uint32_t open)
{
	const Token *tokens = program->tokens.items;
	size_t indentation = indentation_at(program, tokens[open].span.start);
	ARRAY(OpenParenthesis) stack = {0};
	bool found = false;

	PUSH(stack, (OpenParenthesis){tokens[open].span, indentation});
	for (size_t i = open + 1; i < program->tokens.count && stack.count && !found; i++) {
		Span gap = span_between(span_end(tokens[i - 1].span), tokens[i].span.start);

		if (memchr(program_text(program, gap), '\n', gap.length)) {
			indentation = indentation_at(program, tokens[i].span.start);
			found =
			    indentation <= LAST(stack).indentation && tokens[i].kind != TOKEN_CLOSE;
		}
		if (found) {
			diag_error(program->diag, LAST(stack).span, "this '(' is never closed");
			diag_note(program->diag, tokens[i].span,
			          "by its indentation, a ')' belongs before this line");
		} else if (tokens[i].kind == TOKEN_OPEN) {
			PUSH(stack, (OpenParenthesis){tokens[i].span, indentation});
		} else if (tokens[i].kind == TOKEN_CLOSE) {
			stack.count--;
		}
	}
	release(stack.items);
	return found;
}
