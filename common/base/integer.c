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

static Integer full_product(uint64_t a, uint64_t b)
{
	uint64_t a0 = (uint32_t)a, a1 = a >> 32, b0 = (uint32_t)b, b1 = b >> 32;
	uint64_t one = a1 * b0 + (a0 * b0 >> 32), other = a0 * b1 + (uint32_t)one;

	return (Integer){a * b, a1 * b1 + (one >> 32) + (other >> 32), 0};
}

Integer integer_multiply(Integer a, Integer b)
{
	Integer product = full_product(a.low, b.low);
	Integer cross = integer_add(full_product(a.low, b.middle), full_product(a.middle, b.low));

	product.top = a.low * b.top + a.middle * b.middle + a.top * b.low;
	return integer_add(product, (Integer){0, cross.low, cross.middle});
}

static Integer divide_magnitudes(Integer a, Integer b, Integer *remainder)
{
	Integer quotient = {0};

	if (integer_up_to(a, UINT64_MAX) && integer_up_to(b, UINT64_MAX)) {
		*remainder = integer_of_unsigned(a.low % b.low);
		return integer_of_unsigned(a.low / b.low);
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
	if (integer_is_zero(b))
		return integer_of(0);
	Integer quotient = divide_magnitudes(magnitude(a), magnitude(b), remainder);

	if (integer_is_negative(a) != integer_is_negative(b))
		quotient =
		    integer_subtract(negated(quotient), integer_of(!integer_is_zero(*remainder)));
	*remainder = integer_subtract(a, integer_multiply(quotient, b));
	return quotient;
}

Integer integer_shift(Integer a, int count)
{
	uint64_t sign = integer_is_negative(a) ? UINT64_MAX : 0;

	for (; count >= 64; count -= 64)
		a = (Integer){0, a.low, a.middle};
	for (; count <= -64; count += 64)
		a = (Integer){a.middle, a.top, sign};
	if (count > 0)
		return (Integer){a.low << count, a.middle << count | a.low >> (64 - count),
		                 a.top << count | a.middle >> (64 - count)};
	if (count < 0)
		return (Integer){a.low >> -count | a.middle << (64 + count),
		                 a.middle >> -count | a.top << (64 + count),
		                 a.top >> -count | sign << (64 + count)};
	return a;
}

int integer_bits(Integer a)
{
	if (integer_is_negative(a))
		a = integer_not(a);
	uint64_t top = a.top ? a.top : a.middle ? a.middle : a.low;
	int bits = a.top ? 128 : a.middle ? 64 : 0;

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
	} while (!integer_is_zero(rest));
	if (integer_is_negative(a))
		*--start = '-';
	memmove(digits.text, start, (size_t)(end - start));
	return digits;
}
