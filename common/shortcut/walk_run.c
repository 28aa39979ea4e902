/*
 * Runs a walk by its plan, a chunk of iterations at a time: finds the iteration count, lays each
 * lane's trail with vector instructions, and puts the window down where the walk has got to.
 */
#include "common/brainfuck/wrapping.h"
#include "common/shortcut/walk.h"

/* Few enough that the passes over a chunk find it in the cache. */
enum { CHUNK = 4096 };

static const unsigned char *address(const WalkPlan *plan, const unsigned char *start,
                                    ptrdiff_t offset, size_t iteration)
{
	return start + offset + (ptrdiff_t)iteration * plan->shape.step;
}

/* The value on a wire in some iteration, from the tape as it is before the first. */
static uint32_t value_in_iteration(const WalkPlan *plan, const unsigned char *start, Wire wire,
                                   size_t iteration)
{
	uint32_t value = wire.constant;

	for (int index = wire.source; index != NO_SOURCE; iteration--) {
		const WindowCell *cell = &plan->cells[index];

		if (cell->is_fresh || !iteration || cell->next.source == index) {
			value += (uint32_t)iteration * cell->next.constant;
			value += cell_load(
			    address(plan, start, cell->offset, cell->is_fresh ? iteration : 0),
			    plan->shape.width);
			break;
		}
		value += cell->next.constant;
		index = cell->next.source;
	}
	return value & plan->mask;
}

static bool constants_are_in_place(const WalkPlan *plan, const unsigned char *start)
{
	for (const WindowCell *cell = plan->cells; cell < plan->cells + plan->cell_count; cell++)
		if (!cell->is_fresh && cell->next.source == NO_SOURCE &&
		    cell_load(start + cell->offset, plan->shape.width) != cell->next.constant)
			return false;
	return true;
}

/* How many iterations, up to a chunk, keep the loop's cell on the tape. */
static size_t room_on_tape(const WalkPlan *plan, const Shortcuts *all, const unsigned char *start)
{
	ptrdiff_t reach = (ptrdiff_t)(all->reach * plan->shape.width), step = plan->shape.step;
	ptrdiff_t ahead = step < 0 ? all->start - start : start - all->start;

	step = step < 0 ? -step : step;
	if (ahead < -reach || ahead > reach)
		return 0;
	return reach - ahead >= CHUNK * step ? CHUNK : (size_t)((reach - ahead) / step);
}

/* The first iteration that the test stops, or else `most`. */
static size_t iteration_count(const WalkPlan *plan, const unsigned char *start, size_t most)
{
	const Wire test = {0, 0};
	WireOrigin origin = plan->test;
	size_t iteration = 0;

	for (; iteration <= origin.delay; iteration++)
		if (iteration == most || !value_in_iteration(plan, start, test, iteration))
			return iteration;
	if (origin.root == NO_SOURCE)
		return most;
	const WindowCell *root = &plan->cells[origin.root];
	if (root->is_fresh)
		return iteration + plan->shape.search(
		                       &plan->shape, address(plan, start, root->offset, 1),
		                       most - iteration, (0 - origin.constant) & plan->mask, true);
	uint64_t left = steps_to_zero(value_in_iteration(plan, start, test, iteration),
	                              root->next.constant, plan->mask);
	return left < most - iteration ? iteration + (size_t)left : most;
}

/* The steady part of a trail. `first` is what the first steady iteration leaves. */
static void lay_trail(const WalkPlan *plan, const Trail *trail, unsigned char *start,
                      size_t iterations, uint32_t first)
{
	WireOrigin origin = trail->origin;
	unsigned char *to = start + trail->offset + (ptrdiff_t)plan->lead_in * plan->shape.step;
	const unsigned char *from = NULL;

	if (origin.root != NO_SOURCE && plan->cells[origin.root].is_fresh)
		from = address(plan, start, plan->cells[origin.root].offset,
		               plan->lead_in - origin.delay);
	uint32_t constant = from ? origin.constant & plan->mask : first;
	bool is_in_place = from ? from == to : plan->cells[trail->fresh].must_be_zero;
	if (constant || !is_in_place)
		plan->shape.assign(&plan->shape, to, from, iterations - plan->lead_in, constant);
}

static void run_iterations(const WalkPlan *plan, unsigned char *start, size_t iterations)
{
	uint32_t window[MOST_WINDOW_CELLS], heads[MOST_WINDOW_CELLS][MOST_WINDOW_CELLS],
	    steady[MOST_WINDOW_CELLS];
	size_t lead_in = MIN(iterations, plan->lead_in);
	ptrdiff_t step = plan->shape.step;
	int cells = plan->cell_count, trails = plan->trail_count;

	/* All single values are worked out before anything is overwritten. */
	for (int i = 0; i < cells; i++)
		window[i] = value_in_iteration(plan, start, (Wire){i, 0}, iterations);
	for (int i = 0; i < trails; i++) {
		for (size_t iteration = 0; iteration < lead_in; iteration++)
			heads[i][iteration] =
			    value_in_iteration(plan, start, plan->trails[i].wire, iteration);
		steady[i] = value_in_iteration(plan, start, plan->trails[i].wire, lead_in);
	}
	for (int i = 0; i < trails && iterations > lead_in; i++)
		lay_trail(plan, &plan->trails[i], start, iterations, steady[i]);
	for (int i = 0; i < trails; i++)
		for (size_t iteration = 0; iteration < lead_in; iteration++)
			cell_store(start + plan->trails[i].offset + (ptrdiff_t)iteration * step,
			           plan->shape.width, heads[i][iteration]);
	for (int i = 0; i < cells; i++)
		if (!plan->cells[i].is_fresh)
			cell_store(start + plan->cells[i].offset + (ptrdiff_t)iterations * step,
			           plan->shape.width, window[i]);
}

uint64_t walk_run(const WalkPlan *plan, const Shortcuts *all, unsigned char **cell)
{
	uint64_t total = 0;

	if (!constants_are_in_place(plan, *cell))
		return 0;
	for (size_t iterations = CHUNK; iterations == CHUNK; total += iterations) {
		iterations = iteration_count(plan, *cell, room_on_tape(plan, all, *cell));
		for (int i = 0; i < plan->cell_count; i++)
			if (plan->cells[i].must_be_zero)
				iterations =
				    plan->shape.search(&plan->shape, *cell + plan->cells[i].offset,
				                       iterations, 0, false);
		if (iterations)
			run_iterations(plan, *cell, iterations);
		*cell += (ptrdiff_t)iterations * plan->shape.step;
	}
	return total;
}
