/* The operators '.' and ','. */
#include <stdio.h>

#include "cmd/bf-from-bfcl/check.h"

static void count_printed(Checker *checker, size_t length)
{
	checker->printed += length;
	if (checker->printed > MAX_TEXT)
		output_too_large(checker->output, checker->node->span, checker->call);
}

static Value list_to_text(Checker *checker, Span list)
{
	Offset start = (Offset)checker->program->pool.count;

	spend_work(checker, list.length);
	for (Offset at = list.start; at < span_end(list); at++) {
		char text[8];
		int length = snprintf(text, sizeof text, "%d ",
		                      (unsigned char)checker->program->pool.items[at]);

		constant_mult(checker, TYPE_STR, text, (size_t)length);
	}
	Span bytes = span_between(start, (Offset)checker->program->pool.count);
	return (Value){TYPE_STR, true, .literal.bytes = bytes};
}

static void print_constant(Checker *checker, Value value)
{
	if (value.type == TYPE_ARR)
		value = list_to_text(checker, value.literal.bytes);
	else if (value.type != TYPE_STR)
		value = number_to_text(checker, value);
	Span bytes = value.literal.bytes;
	bytes.length = (uint32_t)strnlen(checker->program->pool.items + bytes.start, bytes.length);
	count_printed(checker, bytes.length);
	put(checker, OP_PRINT_TEXT, 0, 0, 0);
	LAST(checker->program->code).bytes = bytes;
}

Value check_print(Checker *checker, Value value)
{
	if (value.type >= TYPE_TYPE)
		return wrong_type(checker, "a value", value);
	if (value.type == TYPE_FUNC) {
		Value function = fixed_value(checker, value, "the function that is printed");

		if (function.type == TYPE_ERROR)
			return function;
		print_constant(checker, function);
	} else if (value.type == TYPE_CHAR) {
		put(checker, OP_PRINT_CHAR, 0, operand_of(checker, value), 0);
	} else if (value.constant) {
		print_constant(checker, value);
	} else if (value.type == TYPE_INT) {
		put(checker, OP_PRINT_NUMBER, 0, value.operand, 0);
	} else if (value.type == TYPE_STR && value.digits_of) {
		put(checker, OP_PRINT_NUMBER, 0, value.digits_of, 0);
	} else {
		size_t size = size_of(checker, value);

		spend_work(checker, size); /* fold may write it out as text */
		put(checker, value.type == TYPE_STR ? OP_PRINT_STRING : OP_PRINT_ARRAY, 0,
		    value.operand, (Operand)size);
	}
	return value;
}

static Value read_mult(Checker *checker, Type type, size_t size)
{
	Operand array = new_array(checker, size);

	if (type == TYPE_STR) {
		put(checker, OP_READ_LINE, array, (Operand)size - 1, 0);
		return run_time_value(type, array);
	}
	put(checker, OP_FILL, array, 0, 0);
	Operand counter = start_counting(checker, size);
	put(checker, OP_APPEND, array, 0, put_result(checker, OP_READ_NUMBER, 0, 0));
	end_counting(checker, counter);
	put(checker, OP_REWIND, array, 0, 0);
	return run_time_value(type, array);
}

Value check_read(Checker *checker, Value model)
{
	Type type = model.type == TYPE_TYPE ? (Type)model.literal.number : model.type;

	if (model.type != TYPE_TYPE && model.constant)
		return REPORT(checker, checker->node,
		              "',' needs a type or a variable, not a constant %s", type_name(type));
	if (type == TYPE_INT || type == TYPE_CHAR) {
		Opcode op = type == TYPE_INT ? OP_READ_NUMBER : OP_READ_CHAR;

		return run_time_value(type, put_result(checker, op, 0, 0));
	}
	if (!is_mult(model))
		return wrong_type(checker, "int, char or a variable with a size", model);
	return read_mult(checker, type, size_of(checker, model));
}
