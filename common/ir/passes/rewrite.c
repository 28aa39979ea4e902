/*
 * Offers each small loop or `if` to the rules of rewrite.h, innermost first, so that a rule sees
 * the inner blocks already rewritten.
 */
#include "common/ir/passes/rewrite.h"

#include "common/ir/analysis/dry_run.h"

enum { BASE_BUDGET = 100000, BUDGET_PER_OP = 4, GROWTH_DIVISOR = 16 };

void end_leap(BlockRewriter *rewriter)
{
	for (size_t at = 1; at < rewriter->fresh.count; at++)
		rewriter->fresh.items[at].is_guard = op_opens(&rewriter->fresh.items[at]);
	rewriter->fresh.items[0].constant = (uint32_t)rewriter->fresh.count - 1;
	ops_append(&rewriter->fresh, rewriter->ops.items + rewriter->open + 1,
	           rewriter->ops.count - rewriter->open - 1);
}

/* Moves the unread input up, if the output would otherwise run into it. */
static void make_room(BlockRewriter *rewriter, size_t output_count)
{
	Ops *ops = &rewriter->ops;
	size_t next = rewriter->gap + rewriter->unread,
	       left = rewriter->input_count - rewriter->unread;

	if (output_count <= next)
		return;
	size_t growth = output_count - next + left / GROWTH_DIVISOR, count = ops->count;
	ops->count = next + left;
	RESERVE(*ops, growth);
	memmove(ops->items + next + growth, ops->items + next, left * sizeof *ops->items);
	ops->count = count;
	rewriter->gap += growth;
}

static bool try_rule(BlockRewriter *rewriter, bool (*rule)(BlockRewriter *))
{
	rewriter->fresh.count = 0;
	algebra_start(&rewriter->algebra, rewriter->mask);
	if (!rule(rewriter))
		return false;
	make_room(rewriter, rewriter->open + rewriter->fresh.count);
	rewriter->ops.count = rewriter->open;
	ops_append(&rewriter->ops, rewriter->fresh.items, rewriter->fresh.count);
	return true;
}

static void rewrite_block(BlockRewriter *rewriter, unsigned rules)
{
	const Op *block = &rewriter->ops.items[rewriter->open];
	size_t length = rewriter->ops.count - rewriter->open;
	bool is_loop = block->kind == OP_LOOP,
	     is_plain = length <= LONGEST_BLOCK && !block->is_guard, scans = false,
	     is_silent = true;
	size_t moves = 0;

	if (length > (is_loop ? LONGEST_DRY_RUN : LONGEST_BLOCK))
		return;
	for (size_t at = 1; at + 1 < length; at++) {
		const Op *op = &block[at];

		is_plain &= op_is_arithmetic(op) ||
		            (op->kind >= OP_IF && op->kind != OP_LOOP && !op->is_guard);
		is_silent &= !op_is_input_output(op);
		moves += op->kind == OP_MOVE;
		scans |= op->kind == OP_SCAN;
	}
	/*
	 * Of loops with input or output, only counters of several cells have a usual path without.
	 */
	if (!is_silent && !scans)
		return;
	/* No iteration of a plain walk ends where it began. */
	if (moves == 1 && !scans && block[length - 2].kind == OP_MOVE)
		return;
	if (!is_loop && !is_plain)
		return;
	ir_link(&rewriter->ops, rewriter->open);
	if (is_loop && is_plain && rules & RULE_CLOSED_FORM &&
	    try_rule(rewriter, rule_closed_form)) {
		ir_link(&rewriter->ops, rewriter->open);
		is_loop = false;
	}
	if (is_loop && rules & RULE_ACCELERATE && try_rule(rewriter, rule_accelerate))
		return;
	if (is_loop && scans && rules & RULE_UNROLL)
		try_rule(rewriter, rule_unroll);
	if (!is_loop && is_plain && rules & RULE_IF_CONVERSION)
		try_rule(rewriter, rule_if_conversion);
}

static void rewrite_blocks(Ir *ir, unsigned rules, Target target, bool is_in_walk)
{
	BlockRewriter *rewriter = NEW(BlockRewriter);
	ARRAY(size_t) open = {0};
	ARRAY(bool) walks = {0}; /* for each open loop */

	rewriter->target = target;
	rewriter->mask = ir->mask;
	rewriter->budget = BASE_BUDGET + BUDGET_PER_OP * ir->ops.count;
	rewriter->ops = ir->ops;
	rewriter->ops.count = 0;
	rewriter->input_count = ir->ops.count;
	RESERVE(open, 1);
	PUSH(walks, is_in_walk);
	for (size_t at = 0; at < ir->ops.count; at++) {
		const Op *input = rewriter->ops.items + rewriter->gap, op = input[at];

		rewriter->unread = at + 1;
		if (op_opens(&op) && !op_closes(&op))
			PUSH(open, rewriter->ops.count);
		if (op.kind == OP_LOOP)
			PUSH(walks, is_short_walk(input, at));
		PUSH(rewriter->ops, input[at]);
		walks.count -= op.kind == OP_END_LOOP;
		if (op_closes(&op) && !op_opens(&op)) {
			rewriter->is_in_walk = LAST(walks);
			rewriter->open = POP(open);
			rewrite_block(rewriter, rules);
		}
	}
	ir->ops = rewriter->ops;
	ir_link(&ir->ops, 0);
	release(open.items);
	release(walks.items);
	release(rewriter->fresh.items);
	release(rewriter);
}

void ir_rewrite_blocks(Ir *ir, unsigned rules, Target target)
{
	rewrite_blocks(ir, rules, target, false);
}

void ir_convert_ifs(Ir *ir, Target target, bool is_in_walk)
{
	rewrite_blocks(ir, RULE_IF_CONVERSION, target, is_in_walk);
}
