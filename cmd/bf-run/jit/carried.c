/*
 * Scalar replacement of loop-carried values: a cell that one iteration writes and the next one
 * reads keeps a register throughout the loop, even if the loop moves the pointer.
 *
 *     while p[0] { p[2] += p[1]; p += 1 }
 *
 * loads p[1] once, before the loop; after that it is the p[2] of the iteration before.
 *
 * Store sinking: if the next iteration also writes the cell, its store is left until the loop ends.
 *
 *     while p[0] { p[2] += p[0] - 1; p[0] = 0; p += 2 }
 *
 * stores only the zeros, and the count once. This is done only if the body has no branches.
 */
#include "cmd/bf-run/jit/allocate.h"

enum { LOOP_SEARCH = 64, MOST_CARRIED = 7 };

Register carrier_of(const JitCompiler *compiler, Slot slot)
{
	if (is_temporary(slot))
		return NO_REGISTER;
	return cache_find(&compiler->carried, slot - compiler->carried_by);
}

/* Whether the next iteration reads, before it writes it, a cell that this iteration wrote. */
static bool is_carried(const Op *first, const Op *end, Slot written, int32_t distance, Slot counter)
{
	if (written - distance == counter)
		return true;
	for (const Op *op = first; op < end; op++) {
		if (op_reads_slot(op, written - distance))
			return true;
		if (op_writes_slot(op, written - distance))
			return false;
	}
	return false;
}

static void carry(JitCompiler *compiler, Slot slot)
{
	RegisterCache *carried = &compiler->carried;
	Register which = cache_find(&compiler->cache, slot);

	if (which == NO_REGISTER || carried->held & register_bit(which))
		for (which = LAST_CACHED; carried->held & register_bit(which);)
			which--;
	cache_hold(carried, which, slot);
}

static uint32_t choose_sunk(const RegisterCache *carried, const Op *first, const Op *end)
{
	uint32_t sunk = 0;

	for (const Op *op = first; op < end; op++) {
		if (!op_is_arithmetic(op))
			return 0;
		sunk |= register_bit(cache_find(carried, op->target));
	}
	return sunk & carried->held;
}

void choose_carried(JitCompiler *compiler)
{
	const Op *loop = compiler->op, *first = loop + 1;
	const Op *end = compiler->job->ir->ops.items + loop->partner;
	int32_t distance = end[-1].kind == OP_MOVE ? (--end)->distance : 0;
	unsigned count = 0;

	compiler->carried.held = 0;
	compiler->carried_by = distance;
	if (end - first > LOOP_SEARCH)
		return;
	for (const Op *op = first; op < end; op++)
		if (op->kind == OP_MOVE || op->kind == OP_SCAN)
			return;
	for (const Op *op = first; op < end && count < MOST_CARRIED; op++) {
		if (op_writes_target(op) && !is_temporary(op->target) &&
		    carrier_of(compiler, op->target) == NO_REGISTER &&
		    is_carried(first, end, op->target, distance, loop->target)) {
			carry(compiler, op->target - distance);
			count++;
		}
	}
	compiler->sunk = choose_sunk(&compiler->carried, first, end);
}
