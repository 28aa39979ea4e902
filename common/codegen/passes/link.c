/*
 * The calling convention. A function has one set of cells, so around a call that may come back to
 * its caller, the caller's live variables go on a stack. The return address is one of them:
 *
 *	call f;  r = n + r         becomes       push n;  call f;  pop n;  r = n + r
 *
 * Callers are put before their callees, which the generator needs to keep their cells apart.
 */
#include "common/codegen/analysis/call_graph.h"
#include "common/codegen/analysis/liveness.h"
#include "common/codegen/generate/dispatch.h"
#include "common/codegen/ir/emit.h"
#include "common/codegen/passes/passes.h"

static void link_function(Emitter *emitter, const CallGraph *graph, FunctionId function)
{
	Module *module = emitter->module;
	CallNode node = graph->nodes[function];
	unsigned digits = function ? module->address_digits : 0;
	Operand address = (Operand)module->variables.count;

	module->functions.items[function].return_address = address;
	for (unsigned i = 0; i < digits; i++)
		new_mailbox(module, KIND_PARAMETER, BYTE_TYPE, function);
	emitter->place = emit_again(emitter, module->code.items[node.body.open])->place;
	for (unsigned i = 0; node.recursive && i < digits; i++)
		emit_scratch(emitter, address + i, UINT8_MAX);
	for (size_t at = node.body.open + 1; at < node.body.close; at++) {
		Instruction *instruction = emit_again(emitter, module->code.items[at]);

		instruction->recursive =
		    instruction->op == OP_CALL &&
		    graph->nodes[instruction->number].component == node.component;
	}
	emitter->place = module->code.items[node.body.close].place;
	for (unsigned i = 0; i < digits; i++)
		emit(emitter, OP_RESUME, 0, address + i + (node.recursive ? digits : 0), 0)
		    ->number = (int32_t)i;
	emit_again(emitter, module->code.items[node.body.close]);
}

static void save_around_calls(Module *module)
{
	Liveness liveness = find_liveness(module);
	const VariableLists *saves = &liveness.saves;
	Emitter emitter = {.module = module};
	ARRAY(Operand) pushed = {0};

	for (size_t at = 0; at < module->code.count; at++) {
		emit_before(&emitter, at);
		for (uint32_t i = saves->first[at]; i; i = saves->entries.items[i - 1].next) {
			Operand variable = saves->entries.items[i - 1].variable;

			if (variable_of(module, variable)->is_array)
				continue;
			if (!module->stack)
				module->stack = new_array(module, BYTE_TYPE, 0);
			emit(&emitter, OP_PUSH, module->stack, 0, variable);
			PUSH(pushed, variable);
		}
		emit_after(&emitter, at);
		while (pushed.count)
			emit(&emitter, OP_POP, POP(pushed), module->stack, 0);
		module->code.items[at].recursive = false;
	}
	release(pushed.items);
	release_liveness(&liveness);
	insert_emitted(&emitter);
}

void link_calls(Module *module)
{
	CallGraph graph = find_call_graph(module);
	Emitter emitter = {.module = module};
	bool recurses = false;

	module->address_digits = count_address_digits(module);
	for (size_t i = graph.order.count; i--;) {
		link_function(&emitter, &graph, graph.order.items[i]);
		recurses |= graph.nodes[graph.order.items[i]].recursive;
	}
	replace_by_emitted(&emitter);
	release_call_graph(&graph);
	if (recurses)
		save_around_calls(module);
}
