/*
 * The passes over the IR. Each keeps what the program writes, what it reads and whether it ends,
 * under every end-of-input rule, and takes time linear in the program. Each takes and leaves a
 * linked IR, and can run without the others. Guesses are bounded by a budget of steps.
 */
#ifndef IR_OPTIMIZE_H
#define IR_OPTIMIZE_H

#include "common/ir/ir.h"

/* Picks the cost model: branches cost most in machine code, operations in an interpreter. */
typedef enum { TARGET_NATIVE, TARGET_INTERPRETER } Target;

void ir_optimize(Ir *ir, Target target);

void ir_propagate_constants(Ir *ir);
void ir_simplify_arithmetic(Ir *ir);
void ir_fold_ladders(Ir *ir);
/* It makes `else`s, which propagation, ladders and the rules for loops must not meet. */
void ir_rejoin_branches(Ir *ir, Target target);
void ir_drop_dead_stores(Ir *ir);

typedef enum {
	RULE_CLOSED_FORM = 1 << 0,
	RULE_IF_CONVERSION = 1 << 1,
	RULE_ACCELERATE = 1 << 2,
	RULE_UNROLL = 1 << 3,
	ALL_RULES = (1 << 4) - 1,
} BlockRules;

void ir_rewrite_blocks(Ir *ir, unsigned rules, Target target);
/* If-conversion alone, for a piece of a program, which may be from the body of a walk. */
void ir_convert_ifs(Ir *ir, Target target, bool is_in_walk);

#endif
