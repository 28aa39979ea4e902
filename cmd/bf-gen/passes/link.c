/*
 * The calling convention. A mailbox is full only while control passes between two functions, so
 * all functions share one set of them, as registers. A function has one set of cells, so around a
 * call that may come back to its caller, the caller's live variables go on a stack. The return
 * address is one of them:
 *
 *	call f;  r = n + r         becomes       push n;  call f;  pop n;  r = n + r
 *
 * Functions are put in order of their depth in the call graph, which the generator needs to keep
 * the cells of callers and callees apart.
 */
#include "cmd/bf-gen/analysis/call_graph.h"
#include "cmd/bf-gen/analysis/liveness.h"
#include "cmd/bf-gen/generate/dispatch.h"
#include "cmd/bf-gen/ir/emit.h"
#include "cmd/bf-gen/passes/passes.h"
#include "common/containers/sort.h"

typedef ARRAY(Operand) Registers;

typedef struct {
	Module *module;
	Emitter emitter;
	CallGraph graph;
	Registers registers[2]; /* for parameters, and for results */
	Operand *assigned;      /* by operand: a mailbox's register */
	uint32_t (*counts)[2];  /* by function: the registers that it has so far */
} Linker;

static Operand register_for(Linker *linker, Operand operand)
{
	Module *module = linker->module;

	if (!is_variable(operand) || !is_mailbox(variable_of(module, operand)))
		return operand;
	if (linker->assigned[operand])
		return linker->assigned[operand];
	Variable mailbox = *variable_of(module, operand);
	Registers *registers = &linker->registers[mailbox.kind == KIND_RESULT];
	uint32_t number = linker->counts[mailbox.owner][mailbox.kind == KIND_RESULT]++;
	if (number == registers->count)
		PUSH(*registers, new_mailbox(module, mailbox.kind, BYTE_TYPE, 0));
	return linker->assigned[operand] = registers->items[number];
}

static void link_instruction(Linker *linker, Instruction instruction, CallNode caller)
{
	Range range = range_of_a(linker->module, &instruction);

	instruction.to = register_for(linker, instruction.to);
	instruction.a = register_for(linker, instruction.a);
	instruction.range_a = range_id(linker->module, instruction.a, range);
	instruction.recursive =
	    instruction.op == OP_CALL &&
	    linker->graph.nodes[instruction.function].component == caller.component;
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
		link_instruction(linker, module->code.items[at], node);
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
 * Each unit of a value travels the whole length of the stack. Recursion is deep only where it
 * counts in wide parameters, so their low bytes go as two digits of base 16, in an eighth of the
 * trips.
 */
static void push(Emitter *emitter, Operand variable)
{
	Operand stack = emitter->module->stack;

	if (!variable_of(emitter->module, variable)->is_parameter) {
		emit(emitter, OP_PUSH, stack, 0, variable);
		return;
	}
	Operand high = emit_wrapped(emitter, BYTE_TYPE, OP_DIVIDE, variable, 16);
	Operand low = emit_wrapped(emitter, BYTE_TYPE, OP_REMAINDER, variable, 16);
	emit(emitter, OP_PUSH, stack, 0, low);
	emit(emitter, OP_PUSH, stack, 0, high);
}

static Operand popped(Emitter *emitter)
{
	Operand byte = new_variable(emitter->module, KIND_SCRATCH, BYTE_TYPE);

	emit(emitter, OP_POP, byte, emitter->module->stack, 0);
	return byte;
}

static void pop(Emitter *emitter, Operand variable)
{
	if (!variable_of(emitter->module, variable)->is_parameter) {
		emit(emitter, OP_POP, variable, emitter->module->stack, 0);
		return;
	}
	emit(emitter, OP_MULTIPLY, variable, popped(emitter), 16);
	emit(emitter, OP_ADD, variable, variable, popped(emitter));
}

/* Front ends and passes keep arrays out of recursion; one that got through would be overwritten. */
static void refuse_array(const Module *module, const Instruction *call)
{
	SourcePlace place = module->places.items[call->place];

	diag_fatal(module->output->diag, place.span, place.call,
	           "an array or text cannot be kept through this recursive call");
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

			if (variable_of(module, variable)->is_array) {
				if (!liveness.lives[variable].pinned)
					refuse_array(module, &module->code.items[at]);
				continue;
			}
			if (!module->stack)
				module->stack = new_array(module, BYTE_TYPE, 0);
			push(&emitter, variable);
			PUSH(pushed, variable);
		}
		emit_after(&emitter, at);
		while (pushed.count)
			pop(&emitter, POP(pushed));
		module->code.items[at].recursive = false;
	}
	release(pushed.items);
	release_liveness(&liveness);
	insert_emitted(&emitter);
}

void link_calls(Module *module)
{
	Linker linker = {module,
	                 {.module = module},
	                 find_call_graph(module),
	                 .assigned = allocate(module->variables.count, sizeof(Operand)),
	                 .counts = allocate(module->functions.count, sizeof *linker.counts)};
	uint64_t *keys = sort_by_level(module, &linker.graph);
	bool recurses = false;

	module->address_digits = count_address_digits(module);
	module->return_address = (Operand)module->variables.count;
	for (unsigned i = 0; i < module->address_digits; i++)
		new_mailbox(module, KIND_PARAMETER, BYTE_TYPE, 0);
	for (size_t i = 0; i < linker.graph.order.count; i++) {
		link_function(&linker, (FunctionId)keys[i]);
		recurses |= linker.graph.nodes[(FunctionId)keys[i]].recursive;
	}
	replace_by_emitted(&linker.emitter);
	release(keys);
	release_call_graph(&linker.graph);
	release(linker.registers[0].items);
	release(linker.registers[1].items);
	release(linker.assigned);
	release(linker.counts);
	if (recurses)
		save_around_calls(module);
}
