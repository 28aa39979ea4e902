/* The elements of arrs and strs. An index that is outside reads 0 and stores nothing. */
#include <inttypes.h>

#include "cmd/bf-from-bfcl/check.h"

size_t size_of(Value mult)
{
	return mult.constant ? mult.literal.bytes.length : mult.size;
}

Value with_size(Checker *checker, Value value)
{
	if (!is_mult(value) || !value.variable || size_of(value))
		return value;
	return REPORT(checker, checker->node,
	              "the %s '%s' has no size yet; assign to it, or define it as %s<size> @ %s",
	              type_name(value.type), value.variable->name, type_name(value.type),
	              value.variable->name);
}

bool fits_array(Checker *checker, BfclType type, uint64_t size)
{
	if (size > LONGEST_ARRAY)
		REPORT(checker, checker->node,
		       "this %s has %" PRIu64 " elements, past the limit of %d at run time",
		       type_name(type), size, LONGEST_ARRAY);
	return size <= LONGEST_ARRAY;
}

Operand items_of(Checker *checker, Value mult)
{
	Span bytes = mult.literal.bytes;

	if (!mult.constant)
		return mult.operand;
	if (!fits_array(checker, mult.type, bytes.length))
		bytes.length = 1;
	spend_work(checker, bytes.length);
	return build_literal(here(checker), checker->syntax->pool.items + bytes.start,
	                     bytes.length);
}

Value new_mult(Checker *checker, BfclType type, size_t size)
{
	return (Value){type,
	               .operand = build_array(here(checker), BYTE, 1, size ? (uint32_t)size : 1),
	               .size = (uint32_t)size};
}

Operand array_of(Checker *checker, Value mult)
{
	if (!mult.constant)
		return mult.operand;
	Operand items = items_of(checker, mult);
	Operand array = new_mult(checker, mult.type, size_of(mult) % (LONGEST_ARRAY + 1)).operand;

	build_copy_items(here(checker), array, items);
	return array;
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

static void if_inside(Checker *checker, Operand index, size_t size)
{
	build_if(checker->builder, build_operation(here(checker), IS_LESS, index,
	                                           (Operand)size % (LONGEST_ARRAY + 1)));
}

static bool can_reuse(const Checker *checker, const Named *array, const Named *index)
{
	Fetch last = array->fetch;

	return last.index == index && last.index_writes == index->writes &&
	       last.array_writes == array->writes && still_holds(checker, last.region, last.time);
}

static Operand fetch_by_variable(Checker *checker, Value mult, Value index)
{
	Named *array = index.variable ? mult.variable : NULL;

	if (array && can_reuse(checker, array, index.variable))
		return array->fetch.element;
	Operand items = items_of(checker, mult), element = build_number(here(checker), BYTE);
	if_inside(checker, index.operand, size_of(mult));
	build_store(checker->builder, element, build_item(here(checker), items, index.operand));
	build_end(checker->builder);
	if (array)
		array->fetch = (Fetch){index.variable, element,       index.variable->writes,
		                       array->writes,  checker->time, checker->region};
	return element;
}

Value check_element(Checker *checker, Value mult, Named *owner, Value index)
{
	BfclType type = mult.type == TYPE_STR ? TYPE_CHAR : TYPE_INT;

	if (!is_mult(mult))
		return wrong_type(checker, "an arr or str on its left", mult);
	if (!is_index(checker, index, size_of(mult)))
		return (Value){.type = TYPE_ERROR};
	if (mult.constant && index.constant) {
		const char *bytes = checker->syntax->pool.items + mult.literal.bytes.start;

		return constant_value(type, (unsigned char)bytes[index.literal.number]);
	}
	Operand at = operand_of(checker, index);
	Value element =
	    run_time_value(type, index.constant ? build_item(here(checker), mult.operand, at)
	                                        : fetch_by_variable(checker, mult, index));
	element.array = owner;
	element.index = build_value(checker->builder, at);
	return element;
}

Value store_element(Checker *checker, Named *array, Operand index, Value value)
{
	if (!is_single(value))
		return wrong_type(checker, "an int or char to store", value);
	Operand operand = operand_of(checker, value);

	if_inside(checker, index, array->size);
	build_store_item(here(checker), array->operand, index, operand);
	build_end(checker->builder);
	array->writes++;
	value.array = NULL;
	return value;
}
