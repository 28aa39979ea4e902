/*
 * Procedural abstraction for the large operations: printing a number, and wide products, divisions
 * and bit operations. Those with the same types become calls of one routine:
 *
 *	print x;  ...  print y        becomes      call f(x);  ...  call f(y)
 *
 * That lengthens as many programs as it shortens, so only the second try of a build for size has
 * it.
 */
#include "cmd/bf-gen/passes/cost.h"
#include "cmd/bf-gen/passes/passes.h"
#include "cmd/bf-gen/passes/routine.h"

typedef struct {
	Instruction model;
	NumberType a, b;
	CallTally sites;
	uint64_t size; /* of all its uses */
	Routine routine;
} SharedOperation;

typedef struct {
	Module *module;
	ARRAY(SharedOperation) operations;
	Map numbers; /* from what operation_for packs to 1 + the operation's index */
} Sharer;

static uint64_t type_key(NumberType type)
{
	return (uint64_t)type.bytes << 1 | type.is_signed;
}

/* NULL for any other instruction, and for twin divisions, which already share their work. */
static SharedOperation *operation_for(Sharer *sharer, const Instruction *use)
{
	const Module *module = sharer->module;
	SharedOperation operation = {*use, type_for(range_of_a(module, use)),
	                             .b = type_for(range_of_b(module, use))};

	if (use->has_twin || use[-1].has_twin ||
	    (use->op != OP_PRINT_NUMBER && use->op != OP_MULTIPLY &&
	     !has_trait(use->op, TRAIT_DIVISION | TRAIT_BITWISE)))
		return NULL;
	uint64_t types = type_key(operation.a) << 16 | type_key(operation.b) << 8 |
	                 type_key(variable_of(module, use->to)->type);
	uint32_t *number =
	    map_slot(&sharer->numbers, (uint64_t)(is_variable(use->b) ? NO_OPERAND : use->b) << 32 |
	                                   (uint64_t)use->op << 24 | types);

	if (!*number) {
		PUSH(sharer->operations, operation);
		*number = (uint32_t)sharer->operations.count;
	}
	return &sharer->operations.items[*number - 1];
}

static bool pays(const SharedOperation *operation, size_t live_bytes)
{
	uint64_t bytes = operation->a.bytes * (operation->model.to ? 2U : 1U) +
	                 (is_variable(operation->model.b) ? operation->b.bytes : 0U);

	return operation->sites.calls > 1 &&
	       is_worth_calling(operation->size / operation->sites.calls, operation->sites, bytes,
	                        live_bytes);
}

static void define_operation(Emitter *emitter, SharedOperation *operation)
{
	Instruction model = operation->model;
	Range ranges[] = {type_range(operation->a), type_range(operation->b)};
	Operand parameters[] = {0, model.b};
	Operand result = model.to ? new_variable(emitter->module, KIND_SCRATCH,
	                                         variable_of(emitter->module, model.to)->type)
	                          : 0;

	start_routine(emitter, &operation->routine, ranges, is_variable(model.b) ? 2 : 1,
	              parameters);
	emit(emitter, model.op, result, parameters[0], parameters[1]);
	end_routine(emitter, &operation->routine, result);
}

/* The mailbox knows only the range of all its results, so this one's is noted on the copy. */
static void write_call(Emitter *emitter, const Routine *routine, Instruction *use)
{
	Module *module = emitter->module;

	call_routine(emitter, routine, (Operand[]){use->a, use->b});
	if (routine->result) {
		Range range =
		    wrap_range(exact_result(module, use), variable_of(module, use->to)->type);
		RangeId id = range_id(module, routine->result, range);

		emit(emitter, OP_COPY, use->to, routine->result, 0)->range_a = id;
	}
	use->op = OP_NOTHING;
}

void share_operations(Module *module)
{
	if (module->goal != GOAL_PLAIN || module->kept.variables)
		return;
	Sharer sharer = {.module = module};
	Emitter emitter = {.module = module};
	Instruction *code = module->code.items;
	size_t live_bytes = peak_live_bytes(module);

	for (size_t at = 1; at < module->code.count; at++) {
		SharedOperation *operation = operation_for(&sharer, &code[at]);

		if (operation) {
			add_call_site(module, &operation->sites, at);
			operation->size += estimate_size(module, &code[at]);
		}
	}
	for (size_t at = 1; at < module->code.count; at++) {
		SharedOperation *operation = operation_for(&sharer, &code[at]);

		if (!operation || !pays(operation, live_bytes))
			continue;
		emit_before(&emitter, at);
		if (!operation->routine.function) {
			define_operation(&emitter, operation);
			emit_before(&emitter, at);
		}
		write_call(&emitter, &operation->routine, &code[at]);
	}
	insert_emitted(&emitter);
	/* The parameters get the ranges of what is passed. */
	propagate(module);
	release(sharer.operations.items);
	map_release(&sharer.numbers);
}
