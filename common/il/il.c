#include "common/il/il.h"

#include "common/base/attributes.h"

static bool is_whole(Integer a)
{
	return integer_bits(a) <= WHOLE_BITS;
}

static bool is_power_of_two(Integer a)
{
	return integer_bits(a) &&
	       integer_equal(a, integer_shift(integer_of(1), integer_bits(a) - 1));
}

static bool is_too_wide(Operation operation, Integer a, Integer b, int count)
{
	switch (operation) {
	case ADD_TO:
	case SUBTRACT_FROM:
		return integer_bits(a) > MOST_BITS || integer_bits(b) > MOST_BITS;
	case MULTIPLY_BY:
		return integer_bits(a) + integer_bits(b) > MOST_BITS;
	case BITS_AND:
	case BITS_OR:
	case BITS_XOR:
		return false;
	case SHIFT_LEFT:
		return !is_whole(b) || integer_bits(a) + count > MOST_BITS;
	default:
		return !is_whole(b) ||
		       !(is_whole(a) || (operation == REMAINDER_BY && is_power_of_two(b)));
	}
}

bool integer_operate(Operation operation, Integer a, Integer b, Integer *result)
{
	int64_t wanted = integer_clamp(b);
	int count = (int)MAX(0, MIN(wanted, UINT8_MAX));
	bool less = integer_less(a, b), equal = integer_equal(a, b);
	Integer remainder, quotient = integer_divide(a, b, &remainder);
	const Integer results[] = {
	    [ADD_TO] = integer_add(a, b),
	    [SUBTRACT_FROM] = integer_subtract(a, b),
	    [MULTIPLY_BY] = integer_multiply(a, b),
	    [DIVIDE_BY] = quotient,
	    [REMAINDER_BY] = remainder,
	    [BITS_AND] = integer_and(a, b),
	    [BITS_OR] = integer_or(a, b),
	    [BITS_XOR] = integer_xor(a, b),
	    [SHIFT_LEFT] = integer_shift(a, count),
	    [SHIFT_RIGHT] = integer_shift(a, -count),
	    [IS_EQUAL] = integer_of(equal),
	    [IS_UNEQUAL] = integer_of(!equal),
	    [IS_LESS] = integer_of(less),
	    [IS_AT_LEAST] = integer_of(!less),
	    [IS_GREATER] = integer_of(!less && !equal),
	    [IS_AT_MOST] = integer_of(less || equal),
	};

	*result = results[operation];
	return !is_too_wide(operation, a, b, count);
}
