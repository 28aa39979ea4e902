/*
 * Arrays and strings. A constant one is a span of the pool and costs nothing until it is indexed or
 * stored. Copies and joins at run time are written here as loops of simple
 * instructions, so that later phases improve them like any other code.
 */
#include <inttypes.h>

#include "cmd/bf-from-bfcl/check.h"
#include "common/base/bounds.h"

/* Up to this size, an array is copied element by element rather than by a loop. */
enum { LONGEST_UNROLLED_COPY = 3 };

size_t size_of(const Checker *checker, Value mult)
{
	return mult.constant ? mult.literal.bytes.length
	                     : checker->program->shapes.items[mult.operand].size;
}

Value with_size(Checker *checker, Value value)
{
	if (!is_mult(value) || !value.variable || size_of(checker, value))
		return value;
	return REPORT(checker, checker->node,
	              "the %s '%s' has no size yet; assign to it, or define it as %s<size> @ %s",
	              type_name(value.type), value.variable->name, type_name(value.type),
	              value.variable->name);
}

static void reserve_pool(Checker *checker, uint64_t extra)
{
	Buffer *pool = &checker->program->pool;

	if (extra > MAX_TEXT || pool->count + extra > MAX_TEXT)
		diag_fatal(checker->diag, checker->node->span, checker->call,
		           "constant strings and arrays pass the limit of %d MiB", MAX_TEXT_MIB);
	RESERVE(*pool, extra);
}

static Value pool_from(const Checker *checker, Type type, size_t start)
{
	Span bytes = span_between((Offset)start, (Offset)checker->program->pool.count);

	return (Value){type, true, .literal.bytes = bytes};
}

Value constant_mult(Checker *checker, Type type, const char *bytes, size_t length)
{
	Buffer *pool = &checker->program->pool;

	reserve_pool(checker, length);
	buffer_append(pool, bytes, length);
	return pool_from(checker, type, pool->count - length);
}

static void extend_pool(Checker *checker, Span bytes)
{
	Buffer *pool = &checker->program->pool;

	reserve_pool(checker, bytes.length);
	buffer_append(pool, pool->items + bytes.start, bytes.length);
}

/* Where a constant starts that can be extended, copying it to the end of the pool if need be. */
static size_t bring_to_end(Checker *checker, Span bytes)
{
	if (span_end(bytes) != checker->program->pool.count)
		extend_pool(checker, bytes);
	return checker->program->pool.count - bytes.length;
}

static bool fits_array(Checker *checker, Type type, uint64_t size)
{
	if (size > LONGEST_ARRAY)
		REPORT(checker, checker->node,
		       "this %s has %" PRIu64 " elements, past the limit of %d at run time",
		       type_name(type), size, LONGEST_ARRAY);
	return size <= LONGEST_ARRAY;
}

/* A constant's table is filled once, before all other code, and is never written to. */
Operand array_of(Checker *checker, Value mult)
{
	Span bytes = mult.literal.bytes;

	if (!mult.constant)
		return mult.operand;
	if (!fits_array(checker, mult.type, bytes.length))
		bytes.length = 1;
	uint32_t *table =
	    map_slot(&checker->table_numbers, (uint64_t)bytes.start << 8 | bytes.length);
	if (!*table) {
		*table = new_array(checker, bytes.length);
		checker->history.items[*table].holds_constant = true;
		PUSH(checker->tables, instruction_here(checker, OP_FILL, *table, 0, 0));
		LAST(checker->tables).bytes = bytes;
		spend_work(checker, bytes.length);
	}
	return *table;
}

bool is_index(Checker *checker, Value index, size_t size)
{
	int64_t number = index.literal.number;

	if (!is_numeric(index)) {
		wrong_type(checker, "an int as its index", index);
		return false;
	}
	if (index.constant && (number < 0 || (uint64_t)number >= size)) {
		REPORT(checker, checker->node, "the index %" PRId64 " is outside the size of %zu",
		       number, size);
		return false;
	}
	return true;
}

static void put_if_inside(Checker *checker, Operand array, Operand index)
{
	Operand size = checker->program->shapes.items[array].size;

	put(checker, OP_IF, 0, put_result(checker, OP_LESS, index, size), 0);
}

static Operand fetch_by_variable(Checker *checker, Operand array, Operand index)
{
	const History *history = checker->history.items;
	Fetch last = history[array].fetch;
	Fetch fetch = {
	    index, 0, history[index].writes, history[array].writes, checker->time, checker->region};

	if (last.index == index && last.index_writes == fetch.index_writes &&
	    last.array_writes == fetch.array_writes && still_holds(checker, last.region, last.time))
		return last.element;
	put_if_inside(checker, array, index);
	fetch.element = put_result(checker, OP_LOAD, array, index);
	put(checker, OP_ELSE, 0, 0, 0);
	put(checker, OP_COPY, fetch.element, 0, 0);
	put(checker, OP_END_IF, 0, 0, 0);
	checker->history.items[array].fetch = fetch;
	return fetch.element;
}

Value check_element(Checker *checker, Value mult, Value index)
{
	Type type = mult.type == TYPE_STR ? TYPE_CHAR : TYPE_INT;

	if (!is_mult(mult))
		return wrong_type(checker, "an arr or str on its left", mult);
	if (!is_index(checker, index, size_of(checker, mult)))
		return (Value){.type = TYPE_ERROR};
	if (mult.constant && index.constant) {
		const char *bytes = checker->program->pool.items + mult.literal.bytes.start;

		return constant_value(type, (unsigned char)bytes[index.literal.number]);
	}
	Operand array = array_of(checker, mult), at = operand_of(checker, index);
	Value element =
	    run_time_value(type, index.constant ? put_result(checker, OP_LOAD, array, at)
	                                        : fetch_by_variable(checker, array, at));
	element.array = mult.variable ? array : 0;
	element.index = at;
	return element;
}

Value store_element(Checker *checker, Operand array, Operand index, Value value)
{
	checker->effects++;
	if (!is_single(value))
		return wrong_type(checker, "an int or char to store", value);
	Operand operand = operand_of(checker, value);
	if (is_variable(index))
		put_if_inside(checker, array, index);
	put(checker, OP_STORE, array, index, operand);
	if (is_variable(index))
		put_end_if(checker);
	value.array = 0;
	return value;
}

/* Makes the code that has just built `made` build `array` instead, if it never names that. */
static bool redirect(Checker *checker, Operand made, Operand array)
{
	Code *code = &checker->program->code;
	History *history = checker->history.items;
	size_t start = history[made].made_at;

	spend_work(checker, code->count - start);
	for (size_t at = start; at < code->count; at++)
		if (code->items[at].to == array || code->items[at].a == array)
			return false;
	for (size_t at = start; at < code->count; at++) {
		if (code->items[at].to == made)
			code->items[at].to = array;
		if (code->items[at].a == made)
			code->items[at].a = array;
	}
	history[array].writes++;
	history[array].walks++;
	history[array].holds_constant = false;
	return true;
}

/* With `cuts`, only the elements before the first zero. */
static void append_all(Checker *checker, Operand array, Value mult, bool cuts)
{
	Operand going = put_result(checker, OP_COPY, 1, 0);
	Walk walk = start_walk(checker, array_of(checker, mult));

	if (cuts) {
		put(checker, OP_IF_EQUAL, 0, walk.item, 0);
		put(checker, OP_COPY, going, 0, 0);
		put_end_if(checker);
	}
	put(checker, OP_IF, 0, going, 0);
	put(checker, OP_APPEND, array, 0, walk.item);
	put_end_if(checker);
	end_walk(checker, &walk);
}

void copy_mult(Checker *checker, Operand array, Value mult)
{
	size_t size = size_of(checker, mult);

	if (!mult.constant &&
	    (mult.operand == array || (!mult.variable && redirect(checker, mult.operand, array))))
		return;
	put(checker, OP_FILL, array, 0, 0);
	if (mult.constant) {
		LAST(checker->program->code).bytes = mult.literal.bytes;
		spend_work(checker, size);
	} else if (size <= LONGEST_UNROLLED_COPY) {
		for (Operand i = 0; i < size; i++)
			put(checker, OP_STORE, array, i,
			    put_result(checker, OP_LOAD, mult.operand, i));
	} else {
		append_all(checker, array, mult, false);
		put(checker, OP_REWIND, array, 0, 0);
	}
}

Operand start_building(Checker *checker, size_t size)
{
	Operand array = new_array(checker, size);

	put(checker, OP_FILL, array, 0, 0);
	return array;
}

Value finish_building(Checker *checker, Type type, Operand array)
{
	put(checker, OP_REWIND, array, 0, 0);
	return run_time_value(type, array);
}

/* A string variable may be longer than its text, and only the text is joined. */
static void append_part(Checker *checker, Operand array, Value part)
{
	append_all(checker, array, part, part.type == TYPE_STR && !part.constant);
}

Value join(Checker *checker, Value left, Value right)
{
	size_t size = size_of(checker, left) + size_of(checker, right);

	if (left.constant && right.constant) {
		size_t start = bring_to_end(checker, left.literal.bytes);

		extend_pool(checker, right.literal.bytes);
		return pool_from(checker, left.type, start);
	}
	if (!fits_array(checker, left.type, size))
		return (Value){.type = TYPE_ERROR};
	Operand array = start_building(checker, size);
	append_part(checker, array, left);
	append_part(checker, array, right);
	return finish_building(checker, left.type, array);
}

static Value repeat_constant(Checker *checker, Span bytes, uint64_t size)
{
	size_t start = bring_to_end(checker, bytes);

	reserve_pool(checker, size - bytes.length);
	for (uint64_t made = bytes.length, more; made < size; made += more) {
		more = made < size - made ? made : size - made;
		extend_pool(checker, (Span){(Offset)start, (uint32_t)more});
	}
	return pool_from(checker, TYPE_STR, start);
}

Value repeat_text(Checker *checker, Value text, Value count)
{
	count = fixed_value(checker, count, "the count of a repeat");
	if (count.type == TYPE_ERROR)
		return count;
	if (text.type == TYPE_CHAR)
		text = constant_mult(checker, TYPE_STR, &(char){(char)text.literal.number}, 1);
	int64_t times = count.literal.number;
	if (times <= 0 || !size_of(checker, text))
		return constant_mult(checker, TYPE_STR, "", 0);
	uint64_t size = size_of(checker, text) * (uint64_t)(times > INT32_MAX ? INT32_MAX : times);
	if (text.constant)
		return repeat_constant(checker, text.literal.bytes, size);
	if (!fits_array(checker, TYPE_STR, size))
		return (Value){.type = TYPE_ERROR};
	Operand array = start_building(checker, (size_t)size);
	Operand counter = start_counting(checker, (size_t)times);
	append_part(checker, array, text);
	end_counting(checker, counter);
	return finish_building(checker, TYPE_STR, array);
}
