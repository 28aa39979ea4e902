/*
 * A text is an array of bytes and a variable for its length. Copying, appending and comparing are
 * written here as plain loops, which the passes improve like any other code.
 */
#include "cmd/bf-gen/build/builder.h"

/* A literal up to this long is appended byte by byte rather than by a loop over a table. */
enum { LONGEST_UNROLLED = 2 };

Operand gen_literal(ModuleBuilder *builder, const char *bytes, size_t length)
{
	Span span = add_to_pool(&builder->module, bytes, length);

	PUSH(builder->literals, span);
	return FIRST_LITERAL + (Operand)builder->literals.count - 1;
}

static Span bytes_of(const ModuleBuilder *builder, Operand literal)
{
	return builder->literals.items[literal - FIRST_LITERAL];
}

/* No text can hold more of it than this. */
static Span first_bytes(const ModuleBuilder *builder, Operand literal, uint32_t most)
{
	Span bytes = bytes_of(builder, literal);

	return (Span){bytes.start, bytes.length < most ? bytes.length : most};
}

static Operand size_of(ModuleBuilder *builder, Operand text)
{
	Operand length = declaration_of(builder, text)->length;

	return (Operand)most_of(operand_range(&builder->module, length, 0));
}

Operand gen_length(ModuleBuilder *builder, Operand text)
{
	Module *module = &builder->module;

	if (is_literal(text))
		return constant_operand(module, integer_of(bytes_of(builder, text).length));
	if (declaration_of(builder, text)->length)
		return gen_value(builder, declaration_of(builder, text)->length);
	return constant_operand(module, integer_of(variable_of(module, text)->length));
}

Operand stored_items(ModuleBuilder *builder, Operand source)
{
	if (!is_literal(source))
		return source;
	Span bytes = first_bytes(builder, source, UINT8_MAX);
	Operand table = new_array(&builder->module, BYTE_TYPE, bytes.length ? bytes.length : 1);

	emit(&builder->emitter, OP_FILL, table, 0, 0)->bytes = bytes;
	return table;
}

void gen_copy_items(ModuleBuilder *builder, Operand array, Operand source)
{
	if (is_literal(source))
		emit(&builder->emitter, OP_FILL, array, 0, 0)->bytes =
		    first_bytes(builder, source, variable_of(&builder->module, array)->length);
	else if (source != array)
		emit(&builder->emitter, OP_COPY_ITEMS, array, source, 0);
}

void gen_append_byte(ModuleBuilder *builder, Operand text, Operand value)
{
	Emitter *emitter = &builder->emitter;
	Operand length = declaration_of(builder, text)->length;

	emit_if(emitter, OP_IF, length, size_of(builder, text));
	emit(emitter, OP_STORE, text, length, value);
	emit(emitter, OP_ADD, length, length, 1);
	emit_end(emitter);
}

void gen_append_text(ModuleBuilder *builder, Operand text, Operand source)
{
	Operand length = gen_length(builder, source);

	if (is_literal(source) && length <= LONGEST_UNROLLED) {
		for (size_t i = 0; i < length; i++)
			gen_append_byte(builder, text,
			                (uint8_t)builder->module.pool
			                    .items[bytes_of(builder, source).start + i]);
		return;
	}
	Operand items = stored_items(builder, source);
	Operand index = gen_for(builder, 0, length >= FIRST_CONSTANT ? UINT8_MAX : length);
	gen_append_byte(builder, text, gen_item(builder, items, index));
	gen_end(builder);
}

void gen_copy_text(ModuleBuilder *builder, Operand text, Operand source)
{
	if (source == text)
		return;
	Span bytes = is_literal(source) ? first_bytes(builder, source, size_of(builder, text))
	                                : (Span){0, 0};

	emit(&builder->emitter, OP_FILL, text, 0, 0)->bytes = bytes;
	gen_store(builder, declaration_of(builder, text)->length, bytes.length);
	if (!is_literal(source))
		gen_append_text(builder, text, source);
}

static void compare_items(ModuleBuilder *builder, Operand one, Operand other, Operand length,
                          Operand equal)
{
	Emitter *emitter = &builder->emitter;

	one = stored_items(builder, one);
	other = stored_items(builder, other);
	gen_store(builder, equal, 1);
	Operand index = gen_for(builder, 0, length);
	Operand mine = gen_item(builder, one, index);
	emit_if(emitter, OP_IF, mine, gen_item(builder, other, index));
	gen_store(builder, equal, 0);
	gen_break(builder);
	emit_end(emitter);
	gen_end(builder);
}

Operand gen_texts_equal(ModuleBuilder *builder, Operand one, Operand other)
{
	Emitter *emitter = &builder->emitter;
	const char *pool = builder->module.pool.items;

	if (is_literal(one) && !is_literal(other))
		return gen_texts_equal(builder, other, one);
	Span bytes = is_literal(other) ? bytes_of(builder, other) : (Span){0, 0};
	if (is_literal(one))
		return bytes_of(builder, one).length == bytes.length &&
		       memcmp(pool + bytes_of(builder, one).start, pool + bytes.start,
		              bytes.length) == 0;
	if (bytes.length > size_of(builder, one))
		return 0;

	Operand equal = emit_scratch(emitter, 0, 1), length = gen_length(builder, other);
	emit_if(emitter, OP_IF_EQUAL, gen_length(builder, one), length);
	if (bytes.length && !memchr(pool + bytes.start, 0, bytes.length))
		emit(emitter, OP_MATCH, equal, one, 0)->bytes = bytes;
	else
		compare_items(builder, one, other, length, equal);
	emit_end(emitter);
	return equal;
}

void gen_print_text(ModuleBuilder *builder, Operand text)
{
	if (is_literal(text))
		emit(&builder->emitter, OP_PRINT_TEXT, 0, 0, 0)->bytes = bytes_of(builder, text);
	else
		emit(&builder->emitter, OP_PRINT_ITEMS, 0, text, gen_length(builder, text));
}

void gen_print_string(ModuleBuilder *builder, Operand array)
{
	emit(&builder->emitter, OP_PRINT_STRING, 0, array, 0);
}

void gen_read_string(ModuleBuilder *builder, Operand array)
{
	emit(&builder->emitter, OP_READ_LINE, array, 0, 0)->count =
	    (int32_t)variable_of(&builder->module, array)->length - 1;
}

Operand gen_read_line(ModuleBuilder *builder, Operand text)
{
	Emitter *emitter = &builder->emitter;
	Operand found = new_bounded(&builder->module, KIND_VALUE, between(0, 1));
	Operand size = size_of(builder, text);

	emit(emitter, OP_READ_LINE, text, 0, 0)->count = (int32_t)size;
	emit(emitter, OP_COLLECT, declaration_of(builder, text)->length, 0, 0)->result = 0;
	emit(emitter, OP_COLLECT, found, 0, 0)->result = 1;
	return found;
}
