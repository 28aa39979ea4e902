/*
 * The loop changes no cell that it will test, so the search for the zero can come first, and then
 * each addition is made along its lane. Vectors reach a little beyond a lane, so a run that has
 * come near the end of its memory takes the cells one at a time.
 */
#include "common/exact/tiers/scan.h"

#include <stdlib.h>

#include "common/exact/tiers/state.h"
#include "common/shortcut/lanes.h"

_Static_assert(USEFUL_SLACK >= 2 * WIDEST_VECTOR + 2 * LONGEST_LANE_STEP, "vectors reach further");

enum { FEWEST_FOR_VECTORS = 8 };
/* A search by vectors does not stop at the limit on steps. */
enum { FEWEST_STEPS_FOR_VECTORS = 256 };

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

static bool has_room_for_vectors(const ExactEngine *engine)
{
	int64_t margin = USEFUL_SLACK - engine->slack;

	return engine->visited.first - margin >= engine->allowed.first &&
	       engine->visited.last + margin <= engine->allowed.last;
}

static uint64_t most_iterations(const ExactEngine *engine, const ExactBlock *loop, int64_t pointer,
                                uint64_t steps_left)
{
	int64_t room = loop->move < 0 ? pointer + loop->leftmost - engine->allowed.first
	                              : engine->allowed.last - pointer - loop->rightmost;

	if (room < 0)
		return 0;
	return MIN((uint64_t)room / (unsigned)abs(loop->move) + 1, steps_left / loop->commands);
}

SPECIALIZED uint64_t search(const void *cells, int64_t first, int32_t stride, uint64_t most,
                            unsigned bits)
{
	uint64_t found = 0;

	for (; found < most && load(cells, first, bits); first += stride)
		found++;
	return found;
}

static uint64_t count_iterations(const ExactEngine *engine, const ExactBlock *loop,
                                 const LaneShape *lane, int64_t pointer, uint64_t steps_left)
{
	if (!lane) {
		uint64_t most = most_iterations(engine, loop, pointer, steps_left);

		return engine->cell_bits == 8
		           ? search(engine->cells, pointer, loop->move, most, 8)
		           : search(engine->cells, pointer, loop->move, most, engine->cell_bits);
	}
	/* Cells that were never visited are zero, so there is one to find. */
	unsigned char *first = engine->cells + pointer * lane->width;
	uint64_t found =
	    (uint64_t)(((unsigned char *)lane->scan(lane, first) - first) / lane->step);

	if (found >> 32 == 0 && found * loop->commands <= steps_left &&
	    stays_in(engine->allowed, loop, pointer + (int64_t)(found - 1) * loop->move))
		return found;
	return MIN(found, most_iterations(engine, loop, pointer, steps_left));
}

static void add_along(ExactEngine *engine, const LaneShape *lane, int64_t first, int32_t stride,
                      uint64_t count, uint32_t amount)
{
	unsigned char *cell = engine->cells + first * (engine->cell_bits / 8);

	if (lane && count >= FEWEST_FOR_VECTORS) {
		lane->assign(lane, cell, cell, (size_t)count, amount);
		return;
	}
	for (; count; count--, first += stride)
		store(engine->cells, first, engine->cell_bits, engine_cell(engine, first) + amount);
}

uint64_t scan_run(ExactEngine *engine, const ExactBlock *loop, int64_t pointer, uint64_t steps_left)
{
	const BlockAddition *addition = engine->program->additions.items + loop->first_addition;
	const LaneShape *lane =
	    steps_left >= FEWEST_STEPS_FOR_VECTORS && has_room_for_vectors(engine)
	        ? lane_for(engine, loop->move)
	        : NULL;
	uint64_t found = count_iterations(engine, loop, lane, pointer, steps_left);
	int64_t last = pointer + (int64_t)(found - 1) * loop->move;

	if (!found)
		return 0;
	for (uint32_t left = loop->addition_count; left; left--, addition++)
		add_along(engine, lane, pointer + addition->offset, loop->move, found,
		          (uint32_t)addition->amount);
	visit(engine, MIN(pointer, last) + loop->leftmost, MAX(pointer, last) + loop->rightmost);
	return found;
}
