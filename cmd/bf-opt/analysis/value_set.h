/*
 * The abstract domain: the set of values that a cell may hold. A set has zero or not, and besides
 * that nothing, one other value, or every other value. So {0}, {5}, {0, 5}, "not zero" and
 * "anything" can be told apart. Sets like {0, 1} matter because they let "[-]" on a flag become "-"
 * inside "[ ]".
 */
#ifndef OPT_ANALYSIS_VALUE_SET_H
#define OPT_ANALYSIS_VALUE_SET_H

#include "common/brainfuck/pen.h"

/* The two flags below, plus four times the one other value. */
typedef int32_t ValueSet;

enum {
	SET_ZERO = 1,
	SET_NONZERO = 2,
	SET_ANY = SET_ZERO | SET_NONZERO,
	SET_VALUE_LIMIT = 1 << 28,
};

/* `value` is wrapped to the cell width. */
static inline ValueSet set_of(int64_t value)
{
	if (!value)
		return SET_ZERO;
	return llabs(value) < SET_VALUE_LIMIT ? (ValueSet)(value * 4) : SET_NONZERO;
}

static inline bool may_be_zero(ValueSet set)
{
	return (uint32_t)set & SET_ZERO;
}

/* Gives 0, the empty set, for SET_ZERO. */
static inline ValueSet without_zero(ValueSet set)
{
	return set - may_be_zero(set);
}

/* Whether it allows at most one value besides zero. */
static inline bool has_one_value(ValueSet set)
{
	return without_zero(set) != SET_NONZERO;
}

/* That value, or 0. */
static inline int32_t set_value(ValueSet set)
{
	return without_zero(set) / 4;
}

static inline bool is_constant(ValueSet set)
{
	return set == SET_ZERO || (has_one_value(set) && !may_be_zero(set));
}

static inline Content set_content(ValueSet set, unsigned cell_bits)
{
	return (Content){is_constant(set), (uint32_t)set_value(set) & cell_mask(cell_bits)};
}

static inline ValueSet set_union(ValueSet a, ValueSet b)
{
	ValueSet first = without_zero(a), second = without_zero(b);
	ValueSet other = !first ? second : !second || first == second ? first : SET_NONZERO;

	return other + (may_be_zero(a) || may_be_zero(b));
}

static inline ValueSet set_plus(ValueSet set, int64_t amount, unsigned cell_bits)
{
	ValueSet sum = set_of(nearest_amount(set_value(set) + amount, cell_bits));

	if (!has_one_value(set))
		return SET_ANY;
	if (may_be_zero(set))
		return set_union(sum, set_of(nearest_amount(amount, cell_bits)));
	return sum;
}

#endif
