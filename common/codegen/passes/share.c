/*
 * Procedural abstraction for the large operations: printing a number, and wide products, divisions
 * and bit operations. Those with the same types become calls of one routine, if that is shorter:
 *
 *	print x;  ...  print y        becomes      p = x;  call f;  ...  p = y;  call f
 *
 * A quotient and its remainder come from the same routine. It works them both out, and prune takes
 * out again whichever nobody reads.
 */
#include "common/codegen/ir/emit.h"
#include "common/codegen/passes/cost.h"
#include "common/codegen/passes/passes.h"

typedef struct {
	Opcode op; /* OP_DIVIDE for both divisions */
	CallTally sites;
	uint64_t size; /* of all its uses */
	NumberType a, b, result;
	Operand constant;    /* that b always is, or NO_OPERAND */
	FunctionId function; /* once it is made */
	Operand parameters[2], results[2];
} SharedRoutine;

typedef struct {
	Module *module;
	Emitter emitter, routines_code;
	ARRAY(SharedRoutine) routines;
	Map numbers; /* from what routine_for packs to 1 + the routine's index */
} Sharer;

static uint64_t type_key(NumberType type)
{
	return (uint64_t)type.bytes << 1 | type.is_signed;
}

static SharedRoutine *routine_for(Sharer *sharer, const Instruction *use)
{
	const Module *module = sharer->module;
	SharedRoutine routine = {is_division(use->op) ? OP_DIVIDE : use->op,
	                         .a = type_for(range_of_a(module, use)),
	                         .b = type_for(range_of_b(module, use)),
	                         .constant = is_variable(use->b) ? NO_OPERAND : use->b};

	if (use->op != OP_PRINT_NUMBER && (use->op < OP_MULTIPLY || use->op > OP_XOR))
		return NULL;
	if (routine.op != OP_DIVIDE && routine.op != OP_PRINT_NUMBER)
		routine.result = variable_of(module, use->to)->type;
	uint32_t *number =
	    map_slot(&sharer->numbers, (uint64_t)routine.constant << 32 |
	                                   (uint64_t)routine.op << 24 | type_key(routine.a) << 16 |
	                                   type_key(routine.b) << 8 | type_key(routine.result));
	if (!*number) {
		PUSH(sharer->routines, routine);
		*number = (uint32_t)sharer->routines.count;
	}
	return &sharer->routines.items[*number - 1];
}

static Operand receive(Emitter *emitter, Operand *mailbox, NumberType type)
{
	*mailbox = new_mailbox(emitter->module, KIND_PARAMETER, type,
	                       (FunctionId)emitter->module->functions.count - 1);
	return emit_value(emitter, OP_COPY, *mailbox, 0);
}

static void define_routine(Sharer *sharer, SharedRoutine *routine)
{
	Module *module = sharer->module;
	Emitter *emitter = &sharer->routines_code;
	Operand values[2] = {0};

	routine->function = (FunctionId)module->functions.count;
	PUSH(module->functions, (FunctionInfo){0});
	emitter->place = sharer->emitter.place;
	emit(emitter, OP_FUNCTION, 0, 0, 0)->number = (int32_t)routine->function;
	Operand a = receive(emitter, &routine->parameters[0], routine->a);
	Operand b = routine->constant != NO_OPERAND
	                ? routine->constant
	                : receive(emitter, &routine->parameters[1], routine->b);
	if (routine->op == OP_PRINT_NUMBER) {
		emit(emitter, OP_PRINT_NUMBER, 0, a, 0);
	} else if (routine->op == OP_DIVIDE) {
		values[0] = emit_value(emitter, OP_DIVIDE, a, b);
		values[1] = emit_value(emitter, OP_REMAINDER, a, b);
	} else {
		values[0] = new_variable(module, KIND_SCRATCH, routine->result);
		emit(emitter, routine->op, values[0], a, b);
	}
	for (size_t i = 0; i < COUNT_OF(values) && values[i]; i++) {
		routine->results[i] = new_mailbox(
		    module, KIND_RESULT, variable_of(module, values[i])->type, routine->function);
		emit(emitter, OP_COPY, routine->results[i], values[i], 0);
	}
	emit(emitter, OP_END, 0, 0, 0);
}

static bool pays(const SharedRoutine *routine, size_t live_bytes)
{
	uint64_t bytes =
	    routine->a.bytes + (routine->constant == NO_OPERAND ? routine->b.bytes : 0U);

	if (routine->op != OP_PRINT_NUMBER)
		bytes += routine->a.bytes;
	return is_worth_calling(routine->size / routine->sites.calls, routine->sites, bytes,
	                        live_bytes);
}

static void write_call(Sharer *sharer, const SharedRoutine *routine, const Instruction *use)
{
	Emitter *emitter = &sharer->emitter;

	emit(emitter, OP_COPY, routine->parameters[0], use->a, 0)->range_a = use->range_a;
	if (routine->parameters[1])
		emit(emitter, OP_COPY, routine->parameters[1], use->b, 0)->range_a = use->range_b;
	emit(emitter, OP_CALL, 0, 0, 0)->number = (int32_t)routine->function;
}

/* The mailbox knows only the range of all its results, so this one's is noted on the copy. */
static void take_result(Sharer *sharer, const SharedRoutine *routine, const Instruction *use)
{
	Module *module = sharer->module;
	Operand mailbox = routine->results[use->op == OP_REMAINDER];
	Operand value = new_variable(module, KIND_VALUE, variable_of(module, mailbox)->type);

	variable_of(module, value)->range =
	    wrap_range(exact_result(module, use), variable_of(module, mailbox)->type);
	emit(&sharer->emitter, OP_COPY, value, mailbox, 0);
	emit(&sharer->emitter, OP_COPY, use->to, value, 0);
}

void share_routines(Module *module)
{
	Sharer sharer = {module, {.module = module}, .routines_code = {.module = module}};
	const Instruction *code = module->code.items;
	size_t live_bytes = peak_live_bytes(module);

	for (size_t at = 1; at < module->code.count; at++) {
		SharedRoutine *routine = is_twin_division(&code[at - 1], &code[at])
		                             ? NULL
		                             : routine_for(&sharer, &code[at]);

		if (routine) {
			add_call_site(module, &routine->sites, at);
			routine->size += estimate_size(module, &code[at]);
		}
	}
	for (size_t at = 0; at < module->code.count; at++) {
		SharedRoutine *routine = routine_for(&sharer, &code[at]);

		sharer.emitter.place = code[at].place;
		if (!routine || !routine->sites.calls || !pays(routine, live_bytes)) {
			emit_again(&sharer.emitter, code[at]);
			continue;
		}
		if (!routine->function)
			define_routine(&sharer, routine);
		write_call(&sharer, routine, &code[at]);
		if (routine->op != OP_PRINT_NUMBER)
			take_result(&sharer, routine, &code[at]);
		if (is_twin_division(&code[at], &code[at + 1]))
			take_result(&sharer, routine, &code[++at]);
	}
	for (size_t at = 0; at < sharer.routines_code.code.count; at++)
		emit_again(&sharer.emitter, sharer.routines_code.code.items[at]);
	replace_by_emitted(&sharer.emitter);
	release(sharer.routines_code.code.items);
	release(sharer.routines.items);
	map_release(&sharer.numbers);
}
