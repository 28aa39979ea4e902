/* The state of an expansion, which expand.c shares with the checks in checks/. */
#ifndef EXPAND_EXPANDER_H
#define EXPAND_EXPANDER_H

#include "cmd/bf-expand/writer.h"
#include "common/frontend/budget.h"
#include "common/frontend/nesting.h"
#include "common/frontend/static_link.h"

/* The activation record of a call. The link comes first, so frame_at can convert back. */
typedef struct MacroFrame {
	StaticLink link;
	const Macro *macro;
	const struct MacroFrame
	    *caller;   /* whose body holds the call; NULL at the top level, and for rules */
	uint32_t open; /* the call's '(' */

	/* For checks/recursion.h. */
	uint32_t callers;
	const struct MacroFrame *checkpoint;
	uint64_t indirect_calls;
} MacroFrame;

/* Tokens, and the frame that gives their parameters a meaning. */
typedef struct {
	uint32_t start, end;
	const MacroFrame *frame;
} TokenRange;

typedef struct {
	TokenRange tokens;
	uint64_t serial; /* no other argument of the whole expansion has it */
	Span written;    /* in the output; NOT_WRITTEN as its start until then */
} LazyArgument;

#define NOT_WRITTEN UINT32_MAX

/* A parameter whose argument is being expanded. */
typedef struct ParameterUse {
	TokenRange parameter, argument;
	const struct ParameterUse *outer;
} ParameterUse;

typedef struct {
	Token *tokens;
	const Macro *macros;
	const Parameter *parameters;
	TextWriter writer;
	const MacroFrame *undecided_scope; /* where the undecided word is defined, if a macro */

	/* Those of every call under way, and which of them each parameter stands for. */
	ARRAY(LazyArgument) arguments;
	ARRAY(uint32_t) slots;
	/* The memo of each macro's latest call: its output, and its arguments' serial numbers. */
	Span *latest_code;
	uint64_t *latest_arguments;
	Call *call;
	uint32_t depth;
	uint64_t serials;
	uint64_t
	    indirect_calls; /* parentheses so far that did, or could, call a macro passed by name */
	Budget budget;
	Stack stack;

	const ParameterUse *parameter_use; /* the innermost */
	struct CheckedOperand *operand;    /* NULL where no rules hold */
	struct OperandPart *part;          /* that rules are being applied to, or NULL */
} Expander;

void expand_tokens(Expander *expander, uint32_t start, uint32_t end, const MacroFrame *frame);
/* Expands the body of a macro that is visible from `frame`, with every argument empty. */
void expand_without_arguments(Expander *expander, const Macro *macro, const MacroFrame *frame);

/* The frame at a level of lexical nesting, as seen from `frame`. */
static inline const MacroFrame *frame_at(const MacroFrame *frame, uint32_t level)
{
	return (const MacroFrame *)link_at(&frame->link, level);
}

/* The ')' of the group that opens at `open`. */
static inline uint32_t group_close(const Token *tokens, uint32_t open)
{
	while (tokens[open].kind != TOKEN_CLOSE)
		open = tokens[open].value;
	return open;
}

#endif
