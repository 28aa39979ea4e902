#include "common/base/integer.h"

#include <string.h>

static Integer negated(Integer a)
{
	return integer_subtract(integer_of(0), a);
}

static Integer magnitude(Integer a)
{
	return integer_is_negative(a) ? negated(a) : a;
}

Integer integer_multiply(Integer a, Integer b)
{
	uint64_t a0 = (uint32_t)a.low, a1 = a.low >> 32, b0 = (uint32_t)b.low, b1 = b.low >> 32;
	uint64_t middle = a1 * b0 + (a0 * b0 >> 32), other = a0 * b1 + (uint32_t)middle;

	return (Integer){a.low * b.low, a1 * b1 + (middle >> 32) + (other >> 32) + a.low * b.high +
	                                    a.high * b.low};
}

static Integer divide_magnitudes(Integer a, Integer b, Integer *remainder)
{
	Integer quotient = {0, 0};

	if (!a.high && !b.high) {
		*remainder = (Integer){a.low % b.low, 0};
		return (Integer){a.low / b.low, 0};
	}
	for (int bit = integer_bits(a) - integer_bits(b); bit >= 0; bit--) {
		quotient = integer_shift(quotient, 1);
		if (!integer_less(a, integer_shift(b, bit))) {
			a = integer_subtract(a, integer_shift(b, bit));
			quotient.low |= 1;
		}
	}
	*remainder = a;
	return quotient;
}

Integer integer_divide(Integer a, Integer b, Integer *remainder)
{
	*remainder = a;
	if (!b.low && !b.high)
		return integer_of(0);
	Integer quotient = divide_magnitudes(magnitude(a), magnitude(b), remainder);

	if (integer_is_negative(a) != integer_is_negative(b))
		quotient = integer_subtract(negated(quotient),
		                            integer_of(remainder->low || remainder->high));
	*remainder = integer_subtract(a, integer_multiply(quotient, b));
	return quotient;
}

Integer integer_shift(Integer a, int count)
{
	uint64_t sign = integer_is_negative(a) ? UINT64_MAX : 0;

	for (; count >= 64; count -= 64)
		a = (Integer){0, a.low};
	for (; count <= -64; count += 64)
		a = (Integer){a.high, sign};
	if (count > 0)
		return (Integer){a.low << count, a.high << count | a.low >> (64 - count)};
	if (count < 0)
		return (Integer){a.low >> -count | a.high << (64 + count),
		                 a.high >> -count | sign << (64 + count)};
	return a;
}

int integer_bits(Integer a)
{
	if (integer_is_negative(a))
		a = (Integer){~a.low, ~a.high};
	uint64_t top = a.high ? a.high : a.low;
	int bits = a.high ? 64 : 0;

	for (; top > UINT8_MAX; top >>= 8)
		bits += 8;
	for (; top; top >>= 1)
		bits++;
	return bits;
}

int64_t integer_clamp(Integer a)
{
	const int64_t limit = INT64_C(1) << 62;

	if (integer_less(a, integer_of(-limit)))
		return -limit;
	if (integer_less(integer_of(limit), a))
		return limit;
	return integer_is_negative(a) ? -(int64_t)~a.low - 1 : (int64_t)a.low;
}

Digits integer_digits(Integer a)
{
	Digits digits = {{0}};
	char *end = digits.text + sizeof digits.text, *start = end - 1;
	Integer rest = magnitude(a), digit;

	do {
		rest = divide_magnitudes(rest, integer_of(10), &digit);
		*--start = (char)('0' + digit.low);
	} while (rest.low || rest.high);
	if (integer_is_negative(a))
		*--start = '-';
	memmove(digits.text, start, (size_t)(end - start));
	return digits;
}
