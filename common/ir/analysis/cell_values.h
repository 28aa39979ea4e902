/* What is known of the cells along one path through a region of code. A zeroed one is its start. */
#ifndef IR_ANALYSIS_CELL_VALUES_H
#define IR_ANALYSIS_CELL_VALUES_H

#include "common/ir/ir.h"

enum { MOST_CELL_VALUES = 64 };

typedef enum {
	VALUE_INITIAL, /* what the cell held at the start of the region, plus `number` */
	VALUE_CONSTANT,
	VALUE_EITHER, /* `number` or `other`, as a flag is */
	VALUE_UNKNOWN,
} CellValueKind;

typedef struct {
	Slot cell;
	uint32_t number, other;
	uint8_t kind;
	bool is_nonzero; /* a test has shown that, if it is not a constant */
} CellValue;

/* Direct-mapped. A cell whose entry is free is as it was; one whose entry another has is unknown.
 */
typedef struct {
	uint64_t used; /* one bit for each entry */
	CellValue items[MOST_CELL_VALUES];
} CellValues;

CellValue cell_values_get(const CellValues *values, Slot cell);
void cell_values_set(CellValues *values, CellValue value);
/* Where two paths join: keeps what holds on both. Returns whether `values` lost anything. */
bool cell_values_meet(CellValues *values, const CellValues *other);

/* The value plus a constant, as held by `cell`. */
CellValue cell_value_plus(CellValue value, uint32_t constant, uint32_t mask, Slot cell);
/* What is known of the value once a test has shown whether it is zero. */
CellValue cell_value_tested(CellValue value, bool is_nonzero);

static inline CellValue constant_in(Slot cell, uint32_t number)
{
	return (CellValue){cell, number, number, VALUE_CONSTANT, number != 0};
}

static inline bool is_known_zero(CellValue value)
{
	return value.kind == VALUE_CONSTANT && !value.number;
}

#endif
