/* Searching, copying and filling a lane: every nth cell of the tape, leftward or rightward. */
#ifndef SHORTCUT_LANES_H
#define SHORTCUT_LANES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "common/shortcut/vectors.h"

/* In bytes. The routines may touch two vectors beyond a lane, but change nothing there. */
enum { LONGEST_LANE_STEP = 16 };

typedef struct LaneShape LaneShape;

struct LaneShape {
	unsigned width;  /* of a cell, in bytes */
	ptrdiff_t step;  /* from one cell of the lane to the next, in bytes */
	unsigned period; /* the step without its sign */
	/* A search goes `span` bytes at a time, so that each vector has its cells at `cell_bits`.
	 */
	ptrdiff_t span;
	uint64_t cell_bits;
	/* Which bytes belong to the lane. A vector's mask starts at its phase. */
	unsigned char masks[LONGEST_LANE_STEP + WIDEST_VECTOR];
	unsigned first_phase, skew; /* each vector's phase is `skew` more, modulo the period */

	/* The index of the first cell that is `value` (is not, unless `equal`), or `count`. */
	size_t (*search)(const LaneShape *shape, const unsigned char *first, size_t count,
	                 uint32_t value, bool equal);
	/* The first cell that is zero, of which there must be one. */
	void *(*scan)(const LaneShape *shape, unsigned char *first);
	/*
	 * to[i] = from[i] + constant for each cell in turn, or just the constant if `from` is NULL.
	 * Within one lane, `from` must not be behind `to`.
	 */
	void (*assign)(const LaneShape *shape, unsigned char *to, const unsigned char *from,
	               size_t count, uint32_t constant);
};

/* `stride` is in cells, and at most LONGEST_LANE_STEP bytes. The host must have such vectors. */
void lane_shape(LaneShape *shape, unsigned width, int32_t stride, unsigned vector_bytes);

static inline uint32_t cell_load(const unsigned char *cell, unsigned width)
{
	uint16_t half;
	uint32_t whole;

	if (width == 1)
		return *cell;
	if (width == 2) {
		memcpy(&half, cell, sizeof half);
		return half;
	}
	memcpy(&whole, cell, sizeof whole);
	return whole;
}

static inline void cell_store(unsigned char *cell, unsigned width, uint32_t value)
{
	uint16_t half = (uint16_t)value;

	if (width == 1)
		*cell = (unsigned char)value;
	else if (width == 2)
		memcpy(cell, &half, sizeof half);
	else
		memcpy(cell, &value, sizeof value);
}

#endif
