/* What each statement asks of its arguments beyond their sorts, and the call that builds it. */
#include <assert.h>

#include "cmd/bf-gen/read/reader.h"
#include "common/il/raw.h"

static void copy_items(IlReader *reader)
{
	const Term *to = &reader->arguments.items[0], *from = to + 1;
	bool fits = from->sort == SORT_STRING ? is_byte_type(to->type)
	            : to->sort == SORT_TABLE
	                ? from->is_variable && from->size == to->size && from->count <= to->count
	                : from->sort == SORT_ARRAY && from->count <= to->count &&
	                      from->type.bytes == to->type.bytes &&
	                      from->type.is_signed == to->type.is_signed;

	if (!fits)
		REFUSE(reader, from->span,
		       "'copy_items' needs a source of the same kind that fits");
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
		return gen_stepped_for(builder, operands[0], operands[1],
		                       reader->arguments.count > 2
		                           ? reader->arguments.items[2].constant
		                           : integer_of(1));
	case IL_TEXT_LESS:
		return gen_text_less(builder, operands[0], operands[1]);
	case IL_READ_RAW:
		return gen_read_raw(builder);
	case IL_READ_BYTE:
		number = gen_read_byte(builder, &found);
		define_result(reader, 1, (Term){SORT_NUMBER, .operand = found});
		return number;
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

	if (value.sort == SORT_TABLE)
		REFUSE(reader, value.span, "a table has no value; copy it with 'copy_items'");
	define_result(reader, 0,
	              (Term){value.sort, .operand = gen_value(reader->builder, value.operand),
	                     .type = value.type, .count = value.count, .bytes = value.bytes});
}

/* It lasts as a value does, but no longer than its table. */
static void select_text(IlReader *reader)
{
	const Term *table = reader->arguments.items;
	Operand text = gen_text_at(reader->builder, table->operand, reader->operands.items[1]);

	define_result(reader, 0,
	              (Term){SORT_TEXT, .operand = text, .is_variable = table->is_variable,
	                     .block = table->is_global ? 0 : table->block});
}

static void store_number(IlReader *reader)
{
	const Term *variable = reader->arguments.items;

	if (variable->is_choice && !meaning_at(reader, variable->span)->is_choice)
		REFUSE(reader, variable->span, "a choice cannot be stored to once it is read");
	(variable->is_choice ? gen_choose : gen_store)(reader->builder, variable->operand,
	                                               reader->operands.items[1]);
}

static void clear_variable(IlReader *reader)
{
	const Term *variable = reader->arguments.items;

	if (!variable->is_declared || !(variable->is_variable || variable->sort == SORT_TABLE))
		REFUSE(reader, variable->span, "'clear' needs a whole variable that it can change");
	gen_clear(reader->builder, variable->operand);
}

static void check_index(IlReader *reader)
{
	const Operand *operands = reader->operands.items;

	gen_within(reader->builder, operands[0], operands[1], reader->arguments.items[2].bytes);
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
    [IL_LIKE] = {.checked = declare_storage},
    [IL_CHOICE] = {.checked = declare_storage},
    [IL_TEXTS] = {.checked = declare_table},
    [IL_STRINGS] = {.checked = declare_table},
    [IL_SAME_ITEM] = {.checked = group_fields},
    [IL_CLEAR] = {.checked = clear_variable},
    [IL_STORE] = {.checked = store_number},
    [IL_WITHIN] = {.checked = check_index},
    [IL_TEXT_AT] = {.checked = select_text},
    [IL_SET_LENGTH] = {.two = gen_set_length},
    [IL_CONTINUE] = {.none = gen_continue},
    [IL_EXIT] = {.none = gen_exit},
    [IL_PRESERVE] = {.one = gen_preserve},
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
		                     .is_declared = statement == IL_FOR});
}
