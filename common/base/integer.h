/* Signed integers of 192 bits, which C11 lacks. They wrap, far beyond any value of a program. */
#ifndef BASE_INTEGER_H
#define BASE_INTEGER_H

#include <stdbool.h>
#include <stdint.h>

enum { INTEGER_BITS = 192 };

/* In two's complement. */
typedef struct {
	uint64_t low, middle, top;
} Integer;

static inline Integer integer_of(int64_t number)
{
	uint64_t sign = number < 0 ? UINT64_MAX : 0;

	return (Integer){(uint64_t)number, sign, sign};
}

static inline Integer integer_of_unsigned(uint64_t number)
{
	return (Integer){number, 0, 0};
}

static inline bool integer_is_negative(Integer a)
{
	return a.top >> 63;
}

static inline bool integer_is_zero(Integer a)
{
	return !(a.low | a.middle | a.top);
}

/* Whether it is from 0 to `most`. */
static inline bool integer_up_to(Integer a, uint64_t most)
{
	return !(a.middle | a.top) && a.low <= most;
}

static inline bool integer_equal(Integer a, Integer b)
{
	return a.low == b.low && a.middle == b.middle && a.top == b.top;
}

static inline bool integer_less(Integer a, Integer b)
{
	const uint64_t sign = UINT64_C(1) << 63;

	if (a.top != b.top)
		return (a.top ^ sign) < (b.top ^ sign);
	return a.middle != b.middle ? a.middle < b.middle : a.low < b.low;
}

static inline Integer integer_not(Integer a)
{
	return (Integer){~a.low, ~a.middle, ~a.top};
}

static inline Integer integer_and(Integer a, Integer b)
{
	return (Integer){a.low & b.low, a.middle & b.middle, a.top & b.top};
}

static inline Integer integer_xor(Integer a, Integer b)
{
	return (Integer){a.low ^ b.low, a.middle ^ b.middle, a.top ^ b.top};
}

static inline Integer integer_or(Integer a, Integer b)
{
	return integer_xor(integer_xor(a, b), integer_and(a, b));
}

static inline Integer integer_add(Integer a, Integer b)
{
	uint64_t low = a.low + b.low, partial = a.middle + b.middle;
	uint64_t middle = partial + (low < a.low);

	return (Integer){low, middle, a.top + b.top + (partial < a.middle || middle < partial)};
}

static inline Integer integer_subtract(Integer a, Integer b)
{
	return integer_not(integer_add(integer_not(a), b));
}

Integer integer_multiply(Integer a, Integer b);
/* Rounds down, so the remainder has the divisor's sign. By 0 it gives 0, with `a` remaining. */
Integer integer_divide(Integer a, Integer b, Integer *remainder);
/* Left for a positive count; right, rounding down, for a negative one. */
Integer integer_shift(Integer a, int count);
/* The bits that it takes, not counting a sign. */
int integer_bits(Integer a);
/* The nearest number from -2^62 to 2^62. */
int64_t integer_clamp(Integer a);

typedef struct {
	char text[60];
} Digits;

Digits integer_digits(Integer a);

#endif
