/* Reading and printing bytes and numbers. */
#include "cmd/bf-gen/build/builder.h"

void gen_print_number(ModuleBuilder *builder, Operand value)
{
	emit(&builder->emitter, OP_PRINT_NUMBER, 0, needed_whole(builder, value), 0);
}

void gen_print_byte(ModuleBuilder *builder, Operand value)
{
	emit(&builder->emitter, OP_PRINT_BYTE, 0, value, 0);
}

/* Adding 1 turns 255 into 0, and every other byte is then put back as it was. */
Operand gen_read_byte(ModuleBuilder *builder)
{
	Emitter *emitter = &builder->emitter;
	Operand byte = new_variable(&builder->module, KIND_SCRATCH, BYTE_TYPE);

	emit(emitter, OP_READ, byte, 0, 0);
	emit(emitter, OP_ADD, byte, byte, 1);
	emit_if(emitter, OP_IF, byte, 0);
	emit(emitter, OP_SUBTRACT, byte, byte, 1);
	emit_end(emitter);
	return byte;
}

static void scan_number(ModuleBuilder *builder, NumberType type, Operand number, Operand found)
{
	Emitter *emitter = &builder->emitter;
	Operand negative = emit_scratch(emitter, 0, 1), going = emit_scratch(emitter, 1, 1);
	Operand byte = new_variable(&builder->module, KIND_SCRATCH, BYTE_TYPE);

	emit_loop(emitter);
	emit_while(emitter, going);
	emit(emitter, OP_SUBTRACT, going, going, 1);
	emit(emitter, OP_READ, byte, 0, 0);
	/* 255 and then 0 end the input. */
	emit(emitter, OP_ADD, byte, byte, 1);
	emit_if(emitter, OP_IF, byte, 0);
	emit(emitter, OP_SUBTRACT, byte, byte, 1);
	emit_if(emitter, OP_IF, byte, 0);
	emit(emitter, OP_SUBTRACT, byte, byte, '0');
	emit_if(emitter, OP_IF, emit_value(emitter, OP_LESS, byte, 10), 0);
	emit(emitter, OP_ADD, number, emit_value(emitter, OP_MULTIPLY, number, 10), byte);
	emit(emitter, OP_COPY, found, 1, 0);
	emit(emitter, OP_COPY, going, 1, 0);
	emit_else(emitter);
	emit_if(emitter, OP_IF_EQUAL, found, 0);
	if (type.is_signed)
		emit(emitter, OP_EQUAL, negative, byte, (uint8_t)('-' - '0'));
	emit(emitter, OP_COPY, going, 1, 0);
	for (int open = 5; open--;)
		emit_end(emitter);
	emit_if(emitter, OP_IF, negative, 0);
	emit(emitter, OP_SUBTRACT, number, 0, number);
	emit_end(emitter);
}

static NumberReader define_reader(ModuleBuilder *builder, NumberType type)
{
	Emitter *emitter = &builder->emitter;
	FunctionId function = gen_declaration(builder, NULL, (NumberType){0, false}, NULL, 0);
	NumberReader reader = {function, new_mailbox(&builder->module, KIND_RESULT, type, function),
	                       new_mailbox(&builder->module, KIND_RESULT, BYTE_TYPE, function)};
	/* Unsigned until the end, so that no step needs a sign. */
	Operand number =
	    new_variable(&builder->module, KIND_SCRATCH, (NumberType){type.bytes, false});

	variable_of(&builder->module, reader.found)->range = between(0, 1);
	gen_function(builder, function, NULL);
	emit(emitter, OP_COPY, number, 0, 0);
	Operand found = emit_scratch(emitter, 0, 1);
	scan_number(builder, type, number, found);
	emit(emitter, OP_COPY, reader.number, number, 0);
	emit(emitter, OP_COPY, reader.found, found, 0);
	gen_end_function(builder);
	return reader;
}

Operand gen_read_number(ModuleBuilder *builder, NumberType type, Operand *number)
{
	NumberReader *reader = &builder->readers[type.is_signed][type.bytes];

	if (!reader->function)
		*reader = define_reader(builder, type);
	gen_call(builder, reader->function, NULL);
	*number = emit_value(&builder->emitter, OP_COPY, reader->number, 0);
	return emit_value(&builder->emitter, OP_COPY, reader->found, 0);
}
