/* The lines of the output: code, and the comments around it. */
#ifndef BFMACRO_LAYOUT_H
#define BFMACRO_LAYOUT_H

#include "cmd/bf-from-bfmacro/program.h"
#include "common/tool/output.h"

typedef struct {
	const Program *program;
	Output *output;
	bool annotated;
	Site site; /* what to blame if the output grows too large */
	size_t open_loops;
	bool loop_just_closed; /* the last bracket was a ']' */
} Layout;

/* `depth` is the number of calls that the code is in. */
void layout_commands(Layout *layout, size_t depth, const char *commands, size_t length);
void layout_repeat(Layout *layout, size_t depth, char command, uint64_t times);
void layout_bracket(Layout *layout, size_t depth, char bracket);

/* Ends the current line, unless nothing is on it. */
void layout_break(Layout *layout);
/* Starts a line, unless nothing is on the current one, and indents it. */
void layout_line(Layout *layout, size_t indent);
void layout_append(Layout *layout, const char *text, size_t length);

/* Comments, in annotate.c. None of them holds a command. */

void annotate_comment(Layout *layout, Span comment);
/* `passed` holds the arguments as the top level or a body spelt them, with no parameter left. */
void annotate_call(Layout *layout, size_t depth, const Statement *call,
                   const Argument *const *passed);
void annotate_bindings(Layout *layout);
void annotate_dump(Layout *layout);

#endif
