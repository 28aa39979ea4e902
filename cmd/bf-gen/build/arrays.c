/* Indexes and their checks, and whole arrays. */
#include "cmd/bf-gen/build/builder.h"

void gen_within(ModuleBuilder *builder, Operand index, Operand limit, const char *message)
{
	Emitter *emitter = &builder->emitter;

	index = needed_whole(builder, index);
	limit = needed_whole(builder, limit);
	if (!builder->module.options.checked)
		return;
	Operand not_negative = emit_value(emitter, OP_AT_LEAST, index, 0);
	Operand below = emit_value(emitter, OP_LESS, index, limit);
	Operand inside = emit_wrapped(emitter, BYTE_TYPE, OP_ADD, below, not_negative);

	gen_check(builder, emit_value(emitter, OP_EQUAL, inside, 2), message);
}

static void check_index(ModuleBuilder *builder, Operand array, Operand row, Operand column,
                        Operand columns)
{
	Module *module = &builder->module;
	Declaration declaration =
	    !is_variable(array) ? (Declaration){.rows = 1} : *declaration_of(builder, array);
	const char *name = module->symbols.items[declaration.symbol].name;
	Buffer message = {0};

	/* A text's name may end with its size, and a field's may lack its start. */
	int named = name && !strpbrk(name, "(;") ? (int)strcspn(name, "{") : 0;

	name = named ? name : NULL;
	buffer_puts(&message, "the index is out of range");
	if (name && declaration.length)
		buffer_printf(&message, ": it must be less than the length of '%.*s'", named, name);
	else if (is_entry(array) || declaration.length)
		buffer_puts(&message, ": it must be less than the length of the text");
	else if (name && declaration.rows > 1)
		buffer_printf(&message, ": '%s' has %u rows of %s items", name,
		              (unsigned)declaration.rows,
		              integer_digits(constant_integer(module, columns)).text);
	else if (name)
		buffer_printf(&message, ": '%s' has %s items", name,
		              integer_digits(constant_integer(module, columns)).text);
	gen_within(builder, row, constant_operand(module, integer_of(declaration.rows)),
	           buffer_string(&message));
	gen_within(builder, column, columns, buffer_string(&message));
	release(message.items);
}

Operand gen_index(ModuleBuilder *builder, Operand array, Operand row, Operand column)
{
	Module *module = &builder->module;
	uint32_t rows = !is_variable(array) ? 1 : declaration_of(builder, array)->rows;
	Operand columns = rows > 1
	                      ? count_operand(builder, variable_of(module, array)->length / rows)
	                  : module->options.checked ? gen_length(builder, array)
	                                            : 0;

	row = needed_whole(builder, row);
	column = needed_whole(builder, column);
	if (module->options.checked)
		check_index(builder, array, row, column, columns);
	if (rows == 1)
		return gen_value(builder, column);
	return emit_value(&builder->emitter, OP_ADD,
	                  emit_value(&builder->emitter, OP_MULTIPLY, row, columns), column);
}

static void copy_array(ModuleBuilder *builder, Operand array, Operand source)
{
	if (source != array)
		emit(&builder->emitter, OP_COPY_ITEMS, array, source, 0);
}

void gen_copy_items(ModuleBuilder *builder, Operand array, Operand source)
{
	if (is_literal(source)) {
		emit(&builder->emitter, OP_FILL, array, 0, 0)->bytes =
		    literal_bytes(builder, source, variable_of(&builder->module, array)->length);
		return;
	}
	copy_array(builder, array, source);
	if (declaration_of(builder, array)->table)
		copy_array(builder, text_table_of(builder, array)->lengths,
		           text_table_of(builder, source)->lengths);
}

static void note_field(ModuleBuilder *builder, Operand array, uint32_t count)
{
	if (!array)
		return;
	variable_of(&builder->module, array)->record = builder->records;
	variable_of(&builder->module, array)->record_count = count;
}

void gen_same_item(ModuleBuilder *builder, uint32_t count, const Operand *arrays, size_t fields)
{
	builder->records++;
	for (size_t i = 0; i < fields; i++) {
		note_field(builder, arrays[i], count);
		if (declaration_of(builder, arrays[i])->table)
			note_field(builder, text_table_of(builder, arrays[i])->lengths, count);
	}
}
