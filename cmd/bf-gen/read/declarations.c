/* The statements that make and name variables and functions. */
#include "cmd/bf-gen/read/reader.h"

static uint32_t count_within(IlReader *reader, size_t index, uint32_t least, uint32_t most)
{
	const Term *count = &reader->arguments.items[index];

	if (count->count < least || count->count > most)
		REFUSE(reader, count->span, "this count must be from %lu to %lu",
		       (unsigned long)least, (unsigned long)most);
	return count->count;
}

void declare_storage(IlReader *reader)
{
	ModuleBuilder *builder = reader->builder;
	const Term *first = reader->arguments.items;
	Term made = {SORT_NUMBER, .is_variable = true, .is_choice = reader->statement == IL_CHOICE,
	             .is_declared =
	                 reader->statement != IL_COUNTER && reader->statement != IL_CHOICE};

	if (reader->statement == IL_NUMBER) {
		made.type = first->type;
		made.operand = gen_number(builder, made.type);
	} else if (reader->statement == IL_LIKE) {
		made.operand = gen_like(builder, first->operand);
		made.type = gen_type_of(builder, made.operand);
	} else if (reader->statement == IL_CHOICE) {
		made.operand = gen_choice(builder);
	} else if (reader->statement == IL_COUNTER) {
		made.operand = gen_counter(builder, count_within(reader, 0, 0, MOST_ITEMS));
	} else if (reader->statement == IL_TEXT) {
		made.sort = SORT_TEXT;
		made.count = count_within(reader, 0, 1, MOST_ITEMS);
		made.operand = gen_text(builder, made.count);
	} else {
		uint32_t rows = count_within(reader, 1, 1, MOST_ITEMS);

		made.sort = SORT_ARRAY;
		made.type = first->type;
		made.count = rows * count_within(reader, 2, 1, MOST_ITEMS / rows);
		made.operand = gen_array(builder, made.type, rows, made.count / rows);
	}
	define_result(reader, 0, made);
}

void declare_table(IlReader *reader)
{
	Term made = {SORT_TABLE, .count = count_within(reader, 0, 1, MOST_ITEMS),
	             .is_variable = reader->statement == IL_TEXTS, .is_declared = true};
	size_t given = reader->arguments.count - 2;
	Operand *literals = arena_allocate(&reader->arena, given * sizeof *literals);

	made.size = count_within(reader, 1, 1, MOST_ITEMS / made.count);
	for (size_t i = 0; i < given; i++) {
		const Term *text = &reader->arguments.items[i + 2];

		if (i == made.count)
			REFUSE(reader, text->span, "this is one text too many for its table");
		literals[i] = gen_literal(reader->builder, text->bytes, text->count);
	}
	made.operand = gen_text_table(reader->builder, made.count, made.size, literals, given,
	                              !made.is_variable);
	define_result(reader, 0, made);
}

void group_fields(IlReader *reader)
{
	uint32_t count = count_within(reader, 0, 1, MOST_ITEMS);

	for (size_t i = 1; i < reader->arguments.count; i++)
		if (reader->arguments.items[i].count % count)
			REFUSE(reader, reader->arguments.items[i].span,
			       "this cannot be split evenly among %lu items", (unsigned long)count);
	gen_same_item(reader->builder, count, reader->operands.items + 1,
	              reader->operands.count - 1);
}

void name_variable(IlReader *reader)
{
	const Term *arguments = reader->arguments.items;

	if (!arguments[0].is_declared)
		REFUSE(reader, arguments[0].span, "'name' needs a variable here");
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

void declare_function(IlReader *reader)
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

void define_function(IlReader *reader)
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
		                     .is_declared = true});
}
