#include <ctype.h>

#include "common/il/lines.h"

/* A line with as many results as its statement has. */
#define LINE(statement, ...) \
	add_line(builder, statement, (Operand[]){__VA_ARGS__}, COUNT_OF(((Operand[]){__VA_ARGS__})))

static void make_variable(Builder *builder, Operand operand)
{
	uint32_t line = builder->terms.items[operand].line;

	if (line && builder->lines.items[line - 1].statement == IL_STRINGS)
		builder->lines.items[line - 1].statement = IL_TEXTS;
}

static Operand add_line(Builder *builder, IlStatement statement, const Operand *arguments,
                        size_t count)
{
	Operand result = il_line(builder, statement, il_forms[statement].results);

	il_arguments(builder, arguments, count);
	if (isupper((unsigned char)*il_forms[statement].arguments))
		make_variable(builder, arguments[0]);
	return result;
}

static Operand count_of(Builder *builder, uint32_t count)
{
	return build_constant(builder, integer_of(count));
}

static Operand string_of(Builder *builder, const char *text)
{
	return build_literal(builder, text, strlen(text));
}

void build_origin(Builder *builder, Span span, Call *call)
{
	builder->place = (IlPlace){span.start, call};
}

void build_statement(Builder *builder)
{
	il_line(builder, IL_STATEMENT, 0);
}

Operand build_value(Builder *builder, Operand variable)
{
	return builder->terms.items[variable].serial ? LINE(IL_VALUE, variable) : variable;
}

Operand build_wrapped(Builder *builder, NumberType type, Operand value)
{
	return LINE(IL_WRAP, il_type(builder, type), value);
}

Operand build_operation(Builder *builder, Operation operation, Operand left, Operand right)
{
	Integer a, b, result;

	if (constant_of(builder, left, &a) && constant_of(builder, right, &b) &&
	    integer_operate(operation, a, b, &result))
		return build_constant(builder, result);
	return LINE((IlStatement)operation, left, right);
}

Operand build_number(Builder *builder, NumberType type)
{
	return LINE(IL_NUMBER, il_type(builder, type));
}

Operand build_like(Builder *builder, Operand value)
{
	return LINE(IL_LIKE, value);
}

Operand build_choice(Builder *builder)
{
	return il_line(builder, IL_CHOICE, 1);
}

Operand build_counter(Builder *builder, uint32_t most)
{
	return LINE(IL_COUNTER, count_of(builder, most));
}

Operand build_array(Builder *builder, NumberType type, uint32_t rows, uint32_t columns)
{
	Operand array = LINE(IL_ARRAY, il_type(builder, type), count_of(builder, rows),
	                     count_of(builder, columns));

	builder->terms.items[array].line = (uint32_t)builder->lines.count;
	return array;
}

void build_resize(Builder *builder, Operand array, uint32_t columns)
{
	Operand count = count_of(builder, columns);

	builder->operands
	    .items[builder->lines.items[builder->terms.items[array].line - 1].end - 1] = count;
}

Operand build_text(Builder *builder, uint32_t size)
{
	return LINE(IL_TEXT, count_of(builder, size));
}

Operand build_text_table(Builder *builder, uint32_t count, uint32_t size, const Operand *literals,
                         size_t given)
{
	Operand table = LINE(IL_STRINGS, count_of(builder, count), count_of(builder, size));

	il_arguments(builder, literals, given);
	builder->terms.items[table].line = (uint32_t)builder->lines.count;
	return table;
}

void build_same_item(Builder *builder, uint32_t count, const Operand *arrays, size_t fields)
{
	LINE(IL_SAME_ITEM, count_of(builder, count));
	il_arguments(builder, arrays, fields);
}

void build_static(Builder *builder, bool is_on)
{
	builder->is_static = is_on;
}

void build_clear(Builder *builder, Operand variable)
{
	LINE(IL_CLEAR, variable);
}

void build_store(Builder *builder, Operand variable, Operand value)
{
	LINE(IL_STORE, variable, value);
}

void build_name(Builder *builder, Operand variable, const char *name, Display display)
{
	if (strcmp(builder->terms.items[variable].text, "t") == 0)
		il_rename(builder, variable, name);
	LINE(IL_NAME, variable, string_of(builder, name), il_word(builder, il_displays[display]),
	     count_of(builder, builder->place.at));
}

void build_scope(Builder *builder)
{
	il_line(builder, IL_SCOPE, 0);
}

void build_end_scope(Builder *builder)
{
	build_end(builder);
}

Operand build_index(Builder *builder, Operand array, Operand row, Operand column)
{
	return LINE(IL_INDEX, array, row, column);
}

void build_within(Builder *builder, Operand index, Operand limit, const char *message)
{
	LINE(IL_WITHIN, index, limit, string_of(builder, message));
}

Operand build_item(Builder *builder, Operand array, Operand index)
{
	return LINE(IL_ITEM, array, index);
}

void build_store_item(Builder *builder, Operand array, Operand index, Operand value)
{
	LINE(IL_STORE_ITEM, array, index, value);
}

void build_copy_items(Builder *builder, Operand array, Operand source)
{
	make_variable(builder, source);
	LINE(IL_COPY_ITEMS, array, source);
}

Operand build_text_at(Builder *builder, Operand table, Operand index)
{
	Operand text = LINE(IL_TEXT_AT, table, index);

	builder->terms.items[text].line = builder->terms.items[table].line;
	return text;
}

Operand build_length(Builder *builder, Operand text)
{
	return LINE(IL_LENGTH, text);
}

void build_set_length(Builder *builder, Operand text, Operand value)
{
	LINE(IL_SET_LENGTH, text, value);
}

void build_copy_text(Builder *builder, Operand text, Operand source)
{
	LINE(IL_COPY_TEXT, text, source);
}

void build_append_text(Builder *builder, Operand text, Operand source)
{
	LINE(IL_APPEND_TEXT, text, source);
}

void build_append_byte(Builder *builder, Operand text, Operand value)
{
	LINE(IL_APPEND_BYTE, text, value);
}

Operand build_texts_equal(Builder *builder, Operand one, Operand other)
{
	return LINE(IL_TEXTS_EQUAL, one, other);
}

Operand build_text_less(Builder *builder, Operand one, Operand other)
{
	return LINE(IL_TEXT_LESS, one, other);
}

void build_if(Builder *builder, Operand condition)
{
	LINE(IL_IF, condition);
}

void build_else(Builder *builder)
{
	il_line(builder, IL_ELSE, 0);
}

void build_loop(Builder *builder)
{
	il_line(builder, IL_LOOP, 0);
}

void build_while(Builder *builder, Operand condition)
{
	LINE(IL_WHILE, condition);
}

Operand build_for(Builder *builder, Operand first, Operand limit)
{
	return LINE(IL_FOR, first, limit);
}

Operand build_stepped_for(Builder *builder, Operand first, Operand limit, Integer step)
{
	if (integer_equal(step, integer_of(1)))
		return build_for(builder, first, limit);
	return LINE(IL_FOR, first, limit, build_constant(builder, step));
}

void build_end(Builder *builder)
{
	il_line(builder, IL_END, 0);
}

void build_break(Builder *builder)
{
	il_line(builder, IL_BREAK, 0);
}

void build_continue(Builder *builder)
{
	il_line(builder, IL_CONTINUE, 0);
}

void build_exit(Builder *builder)
{
	il_line(builder, IL_EXIT, 0);
}

void build_print_number(Builder *builder, Operand value)
{
	LINE(IL_PRINT_NUMBER, value);
}

void build_print_byte(Builder *builder, Operand value)
{
	LINE(IL_PRINT_BYTE, value);
}

void build_print_text(Builder *builder, Operand text)
{
	LINE(IL_PRINT_TEXT, text);
}

void build_print_string(Builder *builder, Operand array)
{
	LINE(IL_PRINT_STRING, array);
}

Operand build_read_raw(Builder *builder)
{
	return il_line(builder, IL_READ_RAW, 1);
}

Operand build_read_byte(Builder *builder, Operand *found)
{
	Operand byte = il_line(builder, IL_READ_BYTE, found ? 2 : 1);

	if (found)
		*found = byte + 1;
	return byte;
}

Operand build_read_number(Builder *builder, NumberType type, Operand *number)
{
	*number = LINE(IL_READ_NUMBER, il_type(builder, type));
	return *number + 1;
}

Operand build_read_line(Builder *builder, Operand text)
{
	return LINE(IL_READ_LINE, text);
}

void build_read_string(Builder *builder, Operand array)
{
	LINE(IL_READ_STRING, array);
}

void build_raw(Builder *builder, const Operand *variables, size_t count, const char *code,
               size_t length)
{
	LINE(IL_RAW, build_literal(builder, code, length));
	il_arguments(builder, variables, count);
}

void build_check(Builder *builder, Operand condition, const char *message)
{
	LINE(IL_CHECK, condition, string_of(builder, message));
}

void build_breakpoint(Builder *builder)
{
	il_line(builder, IL_BREAKPOINT, 0);
}

FunctionId build_declaration(Builder *builder, const char *name, NumberType result,
                             const NumberType *parameters, size_t count)
{
	Operand function =
	    LINE(IL_DECLARE, string_of(builder, name ? name : ""), il_type(builder, result));

	il_rename(builder, function, name ? name : "routine");
	for (size_t i = 0; i < count; i++)
		il_arguments(builder, &(Operand){il_type(builder, parameters[i])}, 1);
	PUSH(builder->functions, (IlFunction){function, count, result.bytes != 0});
	return (FunctionId)builder->functions.count;
}

void build_function(Builder *builder, FunctionId id, Operand *parameters)
{
	IlFunction function = builder->functions.items[id - 1];
	Operand first = il_line(builder, IL_FUNCTION, function.parameters);

	il_arguments(builder, &function.name, 1);
	for (size_t i = 0; i < function.parameters; i++)
		parameters[i] = first + (Operand)i;
	PUSH(builder->interrupted, builder->place);
}

void build_end_function(Builder *builder)
{
	build_end(builder);
	builder->place = POP(builder->interrupted);
}

void build_preserve(Builder *builder, Operand variable)
{
	LINE(IL_PRESERVE, variable);
}

void build_return(Builder *builder, Operand value)
{
	add_line(builder, IL_RETURN, &value, value != NO_OPERAND);
}

Operand build_call(Builder *builder, FunctionId id, const Operand *arguments)
{
	IlFunction function = builder->functions.items[id - 1];
	Operand result = il_line(builder, IL_CALL, function.has_result);

	il_arguments(builder, &function.name, 1);
	il_arguments(builder, arguments, function.parameters);
	return function.has_result ? result : NO_OPERAND;
}
