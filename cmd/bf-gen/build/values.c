/*
 * Exact arithmetic. Each result gets the narrowest type that holds it whatever its operands' types
 * allow, so whether a value is too wide never depends on what later passes find out.
 */
#include "cmd/bf-gen/build/builder.h"

Operand gen_constant(ModuleBuilder *builder, Integer value)
{
	return constant_operand(&builder->module, value);
}

Operand needed_whole(ModuleBuilder *builder, Operand value)
{
	const Module *module = &builder->module;
	Range range = operand_range(module, value, 0);
	SourcePlace place = module->places.items[builder->emitter.place];
	Diag *diag = module->output->diag;

	if (integer_bits(range.least) <= WHOLE_BITS && integer_bits(range.most) <= WHOLE_BITS)
		return value;
	if (diag_error(diag, place.span,
	               "this needs the whole of a value that may pass %d bits and a sign",
	               WHOLE_BITS)) {
		diag_hint(diag,
		          "store a part of it in a variable first, or keep its low bits with &");
		diag_calls(diag, place.call);
	}
	return 0;
}

Operand gen_value(ModuleBuilder *builder, Operand variable)
{
	Module *module = &builder->module;

	if (is_entry(variable)) {
		Operand table = builder->entries.items[variable - FIRST_ENTRY].table;
		uint32_t size = text_table_of(builder, table)->size;
		Operand copy = new_array(module, BYTE_TYPE, size);

		declaration_of(builder, copy)->length =
		    new_bounded(module, KIND_DECLARED, between(0, size));
		gen_clear(builder, copy);
		gen_copy_text(builder, copy, variable);
		return copy;
	}
	if (!is_variable(variable) || variable_of(module, variable)->kind == KIND_VALUE)
		return variable;
	Variable original = *variable_of(module, variable);
	if (!original.is_array)
		return emit_value(&builder->emitter, OP_COPY, variable, 0);

	Operand copy = new_array(module, original.type, original.length);
	Operand length = declaration_of(builder, variable)->length;
	emit(&builder->emitter, OP_COPY_ITEMS, copy, variable, 0);
	length = length ? gen_value(builder, length) : 0;
	declaration_of(builder, copy)->length = length;
	return copy;
}

Operand gen_wrapped(ModuleBuilder *builder, NumberType type, Operand value)
{
	return emit_wrapped(&builder->emitter, type, OP_COPY, value, 0);
}

Operand clamped(ModuleBuilder *builder, Operand value, uint32_t most)
{
	Emitter *emitter = &builder->emitter;
	Range range = operand_range(&builder->module, value, 0);
	Operand limit = count_operand(builder, most);

	if (may_be_negative(range))
		value = emit_value(emitter, OP_EXCESS, value, 0);
	if (most_of(range) <= most)
		return value;
	if (!is_variable(value))
		return limit;
	Operand limited = emit_scratch(emitter, limit, most);
	emit_if(emitter, OP_IF, emit_value(emitter, OP_LESS, value, limit), 0);
	emit(emitter, OP_COPY, limited, value, 0);
	emit_end(emitter);
	return limited;
}

Operand gen_operation(ModuleBuilder *builder, Operation operation, Operand left, Operand right)
{
	static const Opcode opcodes[] = {
	    [ADD_TO] = OP_ADD,
	    [SUBTRACT_FROM] = OP_SUBTRACT,
	    [MULTIPLY_BY] = OP_MULTIPLY,
	    [DIVIDE_BY] = OP_DIVIDE,
	    [REMAINDER_BY] = OP_REMAINDER,
	    [BITS_AND] = OP_AND,
	    [BITS_OR] = OP_OR,
	    [BITS_XOR] = OP_XOR,
	    [SHIFT_LEFT] = OP_SHIFT_LEFT,
	    [SHIFT_RIGHT] = OP_SHIFT_RIGHT,
	    [IS_EQUAL] = OP_EQUAL,
	    [IS_UNEQUAL] = OP_UNEQUAL,
	    [IS_LESS] = OP_LESS,
	    [IS_AT_LEAST] = OP_AT_LEAST,
	    [IS_GREATER] = OP_LESS,
	    [IS_AT_MOST] = OP_AT_LEAST,
	};
	Opcode op = opcodes[operation];
	bool shifts = op == OP_SHIFT_LEFT || op == OP_SHIFT_RIGHT;
	bool keeps_low_bits = op == OP_REMAINDER && !is_variable(right) &&
	                      power_of_two(constant_integer(&builder->module, right)) >= 0;

	if (is_comparison(op) || op == OP_SHIFT_RIGHT || (is_division(op) && !keeps_low_bits))
		left = needed_whole(builder, left);
	if (is_comparison(op) || is_division(op) || shifts)
		right = needed_whole(builder, right);
	/* A shift by 255 already moves every bit out. */
	if (shifts)
		right = clamped(builder, right, UINT8_MAX);
	return operation >= IS_GREATER ? emit_value(&builder->emitter, op, right, left)
	                               : emit_value(&builder->emitter, op, left, right);
}
