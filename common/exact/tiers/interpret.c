/*
 * A loop of one block runs its first iteration in the ordinary way. The iteration count of the rest
 * follows from its induction variable, or from a search for a zero, so they are done at once, as
 * far as the limits allow: with 5 left in the cell, "[->++<]" adds 10 to the next cell and 5 * 6 to
 * the steps.
 */
#include "common/exact/tiers/interpret.h"

#include "common/brainfuck/machine.h"
#include "common/exact/tiers/scan.h"
#include "common/exact/tiers/state.h"

/* How many times in a row, up to `wanted`, the block can run without a wrap or a watched store. */
static uint64_t safe_iterations(const ExactEngine *engine, const ExactBlock *block, int64_t pointer,
                                uint64_t wanted)
{
	const BlockAddition *addition = engine->program->additions.items + block->first_addition;

	if (block->terminator == ENDS_READ && is_watched(engine, pointer + block->move))
		return 0;
	for (uint32_t left = block->addition_count; left; left--, addition++) {
		if (is_watched(engine, pointer + addition->offset))
			return 0;
		if (!engine->halts_at_wrap)
			continue;
		int64_t value = engine_cell(engine, pointer + addition->offset);
		int64_t below = value + addition->lowest;
		int64_t above = (int64_t)cell_mask(engine->cell_bits) - value - addition->highest;

		if (below < 0 || above < 0)
			return 0;
		if (wanted > 1 && addition->amount) {
			int64_t more = addition->amount > 0 ? above / addition->amount
			                                    : below / -addition->amount;

			wanted = (uint64_t)more < wanted ? (uint64_t)more + 1 : wanted;
		}
	}
	return wanted;
}

/* How many iterations of a counted loop to skip, when its cell holds `value`, which is not zero. */
SPECIALIZED uint64_t iterations_to_skip(const ExactEngine *engine, const ExactBlock *loop,
                                        uint32_t value, uint64_t steps_left, unsigned bits)
{
	bool ends = (value & ((UINT64_C(1) << loop->shift) - 1)) == 0;

	if (!ends)
		return engine->skips_endless_loops ? steps_left / loop->commands : 0;
	uint64_t iterations =
	    ((0 - value) >> loop->shift) * loop->inverse & cell_mask(bits) >> loop->shift;
	return iterations * loop->commands <= steps_left ? iterations : steps_left / loop->commands;
}

SPECIALIZED void add_all(void *cells, int64_t pointer, const BlockAddition *additions,
                         const ExactBlock *block, uint32_t times, unsigned bits)
{
	const BlockAddition *addition = additions + block->first_addition;

	for (uint32_t left = block->addition_count; left; left--, addition++) {
		int64_t cell = pointer + addition->offset;

		store(cells, cell, bits,
		      load(cells, cell, bits) + (uint32_t)addition->amount * times);
	}
}

SPECIALIZED bool guard_holds(const ExactEngine *engine, const ExactBlock *stop, int64_t pointer,
                             unsigned bits)
{
	const StopGuard *guard = &engine->program->guards.items[stop->guard - 1];

	return passes_test(load(engine->cells, guard->at_pointer ? pointer : guard->cell, bits),
	                   guard->test);
}

/* The state is in locals, which no cell can alias. */
SPECIALIZED bool run_blocks(ExactEngine *engine, unsigned bits, bool guarded, bool only_one)
{
	void *cells = engine->cells;
	const BlockAddition *additions = engine->program->additions.items;
	ExactBlock *block = engine->block;
	int64_t pointer = engine->pointer;
	uint64_t steps_left = engine->max_steps - engine->steps;
	CellRange visited = engine->visited;
	bool at_terminator = false, is_done = false;

	while (!is_done && block->commands <= steps_left) {
		if (!stays_in(visited, block, pointer)) {
			if (!stays_in(engine->allowed, block, pointer) || guarded)
				break;
			visit(engine, pointer + block->leftmost, pointer + block->rightmost);
			visited = engine->visited;
		}
		if (guarded && !safe_iterations(engine, block, pointer, 1))
			break;
		block->runs++;
		steps_left -= block->commands;
		add_all(cells, pointer, additions, block, 1, bits);
		pointer += block->move;

		uint32_t value = load(cells, pointer, bits);
		uint64_t iterations = 0;
		if (block->terminator == ENDS_OPEN) {
			block += value ? 1 : block->jump;
			is_done = only_one;
			continue;
		}
		if (block->terminator == ENDS_CLOSE) {
			/* Nothing to do but the jump below. */
		} else if (block->terminator == ENDS_COUNTED) {
			if (value) {
				iterations =
				    iterations_to_skip(engine, block, value, steps_left, bits);
				if (guarded)
					iterations =
					    safe_iterations(engine, block, pointer, iterations);
				add_all(cells, pointer, additions, block, (uint32_t)iterations,
				        bits);
			}
		} else if (block->terminator == ENDS_SCAN) {
			if (value && !(guarded && block->addition_count)) {
				iterations = scan_run(engine, block, pointer, steps_left);
				pointer += (int64_t)iterations * block->move;
				visited = engine->visited;
			}
		} else if (block->terminator == ENDS_WRITE) {
			engine->io.write(engine->io.state, (unsigned char)value);
			value = 0;
		} else if (block->guard && !guard_holds(engine, block, pointer, bits)) {
			value = 0;
		} else {
			block->runs--;
			steps_left += block->terminator == ENDS_READ;
			at_terminator = true;
			break;
		}
		if (iterations) {
			steps_left -= iterations * block->commands;
			block->runs += iterations;
			value = load(cells, pointer, bits);
		}
		block += value ? block->jump : 1;
		is_done = only_one || (value && --block->countdown < 0);
	}
	engine->block = block;
	engine->at = at_terminator ? block->end : block->start;
	engine->pointer = pointer;
	engine->steps = engine->max_steps - steps_left;
	return is_done;
}

SPECIALIZED bool run(ExactEngine *engine, bool only_one)
{
	if (is_guarded(engine))
		return run_blocks(engine, engine->cell_bits, true, only_one);
	if (engine->cell_bits == 8)
		return run_blocks(engine, 8, false, only_one);
	if (engine->cell_bits == 16)
		return run_blocks(engine, 16, false, only_one);
	return run_blocks(engine, 32, false, only_one);
}

bool interpret_blocks(ExactEngine *engine)
{
	return run(engine, false);
}

bool interpret_block(ExactEngine *engine)
{
	return run(engine, true);
}
