/*
 * Offers each small loop or `if` to the rules of rewrite.h, innermost first, so that a rule sees
 * the inner blocks already rewritten.
 */
#include "common/ir/passes/rewrite.h"

#include "common/ir/analysis/dry_run.h"

enum { BASE_BUDGET = 100000, BUDGET_PER_OP = 4 };

static void append(Ops *ops, const Op *first, size_t count)
{
	RESERVE(*ops, count);
	if (count)
		memcpy(ops->items + ops->count, first, count * sizeof *first);
	ops->count += count;
}

void end_leap(BlockRewriter *rewriter)
{
	rewriter->fresh.items[0].constant = (uint32_t)rewriter->fresh.count - 1;
	append(&rewriter->fresh, rewriter->ops.items + rewriter->open + 1,
	       rewriter->ops.count - rewriter->open - 1);
}

static bool try_rule(BlockRewriter *rewriter, bool (*rule)(BlockRewriter *))
{
	rewriter->fresh.count = 0;
	algebra_start(&rewriter->algebra, rewriter->mask);
	ir_link(&rewriter->ops, rewriter->open);
	if (!rule(rewriter))
		return false;
	rewriter->ops.count = rewriter->open;
	append(&rewriter->ops, rewriter->fresh.items, rewriter->fresh.count);
	return true;
}

static void rewrite_block(BlockRewriter *rewriter, unsigned rules)
{
	const Op *block = &rewriter->ops.items[rewriter->open];
	size_t length = rewriter->ops.count - rewriter->open;
	bool is_loop = block->kind == OP_LOOP, is_plain = length <= LONGEST_BLOCK, scans = false;

	if (length > (is_loop ? LONGEST_DRY_RUN : LONGEST_BLOCK))
		return;
	for (size_t at = 1; at + 1 < length; at++) {
		OpKind kind = (OpKind)block[at].kind;

		is_plain &= kind < OP_READ || kind == OP_IF || kind == OP_END_IF;
		scans |= kind == OP_SCAN;
	}
	if (is_loop && is_plain && rules & RULE_CLOSED_FORM && try_rule(rewriter, rule_closed_form))
		is_loop = false;
	if (is_loop && rules & RULE_ACCELERATE && try_rule(rewriter, rule_accelerate))
		return;
	if (is_loop && scans && rules & RULE_UNROLL)
		try_rule(rewriter, rule_unroll);
	if (!is_loop && is_plain && rules & RULE_IF_CONVERSION)
		try_rule(rewriter, rule_if_conversion);
}

void ir_rewrite_blocks(Ir *ir, unsigned rules, Target target)
{
	BlockRewriter *rewriter = NEW(BlockRewriter);
	ARRAY(size_t) open = {0};

	rewriter->target = target;
	rewriter->mask = ir->mask;
	rewriter->budget = BASE_BUDGET + BUDGET_PER_OP * ir->ops.count;
	RESERVE(rewriter->ops, ir->ops.count + 1);
	RESERVE(open, 1);
	for (size_t at = 0; at < ir->ops.count; at++) {
		const Op *op = &ir->ops.items[at];

		if (op_opens(op))
			PUSH(open, rewriter->ops.count);
		PUSH(rewriter->ops, *op);
		if (op_closes(op)) {
			rewriter->open = POP(open);
			rewrite_block(rewriter, rules);
		}
	}
	release(ir->ops.items);
	ir->ops = rewriter->ops;
	ir_link(&ir->ops, 0);
	release(open.items);
	release(rewriter->fresh.items);
	release(rewriter);
}
