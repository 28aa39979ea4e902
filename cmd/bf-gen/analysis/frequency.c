/*
 * A loop multiplies by its count if that is known and by a guess if not, a branch gets a share, and
 * a function gets the sum of its calls. Callers come first, so one pass over the code is enough.
 */
#include "cmd/bf-gen/analysis/frequency.h"

#include "cmd/bf-gen/analysis/call_graph.h"
#include "cmd/bf-gen/analysis/def_use.h"

enum { MOST_RUNS = 1 << 20 };

static Frequency limited(uint64_t frequency)
{
	return (Frequency)MAX(1, MIN(frequency, (uint64_t)MOST_RUNS * ONCE));
}

/* An outer loop mostly runs over the input. The deeper ones are, the shorter they tend to be. */
static uint64_t usual_iterations(uint64_t frequency)
{
	return frequency <= UINT64_C(4) * ONCE ? 64 : frequency <= UINT64_C(256) * ONCE ? 8 : 3;
}

static uint64_t iterations_of(const DefUse *def_use, Block loop, uint64_t frequency)
{
	const Instruction *code = def_use->module->code.items;

	if (!code[loop.open].counted)
		return usual_iterations(frequency);
	Range count = range_before(def_use, code[loop.middle].a, loop.open);
	int64_t most = MAX(1, MIN(most_of(count), MOST_RUNS));

	return (uint64_t)(is_exact(count) ? most : MIN(most, (int64_t)usual_iterations(frequency)));
}

Frequency *estimate_frequencies(const Module *module)
{
	const Instruction *code = module->code.items;
	Frequency *frequencies = allocate(module->code.count, sizeof *frequencies);
	Frequency *entries =
	    allocate(module->functions.count + 1, sizeof *entries); /* by component */
	Frequency *inside = allocate(module->blocks.count, sizeof *inside);
	CallGraph graph = find_call_graph(module);
	DefUse def_use = find_def_use(module);

	entries[graph.nodes[0].component] = ONCE;
	for (size_t i = graph.order.count; i--;) {
		CallNode node = graph.nodes[graph.order.items[i]];

		inside[code[node.body.open].block] =
		    limited((uint64_t)entries[node.component] *
		            (node.recursive ? usual_iterations(entries[node.component]) : 1));
		for (size_t at = node.body.open + 1; at < node.body.close; at++) {
			uint64_t here = frequencies[at] = inside[code[code[at].stretch].block];
			uint32_t callee = code[at].op == OP_CALL
			                      ? graph.nodes[code[at].function].component
			                      : node.component;

			if (code[at].op == OP_LOOP)
				inside[code[at].block] = limited(
				    here * iterations_of(&def_use, block_at(module, at), here));
			else if (code[at].op == OP_WHILE)
				frequencies[at] = inside[code[at].block];
			else if (opens_block(code[at].op))
				inside[code[at].block] = limited(
				    lacks_else(block_at(module, at)) ? here * 3 / 4 : here * 2 / 3);
			if (callee != node.component)
				entries[callee] = limited(entries[callee] + here);
		}
	}
	release(entries);
	release(inside);
	release_def_use(&def_use);
	release_call_graph(&graph);
	return frequencies;
}

uint64_t score_of(const Module *module, Cost cost, Frequency frequency)
{
	uint64_t steps = MIN(cost.steps, MOST_STEPS_COUNTED) * frequency / ONCE;

	return cost.size * module->steps_per_command + steps;
}
