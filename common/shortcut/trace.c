/*
 * Loop acceleration at run time, for loops whose cells are not known before, such as one that
 * ferries a unit an iteration along a trail of non-zero cells:
 *
 *     [- >>[>>]<+< [<<] ]    becomes    add the counter to the cell where the scan lands
 *
 * One iteration is run to see by how much each cell changes: its slope. The next is run on pairs of
 * a value and a slope, as in forward differentiation, so each test tells for how many more
 * iterations it will come out the same. That many times its slope is then added to each cell.
 *
 * Precondition: that second iteration ends where it began, changes each cell by its slope, and
 * leaves the slopes as they were. All arithmetic on cells with a slope is linear. Along one path an
 * iteration is then an affine map, and the same holds for every later iteration by induction.
 */
#include "common/shortcut/trace.h"

#include <stdlib.h>

#include "common/brainfuck/wrapping.h"

enum { MOST_WRITTEN = 32, BUCKETS = 128, MOST_STEPS = 1000, MOST_FRUITLESS_ITERATIONS = 3 };

/* Iteration n from now has value + n * slope. */
typedef struct {
	uint32_t value, slope;
} Sloped;

typedef struct {
	unsigned char *address;
	Sloped before; /* when the iteration began */
	uint32_t slope;
	uint8_t next; /* in its bucket */
} WrittenCell;

typedef struct {
	const Shortcut *shortcut;
	unsigned width;
	uint32_t mask;
	unsigned char *cell;       /* where the pointer has put the loop's cell */
	uint64_t alike_iterations; /* that take this iteration's path, itself included */
	unsigned count;
	WrittenCell written[MOST_WRITTEN];
	uint8_t buckets[BUCKETS]; /* a hash table of them by address: an index plus 1, or 0 */
	Sloped temporaries[IR_TEMPORARIES];
} Tracer;

static void start(Tracer *tracer, const Shortcut *shortcut, unsigned char *cell)
{
	tracer->shortcut = shortcut;
	tracer->width = shortcut->all->width;
	tracer->mask = shortcut->all->mask;
	tracer->cell = cell;
	tracer->count = 0;
	memset(tracer->buckets, 0, sizeof tracer->buckets);
}

static unsigned char *address_of(const Tracer *tracer, Slot slot)
{
	return tracer->cell + (slot - tracer->shortcut->loop->target) * (ptrdiff_t)tracer->width;
}

/* With the pointer on the tape, every slot is on it or in the slack. */
static bool is_on_tape(const Tracer *tracer, int32_t distance)
{
	const Shortcuts *all = tracer->shortcut->all;
	int64_t bytes = address_of(tracer, 0) - all->start + distance * (int64_t)tracer->width;

	return (uint64_t)llabs(bytes) <= all->reach * tracer->width;
}

static uint8_t *bucket_of(Tracer *tracer, const unsigned char *address)
{
	return &tracer->buckets[(uintptr_t)address % BUCKETS];
}

static WrittenCell *find_written(Tracer *tracer, const unsigned char *address)
{
	for (unsigned i = *bucket_of(tracer, address); i; i = tracer->written[i - 1].next)
		if (tracer->written[i - 1].address == address)
			return &tracer->written[i - 1];
	return NULL;
}

static inline Sloped read_slot(Tracer *tracer, Slot slot)
{
	if (is_temporary(slot))
		return tracer->temporaries[slot - FIRST_TEMPORARY];
	const unsigned char *address = address_of(tracer, slot);
	const WrittenCell *written = find_written(tracer, address);
	return (Sloped){cell_load(address, tracer->width), written ? written->slope : 0};
}

static inline bool write_slot(Tracer *tracer, Slot slot, Sloped result)
{
	result = (Sloped){result.value & tracer->mask, result.slope & tracer->mask};
	if (is_temporary(slot)) {
		tracer->temporaries[slot - FIRST_TEMPORARY] = result;
		return true;
	}
	unsigned char *address = address_of(tracer, slot);
	WrittenCell *written = find_written(tracer, address);
	if (!written) {
		if (tracer->count == MOST_WRITTEN)
			return false;
		uint8_t *bucket = bucket_of(tracer, address);
		written = &tracer->written[tracer->count++];
		*written =
		    (WrittenCell){address, {cell_load(address, tracer->width), 0}, 0, *bucket};
		*bucket = (uint8_t)tracer->count;
	}
	written->slope = result.slope;
	cell_store(address, tracer->width, result.value);
	return true;
}

/* Whether it is not zero. Notes how long that stays so. */
static bool test(Tracer *tracer, Sloped tested)
{
	if (tested.slope) {
		uint64_t iterations =
		    tested.value ? steps_to_zero(tested.value, tested.slope, tracer->mask) : 1;

		if (tracer->alike_iterations > iterations)
			tracer->alike_iterations = iterations;
	}
	return tested.value != 0;
}

static bool trace_arithmetic(Tracer *tracer, const Op *op)
{
	Sloped none = {0, 0}, old = op_reads_target(op) ? read_slot(tracer, op->target) : none;
	Sloped left = op_reads_left(op) ? read_slot(tracer, op->left) : none;
	Sloped right = op_reads_right(op) ? read_slot(tracer, op->right) : none;

	if (op->kind <= OP_COPY)
		return write_slot(tracer, op->target,
		                  (Sloped){old.value + op->factor * left.value + op->constant,
		                           old.slope + op->factor * left.slope});
	if (op->kind == OP_NONZERO)
		test(tracer, left);
	else if (left.slope || right.slope)
		tracer->alike_iterations = 1;
	return write_slot(tracer, op->target,
	                  (Sloped){op_compute((OpKind)op->kind, left.value, right.value), 0});
}

static bool trace_scan(Tracer *tracer, const Op *op)
{
	unsigned char *first = address_of(tracer, op->target);
	unsigned char *last = shortcuts_scan(tracer->shortcut->all, first, op->distance);
	ptrdiff_t step = op->distance * (ptrdiff_t)tracer->width;

	for (unsigned i = 0; i < tracer->count; i++) {
		const WrittenCell *cell = &tracer->written[i];
		ptrdiff_t along = cell->address - first;

		if (cell->slope && along % step == 0 && along / step >= 0 &&
		    along / step <= (last - first) / step)
			test(tracer,
			     (Sloped){cell_load(cell->address, tracer->width), cell->slope});
	}
	tracer->cell += last - first;
	return is_on_tape(tracer, 0);
}

static bool trace_body(Tracer *tracer)
{
	const Op *ops = tracer->shortcut->all->ops, *loop = tracer->shortcut->loop;
	size_t steps = 0;

	for (const Op *op = loop + 1; op != &ops[loop->partner]; op++) {
		if (++steps == MOST_STEPS)
			return false;
		if (op_is_arithmetic(op)) {
			if (!trace_arithmetic(tracer, op))
				return false;
		} else if (op->kind == OP_MOVE) {
			if (!is_on_tape(tracer, op->distance))
				return false;
			tracer->cell += op->distance * (ptrdiff_t)tracer->width;
		} else if (op->kind == OP_SCAN) {
			if (!trace_scan(tracer, op))
				return false;
		} else if (op->kind == OP_ELSE ||
		           (op->kind != OP_END_IF &&
		            op_jumps(op, test(tracer, read_slot(tracer, op->target))))) {
			op = &ops[op->partner];
		}
	}
	return true;
}

/* Runs an iteration, or else undoes what it did of one. */
static bool trace_iteration(Tracer *tracer)
{
	unsigned char *cell = tracer->cell;

	tracer->alike_iterations = NEVER_ZERO;
	if (!is_on_tape(tracer, 0) ||
	    !test(tracer, read_slot(tracer, tracer->shortcut->loop->target)))
		return false;
	if (trace_body(tracer))
		return true;
	for (unsigned i = 0; i < tracer->count; i++)
		cell_store(tracer->written[i].address, tracer->width,
		           tracer->written[i].before.value);
	tracer->cell = cell;
	return false;
}

bool trace_one_iteration(const Shortcut *shortcut, unsigned char **cell)
{
	Tracer tracer;

	start(&tracer, shortcut, *cell);
	bool ran = trace_iteration(&tracer);
	*cell = tracer.cell;
	return ran;
}

/* Takes the last iteration's changes as the slopes. Returns whether that iteration bore them out.
 */
static bool measure_slopes(Tracer *tracer)
{
	bool is_steady = true;

	for (WrittenCell *cell = tracer->written; cell < tracer->written + tracer->count; cell++) {
		uint32_t value = cell_load(cell->address, tracer->width);
		uint32_t change = (value - cell->before.value) & tracer->mask;

		is_steady &= change == cell->before.slope && change == cell->slope;
		cell->before = (Sloped){value, change};
		cell->slope = change;
	}
	return is_steady;
}

static void extrapolate(Tracer *tracer, uint32_t iterations)
{
	for (WrittenCell *cell = tracer->written; cell < tracer->written + tracer->count; cell++) {
		cell->before.value = (cell->before.value + iterations * cell->slope) & tracer->mask;
		cell_store(cell->address, tracer->width, cell->before.value);
	}
}

uint64_t trace_and_extrapolate(const Shortcut *shortcut, unsigned char **cell)
{
	uint64_t skipped = 0;
	Tracer tracer;

	start(&tracer, shortcut, *cell);
	for (int fruitless = 0; fruitless < MOST_FRUITLESS_ITERATIONS; fruitless++) {
		if (!trace_iteration(&tracer) || tracer.cell != *cell)
			break;
		if (!measure_slopes(&tracer) || tracer.alike_iterations == NEVER_ZERO)
			continue;
		extrapolate(&tracer, (uint32_t)(tracer.alike_iterations - 1));
		skipped += tracer.alike_iterations - 1;
		if (tracer.alike_iterations > FERRY_BREAK_EVEN)
			fruitless = -1;
	}
	*cell = tracer.cell;
	return skipped;
}
