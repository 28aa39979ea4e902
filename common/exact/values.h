/* The program's variables, read from the tape of a halted engine. */
#ifndef EXACT_VALUES_H
#define EXACT_VALUES_H

#include "common/base/integer.h"
#include "common/exact/engine.h"
#include "common/exact/shapes.h"

/* The variables that can be read at one moment. */
typedef struct {
	const ExactEngine *engine;
	DebugScope scope;
	int64_t shift; /* from the compiler's numbers for cells to the engine's */
} VariableView;

/* A variable, or a part of one. */
typedef struct {
	const Shape *shape;
	const ExactEngine *engine;
	int64_t shift;
	uint64_t index;        /* the subscripts so far, as one row-major number */
	uint32_t first, count; /* if `count` is not 0, only these items of an array or text */
} StoredValue;

/* The letters are those of bf-debug's print/x. */
typedef enum {
	AS_NATURAL,
	AS_DECIMAL = 'd',
	AS_HEXADECIMAL = 'x',
	AS_OCTAL = 'o',
	AS_BINARY = 't',
	AS_CHARACTER = 'c',
	AS_STRING = 's',
} ValueStyle;

/* For an engine that stands at the point. */
static inline VariableView view_variables(const ExactEngine *engine, DebugPoint point)
{
	return (VariableView){engine, point.scope, engine->pointer - point.pointer};
}

StoredValue value_of(VariableView view, const SourceVariable *variable);
StoredValue value_item(StoredValue array, uint32_t index);
/* A field of a record, or the length of a text. */
StoredValue value_part(StoredValue whole, const Shape *part);
/* The items that an array has, or that a text holds now. */
uint32_t value_length(StoredValue array);
/* Where a number has this byte. */
int64_t value_cell(StoredValue number, size_t byte);
Integer value_number(StoredValue number);

/* These append to `text`, which may then hold any UTF-8. */
void format_number(Integer number, ValueStyle style, Buffer *text);
void format_quoted(char quote, const char *bytes, size_t length, Buffer *text);
/* It is cut off with "..." after about `limit` bytes. */
void format_value(StoredValue value, ValueStyle style, size_t limit, Buffer *text);

#endif
