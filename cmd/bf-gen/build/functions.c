/*
 * Functions. A caller puts each argument in a mailbox just before the call, and the function first
 * moves them into variables of its own. The result goes back the same way. To the passes these are
 * plain copies, so ranges flow through calls, and a parameter that nothing reads costs nothing.
 */
#include "cmd/bf-gen/build/builder.h"

FunctionId gen_declaration(ModuleBuilder *builder, const char *name, NumberType result,
                           const NumberType *parameters, size_t count)
{
	Module *module = &builder->module;
	FunctionId id = (FunctionId)module->functions.count;
	FunctionInfo function = {.name = name};

	PUSH(builder->signatures,
	     (Signature){(Operand)module->variables.count, .parameter_count = count});
	for (size_t i = 0; i < count; i++)
		new_mailbox(module, KIND_PARAMETER, parameters[i], id);
	if (result.bytes)
		function.result = new_mailbox(module, KIND_RESULT, result, id);
	PUSH(module->functions, function);
	return id;
}

void gen_function(ModuleBuilder *builder, FunctionId id, Operand *parameters)
{
	Module *module = &builder->module;
	Emitter *emitter = &builder->emitter;
	Signature signature = builder->signatures.items[id];

	PUSH(builder->interrupted,
	     (Interrupted){builder->function, emitter->code, builder->spares, builder->next_note,
	                   emitter->place, builder->root});
	builder->function = id;
	emitter->code = (Code){0};
	builder->spares = (Map){0};
	builder->next_note = NOTE_ENTRY;
	if (module->functions.items[id].name) {
		Span site = module->places.items[emitter->place].span;

		builder->root = ARENA_NEW(&module->output->arena, Call);
		*builder->root = (Call){NULL, module->functions.items[id].name, site, 0};
		gen_origin(builder, site, NULL);
	}
	gen_scope(builder);
	emit(emitter, OP_FUNCTION, 0, 0, 0)->function = (int32_t)id;
	for (size_t i = 0; i < signature.parameter_count; i++) {
		Operand mailbox = signature.first_parameter + (Operand)i;

		parameters[i] =
		    declare_variable(builder, variable_of(module, mailbox)->type, 0, false);
		variable_of(module, parameters[i])->is_parameter = true;
		gen_store(builder, parameters[i], mailbox);
	}
}

void gen_end_function(ModuleBuilder *builder)
{
	Emitter *emitter = &builder->emitter;
	Interrupted outer = POP(builder->interrupted);

	gen_return(builder, NO_OPERAND);
	emit(emitter, OP_END, 0, 0, 0);
	gen_end_scope(builder);
	for (size_t at = 0; at < emitter->code.count; at++)
		PUSH(builder->finished, emitter->code.items[at]);
	release(emitter->code.items);
	map_release(&builder->spares);
	builder->function = outer.function;
	emitter->code = outer.code;
	emitter->place = outer.place;
	builder->root = outer.root;
	builder->spares = outer.spares;
	builder->next_note = outer.next_note;
}

void gen_return(ModuleBuilder *builder, Operand value)
{
	gen_store(builder, builder->module.functions.items[builder->function].result,
	          value == NO_OPERAND ? 0 : value);
	emit(&builder->emitter, OP_RETURN, 0, 0, 0);
}

/* A debugger shows the result when it has run a function to its end. */
static void note_return(ModuleBuilder *builder, Operand result)
{
	gen_scope(builder);
	if (result != NO_OPERAND && builder->module.kept.variables)
		gen_name(builder, gen_like(builder, result), "return value", SHOW_NUMBERS, 0);
	gen_note(builder, NOTE_RETURN, NULL);
	gen_end_scope(builder);
}

Operand gen_call(ModuleBuilder *builder, FunctionId id, const Operand *arguments)
{
	Signature signature = builder->signatures.items[id];
	FunctionInfo function = builder->module.functions.items[id];
	Operand result = NO_OPERAND;

	if (function.name)
		gen_note(builder, NOTE_CALL, function.name);
	for (size_t i = 0; i < signature.parameter_count; i++)
		gen_store(builder, signature.first_parameter + (Operand)i, arguments[i]);
	emit(&builder->emitter, OP_CALL, 0, 0, 0)->function = (int32_t)id;
	if (function.result)
		result = emit_value(&builder->emitter, OP_COPY, function.result, 0);
	if (function.name)
		note_return(builder, result);
	return result;
}
