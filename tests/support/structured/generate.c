/*
 * A whole random program: globals read from the input, routines, statements, and a dump of it all.
 */
#include <stdio.h>

#include "tests/support/structured/generator.h"

static void add_statement(ModelNode *sequence, ModelNode *statement)
{
	PUSH(sequence->children, statement);
}

static void add_input_number(ModelGenerator *generator, const char *separator)
{
	static const char *const edges[] = {"127",    "128",        "255",        "256",
	                                    "-1",     "-128",       "32768",      "65535",
	                                    "-32769", "2147483648", "4294967295", "99999999999"};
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

static void add_global(ModelGenerator *generator, ModelKind kind)
{
	ModelProgram *program = generator->program;
	ModelNode *declaration = random_declaration(generator, kind, 0);

	declaration->variable->is_global = true;
	PUSH(program->globals, declaration->variable);
	add_statement(program->declarations, declaration);
	if (kind != MODEL_SCALAR || chance(generator, 15))
		return;
	add_statement(program->declarations,
	              make_node(generator, MODEL_BUILT_IN, "read_number",
	                        make_name(generator, declaration->variable), NULL));
	add_input_number(generator, " ");
}

static void add_globals(ModelGenerator *generator)
{
	/* No name of the pool can hide this one, so there is always a variable to use. */
	ModelVariable *first = new_variable(generator, MODEL_SCALAR);
	ModelNode *declaration = make_node(generator, MODEL_DECLARE, "", NULL, NULL);

	first->name = "kept";
	first->is_global = true;
	declaration->variable = first;
	add_statement(generator->program->declarations, declaration);
	PUSH(generator->program->globals, first);
	PUSH(generator->visible, first);
	for (unsigned count = 2 + pick(generator, 3); count--;)
		add_global(generator, MODEL_SCALAR);
	for (unsigned count = pick(generator, 4); count--;)
		add_global(generator, chance(generator, 60) ? MODEL_ARRAY : MODEL_TEXT);
}

static void add_heading(ModelGenerator *generator, bool is_macro, bool is_recursive)
{
	ModelRoutine *routine = ARENA_NEW(&generator->program->arena, ModelRoutine);
	char *name = arena_allocate(&generator->program->arena, 24);

	snprintf(name, 24, "%s%zu", is_macro ? "macro" : "function",
	         generator->program->routines.count);
	*routine =
	    (ModelRoutine){name, is_macro, is_recursive,
	                   .parameter_count = is_recursive + pick(generator, MODEL_MAX_PARAMETERS)};
	if (chance(generator, 65))
		routine->result = random_type(generator);
	generator->scope_start = generator->visible.count;
	for (unsigned i = 0; i < routine->parameter_count; i++) {
		ModelKind kind =
		    is_macro ? MODEL_VALUE_PARAMETER + pick(generator, 3) : MODEL_SCALAR;

		routine->parameters[i] = new_variable(generator, kind);
		routine->parameters[i]->position = i;
		if (is_recursive && !i)
			*routine->parameters[i] =
			    (ModelVariable){"depth", MODEL_COUNTER, {"u8", 8, false}, .columns = 8};
		PUSH(generator->visible, routine->parameters[i]);
	}
	generator->visible.count = generator->scope_start;
	PUSH(generator->program->routines, routine);
}

/* A recursive function starts with "if(not depth; return(...))". */
static void add_body(ModelGenerator *generator, ModelRoutine *routine)
{
	size_t globals = generator->visible.count;
	ModelNode *base_case = NULL;

	generator->routine = routine;
	for (unsigned i = 0; i < routine->parameter_count; i++)
		PUSH(generator->visible, routine->parameters[i]);
	if (routine->is_recursive) {
		ModelNode *result = routine->result.bits ? random_value(generator, 1) : NULL;

		base_case =
		    make_node(generator, MODEL_BUILT_IN, "if",
		              make_operator(generator, "not",
		                            make_name(generator, routine->parameters[0]), NULL),
		              make_node(generator, MODEL_BUILT_IN, "return", result, NULL));
		generator->may_recurse = true;
	}
	ModelNode *body = random_sequence(generator, pick(generator, 4), routine->result.bits,
	                                  routine->is_macro && chance(generator, 50) ? 1 : 2);
	routine->body =
	    base_case ? make_node(generator, MODEL_SEQUENCE, "", base_case, body) : body;
	routine->body->bits = body->bits;
	generator->visible.count = globals;
	generator->routine = NULL;
	generator->may_recurse = false;
}

static void add_routines(ModelGenerator *generator)
{
	for (unsigned count = pick(generator, 4); count--;)
		add_heading(generator, chance(generator, 55), false);
	for (unsigned count = chance(generator, 35) ? 1 + pick(generator, 2) : 0; count--;)
		add_heading(generator, false, true);
	for (size_t i = 0; i < generator->program->routines.count; i++)
		add_body(generator, generator->program->routines.items[i]);
	generator->scope_start = 0;
}

/* Prints a variable, or each item of an array. */
static ModelNode *dump(ModelGenerator *generator, ModelVariable *variable)
{
	static ModelVariable counters[] = {{.name = "y", .kind = MODEL_COUNTER},
	                                   {.name = "x", .kind = MODEL_COUNTER}};
	ModelNode *value = make_name(generator, variable),
	          *space = make_node(generator, MODEL_STRING, " ", NULL, NULL);
	ModelNode *statement = make_node(generator, MODEL_BUILT_IN, "print", space, value);

	space->is_text = true;
	if (variable->kind != MODEL_ARRAY)
		return statement;
	value->form = MODEL_ITEM;
	for (unsigned i = !variable->rows; i < 2; i++) {
		ModelNode *index = make_name(generator, &counters[i]);
		ModelNode *loop =
		    make_node(generator, MODEL_BUILT_IN, "for", make_number(generator, 0),
		              make_number(generator, i ? variable->columns : variable->rows));

		PUSH(value->children, index);
		PUSH(loop->children, statement);
		loop->variable = &counters[i];
		statement = loop;
	}
	return statement;
}

static uint32_t random_mask(ModelGenerator *generator, unsigned percent)
{
	uint32_t mask = 0;

	for (unsigned bit = 0; bit < 32; bit++)
		mask |= (uint32_t)chance(generator, percent) << bit;
	return mask;
}

static void fill_program(ModelGenerator *generator, unsigned size)
{
	static const char *const separators[] = {" ", "\n", "\r\n", "ab\n", "\n\n", " - x", "\xe9"};
	ModelProgram *program = generator->program;

	generator->operators = random_mask(generator, 65);
	generator->types = random_mask(generator, 45);
	generator->statements = random_mask(generator, 85);
	program->declarations = make_node(generator, MODEL_SEQUENCE, "", NULL, NULL);
	program->main = make_node(generator, MODEL_SEQUENCE, "", NULL, NULL);
	add_globals(generator);
	add_routines(generator);
	for (unsigned count = 1 + size / 2 + pick(generator, size); count--;)
		add_statement(program->main,
		              random_statement(generator, 2 + chance(generator, 20)));
	for (size_t i = 0; i < program->globals.count; i++)
		if (chance(generator, 80))
			add_statement(program->main, dump(generator, program->globals.items[i]));
	for (unsigned count = pick(generator, 6); count--;)
		add_input_number(generator, separators[pick(generator, COUNT_OF(separators))]);
	if (program->input.count && chance(generator, 30))
		program->input.count--;
}

ModelProgram model_generate(uint64_t seed, unsigned size)
{
	Random random = {seed};
	Buffer output = {0};

	for (;;) {
		ModelProgram program = {0};
		ModelGenerator generator = {.random = random, .program = &program};

		fill_program(&generator, size);
		random = generator.random;
		if (model_evaluate(&program, &output)) {
			release(output.items);
			return program;
		}
		arena_release(&program.arena);
	}
}
