/* Reading and printing bytes, numbers and lines. */
#include "cmd/bf-gen/build/builder.h"

void gen_print_number(ModuleBuilder *builder, Operand value)
{
	emit(&builder->emitter, OP_PRINT_NUMBER, 0, needed_whole(builder, value), 0);
}

void gen_print_byte(ModuleBuilder *builder, Operand value)
{
	emit(&builder->emitter, OP_PRINT_BYTE, 0, value, 0);
}

void gen_print_string(ModuleBuilder *builder, Operand array)
{
	emit(&builder->emitter, OP_PRINT_STRING, 0, array, 0);
}

Operand gen_read_raw(ModuleBuilder *builder)
{
	Operand byte = new_variable(&builder->module, KIND_SCRATCH, BYTE_TYPE);

	emit(&builder->emitter, OP_READ, byte, 0, 0);
	return byte;
}

/*
 * Opens the conditions that a byte is not the end of the input, and says how many there are. Adding
 * 1 turns 255 into 0, and every other byte is then put back as it was.
 */
static int if_not_end(ModuleBuilder *builder, Operand byte)
{
	Emitter *emitter = &builder->emitter;
	CodegenOptions options = builder->module.options;

	if (options.ends_with_255 || !options.ends_with_0) {
		emit(emitter, OP_ADD, byte, byte, 1);
		emit_if(emitter, OP_IF, byte, 0);
		emit(emitter, OP_SUBTRACT, byte, byte, 1);
	}
	if (options.ends_with_0 || !options.ends_with_255)
		emit_if(emitter, OP_IF, byte, 0);
	return 1 + (options.ends_with_0 == options.ends_with_255);
}

Operand gen_read_byte(ModuleBuilder *builder, Operand *found)
{
	Emitter *emitter = &builder->emitter;
	CodegenOptions options = builder->module.options;
	bool keeps_zeros = options.ends_with_255 && !options.ends_with_0;
	Operand byte = gen_read_raw(builder);

	if (keeps_zeros)
		*found = emit_scratch(emitter, 0, 1);
	int open = if_not_end(builder, byte);
	if (keeps_zeros)
		gen_store(builder, *found, 1);
	while (open--)
		emit_end(emitter);
	if (!keeps_zeros)
		*found = emit_value(emitter, OP_UNEQUAL, byte, 0);
	return byte;
}

void gen_read_string(ModuleBuilder *builder, Operand array)
{
	emit(&builder->emitter, OP_READ_LINE, array, 0, 0)->count =
	    (int32_t)variable_of(&builder->module, array)->length - 1;
}

static Operand scan_line(ModuleBuilder *builder, Text text)
{
	Emitter *emitter = &builder->emitter;
	Operand found = emit_scratch(emitter, 0, 1), going = emit_scratch(emitter, 1, 1);

	gen_store(builder, text.length, 0);
	emit_loop(emitter);
	emit_while(emitter, going);
	emit(emitter, OP_SUBTRACT, going, going, 1);
	Operand byte = gen_read_raw(builder);
	int open = if_not_end(builder, byte) + 3;
	gen_store(builder, found, 1);
	emit_if(emitter, OP_IF, byte, '\n');
	gen_store(builder, going, 1);
	emit_if(emitter, OP_IF, byte, '\r');
	append_to(builder, text, byte);
	while (open--)
		emit_end(emitter);
	close_text(builder, text);
	return found;
}

/* The instruction fills a whole array, counts in one byte, and takes both 0 and 255 for the end. */
Operand gen_read_line(ModuleBuilder *builder, Operand operand)
{
	Emitter *emitter = &builder->emitter;
	CodegenOptions options = builder->module.options;
	Text text = open_text(builder, operand);

	if (text.lengths || text.size > UINT8_MAX || options.ends_with_0 != options.ends_with_255)
		return scan_line(builder, text);
	Operand found = new_bounded(&builder->module, KIND_VALUE, between(0, 1));

	emit(emitter, OP_READ_LINE, text.items, 0, 0)->count = (int32_t)text.size;
	emit(emitter, OP_COLLECT, text.length, 0, 0)->result = 0;
	emit(emitter, OP_COLLECT, found, 0, 0)->result = 1;
	return found;
}

static void scan_number(ModuleBuilder *builder, NumberType type, Operand number, Operand found)
{
	Emitter *emitter = &builder->emitter;
	Operand negative = emit_scratch(emitter, 0, 1), going = emit_scratch(emitter, 1, 1);

	emit_loop(emitter);
	emit_while(emitter, going);
	emit(emitter, OP_SUBTRACT, going, going, 1);
	Operand byte = gen_read_raw(builder);
	int open = if_not_end(builder, byte) + 3;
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
	while (open--)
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
