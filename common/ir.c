#include "common/ir.h"

void ir_link(Ir *ir)
{
	Op *ops = ir->ops.items;
	/* An open bracket's partner field holds the bracket around it, so no stack is needed. */
	uint32_t innermost = 0, after_last_move = 0;

	for (uint32_t at = 0; at < ir->ops.count; at++) {
		if (ops[at].kind == OP_MOVE || ops[at].kind == OP_SCAN) {
			after_last_move = at + 1;
		} else if (op_opens(&ops[at])) {
			ops[at].partner = innermost;
			innermost = at;
		} else if (op_closes(&ops[at])) {
			uint32_t open = innermost;

			innermost = ops[open].partner;
			ops[open].partner = at;
			ops[at].partner = open;
			ops[open].moves = ops[at].moves = after_last_move > open;
		}
	}
}
