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
	Offset start = (Offset)checker->syntax->pool.count;

	spend_work(checker, list.length);
	for (Offset at = list.start; at < span_end(list); at++) {
		char text[8];
		int length = snprintf(text, sizeof text, "%d ",
		                      (unsigned char)checker->syntax->pool.items[at]);

		constant_mult(checker, TYPE_STR, text, (size_t)length);
	}
	Span bytes = span_between(start, (Offset)checker->syntax->pool.count);
	return (Value){TYPE_STR, true, .literal.bytes = bytes};
}

static void print_constant(Checker *checker, Value value)
{
	if (value.type == TYPE_ARR)
		value = list_to_text(checker, value.literal.bytes);
	else if (value.type != TYPE_STR)
		value = number_to_text(checker, value);
	Span bytes = text_of(checker, value);
	count_printed(checker, bytes.length);
	build_print_text(
	    checker->builder,
	    build_literal(here(checker), checker->syntax->pool.items + bytes.start, bytes.length));
}

static bool has_same_parts(Value text)
{
	for (size_t i = 0; text.parts && text.parts[0].type == TYPE_STR && i < 2; i++) {
		const Value *part = &text.parts[i];

		if (part->variable && part->variable->writes != part->writes)
			return false;
	}
	return text.parts;
}

static void print_text(Checker *checker, Value text)
{
	if (text.constant) {
		print_constant(checker, text);
	} else if (!has_same_parts(text)) {
		spend_work(checker, text.size); /* it may be written out as a constant */
		build_print_string(here(checker), text.operand);
	} else if (text.parts[0].type == TYPE_INT) {
		build_print_number(here(checker), text.parts[0].operand);
	} else {
		print_text(checker, text.parts[0]);
		print_text(checker, text.parts[1]);
	}
}

static void print_list(Checker *checker, Value list)
{
	Builder *builder = here(checker);

	build_print_number(
	    builder, build_item(builder, list.operand, build_for(here(checker), 0, list.size)));
	build_print_byte(here(checker), ' ');
	build_end(builder);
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
		build_print_byte(here(checker), operand_of(checker, value));
	} else if (value.constant) {
		print_constant(checker, value);
	} else if (value.type == TYPE_INT) {
		build_print_number(here(checker), value.operand);
	} else {
		(value.type == TYPE_STR ? print_text : print_list)(checker, value);
	}
	return value;
}

static void take_off(Checker *checker, Operand variable, Operand amount)
{
	build_store(checker->builder, variable,
	            byte_operation(checker, SUBTRACT_FROM, variable, amount));
}

/* The byte is counted down from one test to the next: for the end, for LF and for CR. */
static void define_reader(Checker *checker, BfclType type)
{
	Builder *builder = checker->builder;

	checker->readers[type] = build_declaration(builder, NULL, BYTE, NULL, 0);
	build_function(here(checker), checker->readers[type], NULL);
	Operand result = build_number(builder, BYTE), byte = build_number(builder, BYTE);
	Operand going = build_counter(builder, 1);
	build_store(builder, going, 1);
	build_loop(builder);
	build_while(builder, going);
	build_store(builder, going, 0);
	build_store(builder, byte, build_read_byte(builder, NULL));
	build_if(builder, byte);
	take_off(checker, byte, '\n');
	build_if(builder, byte);
	build_store(builder, going, 1);
	take_off(checker, byte, '\r' - '\n');
	build_if(builder, byte);
	if (type == TYPE_INT) {
		take_off(checker, byte, '0' - '\r');
		append_decimal(checker, result, byte);
	} else {
		build_if(builder, byte_operation(checker, IS_EQUAL, result, 0));
		build_store(builder, result, byte_operation(checker, ADD_TO, byte, '\r'));
		build_end(builder);
	}
	for (int open = 4; open--;)
		build_end(builder);
	build_return(builder, result);
	build_end_function(builder);
}

static Operand read_single(Checker *checker, BfclType type)
{
	if (!checker->readers[type])
		define_reader(checker, type);
	return build_call(here(checker), checker->readers[type], NULL);
}

static Value read_mult(Checker *checker, BfclType type, size_t size)
{
	Value mult = new_mult(checker, type, size);

	if (type == TYPE_STR) {
		build_read_string(checker->builder, mult.operand);
		return mult;
	}
	Operand index = build_for(checker->builder, 0, mult.size);
	build_store_item(checker->builder, mult.operand, index, read_single(checker, TYPE_INT));
	build_end(checker->builder);
	return mult;
}

Value check_read(Checker *checker, Value model)
{
	BfclType type = model.type == TYPE_TYPE ? (BfclType)model.literal.number : model.type;

	if (model.type != TYPE_TYPE && model.constant)
		return REPORT(checker, checker->node,
		              "',' needs a type or a variable, not a constant %s", type_name(type));
	if (type == TYPE_INT || type == TYPE_CHAR)
		return run_time_value(type, read_single(checker, type));
	if (!is_mult(model))
		return wrong_type(checker, "int, char or a variable with a size", model);
	return read_mult(checker, type, size_of(model));
}
