/*
 * A text is a run of bytes in an array, and a variable for its length. Copying, appending and
 * comparing are written here as plain loops, which the passes improve like any other code. The
 * bytes past a text's length may hold anything.
 */
#include "cmd/bf-gen/build/builder.h"

/* A literal up to this long is stored byte by byte rather than by a loop over a table. */
enum { LONGEST_UNROLLED = 2 };

Operand gen_literal(ModuleBuilder *builder, const char *bytes, size_t length)
{
	Span span = add_to_pool(&builder->module, bytes, length);

	PUSH(builder->literals, span);
	return FIRST_LITERAL + (Operand)builder->literals.count - 1;
}

Span literal_bytes(const ModuleBuilder *builder, Operand literal, uint32_t most)
{
	Span bytes = builder->literals.items[literal - FIRST_LITERAL];

	return (Span){bytes.start, MIN(bytes.length, most)};
}

Operand gen_length(ModuleBuilder *builder, Operand text)
{
	if (is_variable(text) && declaration_of(builder, text)->table)
		return count_operand(builder, text_table_of(builder, text)->count);
	return gen_value(builder, open_text(builder, text).length);
}

/* A literal gets an array only where its bytes are read by index. */
static void store_literal(ModuleBuilder *builder, Text *text, uint32_t most)
{
	if (!is_literal(text->items))
		return;
	Span bytes = literal_bytes(builder, text->items, most);

	text->items = new_array(&builder->module, BYTE_TYPE, bytes.length ? bytes.length : 1);
	emit(&builder->emitter, OP_FILL, text->items, 0, 0)->bytes = bytes;
}

static Operand position_in(ModuleBuilder *builder, Text text, Operand index)
{
	return text.start ? emit_value(&builder->emitter, OP_ADD, text.start, index) : index;
}

static Operand load_byte(ModuleBuilder *builder, Text text, Operand index)
{
	index = position_in(builder, text, index);
	Operand item = new_variable(&builder->module, KIND_VALUE,
	                            variable_of(&builder->module, text.items)->type);

	emit(&builder->emitter, OP_LOAD, item, text.items, index);
	return item;
}

static void store_byte(ModuleBuilder *builder, Text text, Operand index, Operand value)
{
	emit(&builder->emitter, OP_STORE, text.items, position_in(builder, text, index), value);
}

Operand gen_item(ModuleBuilder *builder, Operand array, Operand index)
{
	index = needed_whole(builder, index);
	Text text = open_text(builder, array);

	store_literal(builder, &text, MOST_ITEMS);
	return load_byte(builder, text, index);
}

void gen_store_item(ModuleBuilder *builder, Operand array, Operand index, Operand value)
{
	store_byte(builder, open_text(builder, array), needed_whole(builder, index), value);
}

void append_to(ModuleBuilder *builder, Text text, Operand value)
{
	Emitter *emitter = &builder->emitter;

	emit_if(emitter, OP_IF, text.length, count_operand(builder, text.size));
	store_byte(builder, text, text.length, value);
	emit(emitter, OP_ADD, text.length, text.length, 1);
	emit_end(emitter);
}

void gen_append_byte(ModuleBuilder *builder, Operand operand, Operand value)
{
	Text text = open_text(builder, operand);

	append_to(builder, text, value);
	close_text(builder, text);
}

static Operand literal_byte(const ModuleBuilder *builder, Span bytes, size_t index)
{
	return (uint8_t)builder->module.pool.items[bytes.start + index];
}

void gen_append_text(ModuleBuilder *builder, Operand operand, Operand source)
{
	Text from = open_text(builder, source), text = open_text(builder, operand);

	if (is_literal(from.items) && from.size <= LONGEST_UNROLLED) {
		for (size_t i = 0; i < from.size; i++)
			append_to(builder, text,
			          literal_byte(builder,
			                       literal_bytes(builder, from.items, from.size), i));
	} else {
		Operand length = is_literal(from.items)
		                     ? count_operand(builder, MIN(from.size, text.size))
		                     : gen_value(builder, from.length);

		store_literal(builder, &from, text.size);
		Operand index = gen_for(builder, 0, length);
		append_to(builder, text, load_byte(builder, from, index));
		gen_end(builder);
	}
	close_text(builder, text);
}

/* The length is set last, since two texts of one table may be the same. */
void gen_copy_text(ModuleBuilder *builder, Operand operand, Operand source)
{
	if (source == operand)
		return;
	Text from = open_text(builder, source), text = open_text(builder, operand);
	Operand length = clamped(builder, gen_value(builder, from.length), text.size);
	Span bytes =
	    is_literal(from.items) ? literal_bytes(builder, from.items, text.size) : (Span){0, 0};

	/* Filling also tells the passes that the old bytes are dead, but it visits every one. */
	if (!text.lengths && (bytes.length || text.size <= UINT8_MAX))
		emit(&builder->emitter, OP_FILL, text.items, 0, 0)->bytes = bytes;
	if (!is_literal(from.items) ||
	    (text.lengths && is_variable(text.start) && bytes.length > LONGEST_UNROLLED)) {
		store_literal(builder, &from, text.size);
		Operand index = gen_for(builder, 0, length);
		store_byte(builder, text, index, load_byte(builder, from, index));
		gen_end(builder);
	} else if (text.lengths) {
		for (uint32_t i = 0; i < bytes.length; i++)
			store_byte(builder, text, count_operand(builder, i),
			           literal_byte(builder, bytes, i));
	}
	gen_store(builder, text.length, length);
	close_text(builder, text);
}

void gen_set_length(ModuleBuilder *builder, Operand operand, Operand value)
{
	Text text = open_text(builder, operand);
	Operand length =
	    gen_value(builder, clamped(builder, needed_whole(builder, value), text.size));

	store_byte(builder, text, gen_for(builder, text.length, length), 0);
	gen_end(builder);
	gen_store(builder, text.length, length);
	close_text(builder, text);
}

/* At the first two bytes that differ, the result becomes whether the first is less, or else 0. */
static void compare_bytes(ModuleBuilder *builder, Text one, Text other, Operand length,
                          Operand result, bool orders)
{
	Emitter *emitter = &builder->emitter;

	store_literal(builder, &one, other.size);
	store_literal(builder, &other, one.size);
	Operand index = gen_for(builder, 0, length);
	Operand mine = load_byte(builder, one, index), theirs = load_byte(builder, other, index);
	emit_if(emitter, OP_IF, mine, theirs);
	gen_store(builder, result, orders ? emit_value(emitter, OP_LESS, mine, theirs) : 0);
	gen_break(builder);
	emit_end(emitter);
	gen_end(builder);
}

/* The texts of a constant table are all fetched to the same place. */
static Operand apart_from(ModuleBuilder *builder, Operand one, Operand other)
{
	return is_constant_entry(builder, one) && is_constant_entry(builder, other)
	           ? gen_value(builder, one)
	           : one;
}

Operand gen_texts_equal(ModuleBuilder *builder, Operand first, Operand second)
{
	Emitter *emitter = &builder->emitter;
	const char *pool = builder->module.pool.items;

	if (is_literal(first) && is_literal(second)) {
		Span one = literal_bytes(builder, first, UINT32_MAX),
		     other = literal_bytes(builder, second, UINT32_MAX);

		return one.length == other.length &&
		       memcmp(pool + one.start, pool + other.start, one.length) == 0;
	}
	if (is_literal(first))
		return gen_texts_equal(builder, second, first);
	Text one = open_text(builder, apart_from(builder, first, second));
	Text other = open_text(builder, second);
	Span bytes = is_literal(second) ? literal_bytes(builder, second, UINT32_MAX) : (Span){0, 0};

	if (bytes.length > one.size)
		return 0;
	Operand equal = emit_scratch(emitter, 0, 1), length = gen_value(builder, other.length);
	emit_if(emitter, OP_IF_EQUAL, gen_value(builder, one.length), length);
	if (bytes.length && !one.lengths &&
	    !memchr(builder->module.pool.items + bytes.start, 0, bytes.length)) {
		emit(emitter, OP_MATCH, equal, one.items, 0)->bytes = bytes;
	} else {
		gen_store(builder, equal, 1);
		compare_bytes(builder, one, other, length, equal, false);
	}
	emit_end(emitter);
	return equal;
}

Operand gen_text_less(ModuleBuilder *builder, Operand first, Operand second)
{
	Emitter *emitter = &builder->emitter;
	Text one = open_text(builder, apart_from(builder, first, second));
	Text other = open_text(builder, second);
	Operand less =
	    emit_scratch(emitter, emit_value(emitter, OP_LESS, one.length, other.length), 1);
	Operand shorter = emit_scratch(emitter, 0, MIN(one.size, other.size));

	emit_if(emitter, OP_IF, less, 0);
	gen_store(builder, shorter, one.length);
	emit_else(emitter);
	gen_store(builder, shorter, other.length);
	emit_end(emitter);
	compare_bytes(builder, one, other, shorter, less, true);
	return less;
}

void gen_print_text(ModuleBuilder *builder, Operand operand)
{
	if (is_constant_entry(builder, operand)) {
		print_constant_entry(builder, operand);
		return;
	}
	Text text = open_text(builder, operand);

	if (is_literal(text.items)) {
		emit(&builder->emitter, OP_PRINT_TEXT, 0, 0, 0)->bytes =
		    literal_bytes(builder, text.items, text.size);
	} else if (!text.lengths) {
		emit(&builder->emitter, OP_PRINT_ITEMS, 0, text.items,
		     gen_value(builder, text.length));
	} else {
		gen_print_byte(builder, load_byte(builder, text, gen_for(builder, 0, text.length)));
		gen_end(builder);
	}
}
