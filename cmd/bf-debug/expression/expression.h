/*
 * What print, set, watch, display and conditions take: the values of bf-structured(5), as in
 * car(cdr(x)) + 1, with C's brackets and logic besides, and $cell, $pointer and $steps.
 */
#ifndef DEBUG_EXPRESSION_H
#define DEBUG_EXPRESSION_H

#include "cmd/bf-debug/expression/command_text.h"
#include "cmd/bf-debug/expression/lookup.h"
#include "common/il/il.h"

typedef enum {
	EXPRESSION_NUMBER,
	EXPRESSION_STRING,
	EXPRESSION_VARIABLE,
	EXPRESSION_POINTER,
	EXPRESSION_STEPS,
	EXPRESSION_CELL,   /* whose number is `left` */
	EXPRESSION_FIELD,  /* `name` of `left` */
	EXPRESSION_LENGTH, /* of `left` */
	EXPRESSION_ITEM,   /* left(right) */
	EXPRESSION_RANGE,  /* the items from `left`, which is one, to the subscript `right` */
	EXPRESSION_RUN,    /* `right` items from that one */
	EXPRESSION_OPERATION,
	EXPRESSION_AND,
	EXPRESSION_OR,
} ExpressionKind;

typedef struct Expression Expression;

struct Expression {
	ExpressionKind kind;
	Expression *left, *right;
	const char *text; /* as the user wrote it */
	Operation operation;
	Integer number;
	Buffer string;
	VariableName name;
};

/* A number that stands alone is that of a cell, except as a value that is stored. */
typedef enum {
	PARSE_SUBJECT,   /* what is printed or watched */
	PARSE_TARGET,    /* what is set: it has no operators */
	PARSE_CONDITION, /* in which a comparison of two numbers is one of a cell with a number */
	PARSE_VALUE,
} ExpressionRole;

/* NULL if there is a problem. Each name must be that of some variable in the program. */
Expression *parse_expression(CommandText *command, const Origins *origins, ExpressionRole role);
bool expression_has(const Expression *expression, ExpressionKind kind);
/* Takes an operator such as "+=", if one is next. */
bool take_update(CommandText *command, Operation *operation);

/* It is in `stored` if that has a shape, else `string` unless that is NULL, else `number`. */
typedef struct {
	StoredValue stored;
	const Buffer *string;
	Integer number;
} Result;

typedef struct {
	const FrameVariables *frame;
	CommandText *command; /* gets the problem, unless it is NULL */
	/* If set, only what does not depend on values is checked, for a condition at this place. */
	const char *checked_at;
} Evaluator;

bool evaluate(const Evaluator *evaluator, const Expression *expression, Result *result);
bool evaluate_number(const Evaluator *evaluator, const Expression *expression, Integer *number);
/* Appends the bytes of a text or a string. */
bool evaluate_text(const Evaluator *evaluator, const Expression *expression, Buffer *bytes);
/* The set of WHEN_LESS, WHEN_EQUAL and WHEN_GREATER for which it holds. */
unsigned outcomes_of(Operation comparison);
void format_result(const Result *result, ValueStyle style, size_t limit, Buffer *text);

#endif
