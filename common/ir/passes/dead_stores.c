/*
 * Dead-store elimination, by a backward liveness analysis. An `if` that is left empty goes too.
 *
 *     p[1] = 3
 *     write p[0]     =>     write p[0]
 *     p[1] = 0              p[1] = 0
 *
 * Precondition: on every path from the store, the slot is written before it is read. A ',' counts
 * as a read, since it may leave the cell alone. At the end of a loop's body, every cell is live.
 */
#include "common/ir/analysis/slot_map.h"
#include "common/ir/optimize.h"

typedef struct {
	SlotMap dead_cells;
	uint32_t live_temporaries;
} SlotLiveness;

static bool is_dead(const SlotLiveness *liveness, Slot slot)
{
	if (is_temporary(slot))
		return !(liveness->live_temporaries & temporary_bit(slot));
	return slot_map_find(&liveness->dead_cells, slot) != NULL;
}

static void step_back(SlotLiveness *liveness, const Op *op)
{
	SlotMap *dead = &liveness->dead_cells;

	if (op->kind == OP_ELSE)
		slot_map_swap(dead);
	else if (op_closes(op))
		slot_map_save(dead);
	else if (op_opens(op))
		slot_map_meet(dead);
	if (op->kind == OP_END_LOOP || op->kind == OP_SCAN)
		dead->held = 0;
	if (op->kind == OP_MOVE)
		dead->shift -= (uint32_t)op->distance;
	if (op_reads_target(op))
		slot_map_forget(dead, op->target);
	else if (op_writes_target(op) && !is_temporary(op->target) && !is_footprint(op->target))
		slot_map_set(dead, op->target, 0);
	if (op_reads_left(op))
		slot_map_forget(dead, op->left);
	if (op_reads_right(op))
		slot_map_forget(dead, op->right);
	liveness->live_temporaries = temporaries_live_before(op, liveness->live_temporaries);
}

void ir_drop_dead_stores(Ir *ir)
{
	SlotLiveness liveness = {0};
	Op *ops = ir->ops.items;
	size_t first_kept = ir->ops.count;

	for (size_t at = ir->ops.count; at--;) {
		Op *op = &ops[at];

		if (op_is_arithmetic(op) && is_dead(&liveness, op->target))
			continue;
		if (op_opens(op) && ops[first_kept].kind == OP_END_IF) {
			if (op->kind != OP_ELSE) {
				slot_map_meet(&liveness.dead_cells);
				first_kept++;
			}
			continue;
		}
		if (op_opens(op) && ops[first_kept].kind == OP_ELSE) {
			op->kind = op->kind == OP_IF ? OP_UNLESS : OP_IF;
			first_kept++;
		}
		step_back(&liveness, op);
		ops[--first_kept] = *op;
	}
	ir->ops.count -= first_kept;
	if (first_kept)
		memmove(ops, ops + first_kept, ir->ops.count * sizeof *ops);
	ir_link(&ir->ops, 0);
	release(liveness.dead_cells.saved.items);
}
