/*
 * Algebraic simplification of basic blocks. Each stretch of arithmetic is executed symbolically and
 * written anew from its formulas, if that is cheaper. This does the work of copy propagation:
 *
 *     p[1] += p[0]
 *     p[2] = p[0]            p[1] += p[0]
 *     p[0] = p[2]     =>     p[2] = 0
 *     p[2] = 0
 *
 * Precondition: the stretch holds only arithmetic, and no temporary is live at either end.
 */
#include "common/ir/analysis/effect.h"
#include "common/ir/optimize.h"

enum { LONGEST_STRETCH = 32, SHORTEST_HALF = 3 };

typedef struct {
	Op *ops;
	size_t kept;
	Ops rewritten;
	Algebra algebra;
	uint32_t mask;
} Simplifier;

/* The last index up to `wanted` with no live temporary, given none at `end`; or `first`. */
static size_t cut_before(const Op *ops, size_t first, size_t wanted, size_t end)
{
	uint32_t live = 0;

	for (size_t at = end; at > first; at--) {
		if (at <= wanted && !live)
			return at;
		live = temporaries_live_before(&ops[at - 1], live);
	}
	return first;
}

static void keep(Simplifier *pass, const Op *ops, size_t count)
{
	if (count && ops != pass->ops + pass->kept)
		memmove(pass->ops + pass->kept, ops, count * sizeof *ops);
	pass->kept += count;
}

/* Nothing merges unless some operation touches what an earlier one wrote. */
static bool is_independent(const Op *ops, size_t count)
{
	for (size_t at = 1; at < count; at++)
		for (size_t before = 0; before < at; before++)
			if (ops[at].target == ops[before].target ||
			    (op_reads_left(&ops[at]) && ops[at].left == ops[before].target) ||
			    (op_reads_right(&ops[at]) && ops[at].right == ops[before].target))
				return false;
	return true;
}

/* Whether the result is at least as good. It is never longer, so it fits where the original was. */
static bool rewrite(Simplifier *pass, size_t first, size_t end)
{
	Effect effect;

	effect.count = 0;
	pass->rewritten.count = 0;
	algebra_start(&pass->algebra, pass->mask);
	if (!effect_run(&pass->algebra, &effect, pass->ops, first, end))
		return false;
	effect_prune(&pass->algebra, &effect);
	return effect_emit(&pass->algebra, &effect, &pass->rewritten) &&
	       pass->rewritten.count <= end - first &&
	       ops_cost(pass->rewritten.items, pass->rewritten.count) <=
	           ops_cost(pass->ops + first, end - first);
}

static void simplify(Simplifier *pass, size_t first, size_t end)
{
	size_t count = end - first;

	if (count <= LONGEST_STRETCH && is_independent(pass->ops + first, count)) {
		keep(pass, pass->ops + first, count);
		return;
	}
	if (count <= (size_t)LONGEST_STRETCH * 2 && rewrite(pass, first, end)) {
		keep(pass, pass->rewritten.items, pass->rewritten.count);
		return;
	}
	size_t middle = cut_before(pass->ops, first, first + count / 2, end);
	if (middle < first + SHORTEST_HALF || middle < first + count / 4) {
		keep(pass, pass->ops + first, count);
		return;
	}
	simplify(pass, first, middle);
	simplify(pass, middle, end);
}

void ir_simplify_arithmetic(Ir *ir)
{
	Simplifier *pass = NEW(Simplifier);
	size_t count = ir->ops.count;

	pass->ops = ir->ops.items;
	pass->mask = ir->mask;
	for (size_t first = 0, end; first < count; first = end + 1) {
		for (end = first; end < count && op_is_arithmetic(&pass->ops[end]);)
			end++;
		/* What works out the test of an `if` stays as it is. */
		size_t cut = end < count && is_temporary(pass->ops[end].target)
		                 ? cut_before(pass->ops, first, end, end + 1)
		                 : end;
		simplify(pass, first, cut);
		keep(pass, pass->ops + cut, end + (end < count) - cut);
	}
	ir->ops.count = pass->kept;
	ir_link(&ir->ops, 0);
	release(pass->rewritten.items);
	release(pass);
}
