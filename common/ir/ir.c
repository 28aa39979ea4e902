#include "common/ir/ir.h"

void ir_link(Ops *list, size_t first)
{
	Op *ops = list->items;
	/* An open bracket's partner field holds the bracket around it, so no stack is needed. */
	uint32_t innermost = 0, after_last_move = 0;

	for (uint32_t at = (uint32_t)first; at < list->count; at++) {
		if (ops[at].kind < OP_MOVE)
			continue;
		if (ops[at].kind == OP_MOVE || ops[at].kind == OP_SCAN)
			after_last_move = at + 1;
		if (op_closes(&ops[at])) {
			uint32_t open = innermost;

			innermost = ops[open].partner;
			ops[open].partner = at;
			ops[at].partner = open;
			ops[open].moves = ops[at].moves = after_last_move > open;
		}
		if (op_opens(&ops[at])) {
			ops[at].partner = innermost;
			innermost = at;
		}
	}
}

void ops_append(Ops *ops, const Op *first, size_t count)
{
	RESERVE(*ops, count);
	if (count)
		memcpy(ops->items + ops->count, first, count * sizeof *first);
	ops->count += count;
}

size_t ops_cost(const Op *ops, size_t count)
{
	static const uint8_t costs[] = {
	    [OP_ADD] = 2,     [OP_SET] = 1,     [OP_ADD_SCALED] = 3,
	    [OP_COPY] = 2,    [OP_NONZERO] = 2, [OP_TRIANGLE] = 6,
	    [OP_PRODUCT] = 3, [OP_MINIMUM] = 4, [OP_QUOTIENT] = 12,
	};
	size_t cost = 0;

	for (size_t at = 0; at < count; at++)
		cost += op_is_arithmetic(&ops[at]) ? costs[ops[at].kind] : 1;
	return cost;
}
