/* Signed integers of 128 bits, which C11 lacks. They wrap, far beyond any value of a program. */
#ifndef BASE_INTEGER_H
#define BASE_INTEGER_H

#include <stdbool.h>
#include <stdint.h>

/* In two's complement. */
typedef struct {
	uint64_t low, high;
} Integer;

static inline Integer integer_of(int64_t number)
{
	return (Integer){(uint64_t)number, number < 0 ? UINT64_MAX : 0};
}

static inline bool integer_is_negative(Integer a)
{
	return a.high >> 63;
}

static inline bool integer_equal(Integer a, Integer b)
{
	return a.low == b.low && a.high == b.high;
}

static inline bool integer_less(Integer a, Integer b)
{
	const uint64_t sign = UINT64_C(1) << 63;

	return a.high != b.high ? (a.high ^ sign) < (b.high ^ sign) : a.low < b.low;
}

static inline Integer integer_add(Integer a, Integer b)
{
	return (Integer){a.low + b.low, a.high + b.high + (a.low + b.low < a.low)};
}

static inline Integer integer_subtract(Integer a, Integer b)
{
	return (Integer){a.low - b.low, a.high - b.high - (a.low < b.low)};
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
	char text[41];
} Digits;

Digits integer_digits(Integer a);

#endif
