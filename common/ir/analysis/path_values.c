#include "common/ir/analysis/path_values.h"

PathValue path_values_get(const PathValues *values, Slot cell)
{
	uint32_t index = (uint32_t)cell % MOST_PATH_VALUES;
	bool is_used = values->used >> index & 1;

	if (is_used && values->items[index].cell == cell)
		return values->items[index];
	return (PathValue){.cell = cell,
	                   .kind = is_used || is_temporary(cell) ? VALUE_UNKNOWN : VALUE_INITIAL};
}

void path_values_set(PathValues *values, PathValue value)
{
	uint32_t index = (uint32_t)value.cell % MOST_PATH_VALUES;

	if (is_temporary(value.cell) || is_footprint(value.cell))
		return;
	values->items[index] = value;
	values->used |= UINT64_C(1) << index;
}

static bool is_listed(PathValue value)
{
	return value.kind == VALUE_CONSTANT || value.kind == VALUE_EITHER;
}

PathValue path_value_plus(PathValue value, uint32_t constant, uint32_t mask, Slot cell)
{
	if (!is_listed(value) && (value.kind == VALUE_UNKNOWN || value.cell != cell))
		return (PathValue){.cell = cell, .kind = VALUE_UNKNOWN};
	value.cell = cell;
	value.constant = (value.constant + constant) & mask;
	value.alternative = (value.alternative + constant) & mask;
	value.is_nonzero = is_listed(value) && value.constant && value.alternative;
	return value;
}

PathValue path_value_tested(PathValue value, bool is_nonzero)
{
	if (!is_nonzero)
		return constant_in(value.cell, 0);
	if (is_known_zero(value))
		value.kind = VALUE_UNKNOWN;
	else if (value.kind == VALUE_EITHER && !value.is_nonzero)
		return constant_in(value.cell, value.constant ? value.constant : value.alternative);
	value.is_nonzero = true;
	return value;
}

static bool allows(PathValue value, uint32_t number)
{
	return value.constant == number || value.alternative == number;
}

static PathValue meet(PathValue mine, PathValue theirs)
{
	PathValue both = mine;

	both.is_nonzero &= theirs.is_nonzero;
	if (!is_listed(mine) || !is_listed(theirs)) {
		if (mine.kind != theirs.kind || mine.constant != theirs.constant)
			both.kind = VALUE_UNKNOWN;
		return both;
	}
	if (mine.kind == VALUE_CONSTANT)
		both.alternative =
		    theirs.constant == mine.constant ? theirs.alternative : theirs.constant;
	if (!allows(both, theirs.constant) || !allows(both, theirs.alternative))
		both.kind = VALUE_UNKNOWN;
	else if (both.alternative != both.constant)
		both.kind = VALUE_EITHER;
	return both;
}

bool path_values_meet(PathValues *values, const PathValues *other)
{
	uint64_t used = values->used | other->used;
	bool lost = used != values->used;

	for (uint32_t i = 0; i < MOST_PATH_VALUES; i++) {
		if (!(used >> i & 1))
			continue;
		Slot cell = (values->used >> i & 1 ? values : other)->items[i].cell;
		PathValue mine = path_values_get(values, cell);
		PathValue both = meet(mine, path_values_get(other, cell));

		lost |= both.kind != mine.kind || both.is_nonzero != mine.is_nonzero;
		path_values_set(values, both);
	}
	return lost;
}
