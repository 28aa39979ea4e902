/* Linear formulas in the values of a few cells. They wrap at the width of a cell. */
#ifndef EXACT_TIERS_LINEAR_H
#define EXACT_TIERS_LINEAR_H

#include <stdbool.h>
#include <stdint.h>

enum { MOST_TERMS = 3 };

typedef struct {
	int32_t cell;
	uint32_t factor; /* not zero */
} LinearTerm;

typedef struct {
	uint32_t constant, count;
	LinearTerm terms[MOST_TERMS];
} Linear;

static inline Linear linear_cell(int32_t cell)
{
	return (Linear){0, 1, {{cell, 1}}};
}

/* sum += factor * addend. False if that has too many terms. */
static inline bool linear_add(Linear *sum, uint32_t factor, const Linear *addend, uint32_t mask)
{
	sum->constant = (sum->constant + factor * addend->constant) & mask;
	for (const LinearTerm *term = addend->terms; term < addend->terms + addend->count; term++) {
		uint32_t i = 0;

		while (i < sum->count && sum->terms[i].cell != term->cell)
			i++;
		if (i == MOST_TERMS)
			return false;
		if (i == sum->count)
			sum->terms[sum->count++] = (LinearTerm){term->cell, 0};
		sum->terms[i].factor = (sum->terms[i].factor + factor * term->factor) & mask;
		if (!sum->terms[i].factor)
			sum->terms[i] = sum->terms[--sum->count];
	}
	return true;
}

static inline Linear linear_scale(uint32_t factor, const Linear *linear, uint32_t mask)
{
	Linear scaled = {0};

	linear_add(&scaled, factor, linear, mask);
	return scaled;
}

#endif
