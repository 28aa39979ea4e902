/* A whole random program: globals read from the input, routines, statements and a dump of it all.
 */
#include "tests/support/structured/generate/generator.h"

enum { BUDGET = 12000, MOST_REPAIRS = 30 };

static void add_input_number(ModelGenerator *generator, const char *separator)
{
	static const char *const edges[] = {"127",
	                                    "128",
	                                    "255",
	                                    "256",
	                                    "-1",
	                                    "-128",
	                                    "32768",
	                                    "65535",
	                                    "-32769",
	                                    "2147483648",
	                                    "4294967295",
	                                    "99999999999",
	                                    "9223372036854775807",
	                                    "-9223372036854775808",
	                                    "18446744073709551615",
	                                    "12345678901234567890"};
	Buffer *input = &generator->program->input;
	unsigned choice = pick(generator, 10);

	if (choice < 3)
		buffer_puts(input, edges[pick(generator, COUNT_OF(edges))]);
	else
		buffer_printf(input, "%s%u", choice == 3 ? "-" : "",
		              pick(generator, choice < 8    ? 8
		                              : choice == 8 ? 300
		                                            : UINT32_MAX));
	buffer_puts(input, separator);
}

/* Under a promise, one of the two bytes that otherwise end the input is data. */
static void add_last_input(ModelGenerator *generator)
{
	static const char *const separators[] = {" ", "\n", "\r\n", "ab\n", "\n\n", " - x", "\xe9"};
	static const char *const rules[] = {"keep", "0", "-1"};
	ModelProgram *program = generator->program;

	if (has(generator, WITH_RAW_INPUT) && chance(generator, 60))
		program->promise = rules[pick(generator, COUNT_OF(rules))];
	for (unsigned count = pick(generator, 6); count--;) {
		add_input_number(generator, separators[pick(generator, COUNT_OF(separators))]);
		if (program->promise && chance(generator, 40))
			buffer_put(&program->input, *program->promise == '-' ? '\0' : '\xff');
	}
	if (program->input.count && chance(generator, 30))
		program->input.count--;
}

static ModelVariable *add_global(ModelGenerator *generator, ModelNode *declaration)
{
	ModelProgram *program = generator->program;
	ModelVariable *global = declaration->variable;

	global->is_global = true;
	PUSH(program->globals, global);
	add_child(program->declarations, declaration);
	if (global->type->bits && chance(generator, 85)) {
		add_child(program->declarations, make_built_in(generator, "read_number",
		                                               make_name(generator, global), NULL));
		add_input_number(generator, " ");
	}
	return global;
}

static void add_globals(ModelGenerator *generator)
{
	ModelVariable *first =
	    new_variable(generator, MODEL_VARIABLE, random_integer_type(generator));

	/* No name of the pool can hide this one, so there is always a variable to use. */
	first->name = "kept";
	add_global(generator, declare(generator, first, NULL));
	if (has(generator, WITH_CONSTANTS))
		add_child(generator->program->declarations, random_enum(generator));
	for (unsigned count = has(generator, WITH_RECORDS) ? 1 + pick(generator, 2) : 0; count--;)
		add_record(generator);
	for (unsigned count = 1 + pick(generator, 3); count--;)
		add_global(generator,
		           random_declaration(generator, random_integer_type(generator), 0));
	if (has(generator, WITH_TABLES))
		add_global(generator,
		           random_declaration(generator, random_text_type(generator), 0));
	for (unsigned count = pick(generator, 4); count--;) {
		const ModelType *type = random_whole_type(generator);

		do
			add_global(generator, random_declaration(generator, type, 0));
		while (chance(generator, 15));
	}
	for (unsigned count = has(generator, WITH_LARGE_ARRAYS) ? 1 + pick(generator, 3) : 0;
	     count--;)
		add_global(generator,
		           random_declaration(generator, random_large_type(generator), 0));
}

/* Shows all of a place, but only the busy items of a large array. Items are shown as bytes. */
static ModelNode *dump(ModelGenerator *generator, ModelNode *place)
{
	const ModelType *type = place->type;
	ModelNode *all = make_node(generator, MODEL_SEQUENCE, "", NULL, NULL);

	if (type->shape == MODEL_ARRAY) {
		size_t outer = generator->scope_start;

		generator->scope_start = 0;
		ModelNode *loop = make_for(
		    generator, make_number(generator, 0),
		    make_number(generator, type->busy.count ? type->busy.count : type->size));
		ModelNode *index = make_name(generator, loop->variable);
		generator->scope_start = outer;
		if (type->busy.count)
			index =
			    make_with(generator, make_with(generator, index, "*", type->busy.step),
			              "+", type->busy.first);
		add_child(loop, dump(generator, make_item(generator, place, index)));
		generator->visible.count--;
		return loop;
	}
	for (unsigned i = 0; type->shape == MODEL_RECORD && i < type->size; i++)
		if (chance(generator, 85))
			add_child(all, dump(generator, make_field(generator, place, i)));
	if (type->shape == MODEL_RECORD)
		return all;
	if (type->bits == 8 && chance(generator, 70))
		return make_built_in(generator, "put", place, NULL);
	return make_built_in(generator, "print", make_string(generator, " "), place);
}

static uint32_t random_mask(ModelGenerator *generator, unsigned percent)
{
	uint32_t mask = 0;

	for (unsigned bit = 0; bit < 32; bit++)
		mask |= (uint32_t)chance(generator, percent) << bit;
	return mask;
}

/* Takes out the statements that leave the program without a defined result. */
static bool repair(ModelProgram *program)
{
	Buffer output = {0};
	ModelCulprit culprit;
	bool is_defined = false;

	for (int repairs = 0; repairs < MOST_REPAIRS; repairs++) {
		is_defined = model_evaluate(program, &output, &culprit);
		if (is_defined || !culprit.sequence)
			break;
		model_remove(culprit.sequence, culprit.index);
	}
	release(output.items);
	return is_defined;
}

static bool fill_program(ModelGenerator *generator, unsigned size)
{
	ModelProgram *program = generator->program;

	generator->features = random_mask(generator, 50);
	generator->operators = random_mask(generator, 70);
	generator->types = random_mask(generator, 45);
	generator->statements = random_mask(generator, 85);
	generator->favourite = pick(generator, UINT32_MAX);
	generator->whole_bits = has(generator, WITH_64_BITS) ? 128 : 64;
	program->uses_library = has(generator, WITH_LIBRARY);
	program->is_split = has(generator, WITH_IMPORT);
	program->declarations = make_node(generator, MODEL_SEQUENCE, "", NULL, NULL);
	program->main = make_node(generator, MODEL_SEQUENCE, "", NULL, NULL);
	add_globals(generator);
	add_routines(generator);
	if (generator->large)
		add_child(program->main, random_sweep(generator, 0));
	for (unsigned count = 1 + size / 2 + pick(generator, size); count--;) {
		ModelNode *call = chance(generator, 20) ? random_call(generator, NULL, 1) : NULL;

		add_child(program->main,
		          call ? call : random_statement(generator, 1 + pick(generator, 5) / 2));
	}
	add_last_input(generator);
	program->budget = BUDGET;
	if (!repair(program))
		return false;
	for (size_t i = 0; i < program->globals.count; i++)
		if (chance(generator, 80))
			add_child(program->main,
			          dump(generator, make_name(generator, program->globals.items[i])));
	program->budget *= 2;
	return repair(program);
}

ModelProgram model_generate(uint64_t seed, unsigned size)
{
	for (Random random = {seed};;) {
		ModelProgram program = {0};
		ModelGenerator generator = {.random = random, .program = &program};

		if (fill_program(&generator, size))
			return program;
		random = generator.random;
		arena_release(&program.arena);
	}
}
