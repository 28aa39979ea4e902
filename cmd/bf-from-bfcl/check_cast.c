/* The operator "@>". Numbers and digits are converted by instructions that a user could write. */
#include <inttypes.h>
#include <stdio.h>

#include "cmd/bf-from-bfcl/check.h"
#include "common/frontend/scanner.h"

static void append_digit(Checker *checker, Operand array, Operand counter, Operand number)
{
	Operand digit = byte_operation(checker, REMAINDER_BY, number, 10);

	append_byte(checker, array, counter, byte_operation(checker, ADD_TO, digit, '0'));
}

Value number_to_text(Checker *checker, Value number)
{
	if (number.constant) {
		char digits[24];
		int length = snprintf(digits, sizeof digits, "%" PRId64, number.literal.number);

		return constant_mult(checker, TYPE_STR, digits, (size_t)length);
	}
	Value text = new_mult(checker, TYPE_STR, 3);
	Operand value = build_value(checker->builder, number.operand);
	Operand counter = build_counter(checker->builder, text.size);
	Operand tens = byte_operation(checker, DIVIDE_BY, value, 10);
	build_if(checker->builder, tens);
	Operand hundreds = byte_operation(checker, DIVIDE_BY, tens, 10);
	build_if(checker->builder, hundreds);
	append_digit(checker, text.operand, counter, hundreds);
	build_end(checker->builder);
	append_digit(checker, text.operand, counter, tens);
	build_end(checker->builder);
	append_digit(checker, text.operand, counter, value);

	Value *part = ARENA_NEW(&checker->syntax->arena, Value);
	*part = run_time_value(TYPE_INT, value);
	text.parts = part;
	return text;
}

static Value constant_to_number(Checker *checker, Span bytes)
{
	const char *text = checker->syntax->pool.items + bytes.start;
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

void append_decimal(Checker *checker, Operand number, Operand digit)
{
	Operand tens = byte_operation(checker, MULTIPLY_BY, number, 10);

	build_store(checker->builder, number, byte_operation(checker, ADD_TO, tens, digit));
}

/* The digits at its start count. */
static Value text_to_number(Checker *checker, Value text)
{
	if (text.constant)
		return constant_to_number(checker, text.literal.bytes);
	Builder *builder = here(checker);
	Operand number = build_number(builder, BYTE);
	Operand item = build_item(builder, text.operand, build_for(builder, 0, text.size));
	Operand digit = byte_operation(checker, SUBTRACT_FROM, item, '0');
	build_if(builder, byte_operation(checker, IS_AT_LEAST, digit, 10));
	build_break(builder);
	build_end(builder);
	append_decimal(checker, number, digit);
	build_end(builder);
	return run_time_value(TYPE_INT, number);
}

static Value single_to_mult(Checker *checker, Value value, BfclType type)
{
	Operand operand = operand_of(checker, value);
	char byte = (char)operand;

	if (value.constant)
		return constant_mult(checker, type, &byte, 1);
	Value mult = new_mult(checker, type, 1);
	build_store_item(checker->builder, mult.operand, 0, operand);
	return mult;
}

static Value cast_function(Checker *checker, Value value, BfclType type)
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
	BfclType type = (BfclType)type_value.literal.number;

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
		value = check_element(checker, value, value.variable, constant_value(TYPE_INT, 0));
	if (value.constant && type == TYPE_CHAR)
		value.literal.number = operand_of(checker, value);
	if (value.type != TYPE_ERROR)
		value.type = type;
	value.lacks_zero = false;
	return value;
}
