/*
 * Inlining. Callees are judged first, so that a function's size includes what it will absorb. Then
 * each function that stays is copied out once, descending into the calls that go, so the time is
 * linear in the result. Each copy gets variables of its own, and its mailboxes become variables.
 */
#include "cmd/bf-gen/analysis/call_graph.h"
#include "cmd/bf-gen/ir/emit.h"
#include "cmd/bf-gen/passes/cost.h"
#include "cmd/bf-gen/passes/passes.h"

typedef struct {
	bool inlined;
	uint64_t size;
	CallTally sites;
	uint32_t started, ended; /* copies of it so far */
} Candidate;

typedef struct {
	Operand operand;
	uint32_t copy; /* 1 + the number of the copy that it is for */
} Renamed;

typedef struct {
	Module *module;
	Emitter emitter;
	CallGraph graph;
	Candidate *candidates; /* by function */
	Renamed *renamed;      /* by operand */
	size_t live_bytes;
	ARRAY(uint32_t) calls; /* that are being copied in */
} Inliner;

/*
 * Debuggers and checks follow the user's functions by their calls, and the compiler's own not at
 * all.
 */
static void judge(Inliner *inliner, FunctionId function)
{
	const Module *module = inliner->module;
	CallNode node = inliner->graph.nodes[function];
	Candidate *candidate = &inliner->candidates[function];
	uint64_t bytes = 0, result_bytes = 0;

	for (size_t at = node.body.open; at < node.body.close; at++) {
		const Instruction *instruction = &module->code.items[at];
		const Variable *to = variable_of(module, instruction->to);
		const Variable *a =
		    variable_of(module, is_variable(instruction->a) ? instruction->a : 0);

		if (instruction->op == OP_CALL &&
		    inliner->candidates[instruction->function].inlined)
			candidate->size += inliner->candidates[instruction->function].size;
		else if (a->kind == KIND_PARAMETER)
			bytes += type_for(to->range).bytes;
		else if (to->kind == KIND_RESULT)
			result_bytes = type_for(to->range).bytes > result_bytes
			                   ? type_for(to->range).bytes
			                   : result_bytes;
		else
			candidate->size += estimate_size(module, instruction);
	}
	if (function && !node.recursive)
		candidate->inlined =
		    module->kept.calls
		        ? !module->functions.items[function].name
		        : !is_worth_calling(candidate->size, candidate->sites, bytes + result_bytes,
		                            inliner->live_bytes);
}

/* Arguments are for the copy that comes next, and results are from the one that came last. */
static Operand renamed(Inliner *inliner, Operand operand)
{
	if (!is_variable(operand))
		return operand;
	Variable variable = *variable_of(inliner->module, operand);
	const Candidate *owner = &inliner->candidates[variable.owner];
	if (variable.shared || !owner->inlined)
		return operand;

	Renamed *name = &inliner->renamed[operand];
	uint32_t copy = variable.kind == KIND_PARAMETER ? owner->ended + 1 : owner->started;
	if (name->copy != copy + 1) {
		*name = (Renamed){clone_variable(inliner->module, operand), copy + 1};
		if (is_mailbox(&variable))
			variable_of(inliner->module, name->operand)->kind = KIND_SCRATCH;
	}
	return name->operand;
}

/* Every real way through the copy sets its result, but liveness cannot tell that from the flags. */
static void start_result(Inliner *inliner, const Instruction *call)
{
	Operand result = inliner->module->functions.items[call->function].result;

	inliner->emitter.place = call->place;
	if (!result)
		return;
	result = renamed(inliner, result);
	Variable *variable = variable_of(inliner->module, result);
	variable->range = range_hull(variable->range, between(0, 0));
	emit(&inliner->emitter, OP_COPY, result, 0, 0);
}

static void copy_function(Inliner *inliner, Block body)
{
	const Module *module = inliner->module;
	const Instruction *code = module->code.items;

	for (uint32_t at = body.open;; at++) {
		Instruction instruction = code[at];

		if (instruction.op == OP_CALL &&
		    inliner->candidates[instruction.function].inlined) {
			inliner->candidates[instruction.function].started++;
			start_result(inliner, &instruction);
			PUSH(inliner->calls, at);
			at = inliner->graph.nodes[instruction.function].body.open;
		} else if (inliner->calls.count &&
		           at == inliner->graph.nodes[code[LAST(inliner->calls)].function]
		                     .body.close) {
			at = POP(inliner->calls);
			inliner->candidates[code[at].function].ended++;
		} else {
			instruction.to = renamed(inliner, instruction.to);
			instruction.a = renamed(inliner, instruction.a);
			instruction.b = renamed(inliner, instruction.b);
			if (inliner->calls.count)
				instruction.place = code[inliner->calls.items[0]].place;
			emit_again(&inliner->emitter, instruction);
		}
		if (!inliner->calls.count && at == body.close)
			break;
	}
}

void inline_functions(Module *module)
{
	Inliner inliner = {module,
	                   {.module = module},
	                   find_call_graph(module),
	                   allocate(module->functions.count, sizeof(Candidate)),
	                   .renamed = allocate(module->variables.count, sizeof(Renamed))};
	const FunctionId *order = inliner.graph.order.items;

	for (size_t at = 0, caller = 0; at < module->code.count; at++) {
		const Instruction *instruction = &module->code.items[at];

		caller = instruction->op == OP_FUNCTION ? (size_t)instruction->function : caller;
		if (instruction->op == OP_CALL && inliner.graph.nodes[caller].component)
			add_call_site(module, &inliner.candidates[instruction->function].sites, at);
	}
	inliner.live_bytes = inliner.graph.order.count > 1 ? peak_live_bytes(module) : 0;
	for (size_t i = 0; i < inliner.graph.order.count; i++)
		judge(&inliner, order[i]);
	for (size_t i = inliner.graph.order.count; i--;)
		if (!inliner.candidates[order[i]].inlined)
			copy_function(&inliner, inliner.graph.nodes[order[i]].body);
	replace_by_emitted(&inliner.emitter);
	release_call_graph(&inliner.graph);
	release(inliner.candidates);
	release(inliner.renamed);
	release(inliner.calls.items);
}
