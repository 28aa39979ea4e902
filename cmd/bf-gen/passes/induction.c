/*
 * Strength reduction. The remainder of an induction variable, which a loop changes only by adding
 * 1, becomes a counter that wraps:
 *
 *	while ... { use i % 3;  i += 1 }
 *	r = i % 3;  while ... { use r;  i += 1;  r -= 2;  if r { r += 3 } }
 *
 * And an index that runs backwards becomes a variable that a cursor can follow:
 *
 *	while ... { use a[99 - i];  i += 1 }
 *	k = 99 - i + 1;  while ... { k -= 1;  use a[k];  i += 1 }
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

/* Whether the instruction's result is next used as an index of a long array. */
static bool makes_far_index(const DefUse *def_use, size_t at)
{
	enum { SHORTEST_FAR = 256 };
	const Module *module = def_use->module;
	Operand index = module->code.items[at].to;
	Mentions mentions = mentions_of(def_use, index);

	if (mentions.count < 2 || mentions.at[0] != at)
		return false;
	const Instruction *use = &module->code.items[mentions.at[1]];
	Operand array = use->op == OP_LOAD && use->b == index    ? use->a
	                : use->op == OP_STORE && use->a == index ? use->to
	                                                         : 0;

	return variable_of(module, array)->length >= SHORTEST_FAR;
}

void reduce_differences(Module *module)
{
	DefUse def_use = find_def_use(module);
	Emitter emitter = {.module = module};
	Instruction *code = module->code.items;

	for (size_t at = 0; at < module->code.count; at++) {
		Instruction *use = &code[at];

		if (use->op != OP_SUBTRACT || !is_variable(use->b) ||
		    code[use->stretch].op != OP_WHILE || !makes_far_index(&def_use, at))
			continue;
		Block loop = block_at(module, use->stretch);
		size_t step = step_of(&def_use, use->b, loop);

		if (step < at || code[step].stretch != use->stretch ||
		    may_wrap(module, &code[step]) ||
		    !stays_unchanged(&def_use, use->a, loop.open, loop.close))
			continue;
		Range range = exact_result(module, use);

		emit_before(&emitter, loop.open);
		Operand first = emit_value(&emitter, OP_ADD,
		                           emit_value(&emitter, OP_SUBTRACT, use->a, use->b), 1);
		Operand rest = new_bounded(module, KIND_SCRATCH,
		                           range_hull(range, operand_range(module, first, 0)));

		emit(&emitter, OP_COPY, rest, first, 0);
		emit_before(&emitter, at);
		emit(&emitter, OP_SUBTRACT, rest, rest, 1);
		*use = (Instruction){OP_COPY,
		                     use->to,
		                     rest,
		                     .range_a = range_id(module, rest, range),
		                     .place = use->place,
		                     .stretch = use->stretch};
	}
	release_def_use(&def_use);
	insert_emitted(&emitter);
}
