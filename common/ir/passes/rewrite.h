/*
 * The rules of ir_rewrite_blocks. Each is offered one block, which is linked and ends `ops`.
 */
#ifndef IR_PASSES_REWRITE_H
#define IR_PASSES_REWRITE_H

#include "common/ir/analysis/effect.h"
#include "common/ir/optimize.h"

/* In ops. Longer loops get only the rules that a dry run shows to be promising. */
enum { LONGEST_BLOCK = 96 };

typedef struct {
	Ops ops;
	/* The rewriting is in place: input op i is at ops.items[gap + i], from `unread` on. */
	size_t gap, unread, input_count;
	size_t open;     /* the index of the block's opening bracket */
	bool is_in_walk; /* the loop around the block moves the pointer with each iteration */
	Target target;
	uint32_t mask;
	Algebra algebra;
	Ops fresh;     /* empty when a rule starts */
	size_t budget; /* steps left for following paths, which the whole program shares */
} BlockRewriter;

static inline bool is_short_walk(const Op *ops, size_t open)
{
	return ops[open].kind == OP_LOOP && ops[ops[open].partner - 1].kind == OP_MOVE &&
	       ops[open].partner - open <= LONGEST_BLOCK;
}

/* Each returns whether it filled `fresh` with a replacement for the whole block. */
bool rule_closed_form(BlockRewriter *rewriter);
bool rule_if_conversion(BlockRewriter *rewriter);
bool rule_accelerate(BlockRewriter *rewriter);
bool rule_unroll(BlockRewriter *rewriter);

/* `fresh` holds the loop's opening bracket and a leap. Appends the rest of the loop. */
void end_leap(BlockRewriter *rewriter);

#endif
