#include "common/ir/analysis/cell_values.h"

CellValue cell_values_get(const CellValues *values, Slot cell)
{
	uint32_t index = (uint32_t)cell % MOST_CELL_VALUES;
	bool is_used = values->used >> index & 1;

	if (is_used && values->items[index].cell == cell)
		return values->items[index];
	return (CellValue){.cell = cell,
	                   .kind = is_used || is_temporary(cell) ? VALUE_UNKNOWN : VALUE_INITIAL};
}

void cell_values_set(CellValues *values, CellValue value)
{
	uint32_t index = (uint32_t)value.cell % MOST_CELL_VALUES;

	if (is_temporary(value.cell))
		return;
	values->items[index] = value;
	values->used |= UINT64_C(1) << index;
}

static bool is_listed(CellValue value)
{
	return value.kind == VALUE_CONSTANT || value.kind == VALUE_EITHER;
}

CellValue cell_value_plus(CellValue value, uint32_t constant, uint32_t mask, Slot cell)
{
	if (!is_listed(value) && (value.kind == VALUE_UNKNOWN || value.cell != cell))
		return (CellValue){.cell = cell, .kind = VALUE_UNKNOWN};
	value.cell = cell;
	value.number = (value.number + constant) & mask;
	value.other = (value.other + constant) & mask;
	value.is_nonzero = is_listed(value) && value.number && value.other;
	return value;
}

CellValue cell_value_tested(CellValue value, bool is_nonzero)
{
	if (!is_nonzero)
		return constant_in(value.cell, 0);
	if (is_known_zero(value))
		value.kind = VALUE_UNKNOWN;
	else if (value.kind == VALUE_EITHER && !value.is_nonzero)
		return constant_in(value.cell, value.number ? value.number : value.other);
	value.is_nonzero = true;
	return value;
}

static bool allows(CellValue value, uint32_t number)
{
	return value.number == number || value.other == number;
}

static CellValue meet(CellValue mine, CellValue theirs)
{
	CellValue both = mine;

	both.is_nonzero &= theirs.is_nonzero;
	if (!is_listed(mine) || !is_listed(theirs)) {
		if (mine.kind != theirs.kind || mine.number != theirs.number)
			both.kind = VALUE_UNKNOWN;
		return both;
	}
	if (mine.kind == VALUE_CONSTANT)
		both.other = theirs.number == mine.number ? theirs.other : theirs.number;
	if (!allows(both, theirs.number) || !allows(both, theirs.other))
		both.kind = VALUE_UNKNOWN;
	else if (both.other != both.number)
		both.kind = VALUE_EITHER;
	return both;
}

bool cell_values_meet(CellValues *values, const CellValues *other)
{
	uint64_t used = values->used | other->used;
	bool lost = used != values->used;

	for (uint32_t i = 0; i < MOST_CELL_VALUES; i++) {
		if (!(used >> i & 1))
			continue;
		Slot cell = (values->used >> i & 1 ? values : other)->items[i].cell;
		CellValue mine = cell_values_get(values, cell);
		CellValue both = meet(mine, cell_values_get(other, cell));

		lost |= both.kind != mine.kind || both.is_nonzero != mine.is_nonzero;
		cell_values_set(values, both);
	}
	return lost;
}
