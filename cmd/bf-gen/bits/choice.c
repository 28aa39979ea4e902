/*
 * Each variable and each instruction takes one of two forms, and has a cost in each. An instruction
 * also pays to convert any operand or result of the other form. The cheapest choice for all at once
 * is a minimum cut: the source stands for bits and the sink for bytes, and each edge is a cost that
 * is paid if its tail is in bits and its head in bytes.
 */
#include "cmd/bf-gen/bits/costs.h"

#include "cmd/bf-gen/analysis/call_graph.h"
#include "cmd/bf-gen/analysis/liveness.h"
#include "cmd/bf-gen/bits/cut.h"
#include "cmd/bf-gen/bits/vector.h"
#include "cmd/bf-gen/passes/passes.h"
#include "cmd/bf-gen/wide/widths.h"

/* What setting up the bank takes, which the choice as a whole must make up for. */
static const Cost bank_cost = {300, 30000};

/* A column that no other vector can share makes every walk longer. */
static const Cost column_cost = {100, 0};

#define FORCING_SCORE (UINT64_C(1) << 36)

typedef struct {
	Module *module;
	const uint8_t *widths;
	Network network;
	uint32_t *nodes; /* by operand; CUT_SINK for one that stays in bytes */
	uint64_t all_in_bytes;
} BitsChooser;

/* A recursive call saves only bytes, and debuggers know nothing else. */
static void add_variables(BitsChooser *chooser)
{
	Module *module = chooser->module;
	Liveness liveness = find_liveness(module);
	CallGraph graph = find_call_graph(module);

	for (Operand operand = FIRST_VARIABLE; operand < module->variables.count; operand++) {
		const Variable *variable = variable_of(module, operand);
		Life life = liveness.lives[operand];
		bool fits = life.last && !variable->is_array && !variable->observed &&
		            chooser->widths[operand] <= WIDEST_VECTOR;

		if (!fits || (!is_exposed(variable) && graph.nodes[variable->owner].recursive &&
		              (life.crosses_call || life.pinned)))
			continue;
		chooser->nodes[operand] = add_node(&chooser->network);
		if (life.pinned || life.crosses_call)
			add_edge(&chooser->network, chooser->nodes[operand], CUT_SINK,
			         score_of(module, column_cost, ONCE), 0);
	}
	release_call_graph(&graph);
	release_liveness(&liveness);
}

static void add_conversion(BitsChooser *chooser, uint32_t node, Operand operand, Cost cost,
                           Frequency frequency)
{
	uint64_t score = score_of(chooser->module, cost, frequency);

	add_edge(&chooser->network, node, chooser->nodes[operand], score, score);
}

static void add_operands(BitsChooser *chooser, const Instruction *instruction, uint32_t node,
                         Frequency frequency)
{
	const Module *module = chooser->module;
	Operand operands[] = {instruction->a, instruction->b};
	Range ranges[] = {range_of_a(module, instruction), range_of_b(module, instruction)};

	for (size_t i = 0; i < COUNT_OF(operands); i++) {
		/* The count of a shift is always a byte. */
		bool is_count = i && has_trait(instruction->op, TRAIT_SHIFT);

		if (is_variable(operands[i]) && !variable_of(module, operands[i])->is_array)
			add_conversion(chooser, is_count ? CUT_SINK : node, operands[i],
			               conversion_cost(ranges[i], bytes_needed(module, instruction,
			                                                       i, chooser->widths)),
			               frequency);
	}
}

static uint32_t add_instruction(BitsChooser *chooser, const Instruction *instruction,
                                Frequency frequency, uint32_t twin)
{
	const Module *module = chooser->module;
	const Variable *to = variable_of(module, instruction->to);
	uint32_t node = twin;

	if (!instruction[-1].has_twin && can_use_bits(module, instruction, chooser->widths)) {
		uint64_t in_bytes = score_of(
		    module, cost_in_bytes(module, instruction, chooser->widths), frequency);
		uint64_t in_bits =
		    score_of(module, cost_in_bits(module, instruction, chooser->widths), frequency);

		node = add_node(&chooser->network);
		if (module->goal == GOAL_SPEED && (bytes_for(range_of_a(module, instruction)) > 1 ||
		                                   has_trait(instruction->op, TRAIT_BITWISE)))
			in_bytes += FORCING_SCORE;
		add_edge(&chooser->network, CUT_SOURCE, node, in_bytes, 0);
		add_edge(&chooser->network, node, CUT_SINK, in_bits, 0);
		chooser->all_in_bytes += in_bytes;
	}
	if (!instruction[-1].has_twin)
		add_operands(chooser, instruction, node, frequency);
	if (is_variable(instruction->to) && !to->is_array) {
		Range range =
		    is_arithmetic(instruction->op) ? exact_result(module, instruction) : to->range;

		add_conversion(
		    chooser, is_comparison(instruction->op) ? CUT_SINK : node, instruction->to,
		    conversion_cost(range, MIN(bytes_for(range), chooser->widths[instruction->to])),
		    frequency);
	}
	return node;
}

void choose_bits(Module *module)
{
	if (module->goal == GOAL_PLAIN || module->kept.statements)
		return;
	size_t variables = module->variables.count, count = module->code.count;
	uint8_t *widths = find_widths(module);
	BitsChooser chooser = {module, widths, start_network(),
	                       .nodes = allocate(variables, sizeof(uint32_t))};
	Frequency *frequencies = estimate_frequencies(module);
	uint32_t *nodes = allocate(count, sizeof *nodes);

	add_variables(&chooser);
	for (size_t at = 1; at < count; at++)
		nodes[at] =
		    add_instruction(&chooser, &module->code.items[at], frequencies[at],
		                    module->code.items[at - 1].has_twin ? nodes[at - 1] : CUT_SINK);
	Cut cut = minimum_cut(&chooser.network);

	if (cut.cost + score_of(module, bank_cost, ONCE) < chooser.all_in_bytes) {
		for (size_t i = 0; i < variables; i++)
			module->variables.items[i].in_bits = cut.with_source[chooser.nodes[i]];
		for (size_t at = 0; at < count; at++)
			module->code.items[at].in_bits = cut.with_source[nodes[at]];
	}
	release(cut.with_source);
	release(chooser.nodes);
	release(frequencies);
	release(nodes);
	release(widths);
}
