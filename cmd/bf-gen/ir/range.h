/* Interval arithmetic: the least and greatest value that an operation can give. */
#ifndef BF_GEN_RANGE_H
#define BF_GEN_RANGE_H

#include "cmd/bf-gen/codegen.h"
#include "cmd/bf-gen/ir/opcode.h"

/* 128 bits and a sign. Of a value that needs more, only these low bytes are worked out. */
enum { WIDEST_NUMBER = WHOLE_BITS / 8 + 1 };

#define BYTE_TYPE ((NumberType){1, false})

typedef struct {
	Integer least, most;
} Range;

static inline Range between(int64_t least, int64_t most)
{
	return (Range){integer_of(least), integer_of(most)};
}

static inline Range exactly(Integer value)
{
	return (Range){value, value};
}

static inline bool is_exact(Range range)
{
	return integer_equal(range.least, range.most);
}

static inline bool may_be_negative(Range range)
{
	return integer_is_negative(range.least);
}

static inline bool range_within(Range inner, Range outer)
{
	return !integer_less(inner.least, outer.least) && !integer_less(outer.most, inner.most);
}

static inline bool may_be_zero(Range range)
{
	return range_within(between(0, 0), range);
}

static inline int64_t least_of(Range range)
{
	return integer_clamp(range.least);
}

static inline int64_t most_of(Range range)
{
	return integer_clamp(range.most);
}

Range range_hull(Range one, Range other);
/* Ranges that do not meet belong to code that never runs; then this gives `bound`. */
Range range_meet(Range range, Range bound);
Range type_range(NumberType type);
/* The narrowest, and unsigned if that will do. At most WIDEST_NUMBER bytes. */
NumberType type_for(Range range);
Integer wrap_integer(Integer value, NumberType type);
Range wrap_range(Range range, NumberType type);
/* The k for which the value is 2^k; -1 if there is none. */
int power_of_two(Integer value);

/* These take an arithmetic operation. Past 120 bits, only the low bits of a value are right. */
Integer compute(Opcode op, Integer a, Integer b);
Range result_range(Opcode op, Range a, Range b);
Opcode opposite_of(Opcode comparison);

#endif
