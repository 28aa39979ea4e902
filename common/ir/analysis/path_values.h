/* What is known of the cells along one path through a region of code. A zeroed one is its start. */
#ifndef IR_ANALYSIS_PATH_VALUES_H
#define IR_ANALYSIS_PATH_VALUES_H

#include "common/ir/ir.h"

enum { MOST_PATH_VALUES = 64 };

typedef enum {
	VALUE_INITIAL, /* what the cell held at the start of the region, plus `constant` */
	VALUE_CONSTANT,
	VALUE_EITHER, /* `constant` or `alternative`, as a flag is */
	VALUE_UNKNOWN,
} PathValueKind;

typedef struct {
	Slot cell;
	uint32_t constant, alternative;
	uint8_t kind;
	bool is_nonzero; /* a test has shown that, if it is not a constant */
} PathValue;

/* Direct-mapped: a cell is untouched if its entry is free, and unknown if another cell has it. */
typedef struct {
	uint64_t used; /* one bit for each entry */
	PathValue items[MOST_PATH_VALUES];
} PathValues;

PathValue path_values_get(const PathValues *values, Slot cell);
void path_values_set(PathValues *values, PathValue value);
/* Where two paths join: keeps what holds on both. Returns whether `values` lost anything. */
bool path_values_meet(PathValues *values, const PathValues *other);

/* The value plus a constant, as held by `cell`. */
PathValue path_value_plus(PathValue value, uint32_t constant, uint32_t mask, Slot cell);
/* What is known of the value once a test has shown whether it is zero. */
PathValue path_value_tested(PathValue value, bool is_nonzero);

static inline PathValue constant_in(Slot cell, uint32_t number)
{
	return (PathValue){cell, number, number, VALUE_CONSTANT, number != 0};
}

static inline bool is_known_zero(PathValue value)
{
	return value.kind == VALUE_CONSTANT && !value.constant;
}

#endif
