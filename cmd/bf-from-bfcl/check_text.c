/*
 * Joining and repeating. A constant is a span of the pool, and costs nothing until it is indexed or
 * stored. At run time these are loops, which the generator improves like any other code. Either
 * way the sizes add up, but of a str only the text before its first zero is taken.
 */
#include "cmd/bf-from-bfcl/check.h"
#include "common/base/bounds.h"

/* A constant up to this long is appended byte by byte rather than by a loop. */
enum { LONGEST_UNROLLED = 4 };

static void reserve_pool(Checker *checker, uint64_t extra)
{
	Buffer *pool = &checker->syntax->pool;

	if (extra > MAX_TEXT || pool->count + extra > MAX_TEXT)
		diag_fatal(checker->diag, checker->node->span, checker->call,
		           "constant strings and arrays pass the limit of %d MiB", MAX_TEXT_MIB);
	RESERVE(*pool, extra);
}

static Value pool_from(const Checker *checker, BfclType type, size_t start)
{
	Span bytes = span_between((Offset)start, (Offset)checker->syntax->pool.count);

	return (Value){type, true, .literal.bytes = bytes};
}

Value constant_mult(Checker *checker, BfclType type, const char *bytes, size_t length)
{
	Buffer *pool = &checker->syntax->pool;

	reserve_pool(checker, length);
	buffer_append(pool, bytes, length);
	return pool_from(checker, type, pool->count - length);
}

static void extend_pool(Checker *checker, Span bytes)
{
	Buffer *pool = &checker->syntax->pool;

	reserve_pool(checker, bytes.length);
	buffer_append(pool, pool->items + bytes.start, bytes.length);
}

/* Where a constant starts that can be extended, copying it to the end of the pool if need be. */
static size_t bring_to_end(Checker *checker, Span bytes)
{
	if (span_end(bytes) != checker->syntax->pool.count)
		extend_pool(checker, bytes);
	return checker->syntax->pool.count - bytes.length;
}

Span text_of(const Checker *checker, Value constant)
{
	Span bytes = constant.literal.bytes;

	if (constant.type == TYPE_STR && !constant.lacks_zero && bytes.length)
		bytes.length =
		    (uint32_t)strnlen(checker->syntax->pool.items + bytes.start, bytes.length);
	return bytes;
}

/* The constant that lies from `start` to the end of the pool, filled up with zeros. */
static Value padded(Checker *checker, BfclType type, size_t start, uint64_t size)
{
	uint64_t missing = size - (checker->syntax->pool.count - start);

	reserve_pool(checker, missing);
	buffer_repeat(&checker->syntax->pool, 0, (size_t)missing);
	Value value = pool_from(checker, type, start);
	value.lacks_zero = type == TYPE_STR && !missing;
	return value;
}

void append_byte(Checker *checker, Operand array, Operand counter, Operand byte)
{
	build_store_item(here(checker), array, counter, byte);
	build_store(checker->builder, counter, build_operation(here(checker), ADD_TO, counter, 1));
}

static void append_part(Checker *checker, Operand array, Operand counter, Value part)
{
	Builder *builder = checker->builder;

	if (part.constant)
		part.literal.bytes = text_of(checker, part);
	if (part.constant && size_of(part) <= LONGEST_UNROLLED) {
		for (Offset at = part.literal.bytes.start; at < span_end(part.literal.bytes); at++)
			append_byte(checker, array, counter,
			            (uint8_t)checker->syntax->pool.items[at]);
		return;
	}
	Operand items = array_of(checker, part);
	Operand item =
	    build_item(builder, items, build_for(here(checker), 0, (Operand)size_of(part)));
	if (part.type == TYPE_STR && !part.constant) {
		build_if(builder, build_operation(here(checker), IS_EQUAL, item, 0));
		build_break(builder);
		build_end(builder);
	}
	append_byte(checker, array, counter, item);
	build_end(builder);
}

static const Value *remember_parts(Checker *checker, Value left, Value right)
{
	if (left.type != TYPE_STR || !size_of(left) || !size_of(right))
		return NULL;
	Value *parts = arena_allocate(&checker->syntax->arena, 2 * sizeof *parts);

	parts[0] = left;
	parts[1] = right;
	for (size_t i = 0; i < 2; i++)
		parts[i].writes = parts[i].variable ? parts[i].variable->writes : 0;
	return parts;
}

Value join(Checker *checker, Value left, Value right)
{
	size_t size = size_of(left) + size_of(right);

	if (left.constant && right.constant) {
		size_t start = bring_to_end(checker, text_of(checker, left));

		extend_pool(checker, text_of(checker, right));
		return padded(checker, left.type, start, size);
	}
	if (!fits_array(checker, left.type, size))
		return (Value){.type = TYPE_ERROR};
	Value joined = new_mult(checker, left.type, size);
	Operand counter = build_counter(here(checker), (uint32_t)size);
	joined.parts = remember_parts(checker, left, right);
	if (left.constant) {
		left.literal.bytes = text_of(checker, left);
		build_copy_items(checker->builder, joined.operand, items_of(checker, left));
		build_store(checker->builder, counter, (Operand)size_of(left));
	} else {
		append_part(checker, joined.operand, counter, left);
	}
	append_part(checker, joined.operand, counter, right);
	return joined;
}

/* The text doubles until it is long enough. */
static Value repeat_constant(Checker *checker, Value text, uint64_t times)
{
	Span bytes = text_of(checker, text);
	uint64_t length = bytes.length * times;
	size_t start = bring_to_end(checker, bytes);

	reserve_pool(checker, length - bytes.length);
	for (uint64_t made = bytes.length, more; made < length; made += more) {
		more = made < length - made ? made : length - made;
		extend_pool(checker, (Span){(Offset)start, (uint32_t)more});
	}
	return padded(checker, TYPE_STR, start, size_of(text) * times);
}

Value repeat_text(Checker *checker, Value text, Value count)
{
	if (count.type == TYPE_ERROR)
		return count;
	if (text.type == TYPE_CHAR)
		text = constant_mult(checker, TYPE_STR, &(char){(char)text.literal.number}, 1);
	if (count.literal.number <= 0 || !size_of(text))
		return constant_mult(checker, TYPE_STR, "", 0);
	uint64_t times = (uint64_t)MIN(count.literal.number, INT32_MAX);
	if (text.constant)
		return repeat_constant(checker, text, times);
	if (!fits_array(checker, TYPE_STR, size_of(text) * times))
		return (Value){.type = TYPE_ERROR};

	Value repeated = new_mult(checker, TYPE_STR, (size_t)(size_of(text) * times));
	Operand counter = build_counter(here(checker), repeated.size);
	build_for(checker->builder, 0, (Operand)times);
	append_part(checker, repeated.operand, counter, text);
	build_end(checker->builder);
	return repeated;
}
