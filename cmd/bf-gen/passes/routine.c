#include "cmd/bf-gen/passes/routine.h"

void start_routine(Emitter *emitter, Routine *routine, const Range *ranges, size_t count,
                   Operand *parameters)
{
	Module *module = emitter->module;
	uint32_t place = emitter->place;

	routine->function = (FunctionId)module->functions.count;
	PUSH(module->functions, (FunctionInfo){0});
	emit_after(emitter, module->code.count - 1);
	emitter->place = place;
	emit(emitter, OP_FUNCTION, 0, 0, 0)->function = (int32_t)routine->function;
	for (size_t i = 0; i < count; i++) {
		routine->parameters[i] =
		    new_mailbox(module, KIND_PARAMETER, type_for(ranges[i]), routine->function);
		variable_of(module, routine->parameters[i])->range = ranges[i];
		parameters[i] = emit_value(emitter, OP_COPY, routine->parameters[i], 0);
	}
}

void end_routine(Emitter *emitter, Routine *routine, Operand result)
{
	Module *module = emitter->module;

	if (result) {
		Variable value = *variable_of(module, result);

		routine->result = new_mailbox(module, KIND_RESULT, value.type, routine->function);
		variable_of(module, routine->result)->range = value.range;
		emit(emitter, OP_COPY, routine->result, result, 0);
	}
	emit(emitter, OP_END, 0, 0, 0);
}

void call_routine(Emitter *emitter, const Routine *routine, const Operand *arguments)
{
	for (size_t i = 0; i < MOST_ROUTINE_PARAMETERS && routine->parameters[i]; i++)
		emit(emitter, OP_COPY, routine->parameters[i], arguments[i], 0);
	emit(emitter, OP_CALL, 0, 0, 0)->function = (int32_t)routine->function;
}

Cost cost_of_call(unsigned bytes)
{
	return (Cost){160 + 30 * (uint64_t)bytes, 1000 + 1500 * (uint64_t)bytes};
}
