#include "common/ir/optimize.h"

void ir_optimize(Ir *ir, Target target)
{
	/* The rules for loops see most in bodies that are already plain. */
	ir_propagate_constants(ir);
	ir_fold_ladders(ir);
	ir_simplify_arithmetic(ir);
	ir_rewrite_blocks(ir, ALL_RULES, target);
	/* Loops that became arithmetic no longer hide what is known. */
	ir_propagate_constants(ir);
	ir_simplify_arithmetic(ir);
	ir_rejoin_branches(ir, target);
	ir_drop_dead_stores(ir);
}
