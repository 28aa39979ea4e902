/* The rules of ir_rewrite_blocks. Each is offered the block that ends `ops`, linked and innermost
 * first. */
#ifndef IR_PASSES_RULES_H
#define IR_PASSES_RULES_H

#include "common/ir/analysis/effect.h"
#include "common/ir/optimize.h"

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
