/*
 * The calling convention. A mailbox is full only while control passes between two functions, so
 * all functions share one set of them, as registers. A call that would overwrite variables is
 * marked for saves.c.
 *
 * Functions are put in order of their depth in the call graph, which the generator needs to keep
 * the cells of callers and callees apart.
 */
#include "cmd/bf-gen/analysis/call_graph.h"
#include "cmd/bf-gen/generate/dispatch.h"
#include "cmd/bf-gen/ir/emit.h"
#include "cmd/bf-gen/passes/passes.h"
#include "common/containers/sort.h"

enum { DEEPEST_UNSAVED = 24, MOST_FUNCTIONS_APART = 64 };

typedef struct {
	Module *module;
	Emitter emitter;
	CallGraph graph;
	Operand *assigned; /* by operand: a mailbox's register */
	bool *may_slide;   /* by component */
} Linker;

static Operand register_for(Linker *linker, Operand operand)
{
	Module *module = linker->module;

	if (!is_variable(operand) || !is_mailbox(variable_of(module, operand)))
		return operand;
	if (linker->assigned[operand])
		return linker->assigned[operand];
	Variable mailbox = *variable_of(module, operand);
	Registers *registers = &module->registers[mailbox.kind == KIND_RESULT];
	uint32_t number =
	    module->functions.items[mailbox.owner].registers[mailbox.kind == KIND_RESULT]++;
	if (number == registers->count)
		PUSH(*registers, new_mailbox(module, mailbox.kind, BYTE_TYPE, 0));
	return linker->assigned[operand] = registers->items[number];
}

/*
 * Past DEEPEST_UNSAVED levels a call saves as a recursive one does, or the variables of all the
 * callers would lie between the work and the mailboxes.
 */
static bool must_save(const Linker *linker, FunctionId caller, FunctionId callee)
{
	const Module *module = linker->module;
	const CallNode *nodes = linker->graph.nodes;

	return nodes[caller].component == nodes[callee].component ||
	       module->functions.items[caller].level >= DEEPEST_UNSAVED ||
	       (module->overlays_variables && caller && module->functions.items[callee].name);
}

static void link_instruction(Linker *linker, Instruction instruction, FunctionId caller)
{
	Range range = range_of_a(linker->module, &instruction);

	instruction.to = register_for(linker, instruction.to);
	instruction.a = register_for(linker, instruction.a);
	instruction.range_a = range_id(linker->module, instruction.a, range);
	if (instruction.op == OP_CALL) {
		FunctionId callee = (FunctionId)instruction.function;
		uint32_t component = linker->graph.nodes[callee].component;

		instruction.is_recursive = component == linker->graph.nodes[caller].component;
		instruction.saves =
		    must_save(linker, caller, callee) || linker->may_slide[component];
	}
	emit_again(&linker->emitter, instruction);
}

/* A function that calls nothing can leave its return address where it came. */
static void link_function(Linker *linker, FunctionId function)
{
	Module *module = linker->module;
	Emitter *emitter = &linker->emitter;
	CallNode node = linker->graph.nodes[function];
	unsigned digits = function ? module->address_digits : 0;
	Operand address[MOST_ADDRESS_DIGITS];

	emitter->place = emit_again(emitter, module->code.items[node.body.open])->place;
	for (unsigned i = 0; i < digits; i++)
		address[i] = node.body.has_calls
		                 ? emit_scratch(emitter, module->return_address + i, UINT8_MAX)
		                 : module->return_address + i;
	for (size_t at = node.body.open + 1; at < node.body.close; at++)
		link_instruction(linker, module->code.items[at], function);
	emitter->place = module->code.items[node.body.close].place;
	for (unsigned i = 0; i < digits; i++)
		emit(emitter, OP_RESUME, 0, address[i], 0)->digit = (int32_t)i;
	emit_again(emitter, module->code.items[node.body.close]);
}

/*
 * Gives each function that is reached its level, and returns them as level << 32 | function,
 * sorted.
 */
static uint64_t *sort_by_level(Module *module, const CallGraph *graph)
{
	uint32_t *levels = allocate(module->functions.count + 1, sizeof *levels); /* by component */
	uint64_t *keys = allocate(graph->order.count, sizeof *keys);

	for (size_t i = graph->order.count; i--;) {
		FunctionId function = graph->order.items[i];
		CallNode node = graph->nodes[function];
		uint32_t level = module->functions.items[function].level = levels[node.component];

		keys[i] = (uint64_t)level << 32 | function;
		for (size_t at = node.body.open; at < node.body.close; at++) {
			const Instruction *call = &module->code.items[at];
			uint32_t callee = call->op == OP_CALL
			                      ? graph->nodes[call->function].component
			                      : node.component;

			if (callee != node.component && levels[callee] <= level)
				levels[callee] = level + 1;
		}
	}
	sort_keys(keys, graph->order.count);
	release(levels);
	return keys;
}

/*
 * Sliding puts the frames between the work and all arrays. That costs a table a few trips across
 * them for each use, but a plain array as many as a stack would take for a push.
 */
static bool recursion_uses_plain_arrays(const Linker *linker)
{
	const Module *module = linker->module;
	bool found = false;

	for (size_t i = 0; !module->tables.count && i < linker->graph.order.count; i++) {
		CallNode node = linker->graph.nodes[linker->graph.order.items[i]];

		for (size_t at = node.body.open; node.recursive && at < node.body.close; at++) {
			const Instruction *use = &module->code.items[at];
			Operand array = opcode_table[use->op].operands[1] == 'a'   ? use->a
			                : opcode_table[use->op].operands[0] == 'a' ? use->to
			                                                           : 0;

			found |= variable_of(module, array)->shared;
		}
	}
	return found;
}

/* When the work area slides, it leaves behind the variables of all who wait, so they all save. */
static void find_sliding(Linker *linker)
{
	Module *module = linker->module;
	const CallGraph *graph = &linker->graph;

	for (size_t i = 0; i < graph->order.count; i++) {
		FunctionId caller = graph->order.items[i];
		CallNode node = graph->nodes[caller];

		for (size_t at = node.body.open; at < node.body.close; at++) {
			FunctionId callee = (FunctionId)module->code.items[at].function;

			if (module->code.items[at].op == OP_CALL)
				linker->may_slide[node.component] |=
				    must_save(linker, caller, callee) ||
				    linker->may_slide[graph->nodes[callee].component];
		}
	}
	module->slides = linker->may_slide[graph->nodes[0].component];
}

/* A slide carries only the mailboxes of its call, so no other may hold an ignored result. */
static void empty_unread_results(Module *module)
{
	Emitter emitter = {.module = module};
	const Instruction *code = module->code.items;

	for (size_t at = 0; at < module->code.count; at++) {
		uint32_t results = code[at].op == OP_CALL
		                       ? module->functions.items[code[at].function].registers[1]
		                       : 0;

		for (uint32_t i = 0; i < results; i++) {
			Operand mailbox = module->registers[1].items[i];
			size_t next = at + 1;

			while (code[next].a != mailbox && !is_bracket(code[next].op) &&
			       !has_effect(code[next].op))
				next++;
			emit_after(&emitter, at);
			if (code[next].a != mailbox)
				emit_scratch(&emitter, mailbox, UINT8_MAX);
		}
	}
	insert_emitted(&emitter);
}

void link_calls(Module *module)
{
	Linker linker = {module,
	                 {.module = module},
	                 find_call_graph(module),
	                 .assigned = allocate(module->variables.count, sizeof(Operand)),
	                 .may_slide = allocate(module->functions.count + 1, sizeof(bool))};
	uint64_t *keys = sort_by_level(module, &linker.graph);

	module->overlays_variables =
	    module->kept.variables && linker.graph.order.count > MOST_FUNCTIONS_APART;
	if (!module->kept.statements &&
	    (module->goal == GOAL_SPEED ||
	     (module->goal != GOAL_PLAIN && !recursion_uses_plain_arrays(&linker))))
		find_sliding(&linker);
	module->address_digits = count_address_digits(module);
	module->return_address = (Operand)module->variables.count;
	for (unsigned i = 0; i < module->address_digits; i++)
		new_mailbox(module, KIND_PARAMETER, BYTE_TYPE, 0);
	for (size_t i = 0; i < linker.graph.order.count; i++)
		link_function(&linker, (FunctionId)keys[i]);
	replace_by_emitted(&linker.emitter);
	release(keys);
	release_call_graph(&linker.graph);
	release(linker.assigned);
	release(linker.may_slide);
	if (module->slides)
		empty_unread_results(module);
}
