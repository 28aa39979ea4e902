#include "common/ir/analysis/dry_run.h"

void dry_run_start(DryRun *run, const Op *ops, size_t open, uint32_t mask, size_t steps)
{
	*run = (DryRun){.ops = ops, .loop = &ops[open], .mask = mask, .steps_left = steps};
}

/* NULL if the slot is out of reach. */
static uint32_t *access_slot(DryRun *run, Slot slot, bool reads, bool overwrites)
{
	BlankTape *tape = &run->tape;

	if (is_temporary(slot))
		return &run->temporaries[slot - FIRST_TEMPORARY];
	if (is_footprint(slot)) {
		tape->footprints[0] = MIN(tape->footprints[0], slot + run->shift);
		tape->footprints[1] = MAX(tape->footprints[1], slot + run->shift);
		return &run->footprint;
	}
	int64_t index = (int64_t)slot + run->shift - run->loop->target + OWN_CELL;
	if (index < 0 || index >= BLANK_CELLS)
		return NULL;
	if (reads && !tape->is_settled[index])
		tape->read[tape->read_count++] = (uint8_t)index;
	tape->is_settled[index] |= reads || overwrites;
	return &tape->values[index];
}

static bool run_arithmetic(DryRun *run, const Op *op)
{
	const uint32_t zero = 0;
	const uint32_t *left = op_reads_left(op) ? access_slot(run, op->left, true, false) : &zero;
	const uint32_t *right =
	    op_reads_right(op) ? access_slot(run, op->right, true, false) : &zero;
	uint32_t *target = access_slot(run, op->target, false, !op_reads_target(op));

	if (!left || !right || !target)
		return false;
	if (op->kind == OP_NONZERO) {
		ptrdiff_t index = op - run->loop;

		run->was_nonzero[index] = *left != 0;
		run->is_steady[index] = run->operand[index] == *left;
		run->operand[index] = *left;
	}
	if (op->kind > OP_COPY)
		*target = op_compute((OpKind)op->kind, *left, *right);
	else
		*target = (op_reads_target(op) ? *target : 0) + op->factor * *left + op->constant;
	*target &= run->mask;
	return true;
}

/* Returns the op before the next to run, or NULL. */
static const Op *run_test(DryRun *run, const Op *op)
{
	const uint32_t *tested = access_slot(run, op->target, true, false);

	if (!tested)
		return NULL;
	if (op->kind == OP_SCAN) {
		/* Only its first test counts, so a step is noted and a stop is not. */
		run->was_nonzero[op - run->loop] |= *tested != 0;
		run->shift += *tested ? op->distance : 0;
		return *tested ? op - 1 : op;
	}
	run->was_nonzero[op - run->loop] = *tested != 0;
	if (op_jumps(op, *tested))
		op = &run->ops[op->partner];
	return op + leap_length(op);
}

bool dry_run_iteration(DryRun *run)
{
	for (const Op *op = run->loop + 1; op != &run->ops[run->loop->partner]; op++) {
		if (!run->steps_left || op_is_input_output(op))
			return false;
		run->steps_left--;
		if (op_is_arithmetic(op))
			op = run_arithmetic(run, op) ? op : NULL;
		else if (op->kind == OP_MOVE)
			run->shift += op->distance;
		else if (op->kind != OP_END_IF)
			op = run_test(run, op);
		if (!op || run->shift > OWN_CELL || run->shift < -OWN_CELL)
			return false;
	}
	return !run->shift;
}
