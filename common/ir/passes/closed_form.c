/*
 * Replaces a counted loop by the final values of its induction variables: products, sums of series,
 * and nests of them. The first iteration is peeled, because it may find other values in the scratch
 * cells than all later iterations do.
 *
 *     while p[0] {             if p[0] {
 *       p[2] += p[1]    =>       t0 = product(p[0], p[1])
 *       p[0] -= 1                p[2] += t0
 *     }                          p[0] = 0
 *                              }
 *
 * Precondition: the body is arithmetic and `if`s, and after the first iteration it steps the loop's
 * cell by an odd constant. Only such a step is sure to reach zero, and it gives the iteration
 * count.
 */
#include "common/ir/passes/rewrite.h"

static bool add_later_iterations(Algebra *algebra, Effect *effect, Slot counter)
{
	Sum left = effect_get(algebra, effect, counter);
	Effect settled, step;

	if (sum_is_zero(&left))
		return true;
	effect_settled(algebra, effect, &settled);
	effect_given(algebra, &settled, effect, &step);
	Sum growth = effect_growth(algebra, &step, sum_cell(algebra, counter));
	if (growth.count || growth.constant % 2 == 0)
		return false;
	return effect_repeat(algebra, effect, &step,
	                     sum_scale(algebra, odd_inverse(0 - growth.constant), left));
}

bool rule_closed_form(BlockRewriter *rewriter)
{
	Algebra *algebra = &rewriter->algebra;
	Op bracket = rewriter->ops.items[rewriter->open];
	Effect effect;

	effect.count = 0;
	if (!effect_run(algebra, &effect, rewriter->ops.items, rewriter->open + 1, bracket.partner))
		return false;
	effect_prune(algebra, &effect);
	if (!add_later_iterations(algebra, &effect, bracket.target) || algebra->failed)
		return false;
	bracket.kind = OP_IF;
	PUSH(rewriter->fresh, bracket);
	if (!effect_emit(algebra, &effect, &rewriter->fresh))
		return false;
	bracket.kind = OP_END_IF;
	PUSH(rewriter->fresh, bracket);
	return true;
}
