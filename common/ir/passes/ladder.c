/*
 * Folds a ladder: a nest of `if`s on one cell, each of which (a rung) makes the same additions and
 * steps that cell towards zero. Code for decimal digits is full of them. With four rungs:
 *
 *     if p[0] { p[0] -= 1; p[1] += 1              if p[0] {
 *       if p[0] { p[0] -= 1; p[1] += 1     =>       t2 = minimum(p[0], 4)
 *         ...                                       p[0] -= t2; p[1] += t2
 *           if p[0] { REST } } }                    if p[0] { REST } }
 *
 * Precondition: the step is odd, and each rung is followed by nothing but a block on the same cell.
 * That block does nothing when the cell is zero, so the last one may run after any number of rungs.
 */
#include "common/ir/optimize.h"

enum { FEWEST_RUNGS = 4 };

static bool is_rung(const Op *ops, size_t top, size_t at, size_t additions)
{
	if (ops[at].kind != OP_IF || ops[at].partner <= at + additions + 1)
		return false;
	for (size_t i = 1; i <= additions; i++)
		if (ops[at + i].kind != OP_ADD || ops[at + i].target != ops[top + i].target ||
		    ops[at + i].constant != ops[top + i].constant)
			return false;
	const Op *next = &ops[at + additions + 1];
	return (next->kind == OP_IF || next->kind == OP_LOOP) && next->target == ops[top].target &&
	       next->partner + 1 == ops[at].partner;
}

typedef struct {
	uint32_t rungs, step;
	size_t additions;
} Ladder;

static Ladder measure(const Ir *ir, size_t top)
{
	const Op *ops = ir->ops.items;
	Ladder ladder = {0};

	for (const Op *op = &ops[top + 1]; op->kind == OP_ADD; op++, ladder.additions++)
		if (op->target == ops[top].target)
			ladder.step += op->constant;
	while (ladder.step % 2 && ladder.rungs < ir->mask &&
	       is_rung(ops, top, top + ladder.rungs * (ladder.additions + 1), ladder.additions))
		ladder.rungs++;
	return ladder;
}

/* Rewrites the ladder where it stands, below its first `if`. Returns where the new code ends. */
static size_t replace_by_minimum(Ir *ir, size_t top, Ladder ladder)
{
	const Slot wanted = FIRST_TEMPORARY, height = wanted + 1, taken = wanted + 2;
	Op *ops = ir->ops.items, *next = &ops[top + 1];
	const Op *additions = &ops[top + 1 + (ladder.rungs - 1) * (ladder.additions + 1)];
	Offset origin = ops[top].origin;

	*next++ = (Op){.kind = OP_COPY,
	               .target = wanted,
	               .left = ops[top].target,
	               .factor = odd_inverse(0 - ladder.step) & ir->mask,
	               .origin = origin};
	*next++ =
	    (Op){.kind = OP_SET, .target = height, .constant = ladder.rungs, .origin = origin};
	*next++ = (Op){
	    .kind = OP_MINIMUM, .target = taken, .left = wanted, .right = height, .origin = origin};
	for (size_t i = 0; i < ladder.additions; i++)
		*next++ = (Op){.kind = OP_ADD_SCALED,
		               .target = additions[i].target,
		               .left = taken,
		               .factor = additions[i].constant,
		               .origin = additions[i].origin};
	return (size_t)(next - ops);
}

/* Overwrites ops with additions of zero, which the end of the pass removes. */
static void blank(Op *ops, size_t first, size_t end)
{
	while (first < end)
		ops[first++] = (Op){.kind = OP_ADD};
}

void ir_fold_ladders(Ir *ir)
{
	Op *ops = ir->ops.items;
	bool folded = false;
	size_t kept = 0;

	for (size_t top = 0; top < ir->ops.count; top++) {
		Ladder ladder = ops[top].kind == OP_IF ? measure(ir, top) : (Ladder){0};

		if (ladder.rungs < FEWEST_RUNGS)
			continue;
		blank(ops, replace_by_minimum(ir, top, ladder),
		      top + ladder.rungs * (ladder.additions + 1));
		blank(ops, ops[top].partner - ladder.rungs + 1, ops[top].partner);
		folded = true;
	}
	if (!folded)
		return;
	for (size_t at = 0; at < ir->ops.count; at++)
		if (ops[at].kind != OP_ADD || ops[at].constant)
			ops[kept++] = ops[at];
	ir->ops.count = kept;
	ir_link(&ir->ops, 0);
}
