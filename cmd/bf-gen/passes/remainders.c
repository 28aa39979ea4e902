/*
 * Strength reduction. The remainder of an induction variable, which a loop changes only by adding
 *1, becomes a counter that wraps:
 *
 *	while ... { use i % 3;  i += 1 }
 *	r = i % 3;  while ... { use r;  i += 1;  r -= 2;  if r { r += 3 } }
 */
#include "cmd/bf-gen/analysis/def_use.h"
#include "cmd/bf-gen/ir/emit.h"
#include "cmd/bf-gen/passes/passes.h"

/* The place of the only instruction in the loop that writes the variable, if it adds 1; or 0. */
static size_t step_of(const DefUse *def_use, Operand variable, Block loop)
{
	Mentions writes = mentions_within(writes_of(def_use, variable), loop.open, loop.close);

	if (writes.count != 1 || !stays_unchanged(def_use, variable, loop.open, writes.at[0]) ||
	    !stays_unchanged(def_use, variable, writes.at[0] + 1, loop.close))
		return 0;
	const Instruction *step = &def_use->module->code.items[writes.at[0]];
	return step->op == OP_ADD && step->a == variable && step->b == 1 ? writes.at[0] : 0;
}

void reduce_remainders(Module *module)
{
	DefUse def_use = find_def_use(module);
	Emitter emitter = {.module = module};

	for (size_t at = 0; at < module->code.count; at++) {
		Instruction *use = &module->code.items[at];
		size_t loop = use->op == OP_REMAINDER && use->b > 1 && use->b < FIRST_VARIABLE
		                  ? loop_around(module, at)
		                  : 0;
		size_t step = loop ? step_of(&def_use, use->a, block_at(module, loop)) : 0;

		/* Unless the start is known, the division would still have to be written. */
		if (!step || may_wrap(module, &module->code.items[step]) ||
		    !is_exact(range_before(&def_use, use->a, loop)))
			continue;
		Operand divisor = use->b, rest = new_variable(module, KIND_SCRATCH, BYTE_TYPE);
		emit_before(&emitter, loop);
		emit(&emitter, OP_REMAINDER, rest, use->a, divisor);
		emit_after(&emitter, step);
		emit(&emitter, OP_SUBTRACT, rest, rest, divisor - 1);
		emit_if(&emitter, OP_IF, rest, 0);
		emit(&emitter, OP_ADD, rest, rest, divisor);
		emit_end(&emitter);
		use->op = OP_COPY;
		use->a = rest;
		use->range_a = range_id(module, rest, between(0, divisor - 1));
		use->b = 0;
	}
	release_def_use(&def_use);
	insert_emitted(&emitter);
}
