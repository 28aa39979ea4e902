/*
 * What a cell may hold: a set that has zero or not, and besides that nothing, one other value, or
 * every other value. "Zero or one value" is what makes the flags of compiled code cheap to clear.
 */
#ifndef OPT_ANALYSIS_FACT_H
#define OPT_ANALYSIS_FACT_H

#include "common/brainfuck/pen.h"

/* The two flags below, plus four times the one other value. */
typedef int32_t Fact;

enum {
	FACT_ZERO = 1,
	FACT_NONZERO = 2,
	FACT_UNKNOWN = FACT_ZERO | FACT_NONZERO,
	FACT_VALUE_LIMIT = 1 << 28,
};

/* `value` is wrapped to the cell width. */
static inline Fact fact_exactly(int64_t value)
{
	if (!value)
		return FACT_ZERO;
	return llabs(value) < FACT_VALUE_LIMIT ? (Fact)(value * 4) : FACT_NONZERO;
}

static inline bool may_be_zero(Fact fact)
{
	return (uint32_t)fact & FACT_ZERO;
}

/* Gives 0, the empty set, for FACT_ZERO. */
static inline Fact without_zero(Fact fact)
{
	return fact - may_be_zero(fact);
}

/* Whether it allows at most one value besides zero. */
static inline bool is_narrow(Fact fact)
{
	return without_zero(fact) != FACT_NONZERO;
}

/* That value, or 0. */
static inline int32_t fact_value(Fact fact)
{
	return without_zero(fact) / 4;
}

static inline bool is_exact(Fact fact)
{
	return fact == FACT_ZERO || (is_narrow(fact) && !may_be_zero(fact));
}

static inline Content fact_content(Fact fact, unsigned cell_bits)
{
	return (Content){is_exact(fact), (uint32_t)fact_value(fact) & cell_mask(cell_bits)};
}

static inline Fact fact_join(Fact a, Fact b)
{
	Fact first = without_zero(a), second = without_zero(b);
	Fact other = !first ? second : !second || first == second ? first : FACT_NONZERO;

	return other + (may_be_zero(a) || may_be_zero(b));
}

static inline Fact fact_plus(Fact fact, int64_t amount, unsigned cell_bits)
{
	Fact sum = fact_exactly(nearest_amount(fact_value(fact) + amount, cell_bits));

	if (!is_narrow(fact))
		return FACT_UNKNOWN;
	if (may_be_zero(fact))
		return fact_join(sum, fact_exactly(nearest_amount(amount, cell_bits)));
	return sum;
}

#endif
