/*
 * Two uses of induction variables: those that a loop changes only by adding 1. A loop that compares
 * one with a limit counts its trips down instead, which is the one test that Brainfuck has:
 *
 *	while i < n { A;  i += 1 }     becomes    k = n - i;  while k { k -= 1;  A;  i += 1 }
 *
 * And by strength reduction, a remainder becomes a counter that wraps:
 *
 *	while ... { use i % 3;  i += 1 }
 *	r = i % 3;  while ... { use r;  i += 1;  r -= 2;  if r { r += 3 } }
 */
#include "common/codegen/analysis/survey.h"
#include "common/codegen/ir/emit.h"
#include "common/codegen/passes/passes.h"

/* The place of the only instruction in the loop that writes the variable, if it adds 1; or 0. */
static size_t step_of(const Survey *survey, Operand variable, Block loop)
{
	Mentions writes = mentions_within(writes_of(survey, variable), loop.open, loop.close);

	if (writes.count != 1 || !stays_unchanged(survey, variable, loop.open, writes.at[0]) ||
	    !stays_unchanged(survey, variable, writes.at[0] + 1, loop.close))
		return 0;
	const Instruction *step = &survey->module->code.items[writes.at[0]];
	return step->op == OP_ADD && step->a == variable && step->b == 1 ? writes.at[0] : 0;
}

/*
 * The comparison "a < b" that a loop's test comes to, or OP_NOTHING. If a starts no higher than b,
 * "a != b" is one too, and so is "a == b" as "a < b + 1" if a starts there.
 */
static Instruction bound_of(Module *module, const Survey *survey, Block loop)
{
	Instruction test = module->code.items[loop.middle], none = {.op = OP_NOTHING};
	Instruction bound =
	    loop.middle == loop.open + 1 ? test : module->code.items[loop.middle - 1];
	Range a = range_before(survey, bound.a, loop.open),
	      b = range_before(survey, bound.b, loop.open);

	if (loop.middle == loop.open + 1)
		return integer_less(b.least, a.most) ? none : bound;
	if (loop.middle != loop.open + 2 || test.a != bound.to || test.b != 0 ||
	    mentions_of(survey, test.a).count != 2)
		return none;
	if (bound.op == OP_EQUAL && !is_variable(bound.b) && range_within(a, b))
		bound.b = constant_operand(module, integer_add(b.least, integer_of(1)));
	else if (bound.op != OP_LESS)
		return none;
	return bound;
}

static bool is_countable(const Survey *survey, Block loop, const Instruction *bound)
{
	const Module *module = survey->module;
	size_t step = step_of(survey, bound->a, loop);
	Range limit = range_of_b(module, bound);
	Range trips = result_range(OP_EXCESS, limit, range_before(survey, bound->a, loop.open));

	return step && module->code.items[step].stretch == loop.middle &&
	       stays_unchanged(survey, bound->b, loop.open, loop.close) &&
	       range_within(limit, type_range(variable_of(module, bound->a)->type)) &&
	       (most_of(trips) <= UINT8_MAX || is_exact(trips));
}

void count_loops(Module *module)
{
	Survey survey = survey_code(module);
	Emitter emitter = {.module = module};

	for (size_t i = 0; i < module->blocks.count; i++) {
		Block loop = module->blocks.items[i];
		Instruction *code = module->code.items;

		if (code[loop.open].op != OP_LOOP)
			continue;
		Instruction compare = bound_of(module, &survey, loop);
		if (compare.op == OP_NOTHING || !is_countable(&survey, loop, &compare))
			continue;
		Range trips = result_range(OP_EXCESS, range_of_b(module, &compare),
		                           range_of_a(module, &compare));
		Operand counter =
		    new_bounded(module, KIND_SCRATCH, range_hull(trips, between(0, 0)));

		emit_before(&emitter, loop.open);
		emit(&emitter, OP_EXCESS, counter, compare.b, compare.a);
		emit_after(&emitter, loop.middle);
		emit(&emitter, OP_SUBTRACT, counter, counter, 1);
		emit(&emitter, OP_ASSUME, 0, compare.a, compare.b);
		code[loop.open].counted = true;
		code[loop.middle - 1].op = compare.op == OP_WHILE ? OP_LOOP : OP_NOTHING;
		code[loop.middle] = (Instruction){OP_WHILE,
		                                  0,
		                                  counter,
		                                  .place = compare.place,
		                                  .stretch = code[loop.open].stretch,
		                                  .block = code[loop.open].block};
	}
	release_survey(&survey);
	insert_emitted(&emitter);
}

void reduce_remainders(Module *module)
{
	Survey survey = survey_code(module);
	Emitter emitter = {.module = module};

	for (size_t at = 0; at < module->code.count; at++) {
		Instruction *use = &module->code.items[at];
		size_t loop = use->op == OP_REMAINDER && use->b > 1 && use->b < FIRST_VARIABLE
		                  ? loop_around(module, at)
		                  : 0;
		size_t step = loop ? step_of(&survey, use->a, block_at(module, loop)) : 0;

		/* Unless the start is known, the division would still have to be written. */
		if (!step || may_wrap(module, &module->code.items[step]) ||
		    !is_exact(range_before(&survey, use->a, loop)))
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
	release_survey(&survey);
	insert_emitted(&emitter);
}
