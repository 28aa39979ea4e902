#include "common/exact/tiers/leap.h"

#include "common/brainfuck/machine.h"
#include "common/exact/tiers/state.h"

#define ENDLESS UINT64_MAX

SPECIALIZED uint32_t evaluate(const Linear *linear, const void *cells, unsigned bits)
{
	uint32_t value = linear->constant;

	for (uint32_t i = 0; i < linear->count; i++)
		value += linear->terms[i].factor * load(cells, linear->terms[i].cell, bits);
	return value & cell_mask(bits);
}

SPECIALIZED uint64_t repeats_by_tests(const Leap *leap, const void *cells, unsigned bits)
{
	uint64_t repeats = ENDLESS;

	for (const LeapTest *test = leap->tests; test < leap->tests + leap->test_count; test++) {
		uint32_t above = evaluate(&test->value, cells, bits) - test->lowest;

		if (above > test->highest - test->lowest)
			return 0;
		if (test->fall) {
			uint64_t most =
			    (uint64_t)(test->fall == 1 ? above : above / test->fall) + 1;

			repeats = MIN(repeats, most);
		}
	}
	return repeats;
}

/*
 * The iterations of each transfer loop must not wrap during the leap, so that they are an
 * arithmetic series. Adds the most steps that they can take in one repeat.
 */
static uint64_t repeats_by_transfers(const ExactEngine *engine, const Leap *leap, const void *cells,
                                     uint64_t repeats, uint64_t *steps)
{
	uint32_t mask = cell_mask(engine->cell_bits);

	for (uint32_t i = 0; i < leap->transfer_count; i++) {
		const LeapTransfer *transfer = &leap->transfers[i];
		uint64_t times = evaluate(&transfer->times, cells, engine->cell_bits);
		int64_t slope = transfer->slope;

		if (slope) {
			uint64_t most = 1 + (slope > 0 ? (mask - times) / (uint64_t)slope
			                               : times / (uint64_t)-slope);

			repeats = MIN(repeats, most);
		}
		*steps += (slope > 0 ? mask : times) * transfer->block->commands;
	}
	return repeats;
}

static void count_transfers(ExactEngine *engine, const Leap *leap, const void *cells,
                            uint64_t repeats)
{
	/* With a slope there are at most 2^32 repeats, so this does not overflow. */
	uint64_t triangle = repeats * (repeats - 1) / 2;

	for (uint32_t i = 0; i < leap->transfer_count; i++) {
		const LeapTransfer *transfer = &leap->transfers[i];
		uint64_t runs = repeats * evaluate(&transfer->times, cells, engine->cell_bits) +
		                triangle * (uint64_t)(int64_t)transfer->slope;

		transfer->block->runs += runs;
		engine->steps += runs * transfer->block->commands;
	}
}

static inline bool may_halt(const ExactEngine *engine, const Leap *leap)
{
	CellRange passed = {engine->pointer + leap->leftmost, engine->pointer + leap->rightmost};

	for (size_t i = 0; i < engine->watched_count; i++)
		if (range_has(passed, engine->watched_cells[i]))
			return true;
	return engine->halts_at_wrap || passed.first < engine->visited.first ||
	       passed.last > engine->visited.last;
}

SPECIALIZED uint64_t take(ExactEngine *engine, const Leap *leap, unsigned bits)
{
	unsigned char *cells = engine->cells + engine->pointer * (bits / 8);
	uint64_t steps_left = engine->max_steps - engine->steps, steps = leap->steps;

	if (may_halt(engine, leap))
		return 0;
	uint64_t repeats = repeats_by_tests(leap, cells, bits);
	if (repeats && leap->transfer_count)
		repeats = repeats_by_transfers(engine, leap, cells, repeats, &steps);
	if (repeats == ENDLESS && !engine->skips_endless_loops)
		return 0;
	if ((repeats | steps) >> 32 || repeats * steps > steps_left)
		repeats = MIN(repeats, steps_left / steps);
	if (!repeats)
		return 0;

	if (leap->transfer_count)
		count_transfers(engine, leap, cells, repeats);
	engine->steps += repeats * leap->steps;
	for (uint32_t i = 0; i < leap->visit_count; i++)
		leap->visits[i].block->runs += repeats * leap->visits[i].times;
	/* An amount depends on no cell that changes, so the order does not matter. */
	for (const LeapChange *change = leap->changes; change < leap->changes + leap->change_count;
	     change++)
		store(cells, change->cell, bits,
		      load(cells, change->cell, bits) +
		          (uint32_t)repeats * evaluate(&change->amount, cells, bits));
	if (!load(cells, 0, bits))
		go_to_block(engine, engine->block - 1 + engine->block[-1].jump);
	return MIN(repeats, UINT16_MAX) * leap->weight;
}

uint64_t leap_take(ExactEngine *engine, const Leap *leap)
{
	return engine->cell_bits == 8 ? take(engine, leap, 8)
	                              : take(engine, leap, engine->cell_bits);
}
