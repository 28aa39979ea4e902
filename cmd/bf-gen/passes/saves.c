/*
 * A function has one set of cells, so around a call that may come back to its caller, the caller's
 * live variables must be saved. The return address is one of them. There are two ways:
 *
 *	call f      becomes      push n;  call f;  pop n
 *	            or           save n;  slide on;  call f;  slide back;  restore n
 *
 * A stack lies beside a work area that never moves, as a debugger needs, but each unit of a value
 * then travels the stack's whole length. A work area that slides leaves the saved values behind it,
 * so a call takes the same steps at any depth.
 */
#include "cmd/bf-gen/analysis/liveness.h"
#include "cmd/bf-gen/ir/emit.h"
#include "cmd/bf-gen/passes/passes.h"

/*
 * Recursion is deep only where it counts in wide parameters, so their low bytes go as two digits of
 * base 16, in an eighth of the trips.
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

typedef ARRAY(Operand) Saved;

static void save_on_stack(Emitter *emitter, size_t call, Saved saved)
{
	Module *module = emitter->module;

	uint32_t pushes = 0;

	if (!module->stack)
		module->stack = new_array(module, BYTE_TYPE, 0);
	emit_before(emitter, call);
	for (size_t i = 0; i < saved.count; i++) {
		push(emitter, saved.items[i]);
		pushes += 1U + variable_of(module, saved.items[i])->is_parameter;
	}
	module->most_saved = MAX(module->most_saved, pushes);
	emit_after(emitter, call);
	for (size_t i = saved.count; i--;)
		pop(emitter, saved.items[i]);
}

static void save_by_sliding(Emitter *emitter, size_t call, Saved saved)
{
	Module *module = emitter->module;
	const FunctionInfo *callee = &module->functions.items[module->code.items[call].function];

	module->most_saved = MAX(module->most_saved, (uint32_t)saved.count);
	emit_before(emitter, call);
	for (size_t i = 0; i < saved.count; i++)
		emit(emitter, OP_SAVE, 0, saved.items[i], 0)->item = (int32_t)i;
	emit(emitter, OP_SLIDE, 0, 0, 0);
	LAST(emitter->code).saved = (int16_t)saved.count;
	LAST(emitter->code).mailboxes = (uint16_t)callee->registers[0];
	emit_after(emitter, call);
	emit(emitter, OP_SLIDE, 0, 0, 0);
	LAST(emitter->code).saved = (int16_t) - (int)saved.count;
	LAST(emitter->code).mailboxes = (uint16_t)callee->registers[1];
	for (size_t i = 0; i < saved.count; i++)
		emit(emitter, OP_RESTORE, saved.items[i], 0, 0)->item = (int32_t)i;
}

void save_around_calls(Module *module)
{
	Liveness liveness = find_liveness(module);
	const VariableLists *saves = &liveness.saves;
	Emitter emitter = {.module = module};
	Saved saved = {0};

	for (size_t at = 0; at < module->code.count; at++) {
		Instruction *call = &module->code.items[at];

		for (uint32_t i = saves->first[at]; i; i = saves->entries.items[i - 1].next) {
			Operand variable = saves->entries.items[i - 1].variable;

			if (!variable_of(module, variable)->is_array)
				PUSH(saved, variable);
			else if (call->is_recursive && !liveness.lives[variable].pinned)
				refuse_array(module, call);
		}
		if (saved.count > INT16_MAX) {
			SourcePlace place = module->places.items[call->place];

			output_too_large(module->output, place.span, place.call);
		}
		if (saved.count)
			(module->slides ? save_by_sliding : save_on_stack)(&emitter, at, saved);
		saved.count = 0;
		call->saves = false;
	}
	release(saved.items);
	release_liveness(&liveness);
	insert_emitted(&emitter);
}
