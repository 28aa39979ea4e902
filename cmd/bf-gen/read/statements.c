/* What each statement asks of its arguments beyond their sorts, and the call that builds it. */
#include <assert.h>

#include "cmd/bf-gen/read/reader.h"
#include "common/il/raw.h"

enum { MOST_ITEMS = 65535, LONGEST_TEXT = 255 };

static uint32_t count_within(IlReader *reader, size_t index, uint32_t least, uint32_t most)
{
	const Term *count = &reader->arguments.items[index];

	if (count->count < least || count->count > most)
		REFUSE(reader, count->span, "this count must be from %lu to %lu",
		       (unsigned long)least, (unsigned long)most);
	return count->count;
}

static void declare_storage(IlReader *reader)
{
	ModuleBuilder *builder = reader->builder;
	Term made = {SORT_NUMBER, .type = reader->arguments.items[0].type, .is_variable = true,
	             .is_unnamed = reader->statement != IL_COUNTER};

	if (reader->statement == IL_NUMBER) {
		made.operand = gen_number(builder, made.type);
	} else if (reader->statement == IL_COUNTER) {
		made.operand = gen_counter(builder, count_within(reader, 0, 0, MOST_ITEMS));
	} else if (reader->statement == IL_TEXT) {
		made.sort = SORT_TEXT;
		made.count = count_within(reader, 0, 1, LONGEST_TEXT);
		made.operand = gen_text(builder, made.count);
	} else {
		uint32_t rows = count_within(reader, 1, 1, MOST_ITEMS);

		made.sort = SORT_ARRAY;
		made.count = rows * count_within(reader, 2, 1, MOST_ITEMS / rows);
		made.operand = gen_array(builder, made.type, rows, made.count / rows);
	}
	define_result(reader, 0, made);
}

static void name_variable(IlReader *reader)
{
	const Term *arguments = reader->arguments.items;

	if (!arguments[0].is_unnamed || arguments[0].block != reader->block)
		REFUSE(reader, arguments[0].span,
		       "'name' needs a variable of this block that has no name yet");
	meaning_at(reader, arguments[0].span)->is_unnamed = false;
	for (size_t display = 0; display < COUNT_OF(il_displays); display++) {
		if (strcmp(arguments[2].bytes, il_displays[display]) == 0) {
			gen_name(reader->builder, arguments[0].operand, arguments[1].bytes,
			         (Display)display,
			         reader->arguments.count > 3 ? count_within(reader, 3, 0, INT32_MAX)
			                                     : reader->word.start);
			return;
		}
	}
	REFUSE(reader, arguments[2].span, "a variable is shown as numbers, characters or grid");
}

static void copy_items(IlReader *reader)
{
	const Term *to = &reader->arguments.items[0], *from = to + 1;

	if (from->sort != SORT_STRING &&
	    (from->sort != SORT_ARRAY || !is_byte_type(from->type) || from->count > to->count))
		REFUSE(reader, from->span, "this must be a string, or an array of u8 that fits");
	gen_copy_items(reader->builder, to->operand, from->operand);
}

static void run_raw(IlReader *reader)
{
	const Term *code = &reader->arguments.items[0];
	size_t cells = reader->arguments.count - 1, at;
	const char *fault = raw_fault(code->bytes, code->count, cells, &at);
	Map listed = {0};

	if (fault)
		REFUSE(reader, code->span, "at byte %zu of this code: %s", at + 1, fault);
	for (const Term *cell = code + 1; cell <= code + cells; cell++)
		if (!is_byte_type(cell->type) || (*map_slot(&listed, cell->operand))++)
			REFUSE(reader, cell->span,
			       "each cell of a 'raw' is a different u8 variable");
	map_release(&listed);
	gen_raw(reader->builder, reader->operands.items + 1, cells, code->bytes, code->count);
}

static void declare_function(IlReader *reader)
{
	const Term *arguments = reader->arguments.items;
	Term made = {SORT_FUNCTION, .type = arguments[1].type,
	             .count = (uint32_t)reader->arguments.count - 2, .is_undefined = true};
	NumberType *types = arena_allocate(&reader->arena, made.count * sizeof *types);

	if (!reader->results.count)
		REFUSE(reader, reader->word, "a function needs a name before an '='");
	for (size_t i = 0; i < made.count; i++)
		types[i] = arguments[i + 2].type;
	made.parameters = types;
	made.operand =
	    gen_declaration(reader->builder, *arguments[0].bytes ? arguments[0].bytes : NULL,
	                    made.type, types, made.count);
	define_result(reader, 0, made);
}

static void define_function(IlReader *reader)
{
	const Term *function = &reader->arguments.items[0];
	Operand *parameters = arena_allocate(&reader->arena, function->count * sizeof *parameters);

	if (!function->is_undefined)
		REFUSE(reader, function->span, "this function is already defined");
	meaning_at(reader, function->span)->is_undefined = false;
	gen_function(reader->builder, function->operand, parameters);
	for (size_t i = 0; i < function->count; i++)
		define_result(reader, i,
		              (Term){SORT_NUMBER, .operand = parameters[i],
		                     .type = function->parameters[i], .is_variable = true,
		                     .is_unnamed = true});
}

static Operand call_function(IlReader *reader)
{
	const Term *function = &reader->arguments.items[0];

	if (reader->arguments.count - 1 != function->count)
		REFUSE(reader, function->span, "this function has %lu parameters, not %zu",
		       (unsigned long)function->count, reader->arguments.count - 1);
	return gen_call(reader->builder, function->operand, reader->operands.items + 1);
}

/* The statements that give numbers. */
static Operand build_result(IlReader *reader)
{
	ModuleBuilder *builder = reader->builder;
	const Operand *operands = reader->operands.items;
	Operand number, found;

	switch (reader->statement) {
	case IL_WRAP:
		return gen_wrapped(builder, reader->arguments.items[0].type, operands[1]);
	case IL_INDEX:
		return gen_index(builder, operands[0], operands[1], operands[2]);
	case IL_ITEM:
		return gen_item(builder, operands[0], operands[1]);
	case IL_LENGTH:
		return gen_length(builder, operands[0]);
	case IL_TEXTS_EQUAL:
		return gen_texts_equal(builder, operands[0], operands[1]);
	case IL_FOR:
		return gen_for(builder, operands[0], operands[1]);
	case IL_READ_BYTE:
		return gen_read_byte(builder);
	case IL_READ_LINE:
		return gen_read_line(builder, operands[0]);
	case IL_READ_NUMBER:
		found = gen_read_number(builder, reader->arguments.items[0].type, &number);
		define_result(reader, 1, (Term){SORT_NUMBER, .operand = found});
		return number;
	case IL_CALL:
		return call_function(reader);
	default:
		assert(reader->statement < IL_VALUE);
		return gen_operation(builder, (Operation)reader->statement, operands[0],
		                     operands[1]);
	}
}

static void take_value(IlReader *reader)
{
	Term value = reader->arguments.items[0];

	value.operand = gen_value(reader->builder, value.operand);
	value.is_variable = value.is_unnamed = false;
	define_result(reader, 0, value);
}

static void store_item(IlReader *reader)
{
	const Operand *operands = reader->operands.items;

	gen_store_item(reader->builder, operands[0], operands[1], operands[2]);
}

static void check_condition(IlReader *reader)
{
	gen_check(reader->builder, reader->operands.items[0], reader->arguments.items[1].bytes);
}

static void return_value(IlReader *reader)
{
	gen_return(reader->builder,
	           reader->operands.count ? reader->operands.items[0] : NO_OPERAND);
}

/* Most statements go straight to the builder, with no, one or two operands. */
static const struct {
	void (*checked)(IlReader *reader);
	void (*none)(ModuleBuilder *builder);
	void (*one)(ModuleBuilder *builder, Operand a);
	void (*two)(ModuleBuilder *builder, Operand a, Operand b);
} actions[IL_STATEMENT_COUNT] = {
    [IL_VALUE] = {.checked = take_value},
    [IL_NUMBER] = {.checked = declare_storage},
    [IL_COUNTER] = {.checked = declare_storage},
    [IL_ARRAY] = {.checked = declare_storage},
    [IL_TEXT] = {.checked = declare_storage},
    [IL_STORE] = {.two = gen_store},
    [IL_NAME] = {.checked = name_variable},
    [IL_STORE_ITEM] = {.checked = store_item},
    [IL_COPY_ITEMS] = {.checked = copy_items},
    [IL_COPY_TEXT] = {.two = gen_copy_text},
    [IL_APPEND_TEXT] = {.two = gen_append_text},
    [IL_APPEND_BYTE] = {.two = gen_append_byte},
    [IL_SCOPE] = {.none = gen_scope},
    [IL_IF] = {.one = gen_if},
    [IL_ELSE] = {.none = gen_else},
    [IL_LOOP] = {.none = gen_loop},
    [IL_WHILE] = {.one = gen_while},
    [IL_BREAK] = {.none = gen_break},
    [IL_PRINT_NUMBER] = {.one = gen_print_number},
    [IL_PRINT_BYTE] = {.one = gen_print_byte},
    [IL_PRINT_TEXT] = {.one = gen_print_text},
    [IL_PRINT_STRING] = {.one = gen_print_string},
    [IL_READ_STRING] = {.one = gen_read_string},
    [IL_RAW] = {.checked = run_raw},
    [IL_CHECK] = {.checked = check_condition},
    [IL_BREAKPOINT] = {.none = gen_breakpoint},
    [IL_STATEMENT] = {.none = gen_statement},
    [IL_DECLARE] = {.checked = declare_function},
    [IL_FUNCTION] = {.checked = define_function},
    [IL_RETURN] = {.checked = return_value},
};

static void check_results(IlReader *reader)
{
	size_t most = il_forms[reader->statement].results;

	if (reader->statement == IL_FUNCTION)
		most = reader->arguments.items[0].count;
	if (reader->statement == IL_CALL && !reader->arguments.items[0].type.bytes)
		most = 0;
	if (reader->results.count > most)
		REFUSE(reader, reader->results.items[most], "this '%s' has no result for this name",
		       il_forms[reader->statement].word);
}

void build_line(IlReader *reader)
{
	IlStatement statement = reader->statement, opener = follow_blocks(reader).statement;
	ModuleBuilder *builder = reader->builder;

	check_results(reader);
	if (statement == IL_END)
		(opener == IL_SCOPE      ? gen_end_scope
		 : opener == IL_FUNCTION ? gen_end_function
		                         : gen_end)(builder);
	else if (actions[statement].checked)
		actions[statement].checked(reader);
	else if (actions[statement].none)
		actions[statement].none(builder);
	else if (actions[statement].one)
		actions[statement].one(builder, reader->operands.items[0]);
	else if (actions[statement].two)
		actions[statement].two(builder, reader->operands.items[0],
		                       reader->operands.items[1]);
	else
		define_result(reader, 0,
		              (Term){SORT_NUMBER, .operand = build_result(reader),
		                     .is_unnamed = statement == IL_FOR});
}
