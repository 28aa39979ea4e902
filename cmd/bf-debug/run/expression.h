/*
 * What print, set, watch and conditions refer to: a cell's number, $cell, $pointer, $steps, or a
 * variable with any subscripts and fields, as in grid(2; x), row[i] and box.corner.x.
 */
#ifndef DEBUG_EXPRESSION_H
#define DEBUG_EXPRESSION_H

#include "cmd/bf-debug/run/command_text.h"
#include "common/exact/values.h"

enum { MAX_SELECTORS = 16 };

typedef struct {
	enum { SELECT_FIELD, SELECT_ITEM, SELECT_ITEM_BY_NAME } kind;
	const char *name;
	int64_t index;
} Selector;

typedef struct {
	enum {
		EXPRESSION_VARIABLE,
		EXPRESSION_CELL,
		EXPRESSION_CURRENT_CELL,
		EXPRESSION_POINTER,
		EXPRESSION_STEPS
	} kind;
	const char *text; /* as the user wrote it */
	const char *name;
	int64_t cell;
	Selector selectors[MAX_SELECTORS];
	size_t selector_count;
	/* If set, the name means only the variable of this declaration, even where it is hidden. */
	bool is_bound;
	uint32_t declaration;
} DebugExpression;

/* The name must be that of some variable in the program. */
bool parse_expression(CommandText *command, const Origins *origins, DebugExpression *expression);

/* The entry that the expression's name means in the scope, or NULL. */
const DebugVariable *find_variable(const Origins *origins, DebugScope scope,
                                   const DebugExpression *expression);
/* Finds the cells of a variable's or a cell's expression. `problem` may be NULL. */
bool locate_expression(const VariableView *view, const DebugExpression *expression,
                       DebugVariable *found, Buffer *problem);
/* Its value, if that is a number which is held. */
bool evaluate_number(const VariableView *view, const DebugExpression *expression, int64_t *value);

#endif
