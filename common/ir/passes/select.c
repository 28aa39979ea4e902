/*
 * Replaces an `if` by arithmetic that has its effect whether or not the cell is zero, when that
 * costs little more than the branch did. Often it costs nothing: a product is zero anyway.
 *
 * Precondition: the block is arithmetic and `if`s, and tests a cell.
 */
#include "common/ir/passes/rules.h"

/* The extra cost worth paying to lose a branch that may be mispredicted. */
static const size_t branch_worth[] = {[TARGET_NATIVE] = 4, [TARGET_INTERPRETER] = 0};

bool rule_select(Rewriter *rewriter)
{
	const Op *block = &rewriter->ops.items[rewriter->open];
	Ops *fresh = &rewriter->fresh;
	Effect effect;

	effect.count = 0;
	if (is_temporary(block->target) ||
	    !effect_run(&rewriter->algebra, &effect, rewriter->ops.items, rewriter->open,
	                rewriter->ops.count))
		return false;
	effect_tidy(&rewriter->algebra, &effect);
	return effect_emit(&rewriter->algebra, &effect, fresh) &&
	       ops_cost(fresh->items, fresh->count) <=
	           ops_cost(block, rewriter->ops.count - rewriter->open) +
	               branch_worth[rewriter->target];
}
