#include "cmd/bf-gen/ir/range.h"

static Integer lesser(Integer a, Integer b)
{
	return integer_less(a, b) ? a : b;
}

static Integer greater(Integer a, Integer b)
{
	return integer_less(a, b) ? b : a;
}

static Integer plus(Integer a, int64_t b)
{
	return integer_add(a, integer_of(b));
}

static Range of_bits(int bits, bool is_signed)
{
	Integer most = plus(integer_shift(integer_of(1), bits), -1);

	return (Range){is_signed ? integer_not(most) : integer_of(0), most};
}

static int bits_of(Range range)
{
	int low = integer_bits(range.least), high = integer_bits(range.most);

	return MAX(low, high);
}

Range range_hull(Range one, Range other)
{
	return (Range){lesser(one.least, other.least), greater(one.most, other.most)};
}

Range range_meet(Range range, Range bound)
{
	Range both = {greater(range.least, bound.least), lesser(range.most, bound.most)};

	return integer_less(both.most, both.least) ? bound : both;
}

Range type_range(NumberType type)
{
	if (type.bytes == 1)
		return type.is_signed ? between(INT8_MIN, INT8_MAX) : between(0, UINT8_MAX);
	return of_bits(8 * type.bytes - type.is_signed, type.is_signed);
}

NumberType type_for(Range range)
{
	bool is_signed = may_be_negative(range);
	int bytes = (bits_of(range) + is_signed + 7) / 8;

	if (bytes >= WIDEST_NUMBER)
		return (NumberType){WIDEST_NUMBER, true};
	return (NumberType){(uint8_t)(bytes ? bytes : 1), is_signed};
}

Integer wrap_integer(Integer value, NumberType type)
{
	int spare = INTEGER_BITS - 8 * type.bytes;

	if (type.is_signed)
		return integer_shift(integer_shift(value, spare), -spare);
	return compute(OP_AND, value, type_range(type).most);
}

/* A range survives only if both of its ends wrap equally often. */
Range wrap_range(Range range, NumberType type)
{
	Range whole = type_range(type);

	if (range_within(range, whole))
		return range;
	Range wrapped = {wrap_integer(range.least, type), wrap_integer(range.most, type)};
	return integer_equal(integer_subtract(range.least, wrapped.least),
	                     integer_subtract(range.most, wrapped.most))
	           ? wrapped
	           : whole;
}

int power_of_two(Integer value)
{
	int bit = integer_bits(value) - 1;

	return bit >= 0 && integer_equal(value, integer_shift(integer_of(1), bit)) ? bit : -1;
}

Opcode opposite_of(Opcode comparison)
{
	static const Opcode opposites[] = {[OP_EQUAL] = OP_UNEQUAL,
	                                   [OP_UNEQUAL] = OP_EQUAL,
	                                   [OP_LESS] = OP_AT_LEAST,
	                                   [OP_AT_LEAST] = OP_LESS};

	return opposites[comparison];
}

Integer compute(Opcode op, Integer a, Integer b)
{
	Integer remainder;

	switch (op) {
	case OP_ADD:
		return integer_add(a, b);
	case OP_SUBTRACT:
		return integer_subtract(a, b);
	case OP_MULTIPLY:
		return integer_multiply(a, b);
	case OP_DIVIDE:
		return integer_divide(a, b, &remainder);
	case OP_REMAINDER:
		integer_divide(a, b, &remainder);
		return remainder;
	case OP_AND:
		return integer_and(a, b);
	case OP_OR:
		return integer_or(a, b);
	case OP_XOR:
		return integer_xor(a, b);
	case OP_SHIFT_LEFT:
		return integer_shift(a, (uint8_t)b.low);
	case OP_SHIFT_RIGHT:
		return integer_shift(a, -(uint8_t)b.low);
	case OP_EXCESS:
		return greater(integer_subtract(a, b), integer_of(0));
	case OP_EQUAL:
	case OP_UNEQUAL:
		return integer_of(integer_equal(a, b) == (op == OP_EQUAL));
	case OP_LESS:
	case OP_AT_LEAST:
		return integer_of(integer_less(a, b) == (op == OP_LESS));
	default:
		return a;
	}
}

/* For an operation that is monotonic in each operand while the other stays fixed. */
static Range at_corners(Opcode op, Range a, Range b)
{
	Range range = exactly(compute(op, a.least, b.least));

	range = range_hull(range, exactly(compute(op, a.least, b.most)));
	range = range_hull(range, exactly(compute(op, a.most, b.least)));
	return range_hull(range, exactly(compute(op, a.most, b.most)));
}

/* Positive and negative divisors are taken apart, since the quotient jumps between them. */
static Range quotient_range(Range a, Range b)
{
	Range positive = {greater(b.least, integer_of(1)), b.most};
	Range negative = {b.least, lesser(b.most, integer_of(-1))};

	if (!may_be_zero(b))
		return at_corners(OP_DIVIDE, a, b);
	Range range = between(0, 0);
	if (most_of(b) > 0)
		range = range_hull(range, at_corners(OP_DIVIDE, a, positive));
	return may_be_negative(b) ? range_hull(range, at_corners(OP_DIVIDE, a, negative)) : range;
}

static Range remainder_range(Range a, Range b)
{
	Range range = {lesser(plus(b.least, 1), integer_of(0)),
	               greater(plus(b.most, -1), integer_of(0))};

	if (!may_be_negative(a))
		range.most = lesser(range.most, a.most);
	return may_be_zero(b) ? range_hull(range, a) : range;
}

static Range bitwise_range(Opcode op, Range a, Range b)
{
	Range either = range_hull(a, b);

	if (op != OP_AND || (may_be_negative(a) && may_be_negative(b)))
		return of_bits(bits_of(either), may_be_negative(either));
	return (Range){integer_of(0), may_be_negative(a)   ? b.most
	                              : may_be_negative(b) ? a.most
	                                                   : lesser(a.most, b.most)};
}

static Range comparison_range(Opcode op, Range a, Range b)
{
	bool below = integer_less(a.most, b.least);
	bool decided = has_trait(op, TRAIT_EQUALITY) ? below || integer_less(b.most, a.least)
	                                             : below || !integer_less(a.least, b.most);

	return decided ? exactly(compute(op, a.least, b.least)) : between(0, 1);
}

Range result_range(Opcode op, Range a, Range b)
{
	if (op == OP_COPY)
		return a;
	if ((op == OP_SHIFT_LEFT || op == OP_SHIFT_RIGHT) &&
	    !range_within(b, type_range(BYTE_TYPE)))
		b = type_range(BYTE_TYPE);
	if ((op == OP_MULTIPLY && bits_of(a) + bits_of(b) > MOST_BITS) ||
	    (op == OP_SHIFT_LEFT && bits_of(a) + most_of(b) > MOST_BITS) ||
	    (has_trait(op, TRAIT_SUM) && bits_of(range_hull(a, b)) > MOST_BITS))
		return of_bits(MOST_BITS, true);
	if (is_exact(a) && is_exact(b))
		return exactly(compute(op, a.least, b.least));
	if (is_comparison(op))
		return comparison_range(op, a, b);
	switch (op) {
	case OP_ADD:
		return (Range){integer_add(a.least, b.least), integer_add(a.most, b.most)};
	case OP_SUBTRACT:
	case OP_EXCESS:
		return (Range){compute(op, a.least, b.most), compute(op, a.most, b.least)};
	case OP_DIVIDE:
		return quotient_range(a, b);
	case OP_REMAINDER:
		return remainder_range(a, b);
	case OP_AND:
	case OP_OR:
	case OP_XOR:
		return bitwise_range(op, a, b);
	default:
		return at_corners(op, a, b);
	}
}
