/* The rules of ir_rewrite_blocks. Each is offered the block that ends `ops`, linked and innermost
 * first. */
#ifndef COMMON_IR_RULES_H
#define COMMON_IR_RULES_H

#include "common/ir_effect.h"
#include "common/ir_optimize.h"

typedef struct {
	Ops ops;
	size_t open; /* the index of the block's opening bracket */
	Target target;
	uint32_t mask;
	Algebra algebra;
	Ops fresh;     /* empty when a rule starts */
	size_t budget; /* steps left for following paths, which the whole program shares */
} Rewriter;

/* Each returns whether it filled `fresh` with a replacement for the whole block. */
bool rule_closed_form(Rewriter *rewriter);
bool rule_select(Rewriter *rewriter);
bool rule_skip_ahead(Rewriter *rewriter);

#endif
