/* An operand that is being checked, and its parts. directives.h has the overview. */
#ifndef EXPAND_CHECKS_OPERAND_H
#define EXPAND_CHECKS_OPERAND_H

#include "cmd/bf-expand/expander.h"

typedef struct {
	const char *text;
	size_t length;
} PartKind;

#define PART_KIND(word) ((PartKind){word, sizeof(word) - 1})

typedef struct OperandPart {
	PartKind kind, after;
	PartKind spelling; /* of a stray word or an operator, which rules can match too */
	TokenRange tokens;
	bool is_call; /* `tokens` is a '@gives', and the call around it is to be shown */
	bool has_message;
	struct CheckedOperand *operand;
} OperandPart;

typedef struct CheckedOperand {
	const Macro *rules;
	TokenRange tokens;
	bool is_program, has_message;
	const Token *unknown_call; /* whose parentheses the parts are inside, or NULL */
	PartKind latest;           /* the kind of the last part */
	PartKind latest_code;      /* the same without stray words, if there was any other part */

	/* The plain code since the last part. */
	size_t code_start;     /* in the output */
	uint32_t first_code;   /* its first token outside libraries, or NO_TOKEN */
	uint32_t infix;        /* a token such as the '-' in "get(x) - get(y)", or NO_TOKEN */
	size_t infix_position; /* in the output */
} CheckedOperand;

#define NO_TOKEN UINT32_MAX

CheckedOperand start_operand(Expander *expander, const Macro *rules, TokenRange tokens);
/* Applies the rules to any plain code so far, and then to the part that starts here. */
void add_part(Expander *expander, OperandPart part);
/* The output so far belongs to parts that have been checked. */
void end_part(Expander *expander);
void end_operand(Expander *expander);

static inline PartKind token_kind_name(const Expander *expander, uint32_t at)
{
	Span span = expander->tokens[at].span;

	return (PartKind){program_text(expander->writer.program, span), span.length};
}

static inline bool same_kind(PartKind a, PartKind b)
{
	return a.length == b.length && memcmp(a.text, b.text, a.length) == 0;
}

#endif
