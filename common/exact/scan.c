/*
 * The loop changes no cell that it will test, so the search for the zero can come first, and then
 * each addition is made along its lane. Vectors reach a little beyond a lane, so the cells near the
 * tape's ends are taken one at a time.
 */
#include "common/exact/scan.h"

#include <stdlib.h>

#include "common/exact/state.h"
#include "common/shortcut/lanes.h"

enum { VECTOR_MARGIN = 3 * WIDEST_VECTOR, FEWEST_FOR_VECTORS = 8 };

/* NULL if the stride is too long for vectors. */
static const LaneShape *lane_for(const ExactEngine *engine, int32_t stride)
{
	ExactProgram *program = engine->program;
	unsigned width = engine->cell_bits / 8;

	if ((unsigned)abs(stride) * width > LONGEST_LANE_STEP)
		return NULL;
	if (!program->lanes)
		program->lanes = allocate(2 * LONGEST_LANE_STEP + 1, sizeof *program->lanes);
	LaneShape *lane = &program->lanes[stride + LONGEST_LANE_STEP];
	if (!lane->step)
		lane_shape(lane, width, stride, widest_vectors());
	return lane;
}

/* How many iterations in a row keep at least `margin` cells from the ends of the tape. */
static uint64_t iterations_within(const ExactEngine *engine, const ExactBlock *loop,
                                  int64_t pointer, int64_t margin)
{
	int64_t left = pointer + loop->leftmost - margin - engine->allowed.first;
	int64_t right = engine->allowed.last - margin - pointer - loop->rightmost;

	if ((loop->move < 0 ? left : right) < 0 || (loop->move < 0 ? right : left) + margin < 0)
		return 0;
	return (uint64_t)(loop->move < 0 ? left : right) / (unsigned)abs(loop->move) + 1;
}

SPECIALIZED uint64_t search(const void *cells, int64_t first, int32_t stride, uint64_t found,
                            uint64_t most, unsigned bits)
{
	while (found < most && load(cells, first + (int64_t)found * stride, bits))
		found++;
	return found;
}

static void add_along(ExactEngine *engine, const LaneShape *lane, int64_t first, int32_t stride,
                      uint64_t count, uint32_t amount)
{
	unsigned char *cell = engine->cells + first * (engine->cell_bits / 8);
	int64_t last = first + (int64_t)count * stride;

	if (lane && count >= FEWEST_FOR_VECTORS &&
	    range_has(engine->allowed, MIN(first, last) - VECTOR_MARGIN) &&
	    range_has(engine->allowed, MAX(first, last) + VECTOR_MARGIN)) {
		lane->assign(lane, cell, cell, (size_t)count, amount);
		return;
	}
	for (; first != last; first += stride)
		store(engine->cells, first, engine->cell_bits, engine_cell(engine, first) + amount);
}

uint64_t scan_run(ExactEngine *engine, const ExactBlock *loop, int64_t pointer, uint64_t steps_left)
{
	const BlockAddition *addition = engine->program->additions.items + loop->first_addition;
	const LaneShape *lane = lane_for(engine, loop->move);
	uint64_t most = iterations_within(engine, loop, pointer, 0), found = 0;

	if (steps_left >> 32 < most)
		most = MIN(most, steps_left / loop->commands);
	if (lane) {
		uint64_t inner = iterations_within(engine, loop, pointer, VECTOR_MARGIN);

		found = lane->search(lane, engine->cells + pointer * (engine->cell_bits / 8),
		                     (size_t)MIN(most, inner), 0, true);
	}
	found = engine->cell_bits == 8
	            ? search(engine->cells, pointer, loop->move, found, most, 8)
	            : search(engine->cells, pointer, loop->move, found, most, engine->cell_bits);
	if (!found)
		return 0;
	for (uint32_t left = loop->addition_count; left; left--, addition++)
		add_along(engine, lane, pointer + addition->offset, loop->move, found,
		          (uint32_t)addition->amount);
	int64_t last = pointer + (int64_t)(found - 1) * loop->move;
	visit(engine, MIN(pointer, last) + loop->leftmost, MAX(pointer, last) + loop->rightmost);
	return found;
}
