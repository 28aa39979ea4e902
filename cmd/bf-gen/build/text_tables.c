/*
 * A table of texts is two arrays: the bytes, each text at a multiple of the size, and the lengths.
 * A constant table has neither. It is an 'if' chain in a routine that prints a text, and another in
 * one that fetches a text into a buffer, for all other uses.
 */
#include "cmd/bf-gen/build/builder.h"

TextTable *text_table_of(ModuleBuilder *builder, Operand table)
{
	return &builder->tables.items[declaration_of(builder, table)->table - 1];
}

void fill_table(ModuleBuilder *builder, Operand operand)
{
	TextTable table = *text_table_of(builder, operand);
	Buffer *pool = &builder->module.pool, bytes = {0}, lengths = {0};

	if (!table.lengths)
		return;
	for (uint32_t i = 0; i < table.given; i++) {
		Span text = literal_bytes(builder, table.literals[i], table.size);

		if (text.length)
			buffer_repeat(&bytes, 0, (size_t)i * table.size - bytes.count);
		buffer_append(&bytes, pool->items + text.start, text.length);
		buffer_append(&lengths, (char[]){(char)text.length, (char)(text.length >> 8)},
		              table.size > UINT8_MAX ? 2 : 1);
	}
	Span of_bytes = add_to_pool(&builder->module, bytes.items, bytes.count);
	Span of_lengths = add_to_pool(&builder->module, lengths.items, lengths.count);
	emit(&builder->emitter, OP_FILL, operand, 0, 0)->bytes = of_bytes;
	emit(&builder->emitter, OP_FILL, table.lengths, 0, 0)->bytes = of_lengths;
	release(bytes.items);
	release(lengths.items);
}

Operand gen_text_table(ModuleBuilder *builder, uint32_t count, uint32_t size,
                       const Operand *literals, size_t given, bool is_constant)
{
	Operand operand = declare_variable(builder, BYTE_TYPE, count * size, false);
	TextTable table = {count, size, literals, .given = (uint32_t)given};

	/* A debugger can show and set only what is stored. */
	if (!is_constant || builder->module.kept.variables)
		table.lengths = declare_variable(builder, type_for(between(0, size)), count, false);
	PUSH(builder->tables, table);
	declaration_of(builder, operand)->table = (uint32_t)builder->tables.count;
	fill_table(builder, operand);
	gen_same_item(builder, count, &operand, 1);
	return operand;
}

Operand gen_text_at(ModuleBuilder *builder, Operand operand, Operand index)
{
	TextTable table = *text_table_of(builder, operand);

	index = gen_value(builder, needed_whole(builder, index));
	if (!table.lengths && !is_variable(index)) {
		Integer known = constant_integer(&builder->module, index);
		bool is_given = table.given && integer_up_to(known, table.given - 1);
		Span bytes = is_given
		                 ? literal_bytes(builder, table.literals[known.low], table.size)
		                 : (Span){0, 0};

		PUSH(builder->literals, bytes);
		return FIRST_LITERAL + (Operand)builder->literals.count - 1;
	}
	PUSH(builder->entries, (TableEntry){operand, index});
	return FIRST_ENTRY + (Operand)builder->entries.count - 1;
}

bool is_constant_entry(ModuleBuilder *builder, Operand text)
{
	return is_entry(text) &&
	       !text_table_of(builder, builder->entries.items[text - FIRST_ENTRY].table)->lengths;
}

/* `buffer` is 0 to print. The last text needs no test if no empty one has been left out. */
static void write_chain(ModuleBuilder *builder, TextTable table, Operand index, Operand buffer)
{
	size_t open = 0;

	for (uint32_t i = 0; i < table.given; i++) {
		Span bytes = literal_bytes(builder, table.literals[i], table.size);

		if (!bytes.length)
			continue;
		bool tests = open + 1 < table.count;
		if (tests)
			emit_if(&builder->emitter, OP_IF_EQUAL, index, count_operand(builder, i));
		if (buffer)
			gen_copy_text(builder, buffer, table.literals[i]);
		else
			emit(&builder->emitter, OP_PRINT_TEXT, 0, 0, 0)->bytes = bytes;
		if (tests)
			emit_else(&builder->emitter);
		open += tests;
		if (!tests)
			buffer = 0;
	}
	if (buffer)
		gen_store(builder, declaration_of(builder, buffer)->length, 0);
	while (open--)
		emit_end(&builder->emitter);
}

/* A fetch is skipped if the buffer has that text already, as in a loop over its bytes. */
static FunctionId define_chain(ModuleBuilder *builder, TextTable table, Operand buffer)
{
	NumberType type = type_for(between(0, table.count - 1));
	FunctionId routine = gen_declaration(builder, NULL, (NumberType){0, false}, &type, 1);
	Operand index;

	gen_function(builder, routine, &index);
	if (buffer) {
		Operand held = new_static(builder, between(0, table.count));
		Operand wanted = gen_wrapped(builder, variable_of(&builder->module, held)->type,
		                             emit_value(&builder->emitter, OP_ADD, index, 1));

		emit_if(&builder->emitter, OP_IF, held, wanted);
		gen_store(builder, held, wanted);
	}
	write_chain(builder, table, index, buffer);
	if (buffer)
		emit_end(&builder->emitter);
	gen_end_function(builder);
	return routine;
}

void print_constant_entry(ModuleBuilder *builder, Operand text)
{
	TableEntry entry = builder->entries.items[text - FIRST_ENTRY];
	TextTable *table = text_table_of(builder, entry.table);

	if (!table->printer)
		table->printer = define_chain(builder, *table, 0);
	gen_call(builder, table->printer, &entry.index);
}

static Operand fetch_constant_entry(ModuleBuilder *builder, TableEntry entry)
{
	TextTable *table = text_table_of(builder, entry.table);

	if (!table->fetcher) {
		Operand length = new_static(builder, between(0, table->size));

		table->buffer = new_array(&builder->module, BYTE_TYPE, table->size);
		PUSH(builder->statics, table->buffer);
		declaration_of(builder, table->buffer)->length = length;
		table->fetcher = define_chain(builder, *table, table->buffer);
	}
	gen_call(builder, table->fetcher, &entry.index);
	return table->buffer;
}

Text open_text(ModuleBuilder *builder, Operand text)
{
	if (is_literal(text)) {
		uint32_t size = literal_bytes(builder, text, UINT32_MAX).length;

		return (Text){text, .length = count_operand(builder, size), .size = size};
	}
	if (is_constant_entry(builder, text))
		text = fetch_constant_entry(builder, builder->entries.items[text - FIRST_ENTRY]);
	if (!is_entry(text)) {
		uint32_t size = variable_of(&builder->module, text)->length;
		Operand length = declaration_of(builder, text)->length;

		return (Text){text, .length = length ? length : count_operand(builder, size),
		              .size = size};
	}
	TableEntry entry = builder->entries.items[text - FIRST_ENTRY];
	TextTable table = *text_table_of(builder, entry.table);
	Operand start = emit_value(&builder->emitter, OP_MULTIPLY, entry.index,
	                           count_operand(builder, table.size));
	Operand length = emit_scratch(&builder->emitter,
	                              gen_item(builder, table.lengths, entry.index), table.size);

	return (Text){entry.table, start, length, table.size, table.lengths, entry.index};
}

void close_text(ModuleBuilder *builder, Text text)
{
	if (text.lengths)
		gen_store_item(builder, text.lengths, text.index, text.length);
}
