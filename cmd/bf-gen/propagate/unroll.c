/*
 * A loop whose every value is known is run here and now, by folding its body again and again. If
 * that leaves only constants and less text than the loop would take, they replace it:
 *
 *	i = 0;  3 times { print t[i];  i += 1 }      becomes      i = 3;  print "149"
 *
 * Otherwise the attempt is undone, which the trail of facts makes cheap.
 */
#include "cmd/bf-gen/passes/cost.h"
#include "cmd/bf-gen/propagate/propagator.h"

/* In instructions, for one loop; and for all attempts of a pass, beyond as many as it has. */
enum { MOST_FOLDED = 2000, SPARE_WORK = 50000 };

static bool is_constant_work(const Instruction *instruction)
{
	return instruction->op == OP_PRINT_TEXT || instruction->op == OP_ASSUME ||
	       (instruction->op == OP_COPY && !is_variable(instruction->a));
}

static bool has_iterations_left(Propagator *pass, Block loop)
{
	return !may_be_zero(known_range(&pass->facts, pass->module->code.items[loop.middle].a));
}

/* False as soon as something is not constant. */
static bool run_iterations(Propagator *pass, Block loop)
{
	const Code *code = &pass->emitter.code;
	size_t checked = code->count, work = 0;

	while (has_iterations_left(pass, loop)) {
		for (size_t at = loop.middle + 1; at < loop.close; at++) {
			if (pass->module->code.items[at].op == OP_LOOP || ++work > MOST_FOLDED)
				return false;
			pass->unrolling_work++;
			at = fold_instruction(pass, at);
			for (; checked < code->count; checked++)
				if (!is_constant_work(&code->items[checked]))
					return false;
		}
	}
	return is_exact(known_range(&pass->facts, pass->module->code.items[loop.middle].a));
}

/* Of all the stores to a variable prune will leave one, unless the variable is exposed. */
static uint64_t size_of_range(const Module *module, const Instruction *code, size_t first,
                              size_t end, bool only_lasting)
{
	uint64_t size = 0;

	for (size_t at = first; at < end; at++)
		if (!only_lasting || code[at].op == OP_PRINT_TEXT ||
		    is_exposed(variable_of(module, code[at].to)))
			size += estimate_size(module, &code[at]);
	return size;
}

bool unroll_constant_loop(Propagator *pass, Block loop)
{
	Module *module = pass->module;
	Code *code = &pass->emitter.code;
	size_t written = code->count, trail = pass->facts.trail.count, blocks = pass->blocks.count;
	size_t saved = pass->facts.saved.count;

	if (pass->facts.frozen || loop.close - loop.open > MOST_FOLDED ||
	    pass->unrolling_work > SPARE_WORK + module->code.count)
		return false;
	/* Nothing that is written already may be changed, since that could not be undone. */
	pass->open_text = 0;
	pass->last_barrier = written;
	pass->is_unrolling = true;
	bool pays = run_iterations(pass, loop) &&
	            size_of_range(module, code->items, written, code->count, true) <=
	                size_of_range(module, module->code.items, loop.open, loop.close, false);
	pass->is_unrolling = false;
	if (pays)
		return true;
	code->count = written;
	pass->open_text = 0;
	pass->last_barrier = written;
	pass->blocks.count = blocks;
	pass->facts.frozen = false;
	pass->facts.saved.count = saved;
	undo_facts(&pass->facts, trail);
	return false;
}
