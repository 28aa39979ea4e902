/* The program's variables, read from the tape of a halted engine. */
#ifndef EXACT_VALUES_H
#define EXACT_VALUES_H

#include <stdio.h>

#include "common/exact/engine.h"

/* The variables that can be read at one moment. */
typedef struct {
	const Origins *origins;
	const ExactEngine *engine;
	DebugScope scope;
	int64_t shift; /* from the compiler's numbers for cells to the engine's */
} VariableView;

typedef ARRAY(DebugScope) VariableList;

/* For an engine that stands at the point. */
VariableView view_variables(const Origins *origins, const ExactEngine *engine, DebugPoint point);
/* The variables of a scope that none hides, the oldest first. The caller releases the list. */
VariableList visible_variables(const Origins *origins, DebugScope scope);

/* A copy with all its cells moved. The functions below want them in the engine's numbers. */
DebugVariable shift_variable(DebugVariable variable, int64_t shift);
/* An item of an array or text, or a row of an array with two dimensions. */
DebugVariable variable_item(DebugVariable array, uint32_t index);

static inline bool is_scalar(const DebugVariable *variable)
{
	return !variable->counts[0] && variable->format <= FORMAT_CHAR;
}

/* False if the scalar is not held. */
bool read_scalar(const ExactEngine *engine, const DebugVariable *scalar, int64_t *value);
/* Appends the value, cut off with "..." after about `limit` bytes. It may hold any UTF-8. */
void format_value(const VariableView *view, const DebugVariable *variable, size_t limit,
                  Buffer *text);

/* Prints a line "INDENT name = value" for each visible variable. Returns how many. */
size_t print_variables(FILE *stream, const VariableView *view, const char *indent, size_t limit);

#endif
