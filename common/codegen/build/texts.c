/*
 * A text is an array of bytes and a variable for its length. Copying, appending and comparing are
 * written here as plain loops, which the passes improve like any other code.
 */
#include "common/codegen/build/builder.h"

/* A literal up to this long is appended byte by byte rather than by a loop over a table. */
enum { LONGEST_UNROLLED = 2 };

Operand build_literal(Builder *builder, const char *bytes, size_t length)
{
	Span span = add_to_pool(&builder->module, bytes, length);

	PUSH(builder->literals, span);
	return FIRST_LITERAL + (Operand)builder->literals.count - 1;
}

static Span bytes_of(const Builder *builder, Operand literal)
{
	return builder->literals.items[literal - FIRST_LITERAL];
}

/* No text can hold more of it than this. */
static Span first_bytes(const Builder *builder, Operand literal, uint32_t most)
{
	Span bytes = bytes_of(builder, literal);

	return (Span){bytes.start, bytes.length < most ? bytes.length : most};
}

static Operand size_of(Builder *builder, Operand text)
{
	Operand length = declaration_of(builder, text)->length;

	return (Operand)most_of(operand_range(&builder->module, length, 0));
}

Operand build_length(Builder *builder, Operand text)
{
	Module *module = &builder->module;

	if (is_literal(text))
		return constant_operand(module, integer_of(bytes_of(builder, text).length));
	if (declaration_of(builder, text)->length)
		return build_value(builder, declaration_of(builder, text)->length);
	return constant_operand(module, integer_of(variable_of(module, text)->length));
}

Operand stored_items(Builder *builder, Operand source)
{
	if (!is_literal(source))
		return source;
	Span bytes = first_bytes(builder, source, UINT8_MAX);
	Operand table = new_array(&builder->module, BYTE_TYPE, bytes.length ? bytes.length : 1);

	emit(&builder->emitter, OP_FILL, table, 0, 0)->bytes = bytes;
	return table;
}

void build_copy_items(Builder *builder, Operand array, Operand source)
{
	if (is_literal(source))
		emit(&builder->emitter, OP_FILL, array, 0, 0)->bytes =
		    first_bytes(builder, source, variable_of(&builder->module, array)->length);
	else if (source != array)
		emit(&builder->emitter, OP_COPY_ITEMS, array, source, 0);
}

void build_append_byte(Builder *builder, Operand text, Operand value)
{
	Emitter *emitter = &builder->emitter;
	Operand length = declaration_of(builder, text)->length;

	emit_if(emitter, OP_IF, length, size_of(builder, text));
	emit(emitter, OP_STORE, text, length, value);
	emit(emitter, OP_ADD, length, length, 1);
	emit_end(emitter);
}

void build_append_text(Builder *builder, Operand text, Operand source)
{
	Operand length = build_length(builder, source);

	if (is_literal(source) && length <= LONGEST_UNROLLED) {
		for (size_t i = 0; i < length; i++)
			build_append_byte(builder, text,
			                  (uint8_t)builder->module.pool
			                      .items[bytes_of(builder, source).start + i]);
		return;
	}
	Operand items = stored_items(builder, source);
	Operand index = build_for(builder, 0, length >= FIRST_CONSTANT ? UINT8_MAX : length);
	build_append_byte(builder, text, build_item(builder, items, index));
	build_end(builder);
}

void build_copy_text(Builder *builder, Operand text, Operand source)
{
	if (source == text)
		return;
	Span bytes = is_literal(source) ? first_bytes(builder, source, size_of(builder, text))
	                                : (Span){0, 0};

	emit(&builder->emitter, OP_FILL, text, 0, 0)->bytes = bytes;
	build_store(builder, declaration_of(builder, text)->length, bytes.length);
	if (!is_literal(source))
		build_append_text(builder, text, source);
}

static void compare_items(Builder *builder, Operand one, Operand other, Operand length,
                          Operand equal)
{
	Emitter *emitter = &builder->emitter;

	one = stored_items(builder, one);
	other = stored_items(builder, other);
	build_store(builder, equal, 1);
	Operand index = build_for(builder, 0, length);
	Operand mine = build_item(builder, one, index);
	emit_if(emitter, OP_IF, mine, build_item(builder, other, index));
	build_store(builder, equal, 0);
	build_break(builder);
	emit_end(emitter);
	build_end(builder);
}

Operand build_texts_equal(Builder *builder, Operand one, Operand other)
{
	Emitter *emitter = &builder->emitter;
	const char *pool = builder->module.pool.items;

	if (is_literal(one) && !is_literal(other))
		return build_texts_equal(builder, other, one);
	Span bytes = is_literal(other) ? bytes_of(builder, other) : (Span){0, 0};
	if (is_literal(one))
		return bytes_of(builder, one).length == bytes.length &&
		       memcmp(pool + bytes_of(builder, one).start, pool + bytes.start,
		              bytes.length) == 0;
	if (bytes.length > size_of(builder, one))
		return 0;

	Operand equal = emit_scratch(emitter, 0, 1), length = build_length(builder, other);
	emit_if(emitter, OP_IF_EQUAL, build_length(builder, one), length);
	if (bytes.length && !memchr(pool + bytes.start, 0, bytes.length))
		emit(emitter, OP_MATCH, equal, one, 0)->bytes = bytes;
	else
		compare_items(builder, one, other, length, equal);
	emit_end(emitter);
	return equal;
}

void build_print_text(Builder *builder, Operand text)
{
	if (is_literal(text))
		emit(&builder->emitter, OP_PRINT_TEXT, 0, 0, 0)->bytes = bytes_of(builder, text);
	else
		emit(&builder->emitter, OP_PRINT_ITEMS, 0, text, build_length(builder, text));
}

void build_print_string(Builder *builder, Operand array)
{
	emit(&builder->emitter, OP_PRINT_STRING, 0, array, 0);
}

void build_read_string(Builder *builder, Operand array)
{
	emit(&builder->emitter, OP_READ_LINE, array, 0, 0)->count =
	    (int32_t)variable_of(&builder->module, array)->length - 1;
}

Operand build_read_line(Builder *builder, Operand text)
{
	Emitter *emitter = &builder->emitter;
	Operand found = new_bounded(&builder->module, KIND_VALUE, between(0, 1));
	Operand size = size_of(builder, text);

	emit(emitter, OP_READ_LINE, text, 0, 0)->count = (int32_t)size;
	emit(emitter, OP_COLLECT, declaration_of(builder, text)->length, 0, 0)->result = 0;
	emit(emitter, OP_COLLECT, found, 0, 0)->result = 1;
	return found;
}
