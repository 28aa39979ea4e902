/* Division in the arithmetic of cells that wrap. `mask` is the largest value of a cell. */
#ifndef BRAINFUCK_WRAPPING_H
#define BRAINFUCK_WRAPPING_H

#include <stdint.h>

/* The number that gives 1 when multiplied by `odd`, at every cell width. */
static inline uint32_t odd_inverse(uint32_t odd)
{
	uint32_t inverse = odd;

	/* Newton's method: three bits are right at first, and each step doubles them. */
	for (int step = 0; step < 4; step++)
		inverse *= 2 - odd * inverse;
	return inverse;
}

#define NEVER_ZERO UINT64_MAX

/* The least n for which value + n * step wraps to zero, or NEVER_ZERO. */
static inline uint64_t steps_to_zero(uint32_t value, uint32_t step, uint32_t mask)
{
	value &= mask;
	if (!value || (step & mask) == mask)
		return value;
	/* A factor of two in the step must divide out of the value and the modulus too. */
	for (; step % 2 == 0; step /= 2, value /= 2, mask /= 2)
		if (value % 2)
			return NEVER_ZERO;
	return value * odd_inverse(0 - step) & mask;
}

#endif
