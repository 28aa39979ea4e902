/*
 * If-conversion: replaces an `if` by branch-free arithmetic, when that costs little more.
 *
 *     if p[0] {              t0 = nonzero(p[0])
 *       p[1] += 5     =>     p[1] += 5 * t0
 *       p[0] = 0             p[0] = 0
 *     }
 *
 * Precondition: the block is arithmetic and `if`s, and tests a cell.
 */
#include "common/ir/passes/rewrite.h"

/* The extra cost worth paying to lose a branch that may be mispredicted. */
static size_t branch_worth(const BlockRewriter *rewriter)
{
	if (rewriter->target == TARGET_INTERPRETER)
		return 0;
	/* In a walk, a branch tests another cell each iteration, so it is seldom predictable. */
	return rewriter->is_in_walk ? 32 : 4;
}

bool rule_if_conversion(BlockRewriter *rewriter)
{
	const Op *block = &rewriter->ops.items[rewriter->open];
	Ops *fresh = &rewriter->fresh;
	Effect effect;

	effect.count = 0;
	if (is_temporary(block->target) ||
	    !effect_run(&rewriter->algebra, &effect, rewriter->ops.items, rewriter->open,
	                rewriter->ops.count))
		return false;
	effect_prune(&rewriter->algebra, &effect);
	return effect_emit(&rewriter->algebra, &effect, fresh) &&
	       ops_cost(fresh->items, fresh->count) <=
	           ops_cost(block, rewriter->ops.count - rewriter->open) + branch_worth(rewriter);
}
