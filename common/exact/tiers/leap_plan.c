/*
 * Finds the leap for a path by symbolic execution, which gives each cell a linear formula. Every
 * cell must be one of two kinds:
 *
 *   - An induction variable: the path adds an amount to it that depends on no cell that changes.
 *   - Pinned: the leap tests that it has its present value, and the path leaves that value again.
 *     Scratch cells and flags are such.
 *
 * No cell is pinned at first. Those that turn out to need it are pinned, and the execution is
 * repeated. Each bracket then tests a constant, an invariant, or a value that falls at a fixed
 * rate.
 */
#include <stdlib.h>

#include "common/brainfuck/machine.h"
#include "common/exact/tiers/leap.h"

/* A longer scan is likely to have another length next time. */
enum { LONGEST_TESTED_SCAN = 2, SCANNED_PER_BLOCK = 16 };
/* These keep cell numbers within 32 bits and the steps of a repeat within 64. */
enum { FARTHEST_CELL = 1 << 28, MOST_COMMANDS = 1 << 20 };

typedef struct {
	int32_t number;
	bool is_pinned;
	Linear value; /* after the execution: the amount added to it */
} PlanCell;

typedef struct {
	Linear value;
	bool is_zero;
} PlanTest;

typedef struct {
	const ExactEngine *engine;
	Leap *leap;
	uint32_t mask;
	bool has_failed, has_new_pins;
	uint32_t cell_count, test_count;
	PlanCell cells[MOST_LEAP_CELLS];
	PlanTest tests[LONGEST_PATH];
} Planner;

/* Makes room for an item in a full array by overwriting the last, and gives the plan up. */
static uint32_t next_index(Planner *planner, uint32_t *count, uint32_t capacity)
{
	planner->has_failed |= *count == capacity;
	return *count == capacity ? capacity - 1 : (*count)++;
}

#define APPEND(planner, array, count) (&(array)[next_index(planner, &(count), COUNT_OF(array))])

static PlanCell *cell_at(Planner *planner, int64_t number)
{
	for (uint32_t i = 0; i < planner->cell_count; i++)
		if (planner->cells[i].number == number)
			return &planner->cells[i];
	PlanCell *cell = APPEND(planner, planner->cells, planner->cell_count);
	*cell = (PlanCell){(int32_t)number, false, linear_cell((int32_t)number)};
	return cell;
}

static uint32_t present_value(const Planner *planner, const PlanCell *cell)
{
	return engine_cell(planner->engine, planner->engine->pointer + cell->number);
}

static void pin(Planner *planner, int32_t number)
{
	cell_at(planner, number)->is_pinned = planner->has_new_pins = true;
}

static void require(Planner *planner, Linear value, bool is_zero)
{
	if (!value.count)
		planner->has_failed |= is_zero != !value.constant;
	else if (is_zero && value.count == 1)
		pin(planner, value.terms[0].cell);
	else
		*APPEND(planner, planner->tests, planner->test_count) = (PlanTest){value, is_zero};
}

static void add_block(Planner *planner, const ExactBlock *block, int64_t pointer, Linear times)
{
	const BlockAddition *addition =
	    planner->engine->program->additions.items + block->first_addition;

	for (uint32_t left = block->addition_count; left; left--, addition++)
		if (!linear_add(&cell_at(planner, pointer + addition->offset)->value,
		                (uint32_t)addition->amount, &times, planner->mask))
			planner->has_failed = true;
}

static void count_visit(Planner *planner, ExactBlock *block, uint64_t times)
{
	Leap *leap = planner->leap;

	leap->steps += times * block->commands;
	for (uint32_t i = 0; i < leap->visit_count; i++) {
		if (leap->visits[i].block == block) {
			leap->visits[i].times += times;
			return;
		}
	}
	*APPEND(planner, leap->visits, leap->visit_count) = (LeapVisit){block, times};
}

/* Only cells that the path changes need a test. The others were just seen, and stay as they are. */
static void execute_long_scan(Planner *planner, const PathStep *step)
{
	int64_t stride = step->block->move;

	planner->leap->is_reusable = false;
	planner->leap->weight += step->times / SCANNED_PER_BLOCK;
	planner->has_failed |= step->block->addition_count > 0;
	for (uint32_t i = 0; i < planner->cell_count; i++) {
		int64_t along = planner->cells[i].number - step->pointer, index = along / stride;

		if (along % stride == 0 && index > 0 && index <= (int64_t)step->times)
			require(planner, planner->cells[i].value,
			        index == (int64_t)step->times && step->ends_at_zero);
	}
}

/* `is_tested` is false where the path holds whichever way the block's bracket goes. */
static void execute_step(Planner *planner, const PathStep *step, bool is_tested)
{
	ExactBlock *block = step->block;
	Leap *leap = planner->leap;
	int64_t pointer = step->pointer;

	leap->weight++;
	if (is_transfer_loop(block)) {
		Linear times = linear_scale(0 - block->inverse, &cell_at(planner, pointer)->value,
		                            planner->mask);

		add_block(planner, block, pointer, times);
		*APPEND(planner, leap->transfers, leap->transfer_count) =
		    (LeapTransfer){block, times, 0};
		return;
	}
	count_visit(planner, block, step->times);
	if (block->terminator == ENDS_COUNTED) {
		/* Only one value of the counter makes it end after just so many iterations. */
		add_block(planner, block, pointer, (Linear){.constant = (uint32_t)step->times});
		require(planner, cell_at(planner, pointer)->value, true);
	} else if (step->times > LONGEST_TESTED_SCAN) {
		execute_long_scan(planner, step);
	} else {
		for (uint64_t left = step->times; left; left--) {
			add_block(planner, block, pointer, (Linear){.constant = 1});
			pointer += block->move;
			if (is_tested)
				require(planner, cell_at(planner, pointer)->value,
				        left == 1 && step->ends_at_zero);
		}
	}
}

/* The loop's own test comes first rather than last, so that a leap may end the loop. */
static void execute_path(Planner *planner, const Path *path)
{
	Leap *leap = planner->leap;

	leap->steps = leap->weight = 0;
	leap->visit_count = leap->transfer_count = planner->test_count = 0;
	planner->has_new_pins = false;
	for (PlanCell *cell = planner->cells; cell < planner->cells + planner->cell_count; cell++)
		cell->value = cell->is_pinned ? (Linear){.constant = present_value(planner, cell)}
		                              : linear_cell(cell->number);
	require(planner, cell_at(planner, 0)->value, false);
	for (size_t i = 0; i < path->count && !planner->has_failed; i++)
		execute_step(planner, &path->steps[i],
		             i + 1 < path->count && !is_transfer_loop(path->steps[i + 1].block));
}

static bool has_term(const Linear *linear, int32_t cell, uint32_t factor)
{
	for (uint32_t i = 0; i < linear->count; i++)
		if (linear->terms[i].cell == cell)
			return linear->terms[i].factor == factor;
	return false;
}

/* Pins the cells that the path does not merely add to, and leaves the others' amounts. */
static void find_amounts(Planner *planner)
{
	bool was_complete = !planner->has_new_pins;

	for (PlanCell *cell = planner->cells; cell < planner->cells + planner->cell_count; cell++) {
		Linear own = linear_cell(cell->number);

		if (cell->is_pinned) {
			planner->has_failed |=
			    was_complete && (cell->value.count ||
			                     cell->value.constant != present_value(planner, cell));
			cell->value = (Linear){0};
		} else if (has_term(&cell->value, cell->number, 1)) {
			linear_add(&cell->value, UINT32_MAX, &own, planner->mask);
		} else {
			pin(planner, cell->number);
		}
	}
}

/* How much a repeat adds to a formula. It must be a constant. */
static int64_t slope_of(Planner *planner, const Linear *linear)
{
	Linear slope = {0};

	for (uint32_t i = 0; i < linear->count; i++)
		if (!linear_add(&slope, linear->terms[i].factor,
		                &cell_at(planner, linear->terms[i].cell)->value, planner->mask))
			planner->has_failed = true;
	planner->has_failed |= slope.count > 0;
	return slope.constant > planner->mask / 2 ? -(int64_t)(planner->mask - slope.constant) - 1
	                                          : (int64_t)slope.constant;
}

/* Tests of x, x - 1, x - 2 and so on become one, that x is above them all. */
static void add_test(Planner *planner, PlanTest wanted)
{
	Leap *leap = planner->leap;
	int64_t slope = slope_of(planner, &wanted.value);
	LeapTest test = {linear_scale(slope > 0 ? UINT32_MAX : 1, &wanted.value, planner->mask),
	                 !wanted.is_zero, wanted.is_zero ? 0 : planner->mask,
	                 (uint32_t)llabs(slope)};

	planner->has_failed |= wanted.is_zero && slope;
	for (LeapTest *old = leap->tests; old < leap->tests + leap->test_count; old++) {
		Linear gap = old->value;

		if (wanted.is_zero || !old->lowest ||
		    !linear_add(&gap, UINT32_MAX, &test.value, planner->mask) || gap.count ||
		    gap.constant > old->lowest)
			continue;
		old->lowest = MAX(old->lowest, gap.constant + 1);
		return;
	}
	*APPEND(planner, leap->tests, leap->test_count) = test;
}

static void add_cell(Planner *planner, const PlanCell *cell)
{
	Leap *leap = planner->leap;

	if (cell->is_pinned) {
		uint32_t value = present_value(planner, cell);
		LeapTest test = {linear_cell(cell->number), 0, 0, 0};

		test.value.constant = 0 - value;
		*APPEND(planner, leap->tests, leap->test_count) = test;
	} else if (cell->value.count || cell->value.constant) {
		for (uint32_t i = 0; i < cell->value.count; i++) {
			const Linear *amount = &cell_at(planner, cell->value.terms[i].cell)->value;

			planner->has_failed |= amount->count || amount->constant;
		}
		leap->changes[leap->change_count++] = (LeapChange){cell->number, cell->value};
	}
}

/* Finds the path's extent, and the cells that it changes, which long scans must know beforehand. */
static void survey(Planner *planner, const Path *path)
{
	Leap *leap = planner->leap;

	for (const PathStep *step = path->steps; step < path->steps + path->count; step++) {
		const ExactBlock *block = step->block;
		int64_t last = step->pointer + (int64_t)(step->times - 1) * block->move;

		leap->leftmost = MIN(leap->leftmost, MIN(step->pointer, last) + block->leftmost);
		leap->rightmost = MAX(leap->rightmost, MAX(step->pointer, last) + block->rightmost);
		if (leap->rightmost - leap->leftmost > FARTHEST_CELL ||
		    block->commands > MOST_COMMANDS ||
		    (block->terminator == ENDS_COUNTED && !step->ends_at_zero))
			planner->has_failed = true;
		if (planner->has_failed)
			return;
		for (uint64_t i = 0; i < (block->move ? MIN(step->times, LONGEST_TESTED_SCAN) : 1);
		     i++)
			add_block(planner, block, step->pointer + (int64_t)i * block->move,
			          (Linear){0});
	}
}

bool leap_plan(const ExactEngine *engine, const Path *path, Leap *leap)
{
	Planner planner;

	planner.engine = engine;
	planner.leap = leap;
	planner.mask = cell_mask(engine->cell_bits);
	planner.has_failed = false;
	planner.cell_count = leap->test_count = leap->change_count = 0;
	leap->leftmost = leap->rightmost = 0;
	leap->is_reusable = true;
	survey(&planner, path);
	do {
		execute_path(&planner, path);
		find_amounts(&planner);
		if (planner.has_failed)
			return false;
	} while (planner.has_new_pins);

	for (uint32_t i = 0; i < planner.cell_count; i++)
		add_cell(&planner, &planner.cells[i]);
	for (uint32_t i = 0; i < planner.test_count; i++)
		add_test(&planner, planner.tests[i]);
	for (uint32_t i = 0; i < leap->transfer_count; i++)
		leap->transfers[i].slope = (int32_t)slope_of(&planner, &leap->transfers[i].times);
	return !planner.has_failed;
}
