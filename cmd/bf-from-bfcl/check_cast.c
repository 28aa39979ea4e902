/* The operator "@>". Numbers and digits are converted by instructions that a user could write. */
#include <inttypes.h>
#include <stdio.h>

#include "cmd/bf-from-bfcl/check.h"
#include "common/frontend/scanner.h"

static void append_digit(Checker *checker, Operand array, Operand number)
{
	Operand digit = put_result(checker, OP_REMAINDER, number, 10);

	put(checker, OP_APPEND, array, 0, put_result(checker, OP_ADD, digit, '0'));
}

Value number_to_text(Checker *checker, Value number)
{
	if (number.constant) {
		char digits[24];
		int length = snprintf(digits, sizeof digits, "%" PRId64, number.literal.number);

		return constant_mult(checker, TYPE_STR, digits, (size_t)length);
	}
	Operand value = put_result(checker, OP_COPY, number.operand, 0);
	Operand array = start_building(checker, 3);
	Operand tens = put_result(checker, OP_DIVIDE, value, 10);
	put(checker, OP_IF, 0, tens, 0);
	Operand hundreds = put_result(checker, OP_DIVIDE, tens, 10);
	put(checker, OP_IF, 0, hundreds, 0);
	append_digit(checker, array, hundreds);
	put_end_if(checker);
	append_digit(checker, array, tens);
	put_end_if(checker);
	append_digit(checker, array, value);
	Value text = finish_building(checker, TYPE_STR, array);
	text.digits_of = value;
	return text;
}

static Value constant_to_number(Checker *checker, Span bytes)
{
	const char *text = checker->program->pool.items + bytes.start;
	int64_t number = 0;

	for (size_t i = 0; i < bytes.length && is_digit(text[i]); i++) {
		spend_work(checker, 1);
		if (number > (INT64_MAX - (text[i] - '0')) / 10)
			return REPORT(checker, checker->node,
			              "this number passes the limit of 64 bits for constants");
		number = number * 10 + (text[i] - '0');
	}
	return constant_value(TYPE_INT, number);
}

/* The digits at its start count. */
static Value text_to_number(Checker *checker, Value text)
{
	if (text.constant)
		return constant_to_number(checker, text.literal.bytes);
	Operand number = put_result(checker, OP_COPY, 0, 0);
	Operand going = put_result(checker, OP_COPY, 1, 0);
	Walk walk = start_walk(checker, text.operand);
	put(checker, OP_IF, 0, going, 0);
	Operand digit = put_result(checker, OP_SUBTRACT, walk.item, '0');
	put(checker, OP_LESS, going, digit, 10);
	put(checker, OP_IF, 0, going, 0);
	put(checker, OP_ADD, number, put_result(checker, OP_MULTIPLY, number, 10), digit);
	put_end_if(checker);
	put_end_if(checker);
	end_walk(checker, &walk);
	return run_time_value(TYPE_INT, put_result(checker, OP_COPY, number, 0));
}

static Value single_to_mult(Checker *checker, Value value, Type type)
{
	Operand operand = operand_of(checker, value);
	char byte = (char)operand;

	if (value.constant)
		return constant_mult(checker, type, &byte, 1);
	Operand array = new_array(checker, 1);
	put(checker, OP_FILL, array, 0, 0);
	put(checker, OP_STORE, array, 0, operand);
	return run_time_value(type, array);
}

static Value cast_function(Checker *checker, Value value, Type type)
{
	if (value.type != TYPE_INT && type != TYPE_INT)
		return REPORT(checker, checker->node, "cannot cast %s to %s", type_name(value.type),
		              type_name(type));
	value = fixed_value(checker, value, "a function's number");
	return value.type == TYPE_ERROR ? value : constant_value(type, value.literal.number);
}

Value check_cast(Checker *checker, Value value, Value type_value)
{
	if (type_value.type != TYPE_TYPE)
		return wrong_type(checker, "a type on its right", type_value);
	Type type = (Type)type_value.literal.number;

	if (value.type >= TYPE_TYPE)
		return wrong_type(checker, "a value on its left", value);
	if (value.type == type || (type == TYPE_FUNC && value.called))
		return value;
	if (value.type == TYPE_FUNC || type == TYPE_FUNC)
		return cast_function(checker, value, type);
	if (value.type == TYPE_INT && type == TYPE_STR)
		return number_to_text(checker, value);
	if (value.type == TYPE_STR && type == TYPE_INT)
		return text_to_number(checker, value);
	if (is_single(value) && (type == TYPE_ARR || type == TYPE_STR))
		return single_to_mult(checker, value, type);
	if (is_mult(value) && (type == TYPE_INT || type == TYPE_CHAR))
		value = check_element(checker, value, constant_value(TYPE_INT, 0));
	if (value.constant && type == TYPE_CHAR)
		value.literal.number = operand_of(checker, value);
	if (value.type != TYPE_ERROR)
		value.type = type;
	return value;
}
